//! A run of simple statements: one node or a chain of them, and attributes. A large file is little
//! else. They are read ahead, so that their ids can be found together.

use std::borrow::Cow;
use std::ops::Range;

use hyperbolic_core::text::canonical;

use super::lexer::{Attributes, Id, Lexer};

/// A run ends once it has this many mentions. A longer chain is not simple.
const MOST_MENTIONS: usize = 128;

pub(super) struct Mention<'a> {
    pub(super) id: Id<'a>,
    pub(super) offset: usize,
}

/// Stretches of the run's lists.
pub(super) struct Statement {
    pub(super) mentions: Range<usize>,
    pub(super) attributes: Range<usize>,
}

#[derive(Default)]
pub(super) struct Run<'a> {
    pub(super) statements: Vec<Statement>,
    pub(super) mentions: Vec<Mention<'a>>,
    pub(super) attributes: Attributes<'a>,
}

impl<'a> Run<'a> {
    /// Reads the next run, which may be empty. Any other statement, and one with a fault, is left.
    pub(super) fn read(&mut self, lexer: &mut Lexer<'a>, is_directed: bool) {
        self.statements.clear();
        self.mentions.clear();
        self.attributes.clear();
        let mut ahead = Lexer { scanner: lexer.scanner };
        while self.mentions.len() < MOST_MENTIONS {
            let known = self.mentions.len();
            let Some(statement) = self.statement(&mut ahead, is_directed) else {
                return self.mentions.truncate(known);
            };
            self.statements.push(statement);
            lexer.scanner.offset = ahead.scanner.offset;
        }
    }

    /// Ids that look the same are the same.
    pub(super) fn ids(&self) -> Vec<Cow<'_, str>> {
        self.mentions.iter().map(|mention| canonical(&mention.id.text)).collect()
    }

    #[inline]
    fn statement(&mut self, lexer: &mut Lexer<'a>, is_directed: bool) -> Option<Statement> {
        let (first_mention, first_attribute) = (self.mentions.len(), self.attributes.len());
        loop {
            lexer.space().ok()?;
            let (offset, id) = (lexer.scanner.offset, lexer.id().ok()??);
            let is_too_long = self.mentions.len() - first_mention > MOST_MENTIONS;
            if id.sets_defaults() || id.is_keyword("subgraph") || is_too_long {
                return None;
            }
            self.mentions.push(Mention { id, offset });
            while lexer.eat(b':').ok()? {
                lexer.id().ok()??;
            }
            match lexer.scanner.peek() {
                Some(b',' | b'=') => return None,
                Some(b'-') if lexer.edge_operator(is_directed).ok()? => {}
                _ => break,
            }
        }
        lexer.attributes(&mut self.attributes).ok()?;
        lexer.scanner.eat(b';');
        Some(Statement {
            mentions: first_mention..self.mentions.len(),
            attributes: first_attribute..self.attributes.len(),
        })
    }
}
