//! Turns a walk into a [`Frame`].

use std::f64::consts::TAU;

use hyperbolic_core::disk::{Isometry, Point};
use hyperbolic_core::engine::{Camera, Limits, Locator, Sight, first_where, straight};
use hyperbolic_core::frame::{Backdrop, Edge, Fan, Fringe, Link, Node};
use hyperbolic_core::kurbo::{BezPath, CubicBez, PathSeg, Vec2};
use hyperbolic_core::{Frame, Hierarchy, NodeId, NodeRange};

use crate::bloom::{Family, RING};
use crate::mapping::Projection;
use crate::plan::Plan;
use crate::plane::Plane;
use crate::walk::{Run, Visit, Walk};

/// The width of one mark of the fringe, in pixels.
const FRINGE_PITCH: f64 = 3.0;
/// The distance between the sampled leaves of a crowded ring: one line of small text.
const SAMPLE_PITCH: f64 = 10.8;

/// The least distance on the rim between the sampled children of any other fan, in pixels.
const FAN_PITCH: f64 = 10.0;

impl<P: Plan> Plane<P> {
    pub(crate) fn draw(&mut self, camera: Camera<Isometry>, sight: &Sight) -> Frame {
        let projection = Projection::new(self.mapping, sight.canvas);
        let limits = Limits { detail: self.limits.detail * (1.0 + sight.haste), ..self.limits };
        let mut walk = self.walk(camera, &sight.marks, &projection, limits);

        let mut frame = Frame::new(sight.canvas, sight.marks.focus);
        frame.backdrop = Backdrop::Plane(projection.outline());
        self.draw_hidden(&mut walk, &projection, &mut frame);

        let points: Vec<Point> = walk.visits.iter().map(|visit| visit.pose.p()).collect();
        for (place, visit) in walk.visits.iter().enumerate() {
            let mut node = Node::new(visit.node, projection.project(points[place].to_complex()));
            (node.scale, node.room, node.in_ring) =
                (projection.scale(points[place].to_complex()), visit.room, visit.in_ring);
            frame.nodes.push(node);
        }
        for (child, parent) in
            walk.visits.iter().enumerate().filter_map(|(child, visit)| Some((child, visit.parent?)))
        {
            let (from, to) = (frame.nodes[parent], frame.nodes[child]);
            let scale = (from.scale + to.scale) / 2.0;
            if sight.haste > 2.0 {
                frame.edges.push(Edge::new(child, straight(from.position, to.position), scale));
            } else {
                projection.geodesic(points[parent], points[child], |curve| {
                    frame.edges.push(Edge::new(child, curve, scale));
                });
            }
            let arrival =
                frame.edges.last().map_or(Vec2::ZERO, |edge| edge.curve.p3 - edge.curve.p2);
            if arrival.hypot2() > 0.0 {
                frame.nodes[child].heading = arrival / arrival.hypot2().sqrt();
            }
        }
        sight.marks.apply(self.plan.nodes(), &mut frame.nodes);

        let mut locator = Locator::new(camera);
        for (from, to, role) in sight.marks.chosen_links(self.plan.nodes(), &frame.nodes) {
            let [start, end] = [from, to].map(|node| {
                let shown = sight.marks.shown_for(self.plan.nodes(), node);
                locator.locate(self, shown).p()
            });
            let mut pieces = Vec::new();
            projection.geodesic(start, end, |curve| pieces.push(PathSeg::Cubic(curve)));
            let mut path = BezPath::new();
            path.move_to(projection.project(start.to_complex()));
            path.extend(pieces.iter().map(PathSeg::as_path_el));
            frame.links.push(Link::new(from, to, role, path));
        }
        frame
    }

