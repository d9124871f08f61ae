//! Where the edges of a figure lead.

use std::sync::Arc;

use hyperbolic_core::{NodeId, Tree};
use hyperbolic_layout::{LazyTree, Unrolled};

/// The edges of a graph that was read. Its spanning tree does not say which way they ran.
#[derive(Clone, Debug)]
pub(crate) struct Edges {
    /// From a row to a row.
    pairs: Arc<[[u32; 2]]>,
    pub(crate) is_directed: bool,
}

impl Edges {
    #[cfg(feature = "read")]
    pub(crate) fn of(graph: &hyperbolic_core::Graph) -> Self {
        let pairs = graph.edges().iter().map(|edge| [edge.from(), edge.to()].map(|it| it as u32));
        Self { pairs: pairs.collect(), is_directed: graph.is_directed() }
    }

    /// The nodes that each one leads to, each once, by its index. Without `edges`, they are its children
    /// and the targets of its links.
    pub(crate) fn onward(tree: &Tree, edges: Option<&Self>) -> Vec<Vec<NodeId>> {
        let mut onward = match edges {
            Some(edges) => along(tree, edges),
            None => {
                let mut unrolled = Unrolled::new(tree);
                tree.nodes().flat_map(|node| unrolled.children(&node)).collect()
            }
        };
        let mut last_reached_from = vec![None; tree.node_count()];
        for (node, targets) in tree.nodes().zip(&mut onward) {
            targets.retain(|target| last_reached_from[target.index()].replace(node) != Some(node));
        }
        onward
    }
}

fn along(tree: &Tree, edges: &Edges) -> Vec<Vec<NodeId>> {
    let mut by_row = vec![NodeId::ROOT; tree.records().len()];
    for (node, row) in tree.nodes().filter_map(|node| Some((node, tree.row(node)?))) {
        by_row[row] = tree.main_of(node).unwrap_or(node);
    }
    let mut onward = vec![Vec::new(); tree.node_count()];
    if let Some(root) = tree.made_up_root() {
        onward[root.index()].extend(tree.children(root));
    }
    for [from, to] in edges.pairs.iter().map(|pair| pair.map(|row| by_row[row as usize])) {
        onward[from.index()].push(to);
        onward[to.index()].extend((!edges.is_directed).then_some(from));
    }
    onward
}
