//! Cuts that follow the edges of a graph, and not only those of its tree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Plan;
use super::plan::{GONE, edges_of};
use crate::edge::Adjacency;
use crate::tree::NONE;
use crate::{Edge, NodeId};

impl Plan<'_> {
    pub(super) fn keep_reached_from(&mut self, sources: &[NodeId]) {
        if !sources.iter().any(|source| self.is_made_up(source.0)) {
            let edges = self.take_edges();
            self.span(sources.iter().map(|source| source.0), edges);
        }
    }

    /// A way neither comes back to its root, nor goes on past its end. Where edges have no
    /// direction, only the shortest ways count.
    pub(super) fn keep_ways_to(&mut self, targets: &[NodeId]) {
        let is_top = |&node: &u32| {
            !self.is_made_up(node) && self.parent(node).is_none_or(|it| self.is_made_up(it))
        };
        let roots: Vec<u32> = self.left().filter(is_top).collect();
        let mut edges = self.take_edges();
        if !self.tree.is_directed() {
            edges = self.outward(&roots, edges);
        }
        edges.retain(|edge| {
            edge.from != edge.to && roots != [edge.to] && targets != [NodeId(edge.from)]
        });

        let backward: Vec<Edge> =
            edges.iter().map(|&it| Edge { from: it.to, to: it.from, ..it }).collect();
        let mut queue =
            targets.iter().map(|target| target.0).filter(|&it| self.is_left(it)).collect();
        let mut leads_there = vec![false; self.parents.len()];
        Adjacency::new(leads_there.len(), &backward, false).flood(
            &mut queue,
            &mut leads_there,
            false,
        );
        edges.retain(|edge| leads_there[edge.to()]);
        self.span(roots.into_iter().filter(|&root| leads_there[root as usize]), edges);
    }

    /// Those between the nodes that are left.
    fn take_edges(&mut self) -> Vec<Edge> {
        let mut edges = self.edges.take().unwrap_or_else(|| edges_of(self.tree));
        edges.retain(|edge| self.is_left(edge.from) && self.is_left(edge.to));
        edges
    }

    /// The edges that lead one step further from the roots, turned that way.
    fn outward(&self, roots: &[u32], edges: Vec<Edge>) -> Vec<Edge> {
        let graph = Adjacency::new(self.parents.len(), &edges, true);
        let mut steps = vec![NONE; self.parents.len()];
        roots.iter().for_each(|&root| steps[root as usize] = 0);
        let mut queue =
            std::collections::VecDeque::from_iter(roots.iter().map(|&root| root as usize));
        while let Some(node) = queue.pop_front() {
            for next in
                graph.outgoing(node).iter().chain(graph.incoming(node)).map(|it| it.node as usize)
            {
                if steps[next] == NONE {
                    steps[next] = steps[node] + 1;
                    queue.push_back(next);
                }
            }
        }
        let turned = |it: Edge| {
            if steps[it.from()] < steps[it.to()] {
                it
            } else {
                Edge { from: it.to, to: it.from, ..it }
            }
        };
        edges.into_iter().filter(|it| steps[it.from()] != steps[it.to()]).map(turned).collect()
    }

    /// Keeps what some edges lead to from the sources. A node hangs from its old parent where it can,
    /// and else from a link, those nearest the old root first.
    fn span(&mut self, sources: impl DoubleEndedIterator<Item = u32>, edges: Vec<Edge>) {
        let graph = Adjacency::new(self.parents.len(), &edges, false);
        let old = std::mem::replace(&mut self.parents, vec![GONE; self.tree.node_count()]);
        let mut is_link = vec![true; edges.len()];
        // Each holds nodes with the parents and the edges that lead to them.
        let mut children: Vec<[u32; 3]> =
            sources.rev().map(|source| [source, NONE, NONE]).collect();
        let mut linked = BinaryHeap::new();
        self.order.clear();
        while let Some([node, parent, edge]) =
            children.pop().or_else(|| linked.pop().map(|Reverse(it)| it))
        {
            if self.is_left(node) {
                continue;
            }
            self.parents[node as usize] = parent;
            self.order.push(node);
            is_link.get_mut(edge as usize).into_iter().for_each(|is_link| *is_link = false);
            for next in graph.outgoing(node as usize).iter().rev() {
                let step = [next.node, node, next.edge];
                if old[next.node as usize] == node {
                    children.push(step);
                } else {
                    linked.push(Reverse(step));
                }
            }
        }
        let links = edges.iter().zip(is_link).filter(|it| it.1);
        self.links = links.map(|(edge, _)| (edge.from, edge.to)).collect();
        self.edges = Some(edges);
    }
}
