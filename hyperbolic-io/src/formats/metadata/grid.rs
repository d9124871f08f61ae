//! The cells of a table, in one string.

use std::num::NonZeroU32;
use std::ops::Range;

use foldhash::HashSet;
use hyperbolic_core::column::Declaration;

use crate::credentials;
use crate::error::{Parsed, whole};
use crate::job::Job;

/// How many rows are fetched from memory together. They fit in the nearest cache.
const BATCH: usize = 128;

/// A row's number, such that an `Option` of it takes four bytes.
#[derive(Clone, Copy)]
pub(super) struct Row(NonZeroU32);

impl Row {
    pub(super) fn new(row: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(row as u32))
    }

    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

pub(super) struct Grid {
    /// They differ, and none is empty.
    pub(super) names: Vec<String>,
    /// What the file says of the type of each column.
    pub(super) declared: Vec<Declaration>,
    /// The row of the header, which with those above it may yet turn out to be data.
    pub(super) header_row: Option<usize>,
    pub(super) sheet: Option<String>,
    pub(super) warnings: Vec<String>,
    text: String,
    /// Where each cell ends, row by row, after a 0.
    ends: Vec<u32>,
    /// The line of each row, and the offset up to which lines have been counted.
    lines: Vec<u32>,
    counted: usize,
}

impl Grid {
    pub(super) fn new<S: AsRef<str>>(header: impl Iterator<Item = S>) -> Self {
        let mut taken = HashSet::default();
        let name = |(place, name): (usize, S)| {
            let mut name = name.as_ref().to_owned();
            while name.is_empty() || !taken.insert(name.clone()) {
                name = if name.is_empty() {
                    numbered(place)
                } else {
                    format!("{name} ({})", place + 1)
                };
            }
            name
        };
        let names: Vec<String> = header.enumerate().map(name).collect();
        Self {
            declared: vec![Declaration::NONE; names.len()],
            names,
            header_row: None,
            sheet: None,
            warnings: Vec::new(),
            text: String::new(),
            ends: vec![0],
            lines: Vec::new(),
            counted: 0,
        }
    }

    /// Adds the row at an offset of the job's text. It is cut or padded to the width of the header.
    pub(super) fn push<S: AsRef<str>>(
        &mut self,
        job: &mut Job<'_>,
        offset: usize,
        cells: impl Iterator<Item = S>,
    ) -> Parsed<()> {
        let (bytes, full) = (self.text.len(), self.ends.len() + self.names.len());
        for cell in cells.take(self.names.len()) {
            self.text.push_str(&credentials::removed(cell.as_ref()));
            self.ends.push(self.text.len() as u32);
        }
        let Ok(end) = u32::try_from(self.text.len()) else {
            return whole("its cells come to more than the limit of 4 GiB");
        };
        job.expand(offset, "cells", size_of::<u32>() * (full - self.ends.len()))?;
        job.memory.hold(self.text.len() - bytes + size_of::<u32>() * self.names.len())?;
        self.ends.resize(full, end);

        let passed = job.text.as_bytes().get(self.counted..offset).unwrap_or_default();
        let breaks = memchr::memchr_iter(b'\n', passed).count() as u32;
        self.lines.push(self.lines.last().unwrap_or(&1) + breaks);
        self.counted = self.counted.max(offset);
        Ok(())
    }

    /// The rows below any header.
    pub(super) fn data(&self) -> Range<usize> {
        self.header_row.map_or(0, |row| row + 1)..self.lines.len()
    }

    #[inline]
    pub(super) fn cell(&self, row: usize, column: usize) -> &str {
        let place = row * self.names.len() + column;
        &self.text[self.ends[place] as usize..self.ends[place + 1] as usize]
    }

    /// The cells of a column in some rows.
    pub(super) fn cells(
        &self,
        rows: Range<usize>,
        column: usize,
    ) -> impl Iterator<Item = &str> + Clone {
        rows.map(move |row| self.cell(row, column))
    }

    /// Up to about so many rows, from all over the table.
    pub(super) fn sample(&self, rows: usize) -> impl Iterator<Item = usize> + Clone + use<> {
        let all = if self.data().is_empty() { 0..self.data().end } else { self.data() };
        all.clone().step_by(all.len().div_ceil(rows).max(1))
    }

    /// Each of some rows that is there, after its place among them. In a large table rows out of
    /// order are far apart, so a batch is fetched at a time, and the waits for memory overlap.
    pub(super) fn visit(&self, rows: &[Option<Row>], mut visit: impl FnMut(usize, usize)) {
        let width = self.names.len();
        for (number, batch) in rows.chunks(BATCH).enumerate() {
            let mut bounds = [[0; 2]; BATCH];
            for (bounds, &row) in bounds.iter_mut().zip(batch.iter().flatten()) {
                *bounds = [0, 1].map(|next| self.ends[(row.index() + next) * width]);
            }
            let bytes =
                bounds.as_flattened().iter().map(|&at| self.text.as_bytes().get(at as usize));
            std::hint::black_box(bytes.flatten().fold(0, |all, byte| all ^ byte));

            for (place, row) in (number * BATCH..).zip(batch) {
                row.iter().for_each(|&row| visit(place, row.index()));
            }
        }
    }

    pub(super) fn line(&self, row: usize) -> usize {
        self.lines[row] as usize
    }
}

/// The name of a column that has none.
pub(super) fn numbered(place: usize) -> String {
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
