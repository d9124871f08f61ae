//! What a resting pointer drives. It never moves a facet that it is pointing at.

use hyperbolic_core::frame::Plate;
use hyperbolic_core::kurbo::{Point, Shape};
use hyperbolic_core::{Frame, NodeId};

use crate::glide::Glide;
use crate::menu::Menu;
use crate::shelves::{FOOT, MARGIN};

/// How long the pointer rests before anything happens, in seconds.
pub(crate) const DWELL: f64 = 0.25;
/// A cylinder is turned from beyond this part of its radius, where no facet can be read.
const EDGE: f64 = 0.85;
/// Facets a second at first, and how many more after each second.
const SLOWEST: f64 = 2.5;
const ACCELERATION: f64 = 3.0;
/// A list longer than this gathers speed faster, by the root of its length.
const LONG_LIST: f64 = 40.0;
/// Columns of a ring, and pixels of lines, a second.
const RING_SPEED: f64 = 2.5;
const LINE_SPEED: f64 = 420.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Drive {
    /// The cylinder that it turns, or `None` for the ring or the lines.
    pub(crate) cylinder: Option<NodeId>,
    /// 1 or −1.
    way: f64,
    start: f64,
}

impl Drive {
    /// What a pointer at a point drives, once it has rested there.
    pub(crate) fn at(menu: &Menu, frame: &Frame, point: Point) -> Option<Self> {
        let (stage, start) = (menu.canvas.stage(), menu.now + DWELL);
        let (along, length) = match menu.shelves.ring {
            Some(_) => (point.x - stage.x0, stage.width()),
            None => (point.y - stage.y0, stage.height()),
        };
        let scrolls = menu.shelves.ring.is_some() || menu.most_scroll() > 0.0;
        if scrolls && (along < MARGIN / 2.0 || along > length - MARGIN / 2.0) {
            return Some(Self { cylinder: None, way: (along - length / 2.0).signum(), start });
        }
        let mut plates = frame.cylinders.iter().flat_map(|cylinder| &cylinder.plates);
        if plates.any(|it| it.tilt.cos() >= Plate::LEGIBLE && it.outline.contains(point)) {
            return None;
        }
        let fronts = frame.cylinders.iter().rev().filter(|it| it.nearness == 1.0);
        fronts.filter(|it| !it.body.is_empty()).find_map(|it| {
            let offset = 2.0 * (point.y - it.bounds.center().y) / it.bounds.height();
            let is_at_edge = offset.abs() > EDGE && it.bounds.inflate(0.0, FOOT).contains(point);
            is_at_edge.then_some(Self { cylinder: Some(it.node), way: offset.signum(), start })
        })
    }

    /// Whether both move the same thing the same way.
    pub(crate) fn is_like(self, other: Self) -> bool {
        (self.cylinder, self.way) == (other.cylinder, other.way)
    }

    /// Drives the menu on from its own time to `now`, and says whether it can go further.
    pub(crate) fn advance(self, menu: &mut Menu, now: f64) -> bool {
        let [before, after] = [menu.now, now].map(|time| (time - self.start).max(0.0));
        if before == after {
            return true;
        }
        let (time, from) = (self.way * (after - before), self.glide(menu).to);
        let to = match self.cylinder {
            Some(node) => {
                let hurry = (menu.layout.tree().children(node).len() as f64 / LONG_LIST).sqrt();
                let speed = SLOWEST + ACCELERATION * hurry.max(1.0) * (before + after) / 2.0;
                menu.turned(node, from, speed * time)
            }
            None if menu.shelves.ring.is_some() => from + RING_SPEED * time,
            None => (from + LINE_SPEED * time).clamp(0.0, menu.most_scroll()),
        };
        *self.glide(menu) = Glide::still(to);
        to != from
    }

    /// Lets a facet or a column settle squarely.
    pub(crate) fn settle(self, menu: &mut Menu) {
        let now = menu.now;
        if now > self.start {
            let glide = self.glide(menu);
            glide.aim(glide.to.round(), now);
        }
    }

    fn glide(self, menu: &mut Menu) -> &mut Glide {
        match self.cylinder {
            Some(node) => menu.turn_mut(node),
            None => &mut menu.scroll,
        }
    }
}
