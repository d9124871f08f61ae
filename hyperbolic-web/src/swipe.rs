//! A drag on the cylinders. They follow a resting pointer, which a finger is not, so a drag becomes
//! turns of the wheel.

use hyperbolic_core::Event;
use hyperbolic_core::kurbo::{Point, Vec2};

/// The pixels of a drag for each facet, which is about the height of one, and for each column.
const FACET: f64 = 22.0;
const COLUMN: f64 = 70.0;
/// Where the wheel turns no cylinder, and so moves them all.
const OUTSIDE: Point = Point::new(-1.0, -1.0);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Swipe {
    start: Point,
    /// Whether it is across. The first motion decides.
    is_across: Option<bool>,
    /// The notches that have been sent.
    sent: f64,
}

impl Swipe {
    pub(crate) fn new(start: Point) -> Self {
        Self { start, is_across: None, sent: 0.0 }
    }

    /// Up and down turns the cylinder where it began, and across moves the ring or the lines.
    pub(crate) fn drag(&mut self, to: Point) -> Vec<Event> {
        let Vec2 { x, y } = to - self.start;
        let is_across = *self.is_across.get_or_insert(x.abs() > y.abs());
        let (over, notches) =
            if is_across { (OUTSIDE, x / COLUMN) } else { (self.start, y / FACET) };
        let further = notches.round() - std::mem::replace(&mut self.sent, notches.round());
        if further == 0.0 {
            return Vec::new();
        }
        vec![Event::Hover(over), Event::Wheel(further), Event::Leave]
    }
}
