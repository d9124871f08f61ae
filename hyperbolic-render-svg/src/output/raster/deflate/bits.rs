/// Bits that fill each byte from its lowest on.
pub(super) struct Bits<'a> {
    bytes: &'a mut [u8],
    /// How many bytes are whole.
    whole: usize,
    /// The bits after those, of which there are under 8.
    waiting: u64,
    count: u32,
}

impl<'a> Bits<'a> {
    /// `bytes` must be this much longer than what is written.
    pub(super) const SPARE_BYTES: usize = size_of::<u64>();

    pub(super) fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, whole: 0, waiting: 0, count: 0 }
    }

    /// Writes a `value` of up to 56 bits. A whole word is stored each time, which spares a branch.
    #[inline(always)]
    pub(super) fn write(&mut self, value: u64, bits: u32) {
        self.waiting |= value << self.count;
        self.count += bits;
        self.bytes[self.whole..][..Self::SPARE_BYTES].copy_from_slice(&self.waiting.to_le_bytes());
        self.whole += (self.count / u8::BITS) as usize;
        self.waiting >>= self.count / u8::BITS * u8::BITS;
        self.count %= u8::BITS;
    }

    /// How many bytes have been written, the last filled up with zeros.
    pub(super) fn finish(self) -> usize {
        self.whole + usize::from(self.count > 0)
    }
}
