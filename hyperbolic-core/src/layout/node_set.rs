use foldhash::HashMap;

use crate::NodeId;

const RUN: u32 = u64::BITS;

/// Nodes as bits, in runs of neighbouring numbers. It is small and quick for a few or for millions.
#[derive(Clone, Debug, Default)]
pub(super) struct NodeSet {
    runs: HashMap<u32, u64>,
    len: usize,
}

impl NodeSet {
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn contains(&self, NodeId(node): NodeId) -> bool {
        self.runs.get(&(node / RUN)).is_some_and(|bits| bits >> (node % RUN) & 1 == 1)
    }

    /// Says whether the node is new.
    #[inline]
    pub(super) fn insert(&mut self, NodeId(node): NodeId) -> bool {
        let (bits, bit) = (self.runs.entry(node / RUN).or_default(), 1 << (node % RUN));
        let is_new = *bits & bit == 0;
        *bits |= bit;
        self.len += usize::from(is_new);
        is_new
    }

    /// In no fixed order.
    pub(super) fn iter(&self) -> impl Iterator<Item = NodeId> {
        self.runs.iter().flat_map(|(run, bits)| {
            (0..RUN)
                .filter(move |place| bits >> place & 1 == 1)
                .map(move |it| NodeId(run * RUN + it))
        })
    }
}
