//! The rule of Lamping and Rao (1996).

use hyperbolic_core::{NodeId, Tree};

use super::nesting::{Sharing, growth_to_clear};
use super::weights::SmallWeights;
use super::{Child, Distance, WedgeRule};

#[derive(Clone, Debug)]
pub(crate) struct Paper {
    /// sinh of the distance from a child to the sides of its sub-wedge.
    clearance: f64,
    small: SmallWeights,
}

impl Paper {
    pub(crate) const SHARING: Sharing =
        Sharing { even: Sharing::SLIVER, leaves_are_alike: true, adds_up: false };

    /// `spacing` is the paper's s, a radius in the disk.
    pub(super) fn new(spacing: f64, nodes: usize) -> Self {
        let clearance = 2.0 * spacing / (1.0 - spacing * spacing);
        Self { clearance, small: SmallWeights::new(nodes, log_weight) }
    }

    #[inline]
    pub(crate) fn weigh(&self, children_and_grandchildren: usize) -> f64 {
        self.small
            .get(children_and_grandchildren)
            .unwrap_or_else(|| log_weight(children_and_grandchildren))
    }

    #[inline]
    pub(super) fn place(&self, child: Child) -> Distance {
        Distance::of_growth(growth_to_clear(child.sub_half_angle, self.clearance))
    }
}

fn log_weight(count: usize) -> f64 {
    1.0 + (count as f64).ln_1p()
}

impl WedgeRule for Paper {
    #[inline]
    fn weight(&self, tree: &Tree, node: NodeId) -> f64 {
        let mut children = tree.children(node);
        let count = children.len();
        // The children of consecutive nodes are consecutive too.
        let grandchildren = children.next().map_or(0, |first| {
            let last = children.next_back().unwrap_or(first);
            tree.children(last).indices().end - tree.children(first).indices().start
        });
        self.weigh(count + grandchildren)
    }

    #[inline]
    fn distance(&self, _: &Tree, child: Child) -> Distance {
        self.place(child)
    }
}
