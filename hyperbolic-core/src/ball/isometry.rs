use std::ops::Mul;

use nalgebra::{Matrix3, Matrix4, Rotation3, UnitQuaternion, Vector3};

use super::Point;
use super::spinor::Spinor;
use crate::Error;

/// A rigid motion of hyperbolic space that keeps orientation: a 4×4 Lorentz matrix.
///
/// `f * g` applies `g` first. Products drift, so call [`renormalized`](Self::renormalized) now
/// and then on one that is kept.
///
/// **Range.** A motion keeps its [`displacement`](Self::displacement) d to full precision up to 350,
/// where it overflows. A product that comes back, such as `f * f.inverse()`, is off by up to
/// 10⁻¹⁵ e^2d: a millionth at 10, and everything at 17. So compose along paths that do not double
/// back, as the layouts do.
///
/// ```
/// # use hyperbolic_core::ball::{Isometry, Point};
/// # use hyperbolic_core::nalgebra::Vector3;
/// let there = Point::from_klein(Vector3::new(0.5, 0.0, 0.5))?;
/// let slide = Isometry::from_matrix(*Isometry::translation(there).matrix())?;
/// assert!((slide * Point::ORIGIN).distance(there) < 1e-12);
/// assert!(Isometry::from_matrix(slide.matrix() * 2.0).is_err());
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Isometry(Matrix4<f64>);

impl Isometry {
    /// The motion that moves nothing.
    pub const IDENTITY: Self =
        Self(Matrix4::new(1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1.));

    /// Slides the origin to `to`.
    pub fn translation(to: Point) -> Self {
        let (space, w) = (to.0.xyz(), to.0.w);
        let mut matrix =
            (Matrix3::identity() + space * space.transpose() / (1.0 + w)).to_homogeneous();
        matrix.set_column(3, &to.0);
        matrix.set_row(3, &to.0.transpose());
        Self(matrix)
    }

    /// Slides `from` to `to` along the geodesic through them.
    pub fn translation_between(from: Point, to: Point) -> Self {
        let here = Self::translation(from);
        here * Self::translation(here.inverse() * to) * here.inverse()
    }

    /// Turns by `angle` radians about an axis through the origin, by the right-hand rule.
    ///
    /// # Errors
    /// If the axis has no length, or a number is not finite.
    pub fn rotation(axis: Vector3<f64>, angle: f64) -> Result<Self, Error> {
        let length = Error::check(
            "the length of an axis",
            axis.norm(),
            f64::MIN_POSITIVE..=f64::MAX,
            "above 0",
        )?;
        Ok(Self::turn(UnitQuaternion::from_scaled_axis(
            axis / length * Error::finite("an angle", angle)?,
        )))
    }

    /// The motion with this Lorentz [`matrix`](Self::matrix).
    ///
    /// # Errors
    /// If it is not that of a motion, to about six digits, or is that of a mirror image. Also if it
    /// moves the origin by more than 25, where rounding hides the difference.
    pub fn from_matrix(matrix: Matrix4<f64>) -> Result<Self, Error> {
        /// The error allowed in an entry, as a share of w, and what rounding adds, as a share of w².
        const TOLERANCE: [f64; 2] = [1e-6, 1e-14];
        let (given, w) = (Self(matrix), matrix.m44);
        let error = (given.renormalized().0 - matrix).norm();
        if !(error.is_finite() && w > 0.0 && error <= (TOLERANCE[0] + TOLERANCE[1] * w) * w) {
            return Err(Error::NotAnIsometry);
        }
        Error::check(
            "the displacement of a matrix",
            given.displacement(),
            0.0..=25.0,
            "at most 25",
        )?;
        Ok(given)
    }

    /// Munzner's step to a child, Rot_x(θ)·Rot_z(φ)·Boost_x(r), where `growth` is e^r.
    ///
    /// It is a layout's hot path, and checks nothing. Unless the angles are finite and the growth
    /// finite and above 0, the result is no isometry.
    #[inline]
    pub fn step(theta: f64, phi: f64, growth: f64) -> Self {
        let ((sin_t, cos_t), (sin_p, cos_p)) = (theta.sin_cos(), phi.sin_cos());
        let (cosh, sinh) = (0.5 * (growth + growth.recip()), 0.5 * (growth - growth.recip()));
        let (x, y, z) = (cos_p, sin_p * cos_t, sin_p * sin_t);
        Self(Matrix4::from([
            [x * cosh, y * cosh, z * cosh, sinh],
            [-sin_p, cos_p * cos_t, cos_p * sin_t, 0.0],
            [0.0, -sin_t, cos_t, 0.0],
            [x * sinh, y * sinh, z * sinh, cosh],
        ]))
    }

    /// The Lorentz matrix, which acts on columns (x, y, z, w).
    #[inline]
    pub fn matrix(&self) -> &Matrix4<f64> {
        &self.0
    }

    /// Where the origin goes.
    #[inline]
    pub fn origin(&self) -> Point {
        Point(self.0.column(3).into())
    }

    /// How far the origin moves.
    pub fn displacement(self) -> f64 {
        self.origin().0.xyz().norm().asinh()
    }

    /// The motion that undoes this one.
    #[must_use]
    pub fn inverse(self) -> Self {
        let mut matrix = self.0.transpose();
        for i in 0..3 {
            matrix[(i, 3)] = -matrix[(i, 3)];
            matrix[(3, i)] = -matrix[(3, i)];
        }
        Self(matrix)
    }

    /// The motion without its drift. At a displacement d, its turn is true to 10⁻¹⁵ e^d.
    #[must_use]
    pub fn renormalized(self) -> Self {
        let (to, turn) = self.split();
        Self::translation(to) * Self::turn(turn)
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
        Error::finite("the size of a power", power.0.norm_squared()).map(|_| power)
    }

    pub(crate) fn power(self, t: f64) -> Self {
        let (to, turn) = self.split();
        let (to, turn) = Spinor::new(to, turn).power(t).split();
        Self::translation(to) * Self::turn(turn)
    }

    /// See [`Motion::capped`](crate::layout::Motion::capped).
    #[inline]
    pub(crate) fn shortened(self) -> Self {
        if self.0[(3, 3)] < 1e40 { self } else { Self(self.0 * 1e-16) }
    }

    fn turn(turn: UnitQuaternion<f64>) -> Self {
        Self(turn.to_homogeneous())
    }

    /// The motion as a turn about the origin, followed by a slide to a point.
    fn split(self) -> (Point, UnitQuaternion<f64>) {
        let to = Point::lift(self.origin().0.xyz());
        let block = self.0.fixed_view::<3, 3>(0, 0)
            - to.0.xyz() * self.0.fixed_view::<1, 3>(3, 0) / (1.0 + to.0.w);
        let turn = UnitQuaternion::from_rotation_matrix(&Rotation3::from_matrix_unchecked(block));
        (to, UnitQuaternion::new_normalize(turn.into_inner()))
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
        Self(self.0 * first.0)
    }
}

impl Mul<Point> for Isometry {
    type Output = Point;

    #[inline]
    fn mul(self, point: Point) -> Point {
        Point::lift((self.0 * point.0).xyz())
    }
}
