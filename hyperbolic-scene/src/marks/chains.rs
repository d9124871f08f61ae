//! A run of only children that has no room for its dots and names is drawn as one edge.

use hyperbolic_core::style_attributes::RANK;
use hyperbolic_core::{Frame, NodeId, Tree, sorting};

use super::look;

/// What has become of a node that lies within such an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fold {
    Silent,
    /// The one in the middle says how many they are.
    Counts(usize),
}

/// The places of the nodes that are folded. `lengths` are those of the edges to the frame's nodes.
pub(super) fn folds(tree: &Tree, frame: &Frame, lengths: &[f64]) -> Vec<(usize, Fold)> {
    if tree.node_count() <= look::UNFOLDED_TREE {
        return Vec::new();
    }
    let has_one_child = |node: NodeId| tree.children(node).len() == 1;
    let is_folded = |&place: &usize| {
        let node = &frame.nodes[place];
        let is_on_run =
            |parent: NodeId| has_one_child(parent) && ![node.id, parent].contains(&frame.focus);
        lengths[place] < look::FOLDED_EDGE
            && has_one_child(node.id)
            && tree.parent(node.id).is_some_and(is_on_run)
            && tree.children(node.id).get(0) != Some(frame.focus)
            && !(node.matched || node.collapsed)
            && tree.attribute(node.id, RANK).is_none()
    };
    let order = |place: usize| tree.preorder(frame.nodes[place].id);
    let mut places: Vec<usize> = (0..frame.nodes.len()).filter(is_folded).collect();
    sorting::by_key(&mut places, |&place| order(place));

    let mut folds = Vec::new();
    for run in places.chunk_by(|&a, &b| order(a) + 1 == order(b)).filter(|run| run.len() > 1) {
        let middle = run[run.len() / 2];
        // A count needs room, and would be wrong if the picture ended before the run does.
        let end = tree.children(frame.nodes[run[run.len() - 1]].id).next();
        let is_counted = frame.nodes[middle].room >= look::COUNTED_ROOM
            && end.is_some_and(|end| frame.node(end).is_some());
        let fold = |place: usize| {
            if is_counted && place == middle { Fold::Counts(run.len()) } else { Fold::Silent }
        };
        folds.extend(run.iter().map(|&place| (place, fold(place))));
    }
    folds
}
