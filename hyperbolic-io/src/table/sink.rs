use super::cells::Cells;
use crate::build::ReadContext;
use crate::error::Parsed;

/// Where a row stands in the input.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) offset: usize,
    pub(crate) is_last: bool,
}

/// What takes the rows of a table, from whatever source.
pub(crate) trait RowSink {
    /// Whether a row may have this many cells.
    fn make_room(&mut self, cells: usize) -> bool;

    /// Takes a row, and says whether it was one of data.
    fn add(&mut self, cx: &mut ReadContext<'_>, place: Place, row: &impl Cells) -> Parsed<bool>;

    /// Whether a row's lineage stops before those of the other rows do.
    fn stops_short(&self, _row: &impl Cells) -> bool {
        false
    }
}
