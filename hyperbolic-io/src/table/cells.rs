//! Rows of cells, and the sample of them from which a table's shape is worked out.

use hyperbolic_core::text::Notation;

/// The most rows in a sample.
pub(crate) const SAMPLED: usize = 5_000;
/// The most cells in a sample of more than a few rows.
const SAMPLED_CELLS: usize = 500_000;
/// Enough for a title, a header and some data, however wide the table is.
const FEW_ROWS: usize = 6;

/// A row, from whatever source.
pub(crate) trait Cells {
    fn count(&self) -> usize;

    /// The trimmed text of a column, which is empty if the row has none.
    fn cell(&self, column: usize) -> &str;

    /// How far the text of a column stands in from the start of its cell.
    fn indent(&self, _column: usize) -> usize {
        0
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.count()).map(|column| self.cell(column))
    }

    fn to_owned_cells(&self) -> Vec<String> {
        self.cells().map(str::to_owned).collect()
    }
}

impl<S: AsRef<str>> Cells for Vec<S> {
    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn cell(&self, column: usize) -> &str {
        self.get(column).map_or("", AsRef::as_ref)
    }
}

/// The first rows of a table.
#[derive(Clone, Copy)]
pub(crate) struct Sample<'s> {
    pub(crate) rows: &'s [Vec<String>],
    /// Whether there are no more.
    pub(crate) is_whole: bool,
    /// The [`indent`](Cells::indent) of each of their cells, where the source has such.
    pub(super) indents: &'s [Vec<usize>],
}

/// Takes as many rows as a sample holds, and says whether those were all.
pub(crate) fn first_rows(mut all: impl Iterator<Item = Vec<String>>) -> (Vec<Vec<String>>, bool) {
    let (mut rows, mut cells) = (Vec::new(), 0);
    while rows.len() < FEW_ROWS || (rows.len() < SAMPLED && cells < SAMPLED_CELLS) {
        let Some(row) = all.next() else { return (rows, true) };
        cells += row.len();
        rows.push(row);
    }
    (rows, false)
}

impl<'s> Sample<'s> {
    pub(crate) fn new(rows: &'s [Vec<String>], is_whole: bool) -> Self {
        Self { rows, is_whole, indents: &[] }
    }

    pub(crate) fn skip(self, rows: usize) -> Self {
        let indents = self.indents.get(rows..).unwrap_or_default();
        Self { rows: self.rows.get(rows..).unwrap_or_default(), indents, ..self }
    }

    /// The number of cells in the longest row.
    pub(super) fn width(self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The cells of a column that are not empty.
    pub(super) fn values(self, column: usize) -> impl Iterator<Item = &'s str> + Clone {
        self.rows.iter().map(move |row| row.cell(column)).filter(|value| !value.is_empty())
    }

    /// Whether at least two in three of a column's values are numbers.
    pub(super) fn is_numeric(self, column: usize) -> bool {
        let numbers = self.values(column).filter(|value| is_figure(value)).count();
        numbers > 0 && 3 * numbers >= 2 * self.values(column).count()
    }
}

/// Whether a cell is a number in either notation.
pub(crate) fn is_figure(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
        && Notation::Point.parse(text).or_else(|| Notation::Comma.parse(text)).is_some()
}
