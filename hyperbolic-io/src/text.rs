//! Names, lines, numbers and the ends of a text.

use hyperbolic_core::text::same_but_for_case;

/// The item that has a name, or else the first that has it in another letter case.
#[inline]
pub(crate) fn find_named<'n, T>(
    items: impl Iterator<Item = (&'n str, T)>,
    wanted: &str,
) -> Option<(&'n str, T)> {
    let mut near = None;
    for item in items {
        if item.0 == wanted {
            return Some(item);
        } else if near.is_none() && same_but_for_case(item.0, wanted) {
            near = Some(item);
        }
    }
    near
}

/// The start of a text, in at most so many bytes.
pub(crate) fn start(text: &str, bytes: usize) -> &str {
    &text[..text.floor_char_boundary(bytes)]
}

/// The end of a text, in at most so many bytes.
pub(crate) fn end(text: &str, bytes: usize) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(bytes))..]
}

/// A finite number.
pub(crate) fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|value: &f64| value.is_finite())
}

/// The lines that are not blank, each with its offset and without trailing space.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    let line = |start: &mut usize, end: usize| {
        let start = std::mem::replace(start, end + 1);
        Some((start, text[start..end].trim_end()))
    };
    ends.scan(0, line).filter(|(_, line)| !line.is_empty())
}

/// The words of a text, with one space between each two.
pub(crate) fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        line.push_str(if line.is_empty() { "" } else { " " });
        line.push_str(word);
    }
    line
}
