//! A graph whose file declares each node once, before or after the edges that name it.

use hyperbolic_core::Graph;

use crate::build::ReadContext;
use crate::error::{Parsed, at, quote};

#[derive(Default)]
pub(super) struct Declared {
    graph: Graph,
    /// By row; one past its end is not declared.
    is_declared: Vec<bool>,
    /// Each node that was referred to before it was declared, and the offset of that reference.
    first_named: Vec<(usize, usize)>,
}

impl Declared {
    /// To describe the nodes, or to say whether edges have a direction.
    pub(super) fn graph(&mut self) -> &mut Graph {
        &mut self.graph
    }

    pub(super) fn declare(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        id: &str,
    ) -> Parsed<usize> {
        let graph = &mut self.graph;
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
        let graph = &mut self.graph;
        let known = graph.records().len();
        let row = cx.node(graph, offset, id)?;
        if row == known {
            self.first_named.push((row, offset));
        }
        Ok(row)
    }

    pub(super) fn add_edge(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        [from, to]: [&str; 2],
        weight: Option<&str>,
    ) -> Parsed<()> {
        let ends = [self.name(cx, offset, from)?, self.name(cx, offset, to)?];
        cx.join(&mut self.graph, offset, ends, weight)
    }

    /// Puts a node into a group, which is its parent whatever the other edges are.
    pub(super) fn nest(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        [group, member]: [usize; 2],
    ) -> Parsed<()> {
        let graph = &mut self.graph;
        graph.declare_tree_edge(graph.edges().len());
        // A group holds its members, and not they it.
        graph.set_directed(true);
        cx.join(graph, offset, [group, member], None)
    }

    pub(super) fn finish(self) -> Parsed<Graph> {
        let (graph, mut named) = (self.graph, self.first_named.into_iter());
        match named.find(|&(row, _)| self.is_declared.get(row) != Some(&true)) {
            Some((row, offset)) => {
                let id = quote(graph.records().id(row).unwrap_or(""));
                at(offset, format!("this edge names {id}, which is not among the nodes"))
            }
            None => Ok(graph),
        }
    }
}
