//! Finds what is visible, outward from the anchor.
//!
//! A node's *room* is the stretch of the rim that its sub-wedge reaches, in pixels. Sub-wedges are
//! nested, so a run of siblings with too little room hides nothing that has enough.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::TAU;
use std::ops::Range;

use hyperbolic_core::disk::Isometry;
use hyperbolic_core::engine::{Camera, Limits, Marks, Space};
use hyperbolic_core::num_complex::Complex64;
use hyperbolic_core::{Hierarchy, NodeId};

use crate::bloom::Placed;
use crate::mapping::Projection;
use crate::plan::Plan;
use crate::plane::Plane;

/// sinh² of half the distance, 20, beyond which nothing is drawn. A spine that curls can keep a
/// wide stretch of the rim in its wedge however far it goes.
const FAR: f64 = 1.212_913e8;

pub(crate) const USUAL: Limits = Limits::new(8_000);
/// Enough to find the node nearest the centre.
pub(crate) const COARSE: Limits = Limits { detail: 40.0, budget: 48 };

/// A node that is drawn.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visit {
    pub(crate) node: NodeId,
    pub(crate) pose: Isometry,
    pub(crate) half_angle: f32,
    pub(crate) room: f64,
    /// The parent's place among the visits.
    pub(crate) parent: Option<usize>,
    pub(crate) in_ring: bool,
}

impl Visit {
    /// The visit of a child, given its parent's place and pose.
    pub(crate) fn of(
        child: Placed,
        parent: usize,
        pose: Isometry,
        room: f64,
        in_ring: bool,
    ) -> Self {
        Self {
            node: child.node,
            pose: pose * child.step(),
            half_angle: child.half_angle,
            room,
            parent: Some(parent),
            in_ring,
        }
    }
}

/// Siblings that are not drawn.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    /// The parent's place among the visits.
    pub(crate) parent: usize,
    pub(crate) places: Range<usize>,
    /// The stretch of the rim that they own, as angles.
    pub(crate) rim: Range<f64>,
    /// How far along the rim it is, at least, from the first of them to the first of any run that
    /// was split off earlier. It does not jump as the view moves.
    pub(crate) clearance: f64,
}

#[derive(Debug, Default)]
pub(crate) struct Walk {
    pub(crate) visits: Vec<Visit>,
    /// Neighbours within a family follow one another.
    pub(crate) hidden: Vec<Run>,
    /// The highest ancestor drawn.
    pub(crate) top: usize,
    /// Children with enough room, and their turn by room and then by age.
    waiting: Vec<Run>,
    turns: BinaryHeap<(u32, Reverse<u32>)>,
    halves: Vec<Run>,
}

/// Where the rays from a node meet the rim of the picture.
struct Rim<'a> {
    ratio: Complex64,
    turn: f64,
    projection: &'a Projection,
}

impl<'a> Rim<'a> {
    #[inline]
    fn new(pose: Isometry, projection: &'a Projection) -> Self {
        let (a, b) = pose.coefficients();
        Self { ratio: b / a, turn: 2.0 * a.arg(), projection }
    }

    /// Grows with `direction` and never wraps, so differences measure arcs of any length.
    #[inline]
    fn angle(&self, direction: f64) -> f64 {
        self.projection.rim_angle(
            self.turn + direction + 2.0 * (1.0 + self.ratio * Complex64::cis(-direction)).arg(),
        )
    }
}

