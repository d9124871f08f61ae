//! Which rows are totals, in each shape of table.

use std::borrow::Cow;

use foldhash::HashSet;
use hyperbolic_core::text::{Missing, missing, plain_number};

use super::Place;
use super::cells::{Cells, Sample, is_figure};
use super::columns::Columns;
use super::structure::Structure;
use super::summaries::{PathTotals, is_total_word};
use crate::build::ReadContext;

/// No table has subtotals as deep as this.
const COMPARED_STEPS: usize = 1_000;

pub(super) struct Totals {
    of_paths: PathTotals,
    /// For parents and edges: the ids of rows that look like totals, and that other rows join.
    joined: HashSet<String>,
    /// Whether the sample shows that a row other than the last may be a total.
    are_anywhere: bool,
}

impl Totals {
    pub(super) fn new(
        cx: &ReadContext<'_>,
        structure: &Structure,
        columns: &Columns,
        sample: Sample<'_>,
    ) -> Self {
        let paths: Vec<Vec<&str>> = match structure {
            Structure::Levels(levels) => levels.paths(sample),
            Structure::Path { .. } => sample.rows.iter().map(|row| path(structure, row)).collect(),
            _ => Vec::new(),
        };
        let of_paths = PathTotals::new(sample, &paths, &columns.attributes, cx.notation);
        let lone = sample.rows.iter().filter_map(|row| lone_total(structure, row));
        let lone: HashSet<Cow<'_, str>> = lone.map(plain_number).collect();
        let joining = sample.rows.iter().filter(|row| lone_total(structure, *row).is_none());
        let joined = joining.flat_map(|row| joined_ids(structure, row)).map(plain_number);
        Self {
            joined: joined.filter(|id| lone.contains(id)).map(Cow::into_owned).collect(),
            // A later row could hang from it, unless the sample has them all. In an outline any could.
            are_anywhere: of_paths.are_anywhere()
                || (sample.is_whole
                    && !lone.is_empty()
                    && !matches!(structure, Structure::Outline(_))),
            of_paths,
        }
    }

    #[inline]
    pub(super) fn may_be_at(&self, place: Place) -> bool {
        self.are_anywhere || place.is_last
    }

    /// `is_used` says whether the rows so far join an id.
    pub(super) fn includes(
        &self,
        structure: &Structure,
        place: Place,
        row: &impl Cells,
        is_used: impl Fn(&str) -> bool,
    ) -> bool {
        if let Structure::Levels(_) | Structure::Path { .. } = structure {
            return self.of_paths.includes(&path(structure, row));
        }
        lone_total(structure, row).map(plain_number).is_some_and(|id| {
            id.is_empty() || !(self.joined.contains(&*id) || (place.is_last && is_used(&id)))
        })
    }
}

fn path<'r>(structure: &Structure, row: &'r impl Cells) -> Vec<&'r str> {
    match structure {
        Structure::Levels(levels) => levels.steps(row).map(|(_, name)| name).collect(),
        Structure::Path { column, separator } => {
            separator.steps(row.cell(*column)).take(COMPARED_STEPS).collect()
        }
        _ => Vec::new(),
    }
}

/// The id of a row that joins no nodes, and is named as a total: by its id, or by its only word.
fn lone_total<'r>(structure: &Structure, row: &'r impl Cells) -> Option<&'r str> {
    let is_void = |text: &str| missing(text) != Missing::No || is_total_word(text);
    let (id, stands_alone) = match *structure {
        Structure::Parents { id, parent, .. } => {
            (row.cell(id), missing(row.cell(parent)) != Missing::No)
        }
        Structure::Edges { source, target, .. } => {
            let ends = [source, target].map(|end| row.cell(end));
            (if ends[0].is_empty() { ends[1] } else { ends[0] }, ends.into_iter().all(is_void))
        }
        Structure::Matrix(_) => (row.cell(0), true),
        Structure::Outline(ref outline) => ("", outline.is_outside(row)),
        Structure::Linkage(_) => ("", true),
        Structure::Levels(_) | Structure::Path { .. } => return None,
    };
    let is_bare = || row.cells().all(|text| text == id || is_void(text) || is_figure(text));
    let is_total =
        stands_alone && (is_total_word(id) || (row.cells().any(is_total_word) && is_bare()));
    is_total.then_some(id)
}

fn joined_ids<'r>(structure: &Structure, row: &'r impl Cells) -> [&'r str; 2] {
    match *structure {
        Structure::Parents { parent, .. } => [row.cell(parent), ""],
        Structure::Edges { source, target, .. } => [row.cell(source), row.cell(target)],
        _ => [""; 2],
    }
}
