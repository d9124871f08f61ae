//! From anchors and texts to placed boxes. It knows no layouts and no fonts.

mod board;
mod fit;
mod grid;
mod label_bounds;
mod look;
mod memory;
mod node_grid;
pub(crate) mod plate;
mod rank;
mod request;
mod round;
mod spot;

use hyperbolic_core::kurbo::{Affine, Point};
use hyperbolic_core::sorting;

use crate::text::{Block, Measure};
pub(crate) use label_bounds::LabelBounds;
use look::Manner;
pub(crate) use look::{Policy, SMALLEST};
pub(crate) use memory::Memory;
pub(crate) use request::{Anchor, Request, Standing, Subject, Subjects};
use round::{Outcome, Round};

pub(crate) struct Placement {
    /// The place of its anchor, and the radius that the dot there now has.
    pub(crate) anchor: usize,
    pub(crate) radius: f64,
    pub(crate) block: Block,
    pub(crate) size: f64,
    pub(crate) place: Affine,
    /// Where a shorter line stands, from 0 at the left to 1 at the right.
    pub(crate) alignment: f64,
    pub(crate) is_made_up: bool,
    pub(crate) opacity: f64,
    /// Whether it is a detail: of the smallest size, in a picture that cannot name all.
    pub(crate) is_minor: bool,
    /// Where the line from its dot ends, if it stands apart.
    pub(crate) leader: Option<Point>,
}

/// Labels as many anchors as there is room for, the most important first.
pub(crate) fn place(
    request: &Request,
    anchors: &[Anchor<'_>],
    subjects: &dyn Subjects<'_>,
    measure: &mut Measure<'_>,
    memory: &mut Memory,
) -> Vec<Placement> {
    memory.begin(request.moving);
    let is_small = request.is_whole && anchors.len() <= look::SMALL_PICTURE;
    let order = rank::order(anchors, request, |anchor| memory.kept(anchor.node.id).is_some());
    let (round, forgotten) = (Round::new(request, anchors, subjects), Memory::default());
    let outcome = if is_small && !request.moving {
        let order = rank::order(anchors, request, |_| false);
        most_complete(order, &look::RETRIES, &mut |order, manner| {
            round.run(order, manner, &forgotten, measure)
        })
    } else if !request.moving {
        most_complete(order, &look::LARGE_RETRIES, &mut |order, manner| {
            round.run(order, manner, memory, measure)
        })
    } else {
        let manner = if is_small { memory.manner } else { Manner::Usual };
        round.run(&order, manner, memory, measure)
    };
    memory.manner = outcome.manner;
    let placements = outcome.labels.into_iter().map(|label| {
        let (fit, node) = (label.fit, anchors[label.anchor].node);
        Placement {
            anchor: label.anchor,
            radius: label.subject.radius,
            size: fit.size,
            place: fit.slab.text_place(fit.size * look::END_PAD),
            alignment: fit.slab.side_of(node.position),
            is_made_up: label.subject.caption.is_made_up(),
            is_minor: !is_small
                && fit.size <= look::MINOR * request.text_scale
                && !anchors[label.anchor].is_vital(),
            leader: fit.spot.leader(label.subject.radius, fit.size).map(|end| node.position + end),
            opacity: memory.keep(node.id, fit.spot, fit.block.lines().len() > 1, request.moving),
            block: fit.block,
        }
    });
    let placements = placements.collect();
    memory.end(request.moving);
    placements
}

/// Tries each of the `manners`, with the names that were missed going first, until all have a place.
fn most_complete<'a>(
    mut order: Vec<usize>,
    manners: &[Manner],
    run: &mut dyn FnMut(&[usize], Manner) -> Outcome<'a>,
) -> Outcome<'a> {
    let mut best = run(&order, manners[0]);
    let mut missed = best.missed.clone();
    for &manner in &manners[1..] {
        if missed.is_empty() || best.missed.len() > look::MOST_RETRIED {
            break;
        }
        // The focus stays first.
        sorting::by_key(&mut order[1..], |place| !missed.contains(place));
        let outcome = run(&order, manner);
        missed.clone_from(&outcome.missed);
        if outcome.missed.len() < best.missed.len() {
            best = outcome;
        }
    }
    best
}
