use std::ops::Mul;

use num_complex::Complex64;

use super::Point;
use crate::Error;

/// A rigid motion of the Poincaré disk that keeps orientation.
///
/// Lamping and Rao's ⟨P, θ⟩ maps z to (θz + P) / (1 + P̄θz). It is stored as the pair (a, b) of
/// z ↦ (az + b) / (b̄z + ā) with |a|² − |b|² = 1, which keeps its precision where |P| is near 1.
///
/// **Range.** A motion keeps its [`displacement`](Self::displacement) d to full precision up to 700,
/// where it overflows. A product that comes back, such as `f * f.inverse()`, is off by up to
/// 10⁻¹⁵ e^d: a millionth at 20.
///
/// `f * g` applies `g` first, as with matrices.
///
/// ```
/// # use hyperbolic_core::disk::{Isometry, Point};
/// let there = Point::new(0.0, 0.8)?;
/// let third = Isometry::translation(there).nth_root(3);
/// assert!((third * third * third * Point::ORIGIN).distance(there) < 1e-12);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Isometry {
    a: Complex64,
    b: Complex64,
}

impl Isometry {
    /// The motion that moves nothing.
    pub const IDENTITY: Self = Self { a: Complex64::ONE, b: Complex64::ZERO };

    /// ⟨P, θ⟩: turns about the origin by `angle` radians, then carries the origin to `p`.
    ///
    /// # Errors
    /// If the angle is not finite.
    pub fn new(p: Point, angle: f64) -> Result<Self, Error> {
        Ok(Self::translation(p) * Self::rotation(angle)?)
    }

    /// Turns about the origin by `angle` radians, from x toward y.
    ///
    /// # Errors
    /// If the angle is not finite.
    pub fn rotation(angle: f64) -> Result<Self, Error> {
        Ok(Self::step(Error::finite("an angle", angle)?, 1.0))
    }

    /// Slides the origin to `to`.
    pub fn translation(to: Point) -> Self {
        let scale = (1.0 - to.0.norm_sqr()).sqrt().recip();
        Self { a: scale.into(), b: to.0 * scale }
    }

    /// The motion with θ = 1 that carries `from` to `to`.
    pub fn translation_between(from: Point, to: Point) -> Self {
        let (start, end) = (from.0.norm_sqr(), to.0.norm_sqr());
        Self::translation(Point::rounded(
            (to.0 * (1.0 - start) - from.0 * (1.0 - end)) / (1.0 - start * end),
        ))
    }

    /// The motion with these [`coefficients`](Self::coefficients).
    ///
    /// # Errors
    /// Unless both are finite, and |a|² − |b|² is 1 to within a millionth of |a|².
    pub fn from_coefficients(a: Complex64, b: Complex64) -> Result<Self, Error> {
        const TOLERANCE: f64 = 1e-6;
        let error = (a.norm_sqr() - b.norm_sqr() - 1.0).abs() / a.norm_sqr();
        if error <= TOLERANCE { Ok(Self { a, b }) } else { Err(Error::NotAnIsometry) }
    }

    /// Turns by `angle`, then walks forward by the distance ln `growth`: the step from a parent to
    /// its child.
    ///
    /// It is a layout's hot path, and checks nothing. Unless the angle is finite and the growth
    /// finite and above 0, the motion and all that comes from it is NaN.
    #[inline]
    pub fn step(angle: f64, growth: f64) -> Self {
        let (turn, root) = (Complex64::cis(angle / 2.0), growth.sqrt());
        let inverse = root.recip();
        Self { a: turn * (0.5 * (root + inverse)), b: turn * (0.5 * (root - inverse)) }
    }

    /// The pair (a, b).
    #[inline]
    pub fn coefficients(self) -> (Complex64, Complex64) {
        (self.a, self.b)
    }

    /// P: where the origin goes.
    #[inline]
    pub fn p(self) -> Point {
        Point::rounded(self.b / self.a.conj())
    }

    /// θ: the turn, as a complex number of length 1.
    pub fn theta(self) -> Complex64 {
        self.a / self.a.conj()
    }

    /// How far the origin moves. Exact even where P has rounded onto the rim.
    pub fn displacement(self) -> f64 {
        2.0 * self.b.norm_sqr().sqrt().asinh()
    }

    /// The motion that undoes this one.
    #[must_use]
    #[inline]
    pub fn inverse(self) -> Self {
        Self { a: self.a.conj(), b: -self.b }
    }

    /// The motion that, applied `n` times, equals this one. An `n` of 0 gives the identity.
    #[must_use]
    pub fn nth_root(self, n: u32) -> Self {
        if n == 0 { Self::IDENTITY } else { self.power(f64::from(n).recip()) }
    }

    /// The fraction `t` of this motion, turning the short way round.
    ///
    /// # Errors
    /// If `t` is not finite, or so large that the motion overflows.
    pub fn powf(self, t: f64) -> Result<Self, Error> {
        let power = self.power(Error::finite("a power", t)?);
        Error::finite("the size of a power", power.a.norm_sqr()).map(|_| power)
    }

    pub(crate) fn power(self, t: f64) -> Self {
        let (a, b) = if self.a.re < 0.0 { (-self.a, -self.b) } else { (self.a, self.b) };
        // Positive for a slide along an axis, negative for a turn about a point.
        let q = b.norm_sqr() - a.im * a.im;
        let root = q.abs().sqrt();
        let (even, odd) = if root < 1e-9 {
            (1.0, t)
        } else if q > 0.0 {
            let w = t * root.asinh();
            (w.cosh(), w.sinh() / root)
        } else {
            let w = t * root.atan2(a.re);
            (w.cos(), w.sin() / root)
        };
        Self { a: Complex64::new(even, odd * a.im), b: b * odd }.normalized()
    }

    /// See [`Motion::capped`](crate::layout::Motion::capped).
    #[inline]
    pub(crate) fn shortened(self) -> Self {
        if self.a.norm_sqr() < 1e40 { self } else { Self { a: self.a * 1e-8, b: self.b * 1e-8 } }
    }

    /// Restores |a|² − |b|² = 1 by scaling `a`; the difference itself cancels far from the origin.
    #[inline]
    fn normalized(self) -> Self {
        Self { a: self.a * ((1.0 + self.b.norm_sqr()) / self.a.norm_sqr()).sqrt(), b: self.b }
    }
}

impl Default for Isometry {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl Mul for Isometry {
    type Output = Self;

    #[inline]
    fn mul(self, first: Self) -> Self {
        Self {
            a: self.a * first.a + self.b * first.b.conj(),
            b: self.a * first.b + self.b * first.a.conj(),
        }
        .normalized()
    }
}

impl Mul<Point> for Isometry {
    type Output = Point;

    #[inline]
    fn mul(self, point: Point) -> Point {
        Point::rounded((self.a * point.0 + self.b) / (self.b.conj() * point.0 + self.a.conj()))
    }
}
