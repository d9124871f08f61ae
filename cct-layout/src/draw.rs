//! The cylinders as a [`Frame`]. They are seen a little from the right, so their ends are ellipses.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use hyperbolic_core::frame::{Cylinder, Guide, Node, Plate};
use hyperbolic_core::kurbo::{Arc, BezPath, Ellipse, Line, Point, Rect, Shape};
use hyperbolic_core::{Frame, NodeId};

use crate::menu::Menu;
use crate::shelves::{FAR_SIDE, HEADING, MARGIN, ROW_HEADING, Shelf, TITLE};

/// The width of a cylinder's end, as a part of its height.
const OBLIQUE: f64 = 0.1;
/// The space between columns.
const GAP: f64 = 7.0;
/// How far the ends of a ring's front curve up.
const LIFT: f64 = 26.0;
/// The least width of a cylinder on the far side of a ring.
const FAR_WIDTH: f64 = 84.0;

impl Menu {
    pub(crate) fn draw(&self, pointer: Option<Point>) -> Frame {
        let mut frame = Frame::new(self.canvas, self.selection.focus());
        let size = self.canvas.rect().size();
        let scroll = if self.shelves.ring.is_some() { 0.0 } else { self.scroll.at(self.now) };
        let shift = ((size.height - self.shelves.height) / 2.0).max(0.0).floor() - scroll;

        let width = (size.width - 2.0 * MARGIN).clamp(8.0, 300.0);
        let title = Rect::from_origin_size(
            ((size.width - width) / 2.0, shift + 9.0),
            (width, HEADING - 6.0),
        );
        let mut root = self.heading_only(NodeId::ROOT, title);
        if let Some(front) = self.shelves.ring {
            let count = self.shelves.shelves[0].columns.len();
            root.progress = Some((
                (self.scroll.at(self.now).round() + ((front - 1) / 2) as f64)
                    .rem_euclid(count as f64) as usize,
                count,
            ));
            self.draw_far_side(front, shift + TITLE, &mut frame);
        }
        frame.cylinders.extend((title.y1 > 0.0).then_some(root));

        let shelves = &self.shelves.shelves;
        let first = shelves.partition_point(|shelf| shelf.top + shift <= 0.0).saturating_sub(1);
        for (place, shelf) in shelves
            .iter()
            .enumerate()
            .skip(first)
            .take_while(|(_, shelf)| shelf.top + shift < size.height)
        {
            self.draw_shelf(shelf, shelf.top + shift, &mut frame);
            if let Some(row) =
                shelf.row.filter(|_| place == 0 || shelves[place - 1].row != shelf.row)
            {
                let bounds = Rect::from_origin_size(
                    (MARGIN, shelf.top + shift),
                    (ROW_HEADING - 16.0, HEADING - 6.0),
                );
                frame.cylinders.push(self.heading_only(row, bounds));
            }
        }

        let hovered = pointer.and_then(|pointer| frame.node_at(pointer));
        let plates = frame.cylinders.iter().flat_map(|cylinder| &cylinder.plates);
        frame.nodes = plates.map(|plate| Node::new(plate.node, plate.content.center())).collect();
        self.selection.mark(self.layout.tree(), &mut frame.nodes);
        for (plate, node) in
            frame.cylinders.iter_mut().flat_map(|cylinder| &mut cylinder.plates).zip(&frame.nodes)
        {
            (plate.open, plate.marked) =
                (node.on_path, node.leads_to_match || hovered == Some(node.id));
        }
        frame
    }

    /// The columns of a line, each with how much of it is there: a ring's ends come and go.
    fn columns(&self, shelf: &Shelf) -> Vec<(NodeId, f64)> {
        let Some(front) = self.shelves.ring else {
            return shelf.columns.clone().map(|column| (column, 1.0)).collect();
        };
        let first = self.scroll.at(self.now);
        let presence = |step: usize| {
            if step == 0 {
                1.0 - (first - first.floor())
            } else if step == front {
                first - first.floor()
            } else {
                1.0
            }
        };
        (0..=front)
            .map(|step| (self.around(first.floor() + step as f64), presence(step)))
            .filter(|column| column.1 > 0.0)
            .collect()
    }

