//! The shapes of Collapsible Cylindrical Trees.

use std::f64::consts::PI;

use hyperbolic_core::NodeId;
use hyperbolic_core::frame::{Cylinder, Guide, Plate};
use hyperbolic_core::kurbo::{BezPath, Point, Shape};
use hyperbolic_core::sorting;

use super::look::RING_TOLERANCE;
use crate::style::{Inks, Styles};
use crate::{Color, Item, Paint};

/// How much of a colour is mixed in: of the rim for the root, of the mark of a search, and of a
/// node's own for a heading at the back, for a facet on each page, and more for every other facet.
const ROOT_TINT: f64 = 0.35;
const FOUND_TINT: f64 = 0.7;
const FAINT_TINT: f64 = 0.3;
const LIGHT_FACET_TINT: f64 = 0.2;
const DARK_FACET_TINT: f64 = 0.33;
const STRIPE: f64 = 0.06;
/// The same for the two kinds of facet where colours alternate. An open facet is stronger still.
const ALTERNATING_TINTS: [f64; 2] = [0.08, 0.46];
/// The same for a facet whose colour is to be looked up in a legend.
const DATA_TINT: f64 = 0.75;
/// A body is this much greyer than its node, has this much of that, and less at the back.
const BODY_GREY: f64 = 0.35;
const BODY_TINT: f64 = 0.45;
const BODY_HAZE: f64 = 0.1;
/// An end has this much of its node's colour, and is this much darker, and its outline too.
const CAP_TINT: f64 = 0.3;
const CAP_SHADE: f64 = 0.16;
const CAP_LINE_SHADE: f64 = 0.3;
/// The lines between facets: their ink, and their width in pixels. And that of an open plate's.
const SEAM_INK: f64 = 0.12;
const SEAM_WIDTH: f64 = 0.6;
const OPEN_WIDTH: f64 = 1.4;
/// The light's height in radians, its deepest shadow, what the back loses of it, and its steps.
const LIGHT_ANGLE: f64 = 0.22;
const SHADOW: f64 = 0.5;
const SHADOW_HAZE: f64 = 0.6;
const SHADOW_STEPS: u32 = 16;
/// The track of a ring is a pixel wide at the back, and this much wider at the front.
const TRACK_WIDENING: f64 = 3.0;
/// The length and half the height of the marker of a branch, in pixels, and its opacity.
const MARKER: (f64, f64) = (5.0, 4.0);
const MARKER_OPACITY: f64 = 0.75;

pub(crate) fn track(guide: &Guide, inks: &Inks) -> Item {
    Item::stroke(guide.path.clone(), inks.rim, 1.0 + TRACK_WIDENING * guide.nearness)
}

/// The plates of a cylinder with their colours, facets first.
pub(crate) fn plates<'a>(
    cylinder: &'a Cylinder,
    styles: &Styles<'_>,
    alternate: bool,
) -> Vec<(&'a Plate, Color)> {
    let colored = |plate: &'a Plate| (plate, plate_color(cylinder, plate, styles, alternate));
    let mut plates: Vec<(&Plate, Color)> = cylinder.plates.iter().map(colored).collect();
    sorting::by_key(&mut plates, |(plate, _)| plate.heading);
    plates
}

fn plate_color(cylinder: &Cylinder, plate: &Plate, styles: &Styles<'_>, alternate: bool) -> Color {
    let (color, inks) = (styles.inherited(plate.node).color, styles.inks);
    let is_bare = cylinder.body.is_empty() && styles.hierarchy.size(plate.node) == 1;
    let stripe = if plate.node.index().is_multiple_of(2) { 0.0 } else { STRIPE };
    match plate {
        _ if plate.node == NodeId::ROOT => inks.disk.mix(inks.rim, ROOT_TINT),
        Plate { marked: true, open: false, .. } => inks.page.mix(inks.found, FOUND_TINT),
        Plate { heading: true, .. } if cylinder.nearness < 1.0 || is_bare => {
            inks.page.mix(color, FAINT_TINT)
        }
        Plate { heading: true, .. } | Plate { open: true, .. } => color,
        _ if styles.encoding.scale.is_some() => inks.page.mix(color, DATA_TINT),
        _ if alternate => {
            let place = styles.hierarchy.children(cylinder.node).place_of(plate.node);
            inks.page.mix(color, ALTERNATING_TINTS[place.unwrap_or(0) % 2])
        }
        _ if inks.page.is_light() => inks.page.mix(color, LIGHT_FACET_TINT + stripe),
        _ => inks.page.mix(color, DARK_FACET_TINT + stripe),
    }
}

