//! Pixels and PNG files. A picture is painted in bands, which do not depend on one another.

mod encoding;
mod mask;
mod painter;
mod pixels;

use hyperbolic_core::progress::Meter;
use hyperbolic_core::threads;

use crate::{Error, Scene, Sheet};
#[cfg(feature = "animation")]
pub(crate) use encoding::png_error;
pub use mask::Mask;
pub use pixels::Pixels;

const LONGEST_SIDE: f64 = 16_384.0;
const MOST_PIXELS: f64 = 135e6;
/// A band has at least so many rows, and there are at most so many bands. What crosses from one to
/// the next is painted twice.
const LEAST_BAND_ROWS: usize = 100;
const MOST_BANDS: usize = 32;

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
        let meter = Meter::start("painting", Some(height.into()));
        let (row_bytes, rows) =
            (4 * usize::from(width), LEAST_BAND_ROWS.max(usize::from(height).div_ceil(MOST_BANDS)));
        let mut rgba = vec![0; row_bytes * usize::from(height)];
        threads::map(rgba.chunks_mut(rows * row_bytes).enumerate().collect(), |(place, band)| {
            painter::paint(list, scale, width, place * rows, band);
            meter.add(band.len() / row_bytes);
        });
        Ok(Pixels { width, height, rgba, is_opaque: list.background().opacity() == 1.0 })
    }

    /// The picture as a PNG file, whose resolution is 96 dots an inch times `scale`.
    ///
    /// # Errors
    /// As for [`to_pixels`](Self::to_pixels).
    pub fn to_png(&self, scale: f64) -> Result<Vec<u8>, Error> {
        Ok(encoding::to_png(&self.to_pixels(scale)?, scale)?)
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
        Ok(encoding::to_png(&pixels, scale)?)
    }
}
