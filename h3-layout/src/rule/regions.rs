//! Regions in place of round caps, for the forks of deep and lopsided trees.
//!
//! Two or three caps waste most of a cone, and the loss multiplies at every level. So a node whose
//! subtree forks on and on becomes the centre of a *chart*: its cone of directions is cut into
//! patches, again and again, and each node below stands toward the middle of its own patch.
//!
//! Nodes on different branches are in different patches, and clear of their edges. A node is farther
//! from the centre than its parent. So the least distance holds. A wide family keeps its bands, and
//! stands so far out that its cone lies within its patch. So does a node too far from the centre for
//! full precision, which starts a chart of its own.

use std::f64::consts::{FRAC_PI_2, PI};
use std::ops::Range;

use foldhash::HashMap;
use hyperbolic_core::ball::Isometry;
use hyperbolic_core::layout::TreeShape;
use hyperbolic_core::nalgebra::{Vector3, Vector4};
use hyperbolic_core::{NodeId, Tree};

use super::cones::{Cones, Packing};
use super::patch::{Bearing, Patch};
use super::{CapRule, reading_spread, reading_step};
use crate::H3Options;
use crate::family::{Families, Family};
use crate::slot::{Hemisphere, Slot};

/// A subtree weighs its size to this power, less this part of its longest chain, which needs no width.
const POWER: f64 = 0.85;
const CHAIN_DISCOUNT: f64 = 0.75;
/// Each child gets this part of its family's weight besides, so that no patch is a sliver.
const EVEN_PART: f64 = 0.02;
/// A longer trunk than this takes, in all, the least steps and the even parts of one so long.
const FULL_RUNGS: f64 = 8.0;
/// How far from the middle of its patch toward its parent a node stands. At the very middle, edges
/// would meet at right angles and lie along one another.
const BRANCH_PULL: f64 = 0.55;
const LEAF_PULL: f64 = -0.2;
/// A node uses no more of its patch than this to each side, as sinh of a distance. Down a long chain
/// the patch grows ever wider, and its far parts would need very long edges.
const WIDEST_PATCH: f64 = 3.0;
/// The distance from the centre at which a chart ends. A step found there is good to seven digits.
const EDGE_OF_CHART: f64 = 9.0;
/// The part of a patch's clear angle that is used. The rest covers the rounding of steps.
const MARGIN: f64 = 0.98;
const STEP_MARGIN: f64 = 1.02;

/// A step outward is the log of the factor by which the patch shrinks, times a number. That brings
/// a usual leaf this far from the root, within these bounds.
const REACH: f64 = 1.7;
const GAINS: (f64, f64) = (0.22, 0.38);
/// tan of half the angle that a branch's patch fills at least, as the branch sees it, and a leaf's.
const BRANCH_OPENING: f64 = 0.3;
const LEAF_OPENING: f64 = 0.12;
/// The least step where branches have names: as a rule, and for a patch that is the whole sphere.
const NAMED_STEP: f64 = 0.16;
const NAMED_TRUNK_STEP: f64 = 0.045;
const UNNAMED_STEP: f64 = 0.02;
const LEAF_STEP: f64 = 0.25;
const LEAF_STEP_PART: f64 = 0.7;
/// A node goes out by this much at a time until its cone fits.
const OUTWARD: f64 = 0.08;
/// tan of half the widest angle that a patch counts as filling, when its size is judged.
const WIDEST_SPREAD: f64 = 4.0;

/// A node in a chart.
#[derive(Clone, Copy)]
struct Station {
    node: NodeId,
    /// From the chart's frame to the node's.
    view: Isometry,
    /// From the centre of the chart.
    distance: f64,
    bearing: Bearing,
    patch: Patch,
    /// That of its hemisphere.
    spread: f32,
}

/// Regions where they pay, and elsewhere the bands of `cones`.
pub(crate) struct Adaptive {
    tree: Tree,
    cones: Cones,
    leaf_radius: f64,
    leaf_sinh: f64,
    gain: f64,
    is_named: bool,
    /// The depth of the crown, and the part of the usual that each rung on the way to it takes.
    trunk: usize,
    thrift: f64,
    /// The nodes in charts whose children have yet to be placed.
    waiting: HashMap<NodeId, Station>,
    /// The sums of the weights of a family, before each child and after the last.
    sums: Vec<f64>,
}

impl CapRule for Adaptive {
    fn leaf_radius(&self) -> f64 {
        self.leaf_radius
    }

    fn place(&mut self, node: NodeId, families: &Families) -> Family {
        let mut station = match self.waiting.remove(&node) {
            Some(station) => station,
            None if self.cones.packing(node) == Packing::Regions => self.centre(node, families),
            None => return self.cones.in_bands(node, families),
        };
        let widest = WIDEST_PATCH / sinh_cosh(station.distance).0;
        station.patch = station.patch.near(station.bearing, widest);
        self.in_regions(&station, families)
    }
}

