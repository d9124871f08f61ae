//! The filled cells of a sheet, and the text that they make.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use crate::error::{Parsed, whole};

/// Spreadsheets keep this many digits of a number.
const DIGITS: usize = 15;

#[derive(Clone, Copy)]
struct Cell {
    row: u32,
    column: u32,
    /// Its stretch of [`SheetCells::texts`].
    start: u32,
    end: u32,
}

/// The bytes that the sheets of a workbook may come to, with what repeats and merges add.
pub(super) struct Budget {
    limit: u64,
    spent: u64,
}

impl Budget {
    pub(super) fn new(limit: u64) -> Self {
        Self { limit, spent: 0 }
    }

    fn spend(&mut self, bytes: u64) -> Parsed<()> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent > self.limit {
            return whole(format!(
                "its cells come to more than the limit of {} bytes for a workbook of its size",
                self.limit
            ));
        }
        Ok(())
    }
}

pub(super) struct SheetCells<'b> {
    budget: &'b mut Budget,
    /// Whether all that matters is if it has a cell.
    is_glanced: bool,
    cells: Vec<Cell>,
    texts: String,
    /// The column and the rows of each cell that is merged downward.
    merges: Vec<(u32, RangeInclusive<u32>)>,
    /// The columns that have a number.
    numeric: BTreeSet<u32>,
    /// The place of the first formula that was saved without its value.
    pub(super) uncomputed: Option<[u32; 2]>,
}

/// A number as a spreadsheet shows it in full: `7`, and not `7.0`; `0.3` for 0.1 + 0.2.
pub(super) fn format_number(value: f64) -> String {
    // Whole numbers are often ids, and keep every digit.
    if value.fract() == 0.0 {
        return value.to_string();
    }
    format!("{value:.*e}", DIGITS - 1).parse().unwrap_or(value).to_string()
}

impl<'b> SheetCells<'b> {
    pub(super) fn new(budget: &'b mut Budget, is_glanced: bool) -> Self {
        let (cells, texts, merges, numeric) = Default::default();
        Self { budget, is_glanced, cells, texts, merges, numeric, uncomputed: None }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub(super) fn wants_more(&self) -> bool {
        !self.is_glanced || self.is_empty()
    }

    /// Fills a block of cells, counted from 0, with one text. Its tabs and line breaks become spaces.
    pub(super) fn fill(
        &mut self,
        [row, column]: [u32; 2],
        [rows, columns]: [u32; 2],
        text: &str,
    ) -> Parsed<()> {
        if text.trim().is_empty() || !self.wants_more() {
            return Ok(());
        }
        let [rows, columns] = if self.is_glanced { [1, 1] } else { [rows, columns] };
        let each = (size_of::<Cell>() + text.len()) as u64;
        self.budget.spend(each.saturating_mul(u64::from(rows) * u64::from(columns)))?;
        let start = self.texts.len() as u32;
        let text = text.trim_end().replace("\r\n", " ");
        self.texts
            .extend(text.chars().map(|mark| if mark.is_ascii_control() { ' ' } else { mark }));
        let end = self.texts.len() as u32;
        for row in row..row.saturating_add(rows) {
            let columns = column..column.saturating_add(columns);
            self.cells.extend(columns.map(|column| Cell { row, column, start, end }));
        }
        Ok(())
    }

    /// Takes a formula that was saved without its value.
    pub(super) fn fill_uncomputed(&mut self, place: [u32; 2]) -> Parsed<()> {
        self.uncomputed.get_or_insert(place);
        self.fill(place, [1, 1], "#N/A")
    }

    /// Notes that some columns have a cell of the type for numbers. Those cells have been filled.
    pub(super) fn note_numbers(&mut self, columns: Range<u32>) {
        self.numeric.extend(columns.take(self.cells.len()));
    }

    /// The columns that have a number, counted as in the text.
    pub(super) fn numeric_columns(&self) -> BTreeSet<usize> {
        let first = self.first_column();
        self.numeric.iter().map(|column| column.saturating_sub(first) as usize).collect()
    }

    fn first_column(&self) -> u32 {
        self.cells.iter().map(|cell| cell.column).min().unwrap_or(0)
    }

    /// A cell that is merged across columns, as a title is, counts in its first column only.
    pub(super) fn merge(&mut self, column: u32, rows: RangeInclusive<u32>) -> Parsed<()> {
        if rows.start() < rows.end() {
            self.budget.spend(size_of::<Cell>() as u64)?;
            self.merges.push((column, rows));
        }
        Ok(())
    }

    /// Gives a merged cell's text to each row that it spans and that has other cells, and says
    /// in which columns.
    fn spread_merges(&mut self) -> Parsed<BTreeSet<usize>> {
        let (given, first) = (self.cells.len(), self.first_column());
        let mut filled_rows: Vec<u32> = self.cells.iter().map(|cell| cell.row).collect();
        filled_rows.dedup();
        for (column, rows) in &self.merges {
            let place = self.cells[..given]
                .binary_search_by_key(&(*rows.start(), *column), |cell| (cell.row, cell.column));
            let Ok(top) = place.map(|place| self.cells[place]) else { continue };
            let below = &filled_rows[filled_rows.partition_point(|&row| row <= top.row)..];
            for &row in below.iter().take_while(|row| rows.contains(row)) {
                self.budget.spend(size_of::<Cell>() as u64 + u64::from(top.end - top.start))?;
                self.cells.push(Cell { row, ..top });
            }
        }
        Ok(self.cells[given..].iter().map(|cell| (cell.column - first) as usize).collect())
    }

    fn sort(&mut self) {
        self.cells.sort_by_key(|cell| (cell.row, cell.column));
        self.cells.dedup_by_key(|cell| (cell.row, cell.column));
    }

    /// A line for each row, from the first column that is used. Also gives the columns in which cells
    /// were merged down over other rows.
    pub(super) fn into_text(mut self) -> Parsed<(String, BTreeSet<usize>)> {
        self.sort();
        let merged_columns = self.spread_merges()?;
        self.sort();
        let first_column = self.first_column();
        let (mut text, mut row, mut column) = (String::new(), 0, first_column);
        for cell in &self.cells {
            if cell.row > row {
                column = first_column;
            }
            let (breaks, tabs) = (cell.row - row, cell.column - column);
            self.budget.spend(u64::from(breaks) + u64::from(tabs))?;
            text.extend(std::iter::repeat_n('\n', breaks as usize));
            text.extend(std::iter::repeat_n('\t', tabs as usize));
            text.push_str(&self.texts[cell.start as usize..cell.end as usize]);
            (row, column) = (cell.row, cell.column);
        }
        text.push('\n');
        Ok((text, merged_columns))
    }
}
