//! How the ball is turned when a node rests at its centre.
//!
//! Ancestors lie to the left and descendants to the right, as in Munzner (1997). Among the turns that
//! keep them so, the adaptive rule takes the one that spreads the nodes nearby most widely.
//!
//! Under the paper rule, a trunk would carry the whole tree into a corner. Its root then stands back
//! along the line of sight, still in the middle of the picture, so that the crown has the ball.

use std::f64::consts::{PI, TAU};

use hyperbolic_core::NodeId;
use hyperbolic_core::ball::{Isometry, Point};
use hyperbolic_core::layout::{Camera, Detail, Selection};
use hyperbolic_core::nalgebra::Vector3;

use crate::H3Layout;
use crate::walk::Walk;

/// How far the pole may be turned toward the viewer, in degrees, and the rolls tried about it. A twig
/// has little to show but its relatives, and may turn those to the front.
const YAWS: [f64; 4] = [24.0, 42.0, 58.0, 70.0];
const TWIG_YAWS: [f64; 4] = [24.0, -24.0, 50.0, -42.0];
/// A root with regions has no ancestors to keep behind, and its bulk need not lie at the pole.
const ROOT_YAWS: [f64; 6] = [24.0, -24.0, 45.0, -45.0, 66.0, -66.0];
const LARGEST_TWIG: usize = 4;
const ROLLS: u32 = 12;
/// The nodes that are looked at, in a ball of this radius in pixels.
const SAMPLE: Detail = Detail::new(4.0, 300);
const RADIUS: f64 = 300.0;
/// The screen is cut into cells about as large as a label, and each counts for its best node.
const COLUMNS: usize = 12;
const ROWS: usize = 24;
/// What a child of the focus counts for, and a sibling or a descendant, beside 1 for any other node.
const CHILD_WORTH: f64 = 10.0;
const KIN_WORTH: f64 = 2.0;
/// What each doubling of its subtree adds to that, as a part of it.
const BULK_WORTH: f64 = 0.2;
/// A node at the very back counts for this much less, and one at the very front this much more.
const DEPTH_WORTH: f64 = 0.35;
/// A node nearer the middle of the screen than this, in radii, counts for less: it crowds the focus.
const MIDDLE: f64 = 0.3;
/// One this near it, and right before or behind the focus, passes for part of it. That costs this
/// part of its worth.
const ECLIPSE: f64 = 0.15;
const ECLIPSE_COST: f64 = 0.5;
/// The best turn is then nudged by one of these rolls, in degrees, at this far higher cost. In a
/// dense family, only a gap between two siblings will do.
const NUDGES: [f64; 5] = [0.0, 5.0, -5.0, 10.0, -10.0];
const NUDGING_COST: f64 = 4.0;

/// Under the paper rule: the usual yaw, and that of the root, which has no ancestors to show on the left.
const PAPER_YAW: f64 = 24.0_f64.to_radians();
const PAPER_ROOT_YAW: f64 = 50.0_f64.to_radians();
/// A trunk goes on while one child holds this part of the tree. One that is longer than this, or has
/// more steps, is the tree itself, and is better seen from its start.
const TRUNK_PART: f64 = 0.62;
const LONGEST_TRUNK: f64 = 10.0;
const MOST_TRUNK_STEPS: usize = 200;
/// Its end stands this far to the right of the line of sight, so that the trunk can be seen.
const TRUNK_ASIDE: f64 = 0.2;
/// The angle by which its two largest children stay off the plane of the screen, to show depth.
const TILT: f64 = 0.3;

pub(crate) fn rotation(axis: Vector3<f64>, angle: f64) -> Isometry {
    Isometry::rotation(axis, angle).unwrap_or_default()
}

#[derive(Clone, Copy, Default)]
struct Turn {
    yaw: f64,
    roll: f64,
}

impl Turn {
    /// Carries a place in the node's frame to the screen's.
    fn map(self) -> impl Fn(Vector3<f64>) -> Vector3<f64> {
        let matrix = self.pose().matrix().fixed_view::<3, 3>(0, 0).into_owned();
        move |place| matrix * place
    }

    fn pose(self) -> Isometry {
        rotation(-Vector3::y(), self.yaw) * rotation(Vector3::x(), self.roll)
    }
}

pub(crate) fn pose(layout: &H3Layout, node: NodeId) -> Isometry {
    if layout.is_adaptive { widest(layout, node) } else { of_paper(layout, node) }
}

/// The roll lays the two largest children nearly in the plane of the screen.
fn of_paper(layout: &H3Layout, node: NodeId) -> Isometry {
    let roll = layout.slots(node).get(1).map_or(0.0, |second| PI + TILT - f64::from(second.theta));
    match node {
        NodeId::ROOT => behind_trunk(layout, roll),
        _ => Turn { yaw: PAPER_YAW, roll }.pose(),
    }
}

