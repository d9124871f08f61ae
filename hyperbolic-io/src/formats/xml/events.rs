//! XML as elements and text. Entities that a DTD declares are never expanded.

use std::borrow::Cow;

use hyperbolic_core::text::same_but_for_case;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event as Raw};
use quick_xml::{Reader, XmlVersion};

use crate::error::{Parsed, at, quote};
use crate::formats::scanner::unclosed;
use crate::job::Job;
use crate::memory::{self, ATTRIBUTE_BYTES, STRING_BYTES};

pub(crate) struct Element {
    /// Without its namespace prefix.
    pub(crate) name: String,
    pub(crate) attributes: Vec<(String, String)>,
    pub(crate) offset: usize,
}

impl Element {
    /// Whether it has this name, in any letter case.
    pub(crate) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The value of an attribute that the element must have.
    pub(crate) fn required(&self, name: &str) -> Parsed<&str> {
        self.get(name)
            .map_or_else(|| at(self.offset, format!("this <{}> has no {name}", self.name)), Ok)
    }

    /// The value of an attribute, named in any letter case.
    pub(crate) fn get(&self, wanted: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(name, _)| same_but_for_case(name, wanted))
            .map(|(_, value)| value.trim())
    }
}

pub(crate) enum Event<'a> {
    Open(Element),
    Text(Cow<'a, str>),
    Close,
}

pub(crate) struct Events<'a> {
    reader: Reader<&'a [u8]>,
    /// The offset of each open element.
    open: Vec<usize>,
    warned: bool,
    /// Whether the entities of HTML count too, as they do in rich text.
    pub(crate) knows_html: bool,
}

impl<'a> Events<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, open: Vec::new(), warned: false, knows_html: false }
    }

    /// How many elements are open.
    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(crate) fn next(&mut self, job: &mut Job<'_>) -> Parsed<Option<Event<'a>>> {
        loop {
            let offset = self.reader.buffer_position() as usize;
            let event = match self.reader.read_event() {
                Err(error) => {
                    return at(
                        self.reader.error_position() as usize,
                        format!("not valid XML: {error}"),
                    );
                }
                Ok(Raw::Eof) => {
                    return self
                        .open
                        .last()
                        .map_or(Ok(None), |&offset| unclosed(offset, "element"));
                }
                Ok(Raw::Start(start)) => Event::Open(self.element(job, &start, offset)?),
                Ok(Raw::End(_)) => {
                    self.open.pop();
                    Event::Close
                }
                Ok(Raw::Text(text)) => Event::Text(text.into_inner()),
                Ok(Raw::CData(text)) => Event::Text(text.into_inner()),
                Ok(Raw::GeneralRef(entity)) => Event::Text(
                    match (entity.resolve_char_ref(), resolve_predefined_entity(&entity)) {
                        (Ok(Some(character)), _) => Cow::Owned(character.to_string()),
                        (_, Some(text)) => Cow::Borrowed(text),
                        _ => Cow::Owned(self.unexpanded(job, offset, &format!("&{};", &*entity))),
                    },
                ),
                Ok(_) => continue,
            };
            return Ok(Some(event));
        }
    }

    /// All the text inside the element that has just been opened, which it closes.
    pub(crate) fn text(&mut self, job: &mut Job<'_>) -> Parsed<String> {
        let (depth, mut text) = (self.depth(), String::new());
        while self.depth() >= depth.max(1) {
            if let Some(Event::Text(part)) = self.next(job)? {
                text.push_str(&part);
            }
        }
        Ok(text.trim().to_owned())
    }

    /// The next element inside the one at `depth`, or `None` when that one closes. Whatever is left
    /// of the last child is passed over.
    pub(crate) fn child(&mut self, job: &mut Job<'_>, depth: usize) -> Parsed<Option<Element>> {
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

    fn element(
        &mut self,
        job: &mut Job<'_>,
        start: &BytesStart<'_>,
        offset: usize,
    ) -> Parsed<Element> {
        self.open.push(offset);
        memory::ensure_growth(self.open.len(), STRING_BYTES)?;
        let mut attributes = Vec::new();
        for attribute in start.attributes() {
            let attribute =
                attribute.or_else(|error| at(offset, format!("not valid XML: {error}")))?;
            let value = match attribute.normalized_value(XmlVersion::Implicit1_0) {
                Ok(value) => value.into_owned(),
                Err(_) => self.unexpanded(job, offset, &attribute.value),
            };
            if attribute.key.as_namespace_binding().is_none() {
                attributes.push((attribute.key.local_name().into_inner().to_owned(), value));
                memory::ensure_growth(attributes.len(), ATTRIBUTE_BYTES)?;
            }
        }
        Ok(Element { name: start.local_name().into_inner().to_owned(), attributes, offset })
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
