//! Finds a row by its key.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;
use hyperbolic_core::text::{Missing, canonical, missing};

use super::grid::Grid;
use super::names::{Candidates, Names, spelling};

/// Two rows that have one key and differ, the earlier first.
pub(super) struct Conflict(pub(super) usize, pub(super) usize);

pub(super) struct Index<'g> {
    grid: &'g Grid,
    column: usize,
    /// The rows of keys that have the hash of an earlier one, such as `a b` after `a_b`.
    variants: HashMap<Cow<'g, str>, u32>,
    /// Each later row that has a key of the same spelling as an earlier one, and that one.
    pub(super) repeats: Vec<(usize, usize)>,
}

impl<'g> Index<'g> {
    /// With the first row of the hash of each of the `names`.
    pub(super) fn new(
        grid: &'g Grid,
        column: usize,
        rows: Range<usize>,
        names: Names,
    ) -> Result<(Self, Candidates), Conflict> {
        let mut index = Self { grid, column, variants: HashMap::default(), repeats: Vec::new() };
        let mut keys = Vec::with_capacity(rows.len());
        let rows = rows.filter(|&row| missing(index.key(row)) != Missing::Surely);
        keys.extend(rows.map(|row| (names.hash(index.key(row)), row as u32)));
        keys.sort_unstable();

        let alike = keys.chunk_by(|a, b| a.0 == b.0);
        let mut repeats: Vec<(u32, u32)> =
            alike.flat_map(|all| all[1..].iter().map(|later| (later.1, all[0].1))).collect();
        repeats.sort_unstable();
        for (row, first) in repeats {
            index.repeat(row as usize, first as usize)?;
        }
        Ok((index, names.candidates(&keys)))
    }

    fn repeat(&mut self, row: usize, first: usize) -> Result<(), Conflict> {
        let key = canonical(self.key(row));
        let same = if key == canonical(self.key(first)) {
            first
        } else {
            *self.variants.entry(key).or_insert(row as u32) as usize
        };
        if self.differs(row, same).is_some() {
            return Err(Conflict(same, row));
        }
        if spelling(self.key(row)) == spelling(self.key(first)) {
            self.repeats.push((row, if same == row { first } else { same }));
        }
        Ok(())
    }

    pub(super) fn key(&self, row: usize) -> &'g str {
        self.grid.cell(row, self.column)
    }

    /// The first column of values in which two rows differ.
    pub(super) fn differs(&self, a: usize, b: usize) -> Option<usize> {
        differs(self.grid, self.column, a, b)
    }

    /// The row whose key is this name, or else its `candidate` if that is spelled like it.
    #[inline]
    pub(super) fn confirm(&self, name: &str, candidate: usize) -> Option<usize> {
        if !self.variants.is_empty()
            && let Some(&row) = self.variants.get(&*canonical(name))
        {
            return Some(row as usize);
        }
        let key = self.key(candidate);
        (key == name || spelling(key) == spelling(name)).then_some(candidate)
    }
}

pub(super) fn differs(grid: &Grid, key: usize, a: usize, b: usize) -> Option<usize> {
    (0..grid.names.len()).find(|&it| it != key && grid.cell(a, it) != grid.cell(b, it))
}
