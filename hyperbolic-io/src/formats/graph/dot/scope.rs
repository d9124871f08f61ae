//! Graphs and subgraphs while they are open, and what a named one keeps for when it is reopened.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use super::lexer::{Attribute, Attributes};
use crate::build::ReadContext;
use crate::error::Parsed;

/// What `node […]` and `edge […]` statements have set.
#[derive(Clone, Default)]
pub(super) struct Defaults<'a> {
    pub(super) node: Rc<Attributes<'a>>,
    pub(super) edge: Rc<Attributes<'a>>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    pub(super) offset: usize,
    pub(super) name: Option<Cow<'a, str>>,
    /// Where its nodes start in the parser's list of mentions.
    pub(super) start: usize,
    /// The defaults in force, and those of them that it set itself.
    pub(super) defaults: Defaults<'a>,
    pub(super) own: Defaults<'a>,
    /// The ends of the edge statement being read, each as a stretch of mentions.
    pub(super) ends: Vec<Range<usize>>,
}

/// A named subgraph that has been closed.
#[derive(Default)]
pub(super) struct Subgraph<'a> {
    /// Its nodes, as stretches of mentions.
    pub(super) parts: Vec<Range<usize>>,
    pub(super) own: Defaults<'a>,
}

impl<'a> Scope<'a> {
    /// Sets defaults, over those that it has.
    pub(super) fn set(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        new: &Defaults<'a>,
    ) -> Parsed<()> {
        for old in [&mut self.defaults, &mut self.own] {
            overlay(cx, offset, &mut old.node, &new.node)?;
            overlay(cx, offset, &mut old.edge, &new.edge)?;
        }
        Ok(())
    }
}

fn overlay<'a>(
    cx: &mut ReadContext<'_>,
    offset: usize,
    old: &mut Rc<Attributes<'a>>,
    new: &[Attribute<'a>],
) -> Parsed<()> {
    if new.is_empty() {
        return Ok(());
    }
    // Defaults are shared with the enclosing graph until they differ.
    let copied =
        if Rc::strong_count(old) > 1 { size_of_val(&old[..]) + text_bytes(old) } else { 0 };
    cx.expand(offset, "attributes", copied + text_bytes(new))?;
    let old = Rc::make_mut(old);
    old.retain(|(name, _)| new.iter().all(|(newer, _)| newer != name));
    old.extend(new.iter().cloned());
    ReadContext::admit_defaults(offset, old.len())
}

pub(super) fn text_bytes(attributes: &[Attribute<'_>]) -> usize {
    attributes.iter().map(|(name, value)| name.len() + value.text.len()).sum()
}
