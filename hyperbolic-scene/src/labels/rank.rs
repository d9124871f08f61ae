use hyperbolic_core::sorting;

use super::look;
use super::{Anchor, Request, Standing};

/// Each leaf of a ring claims this much less than the one before. The count starts again after this
/// many, so that the claim stays above a half.
const RING_STEP: f64 = 1e-4;
const RING_PERIOD: usize = 4096;

/// The places of the anchors that may get a label, the most important first.
pub(super) fn order(
    anchors: &[Anchor<'_>],
    request: &Request,
    had_label: impl Fn(&Anchor<'_>) -> bool,
) -> Vec<usize> {
    let rank =
        |(place, anchor)| Some((importance(anchor, request, had_label(anchor))? as f32, place));
    let mut order: Vec<(f32, usize)> = anchors.iter().enumerate().filter_map(rank).collect();
    sorting::by(&mut order, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    order.into_iter().map(|(_, place)| place).collect()
}

/// A node's claim to a label; `None` if it is too small to have one.
fn importance(anchor: &Anchor<'_>, request: &Request, had_label: bool) -> Option<f64> {
    if anchor.is_focus {
        return Some(look::FOCUS_CLAIM);
    }
    if let Some(part) = anchor.category_part.filter(|_| !anchor.node.matched) {
        return Some(look::CATEGORY_CLAIM * (1.0 + part));
    }
    let (node, policy) = (anchor.node, request.policy);
    let room = node.room / request.text_scale * if had_label { look::INCUMBENCY } else { 1.0 };
    let kinship = if anchor.is_below_focus { policy.below_claim } else { 1.0 };
    let nearness = policy.back_claim.map_or(1.0, |back| back + node.nearness * node.nearness);
    let claim = kinship * room * nearness * (1.0 + policy.bulk_claim * anchor.bulk);
    let least = if anchor.is_vital() { 0.0 } else { policy.least_claim };
    let is_heavy_leaf = anchor.is_weighed_leaf && !policy.is_deep && room >= look::HEAVY_LEAF_ROOM;
    let boost = match () {
        () if node.matched || node.sought => look::MATCH_BOOST,
        () if anchor.standing == Standing::Ranked => look::RANKED_BOOST * anchor.novelty,
        () if anchor.standing == Standing::Noted => look::NOTED_BOOST * anchor.novelty,
        () if node.on_path && node.scale > look::PATH_SCALE => look::PATH_BOOST,
        () if anchor.is_next => look::RING_BOOST,
        () if node.in_ring => look::SIDE_RING_BOOST,
        () if is_heavy_leaf => look::HEAVY_LEAF_BOOST,
        () => anchor.novelty,
    };
    // The leaves of a ring are taken in their order, so that their labels pack evenly.
    let in_order = 1.0 - RING_STEP * (node.id.index() % RING_PERIOD) as f64;
    let is_in_order = node.in_ring && anchor.bulk == 0.0;
    (claim >= least)
        .then_some(boost * if is_in_order { look::RING_LEAF_CLAIM * in_order } else { claim })
}
