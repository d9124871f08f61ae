//! The rows of a dump's files, and the ids by which they refer to each other.

use foldhash::HashMap;

use crate::error::{Parsed, at};

/// Ids below this index a list, which misses the cache far less than a table does. NCBI's own are
/// below four million; dumps that are made from other taxonomies may have hashes.
const LISTED_IDS: u64 = 1 << 24;

/// The row of each taxon's id.
#[derive(Default)]
pub(super) struct Index {
    /// One more than the row, or 0.
    listed: Vec<u32>,
    others: HashMap<u64, u32>,
}

impl Index {
    /// Says whether the id is new.
    pub(super) fn insert(&mut self, id: u64, row: usize) -> bool {
        let slot = if id < LISTED_IDS {
            self.listed.resize(self.listed.len().max(id as usize + 1), 0);
            &mut self.listed[id as usize]
        } else {
            self.others.entry(id).or_insert(0)
        };
        std::mem::replace(slot, row as u32 + 1) == 0
    }

    #[inline]
    pub(super) fn row(&self, id: u64) -> Option<usize> {
        let slot =
            if id < LISTED_IDS { self.listed.get(id as usize) } else { self.others.get(&id) };
        slot?.checked_sub(1).map(|row| row as usize)
    }
}

/// The first fields of a row. Each ends with a tab and a bar, and a tab parts it from the next.
#[inline]
pub(super) fn fields<const N: usize>(offset: usize, line: &str) -> Parsed<[&str; N]> {
    let (mut found, mut rest) = ([""; N], line);
    for (place, field) in found.iter_mut().enumerate() {
        let end = rest.as_bytes().windows(2).position(|pair| pair == b"\t|");
        if end.is_none() && (place + 1 < N || rest.is_empty()) {
            let cause = format!("this row has fewer than {N} fields; the file may be cut off");
            return at(offset, cause);
        }
        *field = end.map_or(rest, |end| &rest[..end]).trim();
        rest = end.map_or("", |end| &rest[end + 2..]);
        rest = rest.strip_prefix('\t').unwrap_or(rest);
    }
    Ok(found)
}

/// Checks that the last row ends as the first does.
pub(super) fn check_end(text: &str) -> Parsed<()> {
    let text = text.trim();
    let first = text.lines().next().unwrap_or("").trim_end();
    let last = text.rsplit('\n').next().unwrap_or("");
    let bars = |line: &str| line.matches("\t|").count();
    if first.ends_with('|') && (!last.ends_with('|') || bars(last) < bars(first).min(3)) {
        return at(text.len(), "the last row has no end; the file may be cut off");
    }
    Ok(())
}
