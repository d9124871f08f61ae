use std::io::{self, Read};
use std::path::{Path, PathBuf};

use hyperbolic_scene::Image;

/// The largest icon file, in bytes.
const LARGEST: u64 = 4 << 20;

/// The picture in a file, with its pixels if there may be a raster to draw it in.
pub(crate) fn image(data: Vec<u8>) -> io::Result<Image> {
    let image = Image::new(data).ok_or_else(|| io::Error::other("it is not a PNG or JPEG file"))?;
    #[cfg(feature = "png")]
    let image = {
        let pixmap = decode::thumbnail(image.data(), image.media_type())?;
        image.with_pixels([pixmap.width(), pixmap.height()], pixmap.data_as_u8_slice().to_vec())
    };
    Ok(image)
}

/// Reads the file that `name` leads to from one of `directories`, if it lies under one of them.
///
/// Names come from the input, and what they name is published with the picture.
pub(crate) fn read_under(directories: &[PathBuf], name: &str) -> io::Result<Vec<u8>> {
    // Joined to `.`, an empty path is the current directory.
    let resolve = |directory: &PathBuf| Path::new(".").join(directory).canonicalize().ok();
    let allowed: Vec<PathBuf> = directories.iter().filter_map(resolve).collect();
    let mut cause = outside();
    for directory in &allowed {
        match directory.join(name).canonicalize() {
            Ok(path) if allowed.iter().any(|top| path.starts_with(top)) => return read_file(&path),
            Ok(_) => return Err(outside()),
            Err(error) => cause = error,
        }
    }
    Err(cause)
}

fn outside() -> io::Error {
    io::Error::new(
        io::ErrorKind::PermissionDenied,
        "it is not under the input's folder; --icon-dir names another folder that may be read",
    )
}

/// Reads a regular file of at most [`LARGEST`] bytes. A pipe or a device could block for ever.
fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = std::fs::metadata(path)?;
    if !metadata.is_file() || metadata.len() > LARGEST {
        return Err(io::Error::other("it is not a file of at most 4 MiB"));
    }
    let mut data = Vec::new();
    std::fs::File::open(path)?.take(LARGEST).read_to_end(&mut data)?;
    Ok(data)
}

#[cfg(feature = "png")]
mod decode {
    use std::io::{self, Cursor};

    use vello_cpu::Pixmap;
    use vello_cpu::color::PremulRgba8;
    use zune_jpeg::JpegDecoder;
    use zune_jpeg::zune_core::colorspace::ColorSpace;
    use zune_jpeg::zune_core::options::DecoderOptions;

    const LONGEST_SIDE: usize = 4096;
    /// Icons are averaged down to about this size, since sampling a photograph would alias.
    const THUMBNAIL: usize = 48;

    pub(super) fn thumbnail(data: &[u8], media_type: &str) -> io::Result<Pixmap> {
        let (samples, width, height) =
            if media_type == "image/png" { png(data)? } else { jpeg(data)? };
        let (channels, block) =
            (samples.len() / (width * height).max(1), (width.max(height) / THUMBNAIL).max(1));
        let mut pixmap = Pixmap::new(width.div_ceil(block) as u16, height.div_ceil(block) as u16);
        let mut sums = vec![[0_u32; 5]; pixmap.data().len()];
        for (place, pixel) in samples.chunks_exact(channels.max(1)).take(width * height).enumerate()
        {
            let rgba = match *pixel {
                [r, g, b, a] => [r, g, b, a],
                [r, g, b] => [r, g, b, 255],
                [grey, a] => [grey, grey, grey, a],
                _ => [pixel[0], pixel[0], pixel[0], 255],
            };
            let [r, g, b, a] = rgba.map(u32::from);
            let sum =
                &mut sums[place / width / block * width.div_ceil(block) + place % width / block];
            *sum = [
                sum[0] + r * a / 255,
                sum[1] + g * a / 255,
                sum[2] + b * a / 255,
                sum[3] + a,
                sum[4] + 1,
            ];
        }
        for (pixel, sum) in pixmap.data_mut().iter_mut().zip(sums) {
            *pixel = PremulRgba8::from_u8_array(
                [0, 1, 2, 3].map(|channel| (sum[channel] / sum[4].max(1)) as u8),
            );
        }
        Ok(pixmap)
    }

    fn png(data: &[u8]) -> io::Result<(Vec<u8>, usize, usize)> {
        let mut decoder = png::Decoder::new(Cursor::new(data));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        if reader.info().width.max(reader.info().height) as usize > LONGEST_SIDE {
            return Err(io::Error::other("it is more than 4096 pixels a side"));
        }
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut samples)?;
        samples.truncate(frame.buffer_size());
        Ok((samples, frame.width as usize, frame.height as usize))
    }

    fn jpeg(data: &[u8]) -> io::Result<(Vec<u8>, usize, usize)> {
        let options = DecoderOptions::default()
            .set_max_width(LONGEST_SIDE)
            .set_max_height(LONGEST_SIDE)
            .jpeg_set_out_colorspace(ColorSpace::RGB);
        let mut decoder = JpegDecoder::new_with_options(Cursor::new(data), options);
        let samples = decoder.decode().map_err(|cause| io::Error::other(cause.to_string()))?;
        let info = decoder
            .info()
            .filter(|info| info.width > 0 && info.height > 0)
            .ok_or_else(|| io::Error::other("it has no picture"))?;
        Ok((samples, info.width.into(), info.height.into()))
    }
}
