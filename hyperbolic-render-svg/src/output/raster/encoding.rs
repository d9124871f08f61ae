//! PNG files.

use std::io::{self, Write};

use hyperbolic_core::progress::Meter;
use png::{DeflateCompression, Filter};

use super::Pixels;

/// A pixel of the canvas is that of CSS, a 96th of an inch.
const PIXELS_PER_METRE: f64 = 96.0 / 0.0254;
/// Level 6 takes half as long again, and saves a twentieth of the bytes.
const DEFLATE_LEVEL: u8 = 3;
/// So much is compressed between reports of progress.
const PIECE_BYTES: usize = 1 << 18;

/// Lines and text on flat colour repeat whole pixels, and so are smaller with no filter.
pub(super) fn to_png(pixels: &Pixels, scale: f64) -> io::Result<Vec<u8>> {
    let (samples, mut file) = (pixels.samples(), Vec::new());
    let meter = Meter::start("compressing", Some(samples.len()));
    let mut encoder = pixels.encoder(&mut file, scale);
    encoder.set_deflate_compression(DeflateCompression::Level(DEFLATE_LEVEL));
    encoder.set_filter(Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(PIECE_BYTES)?;
    for piece in samples.chunks(PIECE_BYTES) {
        stream.write_all(piece)?;
        meter.add(piece.len());
    }
    stream.finish().and_then(|()| writer.finish())?;
    Ok(file)
}

impl Pixels {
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

#[cfg(feature = "animation")]
pub(crate) fn png_error(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        error => io::Error::other(error),
    }
}
