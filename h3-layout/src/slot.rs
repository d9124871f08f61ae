//! What a rule decides for each node.

use hyperbolic_core::NodeId;
use hyperbolic_core::ball::Isometry;

/// A child's place as its parent sees it. Angles are as in [`Cap`](crate::Cap).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slot {
    pub(crate) node: NodeId,
    pub(crate) phi: f32,
    pub(crate) theta: f32,
    pub(crate) alpha: f32,
    /// e to the power of its distance.
    pub(crate) growth: f32,
}

impl Slot {
    #[inline]
    pub(crate) fn step(self) -> Isometry {
        Isometry::step(self.theta.into(), self.phi.into(), self.growth.into())
    }
}

/// What a node's children stand on.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hemisphere {
    /// e to the power of the radius, or in regions of the distance to the nearest child.
    pub(crate) growth: f32,
    /// The tangent of half of β, the half-angle of the cone that holds the children's caps.
    pub(crate) spread: f32,
    /// Whether they stand in regions, and not in bands.
    pub(crate) has_regions: bool,
}
