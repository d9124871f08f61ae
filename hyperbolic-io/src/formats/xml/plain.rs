//! The tags of which a large file is made, read in one pass and without a copy. A tag with anything
//! unusual or wrong in it is left to the full parser.

use super::element::Element;
use crate::cut;
use crate::formats::scanner::{ByteSet, Scanner};

const IN_NAME: ByteSet = ByteSet::letters_and(b"_-.");
/// Each is compared with those before it, which would be slow with more.
const MOST_ATTRIBUTES: usize = 24;

pub(super) struct Tag<'a> {
    /// With its prefix, as the end tag must have it.
    pub(super) full_name: &'a str,
    /// Whether it is its own end.
    pub(super) is_empty: bool,
}

/// Reads a start tag into `element`, with the scanner on its `<`.
#[inline(always)]
pub(super) fn start_tag<'a>(
    scanner: &mut Scanner<'a>,
    element: &mut Element<'a>,
) -> Option<Tag<'a>> {
    scanner.offset += 1;
    let start = scanner.offset;
    element.name = name(scanner)?.1;
    let full_name = &scanner.text[start..scanner.offset];
    loop {
        let before = scanner.offset;
        scanner.skip_space();
        let is_empty = scanner.eat(b'/');
        if scanner.eat(b'>') {
            return Some(Tag { full_name, is_empty });
        }
        if is_empty || scanner.offset == before || element.attributes.len() == MOST_ATTRIBUTES {
            return None;
        }
        let (prefix, name) = name(scanner)?;
        let is_repeated = element.attributes.iter().any(|(other, _)| *other == name);
        if is_repeated || prefix == "xmlns" || name == "xmlns" {
            return None;
        }
        element.attributes.push((name, value(scanner)?.into()));
    }
}

/// Moves past the end tag that has this name, if it is next.
#[inline(always)]
pub(super) fn eat_end_tag(scanner: &mut Scanner<'_>, full_name: &str) -> bool {
    let rest = &scanner.text.as_bytes()[scanner.offset..];
    let after = rest.strip_prefix(b"</").and_then(|rest| rest.strip_prefix(full_name.as_bytes()));
    let is_next = matches!(after, Some([b'>', ..]));
    scanner.offset += if is_next { "</>".len() + full_name.len() } else { 0 };
    is_next
}

/// A prefix, which may be empty, and a local name.
#[inline(always)]
fn name<'a>(scanner: &mut Scanner<'a>) -> Option<(&'a str, &'a str)> {
    let part = |scanner: &mut Scanner<'a>| {
        Some(scanner.take_while(|byte| IN_NAME.has(byte))).filter(|part| !part.is_empty())
    };
    let first = part(scanner)?;
    Some(if scanner.eat(b':') { (first, part(scanner)?) } else { ("", first) })
}

/// `="…"`, with no entity, and no line break or tab that would have to become a space.
#[inline(always)]
fn value<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let [b'=', quote @ (b'"' | b'\''), ref rest @ ..] = scanner.text.as_bytes()[scanner.offset..]
    else {
        return None;
    };
    let length = cut::find_or_control(rest, [quote, b'&']).filter(|&end| rest[end] == quote)?;
    let start = scanner.offset + 2;
    scanner.offset = start + length + 1;
    Some(&scanner.text[start..start + length])
}
