//! The cells of a table, in one string.

use std::ops::Range;

use foldhash::HashSet;
use hyperbolic_core::column::Declaration;

use super::cells::Cells;
use super::sink::{Place, RowSink};
use crate::build::ReadContext;
use crate::credentials;
use crate::error::{Error, Fault, Parsed, whole};

/// A table of data about nodes.
pub(crate) struct Grid {
    /// They differ, and none is empty.
    pub(crate) names: Vec<String>,
    /// What the file says of the type of each column.
    pub(crate) declared: Vec<Declaration>,
    /// The row of the header, which with those above it may yet turn out to be data.
    pub(crate) header_row: Option<usize>,
    pub(crate) sheet: Option<String>,
    pub(crate) is_frame: bool,
    pub(crate) warnings: Vec<String>,
    text: String,
    /// Where each cell ends, row by row, after a 0.
    ends: Vec<u32>,
    /// The line of each row, and the offset up to which lines have been counted.
    lines: Vec<u32>,
    counted: usize,
}

impl Grid {
    pub(crate) fn new(header: &[impl AsRef<str>]) -> Self {
        let names = distinct_names(header.iter().map(AsRef::as_ref).enumerate());
        Self {
            declared: vec![Declaration::NONE; names.len()],
            names,
            header_row: None,
            sheet: None,
            is_frame: false,
            warnings: Vec::new(),
            text: String::new(),
            ends: vec![0],
            lines: Vec::new(),
            counted: 0,
        }
    }

    /// Adds the row at an offset of the text. It is cut or padded to the width of the header.
    pub(crate) fn push(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        row: &impl Cells,
    ) -> Parsed<()> {
        cx.expand(offset, "cells", size_of::<u32>() * self.names.len())?;
        for column in 0..self.names.len() {
            self.text.push_str(&credentials::removed(row.cell(column)));
            self.ends.push(self.text.len() as u32);
        }
        if u32::try_from(self.text.len()).is_err() {
            return whole("its cells come to more than the limit of 4 GiB");
        }
        let passed = cx.text.as_bytes().get(self.counted..offset).unwrap_or_default();
        let breaks = memchr::memchr_iter(b'\n', passed).count() as u32;
        self.lines.push(self.lines.last().unwrap_or(&1) + breaks);
        self.counted = self.counted.max(offset);
        Ok(())
    }

    /// The rows below any header.
    pub(crate) fn data(&self) -> Range<usize> {
        self.header_row.map_or(0, |row| row + 1)..self.lines.len()
    }

    #[inline]
    pub(crate) fn cell(&self, row: usize, column: usize) -> &str {
        let place = row * self.names.len() + column;
        &self.text[self.ends[place] as usize..self.ends[place + 1] as usize]
    }

    /// The cells of a column in some rows.
    pub(crate) fn cells(
        &self,
        rows: Range<usize>,
        column: usize,
    ) -> impl Iterator<Item = &str> + Clone {
        rows.map(move |row| self.cell(row, column))
    }

    /// Up to about so many rows, from all over the table.
    pub(crate) fn sample(&self, rows: usize) -> impl Iterator<Item = usize> + Clone + use<> {
        let all = if self.data().is_empty() { 0..self.data().end } else { self.data() };
        all.clone().step_by(all.len().div_ceil(rows).max(1))
    }

    pub(crate) fn line(&self, row: usize) -> usize {
        if self.is_frame { row } else { self.lines[row] as usize }
    }

    /// An error in a row of the file of this name.
    pub(crate) fn error(&self, name: &str, row: usize, cause: String) -> Error {
        if self.is_frame {
            return Error::in_frame(name, Fault { offset: Some(row), cause });
        }
        let error = Error::at_line(name, self.line(row), cause);
        self.sheet.iter().fold(error, |error, sheet| error.in_sheet(sheet))
    }
}

impl RowSink for Grid {
    fn make_room(&mut self, cells: usize) -> bool {
        cells <= self.names.len()
    }

    fn add(&mut self, cx: &mut ReadContext<'_>, place: Place, row: &impl Cells) -> Parsed<bool> {
        // QIIME 2 gives each column's type in a row below the header.
        if row.cell(0) != "#q2:types" {
            return self.push(cx, place.offset, row).map(|()| true);
        }
        for (declared, name) in self.declared.iter_mut().zip(row.cells()) {
            declared.kind = match name.to_lowercase().as_str() {
                "categorical" => Declaration::CATEGORY.kind,
                "numeric" => Declaration::NUMBER.kind,
                _ => None,
            };
        }
        Ok(false)
    }
}

/// Each name comes with the place of its column, which tells it from an earlier one of that name.
pub(super) fn distinct_names<'a>(names: impl Iterator<Item = (usize, &'a str)>) -> Vec<String> {
    let mut taken = HashSet::default();
    let name = |(place, name): (usize, &str)| {
        let mut name = name.to_owned();
        while name.is_empty() || !taken.insert(name.clone()) {
            name =
                if name.is_empty() { numbered(place) } else { format!("{name} ({})", place + 1) };
        }
        name
    };
    names.map(name).collect()
}

/// The name of a column that has none.
pub(crate) fn numbered(place: usize) -> String {
    format!("column {}", place + 1)
}

impl std::fmt::Debug for Grid {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Grid")
            .field("names", &self.names)
            .field("rows", &self.data().len())
            .finish_non_exhaustive()
    }
}
