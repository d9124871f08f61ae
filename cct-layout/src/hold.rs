//! Keeps what has been opened under the pointer. Opening shares out the line anew, and the cylinder
//! is then stretched as far as the pointer.

use hyperbolic_core::{Frame, NodeId};

use crate::draw;
use crate::glide::Glide;
use crate::menu::{Hold, Menu};

/// How far it reaches past the pointer, in pixels.
const REACH: f64 = 4.0;
/// No cylinder is held if that would leave the one that has come out of it less than this.
const NARROWEST_CHILD: f64 = 60.0;

/// Keeps the plate of a node at `x`, where it was in the frame `before` it opened, if that can be.
pub(crate) fn hold(menu: &mut Menu, before: &Frame, node: NodeId, x: f64) {
    let Some(hold) = hold_at(before, node, x) else { return };
    let width_at_rest = |menu: &Menu| {
        let mut rested = menu.clone();
        rested.finish();
        let frame = draw::frame(&rested, None);
        frame.cylinders.iter().find(|it| it.node == node).map_or(0.0, |it| it.bounds.width())
    };
    let needed = width_at_rest(menu).min(NARROWEST_CHILD);
    menu.holds.push(hold);
    if width_at_rest(menu) < needed {
        menu.holds.pop();
    }
}

fn hold_at(frame: &Frame, node: NodeId, x: f64) -> Option<Hold> {
    let (cylinder, plate) =
        frame.cylinders.iter().filter(|it| it.nearness == 1.0).find_map(|it| {
            Some((it, it.plates.iter().find(|plate| plate.node == node)?.content))
        })?;
    let bounds = cylinder.bounds;
    let span = [x - REACH + bounds.x0 - plate.x0, x + REACH + (bounds.x1 - plate.x1).max(0.0)];
    let span = span.map(|end| end.clamp(bounds.x0, bounds.x1) - frame.canvas.stage().x0);
    Some(Hold { cylinder: cylinder.node, span, strength: Glide::still(1.0) })
}
