//! Finds what is visible, outward from the anchor.
//!
//! A node's *size* is the angle that its cap, carried on to infinity, fills as seen from the
//! centre. Caps are nested, so a run of siblings that is too small hides nothing larger. Sizes are
//! kept as cotangents, which take one row of the parent's pose to find.
//!
//! Under the paper rule a chain of wide caps can end in a speck, so there a node is also no larger
//! than its own hemisphere looks.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::{PI, TAU};
use std::ops::Range;

use hyperbolic_core::NodeId;
use hyperbolic_core::ball::Isometry;
use hyperbolic_core::layout::{Camera, Detail, Selection};

use crate::H3Layout;
use crate::slot::Slot;

/// What a node in a region counts for in the budget. Regions spread nodes evenly where cones would
/// heap them up, so fewer fill the ball.
const REGION_COST: f64 = 1.5;
/// The paper rule can make the children of the focus tiny. They still go first, with up to this part
/// of the budget.
const CHILDREN_PART: f64 = 0.5;
/// Hemispheres shrink up a chain, so a tiny one may lead to a large crown. A subtree counts as at
/// least this part of the radius that its nodes would need on one hemisphere.
const LEAST_REACH: f64 = 0.15;

/// A node that is drawn.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visit {
    pub(crate) node: NodeId,
    pub(crate) pose: Isometry,
    /// The cotangent of its size.
    pub(crate) smallness: f64,
    /// The parent's place among the visits.
    pub(crate) parent: Option<usize>,
}

/// Siblings, by their slots.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    /// The parent's place among the visits.
    pub(crate) parent: usize,
    pub(crate) slots: Range<usize>,
    /// The cotangent of a size that none of them passes.
    pub(crate) smallness: f64,
}

#[derive(Debug, Default)]
pub(crate) struct Walk {
    pub(crate) visits: Vec<Visit>,
    pub(crate) hidden: Vec<Run>,
    /// The highest ancestor drawn.
    pub(crate) top: usize,
    waiting: Vec<Run>,
    turns: BinaryHeap<Reverse<(u32, u32)>>,
    /// The smallness from which nodes are hidden.
    cutoff: f64,
    /// The slots that are drawn first, whatever their size.
    favoured: Range<usize>,
}

impl Walk {
    pub(crate) fn new(
        layout: &H3Layout,
        camera: Camera<Isometry>,
        selection: &Selection,
        radius: f64,
        detail: Detail,
    ) -> Self {
        let cutoff = (detail.pixels() / (2.0 * radius)).min(1.0).tan().recip();
        let children = layout.tree().children(selection.focus());
        let most = if layout.is_adaptive { 0.0 } else { CHILDREN_PART * detail.budget() as f64 };
        let start = children.indices().start;
        let favoured = start..start + children.len().min(most as usize);
        let mut walk = Self { cutoff, favoured, ..Self::default() };
        walk.climb(layout, camera, detail.budget());
        walk.offer_sides(layout, selection);
        walk.descend(layout, selection, detail.budget());
        walk
    }

    /// Goes up from the anchor while what lies outside a node's cone is large enough, and with at
    /// most half of the budget.
    fn climb(&mut self, layout: &H3Layout, camera: Camera<Isometry>, budget: usize) {
        let Camera { anchor: mut node, mut pose } = camera;
        loop {
            let row = pose.matrix().row(3);
            let spread = f64::from(layout.hemisphere(node).spread);
            let outside = -(row[0] * (1.0 + spread * spread) + row[3] * (1.0 - spread * spread))
                / (2.0 * spread);
            let is_seen = spread == 0.0 || outside <= self.cutoff;
            let goes_on = is_seen && 2 * self.visits.len() + 2 <= budget;
            let above = layout.tree().parent(node).filter(|_| goes_on);
            let parent = above.map(|_| self.visits.len() + 1);
            self.visits.push(Visit { node, pose, smallness: row[3], parent });
            let Some(above) = above else { break };
            (node, pose) = (above, pose * layout.step(node).inverse());
        }
        self.top = self.visits.len() - 1;
    }

    /// Offers the children of the nodes climbed, except those on the way.
    fn offer_sides(&mut self, layout: &H3Layout, selection: &Selection) {
        for parent in 0..=self.top {
            let node = self.visits[parent].node;
            if selection.is_collapsed(node) {
                continue;
            }
            let slots = layout.tree().children(node).indices();
            let skip = parent
                .checked_sub(1)
                .map_or(slots.end, |below| layout.slot_number(node, self.visits[below].node));
            self.offer(layout, parent, slots.start..skip, f64::MIN);
            self.offer(layout, parent, skip + 1..slots.end, f64::MIN);
        }
    }

