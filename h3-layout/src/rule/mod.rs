//! The rules of the ball: from a family's subtrees to its hemisphere, and its caps on that.

mod bands;
mod cones;
mod paper;
mod patch;
mod regions;

use hyperbolic_core::NodeId;

use crate::family::{Families, Family};
pub(crate) use paper::Paper;
pub(crate) use regions::Adaptive;

pub(crate) trait CapRule: Send {
    /// The radius that every node is sure to have to itself.
    fn leaf_radius(&self) -> f64;

    /// Orders and places the children of `node`. It is asked once, and after it was for the parent.
    /// It may add those of some descendants to the `families`.
    fn place(&mut self, node: NodeId, families: &Families) -> Family;
}

/// The distance at which a family has room for its names when its parent is in focus.
fn reading_step(children: usize) -> f64 {
    const PER_E_FOLD: f64 = 0.33;
    const FARTHEST: f64 = 1.6;
    (PER_E_FOLD * (children as f64).ln()).min(FARTHEST)
}

/// tan of half the angle that it needs for them, up to a hemisphere.
fn reading_spread(children: usize) -> f64 {
    const FILLING_HEMISPHERE: f64 = 45.0;
    (children as f64 / FILLING_HEMISPHERE).sqrt().min(1.0)
}
