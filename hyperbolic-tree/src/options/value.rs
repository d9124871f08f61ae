//! The types that options have: how each is written as text, and how a later value joins an earlier one.

use std::collections::BTreeMap;

use cct_layout::Arrangement;
use hyperbolic_core::column::{Combine, Kind};
use hyperbolic_core::text::same_but_for_case;
use hyperbolic_core::{Canvas, Links, Model, Rule};
use hyperbolic_render_svg::{Color, Palette, Theme};

use super::layout::Layout;
use super::print::TIMES;

/// What an option takes, for a program that offers it under its own name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueKind {
    /// True or false.
    Switch,
    /// A number.
    Number,
    /// Three numbers.
    Angles,
    /// A few numbers.
    Numbers,
    /// A text, or what is written as one, such as a colour.
    Text,
    /// Texts. Each that is given is added.
    List,
    /// One of these names.
    Choice(Vec<&'static str>),
    /// For any columns, one of these names each.
    ChoiceByColumn(Vec<&'static str>),
    /// For any columns, a text each.
    TextByColumn,
}

pub(super) trait Value: Sized {
    fn kind() -> ValueKind;

    fn parse(text: &str) -> Result<Self, String>;

    /// The numbers in it that a range applies to.
    fn numbers(&self) -> &[f64] {
        &[]
    }

    fn merge(&mut self, later: Self) {
        *self = later;
    }
}

macro_rules! parsed {
    ($($type:ty: $kind:ident,)*) => {$(
        impl Value for $type {
            fn kind() -> ValueKind {
                ValueKind::$kind
            }

            fn parse(text: &str) -> Result<Self, String> {
                text.parse().map_err(|cause| format!("{cause}"))
            }
        }
    )*};
}

parsed! { bool: Switch, usize: Number, String: Text, Color: Text, Palette: Text, }

/// A type with a few values, each of which has a name.
pub(super) trait Choice: Copy {
    fn choices() -> Vec<(&'static str, Self)>;
}

macro_rules! choices {
    ($($type:ty: $choices:expr,)*) => {$(
        impl Choice for $type {
            fn choices() -> Vec<(&'static str, Self)> {
                $choices.to_vec()
            }
        }
    )*};
}

choices! {
    Layout: Layout::ALL.map(|layout| (layout.name(), layout)),
    Kind: Kind::ALL.map(|kind| (kind.name(), kind)),
    Combine: Combine::ALL.map(|combine| (combine.name(), combine)),
    Rule: [("adaptive", Self::Adaptive), ("paper", Self::Paper)],
    Model: [("poincare", Self::Poincare), ("klein", Self::Klein)],
    Theme: [("light", Self::Light), ("dark", Self::Dark)],
    Arrangement: [
        ("auto", Self::Auto), ("line", Self::Line), ("rows", Self::Rows), ("ring", Self::Ring),
    ],
    Links: [
        ("none", Self::None), ("in", Self::Incoming), ("out", Self::Outgoing),
        ("both", Self::Both), ("all", Self::All),
    ],
}

fn names<T: Choice>() -> Vec<&'static str> {
    T::choices().into_iter().map(|(name, _)| name).collect()
}

impl<T: Choice> Value for T {
    fn kind() -> ValueKind {
        ValueKind::Choice(names::<T>())
    }

    fn parse(text: &str) -> Result<Self, String> {
        let named =
            T::choices().into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
        named
            .map(|(_, value)| value)
            .ok_or_else(|| format!("it must be one of {}", names::<T>().join(", ")))
    }
}

impl<T: Choice> Value for BTreeMap<String, T> {
    fn kind() -> ValueKind {
        ValueKind::ChoiceByColumn(names::<T>())
    }

    fn parse(text: &str) -> Result<Self, String> {
        let (column, name) = text.rsplit_once('=').unwrap_or_default();
        let advice = |_| format!("write it as COLUMN={}", names::<T>().join("|"));
        Ok([(column.trim().to_owned(), T::parse(name).map_err(advice)?)].into())
    }

    fn merge(&mut self, later: Self) {
        merge_by_column(self, later);
    }
}

/// A selection may stand for the column, and hold `=`. So may the text, within brackets.
impl Value for BTreeMap<String, String> {
    fn kind() -> ValueKind {
        ValueKind::TextByColumn
    }

    fn parse(text: &str) -> Result<Self, String> {
        let is_outside =
            |&at: &usize| text[..at].matches('(').count() <= text[..at].matches(')').count();
        by_column(text, text.rmatch_indices('=').map(|(at, _)| at).find(is_outside))
    }

    fn merge(&mut self, later: Self) {
        merge_by_column(self, later);
    }
}

impl Value for BTreeMap<String, Palette> {
    fn kind() -> ValueKind {
        ValueKind::TextByColumn
    }

    fn parse(text: &str) -> Result<Self, String> {
        by_column(text, text.find('='))
    }

    fn merge(&mut self, later: Self) {
        merge_by_column(self, later);
    }
}

/// `sign` is the place of the `=` after the column.
fn by_column<T: Value>(text: &str, sign: Option<usize>) -> Result<BTreeMap<String, T>, String> {
    let sign = sign.ok_or("write the column first, and then =")?;
    Ok([(text[..sign].trim().to_owned(), T::parse(text[sign + 1..].trim())?)].into())
}

fn merge_by_column<T>(own: &mut BTreeMap<String, T>, later: BTreeMap<String, T>) {
    own.retain(|column, _| !later.keys().any(|new| same_but_for_case(column, new)));
    own.extend(later);
}

impl Value for Vec<String> {
    fn kind() -> ValueKind {
        ValueKind::List
    }

    fn parse(text: &str) -> Result<Self, String> {
        Ok(vec![text.to_owned()])
    }

    fn merge(&mut self, later: Self) {
        for text in later {
            if !self.contains(&text) {
                self.push(text);
            }
        }
    }
}

impl Value for f64 {
    fn kind() -> ValueKind {
        ValueKind::Number
    }

    fn parse(text: &str) -> Result<Self, String> {
        text.trim().parse().map_err(|_| "it must be a number".to_owned())
    }

    fn numbers(&self) -> &[f64] {
        std::slice::from_ref(self)
    }
}

impl Value for Vec<f64> {
    fn kind() -> ValueKind {
        ValueKind::Numbers
    }

    fn parse(text: &str) -> Result<Self, String> {
        text.split(',').map(f64::parse).collect()
    }

    fn numbers(&self) -> &[f64] {
        self
    }
}

impl Value for [f64; 3] {
    fn kind() -> ValueKind {
        ValueKind::Angles
    }

    fn parse(text: &str) -> Result<Self, String> {
        <Vec<f64>>::parse(text)?
            .try_into()
            .map_err(|_| "give three angles, as in 0,90,0".to_owned())
    }

    fn numbers(&self) -> &[f64] {
        self
    }
}

impl Value for Canvas {
    fn kind() -> ValueKind {
        ValueKind::Text
    }

    fn parse(text: &str) -> Result<Self, String> {
        let (width, height) = text.split_once(TIMES).unwrap_or((text, text));
        let advice = "write it as 600, 800x600 or 180x150mm, from 16 to 16384 pixels a side";
        let side = |side: &str| {
            let pixels =
                side.trim().parse::<f64>().ok().filter(|it| (0.0..=u32::MAX.into()).contains(it));
            pixels.map(|pixels| pixels.round() as u32).ok_or(advice)
        };
        Canvas::new(side(width)?, side(height)?).map_err(|error| error.to_string())
    }
}
