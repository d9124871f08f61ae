//! Text that a spreadsheet would run as a formula is written after an apostrophe, and read without it.

use std::borrow::Cow;

/// Whether a text is a formula, after any apostrophes and spaces. A signed number is none.
#[inline]
fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches(['\'', ' ', '\t', '\r', '\n']);
    match bare.as_bytes() {
        [b'=' | b'@', ..] => true,
        [b'+' | b'-', rest @ ..] => !rest.is_empty() && !is_figure(&bare[1..]),
        _ => false,
    }
}

fn is_figure(digits: &str) -> bool {
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit() || b".,% ".contains(&byte));
    is_plain
        || (digits.starts_with(|first: char| first.is_ascii_digit())
            && digits.parse::<f64>().is_ok())
}

#[inline]
pub(crate) fn guarded(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

/// The inverse of [`guarded`].
#[inline]
pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}
