//! Munzner's (1997) rule: a hemisphere has the area of its children's discs, times a constant.

use hyperbolic_core::{NodeId, Tree, sorting};

use super::CapRule;
use super::bands::pack;
use crate::H3Options;
use crate::family::{Families, Family, empty_slots};
use crate::slot::{Hemisphere, Slot};

/// The least radius. Along a chain of only children the rule shrinks it at every level.
const LEAST_RADIUS: f64 = 0.001;
/// The bounds of a leaf radius that is chosen. Walrus's constant, 0.0141, leaves a small tree a speck
/// and crushes a large one against the surface.
const LEAF_RADII: (f64, f64) = (0.002, 0.4);
/// It is chosen so that the mean way to a node is this long, and the tree about fills the ball. A leaf
/// looks r / cosh d across, so a larger radius would only take it farther away.
const LEAF_DISTANCE: f64 = 1.9;
/// A tree as deep as a ladder cannot fit. Its steps are this long on average, to be told apart.
const LEAST_STEP: f64 = 0.035;
/// The way grows almost in proportion to the radius, so a few corrections come near enough.
const CORRECTIONS: usize = 3;
/// The rule lets caps overflow their hemisphere. Their cone is held below π, where tan β/2 ends.
const WIDEST_CONE: f32 = 2.5;

pub(crate) struct Paper {
    tree: Tree,
    leaf_radius: f64,
    area_scale: f64,
    /// That of each node's hemisphere.
    growths: Vec<f32>,
}

impl Paper {
    pub(crate) fn new(tree: &Tree, options: &H3Options) -> Self {
        let area_scale = options.area_scale;
        let leaf_radius = options.leaf_radius.unwrap_or_else(|| fitting_leaf(tree, area_scale));
        let growths = vec![leaf_radius.exp() as f32; tree.node_count()];
        let mut rule = Self { tree: tree.clone(), leaf_radius, area_scale, growths };
        for node in tree.nodes().rev().filter(|&node| tree.size(node) > 1) {
            let sinh = rule.sinh(node);
            rule.growths[node.index()] = (sinh + sinh.hypot(1.0)) as f32;
        }
        rule
    }

    /// That of the radius of a node's hemisphere, once its children have theirs.
    fn sinh(&self, node: NodeId) -> f64 {
        let growths = self.growths[self.tree.children(node).indices()].iter();
        let discs = growths.map(|&it| f64::from(it)).map(|it| (it - 1.0).powi(2) / (2.0 * it));
        hemisphere_sinh(discs.sum(), self.area_scale)
    }
}

fn fitting_leaf(tree: &Tree, area_scale: f64) -> f64 {
    let bounded = |radius: f64| radius.clamp(LEAF_RADII.0, LEAF_RADII.1);
    let guess = bounded((tree.node_count() as f64).sqrt().recip());
    let steps = tree.nodes().map(|node| ways_through(tree, node)).sum::<usize>() as f64;
    let wanted = LEAF_DISTANCE.max(LEAST_STEP * steps / tree.node_count() as f64);
    (0..CORRECTIONS)
        .fold(guess, |radius, _| bounded(radius * wanted / mean_way(tree, radius, area_scale)))
}

/// The mean length of the way to a node from the tree's centroid, which is the root unless one child
/// holds most of the tree. It needs the radii alone.
fn mean_way(tree: &Tree, leaf_radius: f64, area_scale: f64) -> f64 {
    let mut discs = vec![(leaf_radius.cosh() - 1.0) as f32; tree.node_count()];
    let mut total = 0.0;
    for node in tree.nodes().rev().filter(|&node| tree.size(node) > 1) {
        let below = discs[tree.children(node).indices()].iter().map(|&disc| f64::from(disc));
        let sinh = hemisphere_sinh(below.sum(), area_scale);
        discs[node.index()] = (sinh.hypot(1.0) - 1.0) as f32;
        let passing = tree.children(node).map(|it| ways_through(tree, it));
        total += sinh.asinh() * passing.sum::<usize>() as f64;
    }
    total / tree.node_count() as f64
}

/// How many of the ways from the centroid take the edge above a node.
fn ways_through(tree: &Tree, node: NodeId) -> usize {
    tree.size(node).min(tree.node_count() - tree.size(node))
}

/// sinh² r = k Σ (cosh r_c − 1), given that sum.
fn hemisphere_sinh(discs: f64, area_scale: f64) -> f64 {
    (area_scale * discs).sqrt().max(LEAST_RADIUS)
}

impl CapRule for Paper {
    fn leaf_radius(&self) -> f64 {
        self.leaf_radius
    }

    fn place(&mut self, node: NodeId, _: &Families) -> Family {
        let growth = |slot: &Slot| f64::from(self.growths[slot.node.index()]);
        let (mut slots, sinh) = (empty_slots(&self.tree, node), self.sinh(node));
        sorting::by(&mut slots, |a, b| growth(b).total_cmp(&growth(a)).then(a.node.cmp(&b.node)));
        for slot in &mut slots {
            let tanh = (growth(slot).powi(2) - 1.0) / (growth(slot).powi(2) + 1.0);
            slot.alpha = (tanh / sinh).atan() as f32;
        }
        let extent = pack(&mut slots, |alpha, sin_phi| (alpha.tan() / sin_phi).atan());
        let (growth, spread) = (self.growths[node.index()], (extent.min(WIDEST_CONE) / 2.0).tan());
        Family::in_bands(Hemisphere { growth, spread, has_regions: false }, slots)
    }
}
