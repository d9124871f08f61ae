use hyperbolic_core::NodeId;
use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::BezPath;

use super::{Surface, look};
use crate::Item;
use crate::style::{Inks, Styles};

/// The disk inside its outline, or the bare canvas.
pub(crate) struct Plane<'a>(pub(crate) Option<&'a BezPath>);

impl Surface for Plane<'_> {
    const LEAF_STRENGTH: f64 = 1.0;

    fn backdrop(&self, inks: &Inks) -> Vec<Item> {
        let Some(outline) = self.0 else { return Vec::new() };
        vec![
            Item::fill(outline.clone(), inks.disk),
            Item::stroke(outline.clone(), inks.rim, look::RIM_WIDTH),
        ]
    }

    #[inline]
    fn dot_radius(node: &Node, bulk: f64, edge_length: f64, styles: &Styles<'_>) -> f64 {
        let radius = look::PLANE_DOT + node.scale * look::PLANE_DOT_GROWTH.at(bulk);
        let radius = radius.min(look::PLANE_DOT_PER_ROOM * node.room);
        // In a forest whose made-up root is not drawn, the real roots have no edge either.
        if node.id == NodeId::ROOT || (edge_length == 0.0 && styles.hierarchy.depth(node.id) == 1) {
            radius
        } else {
            radius.min(look::PLANE_DOT_BY_EDGE.at(edge_length))
        }
    }

    #[inline]
    fn edge_width(flat: f64, _: f64, _: f64) -> f64 {
        flat
    }
}
