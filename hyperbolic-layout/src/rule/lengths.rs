//! The rule that makes every edge as long as its branch.
//!
//! Any distance above 0 keeps a child's wedge inside its sub-wedge, so edges never cross. Short
//! edges widen a wedge by next to nothing, so wedges are shared by the number of leaves.

use std::sync::Arc;

use hyperbolic_core::{NodeId, Tree};

use super::dates::Timeline;
use super::nesting::{Sharing, Slot, round_down, widest_half_angle};
use super::{Child, Distance, WedgeRule};

/// The distance from the root to the median tip, which leaves room for names outside it.
const MEDIAN_TIP: f64 = 2.0;
/// A trunk goes on while one child has this part of all the tips. The last such is the crown.
const TRUNK_PART: f64 = 0.75;
/// An edge of the trunk is a stem if it is this many times as long as the mean way on to the tips. It
/// would carry the whole crown to one side, and is drawn only this long.
const STEM_RATIO: f64 = 1.5;
const STEM_STEP: f64 = 0.2;
/// Other edges are shortened if they are longer than this: in an outgroup, which should be in the first
/// picture, and in the crown, where nothing could be drawn beyond them.
const LONGEST_OUTSIDE: f64 = 5.0;
const LONGEST_STEP: f64 = 20.0;
/// Their tips then lie this far from their start, or else the edge has this least length.
const SHORTENED_REACH: f64 = 2.2;
const LEAST_SHORTENED: f64 = 0.5;
/// An edge with no length is as long as the shortest that has one, within these bounds.
const LEAST_STEP: (f64, f64) = (0.001, 0.01);
/// The widest half-angle. What is held back of a wedge near the centre is a gap out to the rim.
const WIDEST: f64 = 179.0_f64.to_radians();
/// What a leaf adds to any weight that is given, as a part of the whole. Wedges would otherwise
/// dwindle from level to level until they round to 0.
const LEAST_WEIGHT: f64 = 1e-6;

#[derive(Clone, Debug)]
pub(crate) struct BranchLengths {
    /// The hyperbolic distance to a unit of length, or else what the lengths follow from.
    pub(crate) scale: Option<f64>,
    pub(crate) timeline: Option<Arc<Timeline>>,
    /// Each node's distance from its parent. A slot has too few digits for a short one.
    steps: Arc<[f64]>,
    /// Each node's mean distance to the leaves below it.
    reaches: Arc<[f32]>,
    /// The nodes whose edges are not to scale, the last first.
    shortened: Arc<[NodeId]>,
}

impl BranchLengths {
    pub(crate) const SHARING: Sharing =
        Sharing { even: 0.0, leaves_are_alike: false, adds_up: true };

    /// `lengths` are by node index, and finite. 0 is none.
    pub(crate) fn new(tree: &Tree, lengths: &[f64]) -> Self {
        let (crown, stems) = trunk(tree, lengths);
        let scale = scale(tree, lengths, &stems);
        let given = lengths.iter().filter(|&&length| length > 0.0);
        let shortest = given.fold(f64::MAX, |shortest, &length| shortest.min(scale * length));
        let least = shortest.clamp(LEAST_STEP.0, LEAST_STEP.1);
        let (mut steps, mut shortened) = (vec![0.0; lengths.len()], Vec::new());
        let reaches = reaches(tree, &mut |node, reach| {
            let length = lengths[node.index()];
            let longest = if tree.is_within(node, crown) { LONGEST_STEP } else { LONGEST_OUTSIDE };
            let short = match () {
                () if is_among(node, &stems) => Some(STEM_STEP),
                () if scale * length > longest => {
                    Some(LEAST_SHORTENED.max(SHORTENED_REACH - reach))
                }
                () => None,
            };
            shortened.extend(short.map(|_| node));
            steps[node.index()] =
                short.unwrap_or(if length > 0.0 { scale * length } else { least });
            steps[node.index()]
        });
        let reaches = reaches.into_iter().map(|reach| reach as f32).collect();
        Self {
            scale: Some(scale),
            timeline: None,
            steps: steps.into(),
            reaches,
            shortened: shortened.into(),
        }
    }

