//! What the nodes of a tree are called.
//!
//! Names and keys are both sorted by their hashes, and then merged. A hash table of a million
//! would wait for memory at every step, and take three times as long for each as a small one.

use std::borrow::Cow;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hyperbolic_core::Records;
use hyperbolic_core::text::loose;

use super::grid::Row;

/// A name as it is compared. pandas writes whole numbers as `12.0` in a column that has gaps.
#[inline]
pub(super) fn spelling(name: &str) -> Cow<'_, str> {
    let whole = name.strip_suffix(".0").filter(|it| it.bytes().all(|byte| byte.is_ascii_digit()));
    loose(whole.unwrap_or(name))
}

struct Name {
    hash: u64,
    record: u32,
    is_id: bool,
    is_label: bool,
}

/// For each record, the row whose key hashes as its id does, and as its label does.
pub(super) struct Candidates {
    pub(super) by_id: Vec<Option<Row>>,
    pub(super) by_label: Vec<Option<Row>>,
}

pub(super) struct Names {
    hasher: RandomState,
    records: usize,
    sorted: Vec<Name>,
}

impl Names {
    pub(super) fn new(records: &Records) -> Self {
        let (hasher, sorted) = (RandomState::default(), Vec::with_capacity(records.len()));
        let mut names = Self { hasher, records: records.len(), sorted };
        for record in 0..records.len() {
            let (id, label) = (records.id(record), records.label(record));
            let both = id.filter(|&id| id != label).into_iter().chain([label]);
            for name in both.filter(|name| !name.is_empty()) {
                let (hash, is_id, is_label) = (names.hash(name), Some(name) == id, name == label);
                names.sorted.push(Name { hash, record: record as u32, is_id, is_label });
            }
        }
        names.sorted.sort_unstable_by_key(|name| name.hash);
        names
    }

    #[inline]
    pub(super) fn hash(&self, name: &str) -> u64 {
        self.hasher.hash_one(spelling(name))
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.sorted.binary_search_by_key(&self.hash(name), |name| name.hash).is_ok()
    }

    /// The records that have a name.
    pub(super) fn records(&self, name: &str) -> impl Iterator<Item = usize> {
        let hash = self.hash(name);
        let from = &self.sorted[self.sorted.partition_point(|name| name.hash < hash)..];
        from.iter().take_while(move |name| name.hash == hash).map(|name| name.record as usize)
    }

    /// `keys` are hashes and their rows, sorted.
    pub(super) fn candidates(self, keys: &[(u64, u32)]) -> Candidates {
        let (mut by_id, mut by_label) = (vec![None; self.records], vec![None; self.records]);
        let mut keys = keys.iter().peekable();
        for Name { hash, record, is_id, is_label } in self.sorted {
            while keys.next_if(|key| key.0 < hash).is_some() {}
            let row = keys.peek().filter(|key| key.0 == hash).map(|key| Row::new(key.1 as usize));
            if is_id {
                by_id[record as usize] = row;
            }
            if is_label {
                by_label[record as usize] = row;
            }
        }
        Candidates { by_id, by_label }
    }
}
