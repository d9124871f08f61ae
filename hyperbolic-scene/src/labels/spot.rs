use std::f64::consts::FRAC_1_SQRT_2 as DIAGONAL;

use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::Vec2;
use hyperbolic_core::sorting;
use smallvec::{SmallVec, smallvec};

use super::grid::Slab;
use super::look::Manner;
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
    /// The same, some steps away at the end of a line.
    Callout(u8, u8),
}

/// There are twelve, but for callouts.
pub(super) type Spots = SmallVec<[Spot; 12]>;

fn joined(first: &[Spot], second: &[Spot]) -> Spots {
    first.iter().chain(second).copied().collect()
}

/// What decides which spots suit a label.
#[derive(Clone, Copy)]
pub(super) struct Situation {
    pub(super) leaf: bool,
    pub(super) level_only: bool,
    pub(super) on_chain: bool,

    pub(super) manner: Manner,
    /// The length of the text, in pixels.
    pub(super) length: f64,
    pub(super) text_scale: f64,
}

impl Spot {
    /// The spots to try, the best first.
    pub(super) fn choices(node: &Node, situation: Situation) -> Spots {
        let level = || Self::level(node, situation.leaf);
        // The links of a chain stand close, so level labels fit only beside an upright one.
        let is_level_chain = situation.on_chain && node.heading.x.abs() > look::LEVEL_CHAIN;
        match (situation.manner, situation.leaf) {
            (_, false) if is_level_chain => joined(&Self::across(node), &level()),
            (_, true) if situation.level_only => level()[..5].into(),
            (_, false) if situation.level_only => level()[..].into(),

            (Manner::Tight, true) => smallvec![Self::Outward],
            (Manner::Tight, false) => smallvec![Self::Inward],
            (Manner::Level | Manner::Small, true)
                if node.room
                    > (look::SMALL_LEVEL_ROOM * situation.text_scale)
                        .max(look::SMALL_LEVEL_LENGTH * situation.length) =>
            {
                level()[..3].into()
            }
            (Manner::Level | Manner::Small, false) => level()[..].into(),
            (_, true) => Self::of_leaf(node, situation),
            (Manner::Usual, false) => Self::of_branch(node, situation),
        }
    }

    /// Adds the spots that are only better than none.
    pub(super) fn add_others(spots: &mut Spots, node: &Node, situation: Situation) {
        // Among the spokes of a full ring, any other label would lie across its neighbours.
        let is_spoke = node.in_ring && situation.leaf && situation.manner == Manner::Usual;
        if is_spoke && spots[..] == [Self::Outward] {
            return spots.push(Self::Inward);
        }

        let level = Self::level(node, situation.leaf);
        for spot in [Self::Outward, Self::Inward].into_iter().chain(level).chain(Self::across(node))
        {
            if !spots.contains(&spot) {
                spots.push(spot);
            }
        }
    }

    fn across(node: &Node) -> [Self; 2] {
        [Self::Across(node.heading.x > 0.0), Self::Across(node.heading.x <= 0.0)]
    }

    /// A leaf's label goes beyond it. A branch's goes beside it, clear of both edge and children.
    fn level(node: &Node, is_leaf: bool) -> [Self; 8] {
        let cost = |place: usize| {
            let along = COMPASS[place].dot(node.heading);
            look::AWKWARDNESS[place]
                + if is_leaf { -along } else { along.abs() + look::BEYOND_BRANCH * along }
        };
        let mut level: [(f64, u8); 8] = std::array::from_fn(|place| (cost(place), place as u8));
        sorting::by(&mut level, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        level.map(|(_, place)| Self::Level(place))
    }

    fn of_leaf(node: &Node, situation: Situation) -> Spots {
        if node.room > look::LEVEL_LEAF_ROOM * situation.text_scale {
            joined(&Self::level(node, true)[..3], &[Self::Outward])
        } else if node.in_ring {
            smallvec![Self::Outward]
        } else {
            smallvec![Self::Outward, Self::Inward]
        }
    }

    fn of_branch(node: &Node, situation: Situation) -> Spots {
        let (room, level) = (node.room / situation.text_scale, || Self::level(node, false));
        let along = [Self::Inward, Self::Outward];
        // A level label longer than its subtree is wide would lie over the neighbours.
        let is_long = situation.length > look::LEVEL_LENGTH * node.room;
        match (room > look::LEVEL_BRANCH_ROOM, is_long) {
            (true, false) => joined(&level()[..], &along),
            (true, true) if room > look::LONG_LEVEL_ROOM => joined(&along[..], &level()),
            (false, _) if node.in_ring => joined(&[Self::Outward, Self::Inward], &level()[..]),
            _ => along[..].into(),
        }
    }

    /// The nearest first.
    pub(super) fn callouts() -> Spots {
        (1..=look::CALLOUT_STEPS)
            .flat_map(|steps| (0..8).map(move |place| Self::Callout(place, steps)))
            .collect()
    }

    /// Where the line to a callout ends, from the centre of the node.
    pub(super) fn leader(self, gap: f64, size: f64) -> Option<Vec2> {
        let Self::Callout(place, steps) = self else { return None };
        Some(COMPASS[usize::from(place)] * (gap + f64::from(steps) * look::CALLOUT_STEP * size))
    }

    pub(super) fn is_radial(self) -> bool {
        !matches!(self, Self::Level(_) | Self::Callout(..))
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
            Self::Level(place) | Self::Callout(place, _) => {
                let way = COMPASS[usize::from(place)];
                let side = |part: f64| if part == 0.0 { 0.0 } else { part.signum() };
                (
                    self.leader(gap, size).unwrap_or(way * gap)
                        + Vec2::new(side(way.x) * half.x, side(way.y) * half.y),
                    COMPASS[0],
                )
            }
        };
        // Text always runs left to right.
        Slab::new(node.position + offset, if along.x < 0.0 { -along } else { along }, half)
    }
}
