//! Texts that stand around the rim.

use hyperbolic_core::{Column, NodeId, Tree, sorting};

use super::scale::stretch;

/// So many of the longest are measured, to find the room that all need.
const MEASURED: usize = 6;

#[derive(Debug)]
pub(crate) struct Texts {
    pub(crate) attribute: String,
    /// The nodes that have one, in depth-first order.
    nodes: Vec<NodeId>,
    pub(crate) longest: Vec<String>,
}

impl Texts {
    /// Takes a pass over the tree.
    pub(super) fn new(tree: &Tree, column: Column<'_>) -> Self {
        let mut nodes: Vec<NodeId> = tree.nodes().filter(|&it| column.text(it).is_some()).collect();
        sorting::by_cached_key(&mut nodes, |&node| column.text(node).map(str::len));
        let longest = nodes.iter().rev().take(MEASURED).filter_map(|&node| column.text(node));
        let longest = longest.map(str::to_owned).collect();
        sorting::by_key(&mut nodes, |&node| tree.preorder(node));
        Self { attribute: column.name().to_owned(), nodes, longest }
    }

    /// The first node that has one, from one subtree to another.
    pub(crate) fn first(&self, tree: &Tree, ends: [NodeId; 2]) -> Option<NodeId> {
        let places = stretch(tree, ends);
        let first =
            self.nodes.get(self.nodes.partition_point(|&it| tree.preorder(it) < places.start));
        first.copied().filter(|&node| tree.preorder(node) < places.end)
    }
}
