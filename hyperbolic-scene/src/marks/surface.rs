use hyperbolic_core::frame::Node;

use crate::Item;
use crate::style::{Inks, Styles};

/// What differs between the marks of the plane and of the ball.
pub(crate) trait Surface {
    /// The part of its usual strength that the edge to a leaf has.
    const LEAF_STRENGTH: f64;

    fn backdrop(&self, inks: &Inks) -> Vec<Item>;

    /// Dots shrink where edges are short or siblings many, so that they do not run together.
    fn dot_radius(node: &Node, bulk: f64, edge_length: f64, styles: &Styles<'_>) -> f64;

    /// The width of an edge that would be `flat` in the plane. `bulk` is scaled as that is.
    fn edge_width(flat: f64, bulk: f64, nearness: f64) -> f64;
}
