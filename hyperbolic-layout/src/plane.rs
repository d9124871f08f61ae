use hyperbolic_core::disk::Isometry;
use hyperbolic_core::layout::{Detail, Motion};
use hyperbolic_core::{Hierarchy, NodeId};

use crate::bloom::{Blooms, Extent, Placed};
use crate::plan::Plan;
use crate::{Mapping, WedgeOptions};

pub(crate) const USUAL_DETAIL: Detail = Detail::new(Detail::USUAL_PIXELS, 8_000);

/// A plan under its blooms and a mapping: all that a frame or a navigator works on.
#[derive(Clone, Debug)]
pub(crate) struct Plane<P> {
    pub(crate) plan: P,
    pub(crate) blooms: Blooms,
    pub(crate) extent: Extent,
    pub(crate) mapping: Mapping,
    pub(crate) detail: Detail,
    pub(crate) options: WedgeOptions,
    /// Half-angles below the blooms, which can only be found downward.
    half_angles: foldhash::HashMap<NodeId, f32>,
}

impl<P: Plan> Plane<P> {
    pub(crate) fn new(plan: P, options: WedgeOptions) -> Self {
        Self {
            plan,
            blooms: Blooms::NONE,
            extent: Extent::Relatives,
            mapping: Mapping::new(),
            detail: USUAL_DETAIL,
            options,
            half_angles: Default::default(),
        }
    }

    /// Sets how far each of some nodes is in bloom.
    pub(crate) fn bloom(&mut self, foci: &[(NodeId, f64)]) {
        let foci = if self.options.blooms() { foci } else { &[] };
        foci.iter().for_each(|&(focus, _)| self.plan.load(focus));
        self.blooms = self.blooms.remixed(&mut self.plan, foci, self.extent, &self.options);
        self.half_angles = Default::default();
    }

    pub(crate) fn trim(&mut self, needed: &[NodeId], wanted: &mut dyn Iterator<Item = NodeId>) {
        self.plan.trim(needed, wanted);
        self.half_angles.clear();
    }

    /// The motion from a node's frame to its parent's.
    pub(crate) fn step(&mut self, node: NodeId) -> Isometry {
        self.plan.nodes().parent(node).map_or(Isometry::IDENTITY, |parent| {
            let half_angle = self.half_angle(parent);
            self.placed_under(parent, half_angle, node).step()
        })
    }

    /// The highest ancestor that a bloom can reach, or that is `known`, and the nodes below it.
    fn below_blooms(
        &self,
        mut node: NodeId,
        known: impl Fn(NodeId) -> bool,
    ) -> (NodeId, Vec<NodeId>) {
        let (nodes, mut below) = (self.plan.nodes(), Vec::new());
        while let Some(parent) =
            nodes.parent(node).filter(|_| nodes.depth(node) > self.blooms.top_depth && !known(node))
        {
            below.push(std::mem::replace(&mut node, parent));
        }
        below.reverse();
        (node, below)
    }

    pub(crate) fn half_angle(&mut self, node: NodeId) -> f32 {
        let (mut parent, below) =
            self.below_blooms(node, |node| self.half_angles.contains_key(&node));
        let mut half_angle =
            self.half_angles.get(&parent).copied().unwrap_or(self.plan.slot(parent).half_angle);
        for node in below {
            half_angle = self.placed_under(parent, half_angle, node).half_angle;
            self.half_angles.insert(node, half_angle);
            parent = node;
        }
        half_angle
    }

    fn placed_under(&self, parent: NodeId, half_angle: f32, node: NodeId) -> Placed {
        let family = self.blooms.family(&self.plan, parent, half_angle);
        family.place(family.children.place_of(node).unwrap_or(0))
    }

    /// The motion from the node's frame to the root's, of which only the directions are exact.
    pub(crate) fn bearing(&mut self, node: NodeId) -> Isometry {
        let (top, below) = self.below_blooms(node, |_| false);
        let bearing = self.plan.bearing(top);
        below.into_iter().fold(bearing, |bearing, node| (bearing * self.step(node)).capped())
    }
}
