//! The shapes and pictures of a band, which vello_cpu paints with the widest vectors of the machine.

use std::ops::Range;
use std::sync::Arc;

use hyperbolic_core::kurbo::{Affine, BezPath, Cap, Circle, Join, PathEl, Rect, Shape, Stroke};
use hyperbolic_scene::{Color, DisplayList, Item, Label, Paint};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::peniko::{Gradient, ImageSampler};
use vello_cpu::{
    Image, ImageSource, Pixmap, PixmapMut, RasterizerSettings, RenderContext, Resources, TargetInit,
};

use super::band::Band;
use crate::bitmap::Bitmap;

/// How far a curve may stray, in device pixels.
const TOLERANCE: f64 = 0.1;
/// A picture is averaged down to this many of its pixels to each device pixel, before it is sampled.
const IMAGE_DETAIL: f64 = 1.5;

/// Paints the background and the items.
pub(super) fn paint(list: &DisplayList, scale: f64, band: &mut Band<'_>) {
    let mut painter = Painter::new(band, scale);
    list.items().iter().for_each(|item| painter.draw(item));
    painter.finish(band, TargetInit::Clear(color_of(list.background())));
}

/// Paints the glyphs that are pictures.
pub(super) fn paint_emoji(list: &DisplayList, scale: f64, band: &mut Band<'_>) {
    let has_emoji = |label: &&Label| !label.text().is_ascii();
    let mut painter = None;
    for (outline, place) in
        list.labels().iter().chain(list.captions()).filter(has_emoji).flat_map(Label::glyphs)
    {
        if let Some((image, bounds)) = outline.picture() {
            painter
                .get_or_insert_with(|| Painter::new(band, scale))
                .image(image, place * onto(bounds));
        }
    }
    painter.into_iter().for_each(|painter| painter.finish(band, TargetInit::SrcOver));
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
    fn new(band: &Band<'_>, scale: f64) -> Self {
        let rows = band.rows();
        let mut context = RenderContext::new(band.width as u16, rows.len() as u16);
        context.set_transform(Affine::translate((0.0, -(rows.start as f64))).pre_scale(scale));
        let shown = rows.start as f64 / scale..rows.end as f64 / scale;
        Self { context, scale, shown, path: BezPath::new() }
    }

    fn finish(mut self, band: &mut Band<'_>, target_init: TargetInit) {
        self.context.flush();
        let (width, height) = (self.context.width(), self.context.height());
        if let Some(target) = PixmapMut::new(width, height, band.pixels.as_flattened_mut()) {
            let settings = RasterizerSettings { target_init, ..Default::default() };
            self.context.render_with(target, &mut Resources::new(), settings);
        }
    }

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
