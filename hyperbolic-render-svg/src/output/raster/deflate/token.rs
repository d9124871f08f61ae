//! What a block says, as one list that is counted and written with no regard to what each entry means.

/// Bytes, the end of the block and lengths share one code. Distances have another, and here their
/// symbols follow those.
const END_OF_BLOCK: usize = 256;
pub(super) const FIRST_LENGTH: usize = 257;
pub(super) const FIRST_DISTANCE: usize = 286;
pub(super) const SYMBOLS: usize = FIRST_DISTANCE + 30;
/// In bytes.
const LEAST_REPEAT: usize = 3;

/// A symbol, and the low bits of a length or a distance, which follow it as they are.
#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) symbol: u16,
    pub(super) low: u16,
    pub(super) low_bits: u16,
}

impl Token {
    pub(super) const END: Self = Self { symbol: END_OF_BLOCK as u16, low: 0, low_bits: 0 };

    #[inline]
    pub(super) fn byte(byte: u8) -> Self {
        Self { symbol: byte.into(), ..Self::END }
    }

    /// So many bytes, up to 257, that have stood so far back.
    #[inline]
    pub(super) fn repeat(length: usize, distance: usize) -> [Self; 2] {
        [
            Self::number(FIRST_LENGTH, length - LEAST_REPEAT, 2),
            Self::number(FIRST_DISTANCE, distance - 1, 1),
        ]
    }

    /// The symbol tells the place of the highest bit of `value`, and the next `told` bits.
    #[inline]
    fn number(first_symbol: usize, value: usize, told: u32) -> Self {
        let low_bits = (value | 1 << told).ilog2() - told;
        let symbol = first_symbol + ((low_bits as usize) << told) + (value >> low_bits);
        let low = value & ((1 << low_bits) - 1);
        Self { symbol: symbol as u16, low: low as u16, low_bits: low_bits as u16 }
    }
}
