//! Our rule, which takes its numbers from the shape of the tree.

use std::f64::consts::FRAC_PI_2;

use hyperbolic_core::layout::TreeShape;
use hyperbolic_core::{NodeId, Tree};

use super::nesting::{Sharing, growth_to_clear, round_down, tan};
use super::weights::SmallWeights;
use super::{Child, Distance, WedgeRule};

/// A number that rises from 0 to 1.
struct Ramp {
    start: f64,
    slope: f64,
}

impl Ramp {
    #[inline]
    fn at(&self, value: f64) -> f64 {
        ((value - self.start) * self.slope).clamp(0.0, 1.0)
    }
}

/// Up to this many nodes every leaf can have a label. A tree is fully large this many decades on.
const SMALL_TREE: f64 = 200.0;
const DECADES_TO_LARGE: f64 = 1.3;
/// By the mean depth of leaves, from 4 to 12: a directory or a taxonomy, up to a phylogeny.
const DEEP: Ramp = Ramp { start: 4.0, slope: 0.125 };
/// A child is a trunk as its share goes from 0.5 to 0.8, and its half-angle from 0.8 to 1.6.
const TRUNK_SHARE: Ramp = Ramp { start: 0.5, slope: 3.3 };
const WIDE_WEDGE: Ramp = Ramp { start: 0.8, slope: 1.25 };
/// The part of the usual step that a trunk leaves out.
const TRUNK_SAVING: f64 = 0.75;

/// A subtree weighs its size to a power: nearly 1 in a small tree, and less in a large one, so that
/// small branches stay visible. A deep tree gets some back, since its losses multiply at each level.
const POWER: f64 = 0.95;
const POWER_LOST_IF_LARGE: f64 = 0.45;
const POWER_REGAINED_IF_DEEP: f64 = 0.3;

/// In a small tree a branch counts for this much beside a leaf, since only leaves need room at the rim.
const BRANCH_WEIGHT: f64 = 0.3;

/// The distance from the root at which a leaf of average depth has room for its label outside it.
const REACH: f64 = 1.75;
/// The least step where branches have names to make room for, where they have none, and to a leaf.
const LEAST_NAMED_STEP: f64 = 0.3;
const LEAST_UNNAMED_STEP: f64 = 0.09;
const LEAST_LEAF_STEP: f64 = 0.35;
/// sinh of the distance from a leaf to the sides of its sub-wedge.
const LEAF_CLEARANCE: f64 = 0.04;
/// The half-angle that a branch opens to, in degrees, and what a large and a deep tree add to it.
const OPENING: f64 = 9.0;
const OPENING_IF_LARGE: f64 = 2.0;
const OPENING_IF_DEEP: f64 = 3.0;
/// The part of a wedge that is shared evenly, for each unit of the step and at most. Over the many
/// levels of a deep tree a larger part would outweigh the sizes.
const EVEN_PER_STEP: f64 = 0.2;
const MOST_EVEN: f64 = 0.06;

#[derive(Clone, Debug)]
pub(crate) struct Adaptive {
    pub(crate) sharing: Sharing,
    power: f64,
    small: SmallWeights,
    clearance: f64,
    /// The half-angle that a branch opens to at least, and tan of half of it.
    opening: f32,
    opening_tan: f64,
    least_growth: f64,
    least_leaf_growth: f64,
    trunk_saving: f64,
    pub(super) is_named: bool,
    pub(super) step_scale: f64,
}

impl Adaptive {
    /// `scale` is the spacing asked for, over the usual one.
    pub(super) fn new(scale: f64, shape: TreeShape) -> Self {
        let large = ((shape.nodes / SMALL_TREE).log10() / DECADES_TO_LARGE).clamp(0.0, 1.0);
        let deep = DEEP.at(shape.depth);
        let least_step = if shape.named { LEAST_NAMED_STEP } else { LEAST_UNNAMED_STEP };
        let step = (REACH / shape.crown_depth.max(1.0)).clamp(least_step, 1.0) * scale.sqrt();
        let degrees = OPENING + OPENING_IF_LARGE * large + OPENING_IF_DEEP * deep * large;
        let opening = (degrees.to_radians() * scale).min(FRAC_PI_2);
        let power = POWER - large * (POWER_LOST_IF_LARGE - POWER_REGAINED_IF_DEEP * deep);
        Self {
            sharing: Sharing {
                even: (EVEN_PER_STEP * step).min(MOST_EVEN),
                leaves_are_alike: true,
                crowd_power: power,
            },
            power,
            small: SmallWeights::new(shape.nodes as usize, |size| (size as f64).powf(power)),
            clearance: LEAF_CLEARANCE * scale,
            opening: round_down(opening),
            opening_tan: (opening / 2.0).tan(),
            least_growth: step.exp(),
            least_leaf_growth: step.max(LEAST_LEAF_STEP).exp(),
            trunk_saving: if shape.trunk.is_some() { TRUNK_SAVING } else { 0.0 },
            is_named: shape.named,
            step_scale: scale.sqrt(),
        }
    }

    #[inline]
    pub(crate) fn weigh(&self, size: usize) -> f64 {
        self.small.get(size).unwrap_or_else(|| (size as f64).powf(self.power))
    }

    #[inline]
    pub(super) fn place(&self, child: Child) -> Distance {
        if child.is_leaf {
            return Distance::of_growth(self.growth_for_room(child).max(self.least_leaf_growth));
        }
        let to_open = self.growth_to_open(child.sub_half_angle);
        let least = 1.0 + (self.least_growth - 1.0) * self.trunk_factor(child);
        if to_open > least {
            // Rounded up, so that the opening fits.
            let growth = (to_open * (1.0 + f64::from(f32::EPSILON))) as f32;
            Distance { growth, half_angle: Some(self.opening) }
        } else {
            Distance::of_growth(least)
        }
    }

    /// The part of the usual step that a child takes. One that has most of a wide wedge gains no
    /// room by going far, and would only carry its whole subtree toward the rim.
    #[inline]
    fn trunk_factor(&self, child: Child) -> f64 {
        1.0 - self.trunk_saving * TRUNK_SHARE.at(child.share) * WIDE_WEDGE.at(child.sub_half_angle)
    }

    /// The growth at which a leaf is clear of its neighbours, or a branch has opened.
    #[inline]
    pub(super) fn growth_for_room(&self, child: Child) -> f64 {
        if child.is_leaf {
            growth_to_clear(child.sub_half_angle, self.clearance)
        } else {
            self.growth_to_open(child.sub_half_angle)
        }
    }

    #[inline]
    pub(super) fn growth_to_open(&self, sub_half_angle: f64) -> f64 {
        self.opening_tan / tan(sub_half_angle / 2.0)
    }
}

impl WedgeRule for Adaptive {
    #[inline]
    fn weight(&self, tree: &Tree, node: NodeId) -> f64 {
        if tree.node_count() > SMALL_TREE as usize {
            return self.weigh(tree.size(node));
        }
        let leaves = tree.leaf_count(node);
        (leaves as f64 + BRANCH_WEIGHT * (tree.size(node) - leaves) as f64).powf(self.power)
    }

    #[inline]
    fn distance(&self, _: &Tree, child: Child) -> Distance {
        self.place(child)
    }
}
