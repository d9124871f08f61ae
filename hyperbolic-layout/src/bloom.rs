//! Bloom: the focus and two ancestors take more of their parents' wedges and open their own.
//!
//! Each change is scaled by how far the bloom is open, so any mixture of blooms is a valid layout
//! and the picture changes smoothly between them.

use std::ops::Range;

use hyperbolic_core::{Hierarchy, NodeId, NodeRange};

use crate::plan::{Plan, bisector};
use crate::rule::own_half_angle;

/// The disk radii between which the leaves of the focus stand.
pub(crate) const RING: (f64, f64) = (0.5, 0.72);
/// The angle that a radial label takes on the outer ring of a 600-pixel picture.
const LABEL_ANGLE: f64 = 0.056;
/// How many siblings on each side of a leaf in focus are spread out to be read.
const NEIGHBOURS: usize = 10;

/// The size from which a fork is opened, and how many smaller ones are passed over to find one.
const WORTH_OPENING: usize = 160;
const MOST_PASSED: usize = 16;

/// What the blooms change about one node.
#[derive(Clone, Debug, Default)]
pub(crate) struct Change {
    node: NodeId,
    /// How far its children are drawn into a ring.
    ring: f64,
    /// Runs of children, each with the part of the wedge that is set aside for it.
    grants: Vec<(Range<usize>, f64)>,
    /// Half-angles that its own wedge opens to, each with how far. A leaf comes nearer instead.
    openings: Vec<(f64, f64)>,
}

/// The changes that a mixture of blooms makes: a handful, however large the tree.
#[derive(Clone, Debug, Default)]
pub(crate) struct Blooms {
    changes: Vec<Change>,
    /// No node above this depth is changed or has children that are.
    pub(crate) top_depth: usize,
}

impl Blooms {
    pub(crate) fn new(plan: &impl Plan, foci: &[(NodeId, f64)]) -> Self {
        let mut blooms = Self::default();
        for &(focus, open) in foci {
            blooms.add(plan, focus, open);
        }
        blooms.top_depth = blooms
            .changes
            .iter()
            .map(|change| plan.nodes().depth(change.node))
            .min()
            .unwrap_or(usize::MAX);
        blooms
    }

    fn add(&mut self, plan: &impl Plan, focus: NodeId, open: f64) {
        let nodes = plan.nodes();
        // A leaf has nothing to open, so its parent blooms around it.
        let leaf_of = nodes.parent(focus).filter(|_| nodes.children(focus).is_empty());
        let host = leaf_of.unwrap_or(focus);
        let children = nodes.children(host);
        let widest = if children.len() > 60 { 140.0 } else { 125.0_f64 };
        let per_node = if plan.rule().named { 7.0 } else { 1.5 };
        let opening = (24.0 + per_node * nodes.size(host) as f64).min(widest).to_radians();

        let mut even = (children.len() as f64 * LABEL_ANGLE / (2.0 * opening)).min(0.6);
        if let Some(place) = children.place_of(focus) {
            self.of(focus).openings.push((0.0, open));
            self.of(host).grants.push((place..place + 1, open * 0.1));
            if children.len() > 60 {
                let near =
                    place.saturating_sub(NEIGHBOURS)..(place + NEIGHBOURS + 1).min(children.len());
                let part = near.len() as f64 * LABEL_ANGLE / (2.0 * opening);
                self.of(host).grants.push((near, open * part));
                even = 0.4;
            }
        }
        self.of(host).grants.push((0..children.len(), open * even));
        self.of(host).ring += open;

        let mut node = host;
        let stages = [
            (opening, 0.5 * opening / 125.0_f64.to_radians()),
            (115.0_f64.to_radians(), 0.45),
            (90.0_f64.to_radians(), 0.3),
        ];
        let (mut stages, mut passed) = (stages.into_iter().peekable(), 0);
        while let (Some(parent), Some(&(half_angle, wanted))) = (nodes.parent(node), stages.peek())
        {
            // Opening a small fork would show little, and push all the rest to the rim.
            let is_small_fork = nodes.children(node).len() <= 2 && nodes.size(node) < WORTH_OPENING;
            let passes = node != host && is_small_fork && passed < MOST_PASSED;
            let siblings = nodes.children(parent);
            let place = siblings.place_of(node).unwrap_or(0);
            let start = place
                .checked_sub(1)
                .and_then(|before| siblings.get(before))
                .map_or(0.0, |before| plan.slot(before).end);
            let share = plan.slot(node).end - start;
            let wanted = if parent == NodeId::ROOT { 0.75 * wanted } else { wanted };
            if passes {
                passed += 1;
            } else {
                self.of(node).openings.push((half_angle, open));
                stages.next();
            }
            self.of(parent).grants.push((
                place..place + 1,
                open * if share < wanted { (wanted - share) / (1.0 - share) } else { 0.0 },
            ));
            node = parent;
        }
    }

