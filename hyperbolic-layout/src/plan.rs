use hyperbolic_core::disk::Isometry;
use hyperbolic_core::layout::Selection;
use hyperbolic_core::{Hierarchy, NodeId, NodeRange};

use crate::rule::{ChosenRule, Slot};

/// A tree with the slots of its nodes before any bloom: a whole layout, or a lazy one.
pub(crate) trait Plan {
    type Nodes: Hierarchy;

    fn nodes(&self) -> &Self::Nodes;
    fn rule(&self) -> &ChosenRule;
    fn slot(&self, node: NodeId) -> Slot;

    /// How many nodes of a subtree need room, which is 1 for a leaf or a closed branch.
    #[inline]
    fn size(&self, node: NodeId) -> usize {
        self.nodes().size(node)
    }

    /// The part of a node's weight that is not its children's.
    fn own_part(&self, _node: NodeId) -> f64 {
        0.0
    }

    /// The children that need room.
    fn open_children(&self, node: NodeId) -> NodeRange {
        if self.size(node) == 1 { NodeRange::default() } else { self.nodes().children(node) }
    }

    /// Gives collapsed nodes the room of leaves, and says whether any slot has changed.
    fn close(&mut self, _selection: &Selection) -> bool {
        false
    }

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
