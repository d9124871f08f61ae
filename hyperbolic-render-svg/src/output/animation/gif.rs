use std::io::{self, Write};
use std::ops::Range;
use std::time::Duration;

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use crate::Pixels;

/// The index that lets the frame before show through.
const CLEAR: u8 = 255;
/// A GIF's pixels are clear below this opacity, and otherwise opaque.
const HALF_OPAQUE: u8 = 128;

/// A GIF being written. An opaque frame holds only the pixels that have changed.
pub(super) struct Gif<W: Write> {
    out: Option<W>,
    encoder: Option<Encoder<W>>,
    last: Option<Pixels>,
}

impl<W: Write> Gif<W> {
    pub(super) fn new(out: W) -> Self {
        Self { out: Some(out), encoder: None, last: None }
    }

    pub(super) fn add(&mut self, pixels: Pixels, time: Range<Duration>) -> io::Result<()> {
        let (width, height) = (pixels.width() as u16, pixels.height() as u16);
        if let Some(out) = self.out.take() {
            self.encoder
                .insert(Encoder::new(out, width, height, &[]).map_err(error)?)
                .set_repeat(Repeat::Infinite)
                .map_err(error)?;
        }
        let unmixed = (!pixels.is_opaque).then(|| pixels.samples());
        let now = unmixed.as_deref().unwrap_or(pixels.rgba()).as_chunks::<4>().0;
        let before = self.last.as_ref().map_or(&[][..], |last| last.rgba().as_chunks::<4>().0);
        let (palette, index_of_bin) = quantize(now);
        let index = |(place, pixel): (usize, &[u8; 4])| {
            let is_clear = before.get(place) == Some(pixel) || pixel[3] < HALF_OPAQUE;
            if is_clear { CLEAR } else { index_of_bin[bin(pixel)] }
        };
        let frame = Frame {
            // Rounding both ends keeps the film from drifting.
            delay: u16::try_from(time.end.as_millis() / 10 - time.start.as_millis() / 10)
                .unwrap_or(u16::MAX),
            dispose: if pixels.is_opaque {
                DisposalMethod::Keep
            } else {
                DisposalMethod::Background
            },
            ..Frame::from_palette_pixels(
                width,
                height,
                now.iter().enumerate().map(index).collect::<Vec<u8>>(),
                palette,
                Some(CLEAR),
            )
        };
        self.last = Some(pixels).filter(|pixels| pixels.is_opaque);
        self.encoder.iter_mut().try_for_each(|encoder| encoder.write_frame(&frame)).map_err(error)
    }

    pub(super) fn finish(self) -> io::Result<()> {
        self.encoder.map_or(Ok(()), |encoder| encoder.into_inner().map(drop).map_err(error))
    }
}

fn error(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(error) => error,
        error => io::Error::other(error),
    }
}

/// Five bits a channel.
fn bin(pixel: &[u8; 4]) -> usize {
    usize::from(pixel[0] >> 3) << 10 | usize::from(pixel[1] >> 3) << 5 | usize::from(pixel[2] >> 3)
}

/// A palette, and each bin's place in it. Each colour added is the one that is commonest and
/// worst served so far, so flat areas keep their colour from frame to frame and do not shimmer.
fn quantize(pixels: &[[u8; 4]]) -> (Vec<u8>, Vec<u8>) {
    let mut sums = vec![[0_u64; 4]; 1 << 15];
    for pixel in pixels {
        let sum = &mut sums[bin(pixel)];
        *sum = [
            sum[0] + u64::from(pixel[0]),
            sum[1] + u64::from(pixel[1]),
            sum[2] + u64::from(pixel[2]),
            sum[3] + 1,
        ];
    }
    let used = sums.iter().enumerate().filter(|(_, sum)| sum[3] > 0);
    // Each bin with its mean colour, its count and its squared distance from the palette.
    let mut bins: Vec<(usize, [u8; 3], u64, u64)> = used
        .map(|(bin, sum)| {
            (
                bin,
                [0, 1, 2].map(|channel| ((sum[channel] + sum[3] / 2) / sum[3]) as u8),
                sum[3],
                1 << 20,
            )
        })
        .collect();
    let (mut palette, mut index_of_bin) = (vec![0; 3 * 256], vec![0; sums.len()]);
    for index in 0..CLEAR {
        let Some(&(_, color, ..)) = bins.iter().max_by_key(|(.., count, error)| count * error)
        else {
            break;
        };
        palette[3 * usize::from(index)..][..3].copy_from_slice(&color);
        for (bin, own, _, error) in &mut bins {
            let distance =
                (0..3).map(|channel| u64::from(own[channel].abs_diff(color[channel])).pow(2)).sum();
            if distance < *error {
                (*error, index_of_bin[*bin]) = (distance, index);
            }
        }
    }
    (palette, index_of_bin)
}
