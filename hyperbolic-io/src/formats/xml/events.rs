//! XML as elements and text. Entities that a DTD declares are never expanded.
//!
//! Text and plain tags are read here. All else goes to quick-xml, one piece at a time.

use std::borrow::Cow;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesRef, Event as Raw};
use quick_xml::name::QName;
use quick_xml::{Reader, XmlVersion};

use super::element::{Element, trimmed};
use super::plain::{self, Tag};
use crate::error::{Parsed, at, quote};
use crate::formats::scanner::{Scanner, unclosed};
use crate::job::Job;
use crate::memory::{self, ATTRIBUTE_BYTES, STRING_BYTES};

#[derive(Debug, PartialEq)]
pub(crate) enum Event<'a> {
    Open(Element<'a>),
    Text(Cow<'a, str>),
    Close,
}

pub(crate) struct Events<'a> {
    scanner: Scanner<'a>,
    /// The offset and the full name of each open element.
    open: Vec<(usize, &'a str)>,
    /// Whether the last of them has no end tag, and closes next.
    is_empty: bool,
    warned: bool,
    /// Whether the entities of HTML count too, as they do in rich text.
    pub(crate) knows_html: bool,
}

impl<'a> Events<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let scanner = Scanner::new(text);
        Self { scanner, open: Vec::new(), is_empty: false, warned: false, knows_html: false }
    }

    /// How many elements are open.
    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, job: &mut Job<'_>) -> Parsed<Option<Event<'a>>> {
        if self.close() {
            return Ok(Some(Event::Close));
        }
        match self.scanner.peek() {
            Some(b'<') => {
                let (mut ahead, offset) = (self.scanner, self.scanner.offset);
                let mut element = Element { name: "", attributes: Default::default(), offset };
                if let Some(tag) = plain::start_tag(&mut ahead, &mut element) {
                    self.scanner = ahead;
                    self.enter(offset, tag)?;
                    return Ok(Some(Event::Open(element)));
                }
            }
            None | Some(b'&') => {}
            Some(_) => return Ok(Some(Event::Text(self.scanner.take_before(*b"<&").into()))),
        }
        self.next_of_any_kind(job)
    }

    /// All the text inside the element that has just been opened, which it closes.
    pub(crate) fn text(&mut self, job: &mut Job<'_>) -> Parsed<Cow<'a, str>> {
        let (depth, mut text) = (self.depth(), Cow::Borrowed(""));
        if !self.is_empty {
            text = self.scanner.take_before(*b"<&").into();
        }
        self.close();
        while self.depth() >= depth.max(1) {
            if let Some(Event::Text(part)) = self.next(job)? {
                text.to_mut().push_str(&part);
            }
        }
        Ok(trimmed(text))
    }

    /// The next element inside the one at `depth`, or `None` when that one closes. Whatever is left
    /// of the last child is passed over.
    pub(crate) fn child(&mut self, job: &mut Job<'_>, depth: usize) -> Parsed<Option<Element<'a>>> {
        while self.depth() >= depth.max(1) {
            match self.next(job)? {
                Some(Event::Open(element)) if self.depth() == depth + 1 => {
                    return Ok(Some(element));
                }
                _ => {}
            }
        }
        Ok(None)
    }

    #[inline]
    fn enter(&mut self, offset: usize, tag: Tag<'a>) -> Parsed<()> {
        self.open.push((offset, tag.full_name));
        self.is_empty = tag.is_empty;
        memory::ensure_growth(self.open.len(), STRING_BYTES)
    }

    /// Closes the innermost element if it plainly ends here, and says whether it did.
    #[inline(always)]
    fn close(&mut self) -> bool {
        let has_ended = std::mem::take(&mut self.is_empty)
            || self
                .open
                .last()
                .is_some_and(|(_, name)| plain::eat_end_tag(&mut self.scanner, name));
        if has_ended {
            self.open.pop();
        }
        has_ended
    }

    fn next_of_any_kind(&mut self, job: &mut Job<'_>) -> Parsed<Option<Event<'a>>> {
        let (offset, rest) = (self.scanner.offset, self.scanner.rest());
        let mut reader = Reader::from_str(rest);
        reader.config_mut().allow_unmatched_ends = true;
        let raw = reader.read_event().or_else(|error| {
            at(offset + reader.error_position() as usize, format!("not valid XML: {error}"))
        })?;
        self.scanner.offset += reader.buffer_position() as usize;
        Ok(Some(match raw {
            Raw::Eof => {
                return self.open.last().map_or(Ok(None), |it| unclosed(it.0, "element"));
            }
            Raw::Start(ref start) | Raw::Empty(ref start) => {
                let inside = &rest[1..][..start.len()];
                let full_name = &inside[..start.name().into_inner().len()];
                self.enter(offset, Tag { full_name, is_empty: matches!(raw, Raw::Empty(_)) })?;
                Event::Open(self.element(job, offset, inside, full_name)?)
            }
            Raw::End(end) => self.leave(offset, end.name().into_inner())?,
            Raw::Text(text) => Event::Text(text.into_inner()),
            Raw::CData(text) => Event::Text(text.into_inner()),
            Raw::GeneralRef(entity) => Event::Text(self.expanded(job, offset, &entity)),
            // A comment, a declaration or an instruction.
            _ => Event::Text("".into()),
        }))
    }

    fn leave(&mut self, offset: usize, full_name: &str) -> Parsed<Event<'a>> {
        let tag = |name: &str| quote(&format!("</{name}>"));
        let cause = match self.open.pop() {
            Some((_, open)) if open == full_name => return Ok(Event::Close),
            Some((_, open)) => format!("expected {}, and found {}", tag(open), tag(full_name)),
            None => format!("{} closes no element", tag(full_name)),
        };
        at(offset, format!("not valid XML: {cause}"))
    }

    /// `inside` is the tag without its brackets.
    fn element(
        &mut self,
        job: &mut Job<'_>,
        offset: usize,
        inside: &'a str,
        full_name: &'a str,
    ) -> Parsed<Element<'a>> {
        let name = QName(full_name).local_name().into_inner();
        let mut element = Element { name, attributes: Default::default(), offset };
        for attribute in Attributes::new(inside, full_name.len()) {
            let attribute =
                attribute.or_else(|error| at(offset, format!("not valid XML: {error}")))?;
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .unwrap_or_else(|_| self.unexpanded(job, offset, &attribute.value).into());
            if attribute.key.as_namespace_binding().is_none() {
                element.attributes.push((attribute.key.local_name().into_inner(), value));
                memory::ensure_growth(element.attributes.len(), ATTRIBUTE_BYTES)?;
            }
        }
        Ok(element)
    }

    fn expanded(
        &mut self,
        job: &mut Job<'_>,
        offset: usize,
        entity: &BytesRef<'_>,
    ) -> Cow<'a, str> {
        match (entity.resolve_char_ref(), resolve_predefined_entity(entity)) {
            (Ok(Some(character)), _) => character.to_string().into(),
            (_, Some(text)) => text.into(),
            _ => self.unexpanded(job, offset, &format!("&{};", &**entity)).into(),
        }
    }

    fn unexpanded(&mut self, job: &mut Job<'_>, offset: usize, text: &str) -> String {
        if self.knows_html {
            return html_escape::decode_html_entities(text).into_owned();
        }
        if !std::mem::replace(&mut self.warned, true) {
            job.warn(
                Some(offset),
                format_args!(
                    "{} is kept as it is written: only XML's own entities are expanded",
                    quote(text)
                ),
            );
        }
        text.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Format;

    /// The events up to the end or a fault, and the place of that fault.
    fn events(text: &str, is_tuned: bool) -> (Vec<Event<'_>>, Option<Option<usize>>) {
        let options = crate::Reader::new();
        let (mut job, mut events) = (Job::new(text, &options, Format::Xml), Events::new(text));
        let mut found = Vec::new();
        loop {
            let is_usual = is_tuned || events.is_empty;
            match if is_usual { events.next(&mut job) } else { events.next_of_any_kind(&mut job) } {
                Ok(Some(event)) => found.push(event),
                ended => return (found, ended.err().map(|fault| fault.offset)),
            }
        }
    }

    proptest! {
        #[test]
        fn plain_tags_are_read_as_the_full_parser_reads_them(byte in prop::sample::select(b"<>/\"'=:&; \n\t!?ab".to_vec()), removed in 0..3_usize) {
            let whole = r#"<r xmlns:y="u"><y:n a="1" y:b='x>y'>text &amp; more<e b="2" a="" /><!-- c --></y:n></r>"#;
            for place in 0..whole.len() - removed {
                let text = format!("{}{}{}", &whole[..place], char::from(byte), &whole[place + removed..]);
                prop_assert_eq!(events(&text, true), events(&text, false), "{}", text);
            }
        }
    }
}
