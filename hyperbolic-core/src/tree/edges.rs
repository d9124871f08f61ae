//! The edges of the graph that a tree spans. The tree alone does not say which way they ran.

use std::sync::Arc;

use super::Tree;
use crate::{Edge, NodeId};

#[derive(Clone, Default)]
pub(crate) struct GivenEdges {
    /// Between rows. `None` if they are just the tree's edges and its links, and weigh 1.
    pub(crate) list: Option<Arc<[Edge]>>,
    pub(crate) undirected: bool,
}

impl Tree {
    /// Every edge of the input, as its source, its target and its weight. Unless the tree
    /// [spans](crate::Graph::span) a graph, those are its own edges and its links. A tree that was
    /// stored or pruned no longer knows its graph.
    ///
    /// ```
    /// # use hyperbolic_core::{Graph, Spanning};
    /// let mut calls = Graph::new();
    /// let (main, log) = (calls.add_id("main"), calls.add_id("log"));
    /// calls.add_edge(main, log, 7.0);
    /// calls.set_root(Some(log));
    /// let tree = calls.span(Spanning::Auto)?;
    /// assert!(tree.edges().eq([(tree.find("main")?, tree.find("log")?, 7.0)]));
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    pub fn edges(&self) -> Box<dyn Iterator<Item = (NodeId, NodeId, f64)> + '_> {
        let Some(list) = &self.0.edges.list else {
            let own = self.nodes().filter_map(|node| {
                let parent =
                    self.parent(node).filter(|&it| it != NodeId::ROOT || self.row(it).is_some());
                Some((parent?, self.main_of(node).unwrap_or(node)))
            });
            return Box::new(
                own.chain(self.links().iter().copied()).map(|(from, to)| (from, to, 1.0)),
            );
        };
        let mut by_row = vec![NodeId::ROOT; self.records().len()];
        for (node, row) in self.nodes().filter_map(|node| Some((node, self.row(node)?))) {
            by_row[row] = self.main_of(node).unwrap_or(node);
        }
        Box::new(list.iter().map(move |edge| (by_row[edge.from()], by_row[edge.to()], edge.weight)))
    }

    /// Whether its [`edges`](Self::edges) may be more than the tree's own, or weigh other than 1.
    pub fn has_graph(&self) -> bool {
        self.0.edges.list.is_some() || !self.links().is_empty() || !self.0.copies.is_empty()
    }

    /// Whether its [`edges`](Self::edges) have a direction.
    pub fn is_directed(&self) -> bool {
        !self.0.edges.undirected
    }

    /// The nodes that the input has as roots: the root, or the children of a made-up one.
    pub fn roots(&self) -> crate::NodeRange {
        match self.row(NodeId::ROOT) {
            Some(_) => crate::NodeRange::new(NodeId::ROOT, 1),
            None => self.children(NodeId::ROOT),
        }
    }

    pub(crate) fn with_edges(mut self, edges: GivenEdges) -> Self {
        Arc::make_mut(&mut self.0).edges = edges;
        self
    }
}
