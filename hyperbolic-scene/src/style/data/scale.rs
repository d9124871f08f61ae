//! The colours of a column, and of any part of its tree.

use std::ops::Range;
use std::sync::Arc;

use hyperbolic_core::{Hierarchy, NodeId, Tree};
use smallvec::SmallVec;

use super::column::Column;
use super::column_style::Hues;
use super::hues::hues;
use super::leaf_counts::Counts;
use super::palette::is_named;
use super::ramp::{STEPS, ramp, sand};
use super::values::{MISSING, Values};
use crate::Color;
use crate::style::legend::{Legend, Span, Swatch, word_for};
use crate::style::theme::Inks;

/// What is present has the ink's colour with this part of what is absent.
const PRESENT: f64 = 0.18;

/// Where too few leaves have a number, the grey of a missing value has this much ink added.
const MIXED_INK: f64 = 0.25;
/// A tree of up to so many nodes is drawn one by one. In a larger one, marks stand for several.
const DRAWN_WHOLE: usize = 500;

#[derive(Clone, Debug)]
pub(crate) struct Scale {
    pub(crate) column: Arc<Column>,
    /// By code.
    colors: Vec<Color>,
    /// That of a clade whose leaves do not agree.
    mixed: Color,
}

/// The leaves that share a place, as a weight for each code.
#[derive(Clone, Debug, Default)]
pub(crate) struct Mix(SmallVec<[f32; 36]>);

impl Mix {
    /// Adds leaves that have this weight between them.
    fn add(&mut self, counts: &Counts, weight: f64) {
        let each = (weight / f64::from(counts.iter().sum::<u32>().max(1))) as f32;
        self.0.resize(counts.len(), 0.0);
        self.0.iter_mut().zip(counts).for_each(|(sum, &count)| *sum += each * count as f32);
    }
}

impl Scale {
    /// `first` is the first column that has the same legend, and `turn` counts the legends of its kind
    /// before that, whose default colours it leaves to them.
    pub(crate) fn new(
        column: Arc<Column>,
        first: &Column,
        turn: usize,
        is_shared: bool,
        inks: &Inks,
    ) -> Self {
        let values: Vec<Color> = match &column.values {
            Values::Numbers(axis) => {
                ramp(axis.is_diverging(), turn, first.spec.style.palette.as_ref(), inks)
            }
            Values::Colors(names) => names
                .iter()
                .filter_map(|name| Color::parse(name))
                .map(|it| inks.visible(it))
                .collect(),
            Values::Categories(..) => category_colors(first, turn, is_shared, inks),
        };
        // Nodes without a colour of their own are in no way at fault.
        let missing =
            if matches!(column.values, Values::Colors(_)) { inks.neutral } else { inks.missing };
        // The usual grey is too like the blues of a ramp.
        let mixed =
            if column.is_numeric() { inks.missing.mix(inks.ink, MIXED_INK) } else { inks.neutral };
        Self {
            column,
            mixed,
            colors: [missing].into_iter().chain(values).chain([inks.other]).collect(),
        }
    }

    /// Whether a palette's name for a value is that of one here.
    pub(crate) fn has(&self, name: &str) -> bool {
        self.column.names().iter().any(|it| is_named(it, name))
    }

    /// The colour of a node's value, or else that on which its leaves agree.
    #[inline]
    pub(crate) fn color(
        &self,
        hierarchy: &dyn Hierarchy,
        node: NodeId,
        inks: &Inks,
    ) -> Option<Color> {
        if let Values::Colors(_) = self.column.values
            && let Some(own) = self.column.spec.source.value(hierarchy, node).and_then(Color::parse)
        {
            return Some(inks.visible(own));
        }
        match self.column.code(hierarchy, node) {
            MISSING if hierarchy.size(node) > 1 && !self.column.column_type.is_on_branch => {
                Some(self.agreed(hierarchy.as_tree()?, [node; 2]))
            }
            code => Some(self.colors[usize::from(code)]),
        }
    }

    /// For each category that has a colour, how many leaves have it, from those of one subtree to
    /// those of another. Also how many leaves there are.
    pub(crate) fn categories(&self, tree: &Tree, ends: [NodeId; 2]) -> (Counts, u32) {
        let leaf_counts = self.column.leaf_counts.as_ref().filter(|_| !self.column.is_numeric());
        let all = leaf_counts.map(|it| it.counts(stretch(tree, ends))).unwrap_or_default();
        let named = all.get(1..all.len().saturating_sub(1)).unwrap_or_default();
        (named.into(), all.iter().sum())
    }

