//! Turns a walk into a [`Frame`].

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use hyperbolic_core::ball::{Isometry, Point};
use hyperbolic_core::engine::{Camera, Limits, Locator, Sight, cubic_through, straight};
use hyperbolic_core::frame::{Backdrop, Edge, Fan, Fringe, Guide, Link, Node};
use hyperbolic_core::kurbo::{BezPath, Circle, ParamCurve, Shape};
use hyperbolic_core::nalgebra::{Rotation3, Vector3};
use hyperbolic_core::{Frame, NodeId};

use crate::projection::{Projection, nearness};
use crate::space::Ball;
use crate::walk::{Run, Walk};

/// The most depth, in radii, that one piece of an edge spans, so that pieces can be put in order.
const PIECE_DEPTH: f64 = 0.4;
/// The least room, in pixels, of a node whose hemisphere is drawn.
const HEMISPHERE_ROOM: f64 = 60.0;

impl Ball {
    pub(crate) fn draw(&mut self, camera: Camera<Isometry>, sight: &Sight) -> Frame {
        let projection = Projection::new(self.model, sight.canvas);
        let haste = 1.0 + sight.haste;
        let limits = Limits {
            detail: self.limits.detail * haste,
            budget: (self.limits.budget as f64 / haste).ceil() as usize,
        };
        let walk = Walk::new(&self.layout, camera, &sight.marks, projection.radius, limits);

        let mut frame = Frame::new(sight.canvas, sight.marks.focus);
        frame.backdrop = Backdrop::Ball(Circle::new(projection.centre, projection.radius));
        let places: Vec<Vector3<f64>> =
            walk.visits.iter().map(|visit| projection.place(visit.pose.origin())).collect();
        for (visit, &place) in walk.visits.iter().zip(&places) {
            let mut node = Node::new(visit.node, projection.pixel(place));
            node.scale = (2.0 / (1.0 + visit.pose.matrix().m44)).min(1.0);
            node.nearness = nearness(place);
            node.room = 2.0 * projection.radius / (0.5 + visit.smallness.max(0.0));
            frame.nodes.push(node);
        }
        for (child, parent) in
            walk.visits.iter().enumerate().filter_map(|(child, visit)| Some((child, visit.parent?)))
        {
            let (from, to) = (frame.nodes[parent], frame.nodes[child]);
            let curve = if sight.haste > 2.0 {
                straight(from.position, to.position)
            } else {
                projection.geodesic(places[parent], places[child])
            };
            let pieces = 1.0 + ((places[child].z - places[parent].z).abs() / PIECE_DEPTH).floor();
            for piece in (0..pieces as u32).map(f64::from) {
                let (part, middle) = (
                    curve.subsegment(piece / pieces..(piece + 1.0) / pieces),
                    (piece + 0.5) / pieces,
                );
                let mut edge =
                    Edge::new(child, part, from.scale + middle * (to.scale - from.scale));
                edge.nearness = from.nearness + middle * (to.nearness - from.nearness);
                frame.edges.push(edge);
            }
            let arrival = curve.p3 - curve.p2;
            if arrival.hypot2() > 0.0 {
                frame.nodes[child].heading = arrival / arrival.hypot2().sqrt();
            }
        }
        sight.marks.apply(self.layout.tree(), &mut frame.nodes);
        self.draw_hidden(&walk, &places, &projection, limits.budget, &mut frame);
        self.draw_guides(&walk, &projection, &mut frame);

        let mut locator = Locator::new(camera);
        for (from, to, role) in sight.marks.chosen_links(self.layout.tree(), &frame.nodes) {
            let [start, end] = [from, to].map(|node| {
                let shown = sight.marks.shown_for(self.layout.tree(), node);
                projection.place(locator.locate(self, shown).origin())
            });
            frame.links.push(Link::new(
                from,
                to,
                role,
                projection.geodesic(start, end).to_path(0.1),
            ));
        }
        frame
    }

