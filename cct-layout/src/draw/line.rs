//! A line of cylinders on one axis, or the front of a ring.

use hyperbolic_core::frame::Guide;
use hyperbolic_core::kurbo::{Line, Rect, Shape};
use hyperbolic_core::{Frame, NodeId};

use super::OVERHANG;
use super::cylinder::{PLATE_HEIGHT, TOLERANCE, cylinder, heading, spared};
use crate::menu::Menu;
use crate::shelves::{HEADING, Shelf};
use crate::widths::SQUEEZED;

/// The space between columns.
const GAP: f64 = 7.0;
/// At the ends of a ring's front: how far it curves up, and the part by which cylinders shrink.
const LIFT: f64 = 26.0;
const RECEDING: f64 = 0.12;
/// Each level of an open path is thinner than the last. The part `TAPERING` of the radius falls as
/// 1 / (1 + `TAPER` × level), and the rest stays, so that no depth is too thin to read.
const STAYING: f64 = 0.7;
const TAPERING: f64 = 0.3;
const TAPER: f64 = 0.3;
/// Under a scale that was chosen, this part stays. A facet of 20 is then still one line high.
const THINNEST: f64 = 0.4;
/// Claims that add up to less than this are rounding.
const NO_CLAIM: f64 = 1e-9;

/// A cylinder in a line. It has a width of its own while open, and a claim to an even share of what
/// is left while not.
#[derive(Clone, Copy)]
struct Part {
    column: NodeId,
    node: NodeId,
    width: f64,
    claim: f64,
    /// How much of its column is there.
    presence: f64,
}

pub(super) fn draw(menu: &Menu, shelf: &Shelf, top: f64, frame: &mut Frame) {
    let shelves = &menu.shelves;
    let mut parts = parts(menu, shelf);
    let wanted = |closed: f64| parts.iter().map(|part| part.width + part.claim * closed).sum();
    let total = match shelves.column_width {
        Some(closed) => shelves.width.min(wanted(closed)),
        None if shelf.tall => shelves.width,
        None => shelves.width * parts.len() as f64 / shelves.slots as f64,
    };
    settle_claims(&mut parts, total);
    let start = shelves.start(total);
    stretch(menu, start, &mut parts);

    let radius = shelves.diameter / 2.0;
    if shelf.tall && shelves.ring.is_none() {
        let y = top + HEADING + radius;
        let axis = Line::new((start - OVERHANG, y), (start + total + OVERHANG, y));
        frame.guides.push(Guide::new(None, axis.to_path(TOLERANCE), 1.0));
    }
    let (mut left, mut columns) = (start, 0.0);
    for family in parts.chunk_by(|a, b| a.column == b.column) {
        // By the place that it has while closed, so that opening moves nothing up or down.
        let middle = columns + family[0].presence / 2.0;
        let off_centre =
            shelves.ring.map_or(0.0, |front| (2.0 * middle / front as f64 - 1.0).powi(2));
        columns += family[0].presence;
        let radius = shelf.tall.then_some(radius * (1.0 - RECEDING * off_centre));
        left = draw_column(menu, family, (left, top - LIFT * off_centre), radius, frame);
    }
}

/// Draws a column and the cylinders that have come out of it, and gives where they end. Without a
/// radius it is only a heading.
fn draw_column(
    menu: &Menu,
    family: &[Part],
    (start, top): (f64, f64),
    radius: Option<f64>,
    frame: &mut Frame,
) -> f64 {
    let tree = menu.layout.tree();
    let span: f64 = family.iter().map(|part| part.width).sum();
    let mut left = start;
    for &Part { column, node, width, .. } in family.iter().filter(|part| part.width > 0.0) {
        let level = tree.depth(node) - tree.depth(column);
        let (upper, lower) = radius.map_or((top, top + HEADING), |radius| {
            let axis = top + HEADING + radius;
            let thinner = radius * thickness(level, menu.layout.options.child_scale);
            (axis - thinner, axis + thinner)
        });
        let gap = if level == 0 { spared(GAP, width) } else { 0.0 };
        let mut drawn = cylinder(menu, node, Rect::new(left, upper, left + width, lower), gap);
        if level == 0 {
            let bounds =
                Rect::new(start + spared(GAP, span), top, start + span, top + PLATE_HEIGHT);
            drawn.plates.push(heading(column, bounds));
        }
        frame.cylinders.push(drawn);
        left += width;
    }
    left
}

