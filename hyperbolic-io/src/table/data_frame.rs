//! The rows of a data frame. The offset of each is its number.

use super::cells::{Cells, Sample, first_rows};
use super::grid::Grid;
use super::hierarchy::Table;
use super::sink::{Place, RowSink};
use super::start::Naming;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, whole};
use crate::series::{Series, row_count};

struct Row<'a> {
    frame: &'a [Series],
    number: usize,
}

impl Cells for Row<'_> {
    fn count(&self) -> usize {
        self.frame.len()
    }

    #[inline]
    fn cell(&self, column: usize) -> &str {
        self.frame.get(column).map_or("", |series| series.cell(self.number))
    }
}

pub(crate) fn read_hierarchy(cx: &mut ReadContext<'_>, frame: &[Series]) -> Parsed<Content> {
    let (rows, is_whole) = first_rows(rows(frame)?.map(|row| row.to_owned_cells()));
    let mut table = Table::new(cx, &header(frame), Naming::Known, Sample::new(&rows, is_whole))?;
    add_rows(cx, frame, &mut table)?;
    table.finish(cx)
}

pub(crate) fn read_grid(cx: &mut ReadContext<'_>, frame: &[Series]) -> Parsed<Grid> {
    let mut grid = Grid::new(&header(frame));
    (grid.declared, grid.is_frame) = (frame.iter().map(|it| it.declaration).collect(), true);
    add_rows(cx, frame, &mut grid).map(|()| grid)
}

fn header(frame: &[Series]) -> Vec<String> {
    frame.iter().map(|series| series.name.clone()).collect()
}

fn rows(frame: &[Series]) -> Parsed<impl ExactSizeIterator<Item = Row<'_>>> {
    match row_count(frame) {
        0 => whole("it has no rows"),
        count => Ok((0..count).map(|number| Row { frame, number })),
    }
}

fn add_rows(cx: &mut ReadContext<'_>, frame: &[Series], sink: &mut impl RowSink) -> Parsed<()> {
    let mut rows = rows(frame)?;
    let last = rows.len() - 1;
    rows.try_for_each(|row| {
        sink.add(cx, Place { offset: row.number, is_last: row.number == last }, &row).map(drop)
    })
}
