//! From an id to its row.

use std::hash::{BuildHasher, Hasher};
use std::hint::black_box;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::texts::{Text, Texts};
use crate::text::widen;

const NO_ROW: u32 = u32::MAX;
/// Numbers below this index a list, which is then at most 8 MB.
const LISTED_NUMBERS: u32 = 1 << 21;
const LISTED_DIGITS: usize = 7;

/// What an id is looked for by.
#[derive(Clone, Copy)]
pub(super) enum Key {
    /// Most large graphs and tables number their nodes, and a number needs no hashing.
    Number(u32),
    Hash(u32),
}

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
    row_by_number: Vec<u32>,
    hasher: RandomState,
}

impl IdIndex {
    #[inline]
    pub(super) fn key(&self, id: &str) -> Key {
        as_number(id).map(Key::Number).unwrap_or_else(|| {
            let mut hasher = self.hasher.build_hasher();
            hasher.write(id.as_bytes());
            Key::Hash(hasher.finish() as u32)
        })
    }

    #[inline]
    pub(super) fn find(&self, id: &str, key: Key, texts: &Texts) -> Option<usize> {
        let row = match key {
            Key::Number(number) => *self.row_by_number.get(number as usize)?,
            Key::Hash(hash) => {
                self.table.find(widen(hash), |it| it.hash == hash && texts.is(it.id, id))?.row
            }
        };
        (row != NO_ROW).then_some(row as usize)
    }

    /// Brings what the searches for some keys will read into the cache. Each step is taken for all
    /// keys before the next, so that their cache misses overlap.
    pub(super) fn prefetch(&self, keys: &[Key], texts: &Texts) {
        let hashes = keys.iter().filter_map(|&key| match key {
            Key::Hash(hash) => Some(widen(hash)),
            Key::Number(_) => None,
        });
        let bucket = |hash: u64| hash as usize & (self.table.num_buckets() - 1);
        black_box(hashes.clone().filter_map(|hash| self.table.get_bucket(bucket(hash))).count());
        let likely: Vec<&Entry> =
            hashes.filter_map(|hash| self.table.find(hash, |_| true)).collect();
        let ids: Vec<Text> = likely.into_iter().map(|entry| entry.id).collect();
        black_box(ids.into_iter().map(|id| texts.touch(id)).fold(0, u8::wrapping_add));
    }

    /// Adds an id that is not there yet.
    #[inline]
    pub(super) fn insert(&mut self, id: Text, key: Key, row: usize) {
        let row = row as u32;
        match key {
            Key::Number(number) => {
                let length = self.row_by_number.len().max(number as usize + 1);
                self.row_by_number.resize(length, NO_ROW);
                self.row_by_number[number as usize] = row;
            }
            Key::Hash(hash) => {
                self.table.insert_unique(widen(hash), Entry { hash, id, row }, |it| widen(it.hash));
            }
        }
    }
}

/// The value of an id that is written as a plain number, if that is low enough for the list.
#[inline]
fn as_number(id: &str) -> Option<u32> {
    let is_plain = matches!(id.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) && id.len() <= LISTED_DIGITS;
    is_plain.then(|| id.parse().ok())?.filter(|&value| value < LISTED_NUMBERS)
}
