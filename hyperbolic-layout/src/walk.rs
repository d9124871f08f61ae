//! Finds what is visible, outward from the anchor.
//!
//! A node's *room* is the stretch of the rim that its sub-wedge reaches, in pixels. Sub-wedges are
//! nested, so a run of siblings with too little room hides nothing that has enough.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::TAU;
use std::ops::Range;

use hyperbolic_core::disk::Isometry;
use hyperbolic_core::layout::{Camera, Detail, Selection};
use hyperbolic_core::{Hierarchy, NodeId, NodeRange};

use crate::bloom::Placed;
use crate::plan::Plan;
use crate::plane::Plane;
use crate::projection::Projection;
use crate::rim::Rim;

/// sinh² of half the distance, 20, beyond which nothing is drawn. A spine that curls can keep a
/// wide stretch of the rim in its wedge however far it goes.
const FAR: f64 = 1.212_913e8;

/// A leaf on the way up has no wedge. It is given this much of the rim, as an angle, at the centre.
const LEAF_ROOM: f64 = 0.2;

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

impl Run {
    /// The first and last of them, given their parent's children.
    #[inline]
    pub(crate) fn ends(&self, children: &NodeRange) -> [NodeId; 2] {
        [self.places.start, self.places.end - 1]
            .map(|place| NodeId::new((children.indices().start + place) as u32))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Walk {
    pub(crate) visits: Vec<Visit>,
    /// Neighbours within a family follow one another.
    pub(crate) hidden: Vec<Run>,
    /// The nodes that are drawn with nothing below them, each as a run of one.
    pub(crate) tips: Vec<Run>,
    /// The highest ancestor drawn.
    pub(crate) top: usize,
}

impl Walk {
    pub(crate) fn new(
        plane: &mut Plane<impl Plan>,
        camera: Camera<Isometry>,
        selection: &Selection,
        projection: &Projection,
        detail: Detail,
    ) -> Self {
        let mut walker = Walker {
            plane,
            selection,
            projection,
            least_room: detail.pixels() / projection.radius,
            budget: detail.budget(),
            walk: Self::default(),
            waiting: Vec::new(),
            turns: BinaryHeap::new(),
            halves: Vec::new(),
        };
        walker.climb(camera);
        walker.descend();
        walker.walk
    }
}

struct Walker<'a, P> {
    plane: &'a mut Plane<P>,
    selection: &'a Selection,
    projection: &'a Projection,
    /// As an angle.
    least_room: f64,
    budget: usize,
    walk: Walk,
    /// Children with enough room, and their turn by room and then by age.
    waiting: Vec<Run>,
    turns: BinaryHeap<(u32, Reverse<u32>)>,
    halves: Vec<Run>,
}

impl<P: Plan> Walker<'_, P> {
    /// Goes up from the anchor while what lies outside a node's wedge still has room, and with at
    /// most half of the budget.
    fn climb(&mut self, Camera { anchor: mut node, mut pose }: Camera<Isometry>) {
        let visits = &mut self.walk.visits;
        loop {
            let half_angle = self.plane.half_angle(node);
            let rim = Rim::new(pose);
            let edge =
                |side: f64| self.projection.rim_angle(rim.angle(side * f64::from(half_angle)));
            let inside = edge(1.0) - edge(-1.0);
            let centrality = || 1.0 - pose.p().to_complex().norm();
            let angle = match node {
                NodeId::ROOT => TAU * centrality(),
                _ if half_angle > 0.0 => inside.min(TAU - inside),
                _ => LEAF_ROOM * centrality(),
            };
            let goes_on = TAU - inside >= self.least_room && 2 * visits.len() + 2 <= self.budget;
            let above = self.plane.plan.nodes().parent(node).filter(|_| goes_on);
            let room = angle * self.projection.radius;
            let parent = above.map(|_| visits.len() + 1);
            visits.push(Visit { node, pose, half_angle, room, parent, in_ring: false });
            let Some(above) = above else { break };
            pose = pose * self.plane.step(node).inverse();
            node = above;
        }
        self.walk.top = visits.len() - 1;
    }

    /// Goes down from all those, the largest child first.
    fn descend(&mut self) {
        for place in 0..=self.walk.top {
            let came_from = place.checked_sub(1).map(|below| self.walk.visits[below].node);
            self.expand(place, came_from);
        }
        while let Some((_, Reverse(turn))) = self.turns.pop() {
            let run = self.waiting[turn as usize].clone();
            if self.walk.visits.len() >= self.budget {
                self.walk.hidden.push(run);
                continue;
            }
            let visit = self.visit(&run);
            self.walk.visits.push(visit);
            self.walk.tips.extend(self.is_tip(&visit).then_some(run));
            self.expand(self.walk.visits.len() - 1, None);
        }
    }

    #[inline]
    fn is_tip(&self, visit: &Visit) -> bool {
        visit.half_angle == 0.0 || self.selection.is_collapsed(visit.node)
    }

    /// The visit of a run of one child.
    #[inline]
    fn visit(&self, run: &Run) -> Visit {
        let parent = &self.walk.visits[run.parent];
        let family = self.plane.blooms.family(&self.plane.plan, parent.node, parent.half_angle);
        let room = (run.rim.end - run.rim.start) * self.projection.radius;
        Visit::of(
            family.place(run.places.start),
            run.parent,
            parent.pose,
            room,
            family.ring().is_some(),
        )
    }

    /// Sorts a visit's children into those with enough room and hidden runs, by halving.
    fn expand(&mut self, parent: usize, skip: Option<NodeId>) {
        let visit = self.walk.visits[parent];
        if self.is_tip(&visit) {
            return;
        }
        if parent <= self.walk.top || self.plane.plan.is_worth_loading(visit.node, visit.room) {
            self.plane.plan.load(visit.node);
        }
        let family = self.plane.blooms.family(&self.plane.plan, visit.node, visit.half_angle);
        let rim = Rim::new(visit.pose);
        let rim_before =
            |place: usize| self.projection.rim_angle(rim.angle(family.boundary(place)));
        let count = family.children.len();
        let run_of = |places: Range<usize>| {
            let rim = rim_before(places.start)..rim_before(places.end);
            Run { parent, places, rim, clearance: 0.0 }
        };
        let skipped = skip.and_then(|node| family.children.place_of(node));
        let sides = skipped.map_or([0..0, 0..count], |place| [place + 1..count, 0..place]);
        self.halves.extend(sides.into_iter().filter(|places| !places.is_empty()).map(run_of));
        let tip = skipped.filter(|_| self.is_tip(&self.walk.visits[parent - 1]));
        self.walk.tips.extend(tip.map(|place| run_of(place..place + 1)));
        let is_far = visit.pose.coefficients().1.norm_sqr() > FAR;
        while let Some(run) = self.halves.pop() {
            let Range { start, end } = run.places;
            let room = run.rim.end - run.rim.start;
            if room < self.least_room || is_far {
                self.walk.hidden.push(run);
            } else if end - start == 1 {
                self.turns.push(((room as f32).to_bits(), Reverse(self.waiting.len() as u32)));
                self.waiting.push(run);
            } else {
                let middle = start + (end - start) / 2;
                let angle = rim_before(middle);
                let clearance = (angle - run.rim.start).min(run.rim.end - angle);
                self.halves.push(Run {
                    parent,
                    places: middle..end,
                    rim: angle..run.rim.end,
                    clearance,
                });
                self.halves.push(Run { places: start..middle, rim: run.rim.start..angle, ..run });
            }
        }
    }
}
