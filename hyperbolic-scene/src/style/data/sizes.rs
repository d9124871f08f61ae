//! Dots whose areas are in proportion to an attribute.

use hyperbolic_core::text::Notation;
use hyperbolic_core::{Hierarchy, NodeId};

use crate::Color;
use crate::style::legend::{Legend, Swatch};
use crate::text::{figure, round_below, thousands};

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
    pub(crate) attribute: String,
    notation: Notation,
    greatest: f64,
    /// The radius of that.
    radius: f64,
    /// How many values are negative or no numbers.
    unusable: usize,
}

impl Sizes {
    /// Takes a pass over a whole tree. Of a lazy one, it knows the `visible` nodes.
    pub(crate) fn new(attribute: &str, hierarchy: &dyn Hierarchy, visible: &[NodeId]) -> Self {
        let tree = hierarchy.as_tree();
        let lazy = if tree.is_some() { &[] } else { visible };
        let nodes = tree.map(|tree| tree.nodes()).unwrap_or_default().chain(lazy.iter().copied());
        let notation = tree.map(|tree| tree.notation(attribute)).unwrap_or_default();
        let (mut greatest, mut sum, mut count, mut unusable) = (0.0_f64, 0.0, 0.0, 0);
        for text in nodes.filter_map(|node| hierarchy.attribute(node, attribute)) {
            match notation.parse(text).filter(|&value| value >= 0.0) {
                Some(value) => {
                    (greatest, sum, count) = (greatest.max(value), sum + value, count + 1.0);
                }
                None => unusable += 1,
            }
        }
        let areas = (sum / greatest * (DRAWN / count).min(1.0)).max(1.0);
        let radius = (COVERED / areas.sqrt()).clamp(LARGEST.0, LARGEST.1);
        Self { attribute: attribute.to_owned(), notation, greatest, radius, unusable }
    }

    /// The radius of a node's dot; 0 if it has no value.
    #[inline]
    pub(crate) fn radius(&self, hierarchy: &dyn Hierarchy, node: NodeId) -> f64 {
        let value =
            hierarchy.attribute(node, &self.attribute).and_then(|it| self.notation.parse(it));
        value.filter(|&value| value > 0.0).map_or(0.0, |value| self.radius_of(value))
    }

    fn radius_of(&self, value: f64) -> f64 {
        self.radius * (value / self.greatest).min(1.0).sqrt()
    }

    pub(crate) fn legend(&self, color: Color) -> Option<Legend> {
        let first = self.greatest.is_normal().then(|| round_below(self.greatest))?;
        let values = std::iter::successors(Some(first), |it| Some(round_below(it / KEY_RATIO)));
        let key = |it: f64| (Swatch::Circle { color, radius: self.radius_of(it) }, figure(it, it));
        Some(Legend {
            entries: values.take(KEYS).map(key).collect(),
            ..Legend::new(&self.attribute)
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
