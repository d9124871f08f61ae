//! The rules of the ball: from a family's subtrees to its hemisphere, and its caps on that.

mod bands;
mod cones;
mod paper;
mod patch;
mod regions;

use hyperbolic_core::NodeId;

use crate::slot::{Hemisphere, Slot};
pub(crate) use cones::Cones;
pub(crate) use paper::Paper;
pub(crate) use regions::Regions;

pub(crate) trait CapRule {
    /// The radius that every node is sure to have to itself.
    fn leaf_radius(&self) -> f64;

    /// Orders and places the children of `node`. `below` has their own hemispheres, by node index.
    fn place(&mut self, node: NodeId, family: &mut [Slot], below: &[Hemisphere]) -> Hemisphere;
}

/// Progress is reported after each this many nodes.
pub(crate) const REPORTED_NODES: usize = 1 << 16;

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