fn filled(plate: &Plate, color: Color) -> Item {
    Item::Fill { path: plate.outline.clone(), paint: Paint::Solid(color), node: Some(plate.node) }
}

/// The body and its facets under one light, and the end.
pub(crate) fn surface(
    cylinder: &Cylinder,
    plates: &[(&Plate, Color)],
    color: Color,
    inks: &Inks,
    items: &mut Vec<Item>,
) {
    if cylinder.body.is_empty() {
        return;
    }
    let haze = 1.0 - cylinder.nearness;
    let body = inks.page.mix(color.mix(inks.neutral, BODY_GREY), BODY_TINT - BODY_HAZE * haze);
    items.push(Item::fill(cylinder.body.clone(), body));
    let facets = plates.iter().filter(|(plate, _)| !plate.heading);
    items.extend(facets.clone().map(|&(plate, color)| filled(plate, color)));
    let seams = facets.flat_map(|(plate, _)| plate.outline.iter()).collect();
    items.push(Item::stroke(seams, body.mix(inks.ink, SEAM_INK), SEAM_WIDTH));

    // Lambert's law for a light in front and a little above, as shadow over the colours.
    let stops = (0..=SHADOW_STEPS).map(|step| {
        let tilt = (f64::from(step) / f64::from(SHADOW_STEPS) - 0.5) * PI;
        let shadow =
            SHADOW * (1.0 - (tilt + LIGHT_ANGLE).cos()).min(1.0) * (1.0 - SHADOW_HAZE * haze);
        ((0.5 + 0.5 * tilt.sin()) as f32, Color::BLACK.with_opacity(shadow))
    });
    let paint = Paint::Vertical {
        top: cylinder.bounds.y0,
        bottom: cylinder.bounds.y1,
        stops: stops.collect(),
    };
    items.push(Item::Fill { path: cylinder.body.clone(), paint, node: None });
    let cap = cylinder.cap.to_path(RING_TOLERANCE);
    let shade = CAP_SHADE * cylinder.nearness;
    items.push(Item::fill(cap.clone(), body.mix(color, CAP_TINT).mix(Color::BLACK, shade)));
    items.push(Item::stroke(cap, body.mix(Color::BLACK, CAP_LINE_SHADE), SEAM_WIDTH));
}

/// A heading, and the outline of an open heading or of the facet in focus.
pub(crate) fn plate(
    plate: &Plate,
    color: Color,
    focus: NodeId,
    inks: &Inks,
    items: &mut Vec<Item>,
) {
    items.extend(plate.heading.then(|| filled(plate, color)));
    let is_outlined =
        if plate.heading { plate.open && plate.node != NodeId::ROOT } else { plate.node == focus };
    items.extend(is_outlined.then(|| Item::stroke(plate.outline.clone(), inks.ink, OPEN_WIDTH)));
}

/// The triangle that says that a facet has children.
pub(crate) fn marker(tip: Point, squash: f64, ink: Color) -> Item {
    let mut path = BezPath::new();
    path.move_to((tip.x - MARKER.0, tip.y - MARKER.1 * squash));
    path.line_to(tip);
    path.line_to((tip.x - MARKER.0, tip.y + MARKER.1 * squash));
    path.close_path();
    Item::fill(path, ink.with_opacity(MARKER_OPACITY))
}
