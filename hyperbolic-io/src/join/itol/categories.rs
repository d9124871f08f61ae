//! Rows of a colour and perhaps a label: those of a strip, and the ranges of `TREE_COLORS`.

use foldhash::{HashMap, HashSet};
use hyperbolic_core::column::Declaration;

use super::dataset::{Cells, Column, Dataset, Reach, Table};
use super::syntax::{File, Line};
use crate::error::Parsed;
use crate::join::annotation::{Role, Track};

/// Rows with more different labels than this name their nodes, and not their colours.
const MOST_CATEGORIES: usize = 120;

/// The rows of one column.
pub(super) struct Colored {
    table: Table,
    colors: Cells,
}

impl Colored {
    pub(super) fn new(track: Track) -> Self {
        Self {
            table: Table::new([Column::of(track, Declaration::CATEGORY)]),
            colors: Cells::default(),
        }
    }

    /// The colour is in the field at `place`, and the label in the next.
    pub(super) fn push(&mut self, row: &Line<'_>, place: usize, reach: Reach) -> Parsed<()> {
        self.colors.push(&row.color(place)?.unwrap_or_default());
        self.table.push(row.fields[0], reach, [row.rest(place + 1).as_str()]);
        Ok(())
    }

    /// A row's category is what the legend calls its colour, or else its label, or else the colour.
    /// Each has one colour, so a label that has several gets those added.
    pub(super) fn finish(mut self, legend: &[(String, String)]) -> Table {
        let column = &mut self.table.columns[0];
        let rows = || self.colors.iter().zip(column.cells.iter());
        let are_few = rows().collect::<HashSet<_>>().len() <= MOST_CATEGORIES;
        let name = |color: &str, label| {
            let mut listed = legend.iter().filter(|it| it.0 == color).map(|it| it.1.as_str());
            listed.clone().find(|&it| it == label).or(listed.next()).unwrap_or(if are_few {
                label
            } else {
                ""
            })
        };
        let (mut names, mut firsts) = (Cells::default(), HashMap::default());
        for (color, label) in rows() {
            match name(color, label) {
                name if name.is_empty() || color.is_empty() => names.push(color),
                name if *firsts.entry(name).or_insert(color) == color => names.push(name),
                name => names.push(&format!("{name} ({color})")),
            }
        }
        let has_names = !firsts.is_empty();
        column.cells = names;
        if has_names {
            column.colors = self.colors;
        }
        self.table
    }
}

pub(super) fn strip(file: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    let mut track = Track::new(&dataset.label, Role::Ring);
    track.colors_branches = file.is_on("COLOR_BRANCHES");
    track.order = dataset.annotation.legend.iter().map(|(_, label)| label.clone()).collect();
    // A fork has no place in a ring but that of its leaves.
    file.take("SHOW_INTERNAL");
    let mut strip = Colored::new(track);
    file.rows().try_for_each(|row| strip.push(&row, 1, Reach::Clade))?;

    // A legend that has most of the colours names the categories. Any other, such as some steps of a
    // ramp, stands as it is.
    let (annotation, colors) =
        (&mut dataset.annotation, strip.colors.iter().collect::<HashSet<_>>());
    let listed = annotation.legend.iter().filter(|it| colors.contains(it.0.as_str())).count();
    annotation.replaces_legends = 2 * listed < colors.len();
    let legend = if annotation.replaces_legends {
        Vec::new()
    } else {
        std::mem::take(&mut annotation.legend)
    };
    dataset.tables.push(strip.finish(&legend));
    Ok(())
}
