//! PNG and JPEG files.

use std::io::{self, Cursor};

use hyperbolic_scene::Image;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::pixels::Bitmap;

const LONGEST_SIDE: usize = 4096;

/// The picture in a file, upright, and shrunk so that no side is longer than `longest`.
pub(crate) fn decode(image: &Image, longest: usize) -> io::Result<Bitmap> {
    let read = if image.media_type() == "image/png" { png } else { jpeg };
    let (bitmap, exif) = read(image.data())?;
    Ok(bitmap.shrunk(longest).upright(exif.and_then(orientation).unwrap_or(1)))
}

fn orientation(exif: Vec<u8>) -> Option<u32> {
    let partly = |error: exif::Error| error.distill_partial_result(drop);
    let fields = exif::Reader::new().continue_on_error(true).read_raw(exif).or_else(partly).ok()?;
    fields.get_field(exif::Tag::Orientation, exif::In::PRIMARY)?.value.get_uint(0)
}

/// Also gives the file's EXIF.
fn png(data: &[u8]) -> io::Result<(Bitmap, Option<Vec<u8>>)> {
    let mut decoder = png::Decoder::new(Cursor::new(data));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info()?;
    if reader.info().width.max(reader.info().height) as usize > LONGEST_SIDE {
        return Err(io::Error::other("it is more than 4096 pixels a side"));
    }
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut samples)?;
    let bitmap =
        of_samples(&samples[..frame.buffer_size()], frame.width as usize, frame.height as usize)?;
    Ok((bitmap, reader.info().exif_metadata.as_deref().map(<[u8]>::to_vec)))
}

/// Also gives the file's EXIF.
fn jpeg(data: &[u8]) -> io::Result<(Bitmap, Option<Vec<u8>>)> {
    let options = DecoderOptions::default()
        .set_max_width(LONGEST_SIDE)
        .set_max_height(LONGEST_SIDE)
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(Cursor::new(data), options);
    let samples = decoder.decode().map_err(|cause| io::Error::other(cause.to_string()))?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    Ok((of_samples(&samples, width, height)?, decoder.exif().cloned()))
}

/// From one to four samples a pixel.
fn of_samples(samples: &[u8], width: usize, height: usize) -> io::Result<Bitmap> {
    let channels = samples.len().checked_div(width * height).filter(|&channels| channels > 0);
    let channels = channels.ok_or_else(|| io::Error::other("it has no picture"))?;
    let pixel = |samples: &[u8]| {
        let (color, alpha) = match *samples {
            [red, green, blue, alpha] => ([red, green, blue], alpha),
            [red, green, blue] => return [red, green, blue, 255],
            [grey, alpha] => ([grey; 3], alpha),
            _ => ([samples[0]; 3], 255),
        };
        let [red, green, blue] = color.map(|it| (u32::from(it) * u32::from(alpha) / 255) as u8);
        [red, green, blue, alpha]
    };
    let pixels = samples.chunks_exact(channels).take(width * height).map(pixel).collect();
    Ok(Bitmap { width, height, pixels })
}
