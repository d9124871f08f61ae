use std::io::{self, Write};
use std::sync::Arc;

use hyperbolic_core::kurbo::{Affine, BezPath, Cap, Circle, Join, Rect, Shape, Stroke};
use hyperbolic_scene::text::Outline;
use hyperbolic_scene::{Color, Item, Label, Paint};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::peniko::{Gradient, ImageSampler};
use vello_cpu::{Image, ImageSource, Pixmap, PixmapMut, RenderContext, Resources};

use crate::{Error, Scene, Sheet};

/// How far a curve may stray, in device pixels.
const TOLERANCE: f64 = 0.1;
const LONGEST_SIDE: f64 = 16_384.0;
const MOST_PIXELS: f64 = 135e6;
/// The largest font, in device pixels, whose halo is drawn roughly.
const SMALL_TEXT: f64 = 30.0;

/// An opaque raster picture.
#[derive(Clone, PartialEq, Eq)]
pub struct Pixels {
    width: u16,
    height: u16,
    rgba: Vec<u8>,
}

impl Pixels {
    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width.into()
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height.into()
    }

    /// Four bytes a pixel, row by row from the top.
    pub fn rgba(&self) -> &[u8] {
        &self.rgba
    }

    pub(crate) fn rgb(&self) -> Vec<u8> {
        self.rgba
            .as_chunks::<4>()
            .0
            .iter()
            .flat_map(|&[red, green, blue, _]| [red, green, blue])
            .collect()
    }

    /// Puts as much of a picture over this one as fits.
    fn paste(&mut self, picture: &Self, left: usize, top: usize) {
        let rows = self.rgba.chunks_exact_mut(4 * usize::from(self.width)).skip(top);
        for (row, pasted) in rows.zip(picture.rgba.chunks_exact(4 * usize::from(picture.width))) {
            row.iter_mut().skip(4 * left).zip(pasted).for_each(|(byte, &new)| *byte = new);
        }
    }

    fn to_png(&self) -> Result<Vec<u8>, Error> {
        let mut file = Vec::new();
        let mut writer = self.encoder(&mut file).write_header().map_err(png_error)?;
        writer.write_image_data(&self.rgb()).and_then(|()| writer.finish()).map_err(png_error)?;
        Ok(file)
    }

    pub(crate) fn encoder<W: Write>(&self, out: W) -> png::Encoder<'static, W> {
        let mut encoder = png::Encoder::new(out, self.width(), self.height());
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
        encoder
    }
}

impl std::fmt::Debug for Pixels {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Pixels")
            .field("width", &self.width)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}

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
        list.items().iter().for_each(|item| draw(&mut context, item, TOLERANCE / scale));
        list.labels()
            .iter()
            .chain(list.captions())
            .for_each(|label| draw_label(&mut context, label, scale));
        context.flush();
        let mut rgba = vec![0; 4 * size.area() as usize];
        if let Some(target) = PixmapMut::new(width, height, &mut rgba) {
            context.render(target, &mut Resources::new());
        }
        Ok(Pixels { width, height, rgba })
    }

    /// The picture as a PNG file.
    ///
    /// # Errors
    /// As for [`to_pixels`](Self::to_pixels).
    pub fn to_png(&self, scale: f64) -> Result<Vec<u8>, Error> {
        self.to_pixels(scale)?.to_png()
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
        pixels.to_png()
    }
}

pub(crate) fn png_error(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        error => io::Error::other(error),
    }
}

fn paint(color: Color) -> AlphaColor<Srgb> {
    let [red, green, blue, alpha] = color.to_rgba();
    AlphaColor::from_rgba8(red, green, blue, alpha)
}

fn draw(context: &mut RenderContext, item: &Item, tolerance: f64) {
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
        Item::Image { image, bounds, .. } if let Some((size, rgba)) = image.pixels() => {
            draw_pixels(context, size, rgba, *bounds);
        }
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

fn draw_pixels(context: &mut RenderContext, size: [u16; 2], rgba: &[u8], bounds: Rect) {
    let mut pixmap = Pixmap::new(size[0], size[1]);
    pixmap.data_as_u8_slice_mut().copy_from_slice(rgba);
    let [width, height] = size.map(f64::from);
    let side = width.max(height);
    let fit = Affine::translate(bounds.center().to_vec2())
        * Affine::scale_non_uniform(bounds.width() / side, bounds.height() / side)
        * Affine::translate((-width / 2.0, -height / 2.0));
    let image = ImageSource::Pixmap(Arc::new(pixmap));
    context.set_paint(Image { image, sampler: ImageSampler::default() });
    context.set_paint_transform(fit);
    context.fill_rect(&fit.transform_rect_bbox(Rect::new(0.0, 0.0, width, height)));
    context.reset_paint_transform();
}

fn draw_label(context: &mut RenderContext, label: &Label, scale: f64) {
    let line = |part: fn(&Outline) -> &BezPath| -> BezPath {
        let placed = label.lines().flat_map(|(line, baseline)| {
            let place = baseline.pre_scale(label.size());
            line.glyphs()
                .iter()
                .map(move |glyph| (place.pre_translate(glyph.offset), part(&glyph.outline)))
        });
        placed.flat_map(|(place, path)| path.iter().map(move |element| place * element)).collect()
    };
    let letters = line(Outline::path);
    match label.halo() {
        Some(halo) if label.size() * scale <= SMALL_TEXT => {
            fill(context, &line(Outline::halo), &Paint::Solid(halo));
        }
        Some(halo) => {
            stroke(context, &letters, halo, Stroke::new(Outline::HALO_WIDTH * label.size()));
        }
        None => {}
    }
    fill(context, &letters, &Paint::Solid(label.color()));
}
