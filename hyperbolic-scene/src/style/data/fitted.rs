//! All the data of a picture, fitted to its tree. That takes a pass over it, and needs no theme.

use std::sync::Arc;

use hyperbolic_core::column::Kind;
use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::bars::Bars;
use super::column::{Column, Place, Spec};
use super::column_style::Hues;
use super::encodings::{ColorBy, Encodings};
use super::sharing;
use super::sizes::Sizes;
use super::source::Source;
use super::support::Support;
use super::texts::Texts;

/// What a frame has a place for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Room {
    pub(crate) has_rim: bool,
    pub(crate) has_branches: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Fitted {
    /// That of the tree's colours if they show data, then those of the highlights, and then of the rings.
    pub(crate) columns: Vec<Arc<Column>>,
    pub(crate) highlights: usize,
    pub(crate) rings: usize,
    /// For each column, the place of the first that has the same legend.
    pub(crate) firsts: Vec<usize>,
    /// How many legends of categories, and of numbers, come before all those.
    earlier: [usize; 2],
    pub(crate) bars: Vec<Bars>,
    pub(crate) texts: Vec<Texts>,
    pub(crate) sizes: Option<Sizes>,
    pub(crate) support: Option<Support>,
}

impl Fitted {
    /// Of a lazy tree, it knows the `visible` nodes. Some columns may be `known` already.
    pub(crate) fn new(
        encodings: &Encodings,
        room: Room,
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
        known: &[Arc<Column>],
    ) -> Self {
        let mut fitted = Self::of_colors(encodings, room.has_rim, hierarchy, visible, known);
        let size_by = encodings.size_by.as_ref().filter(|_| room.has_branches);
        fitted.sizes =
            size_by.map(|name| Sizes::new(name, &encodings.title_of(name), hierarchy, visible));
        let Some(tree) = hierarchy.as_tree() else { return fitted };
        let support = encodings.support.as_ref().filter(|_| room.has_branches);
        fitted.support = support.and_then(|it| Some(it.fitted(tree.column(&it.attribute)?)));
        if room.has_rim {
            let bars =
                |name: &String| Some(Bars::new(tree, tree.column(name)?, encodings.style_of(name)));
            fitted.bars = encodings.bars.iter().filter_map(bars).collect();
            let texts = encodings.texts.iter().filter_map(|name| tree.column(name));
            fitted.texts = texts.map(|column| Texts::new(tree, column)).collect();
        }
        fitted
    }

    fn of_colors(
        encodings: &Encodings,
        has_rim: bool,
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
        known: &[Arc<Column>],
    ) -> Self {
        let has_rim = has_rim && hierarchy.as_tree().is_some();
        let [highlights, rings] =
            [&encodings.highlights, &encodings.rings].map(|it| if has_rim { &it[..] } else { &[] });
        // A column that colours the branches is often a highlight or a ring too.
        let mut alone: Vec<Arc<Column>> = Vec::new();
        for spec in specs(encodings, has_rim) {
            let known = known.iter().chain(&alone).find(|column| column.spec == spec).cloned();
            alone.push(known.unwrap_or_else(|| Column::new(spec, hierarchy, visible, None).into()));
        }
        let firsts = sharing::firsts(&alone);

        let mut fitted =
            Self { highlights: highlights.len(), rings: rings.len(), firsts, ..Self::default() };
        fitted.earlier =
            [ColorBy::Branch, ColorBy::Depth].map(|it| usize::from(encodings.color_by == it));
        let of_legend = |first: usize| {
            let members: Vec<&Column> = fitted.members(first).map(|place| &*alone[place]).collect();
            let differ = members.iter().any(|it| it.spec.source != members[0].spec.source);
            differ.then(|| sharing::values(&members))
        };
        let shared: Vec<_> = (0..alone.len()).map(of_legend).collect();
        let refit = |(column, &first): (Arc<Column>, &usize)| match &shared[first] {
            Some(values) => {
                Column::new(column.spec.clone(), hierarchy, visible, Some(values)).into()
            }
            None => column,
        };
        fitted.columns = alone.into_iter().zip(&fitted.firsts).map(refit).collect();
        fitted
    }

    /// The places of the columns that have the legend of the one at `first`.
    pub(crate) fn members(&self, first: usize) -> impl Iterator<Item = usize> {
        (first..self.firsts.len()).filter(move |&place| self.firsts[place] == first)
    }

    /// Whether other attributes have the legend of the column at `first`.
    pub(crate) fn is_shared(&self, first: usize) -> bool {
        self.members(first)
            .any(|it| self.columns[it].spec.source != self.columns[first].spec.source)
    }

    /// Legends of one kind take the default colours in turn.
    pub(crate) fn turn(&self, first: usize) -> usize {
        let is_numeric = self.columns[first].is_numeric();
        let is_rival =
            |&it: &usize| self.firsts[it] == it && self.columns[it].is_numeric() == is_numeric;
        self.earlier[usize::from(is_numeric)] + (0..first).filter(is_rival).count()
    }

    /// The colours that the categories of a column of a part of the tree have here.
    fn hues_in(&self, part: &Column) -> Option<Hues> {
        let first =
            self.firsts[self.columns.iter().position(|it| it.spec.source == part.spec.source)?];
        let hues = || self.columns[first].hues_in(part, self.turn(first));
        (!part.names().is_empty()).then(hues)
    }
}

/// Those of the tree's colours, of the highlights and of the rings.
pub(super) fn specs(encodings: &Encodings, has_rim: bool) -> impl Iterator<Item = Spec> {
    let around = encodings.highlights.iter().chain(&encodings.rings).filter(move |_| has_rim);
    let sources =
        encodings.color_by.source().into_iter().chain(around.cloned().map(Source::Attribute));
    sources.map(|source| spec(encodings, source))
}

/// Only pairs say which values they are meant for. Any other palette is for the tree's colours.
fn spec(encodings: &Encodings, source: Source) -> Spec {
    let is_of_tree = encodings.color_by.source().as_ref() == Some(&source);
    let mut style = encodings.style_of(source.name());
    let has_own_palette = style.palette.is_some();
    let general = encodings.palette.as_ref().filter(|it| is_of_tree || !it.pairs().is_empty());
    style.palette = style.palette.or(general.cloned());
    if !encodings.legend_order.is_empty() {
        style.order.clone_from(&encodings.legend_order);
    }
    let place = if is_of_tree { Place::Branches } else { Place::Ring };
    Spec { source, place, style, has_own_palette, rows: encodings.legend_rows }
}

impl Encodings {
    /// Gives the categories of a `part` of a tree the colours that they have in the `whole`, unless
    /// they have been given some. Takes a pass over both.
    pub fn keep_colors(&mut self, whole: &Tree, part: &Tree) {
        let is_category = |name: &String, tree: &Tree| {
            tree.column(name).is_some_and(|it| it.column_type().kind == Kind::Category)
        };
        // Ramps have no say in the colours of categories.
        let mut wanted = self.clone();
        wanted.rings.retain(|name| is_category(name, whole) || is_category(name, part));
        let [whole, part] =
            [whole, part].map(|tree| Fitted::of_colors(&wanted, true, tree, &[], &[]));
        for column in part.columns.iter().filter(|it| it.spec.style.hues.is_none()) {
            if let Some(hues) = whole.hues_in(column) {
                self.columns.entry(column.spec.source.name().to_owned()).or_default().hues =
                    Some(hues);
            }
        }
    }
}
