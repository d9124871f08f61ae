//! A run of simple statements: one node or a chain of them, and attributes. A large file is little
//! else. They are read ahead, so that their ids can be found together and on another thread.

use std::borrow::Cow;
use std::ops::Range;

use hyperbolic_core::text::canonical;

use super::lexer::{Attributes, IN_NAME, IN_NUMBER, Lexer};
use crate::formats::scanner::Scanner;

/// A run ends once it has this many ids, which is enough to be worth handing to another thread. A
/// longer chain is not simple.
const MOST_IDS: usize = 8_192;
const KEYWORDS: [&str; 4] = ["node", "edge", "graph", "subgraph"];

/// With stretches of the run's lists.
pub(super) struct Statement {
    pub(super) offset: usize,
    pub(super) ids: Range<usize>,
    pub(super) attributes: Range<usize>,
}

#[derive(Default)]
pub(super) struct Run<'a> {
    pub(super) statements: Vec<Statement>,
    pub(super) ids: Vec<&'a str>,
    pub(super) attributes: Attributes<'a>,
}

impl<'a> Run<'a> {
    /// Reads the next run, which may be empty. Any other statement, and one with a fault, is left.
    pub(super) fn read(&mut self, scanner: &mut Scanner<'a>, is_directed: bool) {
        self.statements.clear();
        self.ids.clear();
        self.attributes.clear();
        let mut ahead = *scanner;
        while !self.is_full() {
            let known = self.ids.len();
            if self.statement(&mut ahead, if is_directed { b'>' } else { b'-' }).is_none() {
                return self.ids.truncate(known);
            }
            scanner.offset = ahead.offset;
        }
    }

    /// Whether more such statements may follow at once.
    pub(super) fn is_full(&self) -> bool {
        self.ids.len() >= MOST_IDS
    }

    /// `head` is the second byte of an edge's operator.
    #[inline(always)]
    fn statement(&mut self, scanner: &mut Scanner<'a>, head: u8) -> Option<()> {
        scanner.skip_space();
        if matches!(scanner.peek(), Some(b'/' | b'#')) {
            *scanner = after_comments(*scanner)?;
        }
        let (offset, first_id, first_attribute) =
            (scanner.offset, self.ids.len(), self.attributes.len());
        loop {
            self.ids.push(plain_id(scanner)?);
            scanner.skip_space();
            while scanner.eat(b':') {
                plain_id(scanner)?;
                scanner.skip_space();
            }
            if !scanner.eat(b'-') {
                break;
            }
            (scanner.eat(head) && self.ids.len() - first_id < MOST_IDS).then_some(())?;
            scanner.skip_space();
        }
        match scanner.peek()? {
            b'[' => *scanner = self.read_attributes(*scanner)?,
            b',' | b'=' | b'+' => return None,
            // A comment may stand in the middle of the statement.
            b'/' | b'#' if b"[,=+-:".contains(&after_comments(*scanner)?.peek()?) => return None,
            _ => {}
        }
        scanner.eat(b';');
        let (ids, attributes) = (first_id..self.ids.len(), first_attribute..self.attributes.len());
        self.statements.push(Statement { offset, ids, attributes });
        Some(())
    }

    #[inline(never)]
    fn read_attributes(&mut self, scanner: Scanner<'a>) -> Option<Scanner<'a>> {
        let mut lexer = Lexer { scanner };
        lexer.attributes(&mut self.attributes).ok().map(|()| lexer.scanner)
    }
}

#[inline(never)]
fn after_comments(scanner: Scanner<'_>) -> Option<Scanner<'_>> {
    let mut lexer = Lexer { scanner };
    lexer.space().ok().map(|()| lexer.scanner)
}

/// An id that is its own label, just as it is written.
#[inline(always)]
fn plain_id<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let id = match scanner.peek()? {
        b'"' => {
            scanner.offset += 1;
            let id = scanner.take_while(|byte| !matches!(byte, b'"' | b'\\' | b'&'));
            scanner.eat(b'"').then_some(id)?
        }
        b'0'..=b'9' => scanner.take_while(|byte| IN_NUMBER.has(byte)),
        _ => {
            let id = scanner.take_while(|byte| IN_NAME.has(byte));
            (!id.is_empty() && !is_keyword(id)).then_some(id)?
        }
    };
    matches!(canonical(id), Cow::Borrowed(_)).then_some(id)
}

#[inline(always)]
fn is_keyword(id: &str) -> bool {
    matches!(id.as_bytes().last(), Some(b'e' | b'E' | b'h' | b'H'))
        && KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(id))
}
