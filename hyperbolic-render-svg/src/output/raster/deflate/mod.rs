//! Deflate (RFC 1951) for rows of pixels that have no filter.
//!
//! A general compressor looks for a repeat at every byte. In lines and text on flat colour, what
//! repeats is whole pixels, so this looks once for each pixel and steps over a run at once.

mod bits;
mod code;
mod repeats;
mod token;

use bits::Bits;
use code::Word;
pub(super) use repeats::Rows;
use token::{FIRST_DISTANCE, FIRST_LENGTH, SYMBOLS};

/// The kinds of block.
const STORED: u64 = 0;
const DYNAMIC: u64 = 2;
/// No token is longer, nor is the part of the header that is about one symbol.
const TOKEN_BYTES: usize = 4;

/// One block, and an empty one that ends with a whole byte, so that more can follow.
pub(super) fn pack(rows: Rows<'_>, is_last: bool) -> Vec<u8> {
    let (tokens, mut counts) = (rows.tokens(), [0; SYMBOLS]);
    tokens.iter().for_each(|token| counts[usize::from(token.symbol)] += 1);
    let words = [&counts[..FIRST_DISTANCE], &counts[FIRST_DISTANCE..]].map(code::words).concat();

    let mut packed = vec![0; TOKEN_BYTES * (SYMBOLS + tokens.len()) + Bits::SPARE_BYTES];
    let mut out = Bits::new(&mut packed);
    write_header(&mut out, &words);
    for token in tokens {
        let Word { bits, length } = words[usize::from(token.symbol)];
        let value = u64::from(bits) | u64::from(token.low) << length;
        out.write(value, u32::from(length) + u32::from(token.low_bits));
    }
    out.write(is_last.into(), 1);
    out.write(STORED, 2);
    let length = out.finish();
    // The empty block has its length, and the complement of that.
    [&packed[..length], &[0, 0, u8::MAX, u8::MAX]].concat()
}

/// The lengths of both codes are written in a third. In ours each takes four bits, and the three
/// symbols for runs, which come first, are not used.
#[inline(always)]
fn write_header(out: &mut Bits<'_>, words: &[Word]) {
    const THIRD_CODE: [u64; 19] = [0, 0, 0, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4];
    out.write(false.into(), 1);
    out.write(DYNAMIC, 2);
    // The size of each code is given less the least that it may be.
    out.write((FIRST_DISTANCE - FIRST_LENGTH) as u64, 5);
    out.write((SYMBOLS - FIRST_DISTANCE - 1) as u64, 5);
    out.write(THIRD_CODE.len() as u64 - 4, 4);
    for length in THIRD_CODE {
        out.write(length, 3);
    }
    for word in words {
        out.write(code::reversed(word.length.into(), 4).into(), 4);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use zlib_rs::{Inflate, InflateFlush, Status};

    use super::*;

    fn assert_unpacks(bytes: &[u8], row_bytes: usize, pixel_bytes: usize) {
        let rows = Rows { bytes, row_bytes, pixel_bytes };
        let (packed, mut unpacked) =
            ([pack(rows, false), pack(rows, true)].concat(), vec![0; 2 * bytes.len()]);
        let mut inflate = Inflate::new(false, 15);
        assert_eq!(
            inflate.decompress(&packed, &mut unpacked, InflateFlush::Finish),
            Ok(Status::StreamEnd)
        );
        assert_eq!(inflate.total_out() as usize, unpacked.len());
        assert!(unpacked == bytes.repeat(2));
    }

    proptest! {
        /// The widest rows are longer than a repeat may reach back.
        #[test]
        fn zlib_unpacks_any_rows(
            runs in prop::collection::vec((0..300_u32, prop_oneof![9 => 1..3_usize, 1 => 1..900_usize]), 1..900),
            width in prop_oneof![1..5_usize, 1..300_usize, 8_190..8_194_usize, 10_921..10_924_usize],
            pixel_bytes in 3..=4_usize,
        ) {
            let color = |seed: u32| seed.wrapping_mul(0x9e37_79b9).to_le_bytes().into_iter().take(pixel_bytes);
            let mut samples = runs.iter().flat_map(|&(seed, run)| std::iter::repeat_n(seed, run)).cycle().flat_map(color);
            let mut bytes = Vec::new();
            for _ in 0..3 + 20_000 / width % 50 {
                bytes.push(0);
                bytes.extend(samples.by_ref().take(width * pixel_bytes));
            }
            assert_unpacks(&bytes, 1 + width * pixel_bytes, pixel_bytes);
        }
    }

    #[test]
    fn zlib_unpacks_one_black_pixel_and_the_widest_row_of_noise() {
        assert_unpacks(&[0; 4], 4, 3);
        let noise: Vec<u8> =
            (0..16_384_u32).flat_map(|it| it.wrapping_mul(0x9e37_79b9).to_le_bytes()).collect();
        assert_unpacks(&[&[0], &noise[..]].concat(), 1 + noise.len(), 4);
    }
}
