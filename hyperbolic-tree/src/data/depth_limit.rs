//! A tree cut off at some depth.
//!
//! Nodes are numbered level by level, so those that are left keep their numbers. They are laid out
//! by themselves.

use hyperbolic_core::{NodeId, Pruning, Tree};

use crate::nodes::Nodes;

#[derive(Clone, Copy)]
pub(crate) struct DepthLimit<'a> {
    tree: &'a Tree,
    depth: usize,
}

impl<'a> DepthLimit<'a> {
    /// `None` if nothing lies below `depth`.
    pub(crate) fn new(tree: &'a Tree, depth: Option<usize>) -> Option<Self> {
        depth.filter(|&depth| depth < tree.height()).map(|depth| Self { tree, depth })
    }

    fn keeps(self, node: NodeId) -> bool {
        node.index() < self.tree.node_count() && self.tree.depth(node) <= self.depth
    }

    /// A node of the tree, or the ancestor under which it is put away.
    pub(crate) fn shown_for(self, node: NodeId) -> NodeId {
        let mut above = std::iter::successors(Some(node), |&node| self.tree.parent(node));
        above.find(|&node| self.keeps(node)).unwrap_or(NodeId::ROOT)
    }

    /// What is left, with its labels and ids. A link that led below leads to the last node on the way.
    pub(crate) fn top(self) -> Tree {
        self.tree
            .pruned(&Pruning { max_depth: Some(self.depth), ..Pruning::default() })
            .tree()
            .clone()
    }

    /// Those of some nodes that are left. A focus that is not gives way to its ancestor.
    pub(crate) fn nodes(self, mut nodes: Nodes<NodeId>) -> Nodes<NodeId> {
        nodes.collapsed.retain(|&node| self.keeps(node));
        nodes.put_away.retain(|&node| self.keeps(node));
        nodes.pose.take_if(|pose| pose.nodes().any(|&node| !self.keeps(node)));
        nodes.map(|&node| self.shown_for(node))
    }

    /// Whether a node's children are cut off.
    pub(crate) fn closes(self, node: NodeId) -> bool {
        self.tree.depth(node) == self.depth && self.tree.size(node) > 1
    }
}
