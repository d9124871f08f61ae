use crate::error::{Parsed, at, quote, unclosed};
use crate::text;

/// A place in a text, for the parsers that we wrote. It moves only past ASCII or whole slices,
/// so it always stands between characters.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    pub(crate) text: &'a str,
    pub(crate) offset: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    #[inline]
    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Moves past an ASCII byte, if it is next.
    #[inline]
    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.offset += usize::from(found);
        found
    }

    /// `keep` must treat all bytes above ASCII alike.
    #[inline]
    pub(crate) fn take_while(&mut self, keep: impl Fn(u8) -> bool) -> &'a str {
        let (start, bytes) = (self.offset, self.text.as_bytes());
        let mut end = start;
        while bytes.get(end).is_some_and(|&byte| keep(byte)) {
            end += 1;
        }
        self.offset = end;
        &self.text[start..end]
    }

    #[inline]
    pub(crate) fn skip_space(&mut self) {
        let mut offset = self.offset;
        while self.text.as_bytes().get(offset).is_some_and(u8::is_ascii_whitespace) {
            offset += 1;
        }
        self.offset = offset;
    }

    /// The text up to an ASCII `end`, past which it moves. `what` was opened just before.
    pub(crate) fn take_until(&mut self, end: &str, what: &str) -> Parsed<&'a str> {
        let rest = self.rest();
        let mut starts = memchr::memchr_iter(end.as_bytes()[0], rest.as_bytes());
        let Some(length) = starts.find(|&at| end.len() == 1 || rest[at..].starts_with(end)) else {
            return unclosed(self.offset.saturating_sub(1), what);
        };
        self.offset += length + end.len();
        Ok(&rest[..length])
    }

    /// The text inside nested brackets, with the scanner on the first.
    pub(crate) fn take_nested(&mut self, [open, close]: [u8; 2], what: &str) -> Parsed<&'a str> {
        let (start, mut depth) = (self.offset, 0_usize);
        for place in
            memchr::memchr2_iter(open, close, self.rest().as_bytes()).map(|place| start + place)
        {
            depth = if self.text.as_bytes()[place] == open { depth + 1 } else { depth - 1 };
            if depth == 0 {
                self.offset = place + 1;
                return Ok(&self.text[start + 1..place]);
            }
        }
        unclosed(start, what)
    }

    /// The text inside double quotes, where a backslash protects what follows it and is kept.
    #[inline(always)]
    pub(crate) fn take_quoted(&mut self) -> Parsed<&'a str> {
        let (start, bytes) = (self.offset, self.text.as_bytes());
        let mut place = start + 1;
        while let Some(found) =
            bytes.get(place..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest))
        {
            place += found;
            if bytes[place] == b'"' {
                self.offset = place + 1;
                return Ok(&self.text[start + 1..place]);
            }
            place += 2;
        }
        unclosed(start, "quote")
    }

    /// An error that says what should be here, and what is.
    #[cold]
    pub(crate) fn expected<T>(&self, wanted: &str) -> Parsed<T> {
        const QUOTED_BYTES: usize = 20;
        match text::start(self.rest().trim_start(), QUOTED_BYTES).split_whitespace().next() {
            Some(found) => {
                at(self.offset, format!("expected {wanted}, and found {}", quote(found)))
            }
            None => at(
                self.text.trim_end().len(),
                format!("expected {wanted}, but the file ends; it may be cut off"),
            ),
        }
    }
}

/// Some bytes, as a table that answers sooner than a row of comparisons.
pub(crate) struct ByteSet([bool; 256]);

impl ByteSet {
    /// ASCII letters and digits, every byte beyond ASCII, and `others`.
    pub(crate) const fn letters_and(others: &[u8]) -> Self {
        let (mut set, mut byte) = (Self::of(others), 0);
        while byte < set.0.len() {
            set.0[byte] |= (byte as u8).is_ascii_alphanumeric() || !(byte as u8).is_ascii();
            byte += 1;
        }
        set
    }

    pub(crate) const fn of(mut bytes: &[u8]) -> Self {
        let mut set = [false; 256];
        while let [first, rest @ ..] = bytes {
            set[*first as usize] = true;
            bytes = rest;
        }
        Self(set)
    }

    #[inline]
    pub(crate) fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }
}
