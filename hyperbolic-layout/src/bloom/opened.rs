//! One family as a bloom would have it.

use std::f64::consts::TAU;

use hyperbolic_core::NodeRange;
use hyperbolic_core::disk::Isometry;
use hyperbolic_core::num_complex::Complex64;

use super::course::Course;
use super::look;
use super::ring::Ring;
use super::shares::Shares;
use crate::rim::Rim;
use crate::rule::ChosenRule;

/// What lies beyond a branch, as seen from the focus and as far as it is opened.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beyond {
    pub(super) levels: f64,
    pub(super) tips: f64,
    /// The radius at which its tips stand.
    pub(super) radius: f64,
}

/// Where a node stands in the picture of the focus.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stance {
    pub(super) pose: Isometry,
    pub(super) half_angle: f64,
    /// Where its wedge starts on the rim, and how much of the rim it has.
    pub(super) start: f64,
    pub(super) arc: f64,
    rays: Rim,
    first_ray: f64,
    radius: f64,
}

impl Stance {
    pub(super) fn new(pose: Isometry, half_angle: f64) -> Self {
        let (rim, rays) = (Rim::new(pose), Rim::new(pose.inverse()));
        let start = rim.angle(-half_angle);
        let (arc, first_ray) = (rim.angle(half_angle) - start, rays.angle(start));
        Self { pose, half_angle, start, arc, rays, first_ray, radius: pose.p().to_complex().norm() }
    }

    /// The fraction of the wedge that reaches this fraction of the arc.
    #[inline]
    pub(super) fn of_wedge(&self, of_arc: f64) -> f64 {
        if of_arc <= 0.0 || of_arc >= 1.0 || self.radius == 0.0 {
            return of_arc;
        }
        let ray = self.rays.angle(self.start + of_arc * self.arc);
        ((ray - self.first_ray) / (2.0 * self.half_angle)).clamp(0.0, 1.0)
    }

    /// How far it is in a direction to a circle about the centre; 0 if that is not ahead.
    #[inline]
    pub(super) fn distance_to(&self, radius: f64, direction: f64) -> f64 {
        // After a step of growth g, 2 cosh of the distance from the centre is g·ahead + behind/g.
        let (a, b) = self.pose.coefficients();
        let turned = a * Complex64::cis(direction);
        let (ahead, behind) = ((turned + b).norm_sqr(), (turned - b).norm_sqr());
        let cosh = (1.0 + radius * radius) / (1.0 - radius * radius);
        let growth = (cosh + (cosh * cosh - ahead * behind).max(0.0).sqrt()) / ahead;
        if radius > self.radius { growth.ln().max(0.0) } else { 0.0 }
    }

    /// The distance to a branch with this arc, at which the levels beyond it are evenly spaced. It
    /// takes the part `stride` of a level.
    #[inline]
    pub(super) fn step(
        &self,
        rule: &ChosenRule,
        direction: f64,
        arc: f64,
        beyond: Beyond,
        stride: f64,
    ) -> f64 {
        let trunk = look::TRUNK_SAVING * (1.0 - beyond.tips.recip()) * arc / TAU;
        let most = if beyond.tips <= look::FEW_TIPS {
            look::LONGEST_CHAIN as f64
        } else {
            look::MOST_LEVELS
        };
        let even = (beyond.radius - self.radius) * stride / (beyond.levels.min(most) + stride);
        let spread = self.distance_to(self.radius + even * (1.0 - trunk), direction);
        let least = if rule.has_named_branches() { look::NAMED_STEP } else { look::UNNAMED_STEP };
        // A step looks shorter by 1 − r² out there. Half of that is made up for.
        let least = 2.0 * least / (1.0 - self.radius.min(beyond.radius).powi(2)).sqrt();
        spread.max(least * stride) * rule.step_scale()
    }
}

/// A child's place in one bloom.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    /// The fraction of the wedge that lies before it.
    pub(super) before: f64,
    pub(super) direction: f64,
    pub(super) sub_half_angle: f64,
    pub(super) distance: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Opened {
    pub(super) children: NodeRange,
    pub(super) shares: Shares,
    pub(super) ring: Ring,
    /// Whether all its children are held within the ring, to be read.
    pub(super) is_ring: bool,
    pub(super) course: Course,
    pub(super) beyond: Beyond,
    pub(super) stance: Stance,
    /// For the focus and its ancestors, the distance from the parent.
    pub(super) rise: Option<f64>,
    /// The place of each child; empty if there are many.
    pub(super) table: Vec<Target>,
}
