//! One sheet of a workbook, as a text that the other readers take.

use std::collections::BTreeSet;

use hyperbolic_core::column::Declaration;

use crate::Format;

pub(crate) struct Sheet {
    /// That of the workbook.
    pub(crate) format: Format,
    pub(crate) name: String,
    /// A line for each row, with tabs between the cells and no quotes.
    pub(crate) text: String,
    /// The columns with a cell that is merged down over other rows.
    pub(crate) merged_columns: BTreeSet<usize>,
    /// The columns that have a cell of the type for numbers.
    pub(crate) numeric_columns: BTreeSet<usize>,
    /// Which other sheets there are, if this one was not asked for.
    pub(crate) warning: Option<String>,
}

impl Sheet {
    /// Merged cells say that they name groups.
    pub(crate) fn has_groups(&self) -> bool {
        !self.merged_columns.is_empty()
    }

    /// What its cells say of a column. Some programs save every cell as text, which says nothing.
    pub(crate) fn declaration(&self, column: usize) -> Declaration {
        Declaration {
            is_text: !self.numeric_columns.is_empty() && !self.numeric_columns.contains(&column),
            is_shared: self.merged_columns.contains(&column),
            ..Declaration::NONE
        }
    }
}
