//! One sheet of a workbook, as a text that the other readers take.

use crate::Format;

pub(crate) struct Sheet {
    /// That of the workbook.
    pub(crate) format: Format,
    pub(crate) name: String,
    /// A line for each row, with tabs between the cells and no quotes.
    pub(crate) text: String,
    /// Whether cells are merged down a column, which says that they name groups.
    pub(crate) has_groups: bool,
    /// Which other sheets there are, if this one was not asked for.
    pub(crate) warning: Option<String>,
}
