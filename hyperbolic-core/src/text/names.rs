//! When two spellings are one name.

use std::borrow::Cow;

const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];
/// What copying from a page, or joining files, leaves unseen at the ends of a name.
const UNSEEN: [char; 3] = ['\u{200b}', '\u{2060}', '\u{feff}'];

/// The one spelling of all texts that look the same: with plain spaces, and composed (NFC) under
/// the `normalization` feature.
///
/// ```
/// assert_eq!(hyperbolic_core::text::canonical("New\u{a0}York"), "New York");
/// ```
#[inline]
pub fn canonical(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { Cow::Borrowed(text) } else { canonical_beyond_ascii(text) }
}

fn canonical_beyond_ascii(text: &str) -> Cow<'_, str> {
    let is_odd = |mark: char| NO_BREAK_SPACES.contains(&mark) || UNSEEN.contains(&mark);
    if text.chars().all(is_settled) || (!text.contains(is_odd) && forms::is_composed(text)) {
        return Cow::Borrowed(text);
    }
    let trimmed = text.trim_matches(|mark: char| is_odd(mark) || mark == ' ');
    let plain = |mark: char| if NO_BREAK_SPACES.contains(&mark) { ' ' } else { mark };
    forms::composed(trimmed).map(plain).collect()
}

#[cfg(feature = "normalization")]
mod forms {
    use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

    pub(super) fn is_composed(text: &str) -> bool {
        is_nfc_quick(text.chars()) == IsNormalized::Yes
    }

    pub(super) fn composed(text: &str) -> impl Iterator<Item = char> {
        text.nfc()
    }
}

/// Without the tables, every text stays in the form that it has.
#[cfg(not(feature = "normalization"))]
mod forms {
    pub(super) fn is_composed(_: &str) -> bool {
        true
    }

    pub(super) fn composed(text: &str) -> impl Iterator<Item = char> {
        text.chars()
    }
}

/// Whether a character is its own canonical form wherever it stands. These ranges spare most
/// Latin, Greek, Cyrillic, Arabic, Japanese, Chinese and Korean names the look-up in tables.
#[inline]
fn is_settled(mark: char) -> bool {
    matches!(mark,
        '\0'..='\u{9f}'
        | '\u{a1}'..='\u{2ff}'
        | '\u{388}'..='\u{482}'
        | '\u{621}'..='\u{64a}'
        | '\u{3041}'..='\u{3096}'
        | '\u{30a1}'..='\u{9fff}'
        | '\u{ac00}'..='\u{d7a3}')
}

/// A name as it is compared with what a person types: canonical, with spaces for underscores.
pub fn loose(text: &str) -> Cow<'_, str> {
    let text = canonical(text);
    if text.contains('_') { Cow::Owned(text.replace('_', " ")) } else { text }
}

/// Whether two names differ at most in letter case, in any script.
#[inline]
pub fn same_but_for_case(a: &str, b: &str) -> bool {
    match (a.as_bytes().first(), b.as_bytes().first()) {
        // Most names that differ do so at once.
        (Some(a @ b'!'..=b'~'), Some(b @ b'!'..=b'~')) if !a.eq_ignore_ascii_case(b) => false,
        _ => a.eq_ignore_ascii_case(b) || same_beyond_ascii(a, b),
    }
}

fn same_beyond_ascii(a: &str, b: &str) -> bool {
    !(a.is_ascii() && b.is_ascii()) && canonical(a).to_lowercase() == canonical(b).to_lowercase()
}

#[cfg(all(test, feature = "normalization"))]
mod tests {
    use unicode_normalization::char::canonical_combining_class;
    use unicode_normalization::{IsNormalized, is_nfc_quick};

    use super::*;

    #[test]
    fn the_settled_ranges_agree_with_the_tables() {
        for mark in ('\0'..=char::MAX).filter(|&mark| is_settled(mark)) {
            assert_eq!(is_nfc_quick([mark].into_iter()), IsNormalized::Yes, "{mark:?}");
            assert_eq!(canonical_combining_class(mark), 0, "{mark:?}");
        }
    }
}