    /// Makes fans of the hidden runs, counts them into the fringe, and samples the wide fans, so that
    /// labels can tell what they hold.
    fn draw_hidden(&self, walk: &mut Walk, projection: &Projection, frame: &mut Frame) {
        let mut fringe = Tally::new(projection);
        let pitch = FAN_PITCH * projection.text_scale * self.limits.detail / Limits::DETAIL;
        for runs in
            walk.hidden.chunk_by(|a, b| a.parent == b.parent && a.places.end == b.places.start)
        {
            let parent = walk.visits[runs[0].parent];
            let family = self.blooms.family(&self.plan, parent.node, parent.half_angle);
            frame.fans.push(fan(&family, parent.pose, runs, projection));
            let width = runs[runs.len() - 1].rim.end - runs[0].rim.start;
            for run in runs {
                let first = family.child(run.places.start);
                let population = self.plan.population(NodeRange::new(first, run.places.len()));
                // Those in a ring are in plain sight, and only what hangs from them is at the rim.
                let mut hidden = population - if family.is_ring() { run.places.len() } else { 0 };

                if !family.is_ring()
                    && run.clearance.min(width) * projection.radius >= pitch
                    && walk.visits.len() < self.limits.budget
                {
                    walk.visits.push(Visit::of(
                        family.place(run.places.start),
                        run.parent,
                        parent.pose,
                        0.45 * pitch,
                        false,
                    ));
                    hidden -= 1;
                }
                fringe.add((run.rim.start + run.rim.end) / 2.0, first, hidden);
            }
            if family.is_ring() {
                sample(&family, runs, projection, self.limits.budget, &mut walk.visits);
            }
        }
        let (top, nodes) = (walk.visits[walk.top], self.plan.nodes());
        if let Some(above) = nodes.parent(top.node) {
            let hidden = nodes
                .as_tree()
                .map_or(nodes.depth(top.node), |tree| tree.node_count() - tree.size(top.node));
            fringe.add(projection.rim_angle(top.pose.p().to_complex().arg()), above, hidden);
        }
        frame.fringe = fringe.marks(projection);
    }
}

fn fan<P: Plan>(
    family: &Family<'_, P>,
    pose: Isometry,
    runs: &[Run],
    projection: &Projection,
) -> Fan {
    let (first, last) = (&runs[0], &runs[runs.len() - 1]);
    let places = first.places.start..last.places.end;
    let point = |place: usize| (pose * family.place(place).step()).p();
    let edge = |place: usize| -> CubicBez { projection.rough_geodesic(pose.p(), point(place)) };
    let middle = places.start + places.len() / 2;
    let wide = places.len() > 1 && runs.len() > 1;
    let mut fan = Fan::new(
        family.child(middle),
        places.len(),
        edge(if wide { places.start } else { middle }),
    );
    if wide {
        fan.last = edge(places.end - 1);
        let tips = runs
            .iter()
            .step_by(2)
            .map(|run| projection.project(point(run.places.start).to_complex()));
        fan.tips = tips.chain([fan.last.p3]).collect();
    }
    fan
}

/// Draws one child in each label's width of a ring. They are chosen by their direction from the
/// parent, so the same ones stay as the view moves.
fn sample<P: Plan>(
    family: &Family<'_, P>,
    runs: &[Run],
    projection: &Projection,
    budget: usize,
    visits: &mut Vec<Visit>,
) {
    let (parent, places) = (runs[0].parent, runs[0].places.start..runs[runs.len() - 1].places.end);
    let pose = visits[parent].pose;
    let pitch = SAMPLE_PITCH * projection.text_scale / (RING.1 * projection.radius);
    let mut last = None;
    for turn in (family.boundary(places.start) / pitch).ceil() as i64
        ..=(family.boundary(places.end) / pitch).floor() as i64
    {
        let place = first_where(places.start..places.end - 1, |place| {
            family.boundary(place + 1) > turn as f64 * pitch
        });
        if last.replace(place) != Some(place) && visits.len() < budget {
            let child = family.place(place);
            let mut visit = Visit::of(child, parent, pose, pitch * projection.radius, true);
            visit.room *= (1.0 - visit.pose.p().to_complex().norm_sqr()) / (1.0 - RING.1 * RING.1);
            visits.push(visit);
        }
    }
}

/// Hidden nodes by their direction from the centre.
struct Tally(Vec<(NodeId, usize)>);

impl Tally {
    fn new(projection: &Projection) -> Self {
        Self(vec![(NodeId::ROOT, 0); (TAU * projection.radius / FRINGE_PITCH).ceil() as usize])
    }

    fn add(&mut self, angle: f64, node: NodeId, hidden: usize) {
        let bin = ((angle / TAU).rem_euclid(1.0) * self.0.len() as f64) as usize % self.0.len();
        let (largest, count) = self.0[bin];
        self.0[bin] = (if hidden > count { node } else { largest }, count + hidden);
    }

    fn marks(&self, projection: &Projection) -> Vec<Fringe> {
        let filled = self.0.iter().enumerate().filter(|(_, (_, hidden))| *hidden > 0);
        filled
            .map(|(bin, &(node, hidden))| {
                let (position, outward) =
                    projection.rim_point((bin as f64 + 0.5) * TAU / self.0.len() as f64);
                let mut mark = Fringe::new(node, hidden, position);
                mark.outward = outward;
                mark
            })
            .collect()
    }
}
