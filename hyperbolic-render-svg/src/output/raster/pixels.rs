use std::io::{self, Write};

use crate::Error;
use crate::bitmap::straight;

/// A pixel of the canvas is that of CSS, a 96th of an inch.
const PIXELS_PER_METRE: f64 = 96.0 / 0.0254;

/// A raster picture. It is opaque unless its background is clear.
#[derive(Clone, PartialEq, Eq)]
pub struct Pixels {
    pub(super) width: u16,
    pub(super) height: u16,
    pub(super) rgba: Vec<u8>,
    pub(crate) is_opaque: bool,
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

    /// Four bytes a pixel, row by row from the top: red, green and blue times the opacity, and that.
    pub fn rgba(&self) -> &[u8] {
        &self.rgba
    }

    /// What the [`encoder`](Self::encoder) takes.
    pub(crate) fn samples(&self) -> Vec<u8> {
        let pixels = self.rgba.as_chunks::<4>().0.iter().copied();
        if self.is_opaque {
            pixels.flat_map(|[red, green, blue, _]| [red, green, blue]).collect()
        } else {
            pixels.flat_map(straight).collect()
        }
    }

    /// Puts as much of a picture over this one as fits.
    pub(super) fn paste(&mut self, picture: &Self, left: usize, top: usize) {
        let rows = self.rgba.chunks_exact_mut(4 * usize::from(self.width)).skip(top);
        for (row, pasted) in rows.zip(picture.rgba.chunks_exact(4 * usize::from(picture.width))) {
            row.iter_mut().skip(4 * left).zip(pasted).for_each(|(byte, &new)| *byte = new);
        }
        self.is_opaque &= picture.is_opaque;
    }

    pub(super) fn to_png(&self, scale: f64) -> Result<Vec<u8>, Error> {
        let mut file = Vec::new();
        let mut writer = self.encoder(&mut file, scale).write_header().map_err(png_error)?;
        writer
            .write_image_data(&self.samples())
            .and_then(|()| writer.finish())
            .map_err(png_error)?;
        Ok(file)
    }

    /// The resolution makes the picture as large on paper at any `scale`.
    pub(crate) fn encoder<W: Write>(&self, out: W, scale: f64) -> png::Encoder<'static, W> {
        let mut encoder = png::Encoder::new(out, self.width(), self.height());
        encoder.set_color(if self.is_opaque { png::ColorType::Rgb } else { png::ColorType::Rgba });
        encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
        let density = (scale * PIXELS_PER_METRE).round() as u32;
        encoder.set_pixel_dims(Some(png::PixelDimensions {
            xppu: density,
            yppu: density,
            unit: png::Unit::Meter,
        }));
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

pub(crate) fn png_error(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        error => io::Error::other(error),
    }
}
