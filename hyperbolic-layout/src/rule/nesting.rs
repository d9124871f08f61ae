//! Makes wedges of a rule's weights and distances.
//!
//! A child with a sub-wedge of half-angle a, at distance ρ on its bisector, has a wedge of its own
//! with tan(a′/2) = e^ρ tan(a/2). That lies inside the sub-wedge for any ρ > 0.

use std::f64::consts::FRAC_PI_2;
use std::hint::select_unpredictable;

use hyperbolic_core::NodeRange;

use super::{Child, Distance};

/// The widest wedge below the root, which leaves room for the edge from the parent.
const WIDEST: f64 = 160.0_f64.to_radians();
/// A family that weighs less than this is taken to weigh nothing, and shares evenly.
const WEIGHTLESS: f64 = 1e-300;

/// A node's place relative to its parent.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Slot {
    /// Where its sub-wedge ends, as a fraction of the parent's wedge.
    pub(crate) end: f64,
    /// e to the power of its distance.
    pub(crate) growth: f32,
    /// The half-angle of its own wedge; 0 for a leaf.
    pub(crate) half_angle: f32,
}

impl Slot {
    /// A slot as [`Sharing::spread`] takes it.
    #[inline]
    pub(crate) fn weighing(weight: f64, is_leaf: bool) -> Self {
        // A choice between two floats would be compiled as a branch, which goes either way at random.
        let half_angle = f32::from_bits(select_unpredictable(is_leaf, 0, 1.0_f32.to_bits()));
        Self { end: weight, growth: 1.0, half_angle }
    }

    pub(crate) fn root(half_angle: f64) -> Self {
        Self { end: 1.0, growth: 1.0, half_angle: round_down(half_angle) }
    }

    /// Holds its wedge within a half-angle.
    #[inline]
    pub(crate) fn narrow(&mut self, widest: f64) {
        self.half_angle = self.half_angle.min(round_down(widest));
    }

    #[inline]
    pub(crate) fn is_leaf(self) -> bool {
        self.half_angle == 0.0
    }
}

/// How a rule's families are filled in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sharing {
    /// The part of each wedge that is shared evenly, so that no child is squeezed to nothing.
    pub(super) even: f64,
    /// Whether leaves with equal shares stand equally far, so that the rule need be asked only once.
    pub(super) leaves_are_alike: bool,
    /// Whether the rule weighs each node by itself, so that a subtree weighs the sum of its nodes.
    pub(crate) adds_up: bool,
}

impl Sharing {
    /// The least even part: enough that a weight of 0 still has a direction of its own.
    pub(super) const SLIVER: f64 = 1e-6;

    /// What each child of a family gets anyway, and what it gets for each unit of its weight.
    #[inline]
    pub(crate) fn parts(self, total_weight: f64, children: usize) -> (f64, f64) {
        let children = f64::from(children as u32);
        if total_weight > WEIGHTLESS {
            (self.even / children, (1.0 - self.even) / total_weight)
        } else {
            (1.0 / children, 0.0)
        }
    }

    /// Fills in the slots of `children`, which come from [`Slot::weighing`].
    #[inline]
    pub(crate) fn spread(
        self,
        half_angle: f64,
        children: NodeRange,
        family: &mut [Slot],
        distance: impl Fn(Child) -> Distance,
    ) {
        let total: f64 = family.iter().map(|slot| slot.end).sum();
        let (even, by_weight) = self.parts(total, family.len());
        let mut end = 0.0;
        let (mut last_leaf_share, mut last_leaf_growth) = (f64::NAN, 0.0);
        for (slot, node) in family.iter_mut().zip(children) {
            let share = slot.end * by_weight + even;
            end += share;
            slot.end = end;
            let sub_half_angle = share * half_angle;
            if !slot.is_leaf() {
                let child = Child { node, share, sub_half_angle, is_leaf: false };
                (slot.growth, slot.half_angle) = nest(child, distance(child));
                continue;
            }
            if share != last_leaf_share || !self.leaves_are_alike {
                last_leaf_share = share;
                last_leaf_growth =
                    distance(Child { node, share, sub_half_angle, is_leaf: true }).growth;
            }
            slot.growth = last_leaf_growth;
        }
    }
}

/// The growth and own half-angle of a child.
#[inline]
pub(crate) fn nest(child: Child, Distance { growth, half_angle }: Distance) -> (f32, f32) {
    let widest = || own_half_angle(fitting_half_angle(child.sub_half_angle, growth));
    (growth, if child.is_leaf { 0.0 } else { half_angle.unwrap_or_else(widest) })
}

/// The half-angle of the wedge that just fits a sub-wedge at this growth.
#[inline]
pub(crate) fn fitting_half_angle(sub_half_angle: f64, growth: f32) -> f64 {
    2.0 * (f64::from(growth) * tan(sub_half_angle / 2.0)).atan()
}

/// What a child takes of the half-angle that is `fitting`.
#[inline]
pub(crate) fn own_half_angle(fitting: f64) -> f32 {
    round_down(fitting.min(WIDEST))
}

/// The widest half-angle that fits, up to a limit.
#[inline]
pub(crate) fn widest_half_angle(sub_half_angle: f64, growth: f32, limit: f64) -> f32 {
    round_down(fitting_half_angle(sub_half_angle, growth).min(limit))
}

/// The growth at which a child is a distance from the sides of its sub-wedge, given the sinh of it.
#[inline]
pub(super) fn growth_to_clear(sub_half_angle: f64, clearance_sinh: f64) -> f64 {
    let sinh = clearance_sinh / sin(sub_half_angle.min(FRAC_PI_2));
    sinh + (sinh * sinh + 1.0).sqrt()
}

/// The direction of a child whose sub-wedge spans these fractions of a wedge.
#[inline]
pub(crate) fn bisector(start: f64, end: f64, half_angle: f64) -> f64 {
    (start + end - 1.0) * half_angle
}

/// Rounding a wedge down keeps it inside its sub-wedge.
#[inline]
pub(crate) fn round_down(angle: f64) -> f32 {
    (angle * (1.0 - f64::from(f32::EPSILON))) as f32
}

/// Most wedges are narrow, where a short series is far quicker than the library, and is true to
/// a thousandth of the rounding that wedges allow for.
pub(super) fn sin(x: f64) -> f64 {
    let y = x * x;
    if x < 0.3 {
        x * (1.0
            - y * (1.0 / 6.0 - y * (1.0 / 120.0 - y * (1.0 / 5_040.0 - y * (1.0 / 362_880.0)))))
    } else {
        x.sin()
    }
}

/// As [`sin`].
pub(super) fn tan(x: f64) -> f64 {
    let y = x * x;
    if x < 0.15 {
        x * (1.0 + y * (1.0 / 3.0 + y * (2.0 / 15.0 + y * (17.0 / 315.0 + y * (62.0 / 2_835.0)))))
    } else {
        x.tan()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_agree_with_the_library() {
        for x in (1..400).map(|step| f64::from(step) / 1_000.0) {
            assert!(
                (sin(x) / x.sin() - 1.0).abs() < 1e-10 && (tan(x) / x.tan() - 1.0).abs() < 1e-10,
                "{x}"
            );
        }
    }
}