/// The radius at a level of an open path, as a part of the column's.
fn thickness(level: usize, scale: Option<f64>) -> f64 {
    match scale {
        Some(scale) => scale.powf(level as f64).max(THINNEST),
        None => STAYING + TAPERING / (1.0 + TAPER * level as f64),
    }
}

/// Each column, followed by the cylinders that are out of it.
fn parts(menu: &Menu, shelf: &Shelf) -> Vec<Part> {
    let mut parts = Vec::new();
    for (column, presence) in columns(menu, shelf) {
        let first = parts.len();
        parts.push(Part { column, node: column, width: 0.0, claim: presence, presence });
        let onward = menu.extended.range((menu.layout.tree().preorder(column), NodeId::ROOT)..);
        for (&(_, node), open) in onward.take_while(|(_, open)| open.column == column) {
            let width = presence * open.width.at(menu.now);
            if node == column {
                let claim = presence * (1.0 - open.opened.at(menu.now));
                parts[first] = Part { column, node, width, claim, presence };
            } else {
                parts.push(Part { column, node, width, claim: 0.0, presence });
            }
        }
    }
    parts
}

/// The columns of a line, each with how much of it is there: a ring's ends come and go.
fn columns(menu: &Menu, shelf: &Shelf) -> Vec<(NodeId, f64)> {
    let Some(front) = menu.shelves.ring else {
        return shelf.columns.clone().map(|column| (column, 1.0)).collect();
    };
    let turn = menu.scroll.at(menu.now);
    let (first, part) = (turn.floor(), turn - turn.floor());
    let presence = |step: usize| match step {
        0 => 1.0 - part,
        _ if step == front => part,
        _ => 1.0,
    };
    (0..=front)
        .map(|step| (menu.shelves.around_ring(first + step as f64), presence(step)))
        .filter(|column| column.1 > 0.0)
        .collect()
}

/// Makes the widths add up to `total`: the claims share what is left, or else the widths are scaled.
fn settle_claims(parts: &mut [Part], total: f64) {
    let own: f64 = parts.iter().map(|part| part.width).sum();
    let claims: f64 = parts.iter().map(|part| part.claim).sum();
    let (share, factor) = if claims > NO_CLAIM && own <= total {
        ((total - own) / claims, 1.0)
    } else {
        (0.0, total / own)
    };
    for part in parts {
        part.width = part.width * factor + part.claim * share;
    }
}

/// A cylinder that is held takes the room that it needs from those on either side of it.
fn stretch(menu: &Menu, start: f64, parts: &mut [Part]) {
    for hold in &menu.holds {
        let Some(place) = parts.iter().position(|part| part.node == hold.cylinder) else {
            continue;
        };
        let Part { column, width, .. } = parts[place];
        let left = start + parts[..place].iter().map(|part| part.width).sum::<f64>();
        let [before, after] = [left - hold.span[0], hold.span[1] - left - width]
            .map(|short| hold.strength.at(menu.now) * short.max(0.0));
        parts[place].width += narrow(&mut parts[..place], column, before)
            + narrow(&mut parts[place + 1..], column, after);
    }
}

/// Takes up to `wanted` from some cylinders, and gives how much that was. Those of other columns than
/// the `open` one are squeezed first.
fn narrow(parts: &mut [Part], open: NodeId, wanted: f64) -> f64 {
    let mut taken = 0.0;
    for is_open in [false, true] {
        let spare =
            |it: &Part| f64::from((it.column == open) == is_open) * (it.width - SQUEEZED).max(0.0);
        let all: f64 = parts.iter().map(spare).sum();
        let part = ((wanted - taken) / all.max(NO_CLAIM)).min(1.0);
        parts.iter_mut().for_each(|it| it.width -= part * spare(it));
        taken += part * all;
    }
    taken
}
