//! Which node each row of a data frame is about. Of a file that is not kept.

use hyperbolic_core::Edge;

use crate::build::ReadContext;
use crate::series::row_count;

pub(super) struct Items {
    /// By row, and empty for a file.
    nodes: Vec<Option<usize>>,
    /// The row of each edge, whose ends are known only later.
    edges: Vec<usize>,
}

impl Items {
    pub(super) fn new(cx: &ReadContext<'_>) -> Self {
        Self { nodes: vec![None; cx.frame.map_or(0, row_count)], edges: Vec::new() }
    }

    #[inline]
    pub(super) fn set(&mut self, row: usize, node: usize) {
        if let Some(item) = self.nodes.get_mut(row) {
            *item = Some(node);
        }
    }

    #[inline]
    pub(super) fn add_edge(&mut self, row: usize) {
        self.edges.extend((row < self.nodes.len()).then_some(row));
    }

    /// The row of an edge is about the node that it leads to.
    pub(super) fn finish(mut self, cx: &mut ReadContext<'_>, edges: &[Edge]) {
        for (&row, edge) in self.edges.iter().zip(edges) {
            self.nodes[row] = Some(if cx.options.reverse { edge.from() } else { edge.to() });
        }
        cx.items = cx.frame.map(|_| self.nodes);
    }
}
