mod pixels;

use std::sync::Arc;

use hyperbolic_core::kurbo::{Affine, BezPath, Cap, Circle, Join, Rect, Shape, Stroke};
use hyperbolic_scene::text::Outline;
use hyperbolic_scene::{Color, Item, Label, Paint};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::peniko::{Gradient, ImageSampler};
use vello_cpu::{Image, ImageSource, Pixmap, PixmapMut, RenderContext, Resources};

use super::glyphs;
use crate::bitmap::Bitmap;
use crate::{Error, Scene, Sheet};
pub use pixels::Pixels;
#[cfg(feature = "animation")]
pub(crate) use pixels::png_error;

/// How far a curve may stray, in device pixels.
const TOLERANCE: f64 = 0.1;
const LONGEST_SIDE: f64 = 16_384.0;
const MOST_PIXELS: f64 = 135e6;
/// The largest font, in device pixels, whose halo is drawn roughly.
const SMALL_TEXT: f64 = 30.0;
/// A picture is averaged down to this many of its pixels to each device pixel, before it is sampled.
const IMAGE_DETAIL: f64 = 1.5;

impl Scene {
    /// The picture as pixels, with `scale` of them to each pixel of the canvas.
    ///
    /// # Errors
    /// If a side would be under 1 or over 16,384 pixels, or there would be over 135 million.
    pub fn to_pixels(&self, scale: f64) -> Result<Pixels, Error> {
        let list = self.display_list();
        let size = (list.canvas().rect().size() * scale).round();
        if !(size.min_side() >= 1.0
            && size.max_side() <= LONGEST_SIDE
            && size.area() <= MOST_PIXELS)
        {
            return Err(Error::RasterSize { width: size.width, height: size.height });
        }
        let (width, height) = (size.width as u16, size.height as u16);
        let mut context = RenderContext::new(width, height);
        context.set_paint(paint(list.background()));
        context.fill_rect(&size.to_rect());
        context.set_transform(Affine::scale(scale));
        list.items().iter().for_each(|item| draw(&mut context, item, scale));
        list.labels()
            .iter()
            .chain(list.captions())
            .for_each(|label| draw_label(&mut context, label, scale));
        context.flush();
        let mut rgba = vec![0; 4 * size.area() as usize];
        if let Some(target) = PixmapMut::new(width, height, &mut rgba) {
            context.render(target, &mut Resources::new());
        }
        Ok(Pixels { width, height, rgba, is_opaque: list.background().opacity() == 1.0 })
    }

    /// The picture as a PNG file, whose resolution is 96 dots an inch times `scale`.
    ///
    /// # Errors
    /// As for [`to_pixels`](Self::to_pixels).
    pub fn to_png(&self, scale: f64) -> Result<Vec<u8>, Error> {
        self.to_pixels(scale)?.to_png(scale)
    }
}

impl Sheet {
    /// The sheet as a PNG file, with `scale` pixels to each of its canvas.
    ///
    /// # Errors
    /// As for [`Scene::to_pixels`].
    pub fn to_png(&self, scale: f64) -> Result<Vec<u8>, Error> {
        let mut pixels = self.page.to_pixels(scale)?;
        for (corner, scene) in &self.pictures {
            let [left, top] = [corner.x, corner.y].map(|length| (length * scale).round() as usize);
            pixels.paste(&scene.to_pixels(scale)?, left, top);
        }
        pixels.to_png(scale)
    }
}

fn paint(color: Color) -> AlphaColor<Srgb> {
    let [red, green, blue, alpha] = color.to_rgba();
    AlphaColor::from_rgba8(red, green, blue, alpha)
}

