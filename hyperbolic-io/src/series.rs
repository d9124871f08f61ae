//! A column of a data frame.

use hyperbolic_core::column::Declaration;

/// A column that a program holds, with what is known of its type. Several make a data frame.
///
/// Numbers have a decimal point, dates are as in ISO 8601, and an empty cell has no value.
#[derive(Clone, Debug)]
pub struct Series {
    name: String,
    declaration: Declaration,
    text: String,
    /// Where each cell ends, after a 0.
    ends: Vec<usize>,
}

impl Series {
    /// A column with no cells.
    pub fn new(name: impl Into<String>, declaration: Declaration) -> Self {
        Self { name: name.into(), declaration, text: String::new(), ends: vec![0] }
    }

    /// Adds a cell, without the space around it.
    #[inline]
    pub fn push(&mut self, cell: &str) {
        self.text.push_str(cell.trim());
        self.ends.push(self.text.len());
    }

    /// The same with more cells.
    #[must_use]
    pub fn with(mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        cells.into_iter().for_each(|cell| self.push(cell.as_ref()));
        self
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What is known of its type.
    pub fn declaration(&self) -> Declaration {
        self.declaration
    }

    /// Its cells, in order.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.ends.windows(2).map(|ends| &self.text[ends[0]..ends[1]])
    }

    /// Past the end it is empty.
    #[inline]
    pub(crate) fn cell(&self, row: usize) -> &str {
        self.ends.get(row..row + 2).map_or("", |ends| &self.text[ends[0]..ends[1]])
    }
}

/// The length of the longest column.
pub(crate) fn row_count(frame: &[Series]) -> usize {
    frame.iter().map(|series| series.cells().len()).max().unwrap_or(0)
}
