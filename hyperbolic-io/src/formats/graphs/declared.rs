//! A graph whose file declares each node once, before or after the edges that name it.

use hyperbolic_core::Graph;

use crate::error::{Parsed, at, quote};
use crate::job::Job;

#[derive(Default)]
pub(super) struct Declared {
    pub(super) graph: Graph,
    /// For each row, where it was first named, until a node declares it.
    undeclared: Vec<Option<usize>>,
}

impl Declared {
    pub(super) fn declare(&mut self, job: &mut Job<'_>, offset: usize, id: &str) -> Parsed<usize> {
        let row = job.node(&mut self.graph, offset, id)?;
        if self.undeclared.get_mut(row).is_some_and(|named| named.take().is_none()) {
            return at(offset, format!("the id {} belongs to an earlier node too", quote(id)));
        }
        self.undeclared.resize(self.graph.records().len(), None);
        Ok(row)
    }

    /// The row of a node that is referred to.
    pub(super) fn name(&mut self, job: &mut Job<'_>, offset: usize, id: &str) -> Parsed<usize> {
        let row = job.node(&mut self.graph, offset, id)?;
        self.undeclared.resize(self.graph.records().len(), Some(offset));
        Ok(row)
    }

    /// Puts a node into a group, which is its parent whatever the other edges are.
    pub(super) fn nest(
        &mut self,
        job: &mut Job<'_>,
        offset: usize,
        [group, member]: [usize; 2],
    ) -> Parsed<()> {
        self.graph.declare_tree_edge(self.graph.edges().len());
        // A group holds its members, and not they it.
        self.graph.set_directed(true);
        job.join(&mut self.graph, offset, [group, member], None)
    }

    pub(super) fn finish(self) -> Parsed<Graph> {
        let mut undeclared = self.undeclared.iter().enumerate();
        match undeclared.find_map(|(row, named)| Some((row, (*named)?))) {
            Some((row, offset)) => {
                let id = quote(self.graph.records().id(row).unwrap_or(""));
                at(offset, format!("this edge names {id}, which is not among the nodes"))
            }
            None => Ok(self.graph),
        }
    }
}
