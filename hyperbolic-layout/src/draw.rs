//! Turns a walk into a [`Frame`].

use hyperbolic_core::disk::{Isometry, Point};
use hyperbolic_core::frame::{Backdrop, Edge, Node};
use hyperbolic_core::kurbo::Vec2;
use hyperbolic_core::layout::{Camera, Detail, FrameRequest, add_sought, straight};
use hyperbolic_core::{Frame, NodeId};

use crate::plan::Plan;
use crate::plane::Plane;
use crate::projection::Projection;
use crate::walk::Walk;
use crate::{hidden, sectors};

/// All of a frame but its links.
pub(crate) fn frame(
    plane: &mut Plane<impl Plan>,
    camera: Camera<Isometry>,
    request: FrameRequest<'_>,
) -> Frame {
    let projection = Projection::new(plane.mapping, request.canvas);
    let detail = Detail::new(plane.detail.pixels() * request.coarseness, plane.detail.budget());
    let mut walk = Walk::new(plane, camera, request.selection, &projection, detail);

    let mut frame = Frame::new(request.canvas, request.selection.focus());
    frame.backdrop = Backdrop::Plane(projection.outline());
    frame.rim = Some(sectors::rim(plane.plan.nodes(), &walk, &projection));
    let scale = plane.plan.rule().lengths().and_then(|it| it.scale);
    frame.pixels_per_length = scale.map(|scale| scale * projection.unit());
    if let Some(timeline) = plane.plan.rule().lengths().and_then(|it| it.timeline.clone()) {
        let root = camera.pose * plane.bearing(camera.anchor).inverse();
        frame.time_circles = timeline.circles(root, &projection);
    }
    hidden::draw(plane, &mut walk, &projection, &mut frame);

    let lengths = plane.plan.rule().lengths();
    let points: Vec<Point> = walk.visits.iter().map(|visit| visit.pose.p()).collect();
    frame.nodes.reserve(points.len());
    frame.edges.reserve(points.len());
    for (visit, point) in walk.visits.iter().zip(&points) {
        let mut node = node_at(visit.node, *point, &projection);
        node.room = visit.room;
        node.in_ring = visit.in_ring;
        node.shortened = lengths.is_some_and(|it| it.is_shortened(visit.node));
        frame.nodes.push(node);
    }
    for (child, visit) in walk.visits.iter().enumerate() {
        let Some(parent) = visit.parent else { continue };
        let (from, to) = (frame.nodes[parent], frame.nodes[child]);
        let mut add =
            |curve| frame.edges.push(Edge::new(child, curve, (from.scale + to.scale) / 2.0));
        if request.wants_straight_edges() {
            add(straight(from.position, to.position));
        } else {
            projection.geodesic(points[parent], points[child], add);
        }
        let arrival = frame.edges.last().map_or(Vec2::ZERO, |edge| edge.curve.p3 - edge.curve.p2);
        if arrival.hypot2() > 0.0 {
            frame.nodes[child].heading = arrival / arrival.hypot2().sqrt();
        }
    }
    request.selection.mark(plane.plan.nodes(), &mut frame.nodes);
    add_sought(plane, camera, request.selection, &mut frame, |node, [own, above]| {
        let mut pieces = Vec::new();
        projection.geodesic(above.p(), own.p(), |curve| pieces.push(curve));
        (node_at(node, own.p(), &projection), pieces)
    });
    frame
}

#[inline]
fn node_at(id: NodeId, point: Point, projection: &Projection) -> Node {
    let mut node = Node::new(id, projection.project(point.to_complex()));
    node.scale = projection.scale(point.to_complex());
    node
}
