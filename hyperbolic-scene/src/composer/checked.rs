use std::borrow::Cow;

use hyperbolic_core::frame::{Cylinder, Edge, Fan, Fringe, Guide, Node};
use hyperbolic_core::{Frame, Hierarchy, NodeId};

/// The frame without the parts that refer to nothing or are nowhere. It is borrowed if it has none.
pub(super) fn checked<'a>(frame: &'a Frame, hierarchy: &dyn Hierarchy) -> Cow<'a, Frame> {
    let node = |it: &Node| hierarchy.contains(it.id) && it.position.is_finite();
    let edge = |it: &Edge| it.child < frame.nodes.len() && it.curve.is_finite();
    let all = |node: NodeId, [first, last]: [NodeId; 2]| {
        [node, first, last].into_iter().all(|it| hierarchy.contains(it))
    };
    let fan = |it: &Fan| all(it.node, it.ends) && it.first.is_finite() && it.last.is_finite();
    let fringe = |it: &Fringe| all(it.node, it.ends) && it.position.is_finite();
    let guide = |it: &Guide| it.node.is_none_or(|node| hierarchy.contains(node));
    let cylinder = |it: &Cylinder| {
        hierarchy.contains(it.node) && it.plates.iter().all(|plate| hierarchy.contains(plate.node))
    };
    if frame.nodes.iter().all(node)
        && frame.edges.iter().all(edge)
        && frame.fans.iter().all(fan)
        && frame.fringe.iter().all(fringe)
        && frame.guides.iter().all(guide)
        && frame.cylinders.iter().all(cylinder)
    {
        return Cow::Borrowed(frame);
    }
    let kept: Vec<usize> = (0..frame.nodes.len()).filter(|&at| node(&frame.nodes[at])).collect();
    let mut sound = frame.clone();
    sound.nodes.retain(node);
    sound
        .edges
        .retain_mut(|it| edge(it) && kept.binary_search(&it.child).map(|at| it.child = at).is_ok());
    sound.fans.retain(fan);
    sound.fringe.retain(fringe);
    sound.guides.retain(guide);
    sound.cylinders.retain(cylinder);
    Cow::Owned(sound)
}
