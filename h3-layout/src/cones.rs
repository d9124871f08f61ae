//! The adaptive rule: every subtree lies in a cone, and siblings' cones do not meet.
//!
//! A cone of half-angle β, seen from a parent at distance r, fills a cap of half-angle
//! α = 2 atan(e^−r tan(β/2)). A cap is also wide enough for a ball of the leaf radius.

use std::f32::consts::{FRAC_PI_2, PI};

use hyperbolic_core::engine::Habit;
use hyperbolic_core::{NodeId, Tree};

use crate::H3Options;
use crate::bands::{asin_at_least, atan_at_least, in_bands, pack};
use crate::layout::{Hemisphere, Slot};

/// Covers the rounding of single-precision angles.
const SLACK: f32 = 1.0001;
/// The widest cone, and the narrowest that a small subtree is held to.
const CONES: (f32, f32) = (0.999 * FRAC_PI_2, 0.3);
/// A family that needs less than this half-angle is spread to it, where its cone allows.
const OPEN: f32 = 0.8;

/// The part of the usual leaf radius that nodes beside a trunk get, unless a radius is given.
const TRUNK_LEAF: f64 = 0.15;

pub(crate) struct Cones<'a> {
    tree: &'a Tree,
    /// The radius that every node is sure to have to itself.
    pub(crate) leaf_radius: f64,
    /// The radius that nodes get off the trunk, where room costs little.
    usual_leaf_radius: f64,
    least_step: f64,
    /// The room of most families, worked out once.
    usual: Room,
    /// Whether the tree is so deep that its main branches must keep their room.
    deep: bool,
    /// The step along a trunk, if trunks are drawn short.
    trunk_step: Option<f64>,
    /// The last parent asked about, and the part of its subtree that its largest child holds.
    dominance: (NodeId, f32),
    room: Room,
    spreads: Vec<f32>,
}

/// What one family must allow for.
#[derive(Clone, Copy)]
struct Room {
    leaf_sinh: f32,
    least_growth: f32,
}

impl Room {
    fn new(leaf_radius: f64, step: f64) -> Self {
        Self {
            leaf_sinh: leaf_radius.sinh() as f32,
            least_growth: step.max(2.0 * leaf_radius).exp() as f32 * SLACK,
        }
    }
}

impl<'a> Cones<'a> {
    pub(crate) fn new(tree: &'a Tree, options: &H3Options) -> Self {
        let habit = Habit::of(tree);
        let fitting =
            (1.3 / habit.nodes.sqrt()).clamp(if habit.depth > 8.0 { 0.003 } else { 0.02 }, 0.16);
        let usual_leaf_radius = options.leaf_radius.unwrap_or(fitting);
        // A small tree has no fringe, so its leaves can stand near the surface.
        let reach = 1.35 + 1.1 * (1.0 - habit.nodes / 150.0).max(0.0);
        let least_step =
            (reach / habit.crown_depth.max(1.0)).clamp(if habit.named { 0.25 } else { 0.08 }, 1.1);
        let usual = Room::new(usual_leaf_radius, least_step);
        Self {
            tree,
            leaf_radius: options.leaf_radius.unwrap_or(TRUNK_LEAF * usual_leaf_radius),
            usual_leaf_radius,
            least_step,
            usual,
            deep: habit.depth > 8.0,
            trunk_step: habit.trunk.map(|length| (0.5 / length as f64).min(0.3 * least_step)),
            dominance: (NodeId::new(u32::MAX), 0.0),
            room: usual,
            spreads: Vec::new(),
        }
    }

    /// From 0 to 1, how far a node is part of a trunk: it holds many nodes, and hands most
    /// of them on to one child. A long step there would carry everything to the surface.
    fn trunk(&mut self, node: NodeId) -> f32 {
        let tree = self.tree;
        if tree.size(node) < (tree.node_count() / 5).clamp(6, 300) || self.trunk_step.is_none() {
            return 0.0;
        }
        if self.dominance.0 != node {
            let largest = tree.children(node).map(|child| tree.size(child)).max().unwrap_or(0);
            self.dominance = (node, largest as f32 / tree.size(node) as f32);
        }
        // Many children need their room whatever the largest holds.
        let few = (4.0 / tree.children(node).len() as f32).min(1.0);
        few * ((self.dominance.1 - 0.5) / 0.33).clamp(0.0, 1.0)
    }

