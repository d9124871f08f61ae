//! The few nodes that are found, collapsed or ranked are drawn, however small or far they are.

use kurbo::CubicBez;

use super::{Camera, Locator, Selection, Space};
use crate::NodeId;
use crate::frame::{Edge, Frame, Node};

/// The room that such a node has at least, in pixels, so that its marks are drawn.
const LEAST_ROOM: f64 = 16.0;

/// Marks the [sought](Node::sought) nodes of a frame, and adds those that it lacks, each with an edge
/// from its nearest ancestor that is drawn.
///
/// `draw` is given a node, its pose and that ancestor's, and gives the node and the pieces of the edge.
pub fn add_sought<S: Space>(
    space: &mut S,
    camera: Camera<S::Motion>,
    selection: &Selection,
    frame: &mut Frame,
    draw: impl Fn(NodeId, [S::Motion; 2]) -> (Node, Vec<CubicBez>),
) {
    let (mut locator, first_added) = (Locator::new(camera), frame.nodes.len());
    for id in selection.sought(space.hierarchy()) {
        let (hierarchy, path) = (space.hierarchy(), space.hierarchy().path(id));
        let drawn = frame.nodes.iter().map(|it| (hierarchy.depth(it.id), it.id)).zip(0..);
        let nearest = drawn.filter(|((depth, node), _)| path.get(*depth) == Some(node)).max();
        let place = match nearest {
            Some(((_, node), place)) if node == id => place,
            _ => {
                let above = nearest.map_or(id, |((_, node), _)| node);
                let (mut node, pieces) = draw(id, [id, above].map(|it| locator.locate(space, it)));
                let place = frame.nodes.len();
                for curve in pieces.into_iter().filter(|_| above != id) {
                    frame.edges.push(Edge {
                        nearness: node.nearness,
                        ..Edge::new(place, curve, node.scale)
                    });
                }
                let outward = node.position - frame.canvas.stage().center();
                node.heading =
                    if outward.hypot2() > 0.0 { outward.normalize() } else { node.heading };
                frame.nodes.push(Node { room: 0.0, ..node });
                place
            }
        };
        let node = &mut frame.nodes[place];
        (node.sought, node.room) = (true, node.room.max(LEAST_ROOM));
    }
    selection.mark(space.hierarchy(), &mut frame.nodes[first_added..]);
}
