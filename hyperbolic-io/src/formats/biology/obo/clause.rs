//! One line of OBO: `tag: value {modifiers} ! comment`.

use std::borrow::Cow;

use crate::error::{Parsed, at, unclosed};
use crate::formats::scanner::Scanner;

/// The tags whose value must be in quotes.
const QUOTED: [&str; 2] = ["def", "synonym"];
/// The tags whose value is free text, in which a quote is a character like any other.
const FREE: [&str; 2] = ["name", "comment"];
/// The tags whose value is made of ids, which have no `!` in them.
const OF_IDS: [&str; 3] = ["id", "is_a", "relationship"];

#[derive(Clone, Copy)]
pub(super) struct Clause<'a> {
    pub(super) tag: &'a str,
    /// As it is written, without modifiers.
    value: &'a str,
    pub(super) comment: &'a str,
    /// Whether a modifier limits it to some members of the term, as to those of one species.
    pub(super) is_conditional: bool,
}

pub(super) fn clause(offset: usize, line: &str) -> Parsed<Clause<'_>> {
    let Some((tag, rest)) = line.split_once(':') else {
        return at(offset, "expected a tag and a colon; the file may be cut off");
    };
    let tag = tag.trim();
    let (value, comment) = split_comment(tag, rest);
    let (value, modifiers) = split_modifiers(value.trim());
    if QUOTED.contains(&tag) && value.starts_with('"') && Scanner::new(value).take_quoted().is_err()
    {
        return unclosed(offset, "quote");
    }
    if value.is_empty() && tag == "is_a" {
        return at(offset, "this is_a names no parent; the file may be cut off");
    }
    Ok(Clause {
        tag,
        value,
        comment: comment.trim(),
        is_conditional: modifiers.contains("gci_filler"),
    })
}

/// A comment starts with `!` outside quotes. Names and addresses often have one that is not escaped,
/// so there it must follow a space.
fn split_comment<'a>(tag: &str, text: &'a str) -> (&'a str, &'a str) {
    let (bytes, mut is_quoted) = (text.as_bytes(), false);
    for place in memchr::memchr2_iter(b'"', b'!', bytes) {
        match (&bytes[..place], bytes[place]) {
            ([.., b'\\'], _) => {}
            (_, b'"') => is_quoted ^= !FREE.contains(&tag),
            ([.., last], _)
                if !is_quoted && (last.is_ascii_whitespace() || OF_IDS.contains(&tag)) =>
            {
                return (&text[..place], &text[place + 1..]);
            }
            _ => {}
        }
    }
    (text, "")
}

/// Names of chemicals have braces too, but no `=` in them.
fn split_modifiers(value: &str) -> (&str, &str) {
    let split = value.strip_suffix('}').and_then(|rest| rest.rsplit_once(" {"));
    split
        .filter(|(_, modifiers)| modifiers.contains('='))
        .map_or((value, ""), |(value, modifiers)| (value.trim_end(), modifiers))
}

impl<'a> Clause<'a> {
    /// The value. Of a definition or a synonym, it is the part in quotes.
    pub(super) fn text(self) -> Cow<'a, str> {
        let is_quoted = self.value.starts_with('"') && !FREE.contains(&self.tag);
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
