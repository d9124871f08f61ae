use std::fmt::Debug;
use std::ops::Mul;

use crate::{Error, NodeId, ball, disk};

/// The farthest from the centre that an anchor may be. Nothing can be seen of a node beyond it.
pub(super) const FARTHEST_ANCHOR: f64 = 20.0;

/// Far more than the drift of a few products, and far less than a pixel.
const ROUNDING: f64 = 1e-9;

/// An isometry of the disk or the ball. The default is the identity.
pub trait Motion: Copy + Default + Mul<Output = Self> + Debug {
    /// The motion that undoes this one.
    #[must_use]
    fn inverse(self) -> Self;

    /// The part `t` of this motion, from 0 to 1.
    #[must_use]
    fn fraction(self, t: f64) -> Self;

    /// How far the origin moves.
    fn displacement(self) -> f64;

    /// The motion without the drift of its products.
    #[must_use]
    fn renormalized(self) -> Self {
        self
    }

    /// Shortens a motion that spans more than about 90, where only its directions can be told, so
    /// that products along a path of any length stay finite.
    #[must_use]
    fn capped(self) -> Self;

    /// Whether it is known to move and turn nothing, but for rounding.
    fn is_still(self) -> bool {
        false
    }
}

impl Motion for disk::Isometry {
    fn is_still(self) -> bool {
        let (a, b) = self.coefficients();
        a.im.abs() + b.norm() < ROUNDING
    }

    fn inverse(self) -> Self {
        self.inverse()
    }

    fn fraction(self, t: f64) -> Self {
        self.power(t)
    }

    fn displacement(self) -> f64 {
        self.displacement()
    }

    #[inline]
    fn capped(self) -> Self {
        self.shortened()
    }
}

impl Motion for ball::Isometry {
    fn is_still(self) -> bool {
        self.matrix().is_identity(ROUNDING)
    }

    fn inverse(self) -> Self {
        self.inverse()
    }

    fn fraction(self, t: f64) -> Self {
        self.power(t)
    }

    fn displacement(self) -> f64 {
        self.displacement()
    }

    fn renormalized(self) -> Self {
        self.renormalized()
    }

    #[inline]
    fn capped(self) -> Self {
        self.shortened()
    }
}

/// Where one looks from: a node near the centre, and the motion from its frame to the screen's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera<M> {
    /// The node from which frames are walked.
    pub anchor: NodeId,
    /// Places the anchor on the screen.
    pub pose: M,
}

impl<M: Motion> Camera<M> {
    /// Passes on a camera that comes from outside.
    ///
    /// # Errors
    /// If its anchor is more than 20 from the centre, which no navigator allows.
    pub fn checked(self) -> Result<Self, Error> {
        // Renormalising may carry a pose a hair past the limit.
        let range = 0.0..=FARTHEST_ANCHOR + 1e-3;
        Error::check("the displacement of a pose", self.pose.displacement(), range, "at most 20")?;
        Ok(self)
    }
}
