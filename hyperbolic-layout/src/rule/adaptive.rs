//! Our rule: wedges in proportion to leaves, and steps that suit the shape of the tree.

use std::f64::consts::FRAC_PI_2;

use hyperbolic_core::layout::TreeShape;
use hyperbolic_core::{NodeId, Tree};

use super::nesting::{Sharing, growth_to_clear, round_down, tan};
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
/// A child that has more than this part of its parent's wedge is a trunk.
const TRUNK_SHARE: f64 = 0.6;
/// The least part of a step that a trunk takes, so that no two nodes are at one point.
const LEAST_STRIDE: f64 = 1e-3;
/// An only child leaves out this part of a step, as its half-angle goes from 0.8 to 1.6.
const CHAIN_SAVING: f64 = 0.75;
const WIDE_WEDGE: Ramp = Ramp { start: 0.8, slope: 1.25 };
/// A share of 1, less the rounding.
const WHOLE: f64 = 1.0 - 1e-9;
/// Where leaves lie deeper than this on average, a frame could not hold the trunk. It is then drawn
/// rung by rung, out to the rim.
const DEEPEST_IN_PROPORTION: f64 = 2_500.0;

/// In a small tree a branch counts for this much beside a leaf, since its name needs room too.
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
/// Out of proportion, the part of a wedge that is shared evenly, for each unit of the step and at most.
const EVEN_PER_STEP: f64 = 0.2;
const MOST_EVEN: f64 = 0.06;

/// The part of a usual step that a child takes, given its share. One that has most of a wedge gains no
/// room by going far, and would only carry its whole subtree toward the rim.
#[inline]
pub(crate) fn stride(share: f64) -> f64 {
    ((1.0 - share) * (1.0 - TRUNK_SHARE).recip()).clamp(LEAST_STRIDE, 1.0)
}

#[derive(Clone, Debug)]
pub(crate) struct Adaptive {
    pub(crate) sharing: Sharing,
    /// Whether shares are those of the leaves or the weights. They cannot be in a lazy tree.
    pub(super) is_in_proportion: bool,
    branch_weight: f64,
    clearance: f64,
    /// The half-angle that a branch opens to at least, and tan of half of it.
    opening: f32,
    opening_tan: f64,
    least_growth: f64,
    least_leaf_growth: f64,
    pub(super) is_named: bool,
    pub(super) step_scale: f64,
}

impl Adaptive {
    /// `scale` is the spacing asked for, over the usual one. A lazy tree has no `shape`.
    pub(super) fn new(scale: f64, shape: Option<TreeShape>) -> Self {
        let is_in_proportion = shape.is_some_and(|shape| shape.depth <= DEEPEST_IN_PROPORTION);
        let shape = shape.unwrap_or(TreeShape::UNKNOWN);
        let large = ((shape.nodes / SMALL_TREE).log10() / DECADES_TO_LARGE).clamp(0.0, 1.0);
        let deep = DEEP.at(shape.depth);
        let least_step = if shape.named { LEAST_NAMED_STEP } else { LEAST_UNNAMED_STEP };
        let step = (REACH / shape.crown_depth.max(1.0)).clamp(least_step, 1.0) * scale.sqrt();
        let degrees = OPENING + OPENING_IF_LARGE * large + OPENING_IF_DEEP * deep * large;
        let opening = (degrees.to_radians() * scale).min(FRAC_PI_2);
        let even =
            if is_in_proportion { Sharing::SLIVER } else { (EVEN_PER_STEP * step).min(MOST_EVEN) };
        Self {
            sharing: Sharing { even, leaves_are_alike: true, adds_up: true },
            is_in_proportion,
            branch_weight: if shape.nodes <= SMALL_TREE { BRANCH_WEIGHT } else { 0.0 },
            clearance: LEAF_CLEARANCE * scale,
            opening: round_down(opening),
            opening_tan: (opening / 2.0).tan(),
            least_growth: step.exp(),
            least_leaf_growth: step.max(LEAST_LEAF_STEP).exp(),
            is_named: shape.named,
            step_scale: scale.sqrt(),
        }
    }

    #[inline]
    pub(super) fn place(&self, child: Child) -> Distance {
        if child.is_leaf {
            return Distance::of_growth(self.growth_for_room(child).max(self.least_leaf_growth));
        }
        let to_open = self.growth_to_open(child.sub_half_angle);
        let least = 1.0 + (self.least_growth - 1.0) * self.stride(child);
        if to_open > least {
            // Rounded up, so that the opening fits.
            let growth = (to_open * (1.0 + f64::from(f32::EPSILON))) as f32;
            Distance { growth, half_angle: Some(self.opening) }
        } else {
            Distance::of_growth(least)
        }
    }

    /// A chain that no bloom has folded must still reach the rim, so that a frame ends.
    #[inline]
    fn stride(&self, child: Child) -> f64 {
        match () {
            () if !self.is_in_proportion => 1.0,
            () if child.share < WHOLE => stride(child.share),
            () => 1.0 - CHAIN_SAVING * WIDE_WEDGE.at(child.sub_half_angle),
        }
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
        self.branch_weight + f64::from(tree.size(node) == 1) * (1.0 - self.branch_weight)
    }

    #[inline]
    fn distance(&self, _: &Tree, child: Child) -> Distance {
        self.place(child)
    }
}
