//! Ids that no other picture has, so that several can stand in one web page.
//!
//! They start with a hash of the whole document, which is known only at its end. Until then a
//! control character, which no text can hold, stands for it.

use std::io::{self, Write};

pub(crate) const PREFIX: char = '\u{1}';

/// The FNV-1a hash of what is written to it, which is the same on every machine.
pub(crate) struct Fingerprint(u64);

impl Fingerprint {
    pub(crate) fn new() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }

    pub(super) fn add(&mut self, bytes: &[u8]) {
        self.0 = bytes
            .iter()
            .fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3));
    }

    /// Some markup, with its ids complete.
    pub(crate) fn stamp(&self, markup: &str) -> String {
        // The upper bits are the better mixed.
        markup.replace(PREFIX, &format!("h{:012x}", self.0 >> 16))
    }
}

impl Write for Fingerprint {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.add(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A whole document, with its ids complete.
pub(super) fn stamped(document: &str) -> String {
    let mut fingerprint = Fingerprint::new();
    fingerprint.add(document.as_bytes());
    fingerprint.stamp(document)
}
