//! How a family shares its arc.

use std::ops::Range;

use hyperbolic_core::NodeRange;
use smallvec::SmallVec;

use crate::plan::Plan;

/// Neighbouring children that share an arc, partly by their weights and partly evenly.
#[derive(Clone, Debug)]
pub(super) struct Group {
    pub(super) places: Range<usize>,
    pub(super) arc: f64,
    /// The part that is shared evenly.
    pub(super) even: f64,
}

#[derive(Clone, Debug)]
struct Span {
    group: Group,
    /// Where it starts on the family's arc, and what it spans of the wedge before any bloom.
    start: f64,
    plain: Range<f64>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Shares {
    spans: SmallVec<[Span; 3]>,
    pub(super) arc: f64,
}

impl Shares {
    /// The groups follow one another, and hold all the `children`. One with none is a gap.
    pub(super) fn new(
        plan: &impl Plan,
        children: &NodeRange,
        groups: impl IntoIterator<Item = Group>,
    ) -> Self {
        let mut shares = Self::default();
        for group in groups {
            let [from, to] = [group.places.start, group.places.end]
                .map(|place| plan.share_before(children, place));
            let start = shares.arc;
            shares.arc += group.arc;
            shares.spans.push(Span { group, start, plain: from..to });
        }
        shares
    }

    /// The fraction of the arc before the child at `place`, given the `plain` one of the wedge.
    #[inline]
    pub(super) fn before(&self, place: usize, plain: f64) -> f64 {
        let Some(span) = self.spans.iter().find(|span| place < span.group.places.end) else {
            let margin = self.spans.last().filter(|span| span.group.places.is_empty());
            return margin.map_or(1.0, |span| span.start / self.arc);
        };
        let Group { places, arc, even } = &span.group;
        let by_count = (place - places.start) as f64 / places.len() as f64;
        let weight = span.plain.end - span.plain.start;
        let by_weight = if weight > 0.0 { (plain - span.plain.start) / weight } else { by_count };
        (span.start + arc * (by_weight + even * (by_count - by_weight))) / self.arc
    }
}
