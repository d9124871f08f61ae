//! The rule that makes every edge as long as its branch.
//!
//! Any distance above 0 keeps a child's wedge inside its sub-wedge, so edges never cross. Short
//! edges widen a wedge by next to nothing, so wedges are shared by the number of leaves.

use std::sync::Arc;

use hyperbolic_core::{NodeId, Tree};

use super::nesting::{Sharing, round_down, widest_half_angle};
use super::{Child, Distance, WedgeRule};

/// The distance from the root to the median tip, which leaves room for names outside it.
const MEDIAN_TIP: f64 = 2.0;
/// Nothing is drawn beyond a longer edge. To stay within it, all shrink by up to this factor.
const LONGEST_STEP: f64 = 20.0;
const MOST_SHRINKING: f64 = 8.0;
/// An edge with no length is as long as the shortest that has one, within these bounds.
const LEAST_STEP: (f64, f64) = (0.001, 0.01);
/// The widest half-angle. What is held back of a wedge near the centre is a gap out to the rim.
const WIDEST: f64 = 179.0_f64.to_radians();
/// What a leaf adds to any weight that is given, as a part of the whole. Wedges would otherwise
/// dwindle from level to level until they round to 0.
const LEAST_WEIGHT: f64 = 1e-6;

#[derive(Clone, Debug)]
pub(crate) struct BranchLengths {
    /// The hyperbolic distance to a unit of length.
    pub(crate) scale: f64,
    /// Each node's distance from its parent. A slot has too few digits for a short one.
    steps: Arc<[f64]>,
    /// Each node's mean distance to the leaves below it.
    reaches: Arc<[f32]>,
}

impl BranchLengths {
    pub(crate) const SHARING: Sharing =
        Sharing { even: 0.0, leaves_are_alike: false, adds_up: true };

    /// `lengths` are by node index, and finite. 0 is none.
    pub(crate) fn new(tree: &Tree, lengths: &[f64]) -> Self {
        let scale = scale(tree, lengths);
        let given = lengths.iter().filter(|&&length| length > 0.0);
        let shortest = given.fold(f64::MAX, |shortest, &length| shortest.min(scale * length));
        let least = shortest.clamp(LEAST_STEP.0, LEAST_STEP.1);
        let step = |&length: &f64| if length > 0.0 { scale * length } else { least };
        let steps: Arc<[f64]> = lengths.iter().map(|it| step(it).min(LONGEST_STEP)).collect();
        Self { scale, reaches: reaches(tree, &steps).into(), steps }
    }

    /// Weights that keep every wedge open.
    pub(crate) fn floored(tree: &Tree, weights: &[f64]) -> Vec<f64> {
        let heaviest = weights.iter().fold(f64::MIN_POSITIVE, |most, &weight| most.max(weight));
        let each = LEAST_WEIGHT / tree.leaf_count(NodeId::ROOT) as f64;
        let floored = |(node, weight)| weight / heaviest + each * tree.leaf_count(node) as f64;
        tree.nodes().zip(weights.iter().copied()).map(floored).collect()
    }

    #[inline]
    pub(crate) fn step(&self, node: NodeId) -> f64 {
        self.steps[node.index()]
    }

    /// e to the power of the mean distance to a node's leaves, as far as could be drawn.
    pub(crate) fn growth_to_tips(&self, node: NodeId) -> f64 {
        f64::from(self.reaches[node.index()]).min(LONGEST_STEP - self.step(node)).exp()
    }

    /// Rounded down, so that the wedge which is worked out from it fits.
    #[inline]
    pub(super) fn place(&self, child: Child) -> Distance {
        let growth = round_down(self.step(child.node).exp());
        Distance {
            growth,
            half_angle: Some(widest_half_angle(child.sub_half_angle, growth, WIDEST)),
        }
    }
}

impl WedgeRule for BranchLengths {
    fn weight(&self, tree: &Tree, node: NodeId) -> f64 {
        f64::from(tree.size(node) == 1)
    }

    fn distance(&self, _: &Tree, child: Child) -> Distance {
        self.place(child)
    }
}

fn scale(tree: &Tree, lengths: &[f64]) -> f64 {
    let mut depths = vec![0.0; lengths.len()];
    for (node, parent) in tree.nodes().filter_map(|node| Some((node, tree.parent(node)?))) {
        depths[node.index()] = depths[parent.index()] + lengths[node.index()];
    }
    let tips = tree.nodes().filter(|&node| tree.size(node) == 1).map(|node| depths[node.index()]);
    let mut tips: Vec<f64> = tips.filter(|depth| depth.is_normal()).collect();
    if tips.is_empty() {
        return 1.0;
    }
    let middle = tips.len() / 2;
    let usual = MEDIAN_TIP / *tips.select_nth_unstable_by(middle, f64::total_cmp).1;
    let longest = lengths.iter().fold(0.0, |longest, &length| length.max(longest));
    (LONGEST_STEP / longest).clamp(usual / MOST_SHRINKING, usual)
}

fn reaches(tree: &Tree, steps: &[f64]) -> Vec<f32> {
    let mut reaches = vec![0.0_f32; steps.len()];
    for node in tree.nodes().rev() {
        let to_tips = |child: NodeId| {
            (steps[child.index()] + f64::from(reaches[child.index()]))
                * tree.leaf_count(child) as f64
        };
        let sum: f64 = tree.children(node).map(to_tips).sum();
        reaches[node.index()] = (sum / tree.leaf_count(node) as f64) as f32;
    }
    reaches
}
