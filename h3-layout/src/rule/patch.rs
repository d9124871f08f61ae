//! A part of the sphere of directions, between two parallels and two meridians.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use hyperbolic_core::nalgebra::Vector3;

/// The pole is the x axis. A parallel is given by the part of the sphere on the pole's side of it,
/// which is sin² of half its polar angle, so that equal steps have equal areas.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch {
    top: f64,
    bottom: f64,
    start: f64,
    turn: f64,
}

/// The sine and cosine of a parallel's polar angle.
#[inline]
fn sin_cos(parallel: f64) -> (f64, f64) {
    (2.0 * (parallel * (1.0 - parallel)).max(0.0).sqrt(), 1.0 - 2.0 * parallel)
}

/// The chord from one parallel to another, on the unit sphere.
#[inline]
fn chord(from: f64, to: f64) -> f64 {
    2.0 * ((to * (1.0 - from)).sqrt() - (from * (1.0 - to)).sqrt())
}

impl Patch {
    pub(super) const SPHERE: Self = Self { top: 0.0, bottom: 1.0, start: 0.0, turn: TAU };

    /// The cap about the pole, given the tangent of half its angular radius.
    pub(super) fn cap(spread: f64) -> Self {
        Self { bottom: spread * spread / (1.0 + spread * spread), ..Self::SPHERE }
    }

    /// Its part of the whole sphere.
    #[inline]
    pub(super) fn area(&self) -> f64 {
        (self.bottom - self.top) * self.turn / TAU
    }

    /// Two parts, of which the first has `share`. The cut goes across the longer side.
    #[inline]
    pub(super) fn split(self, share: f64) -> [Self; 2] {
        let width = self.turn * sin_cos((self.top + self.bottom) / 2.0).0;
        let height = chord(self.top, self.bottom);
        if height > width || self.area() == 1.0 {
            let cut = self.top + share * (self.bottom - self.top);
            [Self { bottom: cut, ..self }, Self { top: cut, ..self }]
        } else {
            let turn = share * self.turn;
            [
                Self { turn, ..self },
                Self { start: self.start + turn, turn: self.turn - turn, ..self },
            ]
        }
    }

    /// A direction this part of the way from its middle toward the nearest one to `other`.
    #[inline]
    pub(super) fn toward(&self, other: Bearing, part: f64) -> Bearing {
        if self.turn == TAU && (self.top == 0.0 || self.bottom == 1.0) {
            return Bearing { parallel: if self.top == 0.0 { 0.0 } else { 1.0 }, meridian: None };
        }
        let between = |from: f64, to: f64, other: Option<f64>| {
            let middle = (from + to) / 2.0;
            other.map_or(middle, |other| middle + part * (other.max(from).min(to) - middle))
        };
        Bearing {
            parallel: between(self.top, self.bottom, Some(other.parallel)),
            meridian: Some(between(self.start, self.start + self.turn, other.meridian)),
        }
    }

    /// The part of it that lies within about `angle` of a direction in it.
    #[inline]
    pub(super) fn near(self, Bearing { parallel, meridian }: Bearing, angle: f64) -> Self {
        if angle >= PI || (self.area() < 0.5 && chord(self.top, self.bottom).max(self.turn) < angle)
        {
            return self;
        }
        let polar = 2.0 * parallel.sqrt().asin();
        let [top, bottom] =
            [-angle, angle].map(|side| ((polar + side).clamp(0.0, PI) / 2.0).sin().powi(2));
        let band = Self { top: self.top.max(top), bottom: self.bottom.min(bottom), ..self };
        let Some(meridian) = meridian else { return band };
        let reach = angle / sin_cos(parallel).0;
        let start = self.start.max(meridian - reach);
        Self { start, turn: (self.start + self.turn).min(meridian + reach) - start, ..band }
    }

    /// An angle from a direction in it, within which all others are in it too.
    #[inline]
    pub(super) fn clearance(&self, Bearing { parallel, meridian }: Bearing) -> f64 {
        let Some(meridian) = meridian else { return 2.0 * self.area().sqrt().asin() };
        let aside = (meridian - self.start).min(self.start + self.turn - meridian);
        // A chord and a sine are both a little less than their angles.
        let to_meridian = sin_cos(parallel).0 * aside.min(FRAC_PI_2).sin();
        to_meridian.min(chord(self.top, parallel)).min(chord(parallel, self.bottom))
    }
}

/// A direction, in the terms of a [`Patch`]. A pole has no meridian.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bearing {
    parallel: f64,
    meridian: Option<f64>,
}

impl Bearing {
    #[inline]
    pub(super) fn unit(self) -> Vector3<f64> {
        let ((sin, cos), (across, up)) =
            (sin_cos(self.parallel), self.meridian.unwrap_or(0.0).sin_cos());
        Vector3::new(cos, sin * up, sin * across)
    }
}
