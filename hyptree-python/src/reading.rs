//! From the data, what is added to it and the settings to a figure.

use hyperbolic_tree::hyperbolic_core::text::same_but_for_case;
use hyperbolic_tree::{self as library, Document, Metadata};
use pyo3::prelude::*;

use crate::column::{Column, to_frame};
use crate::error::{Failure, Outcome};
use crate::items::Origin;
use crate::settings::Settings;
use crate::source::Source;

/// What is added to the data.
#[derive(FromPyObject)]
pub(crate) struct Additions {
    /// Tables with keys, each after its name.
    tables: Vec<(String, Source)>,
    /// Columns and labels in the order of the items.
    columns: Vec<Column>,
    labels: Option<Column>,
}

/// Also gives warnings.
pub(crate) fn read(
    source: Source,
    additions: &Additions,
    settings: &Settings,
) -> Outcome<(library::Figure, Origin, Vec<String>)> {
    let (figure, mut warnings) = settings.apply(library::Figure::default())?;
    let (mut reading, options) = settings.options()?;
    let (tables, columns) = (additions.tables()?, to_frame(&additions.columns)?);
    let is_added = |name: &String| columns.iter().any(|it| same_but_for_case(&it.name, name));
    let late_labels = reading.label.take_if(|names| names.iter().any(is_added));
    let (reader, joining) = reading.prepare(tables, &settings.keys);
    let (figure, reader) = match &source {
        Source::File { path } if path.is_dir() => {
            (figure.source(path), reader.skip(reading.skipped(&options)))
        }
        Source::File { path } => (figure.source(path), reader),
        _ => (figure, reader),
    };
    let (document, has_text_keys) = additions.label(source.read(&reader)?)?;
    let document = columns.iter().try_fold(document, Document::with_column);
    let document = document.map_err(|it| misfit(&format!("`metadata`: {}", it.input()), &it))?;
    let figure =
        late_labels.into_iter().fold(joining.fill(figure, &document), library::Figure::label);

    let joins = figure.joins().unwrap_or_default().iter();
    warnings.extend(joins.filter(|it| it.matched_rows() < it.rows()).map(ToString::to_string));
    Ok((figure, Origin { document: Some(document), has_text_keys }, warnings))
}

impl Additions {
    fn tables(&self) -> Outcome<Vec<Metadata>> {
        self.tables.iter().map(|(name, table)| table.to_metadata(name)).collect()
    }

    /// A document goes with whether its keys are texts, which labels decide if they become the keys.
    fn label(&self, (document, has_text_keys): (Document, bool)) -> Outcome<(Document, bool)> {
        let Some(labels) = &self.labels else { return Ok((document, has_text_keys)) };
        let labels = labels.to_series()?;
        let document = document.with_labels(&labels).map_err(|it| misfit("`labels`", &it))?;
        let records = document.tree().records();
        let is_key = |&row: &usize| records.id(row).is_none_or(|id| id == records.label(row));
        let are_keys = document.items().iter().flatten().all(is_key);
        Ok((document, if are_keys { labels.declaration.is_text } else { has_text_keys }))
    }
}

fn misfit(subject: &str, error: &library::hyperbolic_io::Error) -> Failure {
    Failure::of_value(format!("{subject}: {}", error.reason()))
}
