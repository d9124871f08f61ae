use std::sync::Arc;

/// A table has an entry for every this many nodes of the tree, so that it always pays for itself.
const NODES_PER_ENTRY: usize = 64;
const MOST_ENTRIES: usize = 1024;

/// The weights of small counts, worked out once, since most subtrees are small.
#[derive(Clone, Debug)]
pub(super) struct SmallWeights(Arc<[f64]>);

impl SmallWeights {
    pub(super) fn new(nodes: usize, weigh: impl Fn(usize) -> f64) -> Self {
        Self((0..(nodes / NODES_PER_ENTRY).min(MOST_ENTRIES)).map(weigh).collect())
    }

    #[inline]
    pub(super) fn get(&self, count: usize) -> Option<f64> {
        self.0.get(count).copied()
    }
}
