//! A display list as calls to the script's canvas.

use foldhash::{HashMap, HashSet};
use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{BezPath, PathEl, Point, Shape};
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
/// How far the outline of a dot may stray from its circle, in pixels.
const TOLERANCE: f64 = 0.01;
/// An area that is on average narrower than this many pixels looks much like its outline.
const SLIVER: f64 = 2.5;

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
        // Cylinders are quick to paint, and are drawn again for each move of the pointer.
        let is_hurried = is_hurried && frame.cylinders.is_empty();
        painter.clear(word(list.background()), is_hurried);
        for item in list.items() {
            self.item(painter, item, is_hurried);
        }
        let matches: HashSet<NodeId> =
            frame.nodes.iter().filter(|it| it.matched).map(|it| it.id).collect();
        for label in list.labels().iter().chain(list.captions()) {
            text(painter, label, !is_hurried || matches.contains(&label.node()));
        }
    }

    fn item(&mut self, painter: &Painter, item: &Item, is_hurried: bool) {
        match item {
            Item::Fill { path, paint: Paint::Solid(color), .. } if is_hurried => {
                self.fill_hurriedly(painter, path, word(*color));
            }
            Item::Fill { path, paint, .. } => {
                painter.path(self.steps(unclosed(path.elements())));
                fill(painter, paint);
            }
            Item::Stroke { path, color, width, dashes, .. } => {
                painter.path(self.steps(path.iter()));
                painter.stroke(word(*color), *width, dashes.as_slice().as_flattened());
            }
            Item::Dots { color, radius, points, .. } => {
                painter.dots(self.centres(points), *radius, word(*color));
            }
            Item::Dot { circle, color, outline, .. } => {
                painter.dots(self.centres(&[circle.center]), circle.radius, word(*color));
                if let Some((color, width)) = *outline {
                    painter.path(self.steps(circle.path_elements(TOLERANCE)));
                    painter.stroke(word(color), width, &[]);
                }
            }
            Item::Image { image, bounds, .. } => {
                let bounds = [bounds.x0, bounds.y0, bounds.width(), bounds.height()];
                painter.image(self.key(image), image.data(), &bounds);
            }
            _ => {}
        }
    }

    /// Slivers, such as most fans, are drawn as their outlines. That takes a fifth of the time.
    fn fill_hurriedly(&mut self, painter: &Painter, path: &BezPath, color: u32) {
        let pieces = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
        let (slivers, areas): (Vec<&[PathEl]>, Vec<&[PathEl]>) =
            pieces.partition(|it| is_sliver(it));
        if !areas.is_empty() {
            painter.path(self.steps(areas.into_iter().flat_map(unclosed)));
            painter.fill(color);
        }
        if !slivers.is_empty() {
            painter.path(self.steps(slivers.into_iter().flat_map(unclosed)));
            painter.stroke(color, 1.0, &[]);
        }
    }

    fn steps(&mut self, path: impl Iterator<Item = PathEl>) -> &[f32] {
        self.numbers.clear();
        for step in path {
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

/// A fill closes its path itself, and a canvas takes long to.
fn unclosed(path: &[PathEl]) -> impl Iterator<Item = PathEl> {
    path.iter().copied().filter(|step| *step != PathEl::ClosePath)
}

/// It is judged by its corners, and only if it has a length: a small disc has few.
fn is_sliver(piece: &[PathEl]) -> bool {
    let Some(start) = piece[0].end_point() else { return false };
    let corners = piece.iter().filter_map(PathEl::end_point).map(|corner| corner - start);
    let twice_area: f64 =
        corners.clone().zip(corners.clone().skip(1)).map(|(a, b)| a.cross(b)).sum();
    let length = corners.map(|corner| corner.hypot2()).fold(0.0, f64::max).sqrt();
    length > 2.0 * SLIVER && twice_area.abs() < 2.0 * SLIVER * length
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
