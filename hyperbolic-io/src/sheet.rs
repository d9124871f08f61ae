//! One sheet of a workbook, as a text that the other readers take.

use std::collections::BTreeSet;

use crate::Format;

pub(crate) struct Sheet {
    /// That of the workbook.
    pub(crate) format: Format,
    pub(crate) name: String,
    /// A line for each row, with tabs between the cells and no quotes.
    pub(crate) text: String,
    /// Whether cells are merged down a column, which says that they name groups.
    pub(crate) has_groups: bool,
    /// The columns that have a cell of the type for numbers.
    pub(crate) numeric_columns: BTreeSet<usize>,
    /// Which other sheets there are, if this one was not asked for.
    pub(crate) warning: Option<String>,
}

impl Sheet {
    /// Whether a column is all text by choice. Some programs save every cell as text.
    pub(crate) fn is_text(&self, column: usize) -> bool {
        !self.numeric_columns.is_empty() && !self.numeric_columns.contains(&column)
    }
}
