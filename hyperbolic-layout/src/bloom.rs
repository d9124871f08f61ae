//! Bloom: the focus and two ancestors take more of their parents' wedges and open their own.
//!
//! Each change is scaled by how far the bloom is open, so any mixture of blooms is a valid layout
//! and the picture changes smoothly between them.

use std::ops::Range;

use hyperbolic_core::disk::Isometry;
use hyperbolic_core::{Hierarchy, NodeId, NodeRange};

use crate::plan::Plan;
use crate::rule::{Child, Slot, bisector, own_half_angle};

/// The disk radii between which the leaves of the focus stand.
const INNER_RING: f64 = 0.5;
pub(crate) const OUTER_RING: f64 = 0.72;
/// The angle that a radial label takes on the outer ring of a 600-pixel picture.
const LABEL_ANGLE: f64 = 0.056;
/// How many siblings on each side of a leaf in focus are spread out to be read.
const NEIGHBOURS: usize = 10;

/// The size from which a fork is opened, and how many smaller ones are passed over to find one.
const WORTH_OPENING: usize = 160;
const MOST_PASSED: usize = 16;

/// A family of more than this is crowded: its labels do not all fit in a ring.
const CROWD: usize = 60;
/// The half-angle that the focus opens to, in degrees: at least, for each named or unnamed node
/// below it, and at most, for a usual and a crowded family.
const LEAST_OPENING: f64 = 24.0;
const OPENING_PER_NAMED: f64 = 7.0;
const OPENING_PER_UNNAMED: f64 = 1.5;
const WIDEST_OPENING: f64 = 125.0;
const WIDEST_CROWDED_OPENING: f64 = 140.0;
/// The share of its parent's wedge that the focus takes when it opens widest.
const FOCUS_SHARE: f64 = 0.5;
/// The half-angles that the next two ancestors open to, each with the share that it takes.
const ANCESTORS: [(f64, f64); 2] = [(115.0_f64.to_radians(), 0.45), (90.0_f64.to_radians(), 0.3)];
/// The root's wedge is a full turn, so less of it will do.
const OF_ROOT: f64 = 0.75;
/// The parts of a wedge that are set aside: at most to even out a ring, to even out a crowded one
/// around a leaf, and for that leaf.
const MOST_EVEN: f64 = 0.6;
const CROWDED_EVEN: f64 = 0.4;
const FOCUSED_LEAF_SHARE: f64 = 0.1;

