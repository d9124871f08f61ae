//! What a rule decides for each node.

use hyperbolic_core::NodeId;
use hyperbolic_core::ball::Isometry;

/// A child's place on its parent's hemisphere. Angles are as in [`Cap`](crate::Cap).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slot {
    pub(crate) node: NodeId,
    pub(crate) phi: f32,
    pub(crate) theta: f32,
    pub(crate) alpha: f32,
}

impl Slot {
    #[inline]
    pub(crate) fn step(self, growth: f32) -> Isometry {
        Isometry::step(self.theta.into(), self.phi.into(), growth.into())
    }
}

/// What a node's children stand on.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hemisphere {
    /// e to the power of the radius.
    pub(crate) growth: f32,
    /// The tangent of half of β, the half-angle of the cone that holds the children's caps.
    pub(crate) spread: f32,
    /// Where the node's own slot is.
    pub(crate) slot: u32,
}
