use std::f64::consts::TAU;
use std::ops::Range;

use kurbo::{Point, Vec2};

use crate::NodeId;

/// The points that an outline is kept as. On a disk of 800 pixels it is then true to 0.02.
const POINTS: usize = 360;

/// The edge of the plane, and the branches that meet it. Angles are directions from the centre, in
/// radians clockwise from the right.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rim {
    /// They do not overlap, and hold each leaf of a whole tree once. They are in no fixed order.
    pub sectors: Vec<Sector>,
    points: Vec<(Point, Vec2)>,
}

impl Rim {
    /// A rim with no sectors, given what [`at`](Self::at) is to answer.
    pub fn new(at: impl Fn(f64) -> (Point, Vec2)) -> Self {
        let points = (0..POINTS).map(|step| at(TAU * step as f64 / POINTS as f64)).collect();
        Self { sectors: Vec::new(), points }
    }

    /// The rim's point at any angle, and its normal, as long as the room for the fringe.
    pub fn at(&self, angle: f64) -> (Point, Vec2) {
        let steps = (angle / TAU).rem_euclid(1.0) * POINTS as f64;
        let [from, to] = [0, 1].map(|ahead| self.points[(steps as usize + ahead) % POINTS]);
        (from.0.lerp(to.0, steps.fract()), from.1.lerp(to.1, steps.fract()))
    }
}

/// The stretch of a [`Rim`] that a leaf owns, or siblings whose subtrees are not drawn.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sector {
    /// The first and last of the siblings.
    pub ends: [NodeId; 2],
    /// Whether it belongs to all the rest of the tree, and not to their subtrees.
    pub is_rest: bool,
    /// Where it starts and ends. These are not held to one turn.
    pub angles: Range<f64>,
}

impl Sector {
    /// The sector of some siblings' subtrees.
    pub fn new(ends: [NodeId; 2], angles: Range<f64>) -> Self {
        Self { ends, is_rest: false, angles }
    }
}
