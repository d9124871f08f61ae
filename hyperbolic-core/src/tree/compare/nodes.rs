//! The comparison of two trees whose nodes have been paired by id or by path.

use super::change::{Change, Changes};
use super::columns::{AFTER, BEFORE, CHANGED_IN, DIFFERENCES, GROWTH, OLD_NAME, OLD_PARENT};
use super::edges::Edges;
use super::emphasis::{Emphasis, Measure, Note};
use super::growth::Growth;
use super::pairs::{Pair, Pairs, Sources};
use super::side::{NEW, OLD, Side};
use super::union::{Origin, Stock, Table, Union};
use super::values::{Difference, Values};
use crate::column::Unit;
use crate::text::package_parts;
use crate::{Error, NodeId, Subject, Tree, style_attributes, threads};

const VERSION: &str = "version";
/// The most characters of an old name in a label.
const LONGEST_OLD_NAME: usize = 24;

pub(super) struct Paired<'a> {
    sides: &'a [Side<'a>; 2],
    pairs: &'a Pairs,
    values: Values<'a>,
    edges: Edges<'a>,
    growth: Option<Growth<'a>>,
}

impl<'a> Paired<'a> {
    pub(super) fn new(
        sides: &'a [Side<'a>; 2],
        pairs: &'a Pairs,
        weights: Option<[&str; 2]>,
        growth: Option<Growth<'a>>,
    ) -> Self {
        let values = Values::new(sides, weights);
        Self { sides, pairs, values, edges: Edges::new(sides, pairs), growth }
    }

    /// The new tree, with what was removed at its old place.
    pub(super) fn union(&self) -> Result<Tree, Error> {
        let [old, new] = self.sides;
        let changes =
            threads::tabulate(new.tree.node_count(), |node| self.changes(NodeId(node as u32)));
        let old_place = |node: NodeId| match old.parent(node) {
            Some(parent) if self.pairs.is_single(OLD, parent) => Stock::Graft(parent),
            parent => Stock::Base(parent.and_then(|it| self.pairs.partner(OLD, it))),
        };
        let removed = old.nodes().filter(|&node| self.pairs.is_single(OLD, node));
        let grafts: Vec<(NodeId, Stock)> = removed.map(|node| (node, old_place(node))).collect();
        let moved = new.nodes().filter(|node| changes[node.index()].has(Change::Moved));
        let links =
            moved.filter_map(|node| Some((old_place(self.pairs.partner(NEW, node)?), node)));
        let (union, mut table) =
            Union::new([new, old], &grafts, &links.collect::<Vec<_>>(), self.growth.is_some())?;

        let (sources, changes): (Vec<Sources>, Vec<Changes>) = (union.origins.iter())
            .map(|&origin| match origin {
                Origin::Base(node) => {
                    ([self.pairs.partner(NEW, node), Some(node)], changes[node.index()])
                }
                Origin::Graft(node) => ([Some(node), None], Change::Removed.into()),
                Origin::Above => ([None; 2], Changes::default()),
            })
            .unzip();
        let amounts = |growth: Growth<'_>| {
            threads::tabulate(sources.len(), |it| growth.own(sources[it]).abs())
        };
        let emphasis = Emphasis::new(
            &union.shape,
            &changes,
            self.growth.map(amounts).map_or(Measure::Count, Measure::Weight),
        );
        emphasis.add_changes(&mut table);
        self.add_columns(&mut table, &sources, &changes);
        emphasis
            .add_styles(&mut table, |node| self.note(sources[node.index()], changes[node.index()]));
        union.finish(table)
    }

    fn changes(&self, new: NodeId) -> Changes {
        let Some(pair) = self.pairs.partner(NEW, new).map(|old| [old, new]) else {
            return Change::Added.into();
        };
        let is_renamed = self.is_renamed(pair);
        let has_version = is_renamed && self.versions_in_labels(pair).is_some();
        let is_changed = has_version
            || self.growth.is_some_and(|growth| growth.own(pair.map(Some)) != 0.0)
            || self.values.differ(pair)
            || self.edges.differ(new);
        Changes::default()
            .with(Change::Moved, self.edges.is_move(pair))
            .with(Change::Renamed, is_renamed && !has_version)
            .with(Change::Changed, is_changed)
    }

    /// What the folder of a listing was called says nothing of what is in it.
    #[inline]
    fn is_renamed(&self, pair: Pair) -> bool {
        let is_top_folder = |side: usize| {
            let side @ Side { tree, .. } = &self.sides[side];
            let has_bytes = || tree.columns().any(|it| it.column_type().unit == Some(Unit::Bytes));
            side.children(None).len() == 1 && (side.subject() == Subject::Files || has_bytes())
        };
        let is_at_top = |side: usize| self.sides[side].parent(pair[side]).is_none();
        self.sides[OLD].name(pair[OLD]) != self.sides[NEW].name(pair[NEW])
            && !(is_at_top(OLD) && is_at_top(NEW) && (is_top_folder(OLD) || is_top_folder(NEW)))
    }

    /// If the labels are those of one package, as in the listings of package managers.
    fn versions_in_labels(&self, pair: Pair) -> Option<Difference<'a>> {
        let [old, new] = [OLD, NEW].map(|side| self.sides[side].name(pair[side]));
        let ((old_name, old), (new_name, new)) =
            (old != new).then(|| package_parts(old).zip(package_parts(new)))??;
        (old_name == new_name && old != new).then(|| Difference::of_values(VERSION, old, new))
    }

    /// Those besides the weight.
    fn differences(&self, [old, new]: Sources, changes: Changes) -> Vec<Difference<'a>> {
        let Some(pair) = old.zip(new).map(Pair::from).filter(|_| changes.has(Change::Changed))
        else {
            return Vec::new();
        };
        let versions = self.versions_in_labels(pair).into_iter();
        versions
            .chain(self.values.differences(pair))
            .chain(self.edges.difference(pair[NEW]))
            .collect()
    }

    fn add_columns(&self, table: &mut Table, sources: &[Sources], changes: &[Changes]) {
        let old = &self.sides[OLD];
        let old_node = |node: NodeId, change| {
            changes[node.index()].has(change).then(|| sources[node.index()][OLD])?
        };
        table.add_texts(OLD_NAME, |node| Some(old.tree.label(old_node(node, Change::Renamed)?)));
        table.add_texts(OLD_PARENT, |node| {
            let parent = old.parent(old_node(node, Change::Moved)?);
            Some(parent.map_or("/".to_owned(), |it| old.tree.path_text(it)))
        });
        table.add_texts(style_attributes::LINK_NAME, |node| {
            old_node(node, Change::Moved).map(|_| "move")
        });
        let listed = |node: NodeId, separator: &str, text: fn(&Difference<'_>) -> String| {
            old_node(node, Change::Changed)?;
            let differences = self.differences(sources[node.index()], changes[node.index()]);
            Some(differences.iter().map(text).collect::<Vec<String>>().join(separator))
        };
        table.add_texts(CHANGED_IN, |node| listed(node, ", ", |it| it.name.to_owned()));
        table.add_texts(DIFFERENCES, |node| {
            listed(node, "; ", |it| format!("{}: {}", it.name, it.text))
        });
        let Some(growth) = self.growth else { return };
        for (name, side) in [(BEFORE, OLD), (AFTER, NEW)] {
            table.add(name, growth.column_type(), |node| {
                Some(growth.written(growth.totals(sources[node.index()])[side]))
            });
        }
        table.add(GROWTH, growth.column_type(), |node| {
            Some(growth.written(growth.total(sources[node.index()])))
        });
    }

    /// A picture tells no value but a version or the weight.
    fn note(&self, sources: Sources, changes: Changes) -> Note {
        let old_name = sources[OLD].filter(|_| changes.has(Change::Renamed)).map(|old| {
            let mut letters = self.sides[OLD].tree.label(old).chars();
            let start: String = letters.by_ref().take(LONGEST_OLD_NAME).collect();
            format!("was {start}{}", letters.next().map_or("", |_| "…"))
        });
        let differences = self.differences(sources, changes);
        let version = differences.iter().find(|it| it.name == VERSION).map(|it| it.text.clone());
        let more = if differences.len() > 1 { ", …" } else { "" };
        let difference = version.or_else(|| Some(format!("{}{more}", differences.first()?.name)));
        Note {
            growth: self.growth.and_then(|it| it.label(sources)),
            remarks: old_name.into_iter().chain(difference).collect(),
        }
    }
}
