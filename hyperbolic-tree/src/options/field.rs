//! What is known of each option, and the macros that make everything else of a list of them.

use super::layout::Layout;
use super::value::ValueKind;
use crate::{Error, ErrorKind};

pub(super) const BANDS: [&str; 3] = ["highlight", "rings", "bars"];

/// The stage of making a picture that reads an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading the input, by the `ReadOptions`.
    Reading,
    /// Saying what the columns hold.
    Data,
    /// Cutting, rooting and sorting, which make another tree.
    Tree,
    /// Placing the nodes. A change needs a new layout.
    Layout,
    /// Choosing the point of view.
    Camera,
    /// Drawing the tree.
    Picture,
    /// Drawing what stands around it.
    Page,
    /// Choosing what a web page holds.
    WebPage,
}

/// One of the [`Options`](crate::Options), as a command line or a set of types needs to know it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Field {
    /// The name of the field.
    pub name: &'static str,
    /// What it does. Each line starts with a space.
    pub help: &'static str,
    /// The stage that reads it.
    pub stage: Stage,
    /// What it takes.
    pub kind: fn() -> ValueKind,
    /// A word that stands for its value, such as `DEGREES`.
    pub placeholder: &'static str,
    /// The layouts that read it.
    pub layouts: &'static [Layout],
    /// Its least and its greatest value, unless a layout checks those.
    pub range: Option<(f64, f64)>,
    /// The options that would undo it, and so cannot be given with it.
    pub rivals: &'static [&'static str],
    /// The first version of saved views that holds it, if any does.
    pub saved_since: Option<u32>,
    /// Whether only a navigator sets it, to record where it has been moved to.
    pub is_internal: bool,
}

/// An option whose value a usage message calls so.
pub(super) const fn of(placeholder: &'static str) -> Field {
    Field {
        name: "",
        help: "",
        stage: Stage::Picture,
        kind: || ValueKind::Switch,
        placeholder,
        layouts: &Layout::ALL,
        range: None,
        rivals: &[],
        saved_since: Some(1),
        is_internal: false,
    }
}

impl Field {
    pub(super) const fn only(self, layouts: &'static [Layout]) -> Self {
        Self { layouts, ..self }
    }

    pub(super) const fn within(self, low: f64, high: f64) -> Self {
        Self { range: Some((low, high)), ..self }
    }

    pub(super) const fn not_with(self, rivals: &'static [&'static str]) -> Self {
        Self { rivals, ..self }
    }

    pub(super) const fn saved_since(self, version: u32) -> Self {
        Self { saved_since: Some(version), ..self }
    }

    pub(super) const fn unsaved(self) -> Self {
        Self { saved_since: None, ..self }
    }

    pub(super) const fn internal(self) -> Self {
        Self { is_internal: true, ..self }
    }

    /// Whether it puts something around the disk. A figure warns of those itself, in another layout.
    pub fn is_band(&self) -> bool {
        BANDS.contains(&self.name)
    }

    /// What the command calls it, without the dashes before it. A flag that starts with `no-` turns
    /// its option off.
    pub fn flag(&self) -> String {
        match self.name {
            "bloom" => "no-bloom",
            "ignore_files" => "gitignore",
            "palettes" => "palette-of",
            "ranges" => "range",
            "titles" => "title-of",
            "rings" => "ring",
            "types" => "type",
            name => name,
        }
        .replace('_', "-")
    }

    /// An error in its value.
    pub(super) fn refusal(name: &str, cause: String) -> Error {
        Error::new(ErrorKind::Parameter, cause).at(format!("`{name}`"))
    }

    pub(super) fn check(&self, numbers: &[f64]) -> Result<(), String> {
        let Some((low, high)) = self.range else { return Ok(()) };
        let outside = numbers.iter().find(|value| !(low..=high).contains(value));
        outside.map_or(Ok(()), |value| Err(format!("it must be from {low} to {high}, not {value}")))
    }
}

/// Makes a struct of options, its [`Field`]s and what treats all of them alike.
macro_rules! fields {
    (
        $(#[$meta:meta])*
        pub struct $struct:ident;
        $($stage:ident {$(
            $(#[doc = $doc:literal])+
            $name:ident: $type:ty, $field:expr $(, $attribute:meta)?;
        )*})*
    ) => {
        $(#[$meta])*
        pub struct $struct {$($(
            $(#[doc = $doc])+
            $(#[$attribute])?
            pub $name: Option<$type>,
        )*)*}

        impl $struct {
            /// Every option.
            pub const FIELDS: &[Field] = &[$($(Field {
                name: stringify!($name),
                // The module of the web page shows no help.
                help: if cfg!(hyptree_page) { "" } else { concat!($($doc),+) },
                stage: Stage::$stage,
                kind: <$type>::kind,
                ..$field
            },)*)*];

            fn parse(name: &str, text: &str) -> Result<Self, String> {
                match name {
                    $($(stringify!($name) => {
                        Ok(Self { $name: Some(Value::parse(text)?), ..Self::default() })
                    })*)*
                    _ => Err("there is no such option".to_owned()),
                }
            }

            /// Takes up those that are set in `later`. Lists grow, and other values are replaced.
            pub(crate) fn merge(&mut self, later: Self) {
                $($(match (&mut self.$name, later.$name) {
                    (Some(own), Some(later)) => Value::merge(own, later),
                    (own, later) => *own = own.take().or(later),
                })*)*
            }
        }
    };
}

/// As `fields!`, for the options of a figure. It also makes `setters!`, which gives `Figure` a method
/// for each: one that takes a `value` or a `text`, one that is `checked` and may fail, or `none`.
macro_rules! options {
    (
        $(#[$meta:meta])*
        pub struct Options;
        $($stage:ident {$(
            $(#[doc = $doc:literal])+
            $name:ident: $type:ty, $setter:ident, $field:expr;
        )*})*
    ) => {
        fields! {
            $(#[$meta])*
            pub struct Options;
            $($stage {$(
                $(#[doc = $doc])+
                $name: $type, $field,
                    cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"));
            )*})*
        }

        impl Options {
            /// Each option's value as its numbers, if it is set.
            fn values(&self) -> impl Iterator<Item = Option<&[f64]>> {
                [$($(self.$name.as_ref().map(Value::numbers),)*)*].into_iter()
            }

            /// Unsets all but some.
            pub(crate) fn only(mut self, keeps: impl Fn(&Field) -> bool) -> Self {
                let mut kept = Self::FIELDS.iter().map(keeps);
                $($(if kept.next() == Some(false) {
                    self.$name = None;
                })*)*
                self
            }
        }

        macro_rules! setters {
            () => {$($(setter! { $setter $name: $type, $($doc)+ })*)*};
        }
        pub(crate) use setters;
    };
}

pub(super) use {fields, options};
