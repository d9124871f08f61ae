use std::io;

use hyperbolic_scene::Image;

/// Rows of red, green and blue times the opacity, and that. It has at least one pixel.
pub(crate) struct Bitmap {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<[u8; 4]>,
}

impl Bitmap {
    pub(crate) fn new([width, height]: [u16; 2], rgba: &[u8]) -> Self {
        Self { width: width.into(), height: height.into(), pixels: rgba.as_chunks().0.to_vec() }
    }

    /// Averaged down until no side is longer than `longest`. Sampling would alias.
    pub(crate) fn shrunk(self, longest: usize) -> Self {
        let side = self.width.max(self.height);
        if side <= longest {
            return self;
        }
        let [width, height] =
            [self.width, self.height].map(|it| ((it * longest + side / 2) / side).max(1));
        let mut sums = vec![[0_u64; 5]; width * height];
        for (y, row) in self.pixels.chunks(self.width).enumerate() {
            let sums = &mut sums[y * height / self.height * width..];
            for (x, &[red, green, blue, alpha]) in row.iter().enumerate() {
                let parts =
                    sums[x * width / self.width].iter_mut().zip([red, green, blue, alpha, 1]);
                parts.for_each(|(sum, part)| *sum += u64::from(part));
            }
        }
        let mean = |sum: [u64; 5]| {
            [0, 1, 2, 3].map(|channel| ((sum[channel] + sum[4] / 2) / sum[4]) as u8)
        };
        Self { width, height, pixels: sums.into_iter().map(mean).collect() }
    }

    /// As it is meant to be seen, given its orientation in EXIF, from 1 to 8.
    pub(super) fn upright(self, orientation: u32) -> Self {
        let is_transposed = (5..=8).contains(&orientation);
        let is_mirrored = matches!(orientation, 2 | 3 | 7 | 8);
        let is_flipped = matches!(orientation, 3 | 4 | 6 | 7);
        let (width, height) =
            if is_transposed { (self.height, self.width) } else { (self.width, self.height) };
        let pixel = |place: usize| {
            let (across, down) = (place % width, place / width);
            let (x, y) = if is_transposed { (down, across) } else { (across, down) };
            let x = if is_mirrored { self.width - 1 - x } else { x };
            let y = if is_flipped { self.height - 1 - y } else { y };
            self.pixels[y * self.width + x]
        };
        Self { width, height, pixels: (0..self.pixels.len()).map(pixel).collect() }
    }

    /// A PNG file with nothing in it but these pixels, and the pixels.
    pub(crate) fn into_image(self) -> io::Result<Image> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgba);
        let samples: Vec<u8> = self.pixels.iter().copied().flat_map(straight).collect();
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&samples).and_then(|()| writer.finish())?;
        let image = Image::new(file).expect("a PNG file starts like one");
        Ok(image.with_pixels([self.width as u16, self.height as u16], self.pixels.into_flattened()))
    }
}

/// A pixel whose colour is no longer multiplied by its opacity.
#[inline]
pub(crate) fn straight([red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
    let whole = u32::from(alpha).max(1);
    let [red, green, blue] =
        [red, green, blue].map(|it| ((u32::from(it) * 255 + whole / 2) / whole).min(255) as u8);
    [red, green, blue, alpha]
}
