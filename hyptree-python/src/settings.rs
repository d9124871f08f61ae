//! The library's options, described for Python and taken from it.

use std::path::PathBuf;

use hyperbolic_tree::{Field, Figure, Options, ReadOptions, SavedView, Stage, ValueKind};
use pyo3::prelude::*;
use serde_json::{Value, json};

use crate::error::{Failure, Outcome};

#[derive(IntoPyObject)]
pub(crate) struct Description {
    name: &'static str,
    flag: String,
    help: &'static str,
    kind: &'static str,
    choices: Vec<&'static str>,
    placeholder: &'static str,
    rivals: Vec<&'static str>,
    is_for_reading: bool,
}

#[pyfunction]
pub(crate) fn fields() -> Vec<Description> {
    let all = ReadOptions::FIELDS.iter().chain(Options::FIELDS);
    all.filter(|field| !field.is_internal).map(describe).collect()
}

fn describe(field: &Field) -> Description {
    let (kind, choices) = match (field.kind)() {
        ValueKind::Switch => ("switch", Vec::new()),
        ValueKind::Number => ("number", Vec::new()),
        ValueKind::Angles | ValueKind::Numbers => ("numbers", Vec::new()),
        ValueKind::List => ("list", Vec::new()),
        ValueKind::Choice(names) => ("text", names),
        ValueKind::ChoiceByColumn(names) => ("mapping", names),
        ValueKind::TextByColumn => ("mapping", Vec::new()),
        _ => ("text", Vec::new()),
    };
    let Field { name, help, placeholder, .. } = *field;
    let (flag, rivals, is_for_reading) =
        (field.flag(), field.rivals.to_vec(), field.stage == Stage::Reading);
    Description {
        name,
        flag,
        help: help.trim(),
        kind,
        choices,
        placeholder,
        rivals,
        is_for_reading,
    }
}

/// The keywords of one call, as `_keywords.py` has sorted them.
#[derive(FromPyObject)]
pub(crate) struct Settings {
    /// Names of options, each with a text as the command takes it.
    texts: Vec<(String, String)>,
    /// Names of options, each with a column and its text.
    by_column: Vec<(String, String, String)>,
    pub(crate) keys: Vec<String>,
    fonts: Vec<PathBuf>,
    icon_dirs: Vec<PathBuf>,
    system_fonts: Option<bool>,
    view: Option<PathBuf>,
}

impl Settings {
    pub(crate) fn options(&self) -> Outcome<(ReadOptions, Options)> {
        let (mut reading, mut options, mut maps) =
            (ReadOptions::default(), Options::default(), json!({}));
        for (name, column, text) in &self.by_column {
            maps[name][column] = Value::from(text.as_str());
            options = serde_json::from_value(maps.clone())
                .map_err(|cause| Failure::of_value(format!("`{name}`: {cause}")))?;
        }
        for (name, text) in &self.texts {
            match ReadOptions::FIELDS.iter().any(|field| field.name == name) {
                true => reading.set(name, text)?,
                false => options.set(name, text)?,
            }
        }
        Ok((reading, options))
    }

    /// Starts from the saved view, which the others change. Also warns of options that do nothing.
    pub(crate) fn apply(&self, figure: Figure) -> Outcome<(Figure, Vec<String>)> {
        let (reading, options) = self.options()?;
        let view = self.view.as_ref().map(SavedView::open).transpose()?;
        let figure = options.lists().fold(view.iter().fold(figure, Figure::restore), Figure::list);
        let figure = self.keys.iter().fold(figure.with_options(options.clone())?, Figure::key);
        let figure = reading.unroll().into_iter().fold(figure, Figure::unroll);
        let figure = self.system_fonts.into_iter().fold(figure, Figure::system_fonts);
        let figure = self.icon_dirs.iter().fold(figure, Figure::icon_dir);
        let idle = options.idle_in(figure.options().layout()).collect();
        Ok((self.fonts.iter().try_fold(figure, Figure::font)?, idle))
    }
}