/// The distance from a leaf in focus to its parent.
const FOCUSED_LEAF_DISTANCE: f64 = 0.35;
/// A leaf moves out until its half-angle holds this part of [`LABEL_ANGLE`].
const LABEL_FIT: f64 = 0.4;
/// The least distance of a named branch of a ring, and what is added as the ring's subtree shrinks
/// from [`SMALL_FAMILY`] nodes. A small family has little behind it, and can stand farther out.
const NEAREST_BRANCH: f64 = 0.6;
const FARTHER_IF_SMALL: f64 = 0.55;
const SMALL_FAMILY: f64 = 250.0;
/// A branch that is opened comes no nearer than this part of that least distance.
const OPENED_NEARNESS: f64 = 0.6;
/// Rounding must not leave a child with no share at all.
const LEAST_SHARE: f64 = 1e-20;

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
        let is_crowded = nodes.children(host).len() > CROWD;
        let widest = if is_crowded { WIDEST_CROWDED_OPENING } else { WIDEST_OPENING };
        let is_named = plan.rule().unnamed_step().is_none();
        let per_node = if is_named { OPENING_PER_NAMED } else { OPENING_PER_UNNAMED };
        let opening = (LEAST_OPENING + per_node * nodes.size(host) as f64).min(widest).to_radians();
        self.form_ring(host, nodes.children(host), focus, opening, open);
        self.open_upward(plan, host, opening, open);
    }

    /// Spreads the children of `host` so that they can be read, and most of all those by the focus.
    fn form_ring(
        &mut self,
        host: NodeId,
        children: NodeRange,
        focus: NodeId,
        opening: f64,
        open: f64,
    ) {
        let part_for = |labels: usize| labels as f64 * LABEL_ANGLE / (2.0 * opening);
        let mut even = part_for(children.len()).min(MOST_EVEN);
        if let Some(place) = children.place_of(focus) {
            self.of(focus).openings.push((0.0, open));
            self.of(host).grants.push((place..place + 1, open * FOCUSED_LEAF_SHARE));
            if children.len() > CROWD {
                let near =
                    place.saturating_sub(NEIGHBOURS)..(place + NEIGHBOURS + 1).min(children.len());
                self.of(host).grants.push((near.clone(), open * part_for(near.len())));
                even = CROWDED_EVEN;
            }
        }
        self.of(host).grants.push((0..children.len(), open * even));
        self.of(host).ring += open;
    }

    /// Opens `host` and two of its ancestors, and widens the share of each node on the way.
    fn open_upward(&mut self, plan: &impl Plan, host: NodeId, opening: f64, open: f64) {
        let nodes = plan.nodes();
        let own = (opening, FOCUS_SHARE * opening / WIDEST_OPENING.to_radians());
        let mut stages = [own].into_iter().chain(ANCESTORS).peekable();
        let (mut node, mut passed) = (host, 0);
        while let (Some(parent), Some(&(half_angle, wanted))) = (nodes.parent(node), stages.peek())
        {
            // Opening a small fork would show little, and push all the rest to the rim.
            let is_small_fork = nodes.children(node).len() <= 2 && nodes.size(node) < WORTH_OPENING;
            if node != host && is_small_fork && passed < MOST_PASSED {
                passed += 1;
            } else {
                self.of(node).openings.push((half_angle, open));
                stages.next();
            }
            let siblings = nodes.children(parent);
            let place = siblings.place_of(node).unwrap_or(0);
            let before = place.checked_sub(1).and_then(|before| siblings.get(before));
            let share = plan.slot(node).end - before.map_or(0.0, |before| plan.slot(before).end);
            let wanted = if parent == NodeId::ROOT { OF_ROOT * wanted } else { wanted };
            let part = if share < wanted { (wanted - share) / (1.0 - share) } else { 0.0 };
            self.of(parent).grants.push((place..place + 1, open * part));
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

impl Placed {
    #[inline]
    pub(crate) fn step(&self) -> Isometry {
        Isometry::step(self.direction, self.growth.into())
    }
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
            self.place_again(node, (end - start).max(LEAST_SHARE), slot)
        } else {
            (slot.growth, slot.half_angle)
        };
        Placed { node, direction: bisector(start, end, self.half_angle), growth, half_angle }
    }

    /// The growth and own half-angle of a child whose share, or whose parent's wedge, has changed.
    fn place_again(&self, node: NodeId, share: f64, slot: Slot) -> (f32, f32) {
        let (sub_half_angle, is_leaf) = (share * self.half_angle, slot.is_leaf());
        let child = Child { node, share, sub_half_angle, is_leaf };
        let by_rule = self.plan.rule().place_again(child, slot);
        let Some(change) = self.change else { return by_rule };
        let growth = self.distance(change, child, f64::from(by_rule.0).ln()).exp() as f32;
        (growth, if is_leaf { 0.0 } else { own_half_angle(sub_half_angle, growth) })
    }

    /// A child's distance under a change to its parent, given the `plain` one of the rule.
    fn distance(&self, change: &Change, child: Child, plain: f64) -> f64 {
        let rule = self.plan.rule();
        let radius = (LABEL_FIT * LABEL_ANGLE / child.sub_half_angle).clamp(INNER_RING, OUTER_RING);
        let on_ring = 2.0 * radius.atanh();
        let small = (1.0 - self.plan.nodes().size(change.node) as f64 / SMALL_FAMILY).max(0.0);
        let nearest = rule.unnamed_step().unwrap_or(NEAREST_BRANCH + FARTHER_IF_SMALL * small);
        let ringed = if child.is_leaf {
            on_ring
        } else {
            plain.max(nearest * rule.trunk_factor(child)).min(on_ring)
        };
        let unopened = plain + change.ring.min(1.0) * (ringed - plain);
        let opened = |half_angle: f64| {
            if child.is_leaf {
                return FOCUSED_LEAF_DISTANCE;
            }
            let growth = (half_angle / 2.0).tan() / (child.sub_half_angle / 2.0).tan();
            growth.ln().max(OPENED_NEARNESS * nearest.min(NEAREST_BRANCH))
        };
        let openings = self.blooms.get(child.node).map_or(&[][..], |own| &own.openings);
        openings.iter().fold(unopened, |distance, &(half_angle, open)| {
            distance + open * (opened(half_angle) - unopened)
        })
    }
}