impl Adaptive {
    pub(crate) fn new(tree: &Tree, options: &H3Options) -> Self {
        let shape = TreeShape::of(tree);
        let (cones, trunk) = (Cones::new(tree, shape, options), shape.trunk.unwrap_or(0));
        Self {
            tree: tree.clone(),
            leaf_radius: cones.leaf_radius,
            leaf_sinh: cones.leaf_radius.sinh(),
            cones,
            gain: (REACH / shape.nodes.ln().max(1.0)).clamp(GAINS.0, GAINS.1),
            is_named: shape.named,
            trunk,
            thrift: (FULL_RUNGS / trunk as f64).min(1.0),
            waiting: HashMap::default(),
            sums: Vec::new(),
        }
    }

    /// The start of a new chart, which has the node's cone.
    fn centre(&mut self, node: NodeId, families: &Families) -> Station {
        let spread = self.cones.spread(node, families);
        let patch = if node == NodeId::ROOT { Patch::SPHERE } else { Patch::cap(spread.into()) };
        let (view, bearing) = (Isometry::IDENTITY, Bearing::default());
        Station { node, view, distance: 0.0, bearing, patch, spread }
    }

    /// The part of the usual that a node takes, which is less on a long trunk.
    fn thrift(&self, node: NodeId) -> f64 {
        let tree = &self.tree;
        let is_most = |parent: NodeId| 4 * tree.size(node) >= 3 * tree.size(parent);
        let is_rung = tree.depth(node) <= self.trunk
            && TreeShape::CROWN_PART * tree.size(node) >= tree.node_count()
            && tree.parent(node).is_some_and(is_most);
        if is_rung { self.thrift } else { 1.0 }
    }

    fn in_regions(&mut self, parent: &Station, families: &Families) -> Family {
        let children = self.cones.ordered_slots(parent.node);
        self.weigh(&children);
        let mut patches = Vec::with_capacity(children.len());
        self.share(parent, 0..children.len(), parent.patch, &mut patches);
        let place =
            |(it, patch): (&Slot, Patch)| self.place_child(parent, it.node, patch, families);
        let slots: Vec<Slot> = children.iter().zip(patches).map(place).collect();
        let growth = slots.iter().map(|slot| slot.growth).fold(f32::MAX, f32::min);
        Family::new(Hemisphere { growth, spread: parent.spread, has_regions: true }, slots)
    }

    /// Sets the sums of a family's weights.
    fn weigh(&mut self, family: &[Slot]) {
        let thrift = self.thrift(family[0].node);
        let power = POWER + (1.0 - thrift) * (1.0 - POWER);
        self.sums.clear();
        self.sums.push(0.0);
        for slot in family {
            let size = self.tree.size(slot.node);
            let chain = CHAIN_DISCOUNT * f64::from(self.cones.heights[slot.node.index()]);
            let weight = if size == 1 { 1.0 } else { (size as f64 - chain).powf(power) };
            self.sums.push(self.sums[self.sums.len() - 1] + weight);
        }
        let even = thrift * EVEN_PART * self.sums[family.len()];
        self.sums.iter_mut().enumerate().for_each(|(place, sum)| *sum += place as f64 * even);
    }

    /// Halves a run of children by weight, and their patch with them, and adds each child's to the
    /// `patches`. Families are small, so this recursion is shallow.
    fn share(&self, parent: &Station, run: Range<usize>, patch: Patch, patches: &mut Vec<Patch>) {
        if run.len() == 1 {
            return patches.push(patch);
        }
        let (from, to) = (self.sums[run.start], self.sums[run.end]);
        let part = |place: usize| (self.sums[place] - from) / (to - from);
        let imbalance = |&place: &usize| (part(place) - 0.5).abs();
        let cuts = run.start + 1..run.end;
        let cut = cuts.min_by(|a, b| imbalance(a).total_cmp(&imbalance(b))).unwrap_or(run.end);
        let share = part(cut);
        // The small branches of a ladder go to each side in turn.
        let [heavy, light] = if self.tree.depth(parent.node).is_multiple_of(2) {
            patch.split(share)
        } else {
            let [light, heavy] = patch.split(1.0 - share);
            [heavy, light]
        };
        self.share(parent, run.start..cut, heavy, patches);
        self.share(parent, cut..run.end, light, patches);
    }