    #[inline]
    pub(crate) fn place(
        &mut self,
        node: NodeId,
        family: &mut [Slot],
        below: &[Hemisphere],
    ) -> Hemisphere {
        let tree = self.tree;
        if tree.size(node) > family.len() + 1 {
            family
                .sort_unstable_by_key(|slot| (std::cmp::Reverse(tree.size(slot.node)), slot.node));
        }
        // A more prolific child gets at least the cap of a less prolific one, so bands only narrow.
        self.spreads.clear();
        self.spreads.extend(family.iter().map(|slot| below[slot.node.index()].spread));
        for place in (1..family.len()).rev() {
            self.spreads[place - 1] = self.spreads[place - 1].max(self.spreads[place]);
        }
        self.room = match f64::from(self.trunk(node)) {
            0.0 => self.usual,
            trunk => {
                let step = self.least_step
                    + trunk * (self.trunk_step.unwrap_or(self.least_step) - self.least_step);
                Room::new(
                    (self.usual_leaf_radius * TRUNK_LEAF.powf(trunk)).max(self.leaf_radius),
                    step,
                )
            }
        };
        let Some(parent) = tree.parent(node) else { return self.place_root(family) };

        // A subtree that is a small part of its parent's makes do with a narrow cone.
        let share = (tree.size(node) as f32 / tree.size(parent) as f32).sqrt();
        let forks = self.deep && tree.children(parent).len() <= 3;
        let limit = (CONES.0 * if forks { share.powf(1.6) } else { share.sqrt() * 1.25 })
            .clamp(if forks { 0.4 * CONES.1 } else { CONES.1 }, CONES.0);
        // Beside a trunk it makes do with less still, since its width lengthens the trunk's step.
        let limit = limit + self.trunk(parent) * ((CONES.0 * share.powf(1.2)).max(0.04) - limit);
        let (growth, mut extent) = self.fit(family, limit, |family| pack(family, half_width));
        let open = if 2 * tree.size(node) > tree.node_count() && self.trunk_step.is_some() {
            limit
        } else {
            limit.min(OPEN)
        };
        if extent < open && family.len() > 1 {
            // Moving caps away from the pole, within a hemisphere, only parts them further.
            let outer = family[family.len() - 1].phi;
            let factor = 1.0 + (open - extent) / outer;
            family.iter_mut().for_each(|slot| slot.phi *= factor);
            extent = open;
        }
        Hemisphere { growth, spread: (extent / 2.0).tan() * SLACK, slot: 0 }
    }

    /// The root has the whole sphere, and its children are spread to fill it.
    fn place_root(&self, family: &mut [Slot]) -> Hemisphere {
        let count = family.len();
        let growth = if (2..=4).contains(&count) {
            // Opposite, a triangle or a tetrahedron.
            let apart = (-1.0 / (count - 1) as f32).acos();
            for (place, slot) in family.iter_mut().enumerate().skip(1) {
                (slot.phi, slot.theta) =
                    (apart, (place as f32 - 0.5) * 2.0 * PI / (count - 1) as f32);
            }
            self.fit(family, apart / SLACK, |family| family[0].alpha + family[1].alpha).0
        } else {
            let growth = self.fit(family, PI, |family| in_bands(family, half_width)).0;
            let fits = |family: &mut [Slot], factor: f32| {
                self.set_caps(family, growth);
                family
                    .iter_mut()
                    .for_each(|slot| slot.alpha = (slot.alpha * factor).min(slot.alpha.max(1.0)));
                in_bands(family, half_width) <= PI
            };
            let (mut low, mut high) = (1.0_f32, if count > 2_000 { 1.0 } else { 64.0 });
            while high > 1.01 * low {
                let middle = (low * high).sqrt();
                if fits(family, middle) { low = middle } else { high = middle }
            }
            fits(family, low);
            growth
        };
        Hemisphere { growth, spread: f32::MAX, slot: 0 }
    }

    /// Grows the hemisphere until `extent` of the caps is within `limit`. Caps shrink nearly in
    /// proportion, so a step or two lands within a few percent of the least radius.
    #[inline]
    fn fit(
        &self,
        family: &mut [Slot],
        limit: f32,
        extent: impl Fn(&mut [Slot]) -> f32,
    ) -> (f32, f32) {
        let mut growth = self.room.least_growth;
        loop {
            let (area, of_leaves) = self.set_caps(family, growth);
            // Caps with more area than the limit encloses need not be tried.
            let crowding =
                if family.len() > 4 { (area / 4.0).sqrt() / (limit / 2.0).sin() } else { 0.0 };
            let excess = if crowding > 1.0 {
                crowding * 1.1
            } else {
                let extent = extent(family);
                if extent <= limit {
                    return (growth, extent);
                }
                (extent / limit).min(1.5) * 1.015
            };
            growth = if of_leaves > area / 2.0 {
                let sinh = 0.5 * (growth - growth.recip()) * excess;
                sinh + (sinh * sinh + 1.0).sqrt()
            } else {
                growth * excess
            };
        }
    }

    /// Gives the sum of the squared half-angles, and the part of it that the leaf radius decides.
    #[inline]
    fn set_caps(&self, family: &mut [Slot], growth: f32) -> (f32, f32) {
        let shrink = growth.recip();
        let least = asin_at_least(2.0 * self.room.leaf_sinh / (growth - shrink)) * SLACK * SLACK;
        let (mut of_cones, mut leaves) = (0.0_f64, 0_u32);
        for (slot, &spread) in family.iter_mut().zip(&self.spreads) {
            let cone = 2.0 * SLACK * atan_at_least(spread * shrink);
            slot.alpha = cone.max(least);
            if cone > least { of_cones += f64::from(cone * cone) } else { leaves += 1 }
        }
        let of_leaves = leaves as f32 * least * least;
        (of_cones as f32 + of_leaves, of_leaves)
    }
}

/// A cap at φ spans asin(sin α / sin φ) either way in θ.
#[inline]
fn half_width(alpha: f32, sin_phi: f32) -> f32 {
    let square = alpha * alpha;
    let sine_at_least = alpha * (1.0 - square / 6.0 * (1.0 - square / 20.0));
    asin_at_least((sine_at_least / sin_phi).min(1.0))
}
