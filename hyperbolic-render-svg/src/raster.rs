use std::io::{self, Write};
use std::sync::Arc;

use hyperbolic_core::kurbo::{self, Affine, BezPath, Cap, Circle, Join, Rect, Shape, Stroke};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::peniko::{Gradient, ImageSampler};
use vello_cpu::{Image, ImageSource, PixmapMut, RenderContext, Resources};

use crate::scene::{DASHES, HALO_WIDTH, HOLLOW_WIDTH, Item, Paint};
use crate::text::Outline;
use crate::{Color, Error, Label, Scene};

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
        let size = (self.canvas.rect().size() * scale).round();
        if !(size.min_side() >= 1.0
            && size.max_side() <= LONGEST_SIDE
            && size.area() <= MOST_PIXELS)
        {
            return Err(Error::RasterSize { width: size.width, height: size.height });
        }
        let (width, height) = (size.width as u16, size.height as u16);
        let mut context = RenderContext::new(width, height);
        context.set_paint(paint(self.background));
        context.fill_rect(&size.to_rect());
        context.set_transform(Affine::scale(scale));
        self.items.iter().for_each(|item| draw(&mut context, item, 0.1 / scale));
        self.labels
            .iter()
            .chain(&self.captions)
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
        let (pixels, mut file) = (self.to_pixels(scale)?, Vec::new());
        let mut writer = pixels.encoder(&mut file).write_header().map_err(png_error)?;
        writer.write_image_data(&pixels.rgb()).and_then(|()| writer.finish()).map_err(png_error)?;
        Ok(file)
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
    let graded = |gradient: Gradient, stops: &[(f32, Color)]| {
        gradient.with_stops(
            stops
                .iter()
                .map(|&(offset, color)| (offset, paint(color)))
                .collect::<Vec<_>>()
                .as_slice(),
        )
    };
    match item {
        Item::Fill { path, paint: fill, .. } => {
            match fill {
                Paint::Solid(color) => context.set_paint(paint(*color)),
                Paint::Vertical(top, bottom, stops) => context
                    .set_paint(graded(Gradient::new_linear((0.0, *top), (0.0, *bottom)), stops)),
                Paint::Radial(circle, stops) => context.set_paint(graded(
                    Gradient::new_radial(circle.center, circle.radius as f32),
                    stops,
                )),
            }
            context.fill_path(path);
        }
        Item::Stroke { path, color, width, dashed } => {
            // Round ends cost more than the rest of a hairline, and cannot be seen on it.
            let stroke = Stroke::new(*width);
            let stroke = if *width < 10.0 * tolerance && !dashed {
                stroke.with_caps(Cap::Square).with_join(Join::Bevel)
            } else {
                stroke
            };
            context.set_stroke(if *dashed {
                stroke.with_dashes(0.0, DASHES.map(|length| length * width))
            } else {
                stroke
            });
            context.set_paint(paint(*color));
            context.stroke_path(path);
        }
        Item::Dots { color, radius, points } => {
            context.set_paint(paint(*color));
            context.fill_path(
                &points
                    .iter()
                    .flat_map(|&point| Circle::new(point, *radius).path_elements(tolerance))
                    .collect(),
            );
        }
        Item::Dot { circle, color, hollow, .. } => {
            let path = circle.to_path(tolerance);
            context.set_paint(paint(hollow.unwrap_or(*color)));
            context.fill_path(&path);
            if hollow.is_some() {
                draw(
                    context,
                    &Item::Stroke { path, color: *color, width: HOLLOW_WIDTH, dashed: false },
                    tolerance,
                );
            }
        }
        Item::Image { icon, bounds } => {
            let (width, height) = (f64::from(icon.pixels.width()), f64::from(icon.pixels.height()));
            let fit = Affine::translate(bounds.center().to_vec2())
                * Affine::scale_non_uniform(
                    bounds.width() / width.max(height),
                    bounds.height() / width.max(height),
                )
                * Affine::translate((-width / 2.0, -height / 2.0));
            context.set_paint(Image {
                image: ImageSource::Pixmap(Arc::clone(&icon.pixels)),
                sampler: ImageSampler::default(),
            });
            context.set_paint_transform(fit);
            context.fill_rect(&fit.transform_rect_bbox(Rect::new(0.0, 0.0, width, height)));
            context.reset_paint_transform();
        }
    }
}

fn draw_label(context: &mut RenderContext, label: &Label, scale: f64) {
    let place = label.baseline().pre_scale(label.size);
    let line = |part: fn(&Outline) -> &BezPath| -> BezPath {
        let glyphs = label
            .shaped
            .glyphs
            .iter()
            .map(|glyph| (place.pre_translate(glyph.offset), part(&glyph.outline)));
        glyphs.flat_map(|(place, path)| path.iter().map(move |element| place * element)).collect()
    };
    let letters = line(|outline| &outline.path);
    if let Some(halo) = label.halo {
        context.set_paint(paint(halo));
        if label.size * scale <= SMALL_TEXT {
            context
                .fill_path(&line(|outline| outline.halo.get_or_init(|| rough_halo(&outline.path))));
        } else {
            context.set_stroke(Stroke::new(HALO_WIDTH * label.size));
            context.stroke_path(&letters);
        }
    }
    context.set_paint(paint(label.color));
    context.fill_path(&letters);
}

/// A glyph's halo as a polygon, true to a third of a pixel in small text. Stroking every glyph
/// anew would be the largest cost of a picture.
fn rough_halo(glyph: &BezPath) -> BezPath {
    let (tolerance, mut polygon) = (0.3 / SMALL_TEXT, BezPath::new());
    let area = kurbo::stroke(glyph, &Stroke::new(HALO_WIDTH), &Default::default(), tolerance);
    kurbo::flatten(area, tolerance, |element| polygon.push(element));
    polygon
}