    fn place_child(
        &mut self,
        parent: &Station,
        node: NodeId,
        patch: Patch,
        families: &Families,
    ) -> Slot {
        let is_leaf = self.tree.size(node) == 1;
        let may_have_regions = self.cones.packing(node) != Packing::Bands;
        let pull = if may_have_regions { BRANCH_PULL } else { 0.0 };
        let bearing = patch.toward(parent.bearing, if is_leaf { LEAF_PULL } else { pull });
        let (direction, clear) = (bearing.unit(), MARGIN * patch.clearance(bearing));
        let mut distance = self.distance(parent, node, patch, clear);
        let goes_on = may_have_regions && distance < EDGE_OF_CHART;
        let mut slot = aim(parent, node, direction, distance);
        let mut spread = (distance.exp() * spread_of(patch)).min(WIDEST_SPREAD) as f32;
        if goes_on {
            let view = slot.step().inverse() * parent.view;
            self.waiting.insert(node, Station { node, view, distance, bearing, patch, spread });
        } else if !is_leaf {
            spread = self.cones.spread(node, families);
            while !self.holds_cone(parent, slot, spread, distance, clear) {
                distance += OUTWARD;
                slot = aim(parent, node, direction, distance);
            }
        }
        Slot { alpha: 2.0 * (spread / slot.growth).atan(), ..slot }
    }

    /// How far from the centre a child stands, if it has no cone to fit.
    fn distance(&self, parent: &Station, node: NodeId, patch: Patch, clear: f64) -> f64 {
        let (is_leaf, siblings) =
            (self.tree.size(node) == 1, self.tree.children(parent.node).len());
        let least = match (is_leaf, self.is_named) {
            (true, _) => LEAF_STEP.max(LEAF_STEP_PART * reading_step(siblings)),
            (false, true) => NAMED_STEP + patch.area().sqrt() * (NAMED_TRUNK_STEP - NAMED_STEP),
            (false, false) => UNNAMED_STEP,
        };
        let step =
            (self.gain * (parent.patch.area() / patch.area()).ln()).max(least * self.thrift(node));
        let opening = if is_leaf {
            LEAF_OPENING
        } else {
            BRANCH_OPENING.max(reading_spread(self.tree.children(node).len()))
        };
        let stepped = parent.distance + step.max(2.0 * STEP_MARGIN * self.leaf_radius);
        let sinh_to_clear = self.leaf_sinh / clear.min(FRAC_PI_2).sin();
        stepped
            .max((opening / spread_of(patch)).ln())
            .max(STEP_MARGIN * growth_of(sinh_to_clear).ln())
    }

    /// Whether a child's cone stays within the `clear` angle of its patch, and beyond its ancestors.
    fn holds_cone(
        &self,
        parent: &Station,
        slot: Slot,
        spread: f32,
        distance: f64,
        clear: f64,
    ) -> bool {
        // The cone's axis goes on from the edge. One about the radius holds it, wider by their angle.
        let row = (parent.view.inverse() * slot.step()).matrix().row(3).into_owned();
        let tilt = (row[1] * row[1] + row[2] * row[2]).sqrt().atan2(row[0]);
        let wide = tilt + 2.0 * f64::from(spread).atan();
        let nearest = growth_of(sinh_cosh(distance).0 * wide.max(FRAC_PI_2).sin()).ln();
        wide < PI
            && (wide / 2.0).tan() <= distance.exp() * (clear / 2.0).tan()
            && nearest >= parent.distance + 2.0 * STEP_MARGIN * self.leaf_radius
    }
}

/// tan of half the angular radius of a cap as large as a patch.
fn spread_of(patch: Patch) -> f64 {
    (patch.area() / (1.0 - patch.area())).sqrt()
}

/// The step from a parent to a point of the chart. It is aimed from where the rounded steps have
/// really brought the parent, so errors do not add up.
fn aim(parent: &Station, node: NodeId, direction: Vector3<f64>, distance: f64) -> Slot {
    let (sinh, cosh) = sinh_cosh(distance);
    let point: Vector4<f64> = (direction * sinh).push(cosh);
    let seen = (parent.view.matrix() * point).xyz();
    let theta = seen.z.atan2(seen.y);
    Slot {
        node,
        phi: seen.yz().norm().atan2(seen.x) as f32,
        theta: if theta < 0.0 { theta + 2.0 * PI } else { theta } as f32,
        alpha: 0.0,
        growth: growth_of(seen.norm()) as f32,
    }
}

/// These two are several times as fast as the library's, which also serves distances near 0.
#[inline]
fn sinh_cosh(distance: f64) -> (f64, f64) {
    let growth = distance.exp();
    ((growth - growth.recip()) / 2.0, (growth + growth.recip()) / 2.0)
}

/// e to the power of a distance, from its sinh.
#[inline]
fn growth_of(sinh: f64) -> f64 {
    sinh + (sinh * sinh + 1.0).sqrt()
}