    /// `outward` is how much further from the root a node is than its parent.
    pub(crate) fn in_time(
        tree: &Tree,
        steps: Vec<f64>,
        outward: impl Fn(NodeId) -> f64,
        timeline: Arc<Timeline>,
    ) -> Self {
        let reaches = reaches(tree, &mut |node, _| outward(node));
        let reaches = reaches.into_iter().map(|reach| reach as f32).collect();
        Self {
            scale: None,
            timeline: Some(timeline),
            steps: steps.into(),
            reaches,
            shortened: Arc::default(),
        }
    }

    /// The slot of a child at a distance, but for its end.
    pub(crate) fn slot(step: f64, sub_half_angle: f64, is_leaf: bool) -> Slot {
        let Distance { growth, half_angle } = distance(step, sub_half_angle);
        Slot { end: 1.0, growth, half_angle: half_angle.filter(|_| !is_leaf).unwrap_or(0.0) }
    }

    #[inline]
    pub(crate) fn is_shortened(&self, node: NodeId) -> bool {
        is_among(node, &self.shortened)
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

    #[inline]
    pub(super) fn place(&self, child: Child) -> Distance {
        distance(self.step(child.node), child.sub_half_angle)
    }
}

/// Rounded down, so that the wedge which is worked out from it fits.
#[inline]
fn distance(step: f64, sub_half_angle: f64) -> Distance {
    let growth = round_down(step.exp());
    Distance { growth, half_angle: Some(widest_half_angle(sub_half_angle, growth, WIDEST)) }
}

impl WedgeRule for BranchLengths {
    fn weight(&self, tree: &Tree, node: NodeId) -> f64 {
        f64::from(tree.size(node) == 1)
    }

    fn distance(&self, _: &Tree, child: Child) -> Distance {
        self.place(child)
    }
}

/// `nodes` have the last first.
fn is_among(node: NodeId, nodes: &[NodeId]) -> bool {
    nodes.binary_search_by(|other| node.cmp(other)).is_ok()
}

/// The crown, and the lower ends of the stems, the last first.
fn trunk(tree: &Tree, lengths: &[f64]) -> (NodeId, Vec<NodeId>) {
    let least = TRUNK_PART * tree.leaf_count(NodeId::ROOT) as f64;
    let (mut crown, mut stems) = (NodeId::ROOT, Vec::new());
    reaches(tree, &mut |node, reach| {
        let (length, is_on_trunk) = (lengths[node.index()], tree.leaf_count(node) as f64 >= least);
        if is_on_trunk {
            crown = crown.max(node);
        }
        let is_stem = is_on_trunk && least > 1.0 && reach > 0.0 && length > STEM_RATIO * reach;
        stems.extend(is_stem.then_some(node));
        if is_stem { 0.0 } else { length }
    });
    (crown, stems)
}

/// The one that puts the median tip where it should be, if the stems have no length.
fn scale(tree: &Tree, lengths: &[f64], stems: &[NodeId]) -> f64 {
    let mut depths = vec![0.0; lengths.len()];
    for (node, parent) in tree.nodes().filter_map(|node| Some((node, tree.parent(node)?))) {
        let length = if is_among(node, stems) { 0.0 } else { lengths[node.index()] };
        depths[node.index()] = depths[parent.index()] + length;
    }
    let tips = tree.nodes().filter(|&node| tree.size(node) == 1).map(|node| depths[node.index()]);
    let mut tips: Vec<f64> = tips.filter(|depth| depth.is_normal()).collect();
    if tips.is_empty() {
        return 1.0;
    }
    let middle = tips.len() / 2;
    MEDIAN_TIP / *tips.select_nth_unstable_by(middle, f64::total_cmp).1
}

/// Each node's mean distance to its leaves. `step` is given each node but the root, the last first,
/// with that distance, and gives the length of its edge.
fn reaches(tree: &Tree, step: &mut dyn FnMut(NodeId, f64) -> f64) -> Vec<f64> {
    let mut reaches = vec![0.0; tree.node_count()];
    for (node, parent) in tree.nodes().rev().filter_map(|node| Some((node, tree.parent(node)?))) {
        let (reach, part) =
            (reaches[node.index()], tree.leaf_count(node) as f64 / tree.leaf_count(parent) as f64);
        reaches[parent.index()] += part * (reach + step(node, reach));
    }
    reaches
}
