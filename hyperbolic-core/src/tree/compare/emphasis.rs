//! No change may hide: each gets room, a sign and a place in the order of the labels.
//!
//! An edit is one change as a person would count it, so a branch that is added or removed whole is one.

use std::fmt;

use super::change::{Change, Changes};
use super::columns::{CHANGE, CHANGES_BELOW, SAME};
use super::union::Table;
use crate::column::{ColumnType, Combine, Kind};
use crate::style_attributes::{BRANCH_LINE, BRANCH_WIDTH, LABEL_NOTE, LABEL_SIGN, RANK, WEIGHT};
use crate::text::thousands;
use crate::{NodeId, Tree, threads};

/// The weight of a leaf. The weights are whole numbers.
const LEAF: f64 = 100.0;
/// Beside 1 for all leaves: the room for an edit, that for all edits, and that which amounts share.
const ROOM_OF_EDIT: f64 = 0.08;
const ROOM_OF_EDITS: f64 = 1.5;
const ROOM_OF_AMOUNTS: f64 = 15.0;
/// Small changes are ranked as one, by their branch, once they are this part of all.
const NOTABLE: f64 = 0.02;
/// The width of the edge to a change, and to a branch with changes.
const WIDTHS: [&str; 2] = ["1.6", "1.2"];

/// How large changes are.
pub(super) enum Measure {
    /// By their nodes.
    Count,
    /// By a number for each node.
    Size(Vec<f64>),
    /// By what each node has gained or lost of a weight, which shares most of the room.
    Weight(Vec<f64>),
}

/// What a label says of a node's own change.
#[derive(Default)]
pub(super) struct Note {
    pub(super) growth: Option<String>,
    pub(super) remarks: Vec<String>,
}

pub(super) struct Emphasis<'a> {
    tree: &'a Tree,
    changes: &'a [Changes],
    measure: Measure,
    /// How many nodes below each have a change.
    below: Vec<u32>,
}

impl<'a> Emphasis<'a> {
    pub(super) fn new(tree: &'a Tree, changes: &'a [Changes], measure: Measure) -> Self {
        let mut below = vec![0; tree.node_count()];
        for (node, parent) in
            tree.nodes().rev().filter_map(|it| Some((it.index(), tree.parent(it)?.index())))
        {
            below[parent] += below[node] + u32::from(changes[node].is_any());
        }
        let is_idle = matches!(&measure, Measure::Weight(all) if all.iter().all(|&it| it == 0.0));
        Self { tree, changes, measure: if is_idle { Measure::Count } else { measure }, below }
    }

    pub(super) fn add_changes(&self, table: &mut Table) {
        let names = |node: NodeId| {
            let changes = self.changes[node.index()];
            fmt::from_fn(move |f| {
                let mut names = changes.iter().map(Change::name);
                f.write_str(names.next().unwrap_or(SAME))?;
                names.try_for_each(|name| write!(f, ", {name}"))
            })
        };
        table.add_texts(CHANGE, |node| Some(names(node)));
        // A value at every fork keeps a mean of those below from standing in for it.
        table.add_numbers(CHANGES_BELOW, |node| {
            (self.tree.size(node) > 1).then(|| self.below[node.index()])
        });
    }

    pub(super) fn add_styles(&self, table: &mut Table, note: impl Fn(NodeId) -> Note + Sync) {
        let own = |node: NodeId| self.changes[node.index()];
        let is_touched = |node: NodeId| own(node).is_any() || self.below[node.index()] > 0;
        table.add_texts(LABEL_SIGN, |node| own(node).iter().next().map(Change::sign));
        table.add_texts(BRANCH_LINE, |node| own(node).has(Change::Removed).then_some("dashed"));
        table.add_numbers(BRANCH_WIDTH, |node| {
            is_touched(node).then(|| WIDTHS[usize::from(!own(node).is_any())])
        });
        table.add_texts(LABEL_NOTE, |node| is_touched(node).then(|| self.noted(node, note(node))));
        let edits = self.edits();
        let (ranks, weights) = threads::join(|| self.ranks(&edits), || self.weights(&edits));
        table.add_numbers(RANK, |node| {
            Some(ranks[self.tree.preorder(node)]).filter(|&rank| rank > 0)
        });
        let amount =
            ColumnType { kind: Kind::Number, combine: Some(Combine::Sum), ..ColumnType::default() };
        let has_own = |node: NodeId| {
            self.tree.size(node) == 1
                || matches!(&self.measure, Measure::Weight(all) if all[node.index()] > 0.0)
        };
        // A column with no gaps is the quicker to read.
        table.add(WEIGHT, amount, |node| {
            Some(if has_own(node) { weights[node.index()].ceil() as u64 } else { 0 })
        });
    }

