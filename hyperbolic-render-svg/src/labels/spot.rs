use std::f64::consts::FRAC_1_SQRT_2 as DIAGONAL;

use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::Vec2;

use super::grid::Slab;
use crate::text::Shaped;

/// The clear space at each end of a label, in ems.
pub(super) const END_PAD: f64 = 0.08;

const COMPASS: [Vec2; 8] = [
    Vec2::new(1.0, 0.0),
    Vec2::new(-1.0, 0.0),
    Vec2::new(0.0, -1.0),
    Vec2::new(0.0, 1.0),
    Vec2::new(DIAGONAL, -DIAGONAL),
    Vec2::new(-DIAGONAL, -DIAGONAL),
    Vec2::new(DIAGONAL, DIAGONAL),
    Vec2::new(-DIAGONAL, DIAGONAL),
];

/// Where a label lies beside its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spot {
    /// On the line of the node's edge, beyond the node.
    Outward,
    /// On the node's edge.
    Inward,
    /// Square to the node's edge, on its left or its right.
    Across(bool),
    /// Level, in one of the directions of [`COMPASS`].
    Level(u8),
}

#[derive(Clone, Copy)]
pub(super) struct Manner {
    pub(super) leaf: bool,
    pub(super) level_only: bool,
    pub(super) on_trunk: bool,
    /// The length of the text, in pixels.
    pub(super) length: f64,
    pub(super) text_scale: f64,
}

impl Spot {
    /// The spots to try, the best first.
    pub(super) fn choices(node: &Node, manner: Manner) -> Vec<Self> {
        // A leaf's label goes beyond it. A branch's goes beside it, clear of both edge and children.
        let cost = |place: usize| {
            let along = COMPASS[place].dot(node.heading);
            let awkward = [0.0, 0.0, 0.3, 0.3, 0.35, 0.35, 0.35, 0.35][place];
            awkward + if manner.leaf { -along } else { along.abs() + 0.1 * along }
        };
        let mut level: [(f64, u8); 8] = std::array::from_fn(|place| (cost(place), place as u8));
        level.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let level = level.map(|(_, place)| Self::Level(place));
        let room = node.room / manner.text_scale;
        match (manner.level_only, manner.leaf) {
            (true, true) => level[..5].to_vec(),
            // The links of a chain stand close, so level labels fit only beside an upright one.
            (_, false) if manner.on_trunk && node.heading.x.abs() > 0.6 => [
                &[Self::Across(node.heading.x > 0.0), Self::Across(node.heading.x <= 0.0)],
                &level[..],
            ]
            .concat(),
            (true, false) => level.to_vec(),
            (false, true) if room > 110.0 => [&level[..3], &[Self::Outward]].concat(),
            (false, true) if node.in_ring => vec![Self::Outward],
            (false, true) => vec![Self::Outward, Self::Inward],
            // A level label longer than its subtree is wide would lie over the neighbours.
            (false, false) if room > 40.0 && manner.length > 0.75 * node.room => {
                [&[Self::Inward, Self::Outward], &level[..if room > 100.0 { 8 } else { 0 }]]
                    .concat()
            }
            (false, false) if room > 40.0 => [&level[..], &[Self::Inward, Self::Outward]].concat(),
            (false, false) if node.in_ring => [&[Self::Outward, Self::Inward], &level[..]].concat(),

            (false, false) => vec![Self::Inward, Self::Outward],
        }
    }

    pub(super) fn is_radial(self) -> bool {
        !matches!(self, Self::Level(_))
    }

    /// The room that text takes in this spot, `gap` from the centre of the node.
    pub(super) fn slab(self, node: &Node, gap: f64, text: &Shaped, size: f64) -> Slab {
        let half = Vec2::new(text.width / 2.0 + END_PAD, text.height / 2.0) * size;
        let (offset, along) = match self {
            Self::Outward => (node.heading * (gap + half.x), node.heading),
            Self::Inward => (node.heading * -(gap + half.x), node.heading),
            Self::Across(left) => {
                let way = node.heading.turn_90() * if left { -1.0 } else { 1.0 };
                (way * (gap + half.x), way)
            }
            Self::Level(place) => {
                let way = COMPASS[usize::from(place)];
                let side = |part: f64| if part == 0.0 { 0.0 } else { part.signum() };
                (way * gap + Vec2::new(side(way.x) * half.x, side(way.y) * half.y), COMPASS[0])
            }
        };
        // Text always runs left to right.
        Slab::new(node.position + offset, if along.x < 0.0 { -along } else { along }, half)
    }
}
