//! What the first row of a table says: whether it is a header, and which columns it names as keys.

use hyperbolic_core::NameIndex;
use hyperbolic_core::column::names_codes;

use crate::table::{Grid, numbered};
use crate::table::{IDS, is_figure, is_heading_word, same_name};

/// So many rows are compared with the first.
const SAMPLED: usize = 2_000;
/// What R, pandas and people write above the numbers of rows.
const ROW_HEADINGS: [&str; 12] =
    ["X", "...1", "V1", "Unnamed: 0", "index", "key", "row", "rowid", "row number", "no", "n", "#"];

/// How much a column looks like one of keys, from the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    /// It counts the rows, and is headed so or not at all.
    RowNumbers,
    /// It counts the rows, under some other name.
    Counter,
    Other,
    /// Such as `name`, `path` or `sample_id`.
    Name,
    Id,
}

pub(super) fn role(grid: &Grid, column: usize) -> Role {
    let name = &grid.names[column];
    let is_in = |names: &[&str]| names.iter().any(|known| same_name(known, name));
    let counts_from = |first: usize| {
        let number = |row: usize| grid.cell(row, column).parse::<usize>().ok();
        grid.sample(SAMPLED).all(|row| number(row) == (first + row).checked_sub(grid.data().start))
    };
    let counts = counts_from(0) || counts_from(1);
    match () {
        // A sorted or filtered table keeps the numbers that its rows once had.
        () if (is_in(&ROW_HEADINGS) || *name == numbered(column)) && is_whole(grid, column) => {
            Role::RowNumbers
        }
        () if is_in(IDS) => Role::Id,
        () if is_heading_word(name) || names_codes(name) => Role::Name,
        () if counts => Role::Counter,
        () => Role::Other,
    }
}

/// Whether a column is the numbers that a data frame has for its rows.
pub(super) fn is_index(grid: &Grid, column: usize) -> bool {
    grid.is_frame && grid.names[column] == "index" && is_whole(grid, column)
}

pub(super) fn is_whole(grid: &Grid, column: usize) -> bool {
    grid.sample(SAMPLED).all(|row| grid.cell(row, column).parse::<usize>().is_ok())
}

/// Whether the row that was taken for the header is one of data, given the column of keys.
pub(super) fn is_data(grid: &Grid, key: usize, names: &NameIndex<'_>) -> bool {
    let Some(top) = grid.header_row else { return false };
    let first = grid.cell(top, key);
    if first.is_empty() || is_heading_word(first) {
        return false;
    }
    if names.has(first, None) {
        return grid.cells(grid.data(), key).all(|other| other != first);
    }
    // Its key is in no tree, so it must be like the rows below it. Years may head columns.
    let is_like_below = |column: usize| {
        let (cell, mut below) = (grid.cell(top, column), grid.sample(SAMPLED));
        let has_digit = cell.contains(|mark: char| mark.is_ascii_digit());
        let is_alike = |other: &str| other == cell || (has_digit && shape(other).eq(shape(cell)));
        cell.is_empty() || below.any(|row| is_alike(grid.cell(row, column)))
    };
    let values = || (0..grid.names.len()).filter(|&column| column != key);
    let is_telling = |cell: &str| !cell.is_empty() && (!is_figure(cell) || cell.contains('.'));
    is_like_below(key)
        || (values().all(is_like_below)
            && values().any(|column| is_telling(grid.cell(top, column))))
}

/// A text without its digits.
fn shape(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|mark| !mark.is_ascii_digit())
}
