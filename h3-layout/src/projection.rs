use hyperbolic_core::ball::Point;
use hyperbolic_core::kurbo::{self, CubicBez, Vec2};
use hyperbolic_core::layout::straight;
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Canvas, Model};

/// The ball's radius, as a part of the canvas's shorter side.
const RADIUS: f64 = 0.482;
/// A pointer takes hold no further out than this on the screen, and than these squared radii in
/// Klein's ball and Poincaré's, which are about the same distance.
const FARTHEST_GRASP: f64 = 0.97;
const DEEPEST_IN_KLEIN: f64 = 0.9995;
const DEEPEST_IN_POINCARE: f64 = 0.96;
/// A chord whose square is below this is too short to show a bend.
const SHORTEST_BENT: f64 = 1e-8;

/// The ball seen from far along its z axis, so that x and y are the canvas's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Projection {
    klein: bool,
    pub(crate) centre: kurbo::Point,
    pub(crate) radius: f64,
}

impl Projection {
    pub(crate) fn new(model: Model, canvas: Canvas) -> Self {
        Self {
            klein: model == Model::Klein,
            centre: canvas.stage().center(),
            radius: RADIUS * canvas.stage().size().min_side(),
        }
    }

    /// The point's coordinates in the unit ball.
    #[inline]
    pub(crate) fn place(&self, point: Point) -> Vector3<f64> {
        if self.klein { point.to_klein() } else { point.to_poincare() }
    }

    #[inline]
    pub(crate) fn pixel(&self, place: Vector3<f64>) -> kurbo::Point {
        self.centre + Vec2::new(place.x, place.y) * self.radius
    }

    /// The pixels of a short length that lies square to the way from the centre, given the cosh of
    /// its distance from there.
    #[inline]
    pub(crate) fn length(&self, hyperbolic: f64, cosh: f64) -> f64 {
        self.radius * hyperbolic / if self.klein { cosh } else { 1.0 + cosh }
    }

    /// The point under a pointer at some nearness, held back from the surface of the ball.
    pub(crate) fn grasp(&self, pixel: kurbo::Point, nearness: f64) -> Point {
        let offset = (pixel - self.centre) / self.radius;
        let offset = offset * (FARTHEST_GRASP / offset.hypot()).min(1.0);
        let deepest = if self.klein { DEEPEST_IN_KLEIN } else { DEEPEST_IN_POINCARE };
        let reach = (deepest - offset.hypot2()).sqrt();
        let place = Vector3::new(offset.x, offset.y, (2.0 * nearness - 1.0).max(-reach).min(reach));
        (if self.klein { Point::from_klein(place) } else { Point::from_poincare(place) })
            .unwrap_or_default()
    }

    /// The geodesic between two places, as it is drawn.
    #[inline]
    pub(crate) fn geodesic(&self, from: Vector3<f64>, to: Vector3<f64>) -> CubicBez {
        let chord = to - from;
        if self.klein || chord.norm_squared() < SHORTEST_BENT {
            return straight(self.pixel(from), self.pixel(to));
        }
        // The handle of a circular arc that meets the sphere at right angles.
        let handle = |end: Vector3<f64>, chord: Vector3<f64>| {
            let tangent =
                (chord * (1.0 - end.norm_squared()) - end * chord.norm_squared()).normalize();
            self.pixel(
                end + tangent
                    * (2.0 * chord.norm() / (3.0 * (1.0 + tangent.dot(&chord) / chord.norm()))),
            )
        };
        CubicBez::new(self.pixel(from), handle(from, chord), handle(to, -chord), self.pixel(to))
    }
}

/// From 0 at the back of the ball to 1 at the front.
#[inline]
pub(crate) fn nearness(place: Vector3<f64>) -> f64 {
    (place.z + 1.0) / 2.0
}
