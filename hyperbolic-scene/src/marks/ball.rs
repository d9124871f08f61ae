use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::{Circle, Shape, Vec2};

use super::Surface;
use super::look::{self, BALL_DOT_BY_EDGE, BALL_DOT_BY_FAMILY, BALL_DOT_BY_ROOM};
use crate::style::{Inks, Styles};
use crate::{Item, Paint};

pub(crate) struct Ball(pub(crate) Circle);

impl Surface for Ball {
    const LEAF_STRENGTH: f64 = look::BALL_LEAF_STRENGTH;

    fn backdrop(&self, inks: &Inks) -> Vec<Item> {
        let Circle { center, radius } = self.0;
        let circle = Circle::new(
            center - Vec2::from(look::LIGHT_OFFSET) * radius,
            look::LIGHT_REACH * radius,
        );
        let (lit, shaded) = if inks.page.is_light() {
            (inks.page, inks.disk.mix(inks.rim, look::SHADE_ON_LIGHT))
        } else {
            (inks.disk.mix(inks.rim, look::GLOW_ON_DARK), inks.page)
        };
        let stops = vec![(0.0, lit), (look::LIGHT_MIDDLE, inks.disk), (1.0, shaded)];
        let path = self.0.to_path(look::BALL_TOLERANCE);
        vec![
            Item::Fill { path: path.clone(), paint: Paint::Radial { circle, stops }, node: None },
            Item::stroke(path, inks.rim, look::RIM_WIDTH),
        ]
    }

    #[inline]
    fn dot_radius(node: &Node, bulk: f64, edge_length: f64, styles: &Styles<'_>) -> f64 {
        let radius = look::BALL_DOT.at(bulk) + node.scale * look::BALL_DOT_GROWTH.at(bulk);
        let siblings = styles.family_size(node.id) as f64;
        let is_fork = (1..=look::FORK).contains(&styles.hierarchy.children(node.id).len());
        let factor = if is_fork { look::BALL_FORK_DOT } else { 1.0 };
        factor
            * (radius * look::BALL_DOT_NEARNESS.at(node.nearness))
                .min(BALL_DOT_BY_ROOM.0.at(node.room) + BALL_DOT_BY_ROOM.1 * bulk)
                .min(BALL_DOT_BY_EDGE.0.at(bulk) + BALL_DOT_BY_EDGE.1 * edge_length)
                .min(BALL_DOT_BY_FAMILY.0.at(bulk) + BALL_DOT_BY_FAMILY.1 / siblings.sqrt())
                .min(look::DOT_BY_SPACING.at(node.spacing))
    }

    #[inline]
    fn edge_width(flat: f64, bulk: f64, nearness: f64) -> f64 {
        (flat + bulk) * look::BALL_EDGE_NEARNESS.at(nearness)
    }
}
