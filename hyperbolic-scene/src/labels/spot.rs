use std::f64::consts::FRAC_1_SQRT_2 as DIAGONAL;

use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::Vec2;

use super::grid::Slab;
use super::look::{self, END_PAD};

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

/// What decides which spots suit a label.
#[derive(Clone, Copy)]
pub(super) struct Situation {
    pub(super) leaf: bool,
    pub(super) level_only: bool,
    pub(super) on_chain: bool,
    /// The length of the text, in pixels.
    pub(super) length: f64,
    pub(super) text_scale: f64,
}

impl Spot {
    /// The spots to try, the best first.
    pub(super) fn choices(node: &Node, situation: Situation) -> Vec<Self> {
        // A leaf's label goes beyond it. A branch's goes beside it, clear of both edge and children.
        let cost = |place: usize| {
            let along = COMPASS[place].dot(node.heading);
            let awkward = look::AWKWARDNESS[place];
            awkward
                + if situation.leaf { -along } else { along.abs() + look::BEYOND_BRANCH * along }
        };
        let mut level: [(f64, u8); 8] = std::array::from_fn(|place| (cost(place), place as u8));
        level.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let level = level.map(|(_, place)| Self::Level(place));
        let room = node.room / situation.text_scale;
        match (situation.level_only, situation.leaf) {
            (true, true) => level[..5].to_vec(),
            // The links of a chain stand close, so level labels fit only beside an upright one.
            (_, false) if situation.on_chain && node.heading.x.abs() > look::LEVEL_CHAIN => [
                &[Self::Across(node.heading.x > 0.0), Self::Across(node.heading.x <= 0.0)],
                &level[..],
            ]
            .concat(),
            (true, false) => level.to_vec(),
            (false, true) if room > look::LEVEL_LEAF_ROOM => {
                [&level[..3], &[Self::Outward]].concat()
            }
            (false, true) if node.in_ring => vec![Self::Outward],
            (false, true) => vec![Self::Outward, Self::Inward],
            // A level label longer than its subtree is wide would lie over the neighbours.
            (false, false)
                if room > look::LEVEL_BRANCH_ROOM
                    && situation.length > look::LEVEL_LENGTH * node.room =>
            {
                [
                    &[Self::Inward, Self::Outward],
                    &level[..if room > look::LONG_LEVEL_ROOM { 8 } else { 0 }],
                ]
                .concat()
            }
            (false, false) if room > look::LEVEL_BRANCH_ROOM => {
                [&level[..], &[Self::Inward, Self::Outward]].concat()
            }
            (false, false) if node.in_ring => [&[Self::Outward, Self::Inward], &level[..]].concat(),

            (false, false) => vec![Self::Inward, Self::Outward],
        }
    }

    pub(super) fn is_radial(self) -> bool {
        !matches!(self, Self::Level(_))
    }

    /// The room that text of this width and height takes in this spot, `gap` from the centre of the node.
    pub(super) fn slab(self, node: &Node, gap: f64, ems: Vec2, size: f64) -> Slab {
        let half = Vec2::new(ems.x / 2.0 + END_PAD, ems.y / 2.0) * size;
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
