//! Many short texts in one buffer, each known by four bytes.

use std::ops::Range;

/// In place of a length, says that the length stands in the [`LONG_DIGITS`] bytes before it.
const LONG: u8 = 0x7f;
const LONG_DIGITS: usize = 5;
/// The digits of a length have this many bits, so that they are ASCII.
const DIGIT_BITS: usize = 7;

/// Where a text starts in [`Texts`]. The empty text takes no room, and is the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Text(u32);

impl Text {
    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// Each text follows its length.
#[derive(Clone, Debug, Default)]
pub(super) struct Texts {
    all: String,
    /// Whether some text found no room, and was stored as the empty one.
    pub(super) has_overflowed: bool,
}

impl Texts {
    #[inline]
    pub(super) fn get(&self, text: Text) -> &str {
        &self.all[self.stretch(text)]
    }

    /// As `get(text) == other`, without the checks for whole characters.
    #[inline]
    pub(super) fn is(&self, text: Text, other: &str) -> bool {
        &self.all.as_bytes()[self.stretch(text)] == other.as_bytes()
    }

    #[inline]
    fn stretch(&self, text: Text) -> Range<usize> {
        let (start, bytes) = (text.0 as usize, self.all.as_bytes());
        let Some(before) = start.checked_sub(1) else { return 0..0 };
        let length = match bytes[before] {
            LONG => bytes[before - LONG_DIGITS..before]
                .iter()
                .fold(0, |length, &digit| length << DIGIT_BITS | usize::from(digit)),
            short => short.into(),
        };
        start..start + length
    }

    /// Whether some text has a character, or a length looks like it.
    pub(super) fn may_hold(&self, mark: char) -> bool {
        self.all.contains(mark)
    }

    /// Brings a text into the cache, as far as a comparison reads at once. The result means nothing.
    #[inline]
    pub(super) fn touch(&self, text: Text) -> u8 {
        const COMPARED_AT_ONCE: usize = 32;
        let byte = |place: usize| self.all.as_bytes().get(place).copied().unwrap_or(0);
        let length = (text.0 as usize).saturating_sub(1);
        byte(length) ^ byte(length + COMPARED_AT_ONCE)
    }

    #[inline]
    pub(super) fn store(&mut self, text: &str) -> Text {
        if text.is_empty() {
            return Text::default();
        }
        if u32::try_from((self.all.len() + LONG_DIGITS + 1).saturating_add(text.len())).is_err() {
            self.has_overflowed = true;
            return Text::default();
        }
        if text.len() < LONG.into() {
            self.push_digit(text.len());
        } else {
            let digits = (0..LONG_DIGITS).rev().map(|place| text.len() >> (DIGIT_BITS * place));
            digits.chain([LONG.into()]).for_each(|digit| self.push_digit(digit));
        }
        let start = Text(self.all.len() as u32);
        self.all.push_str(text);
        start
    }

    /// Takes all texts of another, and gives what says where each that is not empty now is.
    pub(super) fn append(&mut self, other: &Self) -> impl Fn(Text) -> Text + use<> {
        let start = self.all.len() as u32;
        let fits = u32::try_from(self.all.len() + other.all.len()).is_ok();
        self.has_overflowed |= other.has_overflowed || !fits;
        self.all.push_str(if fits { &other.all } else { "" });
        move |text| if fits { Text(start + text.0) } else { Text::default() }
    }

    #[inline]
    fn push_digit(&mut self, digit: usize) {
        self.all.push(char::from((digit % (1 << DIGIT_BITS)) as u8));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_of_any_length_comes_back() {
        let lengths = (0..300).chain([16_383, 16_384, (1 << 21) + 5]);
        let given: Vec<String> =
            lengths.flat_map(|length| ["\x7f".repeat(length), "é".repeat(length)]).collect();
        let mut texts = Texts::default();
        let stored: Vec<Text> = given.iter().map(|text| texts.store(text)).collect();
        assert!(stored.into_iter().map(|text| texts.get(text)).eq(&given));
    }
}
