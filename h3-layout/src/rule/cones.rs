//! The bands of the adaptive rule: every subtree lies in a cone, and siblings' cones do not meet.
//! A subtree that is left to `regions` is only given its cone.
//!
//! A cone of half-angle β, seen from a parent at distance r, fills a cap of half-angle
//! α = 2 atan(e^−r tan(β/2)). A cap is also wide enough for a ball of the leaf radius.

use std::f32::consts::{FRAC_PI_2, PI};

use hyperbolic_core::layout::TreeShape;
use hyperbolic_core::{NodeId, Tree, sorting};

use super::bands::{asin_at_least, atan_at_least, in_bands, pack};
use super::{reading_spread, reading_step};
use crate::H3Options;
use crate::family::{Families, Family, empty_slots};
use crate::slot::{Hemisphere, Slot};

/// Covers the rounding of single-precision angles.
const SLACK: f32 = 1.0001;
/// The widest cone, and the narrowest that a small subtree is held to.
const WIDEST_CONE: f32 = 0.999 * FRAC_PI_2;
const NARROWEST_CONE: f32 = 0.3;
/// A family that needs less than this half-angle is spread to it, where its cone allows.
const OPEN: f32 = 0.8;

/// The most children that take regions: as a rule, and if one of them has most of the subtree.
const MOST_REGIONS: usize = 16;
const MOST_LOPSIDED_REGIONS: usize = 64;
/// A subtree of fewer levels than this loses little in cones, which keep each branch together. Fewer
/// levels will do where round caps waste the most: if one child has this part of it, or at a fork of
/// so few.
const LEAST_CHART_HEIGHT: u8 = 6;
const LEAST_WASTEFUL_HEIGHT: u8 = 3;
const DOMINANT: f32 = 0.67;
const FORK: usize = 5;

/// A tree whose leaves lie deeper than this on average is deep, as phylogenies are.
const DEEP: f64 = 8.0;
/// The leaf radius is this over the root of the number of nodes, within these bounds. The many
/// forks of a deep tree would each carry a large radius farther out.
const LEAF_SCALE: f64 = 1.3;
const LEAST_LEAF: f64 = 0.02;
const LEAST_DEEP_LEAF: f64 = 0.003;
const LARGEST_LEAF: f64 = 0.16;
/// The distance from the root to a leaf of average depth, and what is added as a tree shrinks from
/// [`SMALL_TREE`] nodes. A small tree has no fringe, so its leaves can stand near the surface.
const REACH: f64 = 1.35;
const FARTHER_IF_SMALL: f64 = 1.1;
const SMALL_TREE: f64 = 150.0;
/// The bounds of a step: where branches have names to make room for, where not, and at most.
const LEAST_NAMED_STEP: f64 = 0.25;
const LEAST_UNNAMED_STEP: f64 = 0.08;
const LONGEST_STEP: f64 = 1.1;

/// The part of the usual leaf radius that nodes in regions get, unless a radius is given. Along a
/// trunk, a larger one would carry everything to the surface.
const REGION_LEAF: f64 = 0.15;
/// Nor do the radii of all the rungs of a trunk add up to more than this.
const TRUNK_RADII: f64 = 0.1;
/// A cone narrows as the fourth root of its subtree's part of the parent's, times this.
const CONE_SURPLUS: f32 = 1.25;

/// The root's caps are enlarged by up to this factor to fill the sphere, found to within this
/// ratio, unless there are more than so many, which fill it anyway.
const MOST_ENLARGEMENT: f32 = 64.0;
const ENLARGEMENT_PRECISION: f32 = 1.01;
const MOST_ENLARGED: usize = 2_000;
/// A hemisphere that is too small grows by its excess and a margin, since caps leave gaps: when
/// judged by area, and when they have been packed. One step by packing is at most so large.
const AREA_MARGIN: f32 = 1.1;
const PACKING_MARGIN: f32 = 1.015;
const MOST_EXCESS: f32 = 1.5;

/// How a node's children are to be arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Packing {
    /// In bands on a hemisphere, or not at all.
    Bands,
    /// In bands, but few enough to take regions if their parent has one.
    FewBands,
    Regions,
}

