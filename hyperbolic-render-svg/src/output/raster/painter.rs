//! Paints a band of a picture with vello_cpu.

use std::ops::Range;
use std::sync::Arc;

use hyperbolic_core::kurbo::{Affine, BezPath, Cap, Circle, Join, PathEl, Rect, Shape, Stroke};
use hyperbolic_scene::text::Outline;
use hyperbolic_scene::{Color, DisplayList, Item, Label, Paint};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::peniko::{Gradient, ImageSampler};
use vello_cpu::{Image, ImageSource, Pixmap, PixmapMut, RenderContext, Resources};

use crate::bitmap::Bitmap;

/// How far a curve may stray, in device pixels.
const TOLERANCE: f64 = 0.1;
/// A picture is averaged down to this many of its pixels to each device pixel, before it is sampled.
const IMAGE_DETAIL: f64 = 1.5;
/// The largest font, in device pixels, for which the rough polygon of [`Outline::halo`] will do.
const SMALL_TEXT: f64 = 32.0;

/// Paints the rows from `top` on into `rgba`, which holds whole rows of this width.
pub(super) fn paint(list: &DisplayList, scale: f64, width: u16, top: usize, rgba: &mut [u8]) {
    let height = rgba.len() / (4 * usize::from(width));
    let mut context = RenderContext::new(width, height as u16);
    context.set_paint(color_of(list.background()));
    context.fill_rect(&Rect::new(0.0, 0.0, width.into(), height as f64));
    context.set_transform(Affine::translate((0.0, -(top as f64))).pre_scale(scale));
    let shown = top as f64 / scale..(top + height) as f64 / scale;
    let mut painter = Painter { context, scale, shown, path: BezPath::new() };
    list.items().iter().for_each(|item| painter.draw(item));
    list.labels().iter().chain(list.captions()).for_each(|label| painter.write(label));
    render(painter.context, rgba);
}

/// Gives what a context has been told to paint, into the bytes of as many pixels as it has.
pub(super) fn render(mut context: RenderContext, rgba: &mut [u8]) {
    context.flush();
    if let Some(target) = PixmapMut::new(context.width(), context.height(), rgba) {
        context.render(target, &mut Resources::new());
    }
}

struct Painter {
    context: RenderContext,
    scale: f64,
    /// The heights on the canvas that the band shows.
    shown: Range<f64>,
    /// The part of the path at hand that the band shows.
    path: BezPath,
}

impl Painter {
    fn draw(&mut self, item: &Item) {
        let tolerance = TOLERANCE / self.scale;
        match item {
            Item::Fill { path, paint, .. } => {
                self.choose(path, 0.0);
                self.fill(paint);
            }
            Item::Stroke { path, color, width, dashes, .. } => {
                self.choose(path, *width);
                self.stroke(*color, pen(*width, *dashes, tolerance));
            }
            Item::Dots { color, radius, points, .. } => {
                self.choose_circles(points.iter().map(|&point| Circle::new(point, *radius)), 0.0);
                self.fill(&Paint::Solid(*color));
            }
            Item::Dot { circle, color, outline, .. } => {
                self.choose_circles([*circle], outline.map_or(0.0, |(_, width)| width));
                self.fill(&Paint::Solid(*color));
                if let Some((color, width)) = *outline {
                    self.stroke(color, pen(width, None, tolerance));
                }
            }
            Item::Image { image, bounds, .. } => self.image(image, onto(*bounds)),
            _ => {}
        }
    }

    fn write(&mut self, label: &Label) {
        let heights = label.corners().map(|corner| corner.y);
        let bounds = [f64::min, f64::max].map(|end| heights.into_iter().fold(heights[0], end));
        if !shows(&self.shown, bounds, label.size()) {
            return;
        }
        match label.halo() {
            Some(halo) if label.size() * self.scale <= SMALL_TEXT => {
                self.choose_glyphs(label, Outline::halo);
                self.fill(&Paint::Solid(halo));
            }
            Some(halo) => {
                self.choose_glyphs(label, Outline::path);
                self.stroke(halo, Stroke::new(Outline::HALO_WIDTH * label.size()));
            }
            None => {}
        }
        self.choose_glyphs(label, Outline::path);
        self.fill(&Paint::Solid(label.color()));
        for (outline, place) in label.glyphs() {
            if let Some((emoji, bounds)) = outline.picture() {
                self.image(emoji, place * onto(bounds));
            }
        }
    }

    /// Takes up the glyphs as one path, so that no seam shows where they meet.
    fn choose_glyphs(&mut self, label: &Label, shape: fn(&Outline) -> &BezPath) {
        self.path.truncate(0);
        for (outline, place) in label.glyphs() {
            self.path.extend(shape(outline).iter().map(|element| place * element));
        }
    }

