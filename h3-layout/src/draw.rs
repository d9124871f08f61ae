//! Turns a walk into a [`Frame`].

use hyperbolic_core::ball::Isometry;
use hyperbolic_core::frame::{Backdrop, Edge, Link, Node};
use hyperbolic_core::kurbo::{Circle, CubicBez, ParamCurve, Shape};
use hyperbolic_core::layout::{
    Camera, Detail, FrameRequest, Locator, Space, add_sought, bowed, straight,
};
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Frame, Model, NodeId};

use crate::ball::Ball;
use crate::projection::{Projection, nearness};
use crate::walk::Walk;
use crate::{guides, hidden};

/// The most depth, in radii, that one piece of an edge spans, so that pieces can be put in order.
const PIECE_DEPTH: f64 = 0.4;

/// All of a frame but its links.
pub(crate) fn frame(ball: &mut Ball, camera: Camera<Isometry>, request: FrameRequest<'_>) -> Frame {
    let projection = Projection::new(ball.model, request.canvas);
    let budget = (ball.detail.budget() as f64 / request.coarseness).ceil() as usize;
    let detail = Detail::new(ball.detail.pixels() * request.coarseness, budget);
    let mut walk = Walk::new(&ball.layout, camera, request.selection, projection.radius, detail);
    hidden::sample(&ball.layout, &mut walk, projection.radius, budget);

    let mut frame = Frame::new(request.canvas, request.selection.focus());
    frame.backdrop = Backdrop::Ball(Circle::new(projection.centre, projection.radius));
    let places: Vec<Vector3<f64>> =
        walk.visits.iter().map(|visit| projection.place(visit.pose.origin())).collect();
    for (visit, &place) in walk.visits.iter().zip(&places) {
        let mut node = node_at(visit.node, &visit.pose, place, &projection);
        node.room = 2.0 * projection.radius / (0.5 + visit.smallness.max(0.0));
        if !ball.layout.is_adaptive {
            let growth = f64::from(ball.layout.hemisphere(visit.node).growth);
            node.spacing = projection.length(growth.ln(), visit.pose.matrix().m44);
        }
        frame.nodes.push(node);
    }
    for (child, visit) in walk.visits.iter().enumerate() {
        let Some(parent) = visit.parent else { continue };
        let curve = if request.wants_straight_edges() {
            straight(frame.nodes[parent].position, frame.nodes[child].position)
        } else {
            projection.geodesic(places[parent], places[child])
        };
        add_edge(&mut frame, parent, child, curve, (places[child].z - places[parent].z).abs());
    }
    request.selection.mark(ball.layout.tree(), &mut frame.nodes);
    hidden::draw(&ball.layout, &walk, &places, &projection, budget, &mut frame);
    guides::draw(ball, &walk, &projection, &mut frame);
    add_sought(ball, camera, request.selection, &mut frame, |node, poses| {
        let [own, above] = poses.map(|pose| projection.place(pose.origin()));
        (node_at(node, &poses[0], own, &projection), vec![projection.geodesic(above, own)])
    });
    frame
}

#[inline]
fn node_at(id: NodeId, pose: &Isometry, place: Vector3<f64>, projection: &Projection) -> Node {
    let mut node = Node::new(id, projection.pixel(place));
    node.scale = (2.0 / (1.0 + pose.matrix().m44)).min(1.0);
    node.nearness = nearness(place);
    node
}

/// Adds an edge that spans this much depth, in pieces.
#[inline]
fn add_edge(frame: &mut Frame, parent: usize, child: usize, curve: CubicBez, depth: f64) {
    let (from, to) = (frame.nodes[parent], frame.nodes[child]);
    let pieces = 1.0 + (depth / PIECE_DEPTH).floor();
    for piece in (0..pieces as u32).map(f64::from) {
        let part = curve.subsegment(piece / pieces..(piece + 1.0) / pieces);
        let middle = (piece + 0.5) / pieces;
        let mut edge = Edge::new(child, part, from.scale + middle * (to.scale - from.scale));
        edge.nearness = from.nearness + middle * (to.nearness - from.nearness);
        frame.edges.push(edge);
    }
    let arrival = curve.p3 - curve.p2;
    if arrival.hypot2() > 0.0 {
        frame.nodes[child].heading = arrival / arrival.hypot2().sqrt();
    }
}

/// Adds the links, whose ends may lie anywhere in the tree. All are bowed, since some turn of the ball
/// lays any one along an edge.
pub(crate) fn links(
    space: &mut impl Space<Motion = Isometry>,
    model: Model,
    camera: Camera<Isometry>,
    request: FrameRequest<'_>,
    frame: &mut Frame,
) {
    let projection = Projection::new(model, request.canvas);
    let outline = Circle::new(projection.centre, projection.radius);
    let mut locator = Locator::new(camera);
    for (from, to, role) in request.selection.chosen_links(space.hierarchy(), &frame.nodes) {
        let [start, end] = [from, to].map(|node| {
            let shown = request.selection.shown_for(space.hierarchy(), node);
            projection.place(locator.locate(space, shown).origin())
        });
        let path = bowed(&projection.geodesic(start, end).to_path(0.1), 1.0, outline);
        frame.links.push(Link::new(from, to, role, path));
    }
}
