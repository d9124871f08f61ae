//! A leaf in focus comes near its parent, so that its siblings stand around it and not far behind.
//!
//! Only a leaf on a hemisphere does. Nothing else is inside that, so the least distance holds.

use hyperbolic_core::NodeId;

use crate::H3Layout;
use crate::slot::Slot;

/// The distance from a leaf in focus to its parent.
const NEAR: f64 = 0.3;
/// Twice the leaf radius, and a little for rounding.
const CLEAR: f64 = 2.01;

impl H3Layout {
    /// Says how far each of some nodes is the focus, from 0 to 1.
    pub(crate) fn bloom(&mut self, foci: &[(NodeId, f64)]) {
        self.drawn_in.clear();
        let clear = CLEAR * self.leaf_radius();
        for &(node, open) in foci.iter().filter(|_| self.is_adaptive) {
            let (tree, slot) = (self.tree(), self.slot(node));
            let (far, near) = (f64::from(slot.growth).ln(), NEAR.max(clear));
            if tree.size(node) == 1
                && tree.parent(node).is_some_and(|parent| !self.has_regions(parent))
                && near + clear < far
            {
                self.drawn_in.push((node, (open * (near - far)).exp() as f32));
            }
        }
    }

    /// A slot under the blooms.
    #[inline]
    pub(crate) fn bloomed(&self, slot: Slot) -> Slot {
        let own = self.drawn_in.iter().filter(|(node, _)| *node == slot.node);
        Slot { growth: own.fold(slot.growth, |growth, (_, factor)| growth * factor), ..slot }
    }
}
