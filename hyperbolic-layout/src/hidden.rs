//! Shows the nodes that are not drawn: as fans, as the fringe, and by samples that can be labelled.

use std::cmp::{max_by_key, min_by_key};
use std::f64::consts::TAU;

use hyperbolic_core::disk::Isometry;
use hyperbolic_core::frame::{Fan, Fringe};
use hyperbolic_core::kurbo::{CubicBez, Point};
use hyperbolic_core::layout::Detail;
use hyperbolic_core::{Frame, Hierarchy, NodeId, NodeRange, Tree};

use crate::bloom::{Family, Rows};
use crate::plan::Plan;
use crate::plane::Plane;
use crate::projection::{Projection, USUAL_RADIUS};
use crate::walk::{Run, Visit, Walk};

/// The width of one mark of the fringe, in pixels.
const FRINGE_PITCH: f64 = 3.0;
/// The least distance on the rim between the sampled children of any other fan, in pixels.
const FAN_PITCH: f64 = 10.0;
/// The room that such a sample claims for its label, as a part of that distance.
const SAMPLE_ROOM: f64 = 0.45;
/// In a ring, a sample is the largest of up to so many neighbours.
const MOST_COMPARED: usize = 12;

/// Adds the fans and the fringe to the frame, and the samples to the walk.
pub(crate) fn draw(
    plane: &Plane<impl Plan>,
    walk: &mut Walk,
    projection: &Projection,
    frame: &mut Frame,
) {
    let mut fringe = Tally::new(plane.plan.nodes().as_tree(), projection);
    let pitch = FAN_PITCH * projection.text_scale * plane.detail.pixels() / Detail::USUAL_PIXELS;
    let budget = plane.detail.budget();
    let are_neighbours = |a: &Run, b: &Run| a.parent == b.parent && a.places.end == b.places.start;
    frame.fans.reserve(walk.hidden.chunk_by(are_neighbours).count());
    for runs in walk.hidden.chunk_by(are_neighbours) {
        let parent = walk.visits[runs[0].parent];
        let family = plane.blooms.family(&plane.plan, parent.node, parent.half_angle);
        frame.fans.push(fan(&family, parent.pose, runs, projection));
        let width = runs[runs.len() - 1].rim.end - runs[0].rim.start;
        for run in runs {
            let ends = run.ends(&family.children);
            let mut hidden = plane.plan.population(NodeRange::new(ends[0], run.places.len()));
            if family.ring().is_some() {
                // Those in a ring are in plain sight, and only what hangs from them is at the rim.
                hidden -= run.places.len();
            } else if run.clearance.min(width) * projection.radius >= pitch
                && walk.visits.len() < budget
            {
                let child = family.place(run.places.start);
                walk.visits.push(Visit::of(
                    child,
                    run.parent,
                    parent.pose,
                    SAMPLE_ROOM * pitch,
                    false,
                ));
                hidden -= 1;
            }
            fringe.add((run.rim.start + run.rim.end) / 2.0, ends, hidden);
        }
        if let Some(rows) = family.ring() {
            sample(&family, rows, runs, projection, budget, &mut walk.visits);
        }
    }
    let (top, nodes) = (walk.visits[walk.top], plane.plan.nodes());
    if let Some(above) = nodes.parent(top.node) {
        let outside = nodes.as_tree().map(|tree| tree.node_count() - tree.size(top.node));
        let angle = projection.rim_angle(top.pose.p().to_complex().arg());
        fringe.add(angle, [above; 2], outside.unwrap_or_else(|| nodes.depth(top.node)));
    }
    frame.fringe = fringe.marks(projection);
}

