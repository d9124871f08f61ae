//! The numbers and texts of a packed tree.

use crate::Error;

/// Ends a text. UTF-8 never holds it.
const END: u8 = 0xff;
/// A number is written in groups of seven bits, the lowest first. All but the last have this bit.
const MORE: u8 = 0x80;

#[derive(Default)]
pub(super) struct Writer(pub(super) Vec<u8>);

impl Writer {
    pub(super) fn number(&mut self, mut value: usize) {
        while value >= MORE.into() {
            self.0.push(value as u8 | MORE);
            value >>= 7;
        }
        self.0.push(value as u8);
    }

    pub(super) fn text(&mut self, text: &str) {
        self.0.extend_from_slice(text.as_bytes());
        self.0.push(END);
    }
}

pub(super) struct Reader<'a> {
    rest: &'a [u8],
    length: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, length: bytes.len() }
    }

    pub(super) fn require(&self, holds: bool, otherwise: &'static str) -> Result<(), Error> {
        if holds { Ok(()) } else { Err(self.fault(otherwise)) }
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// Passes over some bytes if they come next, and says whether they did.
    pub(super) fn skip(&mut self, expected: &[u8]) -> bool {
        self.rest.strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }

    pub(super) fn number(&mut self) -> Result<u32, Error> {
        let mut value = 0_u64;
        for shift in (0..u32::BITS).step_by(7) {
            let &byte = self.rest.split_off_first().ok_or_else(|| self.cut_short())?;
            value |= u64::from(byte & !MORE) << shift;
            if byte & MORE == 0 {
                return u32::try_from(value).map_err(|_| self.fault("a number is too large"));
            }
        }
        Err(self.fault("a number is too large"))
    }

    /// A number below `limit`.
    pub(super) fn index(&mut self, limit: usize) -> Result<u32, Error> {
        let index = self.number()?;
        self.require((index as usize) < limit, "a number is out of range").map(|()| index)
    }

    /// How many things follow. Each takes a byte or more, so a false count reserves no memory.
    pub(super) fn count(&mut self) -> Result<usize, Error> {
        let count = self.number()? as usize;
        if count <= self.rest.len() { Ok(count) } else { Err(self.cut_short()) }
    }

    pub(super) fn text(&mut self) -> Result<&'a str, Error> {
        let end = self.rest.iter().position(|&byte| byte == END).ok_or_else(|| self.cut_short())?;
        let text =
            str::from_utf8(&self.rest[..end]).map_err(|_| self.fault("a text is not UTF-8"))?;
        self.rest = &self.rest[end + 1..];
        Ok(text)
    }

    fn cut_short(&self) -> Error {
        self.fault("it is cut short")
    }

    fn fault(&self, cause: &'static str) -> Error {
        Error::Packed { offset: self.length - self.rest.len(), cause }
    }
}
