//! The cylinders as a [`Frame`]. Lengths are in pixels.

mod cylinder;
mod far_side;
mod line;

use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::{Affine, Point, Rect, Vec2};
use hyperbolic_core::{Frame, NodeId};

use crate::menu::Menu;
use crate::shelves::{MARGIN, NARROWEST_LINE, ROW_HEADING, TITLE};
use cylinder::{PLATE_HEIGHT, heading_only};

/// The root's heading: its greatest width, and the space above it.
const WIDEST_TITLE: f64 = 300.0;
const ABOVE_TITLE: f64 = 9.0;
/// The room that it leaves at its right for the slider of a ring.
const SLIDER: f64 = 140.0;
/// How far an axis reaches past the ends of its line, and so how far a row's heading stays from it.
const OVERHANG: f64 = 16.0;

pub(crate) fn frame(menu: &Menu, pointer: Option<Point>) -> Frame {
    let mut frame = Frame::new(menu.canvas, menu.selection.focus());
    let height = menu.canvas.stage().height();
    let scroll = if menu.shelves.ring.is_some() { 0.0 } else { menu.scroll.at(menu.now) };
    let top = ((height - menu.shelves.height) / 2.0).max(0.0).floor() - scroll;
    let is_open = !menu.selection.is_collapsed(NodeId::ROOT);
    if let Some(front) = menu.shelves.ring.filter(|_| is_open) {
        far_side::draw(menu, front, top + TITLE, &mut frame);
    }
    draw_title(menu, top, &mut frame);
    if is_open {
        draw_lines(menu, top, &mut frame);
    }
    shift(&mut frame, menu.canvas.stage().origin().to_vec2());
    mark(menu, pointer, &mut frame);
    frame
}

/// Carries what was drawn from the corner of the canvas to that of its stage.
fn shift(frame: &mut Frame, by: Vec2) {
    let motion = Affine::translate(by);
    frame.guides.iter_mut().for_each(|guide| guide.path.apply_affine(motion));
    for cylinder in &mut frame.cylinders {
        (cylinder.bounds, cylinder.cap) = (cylinder.bounds + by, cylinder.cap + by);
        cylinder.body.apply_affine(motion);
        for plate in &mut cylinder.plates {
            plate.content = plate.content + by;
            plate.outline.apply_affine(motion);
        }
    }
}

/// The root's heading, which also says how far a ring has turned.
fn draw_title(menu: &Menu, top: f64, frame: &mut Frame) {
    let whole = menu.canvas.stage().width();
    let slider = if menu.shelves.ring.is_some() { SLIDER.min(whole / 2.0) } else { 0.0 };
    let width = (whole - 2.0 * MARGIN - slider).clamp(NARROWEST_LINE, WIDEST_TITLE);
    let left = ((whole - width) / 2.0).min((whole - MARGIN - slider - width).max(MARGIN));
    let bounds = Rect::from_origin_size((left, top + ABOVE_TITLE), (width, PLATE_HEIGHT));
    let mut root = heading_only(NodeId::ROOT, bounds);
    root.progress = menu.shelves.ring.map(|_| {
        let count = menu.shelves.shelves[0].columns.len();
        let middle = menu.scroll.at(menu.now).round() + menu.shelves.ring_middle();
        (middle.rem_euclid(count as f64) as usize, count)
    });
    frame.cylinders.extend((bounds.y1 > 0.0).then_some(root));
}

/// The lines that are on the canvas, and the headings of the rows that they start.
fn draw_lines(menu: &Menu, top: f64, frame: &mut Frame) {
    let shelves = &menu.shelves.shelves;
    let first = shelves.partition_point(|shelf| shelf.top + top <= 0.0).saturating_sub(1);
    let end = shelves.partition_point(|shelf| shelf.top + top < menu.canvas.stage().height());
    for (place, shelf) in shelves.iter().enumerate().take(end).skip(first) {
        if !shelf.row.is_some_and(|row| menu.selection.is_collapsed(row)) {
            line::draw(menu, shelf, shelf.top + top, frame);
        }
        if let Some(row) = shelf.row.filter(|_| place == 0 || shelves[place - 1].row != shelf.row) {
            let size = (ROW_HEADING - OVERHANG, PLATE_HEIGHT);
            frame
                .cylinders
                .push(heading_only(row, Rect::from_origin_size((MARGIN, shelf.top + top), size)));
        }
    }
}

/// Gives each plate a node, and marks those on the open path, found, or under the pointer.
fn mark(menu: &Menu, pointer: Option<Point>, frame: &mut Frame) {
    let hovered = pointer.and_then(|pointer| frame.node_at(pointer));
    let plates = frame.cylinders.iter().flat_map(|cylinder| &cylinder.plates);
    frame.nodes = plates.map(|plate| Node::new(plate.node, plate.content.center())).collect();
    menu.selection.mark(menu.layout.tree(), &mut frame.nodes);
    let plates = frame.cylinders.iter_mut().flat_map(|cylinder| &mut cylinder.plates);
    for (plate, node) in plates.zip(&frame.nodes) {
        plate.open = node.on_path;
        plate.marked = node.leads_to_match || hovered == Some(node.id);
    }
}
