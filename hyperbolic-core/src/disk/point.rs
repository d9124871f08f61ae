use num_complex::Complex64;

use super::{check_inside, shrink};
use crate::Error;

/// A point of the Poincaré disk. Always strictly inside it.
///
/// **Range.** At a distance d from the origin it is known to 10⁻¹⁵ e^d: a millionth at 20. No
/// point is farther out than 38.
///
/// ```
/// # use hyperbolic_core::disk::Point;
/// let distance = Point::new(0.5, 0.0)?.distance(Point::ORIGIN);
/// assert!((distance - 3.0_f64.ln()).abs() < 1e-12);
/// assert!(Point::new(0.8, 0.6).is_err());
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point(pub(super) Complex64);

/// A point of the Klein disk, where geodesics are straight. Always strictly inside it.
///
/// **Range.** At a distance d from the origin it is known to 10⁻¹⁵ e^2d: a millionth at 10. No
/// point is farther out than 19.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct KleinPoint(pub(super) Complex64);

impl Point {
    /// The centre of the disk.
    pub const ORIGIN: Self = Self(Complex64::ZERO);

    /// The point with these coordinates.
    ///
    /// # Errors
    /// If it is on or outside the unit circle, or not a number.
    pub fn new(x: f64, y: f64) -> Result<Self, Error> {
        check_inside(x * x + y * y).map(|()| Self(Complex64::new(x, y)))
    }

    #[inline]
    pub(super) fn rounded(z: Complex64) -> Self {
        Self(z * shrink(z.norm_sqr()))
    }

    /// The coordinates as a complex number.
    #[inline]
    pub fn to_complex(self) -> Complex64 {
        self.0
    }

    /// The hyperbolic distance to `other`.
    pub fn distance(self, other: Self) -> f64 {
        let room = (1.0 - self.0.norm_sqr()) * (1.0 - other.0.norm_sqr());
        2.0 * ((self.0 - other.0).norm_sqr() / room).sqrt().asinh()
    }

    /// The same point in the Klein model.
    pub fn to_klein(self) -> KleinPoint {
        let z = self.0 * (2.0 / (1.0 + self.0.norm_sqr()));
        KleinPoint(z * shrink(z.norm_sqr()))
    }
}

impl KleinPoint {
    /// The point with these coordinates.
    ///
    /// # Errors
    /// If it is on or outside the unit circle, or not a number.
    pub fn new(x: f64, y: f64) -> Result<Self, Error> {
        Point::new(x, y).map(|point| Self(point.0))
    }

    /// The coordinates as a complex number.
    pub fn to_complex(self) -> Complex64 {
        self.0
    }

    /// The same point in the Poincaré model.
    pub fn to_poincare(self) -> Point {
        Point(self.0 / (1.0 + (1.0 - self.0.norm_sqr()).sqrt()))
    }
}
