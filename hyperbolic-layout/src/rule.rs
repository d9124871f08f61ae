//! The wedge rule: from a node's wedge and its children's weights to where the children stand.
//!
//! A child with a sub-wedge of half-angle a, at distance ρ on its bisector, has a wedge of its own
//! with tan(a′/2) = e^ρ tan(a/2). That lies inside the sub-wedge for any ρ > 0, so a rule is free
//! to choose weights and distances. Distances are kept as their *growth*, e^ρ.

use std::f64::consts::FRAC_PI_2;

use hyperbolic_core::engine::Habit;
use hyperbolic_core::{Rule, Tree};

use crate::WedgeOptions;

/// The widest wedge below the root, which leaves room for the edge from the parent.
const WIDEST: f64 = 160.0_f64.to_radians();

/// A node's place relative to its parent.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Slot {
    /// Where its sub-wedge ends, as a fraction of the parent's wedge.
    pub(crate) end: f64,
    pub(crate) growth: f32,
    /// The half-angle of its own wedge; 0 for a leaf.
    pub(crate) half_angle: f32,
}

/// The numbers that make a rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WedgeRule {
    pub(crate) paper: bool,
    /// The adaptive rule weighs a subtree by its size to this power.
    pub(crate) power: f64,
    /// The part of each wedge that is shared evenly, so that no child is squeezed to nothing.
    even: f64,
    /// sinh of the distance from a leaf to the sides of its sub-wedge.
    clearance: f64,
    /// The half-angle that a branch opens to at least, and tan of half of it.
    opening: (f32, f64),
    pub(crate) least_growth: f64,
    least_leaf_growth: f64,
    /// The part of the usual step that a trunk leaves out.
    trunk_saving: f64,
    /// Whether branches have names, and so need room for text.
    pub(crate) named: bool,
}

impl WedgeRule {
    pub(crate) fn for_tree(tree: &Tree, options: &WedgeOptions) -> Self {
        Self::new(
            options,
            if options.rule == Rule::Paper { Habit::UNKNOWN } else { Habit::of(tree) },
        )
    }

    pub(crate) fn new(
        options: &WedgeOptions,
        Habit { nodes, depth, crown_depth, trunk, named }: Habit,
    ) -> Self {
        let spacing = options.spacing;
        let scale = spacing / WedgeOptions::DEFAULT_SPACING;
        // 0 for a tree whose every leaf can have a label, 1 from some thousands of nodes on.
        let large = ((nodes / 200.0).log10() / 1.3).clamp(0.0, 1.0);
        // 0 for a directory or a taxonomy, 1 for a phylogeny.
        let deep = ((depth - 4.0) / 8.0).clamp(0.0, 1.0);
        // A leaf of average depth lands where there is room for its label outside it.
        let step =
            (1.75 / crown_depth.max(1.0)).clamp(if named { 0.3 } else { 0.09 }, 1.0) * scale.sqrt();
        let opening =
            ((9.0 + 2.0 * large + 3.0 * deep * large).to_radians() * scale).min(FRAC_PI_2);
        let paper = options.rule == Rule::Paper;
        Self {
            paper,
            power: 0.95 - large * (0.45 - 0.3 * deep),
            even: if paper { 1e-6 } else { (0.2 * step).min(0.06) },
            clearance: if paper { 2.0 * spacing / (1.0 - spacing * spacing) } else { 0.04 * scale },
            opening: (round_down(opening), (opening / 2.0).tan()),
            least_growth: step.exp(),
            least_leaf_growth: if paper { 1.0 } else { step.max(0.35).exp() },
            trunk_saving: if trunk.is_some() { 0.75 } else { 0.0 },
            named,
        }
    }

    /// Lamping and Rao's weight, which grows with the log of the two generations below.
    #[inline]
    pub(crate) fn paper_weight(children_and_grandchildren: usize) -> f64 {
        1.0 + (children_and_grandchildren as f64).ln_1p()
    }

