//! Grows a spanning forest outward from its roots, which cannot form a cycle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Adjacency;
use super::roots::Roots;
use crate::edge::Neighbour;
use crate::tree::NONE;

/// Which nodes come back to themselves by following `next`.
fn on_cycles(count: usize, next: impl Fn(usize) -> Option<usize>) -> Vec<bool> {
    let (mut reached_from, mut on_cycle) = (vec![NONE; count], vec![false; count]);
    for start in 0..count {
        let mut here = Some(start);
        while let Some(node) = here.filter(|&node| reached_from[node] == NONE) {
            (reached_from[node], here) = (start as u32, next(node));
        }
        while let Some(node) =
            here.filter(|&node| reached_from[node] == start as u32 && !on_cycle[node])
        {
            (on_cycle[node], here) = (true, next(node));
        }
    }
    on_cycle
}

/// Each node's parent, and the edge that joins them.
pub(super) struct Forest {
    pub(super) parents: Vec<u32>,
    pub(super) edges: Vec<u32>,
    reached: Vec<bool>,
}

impl Forest {
    pub(super) fn plant(count: usize, roots: &Roots) -> Self {
        let mut forest = Self {
            parents: vec![NONE; count],
            edges: vec![NONE; count],
            reached: vec![false; count],
        };
        for root in roots.nodes.iter().map(|&root| root as usize) {
            forest.reached[root] = true;
            forest.parents[root] =
                roots.top.filter(|&top| top != root).map_or(NONE, |top| top as u32);
        }
        forest
    }

    /// Hangs `child` from `parent`, unless it hangs somewhere already.
    pub(super) fn attach(&mut self, parent: u32, child: Neighbour) -> bool {
        let new = !std::mem::replace(&mut self.reached[child.node as usize], true);
        if new {
            self.parents[child.node as usize] = parent;
            self.edges[child.node as usize] = child.edge;
        }
        new
    }

    pub(super) fn breadth_first(graph: &Adjacency, roots: &Roots) -> Self {
        let mut forest = Self::plant(graph.node_count(), roots);
        let mut queue = roots.nodes.clone();
        // A second cursor follows edges backward: in step if they have no direction, else last.
        let (mut forward, mut backward) = (0, 0);
        while backward < queue.len() && queue.len() < graph.node_count() {
            let ahead = forward < queue.len() && (!graph.undirected || forward == backward);
            let cursor = if ahead { &mut forward } else { &mut backward };
            graph.fetch(&queue, *cursor, !ahead);
            let node = queue[*cursor];
            *cursor += 1;
            let neighbours =
                if ahead { graph.outgoing(node as usize) } else { graph.incoming(node as usize) };
            queue.extend(
                neighbours
                    .iter()
                    .filter(|&&child| forest.attach(node, child))
                    .map(|child| child.node),
            );
        }
        forest
    }

    /// Prim's algorithm, where a node's best incoming edge goes before all others. When none is
    /// left, a cycle of best edges is broken into before any other node gives its best up.
    /// `rank` takes an edge, a parent and a child.
    pub(super) fn ranked(
        graph: &Adjacency,
        roots: &Roots,
        rank: impl Fn(usize, usize, usize) -> f64,
    ) -> Self {
        let key = |edge: u32, parent: usize, child: usize| {
            let bits = rank(edge as usize, parent, child).max(f64::MIN).to_bits() as i64;
            // Orders as `f64::total_cmp` does.
            bits ^ (((bits >> 63) as u64) >> 1) as i64
        };
        let best: Vec<Option<(i64, u32)>> = (0..graph.node_count())
            .map(|node| {
                graph
                    .incoming(node)
                    .iter()
                    .map(|from| (key(from.edge, from.node as usize, node), from.node))
                    .max()
            })
            .collect();
        let on_cycle = on_cycles(best.len(), |node| best[node].map(|(_, parent)| parent as usize));
        let mut forest = Self::plant(graph.node_count(), roots);
        let (mut frontier, mut fresh, mut age) = (BinaryHeap::new(), roots.nodes.clone(), 0_u64);
        loop {
            for node in fresh.drain(..) {
                for (neighbours, forward) in
                    [(graph.outgoing(node as usize), true), (graph.incoming(node as usize), false)]
                {
                    for child in
                        neighbours.iter().filter(|child| !forest.reached[child.node as usize])
                    {
                        let key = key(child.edge, node as usize, child.node as usize);
                        let class = match (graph.undirected, forward) {
                            (false, true)
                                if best[child.node as usize].is_some_and(|best| best.0 == key) =>
                            {
                                3
                            }
                            (false, true) => 1 + u8::from(on_cycle[child.node as usize]),
                            _ => 0,
                        };
                        age += 1;
                        frontier.push((class, key, Reverse(age), node, child.node, child.edge));
                    }
                }
            }
            let Some((.., parent, node, edge)) = frontier.pop() else { return forest };
            if forest.attach(parent, Neighbour { node, edge }) {
                fresh.push(node);
            }
        }
    }
}
