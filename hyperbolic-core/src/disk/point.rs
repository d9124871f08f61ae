use num_complex::Complex64;

use super::{Isometry, check_inside, shrink};
use crate::Error;

/// A point of the Poincaré disk. Always strictly inside it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point(pub(super) Complex64);

/// A point of the Klein disk, where geodesics are straight. Always strictly inside it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct KleinPoint(Complex64);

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

    /// The point halfway along the geodesic to `other`.
    #[must_use]
    pub fn midpoint(self, other: Self) -> Self {
        let here = Isometry::translation(self);
        // Read as a Klein point, a Poincaré point lies at half its distance.
        here * KleinPoint((here.inverse() * other).0).to_poincare()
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
