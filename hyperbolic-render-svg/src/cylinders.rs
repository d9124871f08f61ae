//! Paints the frames of Collapsible Cylindrical Trees.

use std::f64::consts::PI;

use hyperbolic_core::NodeId;
use hyperbolic_core::frame::{Cylinder, Plate};
use hyperbolic_core::kurbo::{Affine, BezPath, Line, Point, Rect, Shape};

use crate::icon::Icons;
use crate::legend::Legend;
use crate::renderer::Painter;
use crate::scene::{Item, Label, Paint};
use crate::text::thousands;
use crate::{Color, ColorBy, NodeStyle};

/// A facet turned further than this, as a cosine, is too flat to read.
const LEGIBLE: f64 = 0.42;
/// How far up the tree a facet looks for a `color` attribute to inherit.
const INHERITED: usize = 64;

impl Painter<'_> {
    pub(crate) fn cylinders(&mut self, legend: &Legend, icons: &mut Icons) {
        for guide in &self.frame.guides {
            self.stroke(guide.path.clone(), self.palette.rim, 1.0 + 3.0 * guide.nearness);
        }
        for cylinder in &self.frame.cylinders {
            let (facets, headings): (Vec<&Plate>, Vec<&Plate>) =
                cylinder.plates.iter().partition(|plate| !plate.heading);
            let fills: Vec<Color> = facets
                .iter()
                .chain(&headings)
                .map(|plate| self.plate_color(cylinder, plate))
                .collect();
            if !cylinder.body.is_empty() {
                self.surface(cylinder, &facets, &fills);
            }
            for (plate, fill) in facets.iter().chain(&headings).zip(fills) {
                if plate.heading {
                    self.scene.items.push(Item::Fill {
                        path: plate.outline.clone(),
                        paint: Paint::Solid(fill),
                        node: Some(plate.node),
                    });
                }
                if plate.open && plate.heading && plate.node != NodeId::ROOT
                    || plate.node == self.frame.focus && !plate.heading
                {
                    self.stroke(plate.outline.clone(), self.palette.ink, 1.4);
                }
                self.contents(plate, fill, icons);
            }
            self.progress(cylinder);
        }
        self.legend(legend);
    }

    fn plate_style(&self, node: NodeId) -> NodeStyle {
        let mut above =
            std::iter::successors(Some(node), |&node| self.hierarchy.parent(node)).take(INHERITED);
        let own = (self.settings.color_by == ColorBy::Branch)
            .then(|| above.find_map(|node| Color::parse(self.hierarchy.attribute(node, "color")?)));
        self.style_over(node, own.flatten())
    }

    fn plate_color(&self, cylinder: &Cylinder, plate: &Plate) -> Color {
        let (color, palette) = (self.plate_style(plate.node).color, self.palette);
        let stripe = if plate.node.index().is_multiple_of(2) { 0.0 } else { 0.06 };
        match plate {
            _ if plate.node == NodeId::ROOT => palette.disk.mix(palette.rim, 0.35),
            Plate { marked: true, open: false, .. } => palette.page.mix(palette.found, 0.7),
            Plate { heading: true, .. }
                if cylinder.nearness < 1.0
                    || cylinder.body.is_empty() && self.hierarchy.size(plate.node) == 1 =>
            {
                palette.page.mix(color, 0.3)
            }
            Plate { heading: true, .. } | Plate { open: true, .. } => color,
            _ => palette.page.mix(color, if palette.page.is_light() { 0.2 } else { 0.33 } + stripe),
        }
    }

    /// The body and its facets under one light, and the end.
    fn surface(&mut self, cylinder: &Cylinder, facets: &[&Plate], fills: &[Color]) {
        let (palette, color) = (self.palette, self.plate_style(cylinder.node).color);
        let haze = 1.0 - cylinder.nearness;
        let body = palette.page.mix(color.mix(palette.neutral, 0.35), 0.45 - 0.1 * haze);
        self.fill(cylinder.body.clone(), body);
        for (plate, &fill) in facets.iter().zip(fills) {
            self.scene.items.push(Item::Fill {
                path: plate.outline.clone(),
                paint: Paint::Solid(fill),
                node: Some(plate.node),
            });
        }
        self.stroke(
            facets.iter().flat_map(|plate| plate.outline.iter()).collect(),
            body.mix(palette.ink, 0.12),
            0.6,
        );

        // Lambert's law for a light in front and a little above, as shadow over the colours.
        let stops = (0..=16).map(|step| {
            let tilt = (f64::from(step) / 16.0 - 0.5) * PI;
            let shadow = 0.5 * (1.0 - (tilt + 0.22).cos()).min(1.0) * (1.0 - 0.6 * haze);
            ((0.5 + 0.5 * tilt.sin()) as f32, Color::BLACK.with_opacity(shadow))
        });
        let paint = Paint::Vertical(cylinder.bounds.y0, cylinder.bounds.y1, stops.collect());
        self.scene.items.push(Item::Fill { path: cylinder.body.clone(), paint, node: None });
        let cap = cylinder.cap.to_path(0.05);
        self.fill(cap.clone(), body.mix(color, 0.3).mix(Color::BLACK, 0.16 * cylinder.nearness));
        self.stroke(cap, body.mix(Color::BLACK, 0.3), 0.6);
    }

    /// A plate's icon, label and branch marker, foreshortened with it.
    fn contents(&mut self, plate: &Plate, fill: Color, icons: &mut Icons) {
        self.note(plate.node);
        let (facing, room) = (plate.tilt.cos(), plate.content);
        if facing < LEGIBLE || room.width() < 16.0 {
            return;
        }
        let (height, squash) = (room.height() / facing, if facing > 0.9 { 1.0 } else { facing });
        // The tallest text, moved by half a pixel, stays on its plate.
        let fitting = ((room.height() - 1.0) / squash / 1.3).floor();
        let size = (if plate.heading { 0.5 } else { 0.38 } * height)
            .round()
            .clamp(10.0, 14.0 * self.text_scale);
        let size = if room.width() < 130.0 { size.min(11.0) } else { size }.min(fitting);
        let ink = if fill.is_light() { Color::hex(0x16191f) } else { Color::WHITE };
        // Whole pixels keep level text crisp.
        let middle = if facing > 0.9 {
            (room.center().y + 0.31 * size).round() - 0.31 * size
        } else {
            room.center().y
        };

        let (mut left, mut right) = (room.x0 + 6.0, room.x1 - 5.0);

        if !plate.heading && self.hierarchy.size(plate.node) > 1 {
            let mut marker = BezPath::new();
            marker.move_to((right - 5.0, middle - 4.0 * squash));
            marker.line_to((right, middle));
            marker.line_to((right - 5.0, middle + 4.0 * squash));
            marker.close_path();
            self.fill(marker, ink.with_opacity(0.75));
            right -= 8.0;
        }
        let side = (0.72 * height).min(24.0 * self.text_scale);
        let icon =
            self.hierarchy.attribute(plate.node, "icon").filter(|_| room.width() > side + 75.0);
        if let Some(icon) = icon.and_then(|name| icons.get(name, &mut self.scene.warnings)) {
            self.scene.items.push(Item::Image {
                icon,
                bounds: Rect::from_center_size((left + side / 2.0, middle), (side, side * squash)),
            });
            left += side + 5.0;
        }

        let Some(caption) =
            self.caption(plate.node, &self.plate_style(plate.node)).filter(|_| size >= 5.0)
        else {
            return;
        };
        // A wide plate has room for more than the usual length, unless that has been changed.
        let mut length =
            if self.settings.label_length == 25 { 60 } else { self.settings.label_length };
        while length >= 3 {
            let text = self.fonts.shape(&caption.cut(length));
            let smaller = (size - 2.0).max(size.min(10.0));
            let fitting = [size, (size - 1.0).max(smaller), smaller]
                .into_iter()
                .find(|size| text.width * size <= right - left);
            if let Some(size) = fitting {
                let start =
                    if plate.heading { (left + right - text.width * size) / 2.0 } else { left };
                let place = Affine::new([1.0, 0.0, 0.0, squash, start.round(), middle]);
                if self.frame.canvas.rect().contains_rect(room) {
                    self.scene.labels.push(Label::new(
                        Some(plate.node),
                        text,
                        size,
                        place,
                        ink.with_opacity(0.35 + 0.65 * squash),
                    ));
                }
                return;
            }
            length = (length - 1)
                .min((text.length as f64 * (right - left) / (text.width * smaller)) as usize + 1);
        }
    }

    /// How far through its list an endless cylinder or a ring is.
    fn progress(&mut self, cylinder: &Cylinder) {
        let Some((place, count)) = cylinder.progress.filter(|_| cylinder.bounds.width() > 60.0)
        else {
            return;
        };
        let (bounds, size) = (cylinder.bounds, 9.0);
        let text = self.fonts.shape(&format!("{} / {}", thousands(place + 1), thousands(count)));
        let (left, right, y) = if cylinder.body.is_empty() {
            (bounds.x1 + 14.0, bounds.x1 + 140.0, bounds.center().y)
        } else {
            (bounds.x0 + 10.0, bounds.x1 - 6.0, bounds.y1 + 9.0)
        };
        let end = right - text.width * size - 6.0;
        if end > left + 12.0 {
            self.stroke(Line::new((left, y), (end, y)).to_path(0.1), self.palette.rim, 2.5);
            let thumb =
                Point::new(left + (end - left) * place as f64 / (count - 1).max(1) as f64, y);
            self.scene.items.push(Item::Dots {
                color: self.plate_style(cylinder.node).color,
                radius: 3.2,
                points: vec![thumb],
            });
        }
        self.scene.captions.push(Label::new(
            None,
            text,
            size,
            Affine::translate((end + 6.0, y)),
            self.palette.neutral,
        ));
    }
}
