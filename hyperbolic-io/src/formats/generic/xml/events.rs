//! XML as elements and text.

use std::borrow::Cow;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesRef, Event as Raw};
use quick_xml::{Reader, XmlVersion};

use super::element::{Element, trimmed};
use super::entities::Entities;
use crate::build::ReadContext;
use crate::error::{Parsed, at, quote, unclosed};

pub(crate) enum Event<'a> {
    Open(Element<'a>),
    Text(Cow<'a, str>),
    Close,
}

pub(crate) struct Events<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// The offset of each open element.
    open: Vec<usize>,
    /// Whether the last of them has no end tag, and closes next.
    is_empty: bool,
    entities: Entities,
    warned: bool,
    /// Whether the entities of HTML count too, as they do in rich text.
    pub(crate) knows_html: bool,
}

impl<'a> Events<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let reader = Reader::from_str(text);
        let (open, entities) = Default::default();
        Self { text, reader, open, entities, is_empty: false, warned: false, knows_html: false }
    }

    /// How many elements are open.
    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(crate) fn next(&mut self, cx: &mut ReadContext<'_>) -> Parsed<Option<Event<'a>>> {
        self.reader.config_mut().trim_text_start = false;
        self.read(cx)
    }

    /// As [`next`](Self::next), for a caller that has no use for text. Blanks give no event.
    pub(crate) fn next_markup(&mut self, cx: &mut ReadContext<'_>) -> Parsed<Option<Event<'a>>> {
        self.reader.config_mut().trim_text_start = true;
        self.read(cx)
    }

    fn read(&mut self, cx: &mut ReadContext<'_>) -> Parsed<Option<Event<'a>>> {
        if std::mem::take(&mut self.is_empty) {
            self.open.pop();
            return Ok(Some(Event::Close));
        }
        let raw = self.reader.read_event().or_else(|error| {
            at(self.reader.error_position() as usize, format!("not valid XML: {error}"))
        })?;
        let end = self.reader.buffer_position() as usize;
        Ok(Some(match raw {
            Raw::Eof => return self.open.last().map_or(Ok(None), |&it| unclosed(it, "element")),
            Raw::Start(ref start) | Raw::Empty(ref start) => {
                self.is_empty = matches!(raw, Raw::Empty(_));
                let offset =
                    end - start.len() - if self.is_empty { "</>".len() } else { "<>".len() };
                let inside = &self.text[offset + 1..][..start.len()];
                let full_name = &inside[..start.name().into_inner().len()];
                self.open.push(offset);
                let name = local(full_name);
                let mut element = Element { name, attributes: Default::default(), offset };
                self.read_attributes(cx, Attributes::new(inside, full_name.len()), &mut element)?;
                return Ok(Some(Event::Open(element)));
            }
            Raw::End(_) => {
                self.open.pop();
                Event::Close
            }
            Raw::Text(text) => Event::Text(text.into_inner()),
            Raw::CData(text) => Event::Text(text.into_inner()),
            Raw::GeneralRef(entity) => {
                Event::Text(self.expanded(cx, end - entity.len() - "&;".len(), &entity)?)
            }
            Raw::DocType(declarations) => {
                self.entities = Entities::read(cx, end, &declarations)?;
                Event::Text("".into())
            }
            // A comment, a declaration or an instruction.
            _ => Event::Text("".into()),
        }))
    }

    /// All the text inside the element that has just been opened, which it closes.
    pub(crate) fn text(&mut self, cx: &mut ReadContext<'_>) -> Parsed<Cow<'a, str>> {
        let (depth, mut text) = (self.depth(), Cow::Borrowed(""));
        while self.depth() >= depth.max(1) {
            if let Some(Event::Text(part)) = self.next(cx)? {
                text += part;
            }
        }
        Ok(trimmed(text))
    }

    /// The next element inside the one at `depth`, or `None` when that one closes. Whatever is left
    /// of the last child is passed over.
    pub(crate) fn child(
        &mut self,
        cx: &mut ReadContext<'_>,
        depth: usize,
    ) -> Parsed<Option<Element<'a>>> {
        while self.depth() >= depth.max(1) {
            match self.next_markup(cx)? {
                Some(Event::Open(element)) if self.depth() == depth + 1 => {
                    return Ok(Some(element));
                }
                _ => {}
            }
        }
        Ok(None)
    }

    fn read_attributes(
        &mut self,
        cx: &mut ReadContext<'_>,
        attributes: Attributes<'a>,
        element: &mut Element<'a>,
    ) -> Parsed<()> {
        let offset = element.offset;
        for attribute in attributes {
            let attribute = match &attribute {
                Ok(attribute) => attribute,
                Err(error) => return at(offset, format!("not valid XML: {error}")),
            };
            if attribute.key.as_namespace_binding().is_some() {
                continue;
            }
            let name = local(attribute.key.0);
            match attribute.normalized_value(XmlVersion::Implicit1_0) {
                // Taken apart, it is not copied through memory, which would stall.
                Ok(Cow::Borrowed(value)) => element.attributes.push((name, Cow::Borrowed(value))),
                Ok(value) => element.attributes.push((name, value)),
                Err(_) => {
                    let value = self.with_entities(cx, offset, &attribute.value)?;
                    element.attributes.push((name, value.into()));
                }
            }
        }
        Ok(())
    }

    fn expanded(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        entity: &BytesRef<'_>,
    ) -> Parsed<Cow<'a, str>> {
        Ok(match (entity.resolve_char_ref(), resolve_predefined_entity(entity)) {
            (Ok(Some(character)), _) => character.to_string().into(),
            (_, Some(text)) => text.into(),
            _ => self.with_entities(cx, offset, &format!("&{};", &**entity))?.into(),
        })
    }

    /// A text that has entities beyond XML's own.
    #[cold]
    fn with_entities(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        text: &str,
    ) -> Parsed<String> {
        let expanded = self.entities.expand(cx, offset, text)?;
        Ok(expanded.unwrap_or_else(|| self.unexpanded(cx, offset, text)))
    }

    fn unexpanded(&mut self, cx: &mut ReadContext<'_>, offset: usize, text: &str) -> String {
        if self.knows_html {
            return html_escape::decode_html_entities(text).into_owned();
        }
        if !std::mem::replace(&mut self.warned, true) {
            cx.warn(
                Some(offset),
                format_args!(
                    "{} is kept as it is written: only entities of plain text in this file are expanded",
                    quote(text)
                ),
            );
        }
        text.to_owned()
    }
}

/// A name without its namespace prefix.
fn local(name: &str) -> &str {
    name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}
