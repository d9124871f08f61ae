//! Finds the segments that meet, by a randomised cylindrical partition of the plane (Agarwal, Guibas,
//! Murali and Vitter 2000).
//!
//! It works as quicksort does. A segment is drawn as the pivot, and the others are cut into what lies
//! left of it, right of it, above it and below it. Since the cuts follow the segments, long and close
//! ones cost no more than short ones, as they would in a grid or a tree of boxes.

use std::ops::ControlFlow;

use hyperbolic_core::NodeId;
use hyperbolic_core::generate::Random;
use hyperbolic_core::kurbo::{Affine, Line};

/// The plane is turned by these radians, so that no layout's lines are upright.
const TURN: f64 = 0.382_417;
/// A cut leaves this many pixels on each part, so that a crossing on the cut is whole in one cell.
const OVERLAP: f64 = 1e-7;
/// Heights within this many pixels are one, on a level line. It is above the rounding of a pixel.
const LEVEL: f64 = 1e-11;
/// A cell with no more parts than this is searched pair by pair.
const FEW: usize = 12;
/// The pivot is the widest of this many, since a wide one cuts fewer of the others.
const CANDIDATES: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct SegmentId {
    pub(super) strand: u32,
    /// Its place along the strand.
    pub(super) place: u32,
}

pub(super) struct Segment {
    pub(super) id: SegmentId,
    pub(super) line: Line,
    /// Meetings within one family are not wanted.
    pub(super) family: NodeId,
}

/// What a cell holds of a segment: the line through (`x`, `y`), from `left` to `right`.
#[derive(Clone, Copy)]
struct Part {
    left: f64,
    right: f64,
    x: f64,
    y: f64,
    slope: f64,
    id: SegmentId,
    family: NodeId,
}

/// Where a part lies against the line of another.
enum Lie {
    /// Wholly on one side. If it is not `clear`, one of its ends is on the line.
    Above {
        clear: bool,
    },
    Below {
        clear: bool,
    },
    Along,
    /// It passes the line at this x, upward or not.
    Across {
        at: f64,
        rises: bool,
    },
}

impl Part {
    /// `None` for a segment that has no width even when it is turned, and so no length.
    fn of(Segment { id, line, family }: Segment, turn: Affine) -> Option<Self> {
        let Line { p0, p1 } = turn * line;
        let (left, right, slope) = (p0.x.min(p1.x), p0.x.max(p1.x), (p1.y - p0.y) / (p1.x - p0.x));
        (left < right).then_some(Self { left, right, x: p0.x, y: p0.y, slope, id, family })
    }

    #[inline]
    fn height(&self, x: f64) -> f64 {
        self.y + self.slope * (x - self.x)
    }

    /// What lies between two cuts, if anything does.
    #[inline]
    fn between(&self, left: f64, right: f64) -> Option<Self> {
        (self.left < right && self.right > left).then(|| Self {
            left: self.left.max(left - OVERLAP),
            right: self.right.min(right + OVERLAP),
            ..*self
        })
    }

    #[inline]
    fn against(&self, other: &Self) -> Lie {
        let level = LEVEL * (1.0 + self.slope.abs() + other.slope.abs());
        let [first, last] = [self.left, self.right].map(|x| self.height(x) - other.height(x));
        let (low, high) = (first.min(last), first.max(last));
        match (low < -level, high > level) {
            (false, false) => Lie::Along,
            (false, true) => Lie::Above { clear: low > level },
            (true, false) => Lie::Below { clear: high < -level },
            (true, true) => Lie::Across {
                at: self.left + (self.right - self.left) * first / (first - last),
                rises: first < last,
            },
        }
    }
}

impl Lie {
    fn may_meet(&self) -> bool {
        !matches!(self, Self::Above { clear: true } | Self::Below { clear: true })
    }
}

/// Calls `visit` with each pair of segments that cross, perhaps more than once, and with some that
/// only touch.
pub(super) fn for_each_meeting(
    segments: impl Iterator<Item = Segment>,
    mut visit: impl FnMut(SegmentId, SegmentId) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (turn, mut random) = (Affine::rotate(TURN), Random::new(0));
    let mut cells: Vec<Vec<Part>> = vec![segments.filter_map(|it| Part::of(it, turn)).collect()];
    while let Some(mut cell) = cells.pop() {
        if cell.iter().all(|part| part.family == cell[0].family) {
            continue;
        }
        if cell.len() <= FEW {
            search_pairs(&cell, &mut visit)?;
            continue;
        }
        let width = |&place: &usize| cell[place].right - cell[place].left;
        let candidates = (0..CANDIDATES).map(|_| random.below(cell.len()));
        let widest = candidates.max_by(|a, b| width(a).total_cmp(&width(b))).unwrap_or(0);
        let pivot = cell.swap_remove(widest);
        cells.extend(split(cell, &pivot, &mut visit)?);
    }
    ControlFlow::Continue(())
}

fn search_pairs(
    cell: &[Part],
    visit: &mut impl FnMut(SegmentId, SegmentId) -> ControlFlow<()>,
) -> ControlFlow<()> {
    for (place, one) in cell.iter().enumerate() {
        for other in cell[..place].iter().filter(|other| other.family != one.family) {
            if other.between(one.left, one.right).is_some_and(|part| part.against(one).may_meet()) {
                visit(one.id, other.id)?;
            }
        }
    }
    ControlFlow::Continue(())
}

/// Visits what meets the pivot, and gives the four cells around it.
fn split(
    cell: Vec<Part>,
    pivot: &Part,
    visit: &mut impl FnMut(SegmentId, SegmentId) -> ControlFlow<()>,
) -> ControlFlow<(), [Vec<Part>; 4]> {
    let [mut left, mut right, mut above, mut below] = [const { Vec::new() }; 4];
    for whole in cell {
        left.extend(whole.between(f64::MIN, pivot.left));
        right.extend(whole.between(pivot.right, f64::MAX));
        let Some(part) = whole.between(pivot.left, pivot.right) else { continue };
        let lie = part.against(pivot);
        if lie.may_meet() && part.family != pivot.family {
            visit(pivot.id, part.id)?;
        }
        match lie {
            Lie::Above { .. } => above.push(part),
            Lie::Below { .. } => below.push(part),
            // Whatever crosses it crosses the pivot too, and so is on both sides.
            Lie::Along if above.len() < below.len() => above.push(part),
            Lie::Along => below.push(part),
            Lie::Across { at, rises } => {
                let (first, last) =
                    if rises { (&mut below, &mut above) } else { (&mut above, &mut below) };
                first.extend(part.between(f64::MIN, at));
                last.extend(part.between(at, f64::MAX));
            }
        }
    }
    ControlFlow::Continue([left, right, above, below])
}
