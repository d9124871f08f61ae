//! Finds the pixels that have been there before.

use super::token::Token;

/// In bytes. It is a whole number of pixels of either size.
const LONGEST_REPEAT: usize = 252;
/// How far back a repeat may reach.
const WINDOW: usize = 1 << 15;
/// Where each colour was last seen is kept by a hash of so many bits.
const HASH_BITS: u32 = 12;

/// Rows as PNG has them, each a byte for its filter and then its pixels.
#[derive(Clone, Copy)]
pub(in super::super) struct Rows<'a> {
    pub(in super::super) bytes: &'a [u8],
    pub(in super::super) row_bytes: usize,
    /// 3 or 4.
    pub(in super::super) pixel_bytes: usize,
}

impl Rows<'_> {
    /// With the end of the block.
    pub(super) fn tokens(self) -> Vec<Token> {
        if self.pixel_bytes == 3 { self.tokens_of::<3>() } else { self.tokens_of::<4>() }
    }

    fn tokens_of<const PIXEL: usize>(self) -> Vec<Token> {
        let (mut tokens, mut seen) = (Vec::with_capacity(self.bytes.len() + 1), Seen::new());
        for start in (0..self.bytes.len()).step_by(self.row_bytes) {
            tokens.push(Token::byte(self.bytes[start]));
            let (mut place, end) = (start + 1, start + self.row_bytes);
            while place < end {
                let word = self.word(place);
                if let Some(distance) = self.stretch::<PIXEL>(place, word) {
                    let length = self.alike(place - distance, place, end) / PIXEL * PIXEL;
                    tokens.extend(Token::repeat(length, distance));
                    place += length;
                    continue;
                }
                // A lone pixel is not followed up, so the next need not wait to learn its place.
                if let Some(distance) = seen.distance(first_pixel::<PIXEL>(word), place) {
                    tokens.extend(Token::repeat(PIXEL, distance));
                } else {
                    let byte = |place: usize| Token::byte(word.to_le_bytes()[place]);
                    tokens.extend(std::array::from_fn::<Token, PIXEL, _>(byte));
                }
                place += PIXEL;
            }
        }
        tokens.push(Token::END);
        tokens
    }

    /// The distance back, if the `word` at a place goes on with a run, or is as in the row above.
    #[inline(always)]
    fn stretch<const PIXEL: usize>(self, place: usize, word: u64) -> Option<usize> {
        if place >= PIXEL && first_pixel::<PIXEL>(self.word(place - PIXEL) ^ word) == 0 {
            return Some(PIXEL);
        }
        let has_above = self.row_bytes <= place.min(WINDOW);
        (has_above && self.word(place - self.row_bytes) == word).then_some(self.row_bytes)
    }

    /// How many bytes from `place` up to `end` are those from `earlier` on, for one repeat.
    #[inline(always)]
    fn alike(self, earlier: usize, place: usize, end: usize) -> usize {
        let (most, mut length) = (LONGEST_REPEAT.min(end - place), 0);
        loop {
            let difference = self.word(earlier + length) ^ self.word(place + length);
            length += (difference.trailing_zeros() / u8::BITS) as usize;
            if difference != 0 || length >= most {
                return length.min(most);
            }
        }
    }

    /// The bytes from a place on, with zeros after the last.
    #[inline(always)]
    fn word(self, place: usize) -> u64 {
        let rest = &self.bytes[place..];
        let short = || rest.iter().rev().fold(0, |word, &byte| word << u8::BITS | u64::from(byte));
        rest.first_chunk().map_or_else(short, |&bytes| u64::from_le_bytes(bytes))
    }
}

#[inline(always)]
fn first_pixel<const PIXEL: usize>(word: u64) -> u32 {
    (word & ((1 << (u8::BITS * PIXEL as u32)) - 1)) as u32
}

/// Colours by their hashes, each with the last place that it is still within reach of.
struct Seen([(u32, u32); 1 << HASH_BITS]);

impl Seen {
    fn new() -> Self {
        Self([(0, 0); 1 << HASH_BITS])
    }

    /// Notes a pixel, and gives the distance back to another of its colour. No pixel is at place 0.
    #[inline(always)]
    fn distance(&mut self, pixel: u32, place: usize) -> Option<usize> {
        const GOLDEN: u32 = 0x9e37_79b9;
        let slot = &mut self.0[(pixel.wrapping_mul(GOLDEN) >> (u32::BITS - HASH_BITS)) as usize];
        let (color, reach) = std::mem::replace(slot, (pixel, (place + WINDOW) as u32));
        ((color == pixel) & (place <= reach as usize)).then(|| place + WINDOW - reach as usize)
    }
}