    fn around(&self, place: f64) -> NodeId {
        let columns = &self.shelves.shelves[0].columns;
        columns.get(place.rem_euclid(columns.len() as f64) as usize).unwrap_or_default()
    }

    fn draw_shelf(&self, shelf: &Shelf, top: f64, frame: &mut Frame) {
        let (tree, now) = (self.layout.tree(), self.now);
        // Each cylinder has a width of its own while open, and a claim to an even share while not.
        let mut parts: Vec<(NodeId, NodeId, f64, f64)> = Vec::new();
        for (column, presence) in self.columns(shelf) {
            let within = self
                .extended
                .range((tree.preorder(column), NodeId::ROOT)..)
                .take_while(|(_, cylinder)| cylinder.column == column);
            let start = parts.len();
            parts.push((column, column, 0.0, presence));
            for (&(_, node), cylinder) in within {
                if node == column {
                    parts[start] = (
                        column,
                        column,
                        presence * cylinder.width.at(now),
                        presence * (1.0 - cylinder.opened.at(now)),
                    );
                } else {
                    parts.push((column, node, presence * cylinder.width.at(now), 0.0));
                }
            }
        }
        let total = if shelf.tall {
            self.shelves.width
        } else {
            self.shelves.width * parts.len() as f64 / self.shelves.slots as f64
        };
        let (own, claims) =
            parts.iter().fold((0.0, 0.0), |sum, part| (sum.0 + part.2, sum.1 + part.3));
        let (share, factor) = if claims > 1e-9 && own <= total {
            ((total - own) / claims, 1.0)
        } else {
            (0.0, total / own)
        };

        let (mut left, radius) = (self.shelves.left, self.shelves.diameter / 2.0);
        if shelf.tall && self.shelves.ring.is_none() {
            let axis = top + HEADING + radius;
            frame.guides.push(Guide::new(
                None,
                Line::new((left - 16.0, axis), (left + total + 16.0, axis)).to_path(0.1),
                1.0,
            ));
        }
        for family in parts.chunk_by(|a, b| a.0 == b.0) {
            let (column, start) = (family[0].0, left);
            let span: f64 = family.iter().map(|part| part.2 * factor + part.3 * share).sum();
            let off_centre = (2.0 * (start + span / 2.0 - self.shelves.left) / total - 1.0).powi(2);
            let (top, radius) = if self.shelves.ring.is_some() {
                (top - LIFT * off_centre, radius * (1.0 - 0.12 * off_centre))
            } else {
                (top, radius)
            };
            for &(_, node, own, claim) in family {
                let (width, level) =
                    (own * factor + claim * share, tree.depth(node) - tree.depth(column));
                let shrunk = radius * (0.7 + 0.3 / (1.0 + 0.3 * level as f64));
                let axis = top + HEADING + radius;
                let bounds = if shelf.tall {
                    Rect::new(left, axis - shrunk, left + width, axis + shrunk)
                } else {
                    Rect::new(left, top, left + width, top + HEADING)
                };
                left += width;
                if width <= 0.0 {
                    continue;
                }
                let mut cylinder = self.cylinder(
                    node,
                    bounds,
                    if level == 0 { GAP.min(0.2 * width) } else { 0.0 },
                );
                if level == 0 {
                    cylinder.plates.push(heading(
                        column,
                        Rect::new(
                            start + GAP.min(0.2 * span),
                            top,
                            start + span,
                            top + HEADING - 6.0,
                        ),
                    ));
                }
                frame.cylinders.push(cylinder);
            }
        }
    }

