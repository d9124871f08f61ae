//! Places a node's children under a mixture of blooms.

use std::sync::Arc;

use hyperbolic_core::disk::Isometry;
use hyperbolic_core::{Hierarchy, NodeId, NodeRange};
use smallvec::SmallVec;

use super::look::LEAST_SHARE;
use super::opened::Opened;
use super::{Bloom, Blooms};
use crate::plan::Plan;
use crate::rule::{Child, Slot, bisector, fitting_half_angle, nest, own_half_angle, round_down};

/// A child's place under the blooms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placed {
    pub(crate) node: NodeId,
    pub(crate) direction: f64,
    pub(crate) growth: f64,
    pub(crate) half_angle: f32,
}

impl Placed {
    #[inline]
    pub(crate) fn step(&self) -> Isometry {
        Isometry::step(self.direction, self.growth)
    }
}

/// A family whose children stand in a ring, to be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rows<'a>(&'a Opened);

impl Rows<'_> {
    /// A child stands in the row of its place modulo this. Row 0 is the outermost.
    pub(crate) fn count(self) -> usize {
        self.0.ring.rows
    }

    /// The first place from `place` on that is in the same row as `like`.
    pub(crate) fn next_in_row(self, place: usize, like: usize) -> usize {
        place + (like % self.count() + self.count() - place % self.count()) % self.count()
    }

    /// The arc of the rim that each name takes, in a 600-pixel picture.
    pub(crate) fn pitch(self) -> f64 {
        self.0.ring.pitch()
    }

    /// How large things look on the outer row.
    pub(crate) fn scale(self) -> f64 {
        1.0 - self.0.ring.radius.powi(2)
    }

    /// The arc before the child at `place`, when the bloom is at rest.
    pub(crate) fn arc_before(self, plan: &impl Plan, place: usize) -> f64 {
        self.0.arc_before(plan, place) * self.0.shares.arc
    }
}

/// Only an interrupted flight has more than two blooms.
type Openings<'a> = SmallVec<[(&'a Bloom, &'a Opened, f64); 2]>;

/// The children of one node under the blooms. Any one is placed in constant time.
pub(crate) struct Family<'a, P> {
    pub(crate) plan: &'a P,
    blooms: &'a Blooms,
    pub(crate) children: NodeRange,
    pub(crate) half_angle: f64,
    /// The family in each bloom that opens it, with how far that is open.
    opened: Openings<'a>,
    /// Whether one of the children is the top of a bloom.
    holds_top: bool,
    changed: bool,
}

impl Blooms {
    /// The children of `node`, whose own wedge has this half-angle under the blooms.
    #[inline(always)]
    pub(crate) fn family<'a, P: Plan>(
        &'a self,
        plan: &'a P,
        node: NodeId,
        half_angle: f32,
    ) -> Family<'a, P> {
        let children = plan.nodes().children(node);
        let opened = self.opening(node, &children);
        let holds_top =
            self.mixture.iter().any(|(bloom, _)| children.place_of(bloom.top).is_some());
        let changed = !opened.is_empty() || half_angle != plan.slot(node).half_angle || holds_top;
        Family {
            plan,
            blooms: self,
            children,
            half_angle: half_angle.into(),
            opened,
            holds_top,
            changed,
        }
    }

    /// A lazy tree may have read the children again since they were opened.
    #[inline]
    fn opening(&self, node: NodeId, children: &NodeRange) -> Openings<'_> {
        let mut opened = Openings::new();
        for (bloom, open) in &self.mixture {
            if let Some(family) = bloom.get(node).filter(|it| it.children == *children) {
                opened.push((bloom, family, *open));
            }
        }
        opened
    }
}

