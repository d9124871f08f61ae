//! The far side of a ring: the columns next to the front on either side, going round the back. More
//! than fit are swapped in the middle, as on an endless cylinder.

use std::f64::consts::PI;

use hyperbolic_core::frame::{Cylinder, Guide};
use hyperbolic_core::kurbo::{Arc, Rect, Shape};
use hyperbolic_core::{Frame, NodeId};

use super::cylinder::{TOLERANCE, cylinder, heading, spared};
use crate::menu::Menu;
use crate::shelves::FAR_SIDE;

/// The least width of a cylinder, and how much narrower the far side is than the front.
const NARROWEST: f64 = 84.0;
const INSET: f64 = 24.0;
/// Below the top of a column: where its heading ends, and where its cylinder starts and ends.
const HEADING_BOTTOM: f64 = 19.0;
const BODY_TOP: f64 = 22.0;
const BODY_BOTTOM: f64 = 62.0;
/// The space before a heading, and before a cylinder.
const HEADING_GAP: f64 = 3.0;
const BODY_GAP: f64 = 4.0;
/// The nearness of the very back.
const FARTHEST: f64 = 0.3;
/// From the back to either end: how far a column drops, how much it grows, and how much nearer it is.
const DROP: f64 = 30.0;
const GROWTH: f64 = 6.0;
const NEARING: f64 = 0.4;
/// The arc behind the cylinders: its centre below the far side's top, its half height, how far it
/// reaches past the front, and by how many radians it goes on past either end.
const ARC_CENTRE: f64 = FAR_SIDE + 10.0;
const ARC_HEIGHT: f64 = FAR_SIDE - 34.0;
const ARC_OVERHANG: f64 = 12.0;
const ARC_OVERRUN: f64 = 0.5;

/// `front` is how many columns stand at the front.
pub(super) fn draw(menu: &Menu, front: usize, top: f64, frame: &mut Frame) {
    let shelves = &menu.shelves;
    let centre = shelves.left + shelves.width / 2.0;
    let radii = (shelves.width / 2.0 + ARC_OVERHANG, ARC_HEIGHT);
    let arc =
        Arc::new((centre, top + ARC_CENTRE), radii, PI - ARC_OVERRUN, PI + 2.0 * ARC_OVERRUN, 0.0);
    frame.guides.push(Guide::new(None, arc.to_path(TOLERANCE), FARTHEST));

    let behind = shelves.shelves[0].columns.len() - front;
    let width = shelves.width - INSET.min(shelves.width / 2.0);
    let shown = behind.min(((width / NARROWEST) as usize).max(1));
    let width = shelves.column_width.map_or(width, |each| width.min(each * shown as f64));
    let turn = menu.scroll.at(menu.now);
    let (first, part) = (turn.floor(), turn - turn.floor());
    let edge = |step: f64| centre + width * (0.5 - (step / shown as f64).clamp(0.0, 1.0));
    // Steps count from the right: first those that come next, then those that have passed.
    for step in (0..=shown).rev() {
        let (left, right) = (edge(step as f64 + 1.0 - part), edge(step as f64 - part));
        if right - left < 1.0 {
            continue;
        }
        let has_passed = 2.0 * (step as f64 + 0.5 - part) > shown as f64;
        let skipped = if has_passed { behind - shown } else { 0 };
        let node = shelves.around_ring(first + (front + step + skipped) as f64);
        let off_centre = ((left + right - 2.0 * centre) / shelves.width).powi(2);
        frame.cylinders.push(column(menu, node, (left, right), top, off_centre));
    }
}

/// A cylinder with a heading and no facets. `off_centre` is from 0 at the back to 1 at either end.
fn column(
    menu: &Menu,
    node: NodeId,
    (left, right): (f64, f64),
    top: f64,
    off_centre: f64,
) -> Cylinder {
    let (top, width) = (top + DROP * off_centre, right - left);
    let body = Rect::new(left, top + BODY_TOP, right, top + BODY_BOTTOM + GROWTH * off_centre);
    let title = Rect::new(left + spared(HEADING_GAP, width), top, right, top + HEADING_BOTTOM);
    let mut drawn = cylinder(menu, node, body, spared(BODY_GAP, width));
    drawn.plates = vec![heading(node, title)];
    drawn.nearness = FARTHEST + NEARING * off_centre;
    drawn.progress = None;
    drawn
}
