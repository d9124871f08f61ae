//! Finds what is visible, outward from the anchor.
//!
//! A node's *size* is the angle that its cap, carried on to infinity, fills as seen from the
//! centre. Caps are nested, so a run of siblings that is too small hides nothing larger. Sizes are
//! kept as cotangents, which take one row of the parent's pose to find.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::{PI, TAU};
use std::ops::Range;

use hyperbolic_core::NodeId;
use hyperbolic_core::ball::Isometry;
use hyperbolic_core::engine::{Camera, Limits, Marks};

use crate::H3Layout;
use crate::layout::Slot;

pub(crate) const USUAL: Limits = Limits::new(2_000);
/// Enough to find the node nearest the centre.
pub(crate) const COARSE: Limits = Limits { detail: 20.0, budget: 48 };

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
}

impl Walk {
    pub(crate) fn new(
        layout: &H3Layout,
        camera: Camera<Isometry>,
        marks: &Marks,
        radius: f64,
        limits: Limits,
    ) -> Self {
        let tree = layout.tree();
        let mut walk = Self {
            cutoff: (limits.detail / (2.0 * radius)).min(1.0).tan().recip(),
            ..Self::default()
        };

        // Upward, while what lies outside a node's cone is large enough.
        let (mut node, mut pose) = (camera.anchor, camera.pose);
        loop {
            let (row, spread) =
                (pose.matrix().row(3), f64::from(layout.hemispheres[node.index()].spread));
            let outside = -(row[0] * (1.0 + spread * spread) + row[3] * (1.0 - spread * spread))
                / (2.0 * spread);
            let seen = (spread == 0.0 || outside <= walk.cutoff)
                && 2 * walk.visits.len() + 2 <= limits.budget;
            let above = tree.parent(node).filter(|_| seen);
            walk.visits.push(Visit {
                node,
                pose,
                smallness: row[3],
                parent: above.map(|_| walk.visits.len() + 1),
            });
            let Some(above) = above else { break };
            (node, pose) = (above, pose * layout.step(node).inverse());
        }
        walk.top = walk.visits.len() - 1;
        for parent in (0..=walk.top)
            .filter(|&place| !marks.collapsed.contains(&walk.visits[place].node))
            .collect::<Vec<usize>>()
        {
            let slots = tree.children(walk.visits[parent].node).indices();
            let skip = parent.checked_sub(1).map_or(slots.end, |below| {
                layout.hemispheres[walk.visits[below].node.index()].slot as usize
            });
            walk.offer(layout, parent, slots.start..skip, f64::MIN);
            walk.offer(layout, parent, skip + 1..slots.end, f64::MIN);
        }

        // Downward, the largest first.
        while walk.visits.len() < limits.budget
            && let Some(Reverse((_, turn))) = walk.turns.pop()
        {
            let Run { parent, slots, smallness } = walk.waiting[turn as usize].clone();
            if slots.len() > 1 {
                let middle = slots.start + halve(&layout.slots[slots.clone()]);
                walk.offer(layout, parent, slots.start..middle, smallness);
                walk.offer(layout, parent, middle..slots.end, smallness);
                continue;
            }
            let (slot, above) = (layout.slots[slots.start], &walk.visits[parent]);
            let pose = above.pose * slot.step(layout.hemispheres[above.node.index()].growth);
            walk.visits.push(Visit { node: slot.node, pose, smallness, parent: Some(parent) });
            if !marks.collapsed.contains(&slot.node) {
                walk.offer(
                    layout,
                    walk.visits.len() - 1,
                    tree.children(slot.node).indices(),
                    smallness,
                );
            }
        }
        let left = std::mem::take(&mut walk.turns).into_vec();
        walk.hidden
            .extend(left.into_iter().map(|Reverse((_, turn))| walk.waiting[turn as usize].clone()));
        walk
    }

    /// Queues or hides a run. It is no larger than `floor`, the smallness of what holds it.
    fn offer(&mut self, layout: &H3Layout, parent: usize, slots: Range<usize>, floor: f64) {
        if (2..=4).contains(&slots.len()) {
            return slots.for_each(|slot| self.offer(layout, parent, slot..slot + 1, floor));
        }
        if slots.is_empty() {
            return;
        }
        let smallness =
            smallness(&self.visits[parent].pose, &layout.slots[slots.clone()]).max(floor);
        let run = Run { parent, slots, smallness };
        if smallness > self.cutoff {
            self.hidden.push(run);
        } else {
            self.turns
                .push(Reverse(((smallness.max(0.0) as f32).to_bits(), self.waiting.len() as u32)));
            self.waiting.push(run);
        }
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
fn smallness(pose: &Isometry, run: &[Slot]) -> f64 {
    let (row, first, last) = (pose.matrix().row(3), run[0], run[run.len() - 1]);
    // The direction from the parent toward the centre of the picture is −(x, y, z) of that row.
    let (along, across) = (-row[0], (row[1] * row[1] + row[2] * row[2]).sqrt());
    let toward = if first.phi == last.phi {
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
    };
    let (sin, cos) = f64::from(first.alpha).sin_cos();
    (row[3] * cos - toward) / sin
}