    /// Such as `+121 MB (was src; 3 changes)`.
    fn noted(&self, node: NodeId, Note { growth, remarks }: Note) -> impl fmt::Display + use<> {
        let count = self.below[node.index()] as usize;
        let word = match count {
            _ if self.changes[node.index()].is_lone() => "below",
            1 => "change",
            _ => "changes",
        };
        fmt::from_fn(move |f| {
            f.write_str(growth.as_deref().unwrap_or(""))?;
            let mut start = if growth.is_some() { " (" } else { "(" };
            remarks
                .iter()
                .try_for_each(|it| write!(f, "{}{it}", std::mem::replace(&mut start, "; ")))?;
            match count {
                0 if remarks.is_empty() => Ok(()),
                0 => f.write_str(")"),
                _ => write!(f, "{start}{} {word})", thousands(count)),
            }
        })
    }

    /// For each node that has a change, the top of its edit.
    fn edits(&self) -> Vec<Option<NodeId>> {
        let mut tops: Vec<Option<NodeId>> = Vec::with_capacity(self.changes.len());
        for (node, &own) in self.tree.nodes().zip(self.changes) {
            let alike = self
                .tree
                .parent(node)
                .filter(|it| own.is_lone() && self.changes[it.index()] == own);
            tops.push(own.is_any().then(|| alike.and_then(|it| tops[it.index()]).unwrap_or(node)));
        }
        tops
    }

    /// At the top of each edit, the sum of a value over its nodes.
    fn by_edit(&self, edits: &[Option<NodeId>], value: impl Fn(NodeId) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; edits.len()];
        for (node, top) in
            self.tree.nodes().zip(edits).filter_map(|(node, top)| Some((node, (*top)?)))
        {
            sums[top.index()] += value(node);
        }
        sums
    }

    /// The edits and the branches with many small ones, from the largest, by their places in preorder. Any other node has 0.
    fn ranks(&self, edits: &[Option<NodeId>]) -> Vec<u32> {
        let tree = self.tree;
        let mut sizes = self.by_edit(edits, |node| match &self.measure {
            Measure::Count => 1.0,
            Measure::Size(all) | Measure::Weight(all) => all[node.index()],
        });
        let notable = NOTABLE * sizes.iter().sum::<f64>();
        let (mut small, mut ranked) = (vec![0.0; edits.len()], Vec::new());
        for node in tree.nodes().rev() {
            let (place, is_edit) = (node.index(), edits[node.index()] == Some(node));
            let together = sizes[place] + small[place];
            match tree.parent(node) {
                Some(parent) if together < notable => small[parent.index()] += together,
                _ => sizes[place] = together,
            }
            if is_edit || (together >= notable && together > 0.0 && node != NodeId::ROOT) {
                // The bits of numbers from 0 up are in their order.
                ranked.push(
                    u64::from(!(sizes[place] as f32).to_bits()) << 32 | tree.preorder(node) as u64,
                );
            }
        }
        ranked.sort_unstable();
        let mut by_preorder = vec![0; edits.len()];
        ranked.into_iter().zip(1..).for_each(|(key, rank)| by_preorder[key as u32 as usize] = rank);
        by_preorder
    }

    /// The totals that share the room. An edit claims the square root of its size, so that a large one
    /// leaves room for the small. Its claim goes to the leaves below it, and an amount stays with its node.
    fn weights(&self, edits: &[Option<NodeId>]) -> Vec<f64> {
        let tree = self.tree;
        let (sizes, amounts): (&[f64], &[f64]) = match &self.measure {
            Measure::Count => (&[], &[]),
            Measure::Size(sizes) => (sizes, &[]),
            Measure::Weight(amounts) => (&[], amounts),
        };
        let mut claims = self.by_edit(edits, |node| sizes.get(node.index()).map_or(1.0, |&it| it));
        claims.iter_mut().for_each(|size| *size = size.sqrt());
        let leaves = LEAF * tree.nodes().filter(|&node| tree.size(node) == 1).count() as f64;
        let per_claim = leaves * ROOM_OF_EDIT.min(ROOM_OF_EDITS / claims.iter().sum::<f64>());
        let per_amount = leaves * ROOM_OF_AMOUNTS / amounts.iter().sum::<f64>();
        let amount =
            |node: NodeId| amounts.get(node.index()).map_or(0.0, |amount| per_amount * amount);

        let mut weights = claims;
        for node in tree.nodes().rev() {
            let below = weights[tree.children(node).indices()].iter().copied().reduce(|a, b| a + b);
            weights[node.index()] =
                per_claim * weights[node.index()] + amount(node) + below.unwrap_or(LEAF);
        }
        for node in tree.nodes() {
            let room = weights[node.index()] - amount(node);
            let children = &mut weights[tree.children(node).indices()];
            let factor = room / children.iter().sum::<f64>();
            children.iter_mut().for_each(|weight| *weight *= factor);
        }
        weights
    }
}
