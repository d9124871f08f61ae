//! Adds values up a tree whose inner nodes may hold their own amounts, or already their totals.

use super::Tree;
use crate::NodeId;

/// A sum that was rounded, as `du -h` rounds, is still at least this share of its parts.
pub(super) const ROUNDED_SUM: f64 = 0.9;

pub(super) struct Totals {
    /// Those of each subtree.
    pub(super) by_node: Vec<f64>,
    /// Whether the values of inner nodes were their own amounts, and so were added.
    pub(super) is_own: bool,
}

impl Totals {
    /// That of a node's children, where a subtree with no value counts as 0.
    pub(super) fn below(&self, tree: &Tree, node: NodeId) -> f64 {
        self.by_node[tree.children(node).indices()].iter().filter(|it| !it.is_nan()).sum()
    }

    /// What a node holds beyond its children.
    pub(super) fn own(&self, tree: &Tree, node: NodeId) -> f64 {
        /// A lesser share of a total is an error of rounding.
        const NOISE: f64 = 1e-11;
        let total = self.by_node[node.index()];
        Some(total - self.below(tree, node))
            .filter(|own| own.abs() > NOISE * total.abs())
            .unwrap_or(0.0)
    }
}

impl Tree {
    /// The values of inner nodes are taken as totals, unless most are too small for that, or they are
    /// known to be their own. `hidden` gives the total of what was pruned from under a node.
    pub(super) fn add_up(
        &self,
        mut own: Vec<f64>,
        is_own: bool,
        hidden: impl Fn(NodeId) -> f64,
    ) -> Totals {
        let below = |totals: &[f64], node: NodeId| match self.children(node) {
            none if none.is_empty() => hidden(node),
            children => totals[children.indices()].iter().sum(),
        };
        let mut totals = own.clone();
        let (mut could_be_sums, mut too_small) = (0_usize, 0_usize);
        for node in self.nodes().rev() {
            let (value, below) = (own[node.index()], below(&totals, node));
            if value != 0.0 && below != 0.0 {
                *if value / below < ROUNDED_SUM { &mut too_small } else { &mut could_be_sums } += 1;
            }
            totals[node.index()] = if value.abs() > below.abs() { value } else { below };
        }
        if too_small <= could_be_sums && !is_own {
            return Totals { by_node: totals, is_own };
        }
        for node in self.nodes().rev() {
            own[node.index()] += below(&own, node);
        }
        Totals { by_node: own, is_own: true }
    }
}
