//! Where one bloom would have a child.

use std::f64::consts::PI;

use hyperbolic_core::NodeId;

use super::opened::{Beyond, Opened, Target};
use super::{Bloom, look};
use crate::plan::Plan;
use crate::rule::{Child, bisector};

impl Opened {
    /// The fraction of the family's arc that lies before the child at `place`.
    #[inline]
    pub(super) fn arc_before(&self, plan: &impl Plan, place: usize) -> f64 {
        self.shares.before(place, plan.share_before(&self.children, place))
    }
}

impl Bloom {
    /// Where a child stands that is not on the way up.
    #[inline]
    pub(super) fn target(&self, plan: &impl Plan, family: &Opened, place: usize) -> Target {
        let (stance, rule) = (&family.stance, plan.rule());
        let of_arc = [place, place + 1].map(|place| family.arc_before(plan, place));
        let [start, end] = of_arc.map(|of_arc| stance.of_wedge(of_arc));
        let (direction, share) =
            (bisector(start, end, stance.half_angle), (end - start).max(look::LEAST_SHARE));
        let node = NodeId::new((family.children.indices().start + place) as u32);
        let (slot, sub_half_angle) = (plan.slot(node), share * stance.half_angle);
        let child = Child { node, share, sub_half_angle, is_leaf: plan.size(node) == 1 };
        let arc = (of_arc[1] - of_arc[0]) * stance.arc;
        // Without names on the branches, leaves at two radii would look like branch lengths.
        let steps_in = child.is_leaf
            && arc >= look::STAGGERED_ARC
            && place % 2 == 1
            && family.children.len() >= look::LEAST_STAGGERED
            && rule.has_named_branches();
        let radius = family.ring.radius_of(place)
            - if steps_in && family.ring.rows == 1 { look::STAGGER } else { 0.0 };
        let on_ring = || stance.distance_to(radius, direction).max(look::LEAST_LEAF_DISTANCE);
        let distance = match (child.is_leaf, family.is_ring) {
            (true, true) => on_ring(),
            (true, false) => on_ring().max(rule.distance_for_room(child, slot)),
            (false, is_ring) => {
                let unknown =
                    Beyond { levels: look::UNKNOWN_LEVELS, tips: 1.0, radius: family.ring.radius };
                let (beyond, stride) =
                    self.get(node).map_or((unknown, 1.0), |own| (own.beyond, own.course.stride));
                let mut distance = stance.step(rule, direction, arc, beyond, stride);
                distance = distance.max(rule.distance_for_room(child, slot));
                if is_ring && rule.has_named_branches() {
                    let narrowness = (1.0 - arc / PI).max(0.0) * rule.step_scale();
                    distance = distance.max(
                        narrowness
                            * look::RING_BRANCH_DISTANCE
                            * (family.children.len() as f64).ln(),
                    );
                }
                if is_ring { distance.min(on_ring()) } else { distance }
            }
        };
        Target { before: start, direction, sub_half_angle, distance }
    }
}
