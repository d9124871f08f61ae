use hyperbolic_core::disk::Isometry;
use hyperbolic_core::layout::{Motion, Selection};
use hyperbolic_core::{NodeId, NodeRange, Tree};

use crate::WedgeLayout;
use crate::plan::Plan;
use crate::rule::{ChosenRule, Slot};

/// A whole layout as a [`Plan`].
#[derive(Clone, Debug)]
pub(crate) struct Whole {
    layout: WedgeLayout,
    /// The bearings along the last path asked for, by depth. They can only be found downward.
    bearings: Vec<(NodeId, Isometry)>,
}

impl Whole {
    pub(crate) fn new(layout: WedgeLayout) -> Self {
        Self { layout, bearings: vec![(NodeId::ROOT, Isometry::IDENTITY)] }
    }
}

impl Plan for Whole {
    type Nodes = Tree;

    #[inline]
    fn nodes(&self) -> &Tree {
        self.layout.tree()
    }

    #[inline]
    fn rule(&self) -> &ChosenRule {
        &self.layout.rule
    }

    #[inline]
    fn slot(&self, node: NodeId) -> Slot {
        self.layout.slots[node.index()]
    }

    #[inline]
    fn size(&self, node: NodeId) -> usize {
        let tree = self.layout.tree();
        self.layout.closed.as_ref().map_or_else(|| tree.size(node), |it| it.size(tree, node))
    }

    fn own_part(&self, node: NodeId) -> f64 {
        self.layout.own_parts.as_ref().map_or(0.0, |parts| parts[node.index()].into())
    }

    fn close(&mut self, selection: &Selection) -> bool {
        self.layout.closing(selection).map(|layout| *self = Self::new(layout)).is_some()
    }

    fn population(&self, mut siblings: NodeRange) -> usize {
        let tree = self.layout.tree();
        siblings.next().map_or(0, |first| {
            let last = siblings.next_back().unwrap_or(first);
            tree.preorder(last) + tree.size(last) - tree.preorder(first)
        })
    }

    fn bearing(&mut self, node: NodeId) -> Isometry {
        let tree = self.layout.tree();
        let known =
            |node: NodeId| self.bearings.get(tree.depth(node)).is_some_and(|entry| entry.0 == node);
        let missing: Vec<NodeId> = std::iter::successors(Some(node), |&node| tree.parent(node))
            .take_while(|&node| !known(node))
            .collect();
        for node in missing.into_iter().rev() {
            self.bearings.truncate(tree.depth(node));
            let growth = self.layout.rule.growth(node, self.layout.slots[node.index()].growth);
            let step = Isometry::step(self.layout.wedge(node).direction, growth);
            self.bearings.push((node, (self.bearings[tree.depth(node) - 1].1 * step).capped()));
        }
        self.bearings[tree.depth(node)].1
    }
}
