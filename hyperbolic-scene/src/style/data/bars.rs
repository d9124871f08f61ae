//! Numbers as the lengths of bars.

use hyperbolic_core::column::{ColumnType, Combine, Kind};
use hyperbolic_core::{Column, NodeId, Tree};

use super::axis::{Axis, bounds};
use super::column_style::{ColumnStyle, ScaleRange};
use super::hues::hues;
use super::scale::stretch;
use crate::Color;
use crate::style::legend::{Legend, Span, Swatch, word_for};
use crate::style::theme::Inks;
use crate::text::{round_below, thousands};

/// The most stretches between the ticks of the axis.
const STRETCHES: f64 = 3.3;
/// Among so many values, the axis ends at the last percentile if the extreme is this many times as far
/// from 0. Most bars would otherwise be too short to compare.
const PERCENTILE_FROM: usize = 200;
const OUTLYING: f64 = 2.0;
/// With more leaves than this, some are likely to share a bar.
const CROWD: u32 = 400;
/// A value counts in a mean up to so many lengths of the axis away, so that sums keep their digits.
const FARTHEST: f64 = 1e3;

#[derive(Debug)]
pub(crate) struct Bars {
    attribute: String,
    style: ColumnStyle,
    column_type: ColumnType,
    /// How repeated rows were combined, if there were any.
    combined: Option<Combine>,
    pub(crate) axis: Axis,
    /// The place on that from which bars start.
    pub(crate) base: f64,
    /// Before each place of the depth-first order: how many leaves have a value, and the sum of
    /// their places on the axis.
    counts: Vec<u32>,
    sums: Vec<f64>,
    /// How many leaves have a value that is no number.
    strays: usize,
}

impl Bars {
    /// Takes a pass over the tree.
    pub(super) fn new(tree: &Tree, column: Column<'_>, style: ColumnStyle) -> Self {
        let (values, column_type) = (column.values(), column.column_type());
        let leaves = tree.nodes().filter(|&node| tree.size(node) == 1);
        let (given, lacking): (Vec<NodeId>, Vec<NodeId>) =
            leaves.partition(|it| !values[it.index()].is_nan());
        let mut numbers: Vec<f64> = given.iter().map(|leaf| values[leaf.index()]).collect();
        let range = style
            .range
            .filter(ScaleRange::is_sound)
            .unwrap_or_else(|| usual_range(&mut numbers, column_type));
        let mid = range.mid.filter(|_| range.is_logarithmic);
        let axis = Axis::given(ScaleRange { mid, ..range }, &numbers, column_type)
            .with_stretches(STRETCHES);

        let (mut counts, mut sums) = (vec![0; values.len() + 1], vec![0.0; values.len() + 1]);
        for leaf in given {
            let after = tree.preorder(leaf) + 1;
            (counts[after], sums[after]) =
                (1, axis.place(values[leaf.index()]).clamp(-FARTHEST, FARTHEST));
        }
        for place in 1..counts.len() {
            counts[place] += counts[place - 1];
            sums[place] += sums[place - 1];
        }
        let start =
            range.mid.unwrap_or(if column_type.kind == Kind::Date { range.low } else { 0.0 });
        Self {
            attribute: column.name().to_owned(),
            combined: column.has_repeats().then(|| column_type.combine.unwrap_or_default()),
            base: axis.place(start).clamp(0.0, 1.0),
            strays: lacking.into_iter().filter(|&leaf| column.text(leaf).is_some()).count(),
            style,
            column_type,
            axis,
            counts,
            sums,
        }
    }

    pub(crate) fn title(&self) -> &str {
        self.style.title.as_deref().unwrap_or(&self.attribute)
    }

    /// How many leaves have a value, from those of one subtree to those of another or in all the
    /// rest, and the sum of their places on the axis.
    pub(crate) fn total(&self, tree: &Tree, ends: [NodeId; 2], is_rest: bool) -> (u32, f64) {
        let between = |from: usize, to: usize| {
            (self.counts[to].saturating_sub(self.counts[from]), self.sums[to] - self.sums[from])
        };
        let (places, all) = (stretch(tree, ends), between(0, tree.node_count()));
        let (count, sum) = between(places.start, places.end);
        if is_rest { (all.0 - count, all.1 - sum) } else { (count, sum) }
    }

    pub(crate) fn color(&self, inks: &Inks) -> Color {
        // Of a ramp, the middle one of three.
        let of = |palette| hues(3, 0, Some(palette), inks)[usize::from(palette.count().is_none())];
        self.style.palette.as_ref().map_or(inks.neutral, of)
    }

    pub(crate) fn legend(&self, inks: &Inks) -> Legend {
        let (ColumnType { kind, unit, .. }, values) = (self.column_type, self.axis.range());
        let text = format!("{} to {}", self.axis.text(values.0), self.axis.text(values.2));
        let text =
            if self.counts.last() > Some(&CROWD) { format!("{text}, local mean") } else { text };
        let scale = self.axis.is_logarithmic().then_some("log scale");
        let notes =
            scale.into_iter().chain(self.combined.map(|it| word_for(it, kind))).chain(["bars"]);
        Legend {
            entries: vec![(Swatch::Square(self.color(inks)), text)],
            span: Some(Span { kind, values, unit, combined: self.combined }),
            ..notes.fold(Legend::of(&self.attribute, self.title()), Legend::noted)
        }
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let (name, count) = (&self.attribute, thousands(self.strays));
        (self.strays > 0).then(|| {
            format!("{name:?} is not a number for {count} of the leaves, shown with no bar")
        })
    }
}

/// It holds 0, or for dates starts at the first.
fn usual_range(values: &mut [f64], column_type: ColumnType) -> ScaleRange {
    let (mut low, mut high) = bounds(values.iter().copied());
    if column_type.kind != Kind::Date {
        let ranks = [values.len() / 100, values.len() - values.len() / 100];
        let is_large = values.len() >= PERCENTILE_FROM && !column_type.is_amount();
        let mut end = |extreme: f64, rank: usize| {
            let near = is_large.then(|| *values.select_nth_unstable_by(rank, f64::total_cmp).1);
            let near =
                near.filter(|near| (f64::MIN_POSITIVE..1.0 / OUTLYING).contains(&(near / extreme)));
            let step = near.map_or(1.0, |near| round_below(near.abs() / 2.0).copysign(near));
            near.map_or(extreme, |near| (near / step).ceil() * step)
        };
        (low, high) = (end(low.min(0.0), ranks[0]), end(high.max(0.0), ranks[1].saturating_sub(1)));
    }
    let (low, high) = if low < high { (low, high) } else { (high.max(0.0), high.max(0.0) + 1.0) };
    ScaleRange { low, mid: None, high, is_logarithmic: false }
}
