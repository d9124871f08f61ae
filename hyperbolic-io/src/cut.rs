//! Cuts text into pieces. The steps of a path are short, and the general routines of `str` cost
//! more to start than to run on them.

/// The start of a text, in at most so many bytes.
pub(crate) fn start(text: &str, bytes: usize) -> &str {
    &text[..text.floor_char_boundary(bytes)]
}

/// The end of a text, in at most so many bytes.
pub(crate) fn end(text: &str, bytes: usize) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(bytes))..]
}

/// As `text.split(mark)`, for an ASCII mark.
#[inline]
pub(crate) fn split(text: &str, mark: u8) -> impl Iterator<Item = &str> + Clone {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = memchr::memchr(mark, text.as_bytes());
        rest = end.map(|end| &text[end + 1..]);
        Some(end.map_or(text, |end| &text[..end]))
    })
}

/// As `text.trim()`.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim(),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn they_agree_with_the_general_routines() {
        for text in ["", "/", "a", "a/b", "/é//中/", " a / b\u{a0}", "\u{3000}a/b", "a/b\t"] {
            assert!(super::split(text, b'/').eq(text.split('/')), "{text:?}");
            assert_eq!(super::trim(text), text.trim());
        }
    }
}
