//! An id for each node that is written.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hyperbolic_core::{NodeId, Tree, threads};

/// Each node's own id, or a number where it has none or an earlier node has the same.
pub(super) struct Ids<'a> {
    tree: &'a Tree,
    /// The rows whose own ids are not used, in order.
    replaced: Vec<usize>,
    /// Numbers go on from here, depth first, and so are no node's own id.
    first_number: u64,
}

impl<'a> Ids<'a> {
    /// `fits` says which ids the format can hold.
    pub(super) fn new(tree: &'a Tree, fits: fn(&str) -> bool) -> Self {
        let (records, hasher) = (tree.records(), RandomState::default());
        let own = || (0..records.len()).filter_map(|row| Some((row, records.id(row)?)));
        let (mut replaced, mut greatest) = (Vec::new(), 0);
        // Sorting by hashes keeps to the cache, where a table of a million ids would not.
        let sorted_hashes = || {
            let mut hashes: Vec<u64> = own().map(|(_, id)| hasher.hash_one(id)).collect();
            hashes.sort_unstable();
            hashes
        };
        let hashes = threads::alongside(sorted_hashes, || {
            for (row, id) in own() {
                replaced.extend((!fits(id)).then_some(row));
                greatest = greatest.max(id.parse::<i64>().map_or(0, i64::unsigned_abs));
            }
        });
        if hashes.windows(2).any(|pair| pair[0] == pair[1]) {
            let mut taken = foldhash::HashSet::default();
            replaced =
                own().filter(|&(_, id)| !(fits(id) && taken.insert(id))).map(|it| it.0).collect();
        }
        let above = u64::from(tree.made_up_root() == Some(NodeId::ROOT));
        Self { tree, replaced, first_number: greatest + 1 - above }
    }

    #[inline]
    pub(super) fn of<'b>(&'b self, node: NodeId, digits: &'b mut itoa::Buffer) -> &'b str {
        let row = self.tree.row(node).filter(|row| self.replaced.binary_search(row).is_err());
        let own = row.and_then(|row| self.tree.records().id(row));
        own.unwrap_or_else(|| digits.format(self.first_number + self.tree.preorder(node) as u64))
    }

    /// Brings the ids of some nodes into the cache. No branch depends on them, so the misses overlap.
    pub(super) fn prefetch(&self, nodes: impl Iterator<Item = NodeId>) {
        let rows: Vec<usize> = nodes.filter_map(|node| self.tree.row(node)).collect();
        self.tree.records().prefetch(&rows, false);
    }

    pub(super) fn warning(&self) -> Option<String> {
        let count = self.replaced.len();
        (count > 0).then(|| {
            format!(
                "{count} of the ids are repeated or cannot be written, and numbers take their place"
            )
        })
    }
}
