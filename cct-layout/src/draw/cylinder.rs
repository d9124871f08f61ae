//! One cylinder and its facets. It is seen a little from the right, so its ends are ellipses.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use hyperbolic_core::NodeId;
use hyperbolic_core::frame::{Cylinder, Plate};
use hyperbolic_core::kurbo::{Arc, BezPath, Ellipse, Rect, Shape};

use crate::menu::Menu;
use crate::shelves::HEADING;

/// The height of a heading without the space below it, and the radius of its corners.
pub(super) const PLATE_HEIGHT: f64 = HEADING - 6.0;
const CORNER: f64 = 5.0;
/// The width of a cylinder's end, as a part of its height.
const OBLIQUE: f64 = 0.1;
/// A facet is drawn until its middle is this part of a facet past the edge, where a tenth is left.
const PAST_EDGE: f64 = 0.4;
/// No gap takes more than this part of a narrow cylinder.
const LARGEST_GAP: f64 = 0.2;
/// How far, in pixels, a path may stray from its curve.
pub(super) const TOLERANCE: f64 = 0.1;

/// The side of a cylinder that faces the viewer.
struct Barrel {
    left: f64,
    right: f64,
    axis: f64,
    radius: f64,
    /// Half the width of an end.
    bulge: f64,
}

impl Barrel {
    /// Between two tilts, along the near side of both ends.
    fn band(&self, from: f64, to: f64) -> BezPath {
        let end = |x: f64, from: f64, to: f64| {
            Arc::new((x, self.axis), (self.bulge, self.radius), PI - from, from - to, 0.0)
        };
        // Neighbouring facets may each stray, in opposite directions.
        let mut path = end(self.left, from, to).to_path(TOLERANCE / 2.0);
        path.line_to((self.right - self.bulge * to.cos(), self.axis + self.radius * to.sin()));
        path.extend(end(self.right, to, from).append_iter(TOLERANCE / 2.0));
        path.close_path();
        path
    }

    /// A facet whose middle is at `tilt`, and which spans the angle `pitch`.
    fn facet(&self, child: NodeId, tilt: f64, pitch: f64) -> Plate {
        let from = (tilt - pitch / 2.0).max(-FRAC_PI_2);
        let to = (tilt + pitch / 2.0).min(FRAC_PI_2);
        let inset = self.bulge * tilt.cos();
        let [top, bottom] = [from, to].map(|edge| self.axis + self.radius * edge.sin());
        let content = Rect::new(self.left - inset, top, self.right - inset, bottom);
        let mut plate = Plate::new(child, self.band(from, to), content);
        plate.tilt = tilt;
        plate
    }
}

/// The cylinder of a node's children, which starts up to `gap` into its bounds.
pub(super) fn cylinder(menu: &Menu, node: NodeId, bounds: Rect, gap: f64) -> Cylinder {
    let mut cylinder = Cylinder::new(node, bounds);
    let (children, facets) = (menu.layout.tree().children(node), menu.layout.options.facets);
    // One that is still sliding in keeps its facets until it has gone.
    let is_sliding = menu.extended.get(&(menu.layout.tree().preorder(node), node));
    let is_closed =
        menu.selection.is_collapsed(node) && is_sliding.is_none_or(|it| it.column == node);
    if children.is_empty() || is_closed {
        return cylinder;
    }
    let (radius, axis) = (bounds.height() / 2.0, bounds.center().y);
    let barrel =
        Barrel { left: bounds.x0 + gap, right: bounds.x1, axis, radius, bulge: OBLIQUE * radius };
    cylinder.body = barrel.band(-FRAC_PI_2, FRAC_PI_2);
    cylinder.cap = Ellipse::new((barrel.right, axis), (barrel.bulge, radius), 0.0);

    let (count, pitch) = (children.len() as f64, TAU / facets as f64);
    let turn = menu.turn(node).at(menu.now);
    let reach = FRAC_PI_2 / pitch + PAST_EDGE;
    let places = ((turn - reach).ceil() as i64..=(turn + reach).floor() as i64).map(|it| it as f64);
    for place in places.filter(|place| menu.is_endless(node) || (0.0..count).contains(place)) {
        let child = children.get(place.rem_euclid(count) as usize);
        cylinder
            .plates
            .extend(child.map(|child| barrel.facet(child, (place - turn) * pitch, pitch)));
    }
    cylinder.progress = (children.len() > facets)
        .then(|| (turn.round().rem_euclid(count) as usize, children.len()));
    cylinder
}

/// As much of a gap as a cylinder of some width can spare.
pub(super) fn spared(gap: f64, width: f64) -> f64 {
    gap.min(LARGEST_GAP * width)
}

pub(super) fn heading(node: NodeId, bounds: Rect) -> Plate {
    let mut plate = Plate::new(node, bounds.to_rounded_rect(CORNER).to_path(TOLERANCE), bounds);
    plate.heading = true;
    plate
}

pub(super) fn heading_only(node: NodeId, bounds: Rect) -> Cylinder {
    let mut cylinder = Cylinder::new(node, bounds);
    cylinder.plates.push(heading(node, bounds));
    cylinder
}
