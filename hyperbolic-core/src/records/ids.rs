//! From an id to its row.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::texts::{Text, Texts};
use crate::text::widen;

/// It keeps the hash, so that growing the table reads no text.
#[derive(Clone, Copy, Debug)]
struct Entry {
    hash: u32,
    id: Text,
    row: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct IdIndex {
    table: HashTable<Entry>,
    hasher: RandomState,
}

impl IdIndex {
    #[inline]
    pub(super) fn hash(&self, id: &str) -> u32 {
        self.hasher.hash_one(id) as u32
    }

    #[inline]
    pub(super) fn find(&self, id: &str, hash: u32, texts: &Texts) -> Option<usize> {
        let is_it = |entry: &Entry| entry.hash == hash && texts.is(entry.id, id);
        self.table.find(widen(hash), is_it).map(|entry| entry.row as usize)
    }

    /// Adds an id that is not there yet.
    #[inline]
    pub(super) fn insert(&mut self, id: Text, hash: u32, row: usize) {
        self.table
            .insert_unique(widen(hash), Entry { hash, id, row: row as u32 }, |it| widen(it.hash));
    }
}
