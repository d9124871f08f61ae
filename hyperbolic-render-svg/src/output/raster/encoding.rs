//! PNG files, compressed in strips that do not depend on one another.
//!
//! Lines and text on flat colour repeat whole pixels. So they are smaller with no filter and our own
//! quick deflate than with PNG's usual filters and zlib. Gradients and photographs are not.

use std::io::{self, Write};
use std::ops::Range;

use hyperbolic_core::progress::Meter;
use hyperbolic_core::threads;
use zlib_rs::adler32::{adler32, adler32_combine};
use zlib_rs::{Deflate, DeflateFlush, compress_bound};

use super::Pixels;
use super::deflate::{self, Rows};
use crate::Error;

/// A pixel of the canvas is that of CSS, a 96th of an inch.
const PIXELS_PER_METRE: f64 = 96.0 / 0.0254;
/// A picture that shrinks below this share is mostly backdrop, and is tried the thorough way too.
const SPARSE: f64 = 0.06;
/// Deflate with a window of 2¹⁵ bytes.
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];
const WINDOW_BITS: u8 = 15;
const ZLIB_LEVEL: i32 = 6;

/// With PNG's numbers.
#[derive(Clone, Copy, PartialEq)]
enum Filter {
    None = 0,
    Paeth = 4,
}

#[derive(Clone, Copy)]
struct Method {
    filter: Filter,
    /// Each strip starts with nothing to repeat, and so costs some bytes.
    strip_bytes: usize,
}

const QUICK: Method = Method { filter: Filter::None, strip_bytes: 1 << 17 };
const THOROUGH: Method = Method { filter: Filter::Paeth, strip_bytes: 1 << 21 };

struct Strip {
    packed: Vec<u8>,
    /// The length and the checksum of what was packed.
    length: usize,
    checksum: u32,
}

pub(super) fn to_png(pixels: &Pixels, scale: f64, has_images: bool) -> Result<Vec<u8>, Error> {
    let mut stream = compress(pixels, QUICK)?;
    if has_images || (stream.len() as f64) < SPARSE * pixels.rgba.len() as f64 {
        stream = std::cmp::min_by_key(stream, compress(pixels, THOROUGH)?, Vec::len);
    }
    let mut file = Vec::new();
    let mut writer = pixels.encoder(&mut file, scale).write_header().map_err(png_error)?;
    writer
        .write_chunk(png::chunk::IDAT, &stream)
        .and_then(|()| writer.finish())
        .map_err(png_error)?;
    Ok(file)
}

/// All the rows, as one stream of zlib.
fn compress(pixels: &Pixels, method: Method) -> io::Result<Vec<u8>> {
    let height = usize::from(pixels.height);
    let meter = Meter::start("compressing", Some(height));
    let rows = (method.strip_bytes / (pixels.channels() * usize::from(pixels.width))).max(1);
    let strips = threads::map((0..height).step_by(rows).collect(), |top| {
        let rows = top..height.min(top + rows);
        let bytes = filtered(pixels, rows.clone(), method.filter);
        let lines = Rows {
            bytes: &bytes,
            row_bytes: bytes.len() / rows.len(),
            pixel_bytes: pixels.channels(),
        };
        let packed = match method.filter {
            Filter::None => deflate::pack(lines, rows.end == height),
            Filter::Paeth => pack_by_zlib(&bytes, rows.end == height)?,
        };
        meter.add(rows.len());
        io::Result::Ok(Strip { packed, length: bytes.len(), checksum: adler32(1, &bytes) })
    });
    let (mut stream, mut checksum) = (ZLIB_HEADER.to_vec(), adler32(1, &[]));
    stream.reserve(
        strips.iter().flatten().map(|strip| strip.packed.len()).sum::<usize>() + size_of::<u32>(),
    );
    for strip in strips {
        let strip = strip?;
        stream.extend_from_slice(&strip.packed);
        checksum = adler32_combine(checksum, strip.checksum, strip.length as u64);
    }
    stream.extend(checksum.to_be_bytes());
    Ok(stream)
}

