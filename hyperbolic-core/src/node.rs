use std::fmt;

/// A node of one [`Hierarchy`](crate::Hierarchy). In a [`Tree`](crate::Tree), ids count up from the root, level by level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    /// The root of a hierarchy.
    pub const ROOT: Self = Self(0);

    /// The node with this index.
    #[inline]
    pub const fn new(index: u32) -> Self {
        Self(index)
    }

    /// The index, for arrays with one entry a node.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Nodes with consecutive ids, such as the children of one node.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NodeRange(pub(crate) std::ops::Range<u32>);

impl NodeRange {
    /// The `len` nodes from `first` on.
    #[inline]
    pub fn new(first: NodeId, len: usize) -> Self {
        Self(first.0..first.0.saturating_add(u32::try_from(len).unwrap_or(u32::MAX)))
    }

    /// Whether there are no nodes.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The node at this place in the range.
    #[inline]
    pub fn get(&self, place: usize) -> Option<NodeId> {
        (place < self.0.len()).then(|| NodeId(self.0.start + place as u32))
    }

    /// The place of `node` in the range.
    #[inline]
    pub fn place_of(&self, node: NodeId) -> Option<usize> {
        self.0.contains(&node.0).then(|| (node.0 - self.0.start) as usize)
    }

    /// How many nodes there are before the first for which `is_before` fails, given that it fails
    /// from there on. Takes logarithmic time.
    pub fn partition_point(&self, mut is_before: impl FnMut(NodeId) -> bool) -> usize {
        let std::ops::Range { start: mut low, end: mut high } = self.0;
        while low < high {
            let middle = low + (high - low) / 2;
            if is_before(NodeId(middle)) { low = middle + 1 } else { high = middle }
        }
        (low - self.0.start) as usize
    }

    /// The indices, for slicing an array with one entry a node.
    #[inline]
    pub fn indices(&self) -> std::ops::Range<usize> {
        self.0.start as usize..self.0.end as usize
    }
}

impl Iterator for NodeRange {
    type Item = NodeId;

    #[inline]
    fn next(&mut self) -> Option<NodeId> {
        self.0.next().map(NodeId)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<NodeId> {
        self.0.nth(n).map(NodeId)
    }
}

impl DoubleEndedIterator for NodeRange {
    #[inline]
    fn next_back(&mut self) -> Option<NodeId> {
        self.0.next_back().map(NodeId)
    }
}

impl ExactSizeIterator for NodeRange {}