fn draw(context: &mut RenderContext, item: &Item, scale: f64) {
    let tolerance = TOLERANCE / scale;
    match item {
        Item::Fill { path, paint, .. } => fill(context, path, paint),
        Item::Stroke { path, color, width, dashes, .. } => {
            stroke(context, path, *color, pen(*width, *dashes, tolerance));
        }
        Item::Dots { color, radius, points, .. } => {
            let circles = points.iter().map(|&point| Circle::new(point, *radius));
            context.set_paint(paint(*color));
            context
                .fill_path(&circles.flat_map(|circle| circle.path_elements(tolerance)).collect());
        }
        Item::Dot { circle, color, outline, .. } => {
            let path = circle.to_path(tolerance);
            fill(context, &path, &Paint::Solid(*color));
            if let Some((color, width)) = *outline {
                stroke(context, &path, color, pen(width, None, tolerance));
            }
        }
        Item::Image { image, bounds, .. } => draw_image(context, image, onto(*bounds), scale),
        _ => {}
    }
}

fn fill(context: &mut RenderContext, path: &BezPath, with: &Paint) {
    let graded = |gradient: Gradient, stops: &[(f32, Color)]| {
        let stops: Vec<_> = stops.iter().map(|&(offset, color)| (offset, paint(color))).collect();
        gradient.with_stops(stops.as_slice())
    };
    match with {
        Paint::Solid(color) => context.set_paint(paint(*color)),
        Paint::Vertical { top, bottom, stops, .. } => {
            context.set_paint(graded(Gradient::new_linear((0.0, *top), (0.0, *bottom)), stops));
        }
        Paint::Radial { circle, stops, .. } => {
            context.set_paint(graded(
                Gradient::new_radial(circle.center, circle.radius as f32),
                stops,
            ));
        }
        _ => return,
    }
    context.fill_path(path);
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

fn stroke(context: &mut RenderContext, path: &BezPath, color: Color, pen: Stroke) {
    context.set_stroke(pen);
    context.set_paint(paint(color));
    context.stroke_path(path);
}

/// Centres a picture in a square, which `place` then stretches and moves from around the origin.
fn draw_image(
    context: &mut RenderContext,
    image: &hyperbolic_scene::Image,
    place: Affine,
    scale: f64,
) {
    let Some((size, rgba)) = image.pixels().filter(|(_, rgba)| !rgba.is_empty()) else { return };
    let [across, down, ..] = place.as_coeffs();
    let shown = (IMAGE_DETAIL * scale * across.hypot(down)).ceil().max(1.0);
    let bitmap = Bitmap::new(size, rgba).shrunk(shown as usize);
    let mut pixmap = Pixmap::new(bitmap.width as u16, bitmap.height as u16);
    pixmap.data_as_u8_slice_mut().copy_from_slice(bitmap.pixels.as_flattened());
    let bounds = Rect::new(0.0, 0.0, bitmap.width as f64, bitmap.height as f64);
    let fit =
        place.pre_scale(bounds.size().max_side().recip()).pre_translate(-bounds.center().to_vec2());
    let image = ImageSource::Pixmap(Arc::new(pixmap));
    context.set_paint(Image { image, sampler: ImageSampler::default() });
    context.set_paint_transform(fit);
    context.fill_path(&(fit * bounds.to_path(TOLERANCE)));
    context.reset_paint_transform();
}

/// The map from the square of side 1 around the origin to some bounds.
fn onto(bounds: Rect) -> Affine {
    Affine::translate(bounds.center().to_vec2())
        .pre_scale_non_uniform(bounds.width(), bounds.height())
}

fn draw_label(context: &mut RenderContext, label: &Label, scale: f64) {
    let letters = glyphs::joined(label, Outline::path);
    match label.halo() {
        Some(halo) if label.size() * scale <= SMALL_TEXT => {
            fill(context, &glyphs::joined(label, Outline::halo), &Paint::Solid(halo));
        }
        Some(halo) => {
            stroke(context, &letters, halo, Stroke::new(Outline::HALO_WIDTH * label.size()));
        }
        None => {}
    }
    fill(context, &letters, &Paint::Solid(label.color()));
    for (outline, place) in glyphs::placed(label) {
        if let Some((image, bounds)) = outline.picture() {
            draw_image(context, image, place * onto(bounds), scale);
        }
    }
}