impl<P: Plan> Family<'_, P> {
    /// The rows of the children, if they stand in a ring to be read.
    pub(crate) fn ring(&self) -> Option<Rows<'_>> {
        let (_, family, _) =
            self.opened.iter().find(|(_, family, open)| family.is_ring && *open > 0.5)?;
        Some(Rows(family))
    }

    #[inline]
    pub(crate) fn child(&self, place: usize) -> NodeId {
        NodeId::new((self.children.indices().start + place) as u32)
    }

    /// The fraction of the wedge that lies before the child at `place`.
    #[inline]
    fn before(&self, place: usize) -> f64 {
        let plain = self.plan.share_before(&self.children, place);
        self.opened.iter().fold(plain, |before, (_, family, open)| {
            let known = family.table.get(place).map(|row| row.before);
            let own =
                known.unwrap_or_else(|| family.stance.of_wedge(family.shares.before(place, plain)));
            before + open * (own - plain)
        })
    }

    /// The direction in which the sub-wedge of the child at `place` starts.
    #[inline]
    pub(crate) fn boundary(&self, place: usize) -> f64 {
        (2.0 * self.before(place) - 1.0) * self.half_angle
    }

    #[inline]
    pub(crate) fn place(&self, place: usize) -> Placed {
        let (node, start, end) = (self.child(place), self.before(place), self.before(place + 1));
        let slot = self.plan.slot(node);
        let (growth, half_angle) = if self.changed {
            self.place_again(place, (end - start).max(LEAST_SHARE), slot)
        } else {
            (slot.growth, slot.half_angle)
        };
        let growth = self.plan.rule().growth(node, growth);
        Placed { node, direction: bisector(start, end, self.half_angle), growth, half_angle }
    }

    /// The growth and own half-angle of a child whose share, or whose parent's wedge, has changed.
    fn place_again(&self, place: usize, share: f64, slot: Slot) -> (f32, f32) {
        let (node, sub_half_angle) = (self.child(place), share * self.half_angle);
        let child = Child { node, share, sub_half_angle, is_leaf: slot.is_leaf() };
        let by_rule = self.plan.rule().place_again(child, slot);
        if self.opened.is_empty() && !self.holds_top {
            return nest(child, by_rule);
        }
        let (growth, mixture) =
            (self.mixed_growth(child, place, by_rule.growth), &self.blooms.mixture);
        if child.is_leaf {
            return (growth, 0.0);
        }
        let fitting = fitting_half_angle(sub_half_angle, growth);
        let is_fixed = self.plan.rule().lengths().is_some();
        let usual =
            f64::from(if is_fixed { nest(child, by_rule).1 } else { own_half_angle(fitting) });
        let shift = |(bloom, open): &(Arc<Bloom>, f64)| {
            Some(open * (bloom.get(node)?.stance.half_angle - usual))
        };
        match mixture.iter().filter_map(shift).reduce(|a, b| a + b) {
            Some(shift) => (growth, round_down(fitting.min(usual + shift))),
            None => (growth, usual as f32),
        }
    }

    /// A child's growth under all the blooms, given that under none.
    #[inline]
    fn mixed_growth(&self, child: Child, place: usize, by_rule: f32) -> f32 {
        if self.plan.rule().lengths().is_some() {
            return by_rule;
        }
        let plain = f64::from(by_rule).ln();
        let shift = |(bloom, open): &(Arc<Bloom>, f64)| {
            Some(open * (self.distance_in(bloom, child, place)? - plain))
        };
        (plain + self.blooms.mixture.iter().filter_map(shift).sum::<f64>()).exp() as f32
    }

    /// A child's distance in one bloom, if that changes it. One on the way up goes as far as it must
    /// to open, whatever the other blooms leave of its share.
    #[inline]
    fn distance_in(&self, bloom: &Bloom, child: Child, place: usize) -> Option<f64> {
        if let Some(Opened { rise: Some(rise), stance, .. }) = bloom.get(child.node) {
            let to_open = (stance.half_angle / 2.0).tan() / (child.sub_half_angle / 2.0).tan();
            return Some(if child.is_leaf { *rise } else { rise.max(to_open.ln()) });
        }
        let (_, family, _) = self.opened.iter().find(|(own, ..)| own.focus == bloom.focus)?;
        let known = family.table.get(place).map(|row| row.distance);
        Some(known.unwrap_or_else(|| bloom.target(self.plan, family, place).distance))
    }
}
