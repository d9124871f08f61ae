//! Dots whose areas are in proportion to an attribute.

use hyperbolic_core::column::{ColumnType, Combine, Kind};
use hyperbolic_core::{Hierarchy, NodeId};

use super::source::{Source, known_nodes};
use crate::Color;
use crate::style::legend::{Legend, Span, Swatch, word_for};
use crate::text::{quantity, round_below, thousands};

/// Radii in pixels on a canvas of 600. That of the greatest value lies between two bounds, and is
/// such that the dots which could be drawn cover about as much as one circle of the third.
const LARGEST: (f64, f64) = (6.0, 16.0);
const COVERED: f64 = 60.0;
/// About how many dots a picture holds, however large its tree.
const DRAWN: f64 = 800.0;
/// The values in the legend are each about this many times the next.
const KEY_RATIO: f64 = 4.0;
const KEYS: usize = 3;

#[derive(Debug)]
pub(crate) struct Sizes {
    attribute: String,
    title: String,
    column_type: ColumnType,
    /// How repeated rows were combined, if there were any.
    combined: Option<Combine>,
    least: f64,
    greatest: f64,
    /// The radius of that.
    radius: f64,
    /// How many values are negative or no numbers.
    unusable: usize,
}

impl Sizes {
    /// Takes a pass over a whole tree. Of a lazy one, it knows the `visible` nodes.
    pub(crate) fn new(
        attribute: &str,
        title: &str,
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
    ) -> Self {
        let column_type = Source::Attribute(attribute.to_owned()).column_type(hierarchy, visible);
        let (mut least, mut greatest, mut sum, mut count) = (f64::MAX, 0.0_f64, 0.0, 0.0);
        let texts =
            known_nodes(hierarchy, visible).filter_map(|it| hierarchy.attribute(it, attribute));
        let mut unusable = 0;
        for text in texts.filter(|text| !column_type.is_missing(text)) {
            match amount(column_type, text) {
                Some(value) => {
                    (least, greatest) = (least.min(value), greatest.max(value));
                    (sum, count) = (sum + value, count + 1.0);
                }
                None => unusable += 1,
            }
        }
        let areas = (sum / greatest * (DRAWN / count).min(1.0)).max(1.0);
        let radius = (COVERED / areas.sqrt()).clamp(LARGEST.0, LARGEST.1);
        let column = hierarchy.as_tree().and_then(|tree| tree.column(attribute));
        let has_repeats = column.is_some_and(|column| column.has_repeats());
        let combined = has_repeats.then(|| column_type.combine.unwrap_or_default());
        Self {
            attribute: attribute.to_owned(),
            title: title.to_owned(),
            column_type,
            combined,
            least,
            greatest,
            radius,
            unusable,
        }
    }

    /// The radius of a node's dot; 0 if it has no value.
    #[inline]
    pub(crate) fn radius(&self, hierarchy: &dyn Hierarchy, node: NodeId) -> f64 {
        let value =
            hierarchy.attribute(node, &self.attribute).and_then(|it| amount(self.column_type, it));
        value.filter(|&value| value > 0.0).map_or(0.0, |value| self.radius_of(value))
    }

    fn radius_of(&self, value: f64) -> f64 {
        self.radius * (value / self.greatest).min(1.0).sqrt()
    }

    pub(crate) fn legend(&self, color: Color) -> Option<Legend> {
        let first = self.greatest.is_normal().then(|| round_below(self.greatest))?;
        let values = std::iter::successors(Some(first), |it| Some(round_below(it / KEY_RATIO)));
        let (unit, span) = (self.column_type.unit, (self.least, None, self.greatest));
        let key = |it: f64| {
            (Swatch::Circle { color, radius: self.radius_of(it) }, quantity(it, it, unit))
        };
        let notes =
            self.combined.map(|it| word_for(it, Kind::Number)).into_iter().chain(["dot area"]);
        Some(Legend {
            entries: values.take(KEYS).map(key).collect(),
            span: Some(Span { kind: Kind::Number, values: span, unit, combined: self.combined }),
            ..notes.fold(Legend::of(&self.attribute, &self.title), Legend::noted)
        })
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let (name, count) = (&self.attribute, thousands(self.unusable));
        (self.unusable > 0).then(|| {
            format!(
                "the size {name:?} is negative or not a number for {count} of the nodes, shown with no dot"
            )
        })
    }
}

#[inline]
fn amount(column_type: ColumnType, text: &str) -> Option<f64> {
    column_type.parse(text).filter(|&value| value >= 0.0 && column_type.kind != Kind::Date)
}