pub(super) struct Cones {
    tree: Tree,
    /// The levels below each node, up to 255.
    pub(super) heights: Vec<u8>,
    /// The radius that every node is promised, and sinh of the one that it gets in bands.
    pub(super) leaf_radius: f64,
    leaf_sinh: f32,
    /// The least growth of any family, and of the one being placed.
    usual_growth: f32,
    least_growth: f32,
    spreads: Vec<f32>,
}

impl Cones {
    pub(super) fn new(tree: &Tree, shape: TreeShape, options: &H3Options) -> Self {
        let least_leaf = if shape.depth > DEEP { LEAST_DEEP_LEAF } else { LEAST_LEAF };
        let fitting = (LEAF_SCALE / shape.nodes.sqrt()).clamp(least_leaf, LARGEST_LEAF);
        let in_bands = options.leaf_radius.unwrap_or(fitting);
        let in_regions = (REGION_LEAF * fitting).min(TRUNK_RADII / shape.trunk.unwrap_or(0) as f64);
        let reach = REACH + FARTHER_IF_SMALL * (1.0 - shape.nodes / SMALL_TREE).max(0.0);
        let least = if shape.named { LEAST_NAMED_STEP } else { LEAST_UNNAMED_STEP };
        let step = (reach / shape.crown_depth.max(1.0)).clamp(least, LONGEST_STEP);
        let usual_growth = step.max(2.0 * in_bands).exp() as f32 * SLACK;
        Self {
            tree: tree.clone(),
            heights: heights(tree),
            leaf_radius: options.leaf_radius.unwrap_or(in_regions),
            leaf_sinh: in_bands.sinh() as f32,
            usual_growth,
            least_growth: usual_growth,
            spreads: Vec::new(),
        }
    }

    /// The slots of a node's children, with the most prolific first.
    pub(super) fn ordered_slots(&self, node: NodeId) -> Vec<Slot> {
        let (tree, mut slots) = (&self.tree, empty_slots(&self.tree, node));
        if tree.size(node) > slots.len() + 1 {
            sorting::unstable_by_key(&mut slots, |slot| {
                (std::cmp::Reverse(tree.size(slot.node)), slot.node)
            });
        }
        slots
    }

    /// That of the cone of a node that does not go on in its parent's chart. Bands are placed to find it.
    pub(super) fn spread(&mut self, node: NodeId, families: &Families) -> f32 {
        self.known_spread(node, families).unwrap_or_else(|| {
            families.get_or_place(node, || self.in_bands(node, families)).hemisphere.spread
        })
    }

    #[inline]
    fn known_spread(&self, node: NodeId, families: &Families) -> Option<f32> {
        match self.tree.parent(node) {
            _ if self.tree.size(node) == 1 => Some(0.0),
            _ if self.packing(node) != Packing::Regions => {
                families.get(node).map(|family| family.hemisphere.spread)
            }
            Some(parent) => Some((self.cone_limit(node, parent) / 2.0).tan()),
            None => Some(f32::MAX),
        }
    }

    /// Places a family in bands. Its cone follows from those below, so their bands go first.
    pub(super) fn in_bands(&mut self, top: NodeId, families: &Families) -> Family {
        let (mut unplaced, mut next) = (vec![top], 0);
        while let Some(&node) = unplaced.get(next) {
            let children = self.tree.children(node);
            unplaced.extend(children.filter(|&it| self.known_spread(it, families).is_none()));
            next += 1;
        }
        for node in unplaced.drain(1..).rev() {
            families.get_or_place(node, || self.around_cones(node, families));
        }
        self.around_cones(top, families)
    }

    /// Each child is given at least the cone of the next, so that bands only narrow.
    fn around_cones(&mut self, node: NodeId, families: &Families) -> Family {
        let (mut slots, mut spreads) =
            (self.ordered_slots(node), std::mem::take(&mut self.spreads));
        spreads.clear();
        spreads.extend(slots.iter().filter_map(|slot| self.known_spread(slot.node, families)));
        for place in (1..slots.len()).rev() {
            spreads[place - 1] = spreads[place - 1].max(spreads[place]);
        }
        self.spreads = spreads;
        Family::in_bands(self.place_in_bands(node, &mut slots), slots)
    }