    /// The colour of one of those, and its name unless it is only a colour.
    pub(crate) fn category(&self, place: usize) -> (Color, Option<&str>) {
        (self.colors[place + 1], self.column.names().get(place).map(String::as_str))
    }

    /// The colour on which the leaves agree, from those of one subtree to those of another. Leaves
    /// with no value have no say, unless they are the most.
    pub(crate) fn agreed(&self, tree: &Tree, ends: [NodeId; 2]) -> Color {
        self.agreed_code(tree, ends).map_or(self.mixed, |code| self.colors[code])
    }

    /// The category on which the leaves of a clade agree, if the legend names it.
    pub(crate) fn agreed_value(&self, tree: &Tree, clade: NodeId) -> Option<&str> {
        let names = Some(self.column.names()).filter(|_| !self.column.column_type.is_on_branch)?;
        names.get(self.agreed_code(tree, [clade; 2])?.checked_sub(1)?).map(String::as_str)
    }

    /// The part of all leaves that have a category.
    pub(crate) fn part_with(&self, tree: &Tree, category: &str) -> f64 {
        let place = self.column.names().iter().position(|name| name == category);
        let counts = self.column.leaf_counts.as_ref().map(|it| it.counts(0..tree.node_count()));
        let count = place.zip(counts).map_or(0, |(place, counts)| counts[place + 1]);
        f64::from(count) / tree.leaf_count(NodeId::ROOT) as f64
    }

    #[inline]
    fn agreed_code(&self, tree: &Tree, ends: [NodeId; 2]) -> Option<usize> {
        let counts = self.column.leaf_counts.as_ref()?.counts(stretch(tree, ends));
        let given = || counts.iter().copied().enumerate().skip(1).filter(|&(_, count)| count > 0);
        let total: u32 = given().map(|(_, count)| count).sum();
        match self.column.values {
            _ if total == 0 => Some(usize::from(MISSING)),
            _ if total < counts[usize::from(MISSING)] => None,
            Values::Numbers(_) => Some(mean(given().map(|(code, count)| (code, count.into())))),
            _ => given().next().filter(|&(_, count)| count == total).map(|(code, _)| code),
        }
    }

    /// Makes it quicker to ask of the leaves of many subtrees, which start at these nodes.
    pub(crate) fn prefetch(&self, tree: &Tree, firsts: impl Iterator<Item = NodeId>) {
        if let Some(leaf_counts) = &self.column.leaf_counts {
            leaf_counts.prefetch(firsts.map(|node| tree.preorder(node)));
        }
    }

    /// Adds to a mix the leaves from those of one subtree to those of another, or all the rest.
    pub(crate) fn mix_in(
        &self,
        mix: &mut Mix,
        tree: &Tree,
        ends: [NodeId; 2],
        is_rest: bool,
        weight: f64,
    ) {
        let Some(leaf_counts) = &self.column.leaf_counts else { return };
        let mut counts = leaf_counts.counts(stretch(tree, ends));
        if is_rest {
            let all = leaf_counts.counts(0..tree.node_count());
            counts.iter_mut().zip(all).for_each(|(count, all)| *count = all - *count);
        }
        mix.add(&counts, weight);
    }

    /// The colours of a mix and their shares: each category or the mean, and last what is missing.
    pub(crate) fn shares(&self, mix: &Mix) -> SmallVec<[(Color, f64); 2]> {
        let total = f64::from(mix.0.iter().sum::<f32>());
        let shares = mix.0.iter().map(|&weight| f64::from(weight) / total).enumerate();
        let shares = shares.filter(|&(_, share)| share > 0.0);
        let given = shares.clone().filter(|&(code, _)| code != usize::from(MISSING));
        let mut parts: SmallVec<[(usize, f64); 2]> = given.clone().collect();
        if self.column.is_numeric() && parts.len() > 1 {
            let share = given.clone().map(|(_, share)| share).sum();
            parts = [(mean(given), share)].into_iter().collect();
        }
        parts.extend(shares.take(1).filter(|&(code, _)| code == usize::from(MISSING)));
        parts.into_iter().map(|(code, share)| (self.ring_color(code), share)).collect()
    }

    fn ring_color(&self, code: usize) -> Color {
        let missing = self.column.spec.style.missing.filter(|_| code == usize::from(MISSING));
        missing.unwrap_or(self.colors[code])
    }

