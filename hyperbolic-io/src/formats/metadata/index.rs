//! Finds a row by its key.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use hyperbolic_core::text::{canonical, loose};

use super::grid::Grid;
use crate::missing::{Missing, missing};

/// A name as it is compared. pandas writes whole numbers as `12.0` in a column that has gaps.
#[inline]
pub(super) fn spelling(name: &str) -> Cow<'_, str> {
    let whole = name.strip_suffix(".0").filter(|it| it.bytes().all(|byte| byte.is_ascii_digit()));
    loose(whole.unwrap_or(name))
}

/// Two rows that have one key and differ, the earlier first.
pub(super) struct Conflict(pub(super) usize, pub(super) usize);

pub(super) struct Index<'g> {
    grid: &'g Grid,
    column: usize,
    hasher: RandomState,
    /// The first row of each spelling, by its hash.
    firsts: HashMap<u64, u32>,
    /// The rows of other keys with those hashes, such as `a b` after `a_b`.
    variants: HashMap<Cow<'g, str>, u32>,
    /// Each later row that has a key of the same spelling as an earlier one, and that one.
    pub(super) repeats: Vec<(usize, usize)>,
}

impl<'g> Index<'g> {
    pub(super) fn new(grid: &'g Grid, column: usize, rows: Range<usize>) -> Result<Self, Conflict> {
        let firsts = HashMap::with_capacity_and_hasher(rows.len(), RandomState::default());
        let (hasher, variants) = Default::default();
        let mut index = Self { grid, column, hasher, firsts, variants, repeats: Vec::new() };
        for row in rows.filter(|&row| missing(grid.cell(row, column)) != Missing::Surely) {
            let hash = index.hasher.hash_one(spelling(index.key(row)));
            let first = *index.firsts.entry(hash).or_insert(row as u32) as usize;
            if first != row {
                index.repeat(row, first)?;
            }
        }
        Ok(index)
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

    /// The row whose key is this name, or else one that is spelled like it.
    #[inline]
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        if !self.variants.is_empty()
            && let Some(&row) = self.variants.get(&*canonical(name))
        {
            return Some(row as usize);
        }
        let spelled = spelling(name);
        let row = *self.firsts.get(&self.hasher.hash_one(&spelled))? as usize;
        (self.key(row) == name || spelling(self.key(row)) == spelled).then_some(row)
    }
}

pub(super) fn differs(grid: &Grid, key: usize, a: usize, b: usize) -> Option<usize> {
    (0..grid.names.len()).find(|&it| it != key && grid.cell(a, it) != grid.cell(b, it))
}
