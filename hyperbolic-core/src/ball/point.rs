use nalgebra::{Vector3, Vector4};

use crate::Error;
use crate::disk::{check_inside, shrink};

/// A point of hyperbolic space.
///
/// **Range.** Its distance d from the origin keeps full precision up to 350, and across that
/// direction it is known to 10⁻¹⁵ e^d: a millionth at 20. Its coordinates in the Klein and the
/// Poincaré ball have the ranges of [`KleinPoint`](crate::disk::KleinPoint) and
/// [`disk::Point`](crate::disk::Point).
///
/// ```
/// # use hyperbolic_core::{ball::Point, nalgebra::Vector3};
/// let point = Point::from_klein(Vector3::new(0.0, 0.8, 0.0))?;
/// assert!((point.to_poincare().y - 0.5).abs() < 1e-12);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point(pub(crate) Vector4<f64>);

impl Point {
    /// The centre of the ball.
    pub const ORIGIN: Self = Self(Vector4::new(0.0, 0.0, 0.0, 1.0));

    /// The point with these coordinates in the Klein ball.
    ///
    /// # Errors
    /// If it is on or outside the unit sphere, or not a number.
    pub fn from_klein(klein: Vector3<f64>) -> Result<Self, Error> {
        check_inside(klein.norm_squared())?;
        Ok(Self::lift(klein / (1.0 - klein.norm_squared()).sqrt()))
    }

    /// The point with these coordinates in the Poincaré ball.
    ///
    /// # Errors
    /// If it is on or outside the unit sphere, or not a number.
    pub fn from_poincare(poincare: Vector3<f64>) -> Result<Self, Error> {
        check_inside(poincare.norm_squared())?;
        Ok(Self::lift(poincare * (2.0 / (1.0 - poincare.norm_squared()))))
    }

    /// The point of the hyperboloid above (x, y, z).
    #[inline]
    pub(super) fn lift(space: Vector3<f64>) -> Self {
        Self(space.push((1.0 + space.norm_squared()).sqrt()))
    }

    /// The coordinates (x, y, z, w) on the hyperboloid.
    #[inline]
    pub fn coordinates(self) -> Vector4<f64> {
        self.0
    }

    /// The coordinates in the Klein ball, strictly inside it.
    #[inline]
    pub fn to_klein(self) -> Vector3<f64> {
        inside(self.0.xyz() / self.0.w)
    }

    /// The coordinates in the Poincaré ball, strictly inside it.
    #[inline]
    pub fn to_poincare(self) -> Vector3<f64> {
        inside(self.0.xyz() / (1.0 + self.0.w))
    }

    /// The hyperbolic distance to `other`.
    pub fn distance(self, other: Self) -> f64 {
        let chord = self.0.xyz() / (1.0 + self.0.w) - other.0.xyz() / (1.0 + other.0.w);
        2.0 * (chord.norm_squared() * (1.0 + self.0.w) * (1.0 + other.0.w) / 4.0).sqrt().asinh()
    }

    /// The point halfway along the geodesic to `other`.
    #[must_use]
    pub fn midpoint(self, other: Self) -> Self {
        Self::lift((self.0 + other.0).xyz() / (2.0 * (self.distance(other) / 2.0).cosh()))
    }
}

impl Default for Point {
    fn default() -> Self {
        Self::ORIGIN
    }
}

#[inline]
fn inside(point: Vector3<f64>) -> Vector3<f64> {
    point * shrink(point.norm_squared())
}
