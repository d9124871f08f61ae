use foldhash::HashMap;
use hyperbolic_core::NodeId;

use super::look::Manner;
use super::look::{FADE, REST};
use super::spot::Spot;

/// How a label was in a frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Kept {
    pub(super) spot: Spot,
    pub(super) is_wrapped: bool,
    /// In frames.
    age: u8,
}

/// Where the labels of the last frame were, so that those of the next can stay there.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memory {
    /// The labels of the last frame and of this one.
    last: HashMap<NodeId, Kept>,
    placed: HashMap<NodeId, Kept>,
    /// The frames for which each node that has lost its label stays without.
    resting: HashMap<NodeId, u8>,
    has_started: bool,
    pub(super) manner: Manner,
}

impl Memory {
    pub(super) fn begin(&mut self, moving: bool) {
        self.resting.retain(|_, frames| {
            *frames -= 1;
            moving && *frames > 0
        });
    }

    pub(super) fn kept(&self, node: NodeId) -> Option<Kept> {
        self.last.get(&node).copied()
    }

    pub(super) fn is_resting(&self, node: NodeId) -> bool {
        self.resting.contains_key(&node)
    }

    /// Notes a label of this frame, and gives its opacity.
    pub(super) fn keep(&mut self, node: NodeId, spot: Spot, is_wrapped: bool, moving: bool) -> f64 {
        let older = self.last.get(&node).map_or(1, |kept| kept.age + 1).min(FADE);
        let age = if moving && self.has_started { older } else { FADE };
        self.placed.insert(node, Kept { spot, is_wrapped, age });
        f64::from(age) / f64::from(FADE)
    }

    pub(super) fn end(&mut self, moving: bool) {
        let lost = self.last.keys().filter(|node| moving && !self.placed.contains_key(node));
        self.resting.extend(lost.map(|&node| (node, REST)));
        self.last = std::mem::take(&mut self.placed);
        self.has_started = true;
    }
}
