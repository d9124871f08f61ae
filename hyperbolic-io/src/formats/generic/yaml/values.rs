//! YAML's events as a tape. An alias is a copy of what it names, and counts against the limits.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use saphyr_parser::{Event, Parser, ScalarStyle};

use super::places::Places;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, whole};
use crate::formats::generic::json::{self, Kind, Tape};

/// The key whose value is mappings that lend their members.
const MERGE: &str = "<<";

/// A sequence or a mapping that is open.
struct Open {
    token: usize,
    anchor: usize,
    /// For a mapping, whether a key comes next.
    awaits_key: Option<bool>,
    has_merge: bool,
}

struct Builder<'a> {
    tape: Tape,
    open: Vec<Open>,
    /// The tokens of each anchor's value.
    anchors: HashMap<usize, Range<usize>>,
    places: Places<'a>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let tape = parse(cx)?;
    json::read(cx, &tape)
}

pub(crate) fn parse(cx: &mut ReadContext<'_>) -> Parsed<Tape> {
    let mut builder = Builder {
        tape: Tape::default(),
        open: Vec::new(),
        anchors: HashMap::default(),
        places: Places::new(cx.text),
    };
    for event in Parser::new_from_str(cx.text) {
        match event {
            Ok((event, span)) => {
                let offset = builder.places.offset(span.start);
                builder.take(cx, offset, event)?;
            }
            Err(error) => {
                return at(
                    builder.places.offset(*error.marker()),
                    format!("not valid YAML: {}", error.info()),
                );
            }
        }
    }
    if builder.tape.values().next().is_none() {
        return whole("it holds no value");
    }
    Ok(builder.tape)
}

impl Builder<'_> {
    fn take(&mut self, cx: &mut ReadContext<'_>, offset: usize, event: Event<'_>) -> Parsed<()> {
        cx.admit(offset, 0, "")?;
        let first = self.tape.len();
        match event {
            Event::Scalar(text, style, anchor, _) => {
                let is_plain = style == ScalarStyle::Plain;
                let is_null = is_plain && ["", "~", "null", "Null", "NULL"].contains(&&*text);
                match self.open.last_mut() {
                    // An empty document.
                    None if is_null => return Ok(()),
                    Some(mapping @ Open { awaits_key: Some(true), .. }) => {
                        mapping.has_merge |= is_plain && text == MERGE;
                        self.tape.push_scalar(offset, &text);
                    }
                    _ => self.tape.push_scalar(
                        offset,
                        if is_null { "" } else { text.trim_end_matches('\n') },
                    ),
                }
                self.end_value(offset, first, anchor)
            }
            Event::SequenceStart(anchor, _) => {
                self.start(offset, Kind::Array, anchor);
                Ok(())
            }
            Event::MappingStart(anchor, _) => {
                self.start(offset, Kind::Object, anchor);
                Ok(())
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(closed) = self.open.pop() else { return Ok(()) };
                self.tape.close(closed.token);
                if closed.has_merge {
                    self.merge(cx, offset, closed.token)?;
                }
                self.end_value(offset, closed.token, closed.anchor)
            }
            Event::Alias(anchor) => {
                let Some(tokens) = self.anchors.get(&anchor).cloned() else {
                    return at(
                        offset,
                        "this alias is inside the value that it names, so the tree would have no end",
                    );
                };
                cx.expand(offset, "values", tokens.len() * crate::limits::NODE_BYTES)?;
                cx.expand(offset, "text", self.tape.text_bytes(tokens.clone()))?;
                self.tape.copy(tokens);
                self.end_value(offset, first, 0)
            }
            _ => Ok(()),
        }
    }

    fn start(&mut self, offset: usize, kind: Kind, anchor: usize) {
        let awaits_key = (kind == Kind::Object).then_some(true);
        self.open.push(Open {
            token: self.tape.open(offset, kind),
            anchor,
            awaits_key,
            has_merge: false,
        });
    }

    /// Takes note of a value that starts at the token `first` and ends here.
    fn end_value(&mut self, offset: usize, first: usize, anchor: usize) -> Parsed<()> {
        if anchor > 0 {
            self.anchors.insert(anchor, first..self.tape.len());
        }
        if let Some(Open { awaits_key: Some(awaits_key), .. }) = self.open.last_mut() {
            if *awaits_key && !self.tape.value(first).is_scalar() {
                return at(
                    offset,
                    "this key is a list or a mapping, and not a name; if the file is a template, fill it in first",
                );
            }
            *awaits_key = !*awaits_key;
        }
        Ok(())
    }

    /// Gives the mapping that has just been closed the members that it lacks of those under `<<`.
    fn merge(&mut self, cx: &mut ReadContext<'_>, offset: usize, token: usize) -> Parsed<()> {
        let mapping = self.tape.value(token);
        let (lenders, own): (Vec<_>, Vec<_>) =
            mapping.members().partition(|(key, value)| *key == MERGE && !value.is_scalar());
        let mut names: HashSet<&str> = own.iter().map(|(key, _)| *key).collect();
        let lenders = lenders.iter().flat_map(|(_, lender)| lender.items().chain([*lender]));
        let lent = lenders.flat_map(json::Value::members).filter(|(key, _)| names.insert(key));
        let members: Vec<Range<usize>> = lent.map(|(_, value)| value.tokens_with_key()).collect();
        let hidden: Vec<usize> = mapping
            .members()
            .filter(|(key, value)| *key == MERGE && !value.is_scalar())
            .map(|(_, value)| value.tokens_with_key().start)
            .collect();
        for tokens in members {
            cx.expand(offset, "values", tokens.len() * crate::limits::NODE_BYTES)?;
            self.tape.copy(tokens);
        }
        hidden.into_iter().for_each(|key| self.tape.hide_member(key));
        self.tape.close(token);
        Ok(())
    }
}
