//! Bloom: what is near the focus is laid out again, for the picture that has it at the centre.
//!
//! The rim is shared among the focus and its relatives, leaves go out to where their names just
//! fit, and branches stand evenly on the way. All that is then put as shares of wedges and
//! distances, so any mixture of blooms is a valid layout and the picture changes smoothly.

mod course;
mod family;
mod grow;
mod look;
mod opened;
mod relatives;
mod ring;
mod shares;
mod target;

use std::sync::Arc;

use foldhash::HashMap;
use hyperbolic_core::{Hierarchy, NodeId};

use crate::WedgeOptions;
use crate::plan::Plan;
pub(crate) use family::{Family, Placed, Rows};
use opened::Opened;

/// How much of the tree a bloom takes in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Extent {
    /// The focus and its relatives.
    #[default]
    Relatives,
    /// Only the family of the focus and what is below it, which leaves the rest to a second focus.
    Family,
}

/// The layout around one focus: a few hundred families at most, however large the tree.
#[derive(Debug)]
struct Bloom {
    focus: NodeId,
    families: Vec<Opened>,
    places: HashMap<NodeId, usize>,
    /// The highest ancestor that is opened.
    top: NodeId,
}

impl Bloom {
    #[inline]
    fn get(&self, node: NodeId) -> Option<&Opened> {
        self.places.get(&node).map(|&place| &self.families[place])
    }
}

/// Blooms, each with how far it is open. Together they are open no more than 1.
#[derive(Clone, Debug)]
pub(crate) struct Blooms {
    mixture: Vec<(Arc<Bloom>, f64)>,
    /// No node above this depth is changed or has children that are.
    pub(crate) top_depth: usize,
}

impl Blooms {
    pub(crate) const NONE: Self = Self { mixture: Vec::new(), top_depth: usize::MAX };

    /// Another mixture. A whole tree never changes, so its blooms are worked out once for a flight.
    pub(crate) fn remixed(
        &self,
        plan: &mut impl Plan,
        foci: &[(NodeId, f64)],
        extent: Extent,
        options: &WedgeOptions,
    ) -> Self {
        let is_whole = plan.nodes().as_tree().is_some();
        let mut bloom = |focus: NodeId| {
            let known = self.mixture.iter().find(|(bloom, _)| is_whole && bloom.focus == focus);
            known.map_or_else(
                || Arc::new(grow::bloom(plan, focus, extent, options)),
                |(bloom, _)| bloom.clone(),
            )
        };
        let mixture: Vec<_> = foci.iter().map(|&(focus, open)| (bloom(focus), open)).collect();
        let depths = mixture.iter().map(|(bloom, _)| plan.nodes().depth(bloom.top));
        let top_depth = depths.min().map_or(usize::MAX, |depth| depth.saturating_sub(1));
        Self { mixture, top_depth }
    }
}
