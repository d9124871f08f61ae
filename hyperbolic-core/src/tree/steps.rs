//! Finds a child by its label while paths are added.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::NONE;
use crate::text::widen;

/// So many children of a parent form a list, and only the rest go into the table. Most families are
/// smaller and were added a moment ago, so their list is in the cache, as a large table never is.
const LISTED: usize = 6;

#[derive(Clone, Copy, Debug)]
struct Links {
    hash: u32,
    older_sibling: u32,
    youngest_child: u32,
}

const UNLINKED: Links = Links { hash: 0, older_sibling: NONE, youngest_child: NONE };

#[derive(Clone, Debug, Default)]
pub(super) struct Steps {
    /// Those of the roots' parent, and then those of each row.
    links: Vec<Links>,
    /// Each row with its hash.
    unlisted: HashTable<(u32, u32)>,
    hasher: RandomState,
}

fn place_of(row: u32) -> usize {
    row.wrapping_add(1) as usize
}

impl Steps {
    /// The row under `parent` that has this label, which `is_it` confirms. If there is none, that
    /// becomes the row `new`.
    #[inline]
    pub(super) fn find_or_add(
        &mut self,
        parent: u32,
        label: &str,
        new: u32,
        is_it: impl Fn(usize) -> bool,
    ) -> u32 {
        let hash = self.hash(parent, label);
        self.links.resize(place_of(new), UNLINKED);
        let youngest = self.links[place_of(parent)].youngest_child;
        let mut row = youngest;
        for _ in 0..LISTED {
            if row == NONE {
                self.links[place_of(parent)].youngest_child = new;
                self.links.push(Links { hash, older_sibling: youngest, ..UNLINKED });
                return new;
            }
            let links = self.links[place_of(row)];
            if links.hash == hash && is_it(row as usize) {
                return row;
            }
            row = links.older_sibling;
        }
        let is_same = |&(row, other): &(u32, u32)| other == hash && is_it(row as usize);
        let entry = self.unlisted.entry(widen(hash), is_same, |entry| widen(entry.1));
        entry.or_insert((new, hash)).get().0
    }

    #[inline]
    fn hash(&self, parent: u32, label: &str) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write_u32(parent);
        hasher.write(label.as_bytes());
        hasher.finish() as u32
    }
}
