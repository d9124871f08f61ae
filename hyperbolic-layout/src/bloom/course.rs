//! What a bloom may still spend on the way down from the focus, in a picture that cannot name everything.
//!
//! Small things need more than their share of the rim for their names. If each family gave them that,
//! the losses of the large would multiply from level to level. So there is one allowance for the whole
//! way down, and the families nearest the focus spend it first.

use hyperbolic_core::{Hierarchy, NodeId};

use crate::plan::Plan;
use crate::rule::stride;

/// So many nodes can all be named, and take what room they need for that.
const FEW_NODES: usize = 100;
/// The least part of its true share that a subtree keeps: so that the children of the root can be
/// named, so that others can, and where the rim is read as a chart.
const KEPT_FOR_CHILDREN: f64 = 0.54;
const KEPT: f64 = 0.67;
const KEPT_TO_SCALE: f64 = 0.96;
/// Any other focus was chosen to see what it holds, so all its children are named if they can be.
const KEPT_ON_THE_WAY: f64 = 0.15;
/// Each level may spend this much less of what is left than the one above.
const THRIFT: f64 = 0.7;
/// So many levels take full steps, even on a trunk: below the root, and below any other focus.
const OPEN_BELOW_ROOT: u32 = 2;
const OPEN_LEVELS: u32 = 4;
/// The next rung takes this part of a step if it has a name, and each after it this much less.
const NAMED_RUNG: f64 = 0.7;
const RUNG_DECAY: f64 = 0.75;
/// The steps that a run of only children takes in all: if it has one link, and at most.
const SHORTEST_CHAIN: f64 = 0.7;
const FOLDED_CHAIN: f64 = 1.6;

#[derive(Clone, Copy, Debug)]
pub(super) struct Course {
    /// Whether there are too many nodes to name. If not, nothing is spared.
    pub(super) is_sparing: bool,
    /// The part of a usual step that leads to this node.
    pub(super) stride: f64,
    /// Its arc over its true share, and the least that this may fall to in the next family and below.
    proportion: f64,
    kept: [f64; 2],
    /// The part of what is left that its family may spend.
    spending: f64,
    open_levels: u32,
    /// What the next rung of a trunk takes at least.
    least_stride: f64,
    is_on_chain: bool,
}

impl Course {
    /// That of the focus or one of its ancestors, which has so many nodes to show.
    pub(super) fn start(
        plan: &impl Plan,
        is_overview: bool,
        nodes: usize,
        is_to_scale: bool,
    ) -> Self {
        let below = if is_to_scale { KEPT_TO_SCALE } else { KEPT };
        let first = match (is_overview, is_to_scale) {
            (true, true) => KEPT_TO_SCALE,
            (true, false) => KEPT_FOR_CHILDREN,
            (false, _) => KEPT_ON_THE_WAY,
        };
        Self {
            is_sparing: nodes > FEW_NODES && plan.rule().is_in_proportion(),
            stride: 1.0,
            proportion: 1.0,
            kept: [first, below],
            spending: 1.0,
            open_levels: if is_overview { OPEN_BELOW_ROOT } else { OPEN_LEVELS },
            least_stride: if plan.rule().has_named_branches() { NAMED_RUNG } else { 0.0 },
            is_on_chain: false,
        }
    }

    /// The greatest part of its arc that the family may share evenly.
    pub(super) fn most_even(&self) -> f64 {
        if self.is_sparing {
            self.spending * (1.0 - self.kept[0] / self.proportion).max(0.0)
        } else {
            1.0
        }
    }

    /// That of a child with a true `share` of the family, which has been given the part `given`.
    pub(super) fn to(&self, plan: &impl Plan, child: NodeId, share: f64, given: f64) -> Self {
        let mut next = Self {
            stride: 1.0,
            proportion: self.proportion * given / share.max(f64::MIN_POSITIVE),
            open_levels: self.open_levels.saturating_sub(1),
            is_on_chain: false,
            ..*self
        };
        let is_only_child = is_only_child(plan, child);
        if !is_only_child {
            (next.kept, next.spending) = ([self.kept[1]; 2], THRIFT * self.spending);
        }
        if self.is_sparing && self.open_levels == 0 {
            next.is_on_chain = is_only_child;
            next.stride = match (is_only_child, self.is_on_chain) {
                (true, true) => self.stride,
                (true, false) => folded_stride(plan, child),
                (false, _) => stride(share).max(self.least_stride),
            };
            next.least_stride *= RUNG_DECAY;
        }
        next
    }
}

fn is_only_child(plan: &impl Plan, node: NodeId) -> bool {
    plan.nodes().parent(node).is_some_and(|parent| plan.nodes().children(parent).len() == 1)
}

/// That of each link in the run of only children that starts with `first`.
fn folded_stride(plan: &impl Plan, first: NodeId) -> f64 {
    let next =
        |&node: &NodeId| plan.open_children(node).next().filter(|&it| is_only_child(plan, it));
    let links = std::iter::successors(Some(first), next).take(super::look::MOST_ON_TRUNKS).count();
    SHORTEST_CHAIN.min(FOLDED_CHAIN / links as f64)
}
