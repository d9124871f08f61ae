//! How the rim is shared among the focus and the side branches of its ancestors.

use std::f64::consts::TAU;

use hyperbolic_core::{Hierarchy, NodeId};

use super::look::LABEL_ARC;
use crate::plan::Plan;

/// The arc of a leaf in focus, and what each child of a branch in focus adds, up to so many.
const LEAF_ARC: f64 = 0.1;
const CHILD_ARC: f64 = 0.1;
const MOST_FAVOURED: usize = 10;
/// The labels' worth of arc for each node below the focus.
const BELOW_FOCUS: f64 = 1.6;
/// The most that the focus takes: as a rule, and if its children need it for their names.
const WIDEST_FOCUS: f64 = 250.0_f64.to_radians();
const WIDEST_CROWDED_FOCUS: f64 = 305.0_f64.to_radians();
/// The labels' worth of arc for each node beside the way up.
const BESIDE: f64 = 1.15;
/// Where branches have no names, only this part of the nodes needs a label.
const NAMED_PART: f64 = 0.55;
/// The most of what is left that one ancestor takes: a parent around its leaf, and any other.
const MOST_FOR_SIBLINGS: f64 = 0.8;
const MOST_FOR_OTHERS: f64 = 0.55;
/// The way up ends where this arc is left, or after this many ancestors.
const LAST_ARC: f64 = 2.0 * LABEL_ARC;
const MOST_ANCESTORS: usize = 48;
/// The most that is left for all that lies above, or for a chain up to the root.
const MOST_ABOVE: f64 = 0.4;
/// Where distances are fixed, the way goes on for up to this many ancestors more.
const MOST_FAR_ANCESTORS: usize = 2_000;

/// A node on the way up from the focus.
pub(super) struct Relative {
    pub(super) node: NodeId,
    /// The arc of its children, without the one that the way comes from.
    pub(super) arc: f64,
}

/// The focus and its ancestors. The nearer take what they need first, and all grow to fill the rim.
pub(super) fn way_up(plan: &impl Plan, focus: NodeId) -> Vec<Relative> {
    let nodes = plan.nodes();
    if nodes.parent(focus).is_none() {
        return vec![Relative { node: focus, arc: 2.0 * f64::from(plan.slot(focus).half_angle) }];
    }
    let per_node =
        if plan.rule().has_named_branches() { LABEL_ARC } else { NAMED_PART * LABEL_ARC };
    let children = plan.open_children(focus).len();
    let widest = (children as f64 * LABEL_ARC * BESIDE).clamp(WIDEST_FOCUS, WIDEST_CROWDED_FOCUS);
    let below = plan.size(focus).saturating_sub(1).max(children) as f64;
    let arc = (LEAF_ARC
        + CHILD_ARC * children.min(MOST_FAVOURED) as f64
        + BELOW_FOCUS * per_node * below)
        .min(widest);

    let (mut way, mut left, mut node) = (vec![Relative { node: focus, arc }], TAU - arc, focus);
    while let Some(parent) = nodes.parent(node)
        && left > LAST_ARC
        && way.len() <= MOST_ANCESTORS
    {
        let siblings = nodes.children(parent).len() - 1;
        let beside = plan.size(parent).saturating_sub(plan.size(node) + 1).max(siblings) as f64;
        let most = if node == focus && children == 0 { MOST_FOR_SIBLINGS } else { MOST_FOR_OTHERS };
        let wanted = if siblings == 0 { 0.0 } else { BESIDE * (per_node * beside).max(LABEL_ARC) };
        let arc = wanted.min(most * left);
        way.push(Relative { node: parent, arc });
        (left, node) = (left - arc, parent);
    }

    let is_closed = node == NodeId::ROOT && nodes.children(node).len() > 1;
    let above = if is_closed { 0.0 } else { left.min(MOST_ABOVE) };
    let growth = (TAU - above) / (TAU - left);
    way.iter_mut().for_each(|relative| relative.arc *= growth);
    way
}

/// As [`way_up`], and on to the root. An ancestor that cannot move out to widen its wedge can have
/// a wide one only if all above it make way.
pub(super) fn way_to_root(plan: &impl Plan, focus: NodeId) -> Vec<Relative> {
    let (nodes, mut way) = (plan.nodes(), way_up(plan, focus));
    let top = way[way.len() - 1].node;
    let above = std::iter::successors(Some(top), |&node| nodes.parent(node));
    let above: Vec<NodeId> = above.take(MOST_FAR_ANCESTORS + 1).collect();
    let beside = |pair: &[NodeId]| ((plan.size(pair[1]) - plan.size(pair[0]) - 1) as f64).sqrt();
    let total = above.windows(2).map(beside).sum::<f64>().max(1.0);
    let taken: f64 = way.iter().map(|relative| relative.arc).sum();
    if top != NodeId::ROOT {
        way.iter_mut().for_each(|relative| relative.arc *= (TAU - MOST_ABOVE) / taken);
    }
    let far = |pair: &[NodeId]| Relative { node: pair[1], arc: MOST_ABOVE * beside(pair) / total };
    way.extend(above.windows(2).map(far));
    way
}

/// The focus, and for a leaf its parent, with the whole arc of a focus.
pub(super) fn family_alone(plan: &impl Plan, focus: NodeId) -> Vec<Relative> {
    let whole = |node: NodeId| Relative { node, arc: WIDEST_FOCUS };
    match plan.nodes().parent(focus) {
        Some(_) if plan.size(focus) > 1 => vec![whole(focus)],
        Some(parent) if parent != NodeId::ROOT => {
            vec![Relative { node: focus, arc: LEAF_ARC }, whole(parent)]
        }
        _ => way_up(plan, focus),
    }
}

/// Holds the focus within an arc. Its relatives take what it gives up.
pub(super) fn narrow_focus(way: &mut [Relative], arc: f64) {
    let [focus, relatives @ ..] = way else { return };
    let (excess, taken) = (focus.arc - arc, relatives.iter().map(|it| it.arc).sum::<f64>());
    focus.arc = focus.arc.min(arc);
    if excess > 0.0 && taken > 0.0 {
        relatives.iter_mut().for_each(|relative| relative.arc *= 1.0 + excess / taken);
    }
}
