//! Finds the segments that meet, by partitioning the plane as quicksort does a list.
//!
//! A segment is drawn as the pivot, is tested against the rest of its cell, and cuts them apart. Since
//! the cuts follow the segments, long and close ones cost no more than short ones, as they would in a
//! grid or a tree of boxes.
//!
//! A cut along the pivot's whole line (Paterson and Yao 1990) breaks few segments, but may leave nearly
//! all on one side. One that stops at upright walls through its ends (Agarwal, Guibas, Murali and
//! Vitter 2000) is always even on average. A sample of the cell decides between them.

use std::ops::ControlFlow;

use hyperbolic_core::NodeId;
use hyperbolic_core::generate::Random;
use hyperbolic_core::kurbo::{Affine, Line};

use super::part::{Lie, Part};

/// The plane is turned by these radians, so that no layout's lines are upright.
const TURN: f64 = 0.382_417;
/// A cell with no more parts than this is searched pair by pair.
const FEW: usize = 24;
/// Choosing a cut may cost this part of making it.
const CHOOSING: f64 = 0.5;
/// The fewest and the most pivots that are tried, and the fewest and most parts that each is tried on.
const PIVOTS: (usize, usize) = (2, 24);
const SAMPLE: (usize, usize) = (8, 256);

pub(super) struct Segment {
    pub(super) id: u32,
    pub(super) line: Line,
    /// Meetings within one family are not wanted.
    pub(super) family: NodeId,
}

/// The sides of a cut, as indices.
const ABOVE: usize = 0;
const BELOW: usize = 1;
const LEFT: usize = 2;
const RIGHT: usize = 3;

struct Cut {
    pivot: Part,
    has_walls: bool,
}

/// Calls `visit` with each pair of segments that cross, perhaps more than once, and with some that
/// only touch.
pub(super) fn for_each_meeting(
    segments: impl Iterator<Item = Segment>,
    mut visit: impl FnMut(u32, u32) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (turn, mut random) = (Affine::rotate(TURN), Random::new(0));
    // The cells that are waiting lie one after another, so that their memory is used again.
    let mut parts: Vec<Part> =
        segments.filter_map(|it| Part::new(turn * it.line, it.id, it.family)).collect();
    let (mut starts, mut sides) = (vec![0], [const { Vec::new() }; 4]);
    while let Some(start) = starts.pop() {
        let cell = &mut parts[start..];
        let is_one_family = cell.iter().all(|part| part.family == cell[0].family);
        if is_one_family || cell.len() <= FEW {
            search_pairs(if is_one_family { &[] } else { cell }, &mut visit)?;
            parts.truncate(start);
            continue;
        }
        let (place, cut) = choose_cut(cell, &mut random);
        cell.swap(0, place);
        let above = divide(cell, &cut, &mut sides, &mut visit)?;
        parts.truncate(start + above);
        starts.push(start);
        for side in sides.iter_mut().filter(|side| !side.is_empty()) {
            starts.push(parts.len());
            parts.append(side);
        }
    }
    ControlFlow::Continue(())
}

fn search_pairs(
    cell: &[Part],
    visit: &mut impl FnMut(u32, u32) -> ControlFlow<()>,
) -> ControlFlow<()> {
    for (place, one) in cell.iter().enumerate() {
        for other in cell[..place].iter().filter(|other| other.may_meet(one)) {
            visit(one.segment, other.segment)?;
        }
    }
    ControlFlow::Continue(())
}

/// The cut that leaves the least work in a sample, and the place of its pivot.
fn choose_cut(cell: &[Part], random: &mut Random) -> (usize, Cut) {
    let effort = CHOOSING * cell.len() as f64 / 2.0;
    let pivots = (effort.cbrt() as usize).clamp(PIVOTS.0, PIVOTS.1);
    let size = (effort as usize / pivots).clamp(SAMPLE.0, SAMPLE.1);
    let sample: Vec<Part> = (0..size).map(|_| cell[random.below(cell.len())]).collect();
    let cuts = (0..pivots).map(|_| random.below(cell.len())).flat_map(|place| {
        [true, false].map(|has_walls| (place, Cut { pivot: cell[place], has_walls }))
    });
    let rated = cuts.map(|(place, cut)| (cut.work_left(&sample), place, cut));
    let best = rated.min_by(|a, b| a.0.total_cmp(&b.0));
    best.map_or((0, Cut { pivot: cell[0], has_walls: true }), |(_, place, cut)| (place, cut))
}

/// Visits what meets the pivot, which is the cell's first part. What is above it is gathered at the
/// start of the cell, and counted; the rest goes to `sides`.
fn divide(
    cell: &mut [Part],
    cut: &Cut,
    sides: &mut [Vec<Part>; 4],
    visit: &mut impl FnMut(u32, u32) -> ControlFlow<()>,
) -> ControlFlow<(), usize> {
    let mut above = 0;
    for place in 1..cell.len() {
        let whole = cell[place];
        if whole.may_meet(&cut.pivot) {
            visit(cut.pivot.segment, whole.segment)?;
        }
        cut.share(&whole, place, |side, part| {
            if side == ABOVE {
                cell[above] = part;
                above += 1;
            } else {
                sides[side].push(part);
            }
        });
    }
    ControlFlow::Continue(above)
}

impl Cut {
    /// Gives each side its piece of a part, if it has one. `place` tells parts along the cut apart.
    #[inline]
    fn share(&self, whole: &Part, place: usize, mut give: impl FnMut(usize, Part)) {
        let mut give =
            |side: usize, piece: Option<Part>| piece.into_iter().for_each(|it| give(side, it));
        let Part { left, right, .. } = self.pivot;
        if self.has_walls {
            give(LEFT, whole.between(f64::MIN, left));
            give(RIGHT, whole.between(right, f64::MAX));
        }
        let Some(part) = (if self.has_walls { whole.between(left, right) } else { Some(*whole) })
        else {
            return;
        };
        match part.against(&self.pivot) {
            Lie::Above { .. } => give(ABOVE, Some(part)),
            Lie::Below { .. } => give(BELOW, Some(part)),
            // Whatever crosses it crosses the cut too, and so is on both sides.
            Lie::Along => give([ABOVE, BELOW][place % 2], Some(part)),
            Lie::Across { at, rises } => {
                let [first, last] = if rises { [BELOW, ABOVE] } else { [ABOVE, BELOW] };
                give(first, part.between(f64::MIN, at));
                give(last, part.between(at, f64::MAX));
            }
        }
    }

    /// A guess at the work that the cells will take, which grows somewhat faster than their sizes.
    fn work_left(&self, sample: &[Part]) -> f64 {
        let mut sizes = [0.0_f64; 4];
        for (place, part) in sample.iter().enumerate() {
            self.share(part, place, |side, _| sizes[side] += 1.0);
        }
        sizes.iter().map(|size| size * size.sqrt()).sum()
    }
}
