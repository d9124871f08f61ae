use kurbo::{CubicBez, Vec2};
use num_complex::Complex64;

use super::{Isometry, KleinPoint, Point};

/// The shortest path between two points: an arc that would meet the rim at right angles.
///
/// ```
/// # use hyperbolic_core::disk::{Geodesic, Point};
/// let arc = Geodesic::new(Point::new(0.5, 0.0)?, Point::new(0.0, 0.5)?).circle().unwrap();
/// // It meets the rim at right angles.
/// assert!((arc.center.to_vec2().hypot2() - arc.radius.powi(2) - 1.0).abs() < 1e-12);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Geodesic {
    pub(crate) from: Complex64,
    pub(crate) to: Complex64,
}

impl Geodesic {
    /// The path from one point to another.
    #[inline]
    pub fn new(from: Point, to: Point) -> Self {
        Self { from: from.0, to: to.0 }
    }

    /// The Euclidean circle that the arc lies on; `None` if the path is straight.
    pub fn circle(self) -> Option<kurbo::Circle> {
        let (a, b) = (self.from, self.to);
        let cross = a.re * b.im - b.re * a.im;
        (cross.abs() > 1e-12).then(|| {
            let centre = Complex64::I * (a * (1.0 + b.norm_sqr()) - b * (1.0 + a.norm_sqr()))
                / (2.0 * cross);
            kurbo::Circle::new((centre.re, centre.im), (centre - a).norm())
        })
    }

    /// The arc as cubic curves in disk coordinates: one up to a quarter turn, otherwise two.
    #[inline]
    pub fn cubics(self) -> impl Iterator<Item = CubicBez> {
        let bend = bend(self.from, self.to);
        let pieces = if bend.re >= std::f64::consts::FRAC_1_SQRT_2 {
            [Some(cubic(self.from, self.to, bend)), None]
        } else {
            let half = (bend + 1.0) / (bend + 1.0).norm();
            let middle = self.from + (self.to - self.from) * half / (2.0 * half.re);
            [Some(cubic(self.from, middle, half)), Some(cubic(middle, self.to, half))]
        };
        pieces.into_iter().flatten()
    }
}

impl Point {
    /// The point halfway along the geodesic to `other`.
    #[must_use]
    pub fn midpoint(self, other: Self) -> Self {
        let here = Isometry::translation(self);
        // Read as a Klein point, a Poincaré point lies at half its distance.
        here * KleinPoint((here.inverse() * other).0).to_poincare()
    }
}

/// The turn from the chord to the tangent at `from`, as a unit complex number.
#[inline]
fn bend(from: Complex64, to: Complex64) -> Complex64 {
    let bend = 1.0 - from * to.conj();
    bend / bend.norm_sqr().sqrt()
}

#[inline]
fn cubic(from: Complex64, to: Complex64, bend: Complex64) -> CubicBez {
    // The usual handle of a circular arc, (4/3) r tan(sweep/4), in terms of its chord.
    let handle = (to - from) * (2.0 / (3.0 * (1.0 + bend.re)));
    let point = |z: Complex64| Vec2::new(z.re, z.im).to_point();
    CubicBez::new(
        point(from),
        point(from + handle * bend),
        point(to - handle * bend.conj()),
        point(to),
    )
}