fn fan<P: Plan>(
    family: &Family<'_, P>,
    pose: Isometry,
    runs: &[Run],
    projection: &Projection,
) -> Fan {
    let (first, last) = (&runs[0], &runs[runs.len() - 1]);
    let places = first.places.start..last.places.end;
    // The fan of a ring reaches its outer row.
    let rows = family.ring().map(Rows::count).filter(|&rows| places.len() > rows).unwrap_or(1);
    let outer = |place: usize| place.max(places.start + rows - 1) / rows * rows;
    let point = |place: usize| {
        let mut child = family.place(outer(place));
        // Where length is to be read, a branch must not seem to end where its detail does.
        if let Some(lengths) = family.plan.rule().lengths() {
            child.growth *= lengths.growth_to_tips(child.node);
        }
        (pose * child.step()).p()
    };
    let edge = |place: usize| -> CubicBez { projection.rough_geodesic(pose.p(), point(place)) };
    let middle = places.start + places.len() / 2;
    let wide = places.len() > 1 && runs.len() > 1;
    let mut fan = Fan::new(
        family.child(middle),
        places.len(),
        edge(if wide { places.start } else { middle }),
    );
    fan.ends = [family.child(places.start), family.child(places.end - 1)];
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

/// Draws one child in each label's width of a ring. They are chosen by their places in the bloom,
/// so the same ones stay as the view moves.
fn sample<P: Plan>(
    family: &Family<'_, P>,
    rows: Rows<'_>,
    runs: &[Run],
    projection: &Projection,
    budget: usize,
    visits: &mut Vec<Visit>,
) {
    let (parent, places) = (runs[0].parent, runs[0].places.start..runs[runs.len() - 1].places.end);
    let pose = visits[parent].pose;
    let pitch = rows.pitch() * projection.text_scale * USUAL_RADIUS / projection.radius;
    let arc_before = |place: usize| rows.arc_before(family.plan, place);
    let first_turn = (arc_before(places.start) / pitch).ceil() as usize;
    let last_turn = (arc_before(places.end) / pitch).floor() as usize;
    // Each child's part ends where that of the next begins.
    let followers = NodeRange::new(family.child(places.start + 1), places.len() - 1);
    let first_child = family.children.indices().start;
    let start_of = |turn: usize| {
        let is_before =
            |node: NodeId| arc_before(node.index() - first_child) <= turn as f64 * pitch;
        places.start + followers.partition_point(is_before)
    };
    let mut next = places.start;
    for turn in first_turn..=last_turn {
        let first = rows.next_in_row(start_of(turn), turn);
        // A branch leads on to more than a leaf does.
        let others = (first..start_of(turn + 1)).take(MOST_COMPARED).rev();
        let largest = others.max_by_key(|&place| family.plan.size(family.child(place)));
        let place = largest.unwrap_or(first);
        if (next..places.end).contains(&place) && visits.len() < budget {
            let room = rows.count() as f64 * pitch * projection.radius;
            let mut visit = Visit::of(family.place(place), parent, pose, room, true);
            visit.room *= (1.0 - visit.pose.p().to_complex().norm_sqr()) / rows.scale();
            visits.push(visit);
            next = place + 1;
        }
    }
}

/// Hidden nodes by their direction from the centre.
struct Tally<'a> {
    tree: Option<&'a Tree>,
    bins: Vec<Fringe>,
}

impl<'a> Tally<'a> {
    fn new(tree: Option<&'a Tree>, projection: &Projection) -> Self {
        let count = (TAU * projection.radius / FRINGE_PITCH).ceil() as usize;
        Self { tree, bins: vec![Fringe::new(NodeId::ROOT, 0, Point::ORIGIN); count] }
    }

    /// Counts the nodes that are hidden under the siblings between two `ends`.
    fn add(&mut self, angle: f64, ends: [NodeId; 2], hidden: usize) {
        let count = self.bins.len();
        let bin = &mut self.bins[((angle / TAU).rem_euclid(1.0) * count as f64) as usize % count];
        if bin.hidden == 0 {
            bin.ends = ends;
        } else if let Some(tree) = self.tree.filter(|_| hidden > 0) {
            bin.ends = [
                min_by_key(bin.ends[0], ends[0], |&node| tree.preorder(node)),
                max_by_key(bin.ends[1], ends[1], |&node| tree.preorder(node) + tree.size(node)),
            ];
        }
        if hidden > bin.hidden {
            bin.node = ends[0];
        }
        bin.hidden += hidden;
    }

    fn marks(mut self, projection: &Projection) -> Vec<Fringe> {
        let step = TAU / self.bins.len() as f64;
        for (place, bin) in self.bins.iter_mut().enumerate().filter(|(_, bin)| bin.hidden > 0) {
            (bin.position, bin.outward) = projection.rim_point((place as f64 + 0.5) * step);
        }
        self.bins.retain(|bin| bin.hidden > 0);
        self.bins
    }
}
