//! Tables. `Delimited`, JSON or a data frame gives rows to a `RowSink`: a `Table`, which finds the
//! hierarchy in them, or a `Grid`, which keeps them as data about the nodes of another.

mod abundances;
mod cells;
mod columns;
mod counts;
pub(crate) mod data_frame;
mod delimited;
mod evidence;
pub(crate) mod formulas;
mod grid;
mod grid_reader;
mod header;
mod headless;
mod hierarchy;
mod items;
mod levels;
mod linkage;
mod matrix;
mod notes;
mod outline;
mod parents;
mod rows;
mod sink;
mod stacked;
mod staircase;
mod start;
mod structure;
mod summaries;
mod totals;
mod unlisted;

pub(crate) use cells::{Cells, SAMPLED, Sample, first_rows, is_figure};
pub(crate) use delimited::{Delimited, likeliest_delimiter};
pub(crate) use evidence::{
    evidence_of_column, evidence_of_delimiter, evidence_of_header, evidence_of_shape,
};
pub(crate) use grid::{Grid, numbered};
pub(crate) use grid_reader::{KnownHeader, read_grid};
pub(crate) use header::{
    IDS, LABELS, SOURCES, TARGETS, WEIGHTS, is_heading, is_heading_word, is_known_header,
    lacks_ids, names_parents, same_name,
};
pub(crate) use headless::guess_freely;
pub(crate) use hierarchy::Table;
pub(crate) use linkage::{LINKAGE, Linkage, is_linkage};
pub(crate) use sink::{Place, RowSink};
pub(crate) use start::{Naming, Start, delimiter_of_known_header, delimiter_of_shape};
pub(crate) use summaries::{is_bracketed, is_total_word};

/// The first columns of a table that we write.
pub(crate) const EXPORTED_HEADER: [&str; 3] = ["id", "parent", "name"];
