use std::ops::Range;

use super::locate::{hop, locate, route};
use super::pace::{Pace, STRETCHES, rehearsal_canvas};
use super::{Camera, FrameRequest, Motion, Selection, Space, ease};
use crate::NodeId;

/// A target nearer than this is reached in one motion, as in Lamping and Rao (1996).
const DIRECT: f64 = 6.0;
/// The distance between the waypoints of a longer flight, and over which a bloom opens.
const LEG: f64 = 3.0;
/// The least length that a leg counts as, since one of almost no length may still have to turn.
const SHORTEST_LEG: f64 = 0.5;
/// The least length of a whole flight, by which its progress is divided.
const SHORTEST_FLIGHT: f64 = 0.01;
/// The least part of a flight that is left on rerouting, so that its legs have a length.
const LEAST_LEFT: f64 = 1e-6;
/// A flight takes this many seconds, and this many more each time that its length grows e-fold.
const LEAST_SECONDS: f64 = 0.45;
const SECONDS_PER_E_FOLD: f64 = 0.35;
/// A bloom that is open less than this is closed.
const CLOSED: f64 = 1e-6;

/// A transition between two views. Each leg is a power of one short isometry, so the flight is
/// exact at any length.
#[derive(Clone, Debug)]
pub(super) struct Flight<M> {
    from: Camera<M>,
    /// The distance flown before `from`, where the flight has been rerouted.
    behind: f64,
    /// The nodes to pass, each with the distance flown on reaching it. The last is the target.
    waypoints: Vec<(NodeId, f64)>,
    /// The pose at the end, if that is not the target's rest.
    landing: Option<M>,
    closing: Vec<(NodeId, f64)>,
    start: f64,
    pace: Pace,
}

/// The stretch of a flight up to one waypoint.
struct Leg<M> {
    end: Camera<M>,
    /// From the pose at its end back to that at its start.
    motion: M,
    /// The distances flown at its start and its end.
    span: Range<f64>,
}

impl<M: Motion> Flight<M> {
    /// A flight to a node, through the nearest common ancestor if it is far.
    pub(super) fn to_node<S: Space<Motion = M>>(
        space: &mut S,
        from: Camera<M>,
        target: NodeId,
        blooms: &[(NodeId, f64)],
        start: f64,
    ) -> Self {
        let direct = locate(space, from, target).displacement();
        let mut waypoints = Vec::new();
        if direct > DIRECT {
            let route = route(space.hierarchy(), from.anchor, target);
            let top = route.iter().copied().min_by_key(|&node| space.hierarchy().depth(node));
            let (mut pose, mut flown) = (from.pose, 0.0);
            for pair in route.windows(2) {
                pose = pose * hop(space, pair[0], pair[1]);
                let leg = pose.displacement();
                if leg >= LEG || Some(pair[1]) == top || pair[1] == target {
                    flown += leg.max(SHORTEST_LEG);
                    waypoints.push((pair[1], flown));
                    pose = M::default();
                }
            }
        }
        if waypoints.is_empty() {
            waypoints.push((target, direct.max(SHORTEST_FLIGHT)));
        }
        // Held by the first waypoint, the start stays put as blooms close, so that node heads
        // straight for the centre.
        let anchor = waypoints[0].0;
        let from = Camera { anchor, pose: locate(space, from, anchor) };
        Self::new(from, waypoints, None, blooms, start)
    }

    /// Rehearses the flight, and slows it where the eye could not follow. How fast nodes move
    /// depends on blooms, turns and the projection as much as on the distance flown.
    pub(super) fn slow_down<S: Space<Motion = M>>(&mut self, space: &mut S, selection: &Selection) {
        let (request, mut blooms) = (FrameRequest::new(rehearsal_canvas(), selection), Vec::new());
        let frame = |stretch: usize| {
            let camera = self.after(space, &mut blooms, stretch as f64 / STRETCHES as f64);
            space.frame(camera, request)
        };
        let frames: Vec<_> = (0..=STRETCHES).map(frame).collect();
        space.bloom(&self.closing);
        self.pace = Pace::to_follow(&frames, self.pace.seconds());
    }

    /// Goes on by the way of `rest`, which starts where this flight is, in a changed tree. The pace
    /// is kept, so it arrives on time however often the tree changes.
    pub(super) fn rerouted(self, rest: Self, mut find: impl FnMut(NodeId) -> NodeId) -> Self {
        let flown = self.flown(self.pace.progress(rest.start - self.start));
        let behind = flown.min(self.length() * (1.0 - LEAST_LEFT));
        let scale = (self.length() - behind) / rest.length();
        let fit = |&(node, flown): &(NodeId, f64)| (node, behind + flown * scale);
        let waypoints = rest.waypoints.iter().map(fit).collect();
        let closing = self.closing.iter().map(|&(node, open)| (find(node), open)).collect();
        Self { from: rest.from, behind, waypoints, closing, ..self }
    }

