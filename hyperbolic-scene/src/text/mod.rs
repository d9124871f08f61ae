//! Users' text, made safe to show and measured.

mod block;
mod line;
mod link;
mod measure;
mod numbers;
mod paragraph;
mod shorten;

use std::borrow::Cow;

pub(crate) use block::Block;
pub use line::{Glyph, Line, Outline};
pub use link::link;
pub(crate) use measure::{Lines, Measure, TALL_HEIGHT};
pub use measure::{Measurement, TextMeasure};
pub(crate) use numbers::{figure, quantity, round_below};
pub(crate) use paragraph::wrap;
pub(crate) use shorten::Letters;
use unicode_segmentation::UnicodeSegmentation;

/// The most bytes that one character, with its accents, is taken to have.
const LONGEST_CLUSTER: usize = 32;

/// Text that is safe in XML and on a terminal, on one line.
///
/// Line breaks and tabs become spaces, and other control characters `�`. Marks that would reverse
/// the text around them are dropped.
pub fn printable(text: &str) -> Cow<'_, str> {
    let safe = |character: char| match character {
        '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some(' '),
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => None,
        '\u{fffe}' | '\u{ffff}' => Some(char::REPLACEMENT_CHARACTER),
        _ if character.is_control() => Some(char::REPLACEMENT_CHARACTER),
        _ => Some(character),
    };
    if text.chars().all(|character| safe(character) == Some(character)) {
        Cow::Borrowed(text)
    } else {
        text.chars().filter_map(safe).collect()
    }
}

/// At most `length` characters as a reader counts them, the last an ellipsis if any are left out.
pub fn cut(text: &str, length: usize) -> Cow<'_, str> {
    if text.len() <= length {
        return Cow::Borrowed(text);
    }
    let head = &text[..text.floor_char_boundary(LONGEST_CLUSTER * (length + 1))];
    let mut starts =
        head.grapheme_indices(true).map(|(start, _)| start).skip(length.saturating_sub(1));
    match (starts.next(), starts.next()) {
        (_, None) if head.len() == text.len() => Cow::Borrowed(text),
        (last, _) => Cow::Owned(format!("{}…", head[..last.unwrap_or(head.len())].trim_end())),
    }
}

/// A count with commas between its thousands.
pub fn thousands(count: usize) -> String {
    let mut digits = count.to_string();
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cutting_counts_characters_with_their_accents() {
        assert_eq!(cut("abcde", 5), "abcde");
        assert_eq!(cut("abcdef", 5), "abcd…");
        assert_eq!(cut("e\u{301}e\u{301}e\u{301}", 3), "e\u{301}e\u{301}e\u{301}");
        assert_eq!(cut("e\u{301}e\u{301}e\u{301}x", 3), "e\u{301}e\u{301}…");
        assert!(cut(&format!("e{}", "\u{301}".repeat(10_000)), 25).len() < 1000);
    }

    #[test]
    fn counts_are_grouped_in_threes() {
        assert_eq!(
            [0, 999, 1000, 55_472, 1_234_567].map(thousands),
            ["0", "999", "1,000", "55,472", "1,234,567"]
        );
    }
}