/// Blocks of deflate that end with a whole byte, so that another strip's can follow.
fn pack_by_zlib(bytes: &[u8], is_last: bool) -> io::Result<Vec<u8>> {
    const FLUSH_BYTES: usize = 16;
    let mut packed = vec![0; compress_bound(bytes.len()) + FLUSH_BYTES];
    let mut deflate = Deflate::new(ZLIB_LEVEL, false, WINDOW_BITS);
    let flush = if is_last { DeflateFlush::Finish } else { DeflateFlush::SyncFlush };
    deflate
        .compress(bytes, &mut packed, flush)
        .map_err(|cause| io::Error::other(cause.as_str()))?;
    packed.truncate(deflate.total_out() as usize);
    packed.shrink_to_fit();
    Ok(packed)
}

/// Each row as the number of its filter and then its bytes.
fn filtered(pixels: &Pixels, rows: Range<usize>, filter: Filter) -> Vec<u8> {
    let (channels, length) = (pixels.channels(), pixels.channels() * usize::from(pixels.width));
    let mut bytes = vec![filter as u8; rows.len() * (1 + length)];
    // Each of these starts with a pixel of zeros, which is what lies left of the picture.
    let (mut above, mut own) = (vec![0; channels + length], vec![0; channels + length]);
    if let Some(row) = rows.start.checked_sub(1) {
        pixels.write_samples(row, &mut above[channels..]);
    }
    for (row, line) in rows.zip(bytes.chunks_exact_mut(1 + length)) {
        if filter == Filter::None {
            pixels.write_samples(row, &mut line[1..]);
            continue;
        }
        pixels.write_samples(row, &mut own[channels..]);
        let neighbours = own.iter().zip(&above[channels..]).zip(&above);
        for ((byte, sample), ((&left, &up), &corner)) in
            line[1..].iter_mut().zip(&own[channels..]).zip(neighbours)
        {
            *byte = sample.wrapping_sub(paeth(left, up, corner));
        }
        std::mem::swap(&mut above, &mut own);
    }
    bytes
}

/// The neighbour that is nearest to `left + up - corner`.
#[inline]
fn paeth(left: u8, up: u8, corner: u8) -> u8 {
    let [down, across] = [left, up].map(|it| i16::from(it) - i16::from(corner));
    let (from_left, from_up, from_corner) = (across.abs(), down.abs(), (down + across).abs());
    let other = if from_up <= from_corner { up } else { corner };
    if from_left <= from_up.min(from_corner) { left } else { other }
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

pub(crate) fn png_error(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        error => io::Error::other(error),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strips_unpack_to_the_pixels_by_either_method() {
        let speckle =
            |place: usize| if place % 4 == 3 { u8::MAX } else { (place * place / 977) as u8 };
        for (width, is_opaque) in [(1, true), (37, true), (37, false)] {
            let rgba = (0..4 * usize::from(width) * 50).map(speckle).collect();
            let pixels = Pixels { width, height: 50, rgba, is_opaque };
            for method in [QUICK, THOROUGH].map(|method| Method { strip_bytes: 500, ..method }) {
                let mut file = Vec::new();
                let mut writer = pixels.encoder(&mut file, 1.0).write_header().unwrap();
                writer.write_chunk(png::chunk::IDAT, &compress(&pixels, method).unwrap()).unwrap();
                writer.finish().unwrap();
                let mut decoder = png::Decoder::new(io::Cursor::new(file));
                decoder.ignore_checksums(false);
                let mut reader = decoder.read_info().unwrap();
                let mut samples = vec![0; reader.output_buffer_size().unwrap()];
                reader.next_frame(&mut samples).and_then(|_| reader.finish()).unwrap();
                let plain = pixels.rgba.chunks(4).flat_map(|pixel| &pixel[..pixels.channels()]);
                assert!(plain.eq(&samples), "{width} wide, filter {}", method.filter as u8);
            }
        }
    }
}
