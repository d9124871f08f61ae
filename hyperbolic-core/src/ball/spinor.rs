use nalgebra::{Quaternion, UnitQuaternion, Vector3};
use num_complex::Complex64;

use super::Point;

/// A motion as a quaternion with complex parts, in which form its powers have a closed formula.
///
/// The real part is a turn, and the imaginary part comes from the slide that follows it.
pub(super) struct Spinor {
    real: Quaternion<f64>,
    imaginary: Quaternion<f64>,
}

impl Spinor {
    /// The turn, followed by the slide from the origin to `to`.
    pub(super) fn new(to: Point, turn: UnitQuaternion<f64>) -> Self {
        // q and −q are one turn; a positive scalar part takes the short way round.
        let turn = if turn.w < 0.0 { -turn.into_inner() } else { turn.into_inner() };
        let half_cosh = ((1.0 + to.0.w) / 2.0).sqrt();
        Self {
            real: turn * half_cosh,
            imaginary: Quaternion::from_imag(to.0.xyz() / (2.0 * half_cosh)) * turn,
        }
    }

    /// De Moivre's formula, with a complex angle.
    pub(super) fn power(&self, t: f64) -> Self {
        let (re, im): (Vector3<f64>, Vector3<f64>) = (self.real.imag(), self.imaginary.imag());
        let cos = Complex64::new(self.real.w, self.imaginary.w);
        let mut sin =
            Complex64::new(re.norm_squared() - im.norm_squared(), 2.0 * re.dot(&im)).sqrt();
        // Either root serves; this one keeps the logarithm's argument from cancelling.
        if (cos + Complex64::I * sin).norm_sqr() < 1.0 {
            sin = -sin;
        }
        let angle = -Complex64::I * (cos + Complex64::I * sin).ln() * t;
        let (scalar, factor) = if sin.norm() < 1e-7 {
            (Complex64::ONE, t.into())
        } else {
            (angle.cos(), angle.sin() / sin)
        };
        Self {
            real: Quaternion::from_parts(scalar.re, re * factor.re - im * factor.im),
            imaginary: Quaternion::from_parts(scalar.im, im * factor.re + re * factor.im),
        }
    }

    pub(super) fn split(&self) -> (Point, UnitQuaternion<f64>) {
        (
            Point::lift((self.imaginary * self.real.conjugate()).imag() * 2.0),
            UnitQuaternion::new_normalize(self.real),
        )
    }
}