    /// Takes up the subpaths that come within `reach` of the band.
    fn choose(&mut self, path: &BezPath, reach: f64) {
        self.path.truncate(0);
        for subpath in path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
            if shows(&self.shown, heights(subpath), reach) {
                self.path.extend(subpath.iter().copied());
            }
        }
    }

    fn choose_circles(&mut self, circles: impl IntoIterator<Item = Circle>, reach: f64) {
        self.path.truncate(0);
        for circle in circles {
            if shows(&self.shown, [circle.center.y; 2], circle.radius + reach) {
                self.path.extend(circle.path_elements(TOLERANCE / self.scale));
            }
        }
    }

    fn fill(&mut self, with: &Paint) {
        let graded = |gradient: Gradient, stops: &[(f32, Color)]| {
            let stops: Vec<_> = stops.iter().map(|&(offset, it)| (offset, color_of(it))).collect();
            gradient.with_stops(stops.as_slice())
        };
        match with {
            _ if self.path.elements().is_empty() => return,
            Paint::Solid(color) => self.context.set_paint(color_of(*color)),
            Paint::Vertical { top, bottom, stops, .. } => {
                let line = Gradient::new_linear((0.0, *top), (0.0, *bottom));
                self.context.set_paint(graded(line, stops));
            }
            Paint::Radial { circle, stops, .. } => {
                let circles = Gradient::new_radial(circle.center, circle.radius as f32);
                self.context.set_paint(graded(circles, stops));
            }
            _ => return,
        }
        self.context.fill_path(&self.path);
    }

    fn stroke(&mut self, color: Color, pen: Stroke) {
        if !self.path.elements().is_empty() {
            self.context.set_stroke(pen);
            self.context.set_paint(color_of(color));
            self.context.stroke_path(&self.path);
        }
    }

    /// Centres a picture in a square, which `place` then stretches and moves from around the origin.
    fn image(&mut self, image: &hyperbolic_scene::Image, place: Affine) {
        let Rect { y0, y1, .. } = place.transform_rect_bbox(Rect::new(-0.5, -0.5, 0.5, 0.5));
        let is_seen =
            |(_, rgba): &(_, &[u8])| !rgba.is_empty() && shows(&self.shown, [y0, y1], 0.0);
        let Some((size, rgba)) = image.pixels().filter(is_seen) else { return };
        let [across, down, ..] = place.as_coeffs();
        let shown = (IMAGE_DETAIL * self.scale * across.hypot(down)).ceil().max(1.0);
        let bitmap = Bitmap::new(size, rgba).shrunk(shown as usize);
        let mut pixmap = Pixmap::new(bitmap.width as u16, bitmap.height as u16);
        pixmap.data_as_u8_slice_mut().copy_from_slice(bitmap.pixels.as_flattened());
        let bounds = Rect::new(0.0, 0.0, bitmap.width as f64, bitmap.height as f64);
        let fit = place
            .pre_scale(bounds.size().max_side().recip())
            .pre_translate(-bounds.center().to_vec2());
        let image = ImageSource::Pixmap(Arc::new(pixmap));
        self.context.set_paint(Image { image, sampler: ImageSampler::default() });
        self.context.set_paint_transform(fit);
        self.context.fill_path(&(fit * bounds.to_path(TOLERANCE)));
        self.context.reset_paint_transform();
    }
}

fn shows(shown: &Range<f64>, [top, bottom]: [f64; 2], reach: f64) -> bool {
    bottom + reach > shown.start && top - reach < shown.end
}

/// The least and the greatest y of the points of a path, between which its curves stay.
fn heights(path: &[PathEl]) -> [f64; 2] {
    path.iter().fold([f64::MAX, f64::MIN], |[top, bottom], element| {
        let [a, b, c] = match *element {
            PathEl::MoveTo(end) | PathEl::LineTo(end) => [end.y; 3],
            PathEl::QuadTo(control, end) => [control.y, end.y, end.y],
            PathEl::CurveTo(first, second, end) => [first.y, second.y, end.y],
            PathEl::ClosePath => return [top, bottom],
        };
        [top.min(a).min(b).min(c), bottom.max(a).max(b).max(c)]
    })
}

fn color_of(color: Color) -> AlphaColor<Srgb> {
    let [red, green, blue, alpha] = color.to_rgba();
    AlphaColor::from_rgba8(red, green, blue, alpha)
}

fn pen(width: f64, dashes: Option<[f64; 2]>, tolerance: f64) -> Stroke {
    let pen = Stroke::new(width);
    match dashes {
        Some(dashes) => pen.with_dashes(0.0, dashes),
        // Round ends cost more than the rest of a hairline, and cannot be seen on it.
        None if width < 10.0 * tolerance => pen.with_caps(Cap::Square).with_join(Join::Bevel),
        None => pen,
    }
}

/// The map from the square of side 1 around the origin to some bounds.
fn onto(bounds: Rect) -> Affine {
    Affine::translate(bounds.center().to_vec2())
        .pre_scale_non_uniform(bounds.width(), bounds.height())
}
