use foldhash::HashMap;
use hyperbolic_core::NodeId;

use super::look::{FADE, REST};
use super::spot::Spot;

/// Where the labels of the last frame were, so that those of the next can stay there.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memory {
    /// Each label's spot and age in frames, in the last frame and in this one.
    last: HashMap<NodeId, (Spot, u8)>,
    placed: HashMap<NodeId, (Spot, u8)>,
    /// The frames for which each node that has lost its label stays without.
    resting: HashMap<NodeId, u8>,
    has_started: bool,
}

impl Memory {
    pub(super) fn begin(&mut self, moving: bool) {
        self.resting.retain(|_, frames| {
            *frames -= 1;
            moving && *frames > 0
        });
    }

    pub(super) fn spot(&self, node: NodeId) -> Option<Spot> {
        self.last.get(&node).map(|&(spot, _)| spot)
    }

    pub(super) fn is_resting(&self, node: NodeId) -> bool {
        self.resting.contains_key(&node)
    }

    /// Notes a label of this frame, and gives its opacity.
    pub(super) fn keep(&mut self, node: NodeId, spot: Spot, moving: bool) -> f64 {
        let older = self.last.get(&node).map_or(1, |(_, age)| age + 1).min(FADE);
        let age = if moving && self.has_started { older } else { FADE };
        self.placed.insert(node, (spot, age));
        f64::from(age) / f64::from(FADE)
    }

    pub(super) fn end(&mut self, moving: bool) {
        let lost = self.last.keys().filter(|node| moving && !self.placed.contains_key(node));
        self.resting.extend(lost.map(|&node| (node, REST)));
        self.last = std::mem::take(&mut self.placed);
        self.has_started = true;
    }
}
