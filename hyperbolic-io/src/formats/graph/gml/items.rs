//! GML's keys, values and lists.

use std::borrow::Cow;

use html_escape::decode_html_entities;

use crate::error::{Parsed, at, unclosed};
use crate::formats::scanner::Scanner;

pub(super) enum Item<'a> {
    Value(&'a str, &'a str),
    /// The key of a list, whose items follow.
    List(&'a str),
    /// The end of a list, or of the file.
    End,
}

pub(super) struct Items<'a> {
    scanner: Scanner<'a>,
    /// Where the last item starts.
    pub(super) offset: usize,
    /// Where each open list starts.
    open: Vec<usize>,
}

impl<'a> Items<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { scanner: Scanner::new(text), offset: 0, open: Vec::new() }
    }

    fn skip_comments(&mut self) {
        self.scanner.skip_space();
        while self.scanner.peek() == Some(b'#') {
            self.scanner.take_while(|byte| byte != b'\n');
            self.scanner.skip_space();
        }
    }

    pub(super) fn next(&mut self) -> Parsed<Item<'a>> {
        self.skip_comments();
        self.offset = self.scanner.offset;
        match (self.scanner.peek(), self.open.last()) {
            (None, None) => return Ok(Item::End),
            (None, Some(&start)) => return unclosed(start, "list"),
            (Some(b']'), None) => return at(self.offset, "this bracket closes nothing"),
            (Some(b']'), Some(_)) => {
                self.scanner.offset += 1;
                self.open.pop();
                return Ok(Item::End);
            }
            (Some(b'[' | b'"'), _) => return self.scanner.expected("a key"),
            _ => {}
        }
        let is_in_word = |byte: u8| !byte.is_ascii_whitespace() && !b"[]\"".contains(&byte);
        let key = self.scanner.take_while(is_in_word);
        self.skip_comments();
        if self.scanner.eat(b'[') {
            self.open.push(self.offset);
            Ok(Item::List(key))
        } else if self.scanner.eat(b'"') {
            Ok(Item::Value(key, self.scanner.take_until("\"", "quote")?))
        } else {
            match self.scanner.take_while(is_in_word) {
                "" => self.scanner.expected("a value"),
                value => Ok(Item::Value(key, value)),
            }
        }
    }

    /// The values in the list that has just been opened, and in its lists as `graphics.fill`.
    pub(super) fn record(&mut self) -> Parsed<Record<'a>> {
        let (offset, depth) = (self.offset, self.open.len());
        let (mut fields, mut inner) = (Vec::new(), "");
        while self.open.len() >= depth {
            match (self.next()?, self.open.len().checked_sub(depth)) {
                (Item::List(key), Some(1)) => inner = key,
                (Item::Value(key, value), Some(0)) => fields.push(Field { list: "", key, value }),
                (Item::Value(key, value), Some(1)) => {
                    fields.push(Field { list: inner, key, value });
                }
                _ => continue,
            }
        }
        Ok(Record { offset, fields })
    }
}

pub(super) struct Field<'a> {
    /// The key of the inner list that it is in, if any.
    pub(super) list: &'a str,
    pub(super) key: &'a str,
    value: &'a str,
}

impl<'a> Field<'a> {
    pub(super) fn is(&self, path: &str) -> bool {
        let (list, key) = path.split_once('.').unwrap_or(("", path));
        self.key.eq_ignore_ascii_case(key) && self.list.eq_ignore_ascii_case(list)
    }

    pub(super) fn text(&self) -> Cow<'a, str> {
        decode_html_entities(self.value.trim())
    }
}

/// A node or an edge.
pub(super) struct Record<'a> {
    pub(super) offset: usize,
    pub(super) fields: Vec<Field<'a>>,
}

impl<'a> Record<'a> {
    pub(super) fn get(&self, path: &str) -> Option<Cow<'a, str>> {
        self.fields.iter().find(|field| field.is(path) && !field.value.is_empty()).map(Field::text)
    }

    pub(super) fn required(&self, kind: &str, key: &str) -> Parsed<Cow<'a, str>> {
        self.get(key).map_or_else(|| at(self.offset, format!("this {kind} has no {key}")), Ok)
    }
}
