use hyperbolic_core::disk::Isometry;
use hyperbolic_core::num_complex::Complex64;

/// Where the rays from a node meet the rim of the disk. That of the inverse pose gives the rays.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rim {
    ratio: Complex64,
    turn: f64,
}

impl Rim {
    #[inline]
    pub(crate) fn new(pose: Isometry) -> Self {
        let (a, b) = pose.coefficients();
        Self { ratio: b / a, turn: 2.0 * a.arg() }
    }

    /// Grows with `direction` and never wraps, so differences measure arcs of any length.
    #[inline]
    pub(crate) fn angle(&self, direction: f64) -> f64 {
        // The real part is positive but for rounding, and `atan` is quicker than `atan2`.
        let z = 1.0 + self.ratio * Complex64::cis(-direction);
        self.turn + direction + 2.0 * (z.im / z.re.max(f64::MIN_POSITIVE)).atan()
    }
}
