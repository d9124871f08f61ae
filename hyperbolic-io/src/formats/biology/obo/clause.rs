//! One line of OBO: `tag: value {modifiers} ! comment`.

use std::borrow::Cow;

use crate::error::{Parsed, at, unclosed};
use crate::formats::scanner::Scanner;

/// The tags whose value must be in quotes.
const QUOTED: [&str; 2] = ["def", "synonym"];

#[derive(Clone, Copy)]
pub(super) struct Clause<'a> {
    pub(super) tag: &'a str,
    /// As it is written, without modifiers.
    value: &'a str,
    pub(super) comment: &'a str,
}

pub(super) fn clause(offset: usize, line: &str) -> Parsed<Clause<'_>> {
    let Some((tag, rest)) = line.split_once(':') else {
        return at(offset, "expected a tag and a colon; the file may be cut off");
    };
    let (value, comment) = split_comment(rest);
    let (tag, value) = (tag.trim(), without_modifiers(value.trim()));
    if QUOTED.contains(&tag) && value.starts_with('"') && Scanner::new(value).take_quoted().is_err()
    {
        return unclosed(offset, "quote");
    }
    if value.is_empty() && tag == "is_a" {
        return at(offset, "this is_a names no parent; the file may be cut off");
    }
    Ok(Clause { tag, value, comment: comment.trim() })
}

/// A comment starts with `!` after a space, outside quotes.
fn split_comment(text: &str) -> (&str, &str) {
    let (bytes, mut is_quoted) = (text.as_bytes(), false);
    for place in memchr::memchr2_iter(b'"', b'!', bytes) {
        match (&bytes[..place], bytes[place]) {
            ([.., b'\\'], _) => {}
            (_, b'"') => is_quoted = !is_quoted,
            ([.., b' ' | b'\t'], _) if !is_quoted => return (&text[..place], &text[place + 1..]),
            _ => {}
        }
    }
    (text, "")
}

/// Names of chemicals have braces too, but no `=` in them.
fn without_modifiers(value: &str) -> &str {
    let split = value.strip_suffix('}').and_then(|rest| rest.rsplit_once(" {"));
    split
        .filter(|(_, modifiers)| modifiers.contains('='))
        .map_or(value, |(value, _)| value.trim_end())
}

impl<'a> Clause<'a> {
    /// The value. Of a definition or a synonym, it is the part in quotes.
    pub(super) fn text(self) -> Cow<'a, str> {
        let is_quoted = self.value.starts_with('"') && !["name", "comment"].contains(&self.tag);
        let quoted = is_quoted.then(|| Scanner::new(self.value).take_quoted().ok()).flatten();
        unescaped(quoted.unwrap_or(self.value))
    }

    /// The first word of the value.
    pub(super) fn word(self) -> Cow<'a, str> {
        self.split_word().0
    }

    /// The first word of the value, and the clause without it.
    pub(super) fn split_word(self) -> (Cow<'a, str>, Self) {
        let (word, rest) = self.value.split_once([' ', '\t']).unwrap_or((self.value, ""));
        (unescaped(word), Self { value: rest.trim_start(), ..self })
    }
}

fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let (mut plain, mut characters) = (String::new(), text.chars());
    while let Some(character) = characters.next() {
        let escaped =
            || characters.next().map(|next| if "nWt".contains(next) { ' ' } else { next });
        plain.extend(Some(character).filter(|&own| own != '\\').or_else(escaped));
    }
    Cow::Owned(plain)
}