    /// As [`legend`](Self::legend), with the colour of clades whose leaves do not agree, if any has it.
    pub(crate) fn legend_of_branches(&self, tree: Option<&Tree>) -> Option<Legend> {
        let is_mixed = |tree: &Tree| {
            let is_shown_mixed = |node: NodeId| {
                tree.size(node) > 1
                    && !self.column.column_type.is_on_branch
                    && self.column.code(tree, node) == MISSING
                    && self.agreed_code(tree, [node; 2]).is_none()
            };
            let has_mixed_fans = tree.node_count() > DRAWN_WHOLE
                && self.agreed_code(tree, [NodeId::ROOT; 2]).is_none();
            has_mixed_fans || tree.nodes().take(DRAWN_WHOLE).any(is_shown_mixed)
        };
        let word = if self.column.is_numeric() { "few values" } else { "mixed" };
        let mixed = tree.is_some_and(is_mixed).then_some((Swatch::Dot(self.mixed), word));
        Some(Legend { keys: mixed.into_iter().collect(), ..self.legend(tree, Swatch::Dot)? })
    }

    /// `None` for colours, which stand for themselves.
    pub(crate) fn legend(
        &self,
        tree: Option<&Tree>,
        swatch: fn(Color) -> Swatch,
    ) -> Option<Legend> {
        let mut legend = Legend::of(self.column.spec.source.name(), self.column.title());
        match &self.column.values {
            Values::Colors(_) => return None,
            Values::Numbers(axis) => {
                let Column { column_type, combined, .. } = *self.column;
                let (kind, unit) = (column_type.kind, column_type.unit);
                legend.ramp = Some((self.colors[1..=STEPS].to_vec(), axis.ticks()));
                legend.span = Some(Span { kind, values: axis.range(), unit, combined });
                let scale = axis.is_logarithmic().then_some("log scale");
                let notes = scale.into_iter().chain(combined.map(|it| word_for(it, kind)));
                legend = notes.fold(legend, Legend::noted);
            }
            Values::Categories(names, others) => {
                let colors = self.colors[1..].iter().map(|&color| swatch(color));
                legend.entries = colors.zip(names.iter().cloned()).collect();
                (legend.most, legend.has_values) = (Some(self.column.spec.listed(names)), true);
                legend.others =
                    (*others > 0).then(|| (swatch(self.colors[names.len() + 1]), *others));
            }
        }
        let all = self
            .column
            .leaf_counts
            .as_ref()
            .zip(tree)
            .map(|(it, tree)| it.counts(0..tree.node_count()));
        let is_any_missing = all.is_some_and(|counts| counts[usize::from(MISSING)] > 0);
        let missing = Some(self.ring_color(MISSING.into())).filter(|it| it.opacity() > 0.0);
        legend.missing = missing.filter(|_| is_any_missing).map(swatch);
        Some(legend)
    }
}

/// A category has the colour that the palette names, or its own, or one of the palette's. In a heat map
/// of what is present, that is dark and what is absent is pale.
fn category_colors(column: &Column, turn: usize, is_shared: bool, inks: &Inks) -> Vec<Color> {
    let (palette, names) = (column.spec.style.palette.as_ref(), column.names());
    let Hues { turn, count, places } = column.hues(turn);
    let hues = hues(count.into(), turn.unwrap_or(0).into(), palette, inks);
    let absent = column.absent().filter(|_| is_shared);
    let color = |(place, name): (usize, &String)| {
        let given = column.given_color(place).map(|color| inks.chosen(color));
        let flag = absent.map(|absent| {
            inks.ink.mix(sand(inks), if absent.eq_ignore_ascii_case(name) { 1.0 } else { PRESENT })
        });
        let hue = || places.get(name).and_then(|&it| hues.get(usize::from(it)).copied());
        given.or(flag).or_else(hue).unwrap_or(inks.other)
    };
    names.iter().enumerate().map(color).collect()
}

/// The places in depth-first order from one subtree to another.
#[inline]
pub(super) fn stretch(tree: &Tree, [first, last]: [NodeId; 2]) -> Range<usize> {
    tree.preorder(first)..tree.preorder(last) + tree.size(last)
}

/// The mean of some codes with weights.
fn mean(codes: impl Iterator<Item = (usize, f64)>) -> usize {
    let add = |[total, sum]: [f64; 2], (code, weight)| [total + weight, sum + weight * code as f64];
    let [total, sum] = codes.fold([0.0; 2], add);
    (sum / total).round() as usize
}