impl<P: Plan> Plane<P> {
    pub(crate) fn walk(
        &mut self,
        camera: Camera<Isometry>,
        marks: &Marks,
        projection: &Projection,
        limits: Limits,
    ) -> Walk {
        let least = limits.detail / projection.radius;
        let mut walk = Walk::default();

        // Upward, while what lies outside a node's wedge still has room.
        let (mut node, mut pose) = (camera.anchor, camera.pose);
        loop {
            let half_angle = self.half_angle(node);
            let rim = Rim::new(pose, projection);
            let inside = rim.angle(half_angle.into()) - rim.angle(-f64::from(half_angle));
            let room = if half_angle > 0.0 {
                inside.min(TAU - inside)
            } else {
                0.2 * (1.0 - pose.p().to_complex().norm())
            };
            let above =
                self.plan.nodes().parent(node).filter(|_| {
                    TAU - inside >= least && 2 * walk.visits.len() + 2 <= limits.budget
                });
            let parent = above.map(|_| walk.visits.len() + 1);
            let room = if node == NodeId::ROOT {
                TAU * (1.0 - pose.p().to_complex().norm())
            } else {
                room
            };
            walk.visits.push(Visit {
                node,
                pose,
                half_angle,
                room: room * projection.radius,
                parent,
                in_ring: false,
            });
            let Some(above) = above else { break };
            pose = pose * self.step(node).inverse();
            node = above;
        }
        walk.top = walk.visits.len() - 1;
        for place in 0..=walk.top {
            let came_from = place.checked_sub(1).map(|below| walk.visits[below].node);
            self.expand(&mut walk, place, came_from, marks, projection, least);
        }

        // Downward, the largest first.
        while let Some((_, Reverse(turn))) = walk.turns.pop() {
            let run = walk.waiting[turn as usize].clone();
            if walk.visits.len() >= limits.budget {
                walk.hidden.push(run);
                continue;
            }
            let parent = walk.visits[run.parent];
            let family = self.blooms.family(&self.plan, parent.node, parent.half_angle);
            let child = family.place(run.places.start);
            let room = (run.rim.end - run.rim.start) * projection.radius;
            walk.visits.push(Visit::of(child, run.parent, parent.pose, room, family.is_ring()));
            let place = walk.visits.len() - 1;
            self.expand(&mut walk, place, None, marks, projection, least);
        }
        walk
    }

    /// Sorts a visit's children into those with enough room and hidden runs, by halving.
    fn expand(
        &mut self,
        walk: &mut Walk,
        parent: usize,
        skip: Option<NodeId>,
        marks: &Marks,
        projection: &Projection,
        least: f64,
    ) {
        let visit = walk.visits[parent];
        if visit.half_angle == 0.0 || marks.collapsed.contains(&visit.node) {
            return;
        }
        if visit.room >= P::LOADED_FROM || parent <= walk.top {
            self.plan.load(visit.node);
        }
        let family = self.blooms.family(&self.plan, visit.node, visit.half_angle);
        let rim = Rim::new(visit.pose, projection);
        let (count, is_far) = (family.children.len(), visit.pose.coefficients().1.norm_sqr() > FAR);
        let sides = match skip.and_then(|node| family.children.place_of(node)) {
            Some(place) => [place + 1..count, 0..place],
            None => [0..0, 0..count],
        };
        for places in sides.into_iter().filter(|places| !places.is_empty()) {
            let rim =
                rim.angle(family.boundary(places.start))..rim.angle(family.boundary(places.end));
            walk.halves.push(Run { parent, places, rim, clearance: 0.0 });
        }
        while let Some(run) = walk.halves.pop() {
            let (Range { start, end }, room) = (run.places.clone(), run.rim.end - run.rim.start);
            if room < least || is_far {
                walk.hidden.push(run);
            } else if end - start == 1 {
                walk.turns.push(((room as f32).to_bits(), Reverse(walk.waiting.len() as u32)));
                walk.waiting.push(run);
            } else {
                let middle = start + (end - start) / 2;
                let angle = rim.angle(family.boundary(middle));
                let clearance = (angle - run.rim.start).min(run.rim.end - angle);
                walk.halves.push(Run {
                    parent,
                    places: middle..end,
                    rim: angle..run.rim.end,
                    clearance,
                });
                walk.halves.push(Run { places: start..middle, rim: run.rim.start..angle, ..run });
            }
        }
    }
}
