//! When two spellings are one name.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::Notation;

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

/// Without the tables, every text stays in the form that it has, unless the platform composes it.
#[cfg(not(feature = "normalization"))]
mod forms {
    use super::PLATFORM;

    pub(super) fn is_composed(text: &str) -> bool {
        PLATFORM.get().is_none_or(|compose| compose(text) == text)
    }

    pub(super) fn composed(text: &str) -> impl Iterator<Item = char> {
        let composed = PLATFORM.get().map_or_else(|| text.to_owned(), |compose| compose(text));
        composed.chars().collect::<Vec<char>>().into_iter()
    }
}

static PLATFORM: OnceLock<fn(&str) -> String> = OnceLock::new();

/// Lends a platform's own NFC, such as a browser's, to a build without the `normalization` feature and its
/// tables. Only the first call counts.
pub fn compose_by(platform: fn(&str) -> String) {
    PLATFORM.get_or_init(|| platform);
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

/// A name as it is compared with what a person types: canonical, with one space for each run of
/// spaces and underscores.
///
/// ```
/// assert_eq!(hyperbolic_core::text::loose("Rosa_canina_var__dumalis"), "Rosa canina var dumalis");
/// ```
#[inline]
pub fn loose(text: &str) -> Cow<'_, str> {
    let text = canonical(text);
    if has_odd_gaps(&text) { Cow::Owned(with_single_spaces(&text)) } else { text }
}

/// Whether anything but single spaces parts its words.
#[inline]
fn has_odd_gaps(text: &str) -> bool {
    let bytes = text.as_bytes();
    bytes.contains(&b'_') || bytes.windows(2).any(|pair| pair == b"  ")
}

fn with_single_spaces(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len());
    for mark in text.chars().map(|mark| if mark == '_' { ' ' } else { mark }) {
        spaced.extend((mark != ' ' || !spaced.ends_with(' ')).then_some(mark));
    }
    spaced
}

/// A whole number in bare digits, if pandas, R or a spreadsheet has respelled it. Any other text stays.
///
/// ```
/// # use hyperbolic_core::text::plain_number;
/// assert_eq!(["12.0", "1e+05", "1,200"].map(plain_number), ["12", "100000", "1200"]);
/// // A code, a version, a hash, and either 1 or 1000.
/// assert_eq!(["007", "4.10", "12e3", "1.000"].map(plain_number), ["007", "4.10", "12e3", "1.000"]);
/// ```
#[inline]
pub fn plain_number(text: &str) -> Cow<'_, str> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let may_be_respelled = (1..text.len()).contains(&digits) && (digits == 1 || &text[..1] != "0");
    may_be_respelled.then(|| respelled(text)).flatten().map_or(Cow::Borrowed(text), Cow::Owned)
}

fn respelled(text: &str) -> Option<String> {
    /// Above this, a double no longer holds every whole number.
    const EXACT: f64 = 9e15;
    if let Some(whole) = text.strip_suffix(".0").or(text.strip_suffix(",0"))
        && whole.bytes().all(|byte| byte.is_ascii_digit())
    {
        return Some(whole.to_owned());
    }
    let is_figure = text.ends_with(|last: char| last.is_ascii_digit())
        && text.contains(['e', 'E']) == text.contains('+')
        && !text.ends_with(".000");
    let value = is_figure.then(|| Notation::Point.parse(text)).flatten()?;
    (value.fract() == 0.0 && value < EXACT).then(|| (value as u64).to_string())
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
