//! Adds values up a tree whose inner nodes may hold their own amounts, or already their totals.

use super::Tree;
use crate::NodeId;

/// A sum that was rounded, as `du -h` rounds, is still at least this share of its parts.
const ROUNDED_SUM: f64 = 0.9;

impl Tree {
    /// Each subtree's total. The values of inner nodes are taken as totals, unless most are too small
    /// for that. `hidden` gives the total of what was pruned from under a node.
    pub(super) fn add_up(&self, mut own: Vec<f64>, hidden: impl Fn(NodeId) -> f64) -> Vec<f64> {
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
        if too_small <= could_be_sums {
            return totals;
        }
        for node in self.nodes().rev() {
            own[node.index()] += below(&own, node);
        }
        own
    }
}
