//! Shows the nodes that are not drawn.

use hyperbolic_core::Frame;
use hyperbolic_core::frame::{Fan, Fringe};
use hyperbolic_core::nalgebra::Vector3;

use crate::H3Layout;
use crate::projection::{Projection, nearness};
use crate::walk::{Run, Visit, Walk};

/// However small its nodes, a run gets this many specks for each.
const LEAST_DENSITY: f64 = 0.02;
/// The most specks in all, for each node of the budget.
const SPECKS_PER_NODE: f64 = 1.5;
/// One in this many specks is tied to its parent by a hairline, unless its run has only a few nodes.
const SPECKS_PER_HAIRLINE: usize = 6;
const FEW: usize = 4;
/// In a family of this many, hidden nodes are sampled: about this many pixels apart, and at most one
/// in this many. Each claims this room for its label.
const LEAST_SAMPLED: usize = 500;
const SAMPLE_PITCH: f64 = 70.0;
const LEAST_STRIDE: u32 = 64;
const SAMPLE_ROOM: f64 = 14.0;
/// However small it looks, such a family has about this many, which the pointer can pick.
const FEWEST_SAMPLES: usize = 12;
/// The multiples of the golden ratio spread most evenly.
const GOLDEN: f64 = 0.618_033_988_749_895;

/// Draws some nodes of each large hidden run by themselves, so that they can be named. They are those
/// at multiples of a power of two, so most of them stay as the view moves.
pub(crate) fn sample(layout: &H3Layout, walk: &mut Walk, radius: f64, budget: usize) {
    for run in &walk.hidden {
        let parent = walk.visits[run.parent];
        let family = layout.tree().children(parent.node).len();
        if family < LEAST_SAMPLED {
            continue;
        }
        let width = 2.0 * radius / run.smallness.max(1.0);
        let for_names = ((SAMPLE_PITCH / width).powi(2) as u32).max(LEAST_STRIDE) as usize;
        let stride = for_names.min((family / FEWEST_SAMPLES).max(LEAST_STRIDE as usize));
        let room = SAMPLE_ROOM * (stride as f64 / for_names as f64).sqrt();
        let (stride, smallness) = (stride.next_power_of_two(), 2.0 * radius / room);
        let skipped = run.slots.start.next_multiple_of(stride) - run.slots.start;
        let slots = layout.run(parent.node, run.slots.clone()).iter().skip(skipped).step_by(stride);
        for slot in slots.take(budget.saturating_sub(walk.visits.len())) {
            let slot = layout.bloomed(*slot);
            walk.visits.push(Visit {
                node: slot.node,
                pose: parent.pose * slot.step(),
                smallness,
                parent: Some(run.parent),
            });
        }
    }
}

/// Hidden runs become specks, as many as the area that they cover, within a total.
pub(crate) fn draw(
    layout: &H3Layout,
    walk: &Walk,
    places: &[Vector3<f64>],
    projection: &Projection,
    budget: usize,
    frame: &mut Frame,
) {
    let tree = layout.tree();
    let wanted = |run: &Run| {
        run.slots.len() as f64
            * (projection.radius / run.smallness.max(1.0)).powi(2).clamp(LEAST_DENSITY, 1.0)
    };
    let thinning =
        (SPECKS_PER_NODE * budget as f64 / walk.hidden.iter().map(wanted).sum::<f64>()).min(1.0);
    for run in &walk.hidden {
        let specks = (wanted(run) * thinning + jitter(run.slots.start)) as usize;
        let parent = (&walk.visits[run.parent], places[run.parent]);
        draw_run(layout, run, specks, parent, projection, frame);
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

/// Spreads specks evenly over a run, given its parent's visit and place.
fn draw_run(
    layout: &H3Layout,
    run: &Run,
    specks: usize,
    (parent, from): (&Visit, Vector3<f64>),
    projection: &Projection,
    frame: &mut Frame,
) {
    let stride = run.slots.len() as f64 / specks as f64;
    for speck in 0..specks {
        let offset = ((speck as f64 + jitter(speck + run.slots.end)) * stride) as usize;
        let slot = layout.run(parent.node, run.slots.clone())[offset];
        let place = projection.place(parent.pose * slot.step().origin());
        let hidden = (stride * layout.tree().size(slot.node) as f64).ceil() as usize;
        let mut mark = Fringe::new(slot.node, hidden, projection.pixel(place));
        mark.nearness = nearness(place);
        frame.fringe.push(mark);
        if speck % SPECKS_PER_HAIRLINE == 0 && run.slots.len() > FEW {
            let siblings = (stride * (specks - speck).min(SPECKS_PER_HAIRLINE) as f64) as usize;
            let mut fan = Fan::new(slot.node, siblings, projection.geodesic(from, place));
            fan.nearness = nearness((place + from) / 2.0);
            frame.fans.push(fan);
        }
    }
}

/// From 0 to 1. Rounding by a number that belongs to the run keeps the same specks in each frame.
fn jitter(seed: usize) -> f64 {
    (seed as f64 * GOLDEN).fract()
}
