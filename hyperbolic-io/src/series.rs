//! A column of a data frame.

use std::sync::Arc;

use hyperbolic_core::column::Declaration;

/// A column that a program holds. Several make a data frame. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Series {
    /// What it is called.
    pub name: String,
    /// What is known of its type.
    pub declaration: Declaration,
    cells: Arc<Cells>,
}

/// The cells of a [`Series`], while they are collected.
///
/// Numbers have a decimal point, dates are as in ISO 8601, and an empty cell has no value.
#[derive(Clone, Debug)]
pub struct Cells {
    text: String,
    /// Where each cell ends, after a 0.
    ends: Vec<usize>,
}

impl Series {
    /// A column of these cells.
    pub fn new(name: impl Into<String>, declaration: Declaration, cells: impl Into<Cells>) -> Self {
        Self { name: name.into(), declaration, cells: Arc::new(cells.into()) }
    }

    /// Its cells, in order.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.cells.ends.windows(2).map(|ends| &self.cells.text[ends[0]..ends[1]])
    }

    /// Past the end it is empty.
    #[inline]
    pub(crate) fn cell(&self, row: usize) -> &str {
        let Cells { text, ends } = &*self.cells;
        ends.get(row..row + 2).map_or("", |ends| &text[ends[0]..ends[1]])
    }
}

impl Cells {
    /// Adds a cell, without the space around it.
    #[inline]
    pub fn push(&mut self, cell: &str) {
        self.text.push_str(cell.trim());
        self.ends.push(self.text.len());
    }
}

impl Default for Cells {
    fn default() -> Self {
        Self { text: String::new(), ends: vec![0] }
    }
}

impl<T: IntoIterator<Item: AsRef<str>>> From<T> for Cells {
    fn from(texts: T) -> Self {
        let mut cells = Self::default();
        texts.into_iter().for_each(|text| cells.push(text.as_ref()));
        cells
    }
}

/// The length of the longest column.
pub(crate) fn row_count(frame: &[Series]) -> usize {
    frame.iter().map(|series| series.cells().len()).max().unwrap_or(0)
}
