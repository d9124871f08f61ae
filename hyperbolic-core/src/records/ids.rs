//! From an id to its row.
//!
//! In a large file a search is a wait for memory. So the table is our own, whose places are known
//! beforehand, and [`IdIndex::fetch`] waits for those of many ids at once.

use std::hash::{BuildHasher, Hasher};
use std::hint::{black_box, select_unpredictable};

use foldhash::fast::RandomState;

use super::texts::{Text, Texts};

/// How many ids are fetched together at most. What they bring must stay in the nearest cache.
pub(super) const FETCHED: usize = 64;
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

/// Where an id that is not there would go.
#[derive(Debug, PartialEq)]
pub(super) enum Vacancy {
    Number(usize),
    Slot { hash: u32, place: usize },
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

    #[inline(always)]
    pub(super) fn find(&self, id: &str, key: Key, texts: &Texts) -> Result<usize, Vacancy> {
        match key {
            Key::Number(number) => match self.row_by_number.get(number as usize) {
                Some(&row) if row != NO_ROW => Ok(row as usize),
                _ => Err(Vacancy::Number(number as usize)),
            },
            Key::Hash(hash) => self.search(hash, |other| texts.is(other, id)),
        }
    }

    /// Adds an id where [`find`](Self::find) has just missed it.
    #[inline]
    pub(super) fn insert(&mut self, vacancy: Vacancy, id: Text, row: usize) {
        let row = row as u32;
        match vacancy {
            Vacancy::Number(number) => {
                self.row_by_number.resize(self.row_by_number.len().max(number + 1), NO_ROW);
                self.row_by_number[number] = row;
            }
            Vacancy::Slot { hash, place } => {
                self.taken += 1;
                if 8 * self.taken > FULL_EIGHTHS * self.slots.len() {
                    self.grow();
                    self.place(Slot { hash, row, id });
                } else {
                    self.slots[place] = Slot { hash, row, id };
                }
            }
        }
    }

    /// Brings into the cache what the searches for some keys are likely to read: their slots, and
    /// then the ids in those. No branch depends on what is loaded, so many loads are under way at once.
    pub(super) fn fetch(&self, keys: &[Key], texts: &Texts) {
        let slot = |place: usize| self.slots.get(place).unwrap_or(&FREE);
        let rows = keys.iter().map(|&key| match key {
            Key::Number(number) => self.row_by_number.get(number as usize).map_or(0, |&row| row),
            Key::Hash(hash) => slot(self.home(hash)).row ^ slot(self.home(hash) + USUAL_SEARCH).row,
        });
        black_box(rows.fold(0, u32::wrapping_add));

        let mut likely = [Text::EMPTY; FETCHED];
        for (likely, &key) in likely.iter_mut().zip(keys) {
            if let Key::Hash(hash) = key {
                for slot in (0..=USUAL_SEARCH).map(|step| slot(self.home(hash) + step)) {
                    *likely = select_unpredictable(slot.hash == hash, slot.id, *likely);
                }
            }
        }
        black_box(likely[..keys.len()].iter().map(|&id| texts.touch(id)).fold(0, u8::wrapping_add));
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

    #[inline(always)]
    fn search(&self, hash: u32, is_wanted: impl Fn(Text) -> bool) -> Result<usize, Vacancy> {
        let mut place = self.home(hash);
        while let Some(slot) = self.slots.get(place).filter(|slot| slot.row != NO_ROW) {
            if slot.hash == hash && is_wanted(slot.id) {
                return Ok(slot.row as usize);
            }
            place = self.after(place);
        }
        Err(Vacancy::Slot { hash, place })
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
        let mut old = std::mem::replace(&mut self.slots, larger);
        // The taken slots are gathered first, with no branch: which they are is left to chance.
        let mut count = 0;
        for place in 0..old.len() {
            old[count] = old[place];
            count += usize::from(old[place].row != NO_ROW);
        }
        old[..count].iter().for_each(|&slot| self.place(slot));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_with_one_hash_stay_apart_even_at_the_end_of_the_table() {
        let (mut index, mut texts) = (IdIndex::default(), Texts::default());
        let (key, name) = (Key::Hash(u32::MAX), |row: usize| format!("id {row}"));
        for row in 0..100 {
            let vacancy = index.find(&name(row), key, &texts).unwrap_err();
            index.insert(vacancy, texts.store(&name(row)), row);
        }
        assert!((0..100).all(|row| index.find(&name(row), key, &texts) == Ok(row)));
        assert!(index.find(&name(100), key, &texts).is_err());
    }
}
