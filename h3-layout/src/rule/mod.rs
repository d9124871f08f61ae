//! The rules of the ball: from a family's subtrees to its hemisphere, and its caps on that.

mod adaptive;
mod bands;
mod paper;

use hyperbolic_core::NodeId;

use crate::slot::{Hemisphere, Slot};
pub(crate) use adaptive::Cones;
pub(crate) use paper::Paper;

pub(crate) trait CapRule {
    /// The radius that every node is sure to have to itself.
    fn leaf_radius(&self) -> f64;

    /// Orders and places the children of `node`. `below` has their own hemispheres, by node index.
    fn place(&mut self, node: NodeId, family: &mut [Slot], below: &[Hemisphere]) -> Hemisphere;
}
