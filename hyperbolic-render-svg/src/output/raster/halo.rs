//! The halo of a glyph, as a small picture that is turned and stretched into place.

use hyperbolic_core::kurbo::{self, Affine, Point, Stroke};
use hyperbolic_scene::text::Outline;

use super::Mask;

/// The largest font, in device pixels, for which the rough polygon of [`Outline::halo`] will do.
const SMALL_TEXT: f64 = 32.0;
/// How far the halo of a larger one may stray, in device pixels.
const TOLERANCE: f64 = 0.1;
/// Places in the picture have this many bits after the point.
const FRACTION: u32 = 12;
const ONE: i32 = 1 << FRACTION;

pub(super) struct Halo {
    /// For each pixel of a mask with an empty border: its coverage, and that of the pixels to its
    /// right, below it, and both.
    squares: Vec<[u8; 4]>,
    size: [usize; 2],
    /// From its pixels to the ems of the glyph.
    to_ems: Affine,
}

impl Halo {
    /// For a font of up to `size` pixels.
    pub(super) fn new(outline: &Outline, size: f64) -> Self {
        let pen = Stroke::new(Outline::HALO_WIDTH);
        let exact = || kurbo::stroke(outline.path(), &pen, &Default::default(), TOLERANCE / size);
        let mask = if size <= SMALL_TEXT {
            Mask::new(outline.halo(), size)
        } else {
            Mask::new(&exact(), size)
        };
        let [width, height] = mask.size.map(|side| side + 2);
        let mut squares = vec![[0; 4]; width * height];
        for (y, row) in mask.coverage.chunks(mask.size[0].max(1)).enumerate() {
            for (place, &share) in (y * width..).zip(row) {
                for (corner, step) in [width + 1, width, 1, 0].into_iter().enumerate() {
                    squares[place + step][corner] = share;
                }
            }
        }
        // A whole place is the centre of a pixel.
        let [left, top] = mask.corner.map(|it| f64::from(it) - 0.5);
        let to_ems = Affine::translate((left, top)).then_scale(size.recip());
        Self { squares, size: [width, height], to_ems }
    }

    /// The map from its pixels to those of the picture, given that from ems.
    pub(super) fn placed(&self, place: Affine) -> Affine {
        place * self.to_ems
    }

    /// Its coverage of a row of the picture from `start` on. `back` undoes [`placed`](Self::placed).
    #[inline]
    pub(super) fn row(&self, back: Affine, start: Point) -> impl Iterator<Item = u8> {
        let ([across, down, ..], Point { x, y }) = (back.as_coeffs(), back * start);
        let fixed = |value: f64| (value * f64::from(ONE)) as i32;
        let (across, down, mut x, mut y) = (fixed(across), fixed(down), fixed(x), fixed(y));
        std::iter::repeat_with(move || {
            let share = self.sample(x, y);
            (x, y) = (x.wrapping_add(across), y.wrapping_add(down));
            share
        })
    }

    /// A mix of the four nearest pixels. Any place outside counts as one in the last row or column.
    #[inline(always)]
    fn sample(&self, x: i32, y: i32) -> u8 {
        let whole = |place: i32, side: usize| ((place >> FRACTION) as usize).min(side - 1);
        let square = self.squares[whole(y, self.size[1]) * self.size[0] + whole(x, self.size[0])];
        let mix = |from: i32, to: i32, place: i32| {
            from + (((to - from) * (place & (ONE - 1))) >> FRACTION)
        };
        let upper = mix(square[0].into(), square[1].into(), x);
        mix(upper, mix(square[2].into(), square[3].into(), x), y) as u8
    }
}
