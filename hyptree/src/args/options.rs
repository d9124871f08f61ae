//! The library's options as flags.

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use hyperbolic_tree::{Error, Field, Layout, Options, ReadOptions, Stage, ValueKind};

use crate::wording::{flag, with_flags};

/// A heading of `--help`, and which options stand under it.
type Group = (&'static str, fn(&Field) -> bool);

const GROUPS: [Group; 7] = [
    ("Reading", |field| field.stage == Stage::Data),
    ("Cutting, rooting and sorting", |field| field.stage == Stage::Tree),
    ("Layout", |field| matches!(field.stage, Stage::Layout | Stage::Camera)),
    ("Picture", |field| field.stage == Stage::Picture),
    ("Page", |field| matches!(field.stage, Stage::Page | Stage::WebPage)),
    ("Export", |field| ["max_depth", "collapse", "weight", "lengths"].contains(&field.name)),
    ("Reading", |field| field.stage == Stage::Reading),
];

pub(crate) type DataFlags = Flags<0>;
pub(crate) type TreeFlags = Flags<1>;
pub(crate) type LayoutFlags = Flags<2>;
pub(crate) type PictureFlags = Flags<3>;
pub(crate) type PageFlags = Flags<4>;
pub(crate) type ExportFlags = Flags<5>;
pub(crate) type ReadFlags = Flags<6, ReadOptions>;

/// The options of one of the [`GROUPS`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Flags<const GROUP: usize, T = Options>(pub(crate) T);

/// A struct of the library's whose fields are set by their names.
pub(crate) trait Settings: Default {
    const FIELDS: &[Field];
    const SET: fn(&mut Self, &str, &str) -> Result<(), Error>;
}

impl Settings for Options {
    const FIELDS: &[Field] = Self::FIELDS;
    const SET: fn(&mut Self, &str, &str) -> Result<(), Error> = Self::set;
}

impl Settings for ReadOptions {
    const FIELDS: &[Field] = Self::FIELDS;
    const SET: fn(&mut Self, &str, &str) -> Result<(), Error> = Self::set;
}

impl<const GROUP: usize, T: Settings> Flags<GROUP, T> {
    /// `unroll` is a value of `--spanning`.
    fn fields() -> impl Iterator<Item = &'static Field> {
        let has_flag = |field: &&Field| !field.is_internal && field.name != "unroll";
        T::FIELDS.iter().filter(has_flag).filter(|it| GROUPS[GROUP].1(it))
    }
}

impl<const GROUP: usize, T: Settings> Args for Flags<GROUP, T> {
    fn augment_args(command: Command) -> Command {
        let grouped = |field: &'static Field| {
            let rivals =
                field.rivals.iter().filter(|&&rival| Self::fields().any(|it| it.name == rival));
            arg::<T>(field).help_heading(GROUPS[GROUP].0).conflicts_with_all(rivals)
        };
        command.args(Self::fields().map(grouped))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const GROUP: usize, T: Settings> FromArgMatches for Flags<GROUP, T> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self::default();
        flags.update_from_arg_matches(matches).map(|()| flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let refusal = |cause: String| clap::Error::raw(clap::error::ErrorKind::InvalidValue, cause);
        for field in Self::fields() {
            let texts: Vec<&String> = matches.get_many(field.name).into_iter().flatten().collect();
            if let Some(column) = clash(field, &texts) {
                return Err(refusal(format!("{} is given twice for {column:?}", flag(field))));
            }
            for text in texts {
                let text = if is_list_of_columns(field) { text.trim() } else { text };
                T::SET(&mut self.0, field.name, text)
                    .map_err(|error| refusal(error.to_string()))?;
            }
        }
        Ok(())
    }
}

fn arg<T: Settings>(field: &'static Field) -> Arg {
    let flag = flag(field);
    let arg = Arg::new(field.name).long(flag["--".len()..].to_owned()).help(help(field));
    let checked = |text: &str| {
        let set = T::SET(&mut T::default(), field.name, text);
        set.map(|()| text.to_owned()).map_err(|error| with_flags(&error.inner().to_string()))
    };
    let valued = |arg: Arg| arg.value_name(field.placeholder).value_parser(checked);
    let arg = match (field.kind)() {
        ValueKind::Switch => {
            let value = if flag.starts_with("--no-") { "false" } else { "true" };
            arg.action(ArgAction::Set).num_args(0).default_missing_value(value)
        }
        ValueKind::Choice(names) => {
            let arg = arg.value_name(field.name.to_uppercase());
            arg.ignore_case(true).value_parser(PossibleValuesParser::new(names))
        }
        ValueKind::List | ValueKind::ChoiceByColumn(_) | ValueKind::TextByColumn => {
            let commas = is_list_of_columns(field).then_some(',');
            valued(arg).action(ArgAction::Append).value_delimiter(commas)
        }
        ValueKind::Number => valued(arg).allow_negative_numbers(true),
        ValueKind::Angles => valued(arg).allow_hyphen_values(true),
        _ => {
            valued(arg).allow_hyphen_values(matches!(field.name, "title" | "caption" | "separator"))
        }
    };
    if field.name == "bloom" { arg.help("Keeps the focus from opening up (wedge)") } else { arg }
}

fn help(field: &Field) -> String {
    let mut help = field.help.trim().trim_end_matches('.').to_owned();
    if field.layouts.len() < Layout::ALL.len() {
        let names: Vec<&str> = field.layouts.iter().map(|layout| layout.name()).collect();
        help += &format!(" ({})", names.join(", "));
    }
    let is_list = matches!(
        (field.kind)(),
        ValueKind::List | ValueKind::ChoiceByColumn(_) | ValueKind::TextByColumn
    );
    help + if is_list { "; may be repeated" } else { "" }
}

/// Whether one value may hold several, parted by commas.
fn is_list_of_columns(field: &Field) -> bool {
    field.placeholder.ends_with(",…")
}

/// A column that is given two different values, of which one would be dropped.
fn clash<'a>(field: &Field, texts: &[&'a String]) -> Option<&'a str> {
    let is_by_column = matches!((field.kind)(), ValueKind::ChoiceByColumn(_));
    let pairs = texts.iter().filter_map(|text| text.rsplit_once('=').filter(|_| is_by_column));
    let differs = |one: &(&str, &str)| {
        pairs.clone().any(|other| other.0 == one.0 && !other.1.eq_ignore_ascii_case(one.1))
    };
    pairs.clone().find(differs).map(|(column, _)| column)
}