    fn of(&mut self, node: NodeId) -> &mut Change {
        let place =
            self.changes.iter().position(|change| change.node == node).unwrap_or_else(|| {
                self.changes.push(Change { node, ..Change::default() });
                self.changes.len() - 1
            });
        &mut self.changes[place]
    }

    #[inline]
    fn get(&self, node: NodeId) -> Option<&Change> {
        self.changes.iter().find(|change| change.node == node)
    }

    /// The children of `node`, whose own wedge has this half-angle under the blooms.
    #[inline]
    pub(crate) fn family<'a, P: Plan>(
        &'a self,
        plan: &'a P,
        node: NodeId,
        half_angle: f32,
    ) -> Family<'a, P> {
        let change = self.get(node);
        let changed = change.is_some() || half_angle != plan.slot(node).half_angle;
        Family {
            plan,
            blooms: self,
            children: plan.nodes().children(node),
            half_angle: half_angle.into(),
            change,
            changed,
        }
    }
}

/// A child's place under the blooms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placed {
    pub(crate) node: NodeId,
    pub(crate) direction: f64,
    pub(crate) growth: f32,
    pub(crate) half_angle: f32,
}

/// The children of one node under the blooms. Any one is placed in constant time.
pub(crate) struct Family<'a, P> {
    plan: &'a P,
    blooms: &'a Blooms,
    pub(crate) children: NodeRange,
    pub(crate) half_angle: f64,
    change: Option<&'a Change>,
    changed: bool,
}

impl<P: Plan> Family<'_, P> {
    /// Whether the children stand in a ring, to be read.
    pub(crate) fn is_ring(&self) -> bool {
        self.change.is_some_and(|change| change.ring > 0.5)
    }

    #[inline]
    pub(crate) fn child(&self, place: usize) -> NodeId {
        NodeId::new((self.children.indices().start + place) as u32)
    }

    /// The fraction of the wedge that lies before the child at `place`.
    #[inline]
    fn before(&self, place: usize) -> f64 {
        let plain = place.checked_sub(1).map_or(0.0, |last| self.plan.slot(self.child(last)).end);
        let grants = self.change.map_or(&[][..], |change| &change.grants);
        grants.iter().fold(plain, |before, (run, part)| {
            before
                + part
                    * ((place.clamp(run.start, run.end) - run.start) as f64
                        / run.len().max(1) as f64
                        - plain)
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
            self.replace(node, (end - start).max(1e-20), slot.half_angle == 0.0)
        } else {
            (slot.growth, slot.half_angle)
        };
        Placed { node, direction: bisector(start, end, self.half_angle), growth, half_angle }
    }

    fn replace(&self, node: NodeId, share: f64, leaf: bool) -> (f32, f32) {
        let (rule, sub_wedge) = (self.plan.rule(), share * self.half_angle);
        let by_rule = rule.place(share, self.half_angle, leaf);
        let Some(change) = self.change else { return by_rule };
        let plain = f64::from(by_rule.0).ln();
        let on_ring = 2.0 * (0.4 * LABEL_ANGLE / sub_wedge).clamp(RING.0, RING.1).atanh();
        // A small family has little behind it, and can stand farther out.
        let small = (1.0 - self.plan.nodes().size(change.node) as f64 / 250.0).max(0.0);
        let nearest = if rule.named { 0.6 + 0.55 * small } else { rule.least_growth.ln() };
        let ringed = if leaf {
            on_ring
        } else {
            plain.max(nearest * rule.trunk_factor(share, sub_wedge)).min(on_ring)
        };
        let unopened = plain + change.ring.min(1.0) * (ringed - plain);
        let openings = self.blooms.get(node).map_or(&[][..], |own| &own.openings);
        let distance = openings.iter().fold(unopened, |distance, &(half_angle, open)| {
            let opened = if leaf {
                0.35
            } else {
                ((half_angle / 2.0).tan() / (sub_wedge / 2.0).tan())
                    .ln()
                    .max(0.6 * nearest.min(0.6))
            };
            distance + open * (opened - unopened)
        });
        let growth = distance.exp() as f32;
        (growth, if leaf { 0.0 } else { own_half_angle(sub_wedge, growth) })
    }
}
