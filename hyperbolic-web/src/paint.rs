//! A display list as calls to the script's canvas.

use std::collections::{HashMap, HashSet};

use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{BezPath, PathEl, Point};
use hyperbolic_scene::text::Outline;
use hyperbolic_scene::{Color, Image, Item, Label, Paint};

use crate::browser::Picture;
use crate::host::Painter;

/// The verbs of a path, as `painter.ts` knows them.
const MOVE: f32 = 0.0;
const LINE: f32 = 1.0;
const QUADRATIC: f32 = 2.0;
const CUBIC: f32 = 3.0;
const CLOSE: f32 = 4.0;

/// What is kept from one picture to the next.
#[derive(Debug, Default)]
pub(crate) struct Brush {
    numbers: Vec<f32>,
    /// The key under which the script keeps each file decoded.
    images: HashMap<Vec<u8>, usize>,
}

impl Brush {
    /// Halos are four fifths of a canvas's work. A hurried picture has only those that mark matches.
    pub(crate) fn paint(&mut self, painter: &Painter, picture: &Picture, is_hurried: bool) {
        let Picture { frame, list } = picture;
        painter.clear(word(list.background()));
        for item in list.items() {
            self.item(painter, item);
        }
        let matches: HashSet<NodeId> =
            frame.nodes.iter().filter(|it| it.matched).map(|it| it.id).collect();
        for label in list.labels().iter().chain(list.captions()) {
            text(painter, label, !is_hurried || matches.contains(&label.node()));
        }
    }

    fn item(&mut self, painter: &Painter, item: &Item) {
        match item {
            Item::Fill { path, paint, .. } => {
                painter.path(self.steps(path));
                fill(painter, paint);
            }
            Item::Stroke { path, color, width, dashes, .. } => {
                painter.path(self.steps(path));
                painter.stroke(word(*color), *width, dashes.as_slice().as_flattened());
            }
            Item::Dots { color, radius, points, .. } => {
                painter.circles(self.centres(points), *radius);
                painter.fill(word(*color));
            }
            Item::Dot { circle, color, outline, .. } => {
                painter.circles(self.centres(&[circle.center]), circle.radius);
                painter.fill(word(*color));
                outline.iter().for_each(|&(color, width)| painter.stroke(word(color), width, &[]));
            }
            Item::Image { image, bounds, .. } => {
                let bounds = [bounds.x0, bounds.y0, bounds.width(), bounds.height()];
                painter.image(self.key(image), image.data(), &bounds);
            }
            _ => {}
        }
    }

    fn steps(&mut self, path: &BezPath) -> &[f32] {
        self.numbers.clear();
        for &step in path.elements() {
            match step {
                PathEl::MoveTo(to) => self.step(MOVE, &[to]),
                PathEl::LineTo(to) => self.step(LINE, &[to]),
                PathEl::QuadTo(control, to) => self.step(QUADRATIC, &[control, to]),
                PathEl::CurveTo(first, second, to) => self.step(CUBIC, &[first, second, to]),
                PathEl::ClosePath => self.step(CLOSE, &[]),
            }
        }
        &self.numbers
    }

    fn step(&mut self, verb: f32, points: &[Point]) {
        self.numbers.push(verb);
        self.numbers.extend(coordinates(points));
    }

    fn centres(&mut self, points: &[Point]) -> &[f32] {
        self.numbers.clear();
        self.numbers.extend(coordinates(points));
        &self.numbers
    }

    fn key(&mut self, image: &Image) -> usize {
        let next = self.images.len();
        self.images.get(image.data()).copied().unwrap_or_else(|| {
            self.images.insert(image.data().to_vec(), next);
            next
        })
    }
}

fn fill(painter: &Painter, paint: &Paint) {
    let apart = |stops: &[(f32, Color)]| -> (Vec<f32>, Vec<u32>) {
        stops.iter().map(|&(place, color)| (place, word(color))).unzip()
    };
    match paint {
        Paint::Solid(color) => painter.fill(word(*color)),
        Paint::Vertical { top, bottom, stops, .. } => {
            let (places, colors) = apart(stops);
            painter.fill_vertical(*top, *bottom, &places, &colors);
        }
        Paint::Radial { circle, stops, .. } => {
            let (places, colors) = apart(stops);
            painter.fill_radial(circle.center.x, circle.center.y, circle.radius, &places, &colors);
        }
        _ => {}
    }
}

fn text(painter: &Painter, label: &Label, has_halo: bool) {
    let halo = label.halo().filter(|_| has_halo).map_or(0, word);
    painter.lettering(label.size(), word(label.color()), halo, Outline::HALO_WIDTH);
    for (line, place) in label.pieces() {
        painter.text(line.text(), &place.as_coeffs(), line.is_right_to_left());
    }
}

fn coordinates(points: &[Point]) -> impl Iterator<Item = f32> {
    points.iter().flat_map(|point| [point.x as f32, point.y as f32])
}

fn word(color: Color) -> u32 {
    u32::from_be_bytes(color.to_rgba())
}