    /// The widest cone that a node may have. A small part of its parent's subtree makes do with a
    /// narrow one.
    #[inline]
    fn cone_limit(&self, node: NodeId, parent: NodeId) -> f32 {
        let part = self.tree.size(node) as f32 / self.tree.size(parent) as f32;
        (WIDEST_CONE * part.sqrt().sqrt() * CONE_SURPLUS).clamp(NARROWEST_CONE, WIDEST_CONE)
    }

    /// Bands suit a wide family, and a shallow subtree.
    pub(super) fn packing(&self, node: NodeId) -> Packing {
        let (tree, count) = (&self.tree, self.tree.children(node).len());
        if !(1..=MOST_LOPSIDED_REGIONS).contains(&count) {
            return Packing::Bands;
        }
        let largest = tree.children(node).map(|child| tree.size(child)).max().unwrap_or(0);
        let largest = largest as f32 / tree.size(node) as f32;
        let is_wasteful = largest > DOMINANT || count <= FORK;
        let least = if is_wasteful { LEAST_WASTEFUL_HEIGHT } else { LEAST_CHART_HEIGHT };
        match self.heights[node.index()] {
            _ if count > MOST_REGIONS && largest <= 0.5 => Packing::Bands,
            height if height >= least => Packing::Regions,
            _ => Packing::FewBands,
        }
    }

    #[inline]
    fn place_in_bands(&mut self, node: NodeId, family: &mut [Slot]) -> Hemisphere {
        self.least_growth = self.usual_growth.max(reading_step(family.len()).exp() as f32);
        let tree = &self.tree;
        let Some(parent) = tree.parent(node) else { return self.place_root(family) };
        let reading = (2.0 * reading_spread(family.len()).atan() as f32).min(WIDEST_CONE);
        let limit = self.cone_limit(node, parent).max(reading);
        let (growth, mut extent) = self.fit(family, limit, |family| pack(family, half_width));
        let open = if 2 * tree.size(node) > tree.node_count() {
            limit
        } else {
            limit.min(OPEN).max(reading)
        };
        if extent < open && family.len() > 1 {
            // Moving caps away from the pole, within a hemisphere, only parts them further.
            let outer = family[family.len() - 1].phi;
            let factor = 1.0 + (open - extent) / outer;
            family.iter_mut().for_each(|slot| slot.phi *= factor);
            extent = open;
        }
        Hemisphere { growth, spread: (extent / 2.0).tan() * SLACK, ..Hemisphere::default() }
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
            let (mut low, mut high) =
                (1.0_f32, if count > MOST_ENLARGED { 1.0 } else { MOST_ENLARGEMENT });
            while high > ENLARGEMENT_PRECISION * low {
                let middle = (low * high).sqrt();
                if fits(family, middle) { low = middle } else { high = middle }
            }
            fits(family, low);
            growth
        };
        Hemisphere { growth, spread: f32::MAX, ..Hemisphere::default() }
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
        let mut growth = self.least_growth;
        loop {
            let (area, of_leaves) = self.set_caps(family, growth);
            // Caps with more area than the limit encloses need not be tried.
            let crowding =
                if family.len() > 4 { (area / 4.0).sqrt() / (limit / 2.0).sin() } else { 0.0 };
            let excess = if crowding > 1.0 {
                crowding * AREA_MARGIN
            } else {
                let extent = extent(family);
                if extent <= limit {
                    return (growth, extent);
                }
                (extent / limit).min(MOST_EXCESS) * PACKING_MARGIN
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
        let least = asin_at_least(2.0 * self.leaf_sinh / (growth - shrink)) * SLACK * SLACK;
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

fn heights(tree: &Tree) -> Vec<u8> {
    let mut heights = vec![0_u8; tree.node_count()];
    for node in tree.nodes().rev() {
        let Some(parent) = tree.parent(node) else { break };
        heights[parent.index()] =
            heights[parent.index()].max(heights[node.index()].saturating_add(1));
    }
    heights
}

/// A cap at φ spans asin(sin α / sin φ) either way in θ.
#[inline]
fn half_width(alpha: f32, sin_phi: f32) -> f32 {
    let square = alpha * alpha;
    let sine_at_least = alpha * (1.0 - square / 6.0 * (1.0 - square / 20.0));
    asin_at_least((sine_at_least / sin_phi).min(1.0))
}
