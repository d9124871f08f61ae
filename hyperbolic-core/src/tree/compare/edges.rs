//! The edges of two graphs. Which of them are in a spanning tree is no difference.

use super::change::Change;
use super::pairs::{Pair, Pairs};
use super::side::{NEW, OLD, Side, both};
use super::values::Difference;
use crate::{NodeId, Subject};

/// How many of the targets that a node has gained or lost are named.
const NAMED: usize = 20;

/// The edges between nodes that both trees have, as new nodes and sorted. Two plain trees have none.
pub(super) struct Edges<'a> {
    sides: &'a [Side<'a>; 2],
    pairs: &'a Pairs,
    all: [Vec<[NodeId; 2]>; 2],
}

impl<'a> Edges<'a> {
    pub(super) fn new(sides: &'a [Side<'a>; 2], pairs: &'a Pairs) -> Self {
        let is_graph = |side: &Side<'_>| side.tree.has_graph() && side.subject() != Subject::Files;
        let are_graphs = sides.iter().any(|it| is_graph(it) || it.subject() == Subject::Packages);
        let is_directed = sides.iter().all(|side| side.tree.is_directed());
        let of_side = |side: usize| {
            let new =
                |node| pairs.partner(side, node).map(|it| if side == OLD { it } else { node });
            let edges =
                sides[side].tree.edges().filter_map(|(from, to, _)| Some([new(from)?, new(to)?]));
            let mut edges: Vec<[NodeId; 2]> = edges
                .flat_map(|[a, b]| [[a, b], if is_directed { [a, b] } else { [b, a] }])
                .collect();
            edges.sort_unstable();
            edges.dedup();
            edges
        };
        Self { sides, pairs, all: if are_graphs { both(of_side) } else { Default::default() } }
    }

    /// Whether a node has left its parent for another, and neither edge is in both graphs. Packages
    /// have no one parent.
    pub(super) fn is_move(&self, pair: Pair) -> bool {
        let [old, new] = [OLD, NEW].map(|side| self.sides[side].parent(pair[side]));
        let old_as_new = old.and_then(|parent| self.pairs.partner(OLD, parent));
        let is_in = |side: usize, parent: Option<NodeId>| {
            parent.is_some_and(|it| {
                self.has(side, [it, pair[NEW]]) || self.has(side, [pair[NEW], it])
            })
        };
        (old_as_new != new || old.is_some() != new.is_some())
            && !(is_in(NEW, old_as_new)
                || is_in(OLD, new)
                || self.sides[NEW].subject() == Subject::Packages)
    }

    fn has(&self, side: usize, edge: [NodeId; 2]) -> bool {
        self.all[side].binary_search(&edge).is_ok()
    }

    /// The targets that a new node has in only one graph, but for those that a move accounts for.
    fn only_in(&self, side: usize, from: NodeId) -> impl Iterator<Item = NodeId> {
        let edges = &self.all[side][self.all[side].partition_point(|edge| edge[0] < from)..];
        let is_of_move = move |&[a, b]: &[NodeId; 2]| {
            [[a, b], [b, a]].into_iter().any(|[parent, child]| {
                let olds = self.pairs.partner(NEW, parent).zip(self.pairs.partner(NEW, child));
                olds.is_some_and(|(old_parent, old_child)| {
                    let [parent, node] =
                        if side == OLD { [old_parent, old_child] } else { [parent, child] };
                    self.sides[side].parent(node) == Some(parent)
                        && self.is_move([old_child, child])
                })
            })
        };
        let own = edges.iter().take_while(move |edge| edge[0] == from);
        own.filter(move |&edge| !self.has(1 - side, *edge) && !is_of_move(edge)).map(|edge| edge[1])
    }

    pub(super) fn differ(&self, node: NodeId) -> bool {
        [OLD, NEW].into_iter().any(|side| self.only_in(side, node).next().is_some())
    }

    pub(super) fn difference(&self, node: NodeId) -> Option<Difference<'static>> {
        let names = |side: usize, change: Change| {
            self.only_in(side, node)
                .map(move |it| format!("{}{}", change.sign(), self.sides[NEW].tree.label(it)))
        };
        let mut names: Vec<String> =
            names(NEW, Change::Added).chain(names(OLD, Change::Removed)).take(NAMED + 1).collect();
        names.iter_mut().skip(NAMED).for_each(|more| "…".clone_into(more));
        (!names.is_empty()).then(|| Difference { name: "links", text: names.join(", ") })
    }
}
