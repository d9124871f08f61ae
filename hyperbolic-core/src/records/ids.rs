//! From an id to its row.
//!
//! In a large file a search is a wait for memory. So the table is our own, whose places are known
//! beforehand, and [`IdIndex::find_all`] waits for those of many ids at once.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;

use super::texts::{Text, Texts};

/// How many ids are fetched together at most. What they bring must stay in the nearest cache.
const FETCHED: usize = 128;
/// Few searches go more than this many slots past their first.
const USUAL_SEARCH: usize = 2;
const NO_ROW: u32 = u32::MAX;
const FIRST_SLOTS: usize = 16;
/// The table doubles once this many of every eight slots are taken. Searches grow long after that.
const FULL_EIGHTHS: usize = 5;
/// Numbers below this index a list, which is then at most 8 MB.
const LISTED_NUMBERS: u32 = 1 << 21;
const LISTED_DIGITS: usize = 7;

/// What an id is looked for by.
#[derive(Clone, Copy)]
pub(super) enum Key {
    /// A small number, as most ids of large graphs are.
    Number(u32),
    Hash(u32),
}

/// It keeps the hash, so that neither growing nor passing another id reads any text.
#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    row: u32,
    id: Text,
}

const FREE: Slot = Slot { hash: 0, row: NO_ROW, id: Text::EMPTY };

#[derive(Clone, Debug, Default)]
pub(super) struct IdIndex {
    /// An id stands in the first free slot from its [`home`](Self::home) on.
    slots: Vec<Slot>,
    taken: usize,
    row_by_number: Vec<u32>,
    hasher: RandomState,
}

/// The value of an id that is written as a plain number, if that is low enough for the list.
#[inline]
fn as_number(id: &str) -> Option<u32> {
    let is_plain = matches!(id.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) && id.len() <= LISTED_DIGITS;
    let digit =
        |value: u32, byte: u8| byte.is_ascii_digit().then(|| 10 * value + u32::from(byte - b'0'));
    is_plain.then(|| id.bytes().try_fold(0, digit))?.filter(|&value| value < LISTED_NUMBERS)
}

impl IdIndex {
    #[inline]
    pub(super) fn key(&self, id: &str) -> Key {
        as_number(id).map_or_else(
            || {
                let mut hasher = self.hasher.build_hasher();
                hasher.write(id.as_bytes());
                Key::Hash(hasher.finish() as u32)
            },
            Key::Number,
        )
    }

    #[inline]
    pub(super) fn find(&self, id: &str, key: Key, texts: &Texts) -> Option<usize> {
        let row = match key {
            Key::Number(number) => *self.row_by_number.get(number as usize)?,
            Key::Hash(hash) => self.search(hash, |other| texts.get(other) == id)?.row,
        };
        (row != NO_ROW).then_some(row as usize)
    }

    /// Adds an id that [`find`](Self::find) has not found.
    #[inline]
    pub(super) fn insert(&mut self, id: Text, key: Key, row: usize) {
        let row = row as u32;
        match key {
            Key::Number(number) => {
                let number = number as usize;
                self.row_by_number.resize(self.row_by_number.len().max(number + 1), NO_ROW);
                self.row_by_number[number] = row;
            }
            Key::Hash(hash) => {
                self.taken += 1;
                if 8 * self.taken > FULL_EIGHTHS * self.slots.len() {
                    self.grow();
                }
                self.place(Slot { hash, row, id });
            }
        }
    }

    /// What [`key`](Self::key) and [`find`](Self::find) give for each id.
    pub(super) fn find_all(
        &self,
        ids: &[impl AsRef<str>],
        texts: &Texts,
    ) -> Vec<(Key, Option<u32>)> {
        let mut found = Vec::with_capacity(ids.len());
        for ids in ids.chunks(FETCHED) {
            let first = found.len();
            found.extend(ids.iter().map(|id| (self.key(id.as_ref()), None)));
            self.find_together(ids, &mut found[first..], texts);
        }
        found
    }

    /// Takes every search one step at a time. Where a step misses the cache, no branch depends on
    /// what it loads, so the processor has many loads under way.
    fn find_together(
        &self,
        ids: &[impl AsRef<str>],
        found: &mut [(Key, Option<u32>)],
        texts: &Texts,
    ) {
        let row_at = |place: usize| self.slots.get(place).map_or(0, |slot| slot.row);
        let rows = found.iter().map(|&(key, _)| match key {
            Key::Number(number) => self.row_by_number.get(number as usize).map_or(0, |&row| row),
            Key::Hash(hash) => row_at(self.home(hash)) ^ row_at(self.home(hash) + USUAL_SEARCH),
        });
        std::hint::black_box(rows.fold(0, u32::wrapping_add));

        // The slots with the right hashes, each with the place of its id.
        let (mut likely, mut count) = ([(0, FREE); FETCHED], 0);
        for (place, (key, row)) in found.iter_mut().enumerate() {
            match *key {
                Key::Number(_) => *row = self.find("", *key, texts).map(|row| row as u32),
                Key::Hash(hash) => {
                    likely[count] = (place, self.search(hash, |_| true).unwrap_or(FREE));
                    count += usize::from(likely[count].1.row != NO_ROW);
                }
            }
        }
        let bytes = likely[..count].iter().map(|(_, slot)| texts.touch(slot.id));
        std::hint::black_box(bytes.fold(0, u8::wrapping_add));

        for &(place, slot) in &likely[..count] {
            let (id, (key, row)) = (ids[place].as_ref(), &mut found[place]);
            let other = || self.find(id, *key, texts).map(|row| row as u32);
            *row = if texts.get(slot.id) == id { Some(slot.row) } else { other() };
        }
    }

    /// Homes are in the order of the hashes, so growing writes from one end to the other.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> u32::BITS) as usize
    }

    #[inline]
    fn after(&self, place: usize) -> usize {
        (place + 1) & (self.slots.len() - 1)
    }

    #[inline]
    fn search(&self, hash: u32, is_wanted: impl Fn(Text) -> bool) -> Option<Slot> {
        let mut place = self.home(hash);
        loop {
            let slot = *self.slots.get(place).filter(|slot| slot.row != NO_ROW)?;
            if slot.hash == hash && is_wanted(slot.id) {
                return Some(slot);
            }
            place = self.after(place);
        }
    }

    #[inline]
    fn place(&mut self, slot: Slot) {
        let mut place = self.home(slot.hash);
        while self.slots[place].row != NO_ROW {
            place = self.after(place);
        }
        self.slots[place] = slot;
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![FREE; FIRST_SLOTS.max(2 * self.slots.len())];
        let old = std::mem::replace(&mut self.slots, larger);
        old.into_iter().filter(|slot| slot.row != NO_ROW).for_each(|slot| self.place(slot));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_with_one_hash_stay_apart_even_at_the_end_of_the_table() {
        let (mut index, mut texts) = (IdIndex::default(), Texts::default());
        let (key, name) = (Key::Hash(u32::MAX), |row: usize| format!("id {row}"));
        (0..100).for_each(|row| index.insert(texts.store(&name(row)), key, row));
        assert!((0..100).all(|row| index.find(&name(row), key, &texts) == Some(row)));
        assert_eq!(index.find(&name(100), key, &texts), None);
    }
}
