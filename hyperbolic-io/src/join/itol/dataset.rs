//! A file's rows as tables, before they meet a tree.

use std::path::Path;

use hyperbolic_core::column::Declaration;

use super::syntax::File;
use crate::error::{Parsed, at};
use crate::join::annotation::{Annotation, Track};

/// Which nodes a row is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    Node,
    /// Those below its node too, unless they have a row or a nearer ancestor with one.
    Clade,
    /// Only the leaves among those.
    Leaves,
}

/// Texts that share one buffer.
#[derive(Clone, Debug, Default)]
pub(super) struct Cells {
    text: String,
    ends: Vec<usize>,
}

#[derive(Debug)]
pub(super) struct Column {
    pub(super) name: String,
    pub(super) declared: Declaration,
    /// `None` for a style, which all files share.
    pub(super) track: Option<Track>,
    pub(super) cells: Cells,
    /// The colour of each cell, or none at all.
    pub(super) colors: Cells,
}

#[derive(Debug, Default)]
pub(super) struct Table {
    pub(super) keys: Cells,
    pub(super) reaches: Vec<Reach>,
    pub(super) columns: Vec<Column>,
}

#[derive(Debug)]
pub(crate) struct Dataset {
    pub(super) label: String,
    pub(super) color: Option<String>,
    /// The node of each row of the file.
    pub(super) keys: Cells,
    pub(super) tables: Vec<Table>,
    /// Still without its tracks.
    pub(super) annotation: Annotation,
    pub(crate) warnings: Vec<String>,
}

impl Cells {
    pub(super) fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.ends.push(self.text.len());
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        let start = |place: usize| place.checked_sub(1).map_or(0, |before| self.ends[before]);
        (0..self.ends.len()).map(move |place| &self.text[start(place)..self.ends[place]])
    }
}

impl Column {
    pub(super) fn style(name: &str, declared: Declaration) -> Self {
        Self {
            name: name.to_owned(),
            declared,
            track: None,
            cells: Cells::default(),
            colors: Cells::default(),
        }
    }

    pub(super) fn of(track: Track, declared: Declaration) -> Self {
        Self { track: Some(track.clone()), ..Self::style(&track.column, declared) }
    }
}

impl Table {
    pub(super) fn new(columns: impl IntoIterator<Item = Column>) -> Self {
        Self { columns: columns.into_iter().collect(), ..Self::default() }
    }

    /// Adds a row, with a cell for each column.
    pub(super) fn push<'a>(
        &mut self,
        key: &str,
        reach: Reach,
        cells: impl IntoIterator<Item = &'a str>,
    ) {
        self.keys.push(key);
        self.reaches.push(reach);
        self.columns.iter_mut().zip(cells).for_each(|(column, cell)| column.cells.push(cell));
    }
}

impl Dataset {
    /// With the settings that every kind may have.
    pub(super) fn new(name: &str, file: &mut File<'_>) -> Parsed<Self> {
        let stem =
            || Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let label = file.take("DATASET_LABEL").map_or_else(stem, |line| line.rest(0));
        let title = file.take("LEGEND_TITLE").map_or(label.clone(), |line| line.rest(0));
        let mut keys = Cells::default();
        for row in file.rows() {
            keys.push(row.needed(0, "node")?);
        }
        let annotation = Annotation { title, legend: legend(file)?, ..Annotation::default() };
        let color = file.color("COLOR")?;
        Ok(Self { label, color, keys, tables: Vec::new(), annotation, warnings: Vec::new() })
    }

    /// The names that its columns would have in a tree without any.
    pub(crate) fn columns(&self) -> impl Iterator<Item = &str> {
        self.tables.iter().flat_map(|table| &table.columns).map(|column| column.name.as_str())
    }

    pub(crate) fn tracks(&self) -> impl Iterator<Item = &Track> {
        self.tables.iter().flat_map(|table| &table.columns).filter_map(|it| it.track.as_ref())
    }
}

fn legend(file: &mut File<'_>) -> Parsed<Vec<(String, String)>> {
    // Every swatch is a square, which is the first shape.
    let shapes = file.take("LEGEND_SHAPES");
    file.ignore(
        "\"LEGEND_SHAPES\"",
        shapes.is_some_and(|it| it.fields.iter().any(|&shape| shape != "1")),
    );
    let Some((colors, labels)) = file.take("LEGEND_COLORS").zip(file.take("LEGEND_LABELS")) else {
        return Ok(Vec::new());
    };
    let (count, wanted) = (labels.fields.len(), colors.fields.len());
    if count != wanted {
        return at(
            labels.offset,
            format!("there are {count} LEGEND_LABELS for {wanted} LEGEND_COLORS"),
        );
    }
    let entry = |place: usize| {
        Ok((colors.color(place)?.unwrap_or("#ffffff".to_owned()), labels.fields[place].to_owned()))
    };
    (0..count).map(entry).collect()
}