    /// Goes down, the largest first, and hides what is left when the budget is spent.
    fn descend(&mut self, layout: &H3Layout, selection: &Selection, budget: usize) {
        let mut spent = self.visits.len() as f64;
        while spent < budget as f64
            && let Some(Reverse((_, turn))) = self.turns.pop()
        {
            let Run { parent, slots, smallness } = self.waiting[turn as usize].clone();
            let run = layout.run(self.visits[parent].node, slots.clone());
            if slots.len() > 1 {
                let middle = slots.start + halve(run);
                self.offer(layout, parent, slots.start..middle, smallness);
                self.offer(layout, parent, middle..slots.end, smallness);
                continue;
            }
            let (slot, above) = (layout.bloomed(run[0]), &self.visits[parent]);
            let pose = above.pose * slot.step();
            spent += if layout.has_regions(above.node) { REGION_COST } else { 1.0 };
            self.visits.push(Visit { node: slot.node, pose, smallness, parent: Some(parent) });
            if !selection.is_collapsed(slot.node) {
                let children = layout.tree().children(slot.node).indices();
                self.offer(layout, self.visits.len() - 1, children, smallness);
            }
        }
        for Reverse((_, turn)) in std::mem::take(&mut self.turns).into_vec() {
            self.hidden.push(self.waiting[turn as usize].clone());
        }
    }

    /// Queues or hides a run. It is no larger than `floor`, the smallness of what holds it.
    fn offer(&mut self, layout: &H3Layout, parent: usize, slots: Range<usize>, floor: f64) {
        // Regions lie in no order, and have only small families.
        let is_loose = || layout.has_regions(self.visits[parent].node);
        if slots.len() > 1 && (slots.len() <= 4 || is_loose()) {
            return slots.for_each(|slot| self.offer(layout, parent, slot..slot + 1, floor));
        }
        if slots.is_empty() {
            return;
        }
        let Visit { node, pose, .. } = &self.visits[parent];
        let smallness = smallness(layout, pose, layout.run(*node, slots.clone())).max(floor);
        let is_favoured = self.favoured.contains(&slots.start);
        let run = Run { parent, slots, smallness };
        if smallness > self.cutoff && !is_favoured {
            return self.hidden.push(run);
        }
        let rank = if is_favoured { 0 } else { 1 + (smallness.max(0.0) as f32).to_bits() };
        self.turns.push(Reverse((rank, self.waiting.len() as u32)));
        self.waiting.push(run);
    }
}

/// Where to split a run: between bands if it has several.
fn halve(run: &[Slot]) -> usize {
    let phi = run[run.len() / 2].phi;
    match run.partition_point(|slot| slot.phi < phi) {
        0 if run[run.len() - 1].phi == phi => run.len() / 2,
        0 => run.partition_point(|slot| slot.phi <= phi),
        start => start,
    }
}

/// The cotangent of the largest size in a run. A cap of half-angle α around the direction u is the
/// spacelike vector (u, cos α)/sin α, and its w after any motion is the cotangent of its new size.
#[inline]
fn smallness(layout: &H3Layout, pose: &Isometry, run: &[Slot]) -> f64 {
    let (cosh_parent, toward, largest) = (pose.matrix().m44, nearest(pose, run), run[0]);
    let (sin, cos) = f64::from(largest.alpha).sin_cos();
    let of_cap = (cosh_parent * cos - toward) / sin;
    // A subtree whose cap holds the centre is coming nearer, and so grows.
    if layout.is_adaptive || of_cap < 0.0 {
        return of_cap;
    }
    // At a distance d from the centre, a hemisphere of radius r looks sinh r / cosh d across.
    let [step, own] = [largest.growth, layout.hemisphere(largest.node).growth].map(f64::from);
    let twice_cosh = cosh_parent * (step + step.recip()) - toward * (step - step.recip());
    let by_size =
        LEAST_REACH * layout.leaf_radius() * (layout.tree().size(largest.node) as f64).sqrt();
    of_cap.max(twice_cosh / (own - own.recip()).max(2.0 * by_size))
}

/// The sinh of the parent's distance from the centre, times the cosine of the least angle between
/// the way there and a direction of the run.
#[inline]
fn nearest(pose: &Isometry, run: &[Slot]) -> f64 {
    let (row, first, last) = (pose.matrix().row(3), run[0], run[run.len() - 1]);
    // The direction from the parent toward the centre of the picture is −(x, y, z) of that row.
    let (along, across) = (-row[0], (row[1] * row[1] + row[2] * row[2]).sqrt());
    if first.phi == last.phi {
        let around = if run.len() == 1 {
            let (sin, cos) = f64::from(first.theta).sin_cos();
            -(row[1] * cos + row[2] * sin)
        } else {
            let (middle, half) = (
                f64::from(first.theta + last.theta) / 2.0,
                f64::from(last.theta - first.theta) / 2.0,
            );
            let off = (((-row[2]).atan2(-row[1]) - middle + PI).rem_euclid(TAU) - PI).abs();
            across * (off - half - 1e-6).max(0.0).cos()
        };
        let (sin, cos) = f64::from(first.phi).sin_cos();
        along * cos + around * sin
    } else {
        let (sin, cos) = across.atan2(along).max(first.phi.into()).min(last.phi.into()).sin_cos();
        along * cos + across * sin
    }
}
