//! What a cell of the partition holds of a segment.

use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::Line;

/// A cut leaves this many pixels on each part, so that a crossing on the cut is whole in one cell.
const OVERLAP: f64 = 1e-7;
/// Heights within this many pixels are one, on a level line. It is above the rounding of a pixel.
const LEVEL: f64 = 2e-11;

/// The line y = `height` + `slope` × x, from `left` to `right`.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) left: f64,
    pub(super) right: f64,
    height: f64,
    slope: f64,
    pub(super) segment: u32,
    /// Meetings within one family are not wanted.
    pub(super) family: NodeId,
}

/// Where a part lies against the line of another.
pub(super) enum Lie {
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
    /// `None` for a segment with no width.
    pub(super) fn new(Line { p0, p1 }: Line, segment: u32, family: NodeId) -> Option<Self> {
        let (left, right, slope) = (p0.x.min(p1.x), p0.x.max(p1.x), (p1.y - p0.y) / (p1.x - p0.x));
        (left < right).then_some(Self {
            left,
            right,
            height: p0.y - slope * p0.x,
            slope,
            segment,
            family,
        })
    }

    /// What lies between two cuts, if anything does.
    #[inline]
    pub(super) fn between(&self, left: f64, right: f64) -> Option<Self> {
        (self.left < right && self.right > left).then(|| Self {
            left: self.left.max(left - OVERLAP),
            right: self.right.min(right + OVERLAP),
            ..*self
        })
    }

    #[inline]
    pub(super) fn against(&self, other: &Self) -> Lie {
        let level = LEVEL * (1.0 + self.slope.abs() + other.slope.abs());
        let over = |x: f64| (self.height - other.height) + (self.slope - other.slope) * x;
        let (first, last) = (over(self.left), over(self.right));
        let (low, high) = if first < last { (first, last) } else { (last, first) };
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

    /// Whether it crosses or touches a part of another family.
    #[inline]
    pub(super) fn may_meet(&self, other: &Self) -> bool {
        let is_clear =
            |lie: Lie| matches!(lie, Lie::Above { clear: true } | Lie::Below { clear: true });
        self.family != other.family
            && self
                .between(other.left, other.right)
                .is_some_and(|beside| !is_clear(beside.against(other)))
    }
}
