//! Nodes by the hashes of their names.

use foldhash::HashMap;

use crate::NodeId;
use crate::tree::NONE;

/// The nodes of one hash form a list, so that no number of namesakes slows the table down.
#[derive(Debug, Default)]
pub(super) struct NameTable {
    firsts: HashMap<u64, u32>,
    /// Each node, and the place of the next one with its hash.
    entries: Vec<(NodeId, u32)>,
}

impl NameTable {
    /// `named` gives hashes with their nodes, from the last node to the first.
    pub(super) fn new(named: impl Iterator<Item = (u64, NodeId)>) -> Self {
        let mut table = Self::default();
        for (hash, node) in named {
            let next = table.firsts.insert(hash, table.entries.len() as u32);
            table.entries.push((node, next.unwrap_or(NONE)));
        }
        table
    }

    /// The first node of each hash that has one. Each step is taken for all hashes before the next.
    pub(super) fn firsts(&self, hashes: &[u64]) -> Vec<NodeId> {
        let places: Vec<&u32> = hashes.iter().filter_map(|hash| self.firsts.get(hash)).collect();
        places.into_iter().map(|&place| self.entries[place as usize].0).collect()
    }

    /// In their order.
    pub(super) fn get(&self, hash: u64) -> impl Iterator<Item = NodeId> + Clone + use<'_> {
        let entry = |place: u32| self.entries.get(place as usize);
        let first = self.firsts.get(&hash).and_then(|&place| entry(place));
        std::iter::successors(first, move |&&(_, next)| entry(next)).map(|&(node, _)| node)
    }
}
