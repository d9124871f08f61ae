//! When a flight passes each point of its way.

use foldhash::HashMap;
use kurbo::Point;

use crate::{Canvas, Frame, NodeId};

/// A flight is rehearsed in this many stretches, as pictures of this side. Those hold only the nodes
/// that the eye follows, and cost little.
pub(super) const STRETCHES: usize = 32;
const REHEARSAL_SIDE: u32 = 240;
/// The most that a node should move in a second, as a part of the picture's side: 72 pixels in a
/// frame of 25, in a picture of 600.
const FASTEST: f64 = 3.0;
/// Slowing down does not make a flight longer than this many seconds.
const SLOWEST: f64 = 3.0;

/// The seconds from the start to the end of each of some equal stretches.
#[derive(Clone, Debug)]
pub(super) struct Pace(Vec<f64>);

pub(super) fn rehearsal_canvas() -> Canvas {
    Canvas::clamped(REHEARSAL_SIDE, REHEARSAL_SIDE)
}

impl Pace {
    pub(super) fn even(seconds: f64) -> Self {
        Self(vec![seconds])
    }

    /// At least `seconds` in all, and slower between those frames where a node would move too fast.
    pub(super) fn to_follow(frames: &[Frame], seconds: f64) -> Self {
        let usual = seconds / (frames.len() - 1) as f64;
        let needed = |pair: &[Frame]| farthest_move(&pair[0], &pair[1]) / FASTEST;
        let extras: Vec<f64> =
            frames.windows(2).map(|pair| (needed(pair) - usual).max(0.0)).collect();
        let (wanted, spare) = (extras.iter().sum::<f64>(), (SLOWEST - seconds).max(0.0));
        let granted = if wanted > spare { spare / wanted } else { 1.0 };
        let ends = extras.iter().scan(0.0, |end, extra| {
            *end += usual + granted * extra;
            Some(*end)
        });
        Self(ends.collect())
    }

    pub(super) fn seconds(&self) -> f64 {
        self.0[self.0.len() - 1]
    }

    /// How much of the way is behind after so many seconds, from 0 to 1.
    pub(super) fn progress(&self, elapsed: f64) -> f64 {
        let stretch = self.0.partition_point(|&end| end < elapsed);
        let Some(end) = self.0.get(stretch) else { return 1.0 };
        let start = stretch.checked_sub(1).map_or(0.0, |before| self.0[before]);
        (stretch as f64 + ((elapsed - start) / (end - start)).max(0.0)) / self.0.len() as f64
    }
}

/// Of the nodes that both frames show, as a part of the picture's side.
fn farthest_move(from: &Frame, to: &Frame) -> f64 {
    let before: HashMap<NodeId, Point> =
        from.nodes.iter().map(|node| (node.id, node.position)).collect();
    let moves =
        to.nodes.iter().filter_map(|node| Some(before.get(&node.id)?.distance(node.position)));
    moves.fold(0.0, f64::max) / f64::from(REHEARSAL_SIDE)
}
