//! The names that pictures give to clades without one: a value or a genus that their tips share,
//! or a span.

use foldhash::HashSet;

use super::{Form, Selected};
use crate::column::Kind;
use crate::text::loose;
use crate::{CladeName, Column, NodeId, Subject, Tree};

/// How many tips are asked for the values that an error may suggest.
const SAMPLED_TIPS: usize = 50_000;

/// What the tips of a clade have in a column.
#[derive(Clone, Copy)]
enum Agreement<'a> {
    Nothing,
    /// So many have this value, and none has another.
    On(&'a str, usize),
    None,
}

impl Tree {
    pub(super) fn made_up(&self, text: &str) -> Option<Selected> {
        let wanted = loose(text);
        let mut clades = self.clades_sharing(&|value| value == text || loose(value) == wanted);
        if clades.is_empty() && self.has_bare_forks() {
            clades = self.clades_after_tips(text);
        }
        let is_title =
            text == self.title() && !text.is_empty() && self.label(NodeId::ROOT).is_empty();
        clades.extend((clades.is_empty() && is_title).then_some(NodeId::ROOT));
        (!clades.is_empty()).then(|| Selected::new(clades, Form::MadeUp))
    }

    /// The largest clades whose tips share a value that is wanted, in any column of categories. As in
    /// a picture, up to half of the tips may have no value.
    pub(super) fn clades_sharing(&self, is_wanted: &dyn Fn(&str) -> bool) -> Vec<NodeId> {
        let has_value = |column: &Column<'_>| self.records().holds(column.place, is_wanted);
        let mut is_shared = Vec::new();
        for column in self.naming_columns().filter(has_value) {
            is_shared.resize(self.node_count(), false);
            for (node, agreement) in self.nodes().zip(self.agreements(column, is_wanted)) {
                is_shared[node.index()] |= matches!(agreement, Agreement::On(_, tips) if 2 * tips >= self.leaf_count(node));
            }
        }
        if is_shared.is_empty() { Vec::new() } else { self.topmost(is_shared) }
    }

    /// Some of the values that clades may be named for, each once.
    pub(super) fn shared_values(&self) -> Vec<&str> {
        let tips = || self.nodes().rev().take(SAMPLED_TIPS);
        let values =
            self.naming_columns().flat_map(|column| tips().filter_map(move |tip| column.text(tip)));
        let mut seen = HashSet::default();
        values.filter(|&value| seen.insert(value)).collect()
    }

    /// The forks of a phylogeny may be numbered, and a picture then names them all the same.
    fn has_bare_forks(&self) -> bool {
        let is_bare = |node: NodeId| self.size(node) > 1 && self.label(node).is_empty();
        self.records().subject() == Subject::Phylogeny
            || self.has_numbered_forks()
            || self.nodes().any(is_bare)
    }

    fn naming_columns(&self) -> impl Iterator<Item = Column<'_>> {
        let is_wanted = self.columns().next().is_some() && self.has_bare_forks();
        self.columns().filter(move |column| {
            is_wanted
                && !self.records().is_on_branch(column.place)
                && column.column_type().kind == Kind::Category
        })
    }

    fn agreements<'a>(
        &self,
        column: Column<'a>,
        is_wanted: &dyn Fn(&str) -> bool,
    ) -> Vec<Agreement<'a>> {
        let mut agreements = vec![Agreement::Nothing; self.node_count()];
        for node in self.nodes().rev() {
            let below = agreements[self.children(node).indices()].iter().copied();
            agreements[node.index()] =
                below.reduce(Agreement::with).unwrap_or_else(|| match column.text(node) {
                    Some(value) if is_wanted(value) => Agreement::On(value, 1),
                    Some(_) => Agreement::None,
                    None => Agreement::Nothing,
                });
        }
        agreements
    }

    /// Those called `Rosa – Malus`, `320 +11 more`, `Rosa (12)` or `Rosa`.
    fn clades_after_tips(&self, text: &str) -> Vec<NodeId> {
        let counted = |before: &str, after: &str| {
            let (name, count) = text.strip_suffix(after)?.rsplit_once(before)?;
            Some((name, count.replace(',', "").parse::<usize>().ok()?))
        };
        if let Some((first, last)) = text.split_once(CladeName::DASH).or(text.split_once(" - ")) {
            self.clades_spanning(first, last)
        } else if let Some((tip, others)) = counted(" +", " more") {
            let is_it = |node| self.leaf_count(node) - 1 == others && self.tip_name(node) == tip;
            self.topmost(self.nodes().map(is_it).collect())
        } else if let Some((genus, tips)) = counted(" (", ")") {
            self.clades_of_genus(genus, Some(tips))
        } else {
            self.clades_of_genus(text, None)
        }
    }

    fn clades_spanning(&self, first: &str, last: &str) -> Vec<NodeId> {
        let spans = |name: CladeName<'_>| {
            name.first == first && name.last.is_some_and(|own| own == last || last == "…")
        };
        let is_it = |node: NodeId| {
            self.size(node) > 1
                && self.tip_name(node).starts_with(first)
                && self.clade_name(node).is_some_and(spans)
        };
        self.topmost(self.nodes().map(is_it).collect())
    }

    /// The largest, or those that have a `count` of tips.
    fn clades_of_genus(&self, name: &str, count: Option<usize>) -> Vec<NodeId> {
        let is_tip = |&node: &NodeId| {
            self.size(node) == 1 && CladeName::genus(self.label(node).trim()) == Some(name)
        };
        let clades = self.clades_of(&self.nodes().filter(is_tip).collect::<Vec<NodeId>>());
        let Some(count) = count else { return clades };
        // A clade inside one of the genus may be named so too.
        let mut is_it = vec![false; self.node_count()];
        clades.iter().for_each(|clade| is_it[clade.index()] = true);
        self.nodes()
            .skip(1)
            .for_each(|node| is_it[node.index()] |= is_it[self.0.parents[node.index()] as usize]);
        self.nodes().for_each(|node| is_it[node.index()] &= self.leaf_count(node) == count);
        self.topmost(is_it)
    }
}

impl Agreement<'_> {
    fn with(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nothing, it) | (it, Self::Nothing) => it,
            (Self::On(value, tips), Self::On(same, more)) if value == same => {
                Self::On(value, tips + more)
            }
            _ => Self::None,
        }
    }
}
