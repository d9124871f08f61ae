//! A graph whose file declares each node once, before or after the edges that name it.

use hyperbolic_core::Graph;

use crate::build::ReadContext;
use crate::build::edges::EdgeQueue;
use crate::error::{Parsed, at, quote};

pub(super) struct Declared {
    pub(super) edges: EdgeQueue,
    /// By row; one past its end is not declared.
    is_declared: Vec<bool>,
}

impl Default for Declared {
    fn default() -> Self {
        let mut edges = EdgeQueue::default();
        edges.first_named = Some(Vec::new());
        Self { edges, is_declared: Vec::new() }
    }
}

impl Declared {
    /// To describe the nodes, or to say whether edges have a direction.
    pub(super) fn graph(&mut self) -> &mut Graph {
        self.edges.so_far()
    }

    pub(super) fn declare(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        id: &str,
    ) -> Parsed<usize> {
        let graph = self.edges.graph(cx)?;
        let row = cx.node(graph, offset, id)?;
        self.is_declared.resize(graph.records().len(), false);
        if std::mem::replace(&mut self.is_declared[row], true) {
            return at(offset, format!("the id {} belongs to an earlier node too", quote(id)));
        }
        Ok(row)
    }

    /// The row of a node that is referred to.
    pub(super) fn name(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        id: &str,
    ) -> Parsed<usize> {
        let graph = self.edges.graph(cx)?;
        let known = graph.records().len();
        let row = cx.node(graph, offset, id)?;
        if row == known {
            self.edges.first_named.get_or_insert_default().push((row, offset));
        }
        Ok(row)
    }

    /// Puts a node into a group, which is its parent whatever the other edges are.
    pub(super) fn nest(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        [group, member]: [usize; 2],
    ) -> Parsed<()> {
        let graph = self.edges.graph(cx)?;
        graph.declare_tree_edge(graph.edges().len());
        // A group holds its members, and not they it.
        graph.set_directed(true);
        cx.join(graph, offset, [group, member], None)
    }

    pub(super) fn finish(mut self, cx: &mut ReadContext<'_>) -> Parsed<Graph> {
        self.edges.graph(cx)?;
        let mut named = self.edges.first_named.take().into_iter().flatten();
        let graph = self.edges.finish(cx)?;
        match named.find(|&(row, _)| self.is_declared.get(row) != Some(&true)) {
            Some((row, offset)) => {
                let id = quote(graph.records().id(row).unwrap_or(""));
                at(offset, format!("this edge names {id}, which is not among the nodes"))
            }
            None => Ok(graph),
        }
    }
}