    /// Hidden runs become specks, as many as the area that they cover, within a total.
    fn draw_hidden(
        &self,
        walk: &Walk,
        places: &[Vector3<f64>],
        projection: &Projection,
        budget: usize,
        frame: &mut Frame,
    ) {
        let tree = self.layout.tree();
        let wanted = |run: &Run| {
            run.slots.len() as f64
                * (projection.radius / run.smallness.max(1.0)).powi(2).clamp(0.02, 1.0)
        };
        let thinning = (1.5 * budget as f64 / walk.hidden.iter().map(wanted).sum::<f64>()).min(1.0);
        for run in &walk.hidden {
            let parent = &walk.visits[run.parent];
            let growth = self.layout.hemispheres[parent.node.index()].growth;
            // Rounding by a number that belongs to the run keeps the same specks from frame to frame.
            let jitter = |seed: usize| (seed as f64 * 0.618_033_988_749_895).fract();
            let specks = (wanted(run) * thinning + jitter(run.slots.start)) as usize;
            for speck in 0..specks {
                let stride = run.slots.len() as f64 / specks as f64;
                let slot = self.layout.slots[run.slots.start
                    + ((speck as f64 + jitter(speck + run.slots.end)) * stride) as usize];
                let place = projection.place(parent.pose * slot.step(growth).origin());
                let mut mark = Fringe::new(
                    slot.node,
                    (stride * tree.size(slot.node) as f64).ceil() as usize,
                    projection.pixel(place),
                );
                mark.nearness = nearness(place);
                frame.fringe.push(mark);
                if speck % 6 == 0 && run.slots.len() > 4 {
                    let mut fan = Fan::new(
                        slot.node,
                        (stride * (specks - speck).min(6) as f64) as usize,
                        projection.geodesic(places[run.parent], place),
                    );
                    fan.nearness = nearness((place + places[run.parent]) / 2.0);
                    frame.fans.push(fan);
                }
            }
        }
        let top = walk.visits[walk.top].node;
        if let Some(above) = tree.parent(top) {
            frame.fringe.push(Fringe::new(
                above,
                tree.node_count() - tree.size(top),
                frame.nodes[walk.top].position,
            ));
        }
    }

    fn draw_guides(&self, walk: &Walk, projection: &Projection, frame: &mut Frame) {
        // An equator and a meridian, which make the outline read as a ball.
        for tilt in [
            Rotation3::from_euler_angles(1.27, 0.0, -0.12),
            Rotation3::from_euler_angles(0.0, 1.15, -0.12),
        ] {
            let halves = [0.0, PI].map(|start| {
                guide(None, start, projection, |angle| {
                    tilt * Vector3::new(angle.cos(), angle.sin(), 0.0)
                })
            });
            frame.guides.extend(halves);
        }
        if !self.hemispheres {
            return;
        }
        for (visit, node) in walk.visits.iter().zip(&frame.nodes) {
            if node.room < HEMISPHERE_ROOM
                || node.collapsed
                || self.layout.tree().children(node.id).is_empty()
            {
                continue;
            }
            let growth = f64::from(self.layout.hemispheres[node.id.index()].growth);
            let place = |theta: f64, phi: f64| -> Vector3<f64> {
                projection.place(visit.pose * (Isometry::step(theta, phi, growth) * Point::ORIGIN))
            };
            let rim = [0.0, PI].map(|start| {
                guide(Some(node.id), start, projection, |theta| place(theta, FRAC_PI_2))
            });
            let ribs = [0.0, TAU / 6.0, TAU / 3.0]
                .map(|theta| guide(Some(node.id), -FRAC_PI_2, projection, |phi| place(theta, phi)));
            frame.guides.extend(rim.into_iter().chain(ribs));
        }
    }
}

/// Half a turn of a curve in the ball, from the angle `start`.
fn guide(
    node: Option<NodeId>,
    start: f64,
    projection: &Projection,
    place: impl Fn(f64) -> Vector3<f64>,
) -> Guide {
    const PIECES: u32 = 6;
    let pixel =
        |third: u32| projection.pixel(place(start + f64::from(third) * PI / f64::from(3 * PIECES)));
    let mut path = BezPath::new();
    path.move_to(pixel(0));
    for piece in 0..PIECES {
        let curve = cubic_through([0, 1, 2, 3].map(|third| pixel(3 * piece + third)));
        path.curve_to(curve.p1, curve.p2, curve.p3);
    }
    Guide::new(node, path, nearness(place(start + FRAC_PI_2)))
}