    /// The columns next to the front on either side, going round the back. More than fit are
    /// swapped in the middle, as on an endless cylinder.
    fn draw_far_side(&self, front: usize, top: f64, frame: &mut Frame) {
        let behind = self.shelves.shelves[0].columns.len() - front;
        let width = self.shelves.width - 24.0_f64.min(self.shelves.width / 2.0);
        let shown = behind.min(((width / FAR_WIDTH) as usize).max(1));
        let turn = self.scroll.at(self.now);
        let (first, part) = (turn.floor(), turn - turn.floor());
        let centre = self.shelves.left + self.shelves.width / 2.0;
        let ring = Ellipse::new(
            (centre, top + FAR_SIDE + 10.0),
            (self.shelves.width / 2.0 + 12.0, FAR_SIDE - 34.0),
            0.0,
        );
        frame.guides.push(Guide::new(
            None,
            Arc::new(ring.center(), ring.radii(), PI - 0.5, PI + 1.0, 0.0).to_path(0.1),
            0.3,
        ));
        // From right to left: those that come next, then those that have passed.
        for step in (0..=shown).rev() {
            let edge = |step: f64| centre + width * (0.5 - (step / shown as f64).clamp(0.0, 1.0));
            let (left, right) = (edge(step as f64 + 1.0 - part), edge(step as f64 - part));
            if right - left < 1.0 {
                continue;
            }
            let skipped =
                if 2.0 * (step as f64 + 0.5 - part) > shown as f64 { behind - shown } else { 0 };
            let node = self.around(first + (front + step + skipped) as f64);
            let off_centre = ((left + right - 2.0 * centre) / self.shelves.width).powi(2);
            let y = top + 30.0 * off_centre;
            let mut cylinder = self.cylinder(
                node,
                Rect::new(left, y + 22.0, right, y + 62.0 + 6.0 * off_centre),
                4.0_f64.min(0.2 * (right - left)),
            );
            cylinder.plates = vec![heading(
                node,
                Rect::new(left + 3.0_f64.min(0.2 * (right - left)), y, right, y + 19.0),
            )];
            (cylinder.nearness, cylinder.progress) = (0.3 + 0.4 * off_centre, None);
            frame.cylinders.push(cylinder);
        }
    }

    fn heading_only(&self, node: NodeId, bounds: Rect) -> Cylinder {
        let mut cylinder = Cylinder::new(node, bounds);
        cylinder.plates.push(heading(node, bounds));
        cylinder
    }

    /// The cylinder of a node's children, which starts `gap` into its bounds.
    fn cylinder(&self, node: NodeId, bounds: Rect, gap: f64) -> Cylinder {
        let mut cylinder = Cylinder::new(node, bounds);
        let children = self.layout.tree().children(node);
        if children.is_empty() {
            return cylinder;
        }
        let (radius, axis) = (bounds.height() / 2.0, bounds.center().y);
        let (left, right, bulge) = (bounds.x0 + gap, bounds.x1, OBLIQUE * radius);
        // Between two tilts, along the near side of both ends.
        let band = |from: f64, to: f64| {
            let end = |x: f64, from: f64, to: f64| {
                Arc::new((x, axis), (bulge, radius), PI - from, from - to, 0.0)
            };
            let mut path = end(left, from, to).to_path(0.05);
            path.line_to((right - bulge * to.cos(), axis + radius * to.sin()));
            path.extend(end(right, to, from).append_iter(0.05));
            path.close_path();
            path
        };
        cylinder.body = band(-FRAC_PI_2, FRAC_PI_2);
        cylinder.cap = Ellipse::new((right, axis), (bulge, radius), 0.0);

        let (count, pitch) = (children.len() as f64, TAU / self.layout.options.facets as f64);
        let (turn, reach) = (self.turn(node).at(self.now), FRAC_PI_2 / pitch + 0.4);
        let endless = self.is_endless(node);
        for place in
            ((turn - reach).ceil() as i64..=(turn + reach).floor() as i64).map(|place| place as f64)
        {
            let Some(child) = children
                .get(place.rem_euclid(count) as usize)
                .filter(|_| endless || (0.0..count).contains(&place))
            else {
                continue;
            };
            let tilt = (place - turn) * pitch;
            let (from, to) =
                ((tilt - pitch / 2.0).max(-FRAC_PI_2), (tilt + pitch / 2.0).min(FRAC_PI_2));
            let inset = bulge * tilt.cos();
            let content = Rect::new(
                left - inset,
                axis + radius * from.sin(),
                right - inset,
                axis + radius * to.sin(),
            );
            let mut plate = Plate::new(child, band(from, to), content);
            plate.tilt = tilt;
            cylinder.plates.push(plate);
        }
        cylinder.progress = (children.len() > self.layout.options.facets)
            .then(|| (turn.round().rem_euclid(count) as usize, children.len()));
        cylinder
    }
}

fn heading(node: NodeId, bounds: Rect) -> Plate {
    let outline: BezPath = bounds.to_rounded_rect(5.0).to_path(0.1);
    let mut plate = Plate::new(node, outline, bounds);
    plate.heading = true;
    plate
}
