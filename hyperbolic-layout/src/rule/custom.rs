//! Holds a rule from outside to numbers that make a layout.

use hyperbolic_core::{NodeId, Tree};

use super::nesting::{Sharing, growth_to_clear};
use super::{Child, Distance, HEAVIEST, WedgeRule};

/// e^0.001 and e^20. Nearer, a child would lie on its parent; farther, it is never drawn.
const LEAST_GROWTH: f32 = 1.001;
const MOST_GROWTH: f32 = 4.851_652e8;
/// The least distance from a child to the sides of its sub-wedge. Its own wedge is then about as
/// many radians wide at least, so wedges cannot dwindle from level to level until they round to 0.
const LEAST_CLEARANCE: f64 = 1e-4;

pub(crate) struct Guarded<'a, R: ?Sized>(pub(crate) &'a R);

impl<R: ?Sized> Guarded<'_, R> {
    pub(crate) const SHARING: Sharing =
        Sharing { even: Sharing::SLIVER, leaves_are_alike: false, adds_up: false };
}

impl<R: WedgeRule + ?Sized> WedgeRule for Guarded<'_, R> {
    fn weight(&self, tree: &Tree, node: NodeId) -> f64 {
        let weight = self.0.weight(tree, node);
        if weight > 0.0 { weight.min(HEAVIEST) } else { 0.0 }
    }

    fn distance(&self, tree: &Tree, child: Child) -> Distance {
        let growth = self.0.distance(tree, child).growth;
        with_room(child, if growth > LEAST_GROWTH { growth.min(MOST_GROWTH) } else { LEAST_GROWTH })
    }
}

/// The distance of this growth, or the least at which the child has room.
pub(super) fn with_room(child: Child, growth: f32) -> Distance {
    Distance::of_growth(growth_to_clear(child.sub_half_angle, LEAST_CLEARANCE).max(growth.into()))
}
