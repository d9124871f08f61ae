//! From anchors and texts to placed boxes. It knows no layouts and no fonts.

mod fit;
mod grid;
mod look;
mod memory;
pub(crate) mod plate;
mod rank;
mod request;
mod spot;

use std::sync::Arc;

use hyperbolic_core::kurbo::Affine;

use crate::text::{Line, Measure};
use fit::{Fit, Search};
use grid::{Grid, Slab};
pub(crate) use look::Policy;
pub(crate) use memory::Memory;
pub(crate) use request::{Anchor, Request, Subject};

pub(crate) struct Placement {
    /// The place of its anchor, and the radius that the dot there now has.
    pub(crate) anchor: usize,
    pub(crate) radius: f64,
    pub(crate) line: Arc<Line>,
    pub(crate) size: f64,
    pub(crate) place: Affine,
    pub(crate) opacity: f64,
}

/// Labels as many anchors as there is room for, the most important first.
pub(crate) fn place<'a>(
    request: &Request,
    anchors: &[Anchor<'_>],
    subject_of: impl Fn(usize) -> Option<Subject<'a>>,
    measure: &mut Measure<'_>,
    memory: &mut Memory,
) -> Vec<Placement> {
    let (mut labels, dots) = (Grid::new(request.area), large_dots(request, anchors));
    request.obstacle.into_iter().for_each(|bounds| labels.add(Slab::upright(bounds)));
    let side = request.area.size().min_side() / request.text_scale;
    let most = request.policy.cell.map_or(usize::MAX, |cell| (side / cell).powi(2) as usize + 1);
    let (mut placements, mut failures) = (Vec::new(), 0);
    memory.begin(request.moving);
    let order = rank::order(anchors, request, |anchor| memory.spot(anchor.node.id).is_some());
    for place in order {
        let anchor = &anchors[place];
        let (node, before) = (anchor.node, memory.spot(anchor.node.id));
        let is_closed = failures > look::PATIENCE || placements.len() >= most;
        if before.is_none() && (is_closed || (memory.is_resting(node.id) && !anchor.is_focus)) {
            continue;
        }
        let Some(subject) = subject_of(place).filter(|it| is_wanted(request, anchor, it)) else {
            continue;
        };
        let search =
            Search { request, anchor, subject: &subject, before, labels: &labels, dots: &dots };
        let Some(Fit { spot, line, size, slab }) = find(search, measure) else {
            failures += 1;
            continue;
        };
        failures = 0;
        labels.add(slab);
        labels.add(Slab::around(node.position, subject.radius));
        placements.push(Placement {
            anchor: place,
            radius: subject.radius,
            line,
            size,
            place: slab.text_place(size * look::END_PAD),
            opacity: memory.keep(node.id, spot, request.moving),
        });
    }
    memory.end(request.moving);
    placements
}

fn large_dots(request: &Request, anchors: &[Anchor<'_>]) -> Grid {
    let mut dots = Grid::new(request.area);
    let least = request.policy.obstacle_radius * request.text_scale;
    for anchor in anchors.iter().filter(|anchor| anchor.radius >= least) {
        let ring = if anchor.is_focus { look::FOCUS_GAP } else { 0.0 };
        dots.add(Slab::around(anchor.node.position, anchor.radius + ring));
    }
    dots
}

/// A clade whose tips all have room for their own names needs none.
fn is_wanted(request: &Request, anchor: &Anchor<'_>, subject: &Subject<'_>) -> bool {
    let Some((room, tips)) = request.policy.room_per_tip.zip(subject.caption.tips()) else {
        return true;
    };
    anchor.is_focus || anchor.node.room <= room * request.text_scale * tips as f64
}

/// A node under another's label gets none. The focus is named even so, and even if that hides dots.
fn find(search: Search<'_>, measure: &mut Measure<'_>) -> Option<Fit> {
    let core = Slab::around(search.anchor.node.position, 0.5 * search.subject.radius);
    let is_seen = search.request.may_overlap || !search.labels.meets(&core);
    let found = if is_seen { search.find(measure) } else { None };
    if found.is_some() || !search.anchor.is_focus {
        return found;
    }
    Search { before: None, dots: search.labels, ..search }.find(measure)
}
