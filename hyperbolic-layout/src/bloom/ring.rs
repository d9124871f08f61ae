//! Where a family's leaves stand, so that their names fit between them and the rim.

use hyperbolic_core::{Hierarchy, NodeRange};

use super::look::{LETTER, LINE};

/// How many names of a family are looked at, and the most letters that room is made for.
const SAMPLED: usize = 6;
const LONGEST_NAME: usize = 24;
/// Letters from here on are ideographs and their kin, which are twice as wide.
const WIDE_LETTERS: char = '\u{2e80}';
/// The radius at which names end, and the bounds of that at which they start.
const NAMES_END: f64 = 0.97;
const INNERMOST: f64 = 0.52;
const OUTERMOST: f64 = 0.84;
/// Leaves that are close together move out as far as this, and their names are cut.
const FARTHEST_FOR_ROOM: f64 = 0.74;
/// Leaves with this many lines of room each have level names, which need only this part of the depth.
const ROOMY_LINES: f64 = 6.0;
const LEVEL_DEPTH: f64 = 0.75;
/// A longer name than this can then take two lines.
const WRAPPED_NAME: f64 = 18.0 * LETTER;
/// A family too large for one row takes up to this many, each at most this deep, with this gap.
const MOST_ROWS: usize = 4;
const DEEPEST_ROW: f64 = 12.0 * LETTER;
const ROW_GAP: f64 = 0.03;
/// So many short names would be a thin ring around an empty disk. They take rows this deep.
const MANY: usize = 40;
const SHORT_NAME: f64 = 8.0 * LETTER;
const AIRY_ROW: f64 = 0.18;
/// The most of an arc that is shared evenly, if all names then fit and if they never could.
const MOST_EVEN: f64 = 0.85;
const EVEN_IN_CROWD: f64 = 0.2;
/// Lines are spaced this much more than they need, since they fan out from off the centre.
const SLACK: f64 = 1.06;

#[derive(Clone, Copy, Debug)]
pub(super) struct Ring {
    /// The radius of the outer row.
    pub(super) radius: f64,
    pub(super) rows: usize,
    row_depth: f64,
}

impl Ring {
    /// One row, for children that share `arc`.
    pub(super) fn single(nodes: &impl Hierarchy, children: &NodeRange, arc: f64) -> Self {
        Self::in_one_row(name_length(nodes, children), children.len(), arc)
    }

    fn in_one_row(length: f64, count: usize, arc: f64) -> Self {
        let each = arc / count.max(1) as f64;
        let level = LEVEL_DEPTH * length.min(WRAPPED_NAME);
        let depth = length + (level - length) * (each / (ROOMY_LINES * LINE)).min(1.0);
        let for_names = (NAMES_END - depth).clamp(INNERMOST, OUTERMOST);
        let for_room = (SLACK * LINE / each).min(FARTHEST_FOR_ROOM);
        Self { radius: for_names.max(for_room), rows: 1, row_depth: length }
    }

    /// Two or three rows far apart, if the names are many and short, and fit so.
    pub(super) fn airy(nodes: &impl Hierarchy, children: &NodeRange, arc: f64) -> Option<Self> {
        let (length, count) = (name_length(nodes, children), children.len());
        let single = Self::in_one_row(length, count, arc);
        let mut rings = [3, 2].into_iter().map(|rows| Self { rows, row_depth: AIRY_ROW, ..single });
        rings.find(|ring| count >= MANY && length <= SHORT_NAME && ring.holds(count, arc))
    }

    /// Airy rows, or else the fewest in which every child can be named. If none will do, as many as
    /// show the most names.
    pub(super) fn for_all(nodes: &impl Hierarchy, children: &NodeRange, arc: f64) -> Self {
        let (length, count) = (name_length(nodes, children), children.len());
        let (single, row_depth) =
            (Self::in_one_row(length, count, arc), length.min(DEEPEST_ROW) + ROW_GAP);
        let mut dense = (1..=MOST_ROWS).map(|rows| Self { rows, row_depth, ..single });
        let roomiest = dense.clone().min_by(|a, b| a.pitch().total_cmp(&b.pitch()));
        let fitting =
            Self::airy(nodes, children, arc).or_else(|| dense.find(|ring| ring.holds(count, arc)));
        fitting.or(roomiest).unwrap_or(single)
    }

    /// As [`for_all`](Self::for_all), around a child in focus. Where not all its siblings can be
    /// named, the nearest are named in full.
    pub(super) fn for_siblings(nodes: &impl Hierarchy, children: &NodeRange, arc: f64) -> Self {
        let ring = Self::for_all(nodes, children, arc);
        let length = name_length(nodes, children);
        if length <= DEEPEST_ROW || ring.holds(children.len(), arc) {
            return ring;
        }
        Self { radius: (NAMES_END - length).clamp(INNERMOST, OUTERMOST), rows: 1, ..ring }
    }

    /// The radius of the child at `place`.
    #[inline]
    pub(super) fn radius_of(&self, place: usize) -> f64 {
        self.radius - (place % self.rows) as f64 * self.row_depth
    }

    /// The arc that each child needs for its name.
    pub(super) fn pitch(&self) -> f64 {
        SLACK * LINE / (self.rows as f64 * self.radius_of(self.rows - 1).max(LINE))
    }

    fn holds(&self, count: usize, arc: f64) -> bool {
        count as f64 * self.pitch() <= arc
    }

    /// The part of `arc` to share evenly among children, so that the lightest has room for its name.
    pub(super) fn even_part(&self, count: usize, arc: f64) -> f64 {
        let needed = count as f64 * self.pitch() / arc;
        if needed <= 1.0 {
            needed.min(MOST_EVEN)
        } else {
            (MOST_EVEN / needed.powi(2)).max(EVEN_IN_CROWD)
        }
    }
}

/// The length of the longer names among some children, as a radius.
fn name_length(nodes: &impl Hierarchy, children: &NodeRange) -> f64 {
    let sample = children.clone().step_by(children.len().div_ceil(SAMPLED).max(1));
    let letters = |name: &str| -> usize {
        let widths = name.chars().map(|letter| if letter < WIDE_LETTERS { 1 } else { 2 });
        widths.take(LONGEST_NAME).sum()
    };
    let longest = sample.map(|child| letters(nodes.label(child))).max().unwrap_or(0);
    longest.min(LONGEST_NAME) as f64 * LETTER
}
