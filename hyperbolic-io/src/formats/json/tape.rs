//! A JSON document as one flat list, so that no depth can overflow the stack.

use std::borrow::Cow;
use std::ops::Range;

use hyperbolic_core::text::same_but_for_case;
use json_event_parser::{JsonEvent, LowLevelJsonParser};

use crate::error::{Parsed, at};
use crate::job::Job;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A string, number or boolean as text, or `null` as no text. Keys are scalars too.
    Scalar,
    Array,
    Object,
}

#[derive(Clone, Copy)]
struct Token {
    kind: Kind,
    /// For a key, whether its member is passed over.
    is_hidden: bool,
    offset: u32,
    /// A scalar's stretch of [`Tape::text`]. For a container, `end` is the token after its last.
    start: u32,
    end: u32,
}

#[derive(Default)]
pub(crate) struct Tape {
    tokens: Vec<Token>,
    text: String,
}

impl Tape {
    /// Reads any number of values, one after another.
    pub(crate) fn parse(job: &mut Job<'_>, source: &[u8]) -> Parsed<Self> {
        let source = source.trim_ascii_end();
        let mut tape = Self::default();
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
            match &event {
                JsonEvent::String(text) | JsonEvent::Number(text) | JsonEvent::ObjectKey(text) => {
                    tape.push_scalar(offset, text);
                }
                JsonEvent::Boolean(value) => {
                    tape.push_scalar(offset, if *value { "true" } else { "false" });
                }
                JsonEvent::StartArray => open.push(tape.open(offset, Kind::Array)),
                JsonEvent::StartObject => open.push(tape.open(offset, Kind::Object)),
                JsonEvent::EndArray | JsonEvent::EndObject => {
                    open.pop().into_iter().for_each(|container| tape.close(container));
                }
                _ => tape.push_scalar(offset, ""),
            }
            if open.is_empty() {
                (parser, base) = (new_parser(), place);
            }
        }
        Ok(tape)
    }

    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    #[inline]
    pub(crate) fn push_scalar(&mut self, offset: usize, text: &str) {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        let end = self.text.len() as u32;
        self.tokens.push(Token {
            kind: Kind::Scalar,
            is_hidden: false,
            offset: offset as u32,
            start,
            end,
        });
    }

    /// Starts an array or an object, and gives its token.
    #[inline]
    pub(crate) fn open(&mut self, offset: usize, kind: Kind) -> usize {
        self.tokens.push(Token { kind, is_hidden: false, offset: offset as u32, start: 0, end: 0 });
        self.tokens.len() - 1
    }

    /// Makes a container end with the last token.
    #[inline]
    pub(crate) fn close(&mut self, container: usize) {
        self.tokens[container].end = self.tokens.len() as u32;
    }

    /// Adds whole values again. They share their texts.
    pub(crate) fn copy(&mut self, tokens: Range<usize>) {
        let (first, shift) = (self.tokens.len(), (self.tokens.len() - tokens.start) as u32);
        self.tokens.extend_from_within(tokens);
        let is_container = |token: &&mut Token| token.kind != Kind::Scalar;
        self.tokens[first..].iter_mut().filter(is_container).for_each(|token| token.end += shift);
    }

    pub(crate) fn text_bytes(&self, tokens: Range<usize>) -> usize {
        tokens.map(|index| self.value(index).text().len()).sum()
    }

    /// Takes a member out of its object, and leaves every token in its place.
    pub(crate) fn hide_member(&mut self, key: usize) {
        self.tokens[key].is_hidden = true;
    }

    pub(crate) fn value(&self, index: usize) -> Value<'_> {
        Value { tape: self, index }
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = Value<'_>> + Clone {
        self.between(0, self.tokens.len())
    }

    fn between(&self, start: usize, end: usize) -> impl Iterator<Item = Value<'_>> + Clone {
        let value = move |index: usize| (index < end).then_some(Value { tape: self, index });
        std::iter::successors(value(start), move |last| value(last.after()))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Value<'t> {
    tape: &'t Tape,
    index: usize,
}

impl<'t> Value<'t> {
    fn token(self) -> Token {
        self.tape.tokens[self.index]
    }

    pub(crate) fn kind(self) -> Kind {
        self.token().kind
    }

    pub(crate) fn is_scalar(self) -> bool {
        self.kind() == Kind::Scalar
    }

    pub(crate) fn offset(self) -> usize {
        self.token().offset as usize
    }

    /// A scalar's text; empty for a container.
    pub(crate) fn text(self) -> &'t str {
        if self.is_scalar() {
            &self.tape.text[self.token().start as usize..self.token().end as usize]
        } else {
            ""
        }
    }

    /// Whether it is a list of one or more scalars.
    pub(crate) fn is_tuple(self) -> bool {
        self.items().next().is_some() && self.items().all(Self::is_scalar)
    }

    /// The text of an id. Python writes a tuple as a list, and prints it as `(1, 'a')`.
    #[inline]
    pub(crate) fn name(self) -> Cow<'t, str> {
        if self.is_scalar() || !self.is_tuple() {
            return Cow::Borrowed(self.text().trim());
        }
        let printed = |item: Self| match crate::job::number(item.text()) {
            Some(_) => item.text().to_owned(),
            None => format!("'{}'", item.text()),
        };
        Cow::Owned(format!("({})", self.items().map(printed).collect::<Vec<String>>().join(", ")))
    }

    /// The texts of an array's items, with a mark between them.
    pub(crate) fn join(self, mark: &str) -> String {
        self.items().map(Self::text).collect::<Vec<&str>>().join(mark)
    }

    /// The tokens of a member's value, and the one of its key before them.
    pub(crate) fn tokens_with_key(self) -> Range<usize> {
        self.index - 1..self.after()
    }

    /// An array's items; none for anything else.
    pub(crate) fn items(self) -> impl Iterator<Item = Self> + Clone {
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
            .filter(|(key, _)| !key.token().is_hidden)
    }

    /// An object's keys and values; none for anything else.
    pub(crate) fn members(self) -> impl Iterator<Item = (&'t str, Self)> + Clone {
        self.pairs().map(|(key, value)| (key.text(), value))
    }

    /// The value of a key, in any letter case.
    pub(crate) fn get(self, wanted: &str) -> Option<Self> {
        let is_ascii = wanted.is_ascii();
        let is_wanted = |key: Self| {
            let Token { start, end, .. } = key.token();
            (!is_ascii || (end - start) as usize == wanted.len())
                && same_but_for_case(key.text(), wanted)
        };
        self.pairs().find(|&(key, _)| is_wanted(key)).map(|(_, value)| value)
    }

    /// The first of some keys that has text, with that text.
    pub(crate) fn first_text<'k>(
        self,
        wanted: impl IntoIterator<Item = &'k str>,
    ) -> Option<(&'k str, &'t str)> {
        wanted.into_iter().find_map(|key| {
            Some((key, self.get(key)?.text().trim())).filter(|(_, text)| !text.is_empty())
        })
    }
}
