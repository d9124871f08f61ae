use hyperbolic_core::disk::Isometry;
use hyperbolic_core::{Hierarchy, NodeId, NodeRange};

use crate::rule::{ChosenRule, Slot};

/// A tree with the slots of its nodes before any bloom: a whole layout, or a lazy one.
pub(crate) trait Plan {
    type Nodes: Hierarchy;

    fn nodes(&self) -> &Self::Nodes;
    fn rule(&self) -> &ChosenRule;
    fn slot(&self, node: NodeId) -> Slot;

    /// The fraction of their parent's wedge that lies before the child at `place`.
    #[inline]
    fn share_before(&self, children: &NodeRange, place: usize) -> f64 {
        let last = place.checked_sub(1).and_then(|last| children.get(last));
        last.map_or(0.0, |last| self.slot(last).end)
    }

    /// How many nodes a run of siblings and their subtrees hold.
    fn population(&self, siblings: NodeRange) -> usize;

    /// The motion from the node's frame to the root's, of which only the directions are exact.
    fn bearing(&mut self, node: NodeId) -> Isometry;

    /// Whether a node has room enough, in pixels of the rim, for its children to be loaded.
    fn is_worth_loading(&self, _node: NodeId, _room: f64) -> bool {
        true
    }
    fn load(&mut self, _node: NodeId) {}
    fn trim(&mut self, _needed: &[NodeId], _wanted: &mut dyn Iterator<Item = NodeId>) {}
    fn restart(&mut self) {}
}
