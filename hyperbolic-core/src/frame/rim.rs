use std::f64::consts::TAU;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use kurbo::{BezPath, Line, Point, Shape, Vec2};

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
    rays: Rays,
}

type Ray = dyn Fn(Point, f64) -> BezPath + Send + Sync;

/// They follow from the mapping, and take no part in a comparison of frames.
#[derive(Clone, Default)]
struct Rays(Option<Arc<Ray>>);

impl PartialEq for Rays {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Rays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Rays")
    }
}

impl Rim {
    /// A rim with no sectors, given what [`at`](Self::at) is to answer.
    pub fn new(at: impl Fn(f64) -> (Point, Vec2)) -> Self {
        let points = (0..POINTS).map(|step| at(TAU * step as f64 / POINTS as f64)).collect();
        Self { sectors: Vec::new(), points, rays: Rays::default() }
    }

    /// Says what [`ray`](Self::ray) is to answer, where that is not a straight line.
    #[must_use]
    pub fn with_rays(self, ray: impl Fn(Point, f64) -> BezPath + Send + Sync + 'static) -> Self {
        Self { rays: Rays(Some(Arc::new(ray))), ..self }
    }

    /// The geodesic from a point to the rim at an angle. Two of them bound the wedge of a branch.
    pub fn ray(&self, from: Point, angle: f64) -> BezPath {
        let straight = || Line::new(from, self.at(angle).0).to_path(0.0);
        self.rays.0.as_ref().map_or_else(straight, |ray| ray(from, angle))
    }

    /// The rim's point at any angle, and its normal, as long as the room for the fringe.
    pub fn at(&self, angle: f64) -> (Point, Vec2) {
        let steps = (angle / TAU).rem_euclid(1.0) * POINTS as f64;
        let [from, to] = [0, 1].map(|ahead| self.points[(steps as usize + ahead) % POINTS]);
        (from.0.lerp(to.0, steps.fract()), from.1.lerp(to.1, steps.fract()))
    }

    /// The point at an angle that lies so many pixels beyond the fringe.
    pub fn beyond(&self, angle: f64, depth: f64) -> Point {
        let (point, outward) = self.at(angle);
        point + outward * (1.0 + depth / outward.hypot().max(f64::MIN_POSITIVE))
    }

    /// Half of its width.
    pub fn radius(&self) -> f64 {
        self.at(0.0).0.distance(self.at(TAU / 2.0).0) / 2.0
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
