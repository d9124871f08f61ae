use std::borrow::Cow;

use crate::error::{Parsed, at};
use crate::formats::scanner::{ByteSet, Scanner};

pub(super) const IN_NAME: ByteSet = ByteSet::letters_and(b"_");
pub(super) const IN_NUMBER: ByteSet = ByteSet::letters_and(b"_.");

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Bare,
    Quoted,
    Html,
}

/// A name, a number, a string or an HTML string.
#[derive(Clone)]
pub(super) struct Id<'a> {
    pub(super) text: Cow<'a, str>,
    kind: Kind,
}

pub(super) type Attribute<'a> = (Cow<'a, str>, Id<'a>);
pub(super) type Attributes<'a> = Vec<Attribute<'a>>;

/// What stands before the brace of a graph.
pub(super) struct Header<'a> {
    pub(super) strict: bool,
    pub(super) directed: bool,
    pub(super) name: Cow<'a, str>,
}

impl Id<'_> {
    #[inline]
    pub(super) fn is_keyword(&self, keyword: &str) -> bool {
        self.kind == Kind::Bare && self.text.eq_ignore_ascii_case(keyword)
    }

    pub(super) fn is_html(&self) -> bool {
        self.kind == Kind::Html
    }
}

/// Its methods are inlined by force: passing their results through memory costs more than lexing.
pub(super) struct Lexer<'a> {
    pub(super) scanner: Scanner<'a>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { scanner: Scanner::new(text) }
    }

    /// Skips space and comments.
    #[inline(always)]
    pub(super) fn space(&mut self) -> Parsed<()> {
        self.scanner.skip_space();
        if matches!(self.scanner.peek(), Some(b'#' | b'/')) { self.comments() } else { Ok(()) }
    }

    #[cold]
    fn comments(&mut self) -> Parsed<()> {
        loop {
            self.scanner.skip_space();
            match self.scanner.text.as_bytes()[self.scanner.offset..] {
                [b'#', ..] | [b'/', b'/', ..] => {
                    self.scanner.take_while(|byte| byte != b'\n');
                }
                [b'/', b'*', ..] => {
                    self.scanner.offset += 2;
                    self.scanner.take_until("*/", "comment")?;
                }
                _ => return Ok(()),
            }
        }
    }

    #[inline(always)]
    pub(super) fn eat(&mut self, byte: u8) -> Parsed<bool> {
        self.space().map(|()| self.scanner.eat(byte))
    }

    /// Reads `strict digraph name {`.
    pub(super) fn header(&mut self) -> Parsed<Header<'a>> {
        self.space()?;
        let start = self.scanner;
        let first = self.id()?;
        let strict = first.as_ref().is_some_and(|id| id.is_keyword("strict"));
        let kind = if strict { self.id()? } else { first };
        let Some(kind) = kind.filter(|id| id.is_keyword("graph") || id.is_keyword("digraph"))
        else {
            return start.expected("graph or digraph");
        };
        let name = self.id()?.map_or(Cow::Borrowed(""), |id| id.text);
        if self.eat(b'{')? {
            Ok(Header { strict, directed: kind.is_keyword("digraph"), name })
        } else {
            self.scanner.expected("{")
        }
    }

    #[inline(always)]
    pub(super) fn id(&mut self) -> Parsed<Option<Id<'a>>> {
        self.space()?;
        let is_letter = |byte: u8| IN_NAME.has(byte);
        let start = self.scanner.offset;
        let (text, kind) = match self.scanner.text.as_bytes()[start..] {
            [b'"', ..] => (self.string()?, Kind::Quoted),
            [b'<', ..] => {
                (Cow::Borrowed(self.scanner.take_nested(*b"<>", "HTML string")?), Kind::Html)
            }
            [b'0'..=b'9' | b'.', ..] | [b'-', b'0'..=b'9' | b'.', ..] => {
                self.scanner.eat(b'-');
                self.scanner.take_while(|byte| IN_NUMBER.has(byte));
                (Cow::Borrowed(&self.scanner.text[start..self.scanner.offset]), Kind::Bare)
            }
            [first, ..] if is_letter(first) => {
                (Cow::Borrowed(self.scanner.take_while(is_letter)), Kind::Bare)
            }
            _ => return Ok(None),
        };
        Ok(Some(Id { text, kind }))
    }

    #[inline(always)]
    pub(super) fn required_id(&mut self, what: &str) -> Parsed<Id<'a>> {
        self.id()?.map_or_else(|| self.scanner.expected(what), Ok)
    }

    /// Strings joined by `+`. Only `\"` and a backslash at the end of a line are escapes here.
    #[inline(always)]
    fn string(&mut self) -> Parsed<Cow<'a, str>> {
        let mut text = Cow::Borrowed(self.scanner.take_quoted()?);
        while self.eat(b'+')? {
            self.space()?;
            if self.scanner.peek() != Some(b'"') {
                return self.scanner.expected("a string after +");
            }
            text.to_mut().push_str(self.scanner.take_quoted()?);
        }
        Ok(if text.contains('\\') {
            Cow::Owned(text.replace("\\\"", "\"").replace("\\\n", ""))
        } else {
            text
        })
    }

    /// Moves past `->` or `--`, if it is next.
    #[inline(always)]
    pub(super) fn edge_operator(&mut self, directed: bool) -> Parsed<bool> {
        self.space()?;
        match (&self.scanner.text.as_bytes()[self.scanner.offset..], directed) {
            ([b'-', b'>', ..], true) | ([b'-', b'-', ..], false) => self.scanner.offset += 2,
            ([b'-', b'-', ..], true) => {
                return at(self.scanner.offset, "a digraph's edges are written ->, not --");
            }
            ([b'-', b'>', ..], false) => {
                return at(
                    self.scanner.offset,
                    "a graph's edges are written --; for -> it must be a digraph",
                );
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Any number of `[name=value, …]` lists, which are added to `attributes`.
    #[inline(always)]
    pub(super) fn attributes(&mut self, attributes: &mut Attributes<'a>) -> Parsed<()> {
        while self.eat(b'[')? {
            while !self.eat(b']')? {
                let name = self.required_id("an attribute or ]")?.text;
                let value = if self.eat(b'=')? {
                    self.required_id("a value")?
                } else {
                    Id { text: "true".into(), kind: Kind::Bare }
                };
                attributes.push((name, value));
                while self.eat(b',')? || self.eat(b';')? {}
            }
        }
        Ok(())
    }
}
