use std::sync::Arc;

use hyperbolic_core::disk::Isometry;
use hyperbolic_core::{NodeId, NodeRange, Tree};

use crate::plan::{Plan, bisector};
use crate::rule::{Slot, WedgeRule};
use crate::{WedgeOptions, WedgeView};

/// A whole tree laid out in the hyperbolic plane (Lamping and Rao 1996).
///
/// Each node is stored relative to its parent, so depth costs no precision. Cloning is cheap.
#[derive(Clone)]
pub struct WedgeLayout {
    tree: Tree,
    slots: Arc<Vec<Slot>>,
    rule: WedgeRule,
    pub(crate) options: WedgeOptions,
}

/// Where a node stands relative to its parent, before any bloom. Angles are in radians.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wedge {
    /// The direction from the parent, measured from the middle of the parent's wedge.
    pub direction: f64,
    /// The hyperbolic distance from the parent.
    pub distance: f64,
    /// Half the part of the parent's wedge that this node and its subtree own.
    pub sub_half_angle: f64,
    /// Half the wedge in which this node's children lie; 0 for a leaf.
    pub half_angle: f64,
}

impl WedgeLayout {
    /// Lays out a tree with the default [`WedgeOptions`].
    pub fn new(tree: &Tree) -> Self {
        WedgeOptions::new().layout(tree)
    }

    pub(crate) fn by_rule(tree: &Tree, options: WedgeOptions) -> Self {
        let rule = WedgeRule::for_tree(tree, &options);
        let weight = |count: usize| {
            if rule.paper {
                WedgeRule::paper_weight(count)
            } else {
                (count as f64).powf(rule.power)
            }
        };
        // Most subtrees are small, so their weights are worked out once.
        let small: Vec<f64> = (0..(tree.node_count() / 64).min(1024)).map(weight).collect();
        let weight = |count: usize| small.get(count).copied().unwrap_or_else(|| weight(count));
        if rule.paper {
            Self::build(tree, options, rule, |node| {
                let mut children = tree.children(node);
                let (count, first) = (children.len(), children.next());
                weight(first.map_or(0, |first| {
                    count + tree.children(children.next_back().unwrap_or(first)).indices().end
                        - tree.children(first).indices().start
                }))
            })
        } else {
            Self::build(tree, options, rule, |node| weight(tree.size(node)))
        }
    }

    pub(crate) fn by_weight(tree: &Tree, options: WedgeOptions, weights: &[f64]) -> Self {
        Self::build(tree, options, WedgeRule::for_tree(tree, &options), |node| {
            weights[node.index()]
        })
    }

    fn build(
        tree: &Tree,
        options: WedgeOptions,
        rule: WedgeRule,
        weight: impl Fn(NodeId) -> f64,
    ) -> Self {
        let mut slots: Vec<Slot> =
            tree.nodes().map(|node| Slot::weighing(weight(node), tree.size(node) == 1)).collect();
        slots[0] = Slot::root(&options);
        for node in tree.nodes() {
            let children = tree.children(node);
            if !children.is_empty() {
                rule.spread(slots[node.index()].half_angle.into(), &mut slots[children.indices()]);
            }
        }
        Self { tree: tree.clone(), slots: Arc::new(slots), rule, options }
    }

    /// The tree that was laid out.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The view with the root at the centre.
    pub fn view(&self) -> WedgeView {
        WedgeView::new(self.clone())
    }

    /// Where a node stands relative to its parent.
    ///
    /// # Panics
    /// If the node is not in the tree.
    pub fn wedge(&self, node: NodeId) -> Wedge {
        let slot = self.slots[node.index()];
        let parent = self.tree.parent(node);
        let first = parent.is_none_or(|parent| self.tree.children(parent).get(0) == Some(node));
        let start = if first { 0.0 } else { self.slots[node.index() - 1].end };
        let around = f64::from(self.slots[parent.unwrap_or(node).index()].half_angle);
        Wedge {
            direction: bisector(start, slot.end, around),
            distance: f64::from(slot.growth).ln(),
            sub_half_angle: (slot.end - start) * around,
            half_angle: slot.half_angle.into(),
        }
    }
}

impl std::fmt::Debug for WedgeLayout {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("WedgeLayout")
            .field("tree", &self.tree)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}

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
        &self.layout.tree
    }

    #[inline]
    fn rule(&self) -> &WedgeRule {
        &self.layout.rule
    }

    #[inline]
    fn slot(&self, node: NodeId) -> Slot {
        self.layout.slots[node.index()]
    }

    fn population(&self, mut siblings: NodeRange) -> usize {
        let tree = &self.layout.tree;
        siblings.next().map_or(0, |first| {
            let last = siblings.next_back().unwrap_or(first);
            tree.preorder(last) + tree.size(last) - tree.preorder(first)
        })
    }

    fn bearing(&mut self, node: NodeId) -> Isometry {
        let tree = &self.layout.tree;
        let known =
            |node: NodeId| self.bearings.get(tree.depth(node)).is_some_and(|entry| entry.0 == node);
        let missing: Vec<NodeId> = std::iter::successors(Some(node), |&node| tree.parent(node))
            .take_while(|&node| !known(node))
            .collect();
        for node in missing.into_iter().rev() {
            self.bearings.truncate(tree.depth(node));
            let step = Isometry::step(
                self.layout.wedge(node).direction,
                self.layout.slots[node.index()].growth.into(),
            );
            self.bearings.push((node, (self.bearings[tree.depth(node) - 1].1 * step).capped()));
        }
        self.bearings[tree.depth(node)].1
    }
}
