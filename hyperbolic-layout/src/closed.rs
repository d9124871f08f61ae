//! The branches that are put away, each of which takes the room of a leaf.

use hyperbolic_core::{NodeId, Tree, sorting};

#[derive(Clone, Debug, Default)]
pub(crate) struct Closed {
    /// In their order.
    pub(crate) nodes: Vec<NodeId>,
    /// For each that is under no other: its place in depth-first order, and how many nodes are hidden
    /// up to its end.
    hidden: Vec<(usize, usize)>,
}

impl Closed {
    pub(crate) fn new(tree: &Tree, nodes: Vec<NodeId>) -> Self {
        let mut depth_first = nodes.clone();
        sorting::by_key(&mut depth_first, |&node| tree.preorder(node));
        let (mut hidden, mut total, mut end) = (Vec::new(), 0, 0);
        for node in depth_first {
            if tree.preorder(node) >= end {
                total += tree.size(node) - 1;
                end = tree.preorder(node) + tree.size(node);
                hidden.push((tree.preorder(node), total));
            }
        }
        Self { nodes, hidden }
    }

    /// By node index, where a closed branch counts as one.
    pub(crate) fn leaf_counts(&self, tree: &Tree) -> Vec<f64> {
        let mut counts = vec![1.0; tree.node_count()];
        let is_open =
            |node: &NodeId| tree.size(*node) > 1 && self.nodes.binary_search(node).is_err();
        for node in tree.nodes().rev().filter(is_open) {
            counts[node.index()] = counts[tree.children(node).indices()].iter().sum();
        }
        counts
    }

    /// How many nodes of a subtree are not put away within it.
    #[inline]
    pub(crate) fn size(&self, tree: &Tree, node: NodeId) -> usize {
        let size = tree.size(node);
        if self.hidden.is_empty() {
            return size;
        }
        let before = |order: usize| {
            let passed = &self.hidden[..self.hidden.partition_point(|it| it.0 < order)];
            passed.last().map_or(0, |it| it.1)
        };
        size + before(tree.preorder(node)) - before(tree.preorder(node) + size)
    }
}
