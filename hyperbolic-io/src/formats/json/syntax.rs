//! JSON's syntax, as RFC 8259 has it. The text is known to be UTF-8 and few strings have escapes, so
//! this copies almost nothing, which a general parser must.

use super::tape::{Kind, Tape};
use crate::cut;
use crate::error::{Parsed, at};
use crate::formats::scanner::Scanner;
use crate::job::Job;

struct Parser<'s> {
    scanner: Scanner<'s>,
    tape: Tape<'static>,
    /// The token of each open container, and the byte that closes it.
    open: Vec<(usize, u8)>,
}

/// Reads any number of values, one after another. The tape is yet to be given its source.
pub(super) fn parse(job: &mut Job<'_>, source: &str) -> Parsed<Tape<'static>> {
    let scanner = Scanner::new(source.trim_ascii_end());
    let mut parser = Parser { scanner, tape: Tape::default(), open: Vec::new() };
    while parser.scanner.peek().is_some() || !parser.open.is_empty() {
        job.admit(parser.scanner.offset, 0, "")?;
        job.memory.hold(2 * Tape::TOKEN_BYTES)?;
        if parser.value()? {
            parser.after_value()?;
        }
    }
    Ok(parser.tape)
}

impl Parser<'_> {
    /// Reads a value, with its key if it is in an object. Says whether that was all of the value.
    #[inline(always)]
    fn value(&mut self) -> Parsed<bool> {
        if matches!(self.open.last(), Some((_, b'}'))) {
            self.key()?;
        }
        let first = self.next_byte();
        let offset = self.scanner.offset;
        let (kind, closing) = match first {
            Some(b'"') => return self.string().map(|()| true),
            Some(b'{') => (Kind::Object, b'}'),
            Some(b'[') => (Kind::Array, b']'),
            Some(b'-' | b'0'..=b'9') => return self.number().map(|()| true),
            _ => return self.word().map(|()| true),
        };
        self.scanner.offset += 1;
        self.open.push((self.tape.open(offset, kind), closing));
        Ok(self.next_byte() == Some(closing))
    }

    #[inline(always)]
    fn key(&mut self) -> Parsed<()> {
        if self.next_byte() != Some(b'"') {
            return self.expected("a key in double quotes");
        }
        self.string()?;
        self.next_byte();
        if self.scanner.eat(b':') { Ok(()) } else { self.expected("a colon after the key") }
    }

    /// Closes the containers that end here, and moves past the comma before the next value.
    #[inline(always)]
    fn after_value(&mut self) -> Parsed<()> {
        while let Some(&(container, closing)) = self.open.last() {
            self.next_byte();
            if self.scanner.eat(b',') {
                break;
            } else if !self.scanner.eat(closing) {
                return self.expected(if closing == b']' {
                    "a comma or ]"
                } else {
                    "a comma or }"
                });
            }
            self.tape.close(container);
            self.open.pop();
        }
        Ok(())
    }

    /// Moves past space, and gives what follows.
    #[inline(always)]
    fn next_byte(&mut self) -> Option<u8> {
        self.scanner.skip_space();
        self.scanner.peek()
    }

    #[inline(always)]
    fn string(&mut self) -> Parsed<()> {
        let opening = self.scanner.offset;
        self.scanner.offset += 1;
        self.skip_plain_text();
        if !self.scanner.eat(b'"') {
            return self.string_with_escapes(opening);
        }
        self.tape.push_quoted(opening..self.scanner.offset - 1);
        Ok(())
    }

    #[inline(always)]
    fn skip_plain_text(&mut self) {
        let rest = &self.scanner.text.as_bytes()[self.scanner.offset..];
        self.scanner.offset += cut::find_or_control(rest, *b"\"\\").unwrap_or(rest.len());
    }

    fn string_with_escapes(&mut self, opening: usize) -> Parsed<()> {
        let mut text = self.scanner.text[opening + 1..self.scanner.offset].to_owned();
        while !self.scanner.eat(b'"') {
            match self.scanner.peek() {
                Some(b'\\') => text.push(self.escape()?),
                _ => return self.fault("a string holds a tab or a line break, or is not closed"),
            }
            let start = self.scanner.offset;
            self.skip_plain_text();
            text.push_str(&self.scanner.text[start..self.scanner.offset]);
        }
        self.tape.push_scalar(opening, &text);
        Ok(())
    }

    fn escape(&mut self) -> Parsed<char> {
        let rest = self.scanner.rest();
        let character = match rest.as_bytes().get(1) {
            Some(&own @ (b'"' | b'\\' | b'/')) => own.into(),
            Some(b'b') => '\u{8}',
            Some(b'f') => '\u{c}',
            Some(b'n') => '\n',
            Some(b'r') => '\r',
            Some(b't') => '\t',
            Some(b'u') => return self.code_point(),
            _ => return self.fault("this is no escape; a backslash in a string is written twice"),
        };
        self.scanner.offset += 2;
        Ok(character)
    }

    /// A character as one or two units of UTF-16, each written as `\u` and four digits.
    fn code_point(&mut self) -> Parsed<char> {
        const UNIT_BYTES: usize = 6;
        let rest = self.scanner.rest();
        let unit = |place: usize| {
            let digits =
                rest.get(place * UNIT_BYTES..(place + 1) * UNIT_BYTES)?.strip_prefix("\\u")?;
            u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
        };
        match char::decode_utf16((0..2).map_while(unit)).next() {
            Some(Ok(character)) => {
                self.scanner.offset += character.len_utf16() * UNIT_BYTES;
                Ok(character)
            }
            Some(Err(_)) => self.fault("this is only half of a character's pair of escapes"),
            None => self.fault("\\u must be followed by four hexadecimal digits"),
        }
    }

    fn number(&mut self) -> Parsed<()> {
        let start = self.scanner.offset;
        self.scanner.eat(b'-');
        if !self.scanner.eat(b'0') {
            self.digits()?;
        }
        if self.scanner.eat(b'.') {
            self.digits()?;
        }
        if self.scanner.eat(b'e') || self.scanner.eat(b'E') {
            self.scanner.offset += usize::from(matches!(self.scanner.peek(), Some(b'+' | b'-')));
            self.digits()?;
        }
        self.tape.push_bare(start..self.scanner.offset);
        Ok(())
    }

    #[inline]
    fn digits(&mut self) -> Parsed<()> {
        let digits = self.scanner.take_while(|byte| byte.is_ascii_digit());
        if digits.is_empty() { self.expected("a digit") } else { Ok(()) }
    }

    /// `true`, `false`, or `null`, which has no text.
    fn word(&mut self) -> Parsed<()> {
        let (start, rest) = (self.scanner.offset, self.scanner.rest());
        let Some(word) = ["null", "true", "false"].into_iter().find(|it| rest.starts_with(it))
        else {
            return self.expected("a value");
        };
        self.scanner.offset += word.len();
        self.tape.push_bare(start..if word == "null" { start } else { self.scanner.offset });
        Ok(())
    }

    #[cold]
    fn expected<T>(&self, wanted: &str) -> Parsed<T> {
        self.scanner.expected(wanted).or_else(|fault| self.fault(&fault.cause))
    }

    #[cold]
    fn fault<T>(&self, cause: &str) -> Parsed<T> {
        match self.scanner.peek() {
            Some(_) => at(self.scanner.offset, format!("not valid JSON: {cause}")),
            None => at(self.scanner.offset, "the JSON ends too soon; the file may be cut off"),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use serde_json::Value as Plain;

    use super::super::Value;
    use super::*;
    use crate::{Format, Reader};

    fn agree(ours: Value<'_>, plain: &Plain) -> bool {
        match plain {
            Plain::Null => ours.is_scalar() && ours.text().is_empty(),
            Plain::String(text) => ours.is_scalar() && ours.text() == text,
            Plain::Array(items) => {
                ours.items().count() == items.len()
                    && ours.items().zip(items).all(|(ours, plain)| agree(ours, plain))
            }
            Plain::Object(members) => members.iter().all(|(key, plain)| {
                let last = ours.members().filter(|member| member.0 == key).last();
                last.is_some_and(|(_, ours)| agree(ours, plain))
            }),
            _ => serde_json::from_str::<Plain>(ours.text()).is_ok_and(|ours| ours == *plain),
        }
    }

    proptest! {
        #[test]
        fn a_damaged_document_is_refused_or_read_as_serde_does(byte in prop::sample::select(b"\"\\,:[]{}0-+.eu \nd".to_vec()), removed in 0..3_usize) {
            let whole = r#"[{"a\"b": [1, -0.5e+3, true, null, []], "\u00e9\ud83c\udf33\n": {}}, "long enough/\\", false]"#;
            let options = Reader::new();
            for place in 1..whole.len() - removed {
                let text = format!("{}{}{}", &whole[..place], char::from(byte), &whole[place + removed..]);
                let tape = parse(&mut Job::new(&text, &options, Format::Json), &text).ok();
                let tape = tape.map(|tape| tape.with_source(text.as_str().into()));
                match (tape.filter(|tape| tape.values().count() == 1), serde_json::from_str(&text)) {
                    (Some(tape), Ok(plain)) => prop_assert!(agree(tape.value(0), &plain), "{text}"),
                    (tape, plain) => prop_assert!(tape.is_none() && plain.is_err(), "{text}"),
                }
            }
        }
    }
}
