//! Users' text, made safe to show and measured.

mod block;
mod line;
mod link;
mod measure;
mod paragraph;
mod shorten;

use std::borrow::Cow;
use std::sync::Arc;

pub(crate) use block::Block;
pub(crate) use hyperbolic_core::column::{figure, quantity, round_below};
pub use hyperbolic_core::text::{printable, thousands};
pub use line::{Glyph, Line, Outline};
pub use link::link;
pub(crate) use measure::{Lines, Measure, TALL_HEIGHT};
pub use measure::{Measurement, TextMeasure};
pub(crate) use paragraph::wrap;
pub(crate) use shorten::Letters;
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

/// The most bytes that one character, with its accents, is taken to have.
const LONGEST_CLUSTER: usize = 32;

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

/// As much of a text as is no wider than some ems, and has at most `length` characters.
pub(crate) fn fitting(
    text: &str,
    length: usize,
    width: f64,
    measure: &mut Measure<'_>,
) -> Option<Arc<Line>> {
    let lengths = (1..=text.chars().take(length).count()).rev();
    lengths.map(|length| measure(&cut(text, length))).find(|line| line.width <= width)
}

/// Each letter of a text with its width in ems, if its script sets them one by one from the left.
pub(crate) fn letters(text: &str, measure: &mut Measure<'_>) -> Option<Vec<(Arc<Line>, f64)>> {
    use Script::{Common, Cyrillic, Greek, Han, Hangul, Hiragana, Inherited, Katakana, Latin};
    let scripts = [Latin, Common, Inherited, Greek, Cyrillic, Han, Hiragana, Katakana, Hangul];
    // Lines are trimmed, so a space is measured between two others.
    let space = measure("| |").width - measure("||").width;
    let letter = |letter: &str| {
        let line = measure(letter);
        let width = if line.text.is_empty() { space } else { line.width };
        (line, width)
    };
    text.chars()
        .all(|it| scripts.contains(&it.script()))
        .then(|| text.graphemes(true).map(letter).collect())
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
}