    /// The growth and own half-angle of a child with this share of a wedge.
    #[inline]
    pub(crate) fn place(&self, share: f64, half_angle: f64, leaf: bool) -> (f32, f32) {
        let sub_wedge = share * half_angle;
        if leaf || self.paper {
            let sinh = self.clearance / sin(sub_wedge.min(FRAC_PI_2));
            let growth = (sinh + (sinh * sinh + 1.0).sqrt()).max(self.least_leaf_growth) as f32;
            return (growth, if leaf { 0.0 } else { own_half_angle(sub_wedge, growth) });
        }
        let needed = self.opening.1 / tan(sub_wedge / 2.0);
        let least = 1.0 + (self.least_growth - 1.0) * self.trunk_factor(share, sub_wedge);
        if needed > least {
            ((needed * (1.0 + f64::from(f32::EPSILON))) as f32, self.opening.0)
        } else {
            (least as f32, own_half_angle(sub_wedge, least as f32))
        }
    }

    /// The part of the usual step that a child takes. One that has most of a wide wedge gains no
    /// room by going far, and would only carry its whole subtree toward the rim.
    #[inline]
    pub(crate) fn trunk_factor(&self, share: f64, sub_wedge: f64) -> f64 {
        1.0 - self.trunk_saving
            * ((share - 0.5) * 3.3).clamp(0.0, 1.0)
            * ((sub_wedge - 0.8) * 1.25).clamp(0.0, 1.0)
    }

    /// Fills in a family. On entry each slot's `end` is its weight, and `half_angle` 0 for a leaf.
    #[inline]
    pub(crate) fn spread(&self, half_angle: f64, family: &mut [Slot]) {
        let total: f64 = family.iter().map(|slot| slot.end).sum();
        let (even, by_weight) =
            if total > 1e-300 { (self.even, (1.0 - self.even) / total) } else { (1.0, 0.0) };
        let even = even / family.len() as f64;
        // Leaves mostly weigh the same, and then stand at the same distance.
        let (mut end, mut last_leaf) = (0.0, (f64::NAN, 0.0));
        for slot in family.iter_mut() {
            let share = slot.end * by_weight + even;
            end += share;
            slot.end = end;
            if slot.half_angle > 0.0 {
                (slot.growth, slot.half_angle) = self.place(share, half_angle, false);
            } else {
                if last_leaf.0 != share {
                    last_leaf = (share, self.place(share, half_angle, true).0);
                }
                slot.growth = last_leaf.1;
            }
        }
    }
}

impl Slot {
    /// A slot as [`WedgeRule::spread`] takes it.
    #[inline]
    pub(crate) fn weighing(weight: f64, leaf: bool) -> Self {
        Self { end: weight, growth: 1.0, half_angle: if leaf { 0.0 } else { 1.0 } }
    }

    pub(crate) fn root(options: &WedgeOptions) -> Self {
        Self { end: 1.0, growth: 1.0, half_angle: round_down(options.root_half_angle()) }
    }
}

/// The half-angle of the wedge that fits a sub-wedge at this growth.
#[inline]
pub(crate) fn own_half_angle(sub_wedge: f64, growth: f32) -> f32 {
    round_down((2.0 * (f64::from(growth) * tan(sub_wedge / 2.0)).atan()).min(WIDEST))
}

/// Rounding a wedge down keeps it inside its sub-wedge.
#[inline]
fn round_down(angle: f64) -> f32 {
    (angle * (1.0 - f64::from(f32::EPSILON))) as f32
}

/// Most wedges are narrow, where a short series is far quicker than the library, and is true to
/// a thousandth of the rounding that wedges allow for.
fn sin(x: f64) -> f64 {
    let y = x * x;
    if x < 0.3 {
        x * (1.0
            - y * (1.0 / 6.0 - y * (1.0 / 120.0 - y * (1.0 / 5_040.0 - y * (1.0 / 362_880.0)))))
    } else {
        x.sin()
    }
}

/// As [`sin`].
fn tan(x: f64) -> f64 {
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
