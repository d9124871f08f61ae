//! One sheet of a workbook, as a text that the other readers take.

use std::collections::BTreeSet;

use hyperbolic_core::column::Declaration;

use crate::Format;
use crate::error::{Parsed, whole};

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
    /// The row and column, from 0, of the first formula that was saved without its value.
    pub(crate) uncomputed: Option<[u32; 2]>,
    /// Which other sheets there are, if this one was not asked for.
    pub(crate) warning: Option<String>,
}

impl Sheet {
    /// Refuses a sheet that lacks the value of a formula.
    pub(crate) fn check_formulas(&self) -> Parsed<()> {
        let Some([row, column]) = self.uncomputed else { return Ok(()) };
        let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
        let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
        let (letters, row): (String, u64) = (letters.iter().rev().collect(), u64::from(row) + 1);
        whole(format!(
            "the formula in cell {letters}{row} has no saved value; open the workbook in a \
             spreadsheet program, recalculate it and save it"
        ))
    }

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