    fn length(&self) -> f64 {
        self.waypoints[self.waypoints.len() - 1].1
    }

    /// The distance flown after a part of the flight. Speed grows exponentially away from the ends,
    /// so they can be followed on any flight.
    fn flown(&self, progress: f64) -> f64 {
        let (eased, length) = (ease(progress), self.length());
        let from_end =
            LEG * (2.0 * eased.min(1.0 - eased) * (length / (2.0 * LEG)).ln_1p()).exp_m1();
        if eased < 0.5 { from_end } else { length - from_end }
    }

    fn leg<S: Space<Motion = M>>(&self, space: &mut S, leg: usize) -> Leg<M> {
        let (from, before) = match leg.checked_sub(1).map(|last| self.waypoints[last]) {
            Some((anchor, before)) => (Camera { anchor, pose: space.rest(anchor) }, before),
            None => (self.from, self.behind),
        };
        let (anchor, after) = self.waypoints[leg];
        let pose = self.landing.unwrap_or_else(|| space.rest(anchor));
        let motion = locate(space, from, anchor) * pose.inverse();
        Leg { end: Camera { anchor, pose }, motion, span: before..after }
    }

    /// A short flight to another pose of the same anchor. Blooms stay as they are.
    pub(super) fn to_pose(from: Camera<M>, pose: M, blooms: &[(NodeId, f64)], start: f64) -> Self {
        let length = (pose * from.pose.inverse()).displacement().max(SHORTEST_FLIGHT);
        Self::new(from, vec![(from.anchor, length)], Some(pose), blooms, start)
    }

    fn new(
        from: Camera<M>,
        waypoints: Vec<(NodeId, f64)>,
        landing: Option<M>,
        blooms: &[(NodeId, f64)],
        start: f64,
    ) -> Self {
        let seconds = LEAST_SECONDS + SECONDS_PER_E_FOLD * waypoints[waypoints.len() - 1].1.ln_1p();
        Self {
            from,
            behind: 0.0,
            waypoints,
            landing,
            closing: blooms.to_vec(),
            start,
            pace: Pace::even(seconds),
        }
    }

    /// The nodes at its ends.
    pub(super) fn ends(&self) -> impl Iterator<Item = NodeId> {
        [self.from.anchor, self.waypoints[self.waypoints.len() - 1].0]
            .into_iter()
            .chain(self.closing.iter().map(|bloom| bloom.0))
    }

    /// The camera at the end, with no pose if that is the anchor's rest.
    pub(super) fn destination(&self) -> (NodeId, Option<M>) {
        (self.waypoints[self.waypoints.len() - 1].0, self.landing)
    }

    pub(super) fn is_over(&self, now: f64) -> bool {
        now >= self.start + self.pace.seconds()
    }

    /// The camera at `now`. Sets the blooms, in `space` too.
    pub(super) fn at<S: Space<Motion = M>>(
        &self,
        space: &mut S,
        blooms: &mut Vec<(NodeId, f64)>,
        now: f64,
    ) -> Camera<M> {
        let progress = if self.is_over(now) { 1.0 } else { self.pace.progress(now - self.start) };
        self.after(space, blooms, progress)
    }

    /// The same after a part of the flight.
    fn after<S: Space<Motion = M>>(
        &self,
        space: &mut S,
        blooms: &mut Vec<(NodeId, f64)>,
        progress: f64,
    ) -> Camera<M> {
        let (target, length) = self.waypoints[self.waypoints.len() - 1];
        let flown = self.flown(progress);

        if self.landing.is_none() {
            let span = length.min(2.0 * LEG);
            let (closing, opening) = (1.0 - flown / span, 1.0 - (length - flown) / span);
            blooms.clear();
            blooms.extend(
                self.closing
                    .iter()
                    .map(|&(node, open)| (node, open * closing))
                    .chain([(target, opening)]),
            );
            blooms.retain(|bloom| bloom.1 > CLOSED);
            space.bloom(blooms);
        }
        if progress >= 1.0 {
            return Camera {
                anchor: target,
                pose: self.landing.unwrap_or_else(|| space.rest(target)),
            };
        }

        let leg = self
            .waypoints
            .partition_point(|waypoint| waypoint.1 < flown)
            .min(self.waypoints.len() - 1);
        let Leg { end, motion, span } = self.leg(space, leg);
        let left = (span.end - flown) / (span.end - span.start);
        Camera { pose: (motion.fraction(left) * end.pose).renormalized(), ..end }
    }
}
