//! A JSON document as one flat list, so that no depth can overflow the stack.

use std::borrow::Cow;

use hyperbolic_core::text::same_but_for_case;
use json_event_parser::{JsonEvent, LowLevelJsonParser};

use crate::error::{Parsed, at};
use crate::job::Job;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A string, number or boolean as text, or `null` as no text. Keys are scalars too.
    Scalar,
    Array,
    Object,
}

#[derive(Clone, Copy)]
struct Token {
    kind: Kind,
    offset: u32,
    /// A scalar's stretch of [`Tape::text`]. For a container, `end` is the token after its last.
    start: u32,
    end: u32,
}

pub(super) struct Tape {
    tokens: Vec<Token>,
    text: String,
}

impl Tape {
    /// Reads any number of values, one after another.
    pub(super) fn parse(job: &mut Job<'_>, source: &[u8]) -> Parsed<Self> {
        let source = source.trim_ascii_end();
        let mut tape = Self { tokens: Vec::new(), text: String::new() };
        let new_parser = || LowLevelJsonParser::new().with_max_stack_size(usize::MAX);
        let (mut parser, mut open, mut place, mut base) = (new_parser(), Vec::new(), 0, 0);
        while place < source.len() || !open.is_empty() {
            let rest = &source[place..];
            let offset = place
                + rest
                    .iter()
                    .take_while(|byte| byte.is_ascii_whitespace() || b",:".contains(byte))
                    .count();
            let result = parser.parse_next(rest, true);
            place += result.consumed_bytes;
            let event = match result.event {
                Some(Ok(event)) => event,
                Some(Err(error)) if !open.is_empty() && error.message().contains("end of file") => {
                    return at(source.len(), "the JSON ends too soon; the file may be cut off");
                }
                Some(Err(error)) => {
                    return at(
                        base + error.location().start.offset as usize,
                        format!("not valid JSON: {}", error.message()),
                    );
                }
                None => return at(source.len(), "the JSON ends too soon; the file may be cut off"),
            };
            job.admit(offset, 0, "")?;
            job.memory.hold(size_of::<Token>())?;
            let mut token = Token {
                kind: Kind::Scalar,
                offset: offset as u32,
                start: tape.text.len() as u32,
                end: 0,
            };
            match &event {
                JsonEvent::String(text) | JsonEvent::Number(text) | JsonEvent::ObjectKey(text) => {
                    tape.text.push_str(text);
                }
                JsonEvent::Boolean(value) => {
                    tape.text.push_str(if *value { "true" } else { "false" });
                }
                JsonEvent::StartArray => token.kind = Kind::Array,
                JsonEvent::StartObject => token.kind = Kind::Object,
                _ => {}
            }
            if matches!(event, JsonEvent::EndArray | JsonEvent::EndObject) {
                let end = tape.tokens.len() as u32;
                open.pop()
                    .into_iter()
                    .for_each(|container: usize| tape.tokens[container].end = end);
            } else {
                open.extend((token.kind != Kind::Scalar).then_some(tape.tokens.len()));
                tape.tokens.push(Token { end: tape.text.len() as u32, ..token });
            }
            if open.is_empty() {
                (parser, base) = (new_parser(), place);
            }
        }
        Ok(tape)
    }

    pub(super) fn values(&self) -> impl Iterator<Item = Value<'_>> + Clone {
        self.between(0, self.tokens.len())
    }

    fn between(&self, start: usize, end: usize) -> impl Iterator<Item = Value<'_>> + Clone {
        let value = move |index: usize| (index < end).then_some(Value { tape: self, index });
        std::iter::successors(value(start), move |last| value(last.after()))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Value<'t> {
    tape: &'t Tape,
    index: usize,
}

impl<'t> Value<'t> {
    fn token(self) -> Token {
        self.tape.tokens[self.index]
    }

    pub(super) fn kind(self) -> Kind {
        self.token().kind
    }

    pub(super) fn is_scalar(self) -> bool {
        self.kind() == Kind::Scalar
    }

    pub(super) fn offset(self) -> usize {
        self.token().offset as usize
    }

    /// A scalar's text; empty for a container.
    pub(super) fn text(self) -> &'t str {
        if self.is_scalar() {
            &self.tape.text[self.token().start as usize..self.token().end as usize]
        } else {
            ""
        }
    }

    /// Whether it is a list of one or more scalars.
    pub(super) fn is_tuple(self) -> bool {
        self.items().next().is_some() && self.items().all(Self::is_scalar)
    }

    /// The text of an id. Python writes a tuple as a list, and prints it as `(1, 'a')`.
    #[inline]
    pub(super) fn name(self) -> Cow<'t, str> {
        if self.is_scalar() || !self.is_tuple() {
            return Cow::Borrowed(self.text().trim());
        }
        let printed = |item: Self| match crate::job::number(item.text()) {
            Some(_) => item.text().to_owned(),
            None => format!("'{}'", item.text()),
        };
        Cow::Owned(format!("({})", self.items().map(printed).collect::<Vec<String>>().join(", ")))
    }

    /// An array's items; none for anything else.
    pub(super) fn items(self) -> impl Iterator<Item = Self> + Clone {
        self.tape.between(self.index + 1, if self.kind() == Kind::Array { self.after() } else { 0 })
    }

    /// The token after this value and all that it holds.
    #[inline]
    fn after(self) -> usize {
        if self.is_scalar() { self.index + 1 } else { self.token().end as usize }
    }

    /// An object's keys, each with its value; none for anything else.
    #[inline]
    fn pairs(self) -> impl Iterator<Item = (Self, Self)> + Clone {
        let end = if self.kind() == Kind::Object { self.after() } else { 0 };
        let pair = move |index: usize| {
            (index < end).then_some((Self { index, ..self }, Self { index: index + 1, ..self }))
        };
        std::iter::successors(pair(self.index + 1), move |(_, value)| pair(value.after()))
    }

    /// An object's keys and values; none for anything else.
    pub(super) fn members(self) -> impl Iterator<Item = (&'t str, Self)> + Clone {
        self.pairs().map(|(key, value)| (key.text(), value))
    }

    /// The value of a key, in any letter case.
    pub(super) fn get(self, wanted: &str) -> Option<Self> {
        let is_ascii = wanted.is_ascii();
        let is_wanted = |key: Self| {
            let Token { start, end, .. } = key.token();
            (!is_ascii || (end - start) as usize == wanted.len())
                && same_but_for_case(key.text(), wanted)
        };
        self.pairs().find(|&(key, _)| is_wanted(key)).map(|(_, value)| value)
    }

    /// The first of some keys that has text, with that text.
    pub(super) fn first_text<'k>(
        self,
        wanted: impl IntoIterator<Item = &'k str>,
    ) -> Option<(&'k str, &'t str)> {
        wanted.into_iter().find_map(|key| {
            Some((key, self.get(key)?.text().trim())).filter(|(_, text)| !text.is_empty())
        })
    }
}