/// The pose of the root in which the end of its trunk is beside the centre of the ball.
fn behind_trunk(layout: &H3Layout, roll: f64) -> Isometry {
    let rolled = Turn { yaw: 0.0, roll }.pose();
    let end = rolled * trunk_end(layout);
    let length = end.distance(Point::ORIGIN);
    if length.sinh() * PAPER_ROOT_YAW.cos() <= TRUNK_ASIDE.sinh() {
        return Turn { yaw: PAPER_ROOT_YAW, roll }.pose();
    }
    // The sides of a right triangle, whose hypotenuse is the trunk.
    let yaw = (TRUNK_ASIDE.sinh() / length.sinh()).acos();
    let back = (length.cosh() / TRUNK_ASIDE.cosh()).acosh();
    let (along, pole) = (end.to_klein(), Vector3::x());
    let onto_pole = rotation(along.cross(&pole), along.angle(&pole));
    let behind = Point::from_klein(-Vector3::z() * back.tanh()).unwrap_or_default();
    Isometry::translation(behind) * Turn { yaw, roll: 0.0 }.pose() * onto_pole * rolled
}

/// In the frame of the root, which is also the end where there is no trunk.
fn trunk_end(layout: &H3Layout) -> Point {
    let tree = layout.tree();
    let (mut node, mut pose) = (NodeId::ROOT, Isometry::IDENTITY);
    while let Some(largest) = layout.slots(node).first()
        && tree.size(largest.node) as f64 >= TRUNK_PART * tree.node_count() as f64
    {
        (node, pose) = (largest.node, pose * largest.step());
        if tree.depth(node) > MOST_TRUNK_STEPS || pose.displacement() > LONGEST_TRUNK {
            return Point::ORIGIN;
        }
    }
    pose.origin()
}

fn widest(layout: &H3Layout, node: NodeId) -> Isometry {
    let mut layout = layout.clone();
    layout.bloom(&[(node, 1.0)]);
    let (tree, camera) = (layout.tree(), Camera { anchor: node, pose: Isometry::IDENTITY });
    let walk = Walk::new(&layout, camera, &Selection::default(), RADIUS, SAMPLE);
    let worth = |other: NodeId| match tree.parent(other) {
        parent if parent == Some(node) => CHILD_WORTH,
        parent if parent == tree.parent(node) => KIN_WORTH,
        _ if tree.is_within(other, node) => KIN_WORTH,
        _ => 1.0,
    };
    let bulk = |other: NodeId| 1.0 + BULK_WORTH * f64::from(tree.size(other).ilog2());
    let nearby: Vec<(Vector3<f64>, f64)> = walk
        .visits
        .iter()
        .map(|visit| (visit.pose.origin().to_klein(), worth(visit.node) * bulk(visit.node)))
        .collect();
    let largest = layout.slots(node).first();
    let largest = largest.map_or(Vector3::x(), |slot| slot.step().origin().to_klein());

    let rolls = (0..ROLLS).map(|step| (f64::from(step) + 0.5) * TAU / f64::from(ROLLS));
    let yaws = match node {
        NodeId::ROOT if layout.has_regions(node) => &ROOT_YAWS[..],
        _ if tree.size(node) <= LARGEST_TWIG => &TWIG_YAWS,
        _ => &YAWS,
    };
    let turns = yaws
        .iter()
        .flat_map(|yaw| rolls.clone().map(move |roll| Turn { yaw: yaw.to_radians(), roll }));
    let judge = |turn: Turn, eclipse_cost: f64| {
        let map = turn.map();
        (map(largest).x > 0.0, spread(&nearby, map, eclipse_cost))
    };
    let rough = best(turns, |turn| judge(turn, ECLIPSE_COST));
    let nudged = NUDGES.map(|nudge| Turn { roll: rough.roll + nudge.to_radians(), ..rough });
    best(nudged.into_iter(), |turn| judge(turn, NUDGING_COST)).pose()
}

/// Of equals the first is kept, which has the least yaw.
fn best(turns: impl Iterator<Item = Turn>, judge: impl Fn(Turn) -> (bool, f64)) -> Turn {
    let judged = turns.map(|turn| (judge(turn), turn));
    let best = judged.reduce(|best, next| if next.0 > best.0 { next } else { best });
    best.map_or_else(Turn::default, |(_, turn)| turn)
}

fn spread(
    nearby: &[(Vector3<f64>, f64)],
    map: impl Fn(Vector3<f64>) -> Vector3<f64>,
    eclipse_cost: f64,
) -> f64 {
    let mut cells = [0.0_f64; COLUMNS * ROWS];
    let cell = |along: f64, count: usize| {
        (((along + 1.0) / 2.0 * count as f64) as u32 as usize).min(count - 1)
    };
    let mut eclipses = 0.0;
    for &(place, worth) in nearby {
        let seen = map(place);
        let best = &mut cells[cell(seen.y, ROWS) * COLUMNS + cell(seen.x, COLUMNS)];
        let clear = (seen.xy().norm_squared() / (MIDDLE * MIDDLE)).min(1.0);
        *best = best.max(clear * worth * (1.0 + DEPTH_WORTH * seen.z));
        eclipses += worth * eclipse(seen);
    }
    cells.iter().sum::<f64>() - eclipse_cost * eclipses
}

/// From 0 to 1: how far a node is right before or behind the focus. One that is near it in space
/// counts if another turn would set it clear.
fn eclipse(seen: Vector3<f64>) -> f64 {
    let aside = seen.xy().norm_squared();
    let edge_on = (seen.z * seen.z / (aside + seen.z * seen.z + f64::MIN_POSITIVE)).powi(4);
    edge_on * (1.0 - aside / (ECLIPSE * ECLIPSE)).max(0.0)
}
