//! The part of a lazy tree that is held, which follows the view.

use std::collections::BTreeMap;

use foldhash::HashSet;
use hyperbolic_core::disk::Isometry;
use hyperbolic_core::engine::{route, search};
use hyperbolic_core::{Hierarchy, NodeId, NodeRange};

use super::LazyTree;
use crate::WedgeOptions;
use crate::plan::{Plan, bisector};
use crate::rule::{Slot, WedgeRule};

/// How many ancestors are held above the view, give or take a factor of two.
const ANCESTORS: usize = 256;
const MOST_ERRORS: usize = 100;

struct Member<N> {
    key: N,
    label: String,
    attributes: Vec<(String, String)>,
    slot: Slot,
    size: usize,
    bearing: Isometry,
    children: Option<NodeRange>,
}

/// Siblings, which are loaded and let go together.
struct Family<N> {
    parent: Option<NodeId>,
    depth: usize,
    members: Vec<Member<N>>,
}

type Held<'a, N> = (&'a Family<N>, &'a Member<N>);

pub(super) struct Window<T: LazyTree> {
    tree: T,
    options: WedgeOptions,
    rule: WedgeRule,
    /// By the index of their first member.
    families: BTreeMap<usize, Family<T::Node>>,
    next_index: usize,
    /// Which child was taken at each level above the topmost family, the last into that family.
    trail: Vec<u32>,
    /// The nodes whose children were used since the last trim.
    used: HashSet<NodeId>,
    pub(super) errors: Vec<(String, T::Error)>,
}

impl<T: LazyTree> Window<T> {
    pub(super) fn new(tree: T, options: WedgeOptions) -> Self {
        let (rule, families) =
            (WedgeRule::new(&options, hyperbolic_core::engine::Habit::UNKNOWN), BTreeMap::new());
        let mut window = Self {
            tree,
            options,
            rule,
            families,
            next_index: 1,
            trail: Vec::new(),
            used: HashSet::default(),
            errors: Vec::new(),
        };
        window.restart();
        window
    }

    pub(super) fn key(&self, node: NodeId) -> Option<&T::Node> {
        self.find(node).map(|(_, member)| &member.key)
    }

    pub(super) fn held(&self) -> usize {
        self.families.values().map(|family| family.members.len()).sum()
    }

    fn find(&self, node: NodeId) -> Option<Held<'_, T::Node>> {
        let (first, family) = self.families.range(..=node.index()).next_back()?;
        Some((family, family.members.get(node.index() - first)?))
    }

    fn get(&self, node: NodeId) -> Held<'_, T::Node> {
        self.find(node).expect("the node is no longer held")
    }

    fn member_mut(&mut self, node: NodeId) -> Option<&mut Member<T::Node>> {
        let (first, family) = self.families.range_mut(..=node.index()).next_back()?;
        family.members.get_mut(node.index() - first)
    }

    /// A node whose children cannot be counted counts as having one, so that they are tried again.
    fn member(&mut self, key: T::Node) -> Member<T::Node> {
        let tree = &mut self.tree;
        let (size, weight) = if self.rule.paper {
            let count = |tree: &mut T, child: &T::Node| 1 + tree.child_count(child).unwrap_or(0);
            let below = tree
                .children(&key)
                .map_or(1, |children| children.iter().map(|child| count(tree, child)).sum());
            (1 + below, WedgeRule::paper_weight(below))
        } else {
            // Unseen generations are guessed to hold a few times as many again.
            let size = tree
                .size(&key)
                .unwrap_or_else(|| {
                    tree.child_count(&key).unwrap_or(1).saturating_mul(8).saturating_add(1)
                })
                .max(1);
            (size, (size as f64).powf(self.rule.power))
        };
        let (label, attributes, slot) =
            (tree.label(&key), tree.attributes(&key), Slot::weighing(weight, size == 1));
        Member { key, label, attributes, slot, size, bearing: Isometry::IDENTITY, children: None }
    }

    /// Free ids for a family. They are reused only after four billion others.
    fn allocate(&mut self, count: usize) -> usize {
        loop {
            if self.next_index + count >= u32::MAX as usize {
                self.next_index = 1;
            }
            match self.families.range(..self.next_index + count).next_back() {
                Some((first, family)) if first + family.members.len() > self.next_index => {
                    self.next_index = first + family.members.len();
                }
                _ => break,
            }
        }
        self.next_index += count;
        self.next_index - count
    }

    fn plant_root(&mut self) {
        let key = self.tree.root();
        let root = Member { slot: Slot::root(&self.options), ..self.member(key) };
        self.families.insert(0, Family { parent: None, depth: 0, members: vec![root] });
    }

    fn remove_family_of(&mut self, node: NodeId) {
        if let Some(first) =
            self.families.range(..=node.index()).next_back().map(|(&first, _)| first)
        {
            self.families.remove(&first);
        }
    }

    /// Walks the trail from the root, and holds its last levels above `top` again.
    fn regain_ancestors(&mut self, top: NodeId) {
        let (mut trail, top_family) = (
            self.trail.clone(),
            self.families
                .range(..=top.index())
                .next_back()
                .map(|(&first, family)| (first, family.members.len())),
        );
        let Some((first, count)) = top_family else { return };
        let kept_from = (trail.len() - 1).saturating_sub(ANCESTORS);
        self.plant_root();
        let mut node = NodeId::ROOT;
        for (depth, &place) in trail[..trail.len() - 1].iter().enumerate() {
            self.load(node);
            // If the source has changed under us, the way up stays closed.
            let Some(child) = self.children(node).get(place as usize) else { return };
            if depth < kept_from {
                self.remove_family_of(node);
            }
            node = child;
        }
        if let Some(member) = self.member_mut(node) {
            member.children = Some(NodeRange::new(NodeId::new(first as u32), count));
        }
        self.families.entry(first).and_modify(|family| family.parent = Some(node));
        trail.truncate(kept_from);
        self.trail = trail;
    }
}

impl<T: LazyTree> Plan for Window<T> {
    type Nodes = Self;

    const LOADED_FROM: f64 = 5.0;

    fn nodes(&self) -> &Self {
        self
    }

    fn rule(&self) -> &WedgeRule {
        &self.rule
    }

    fn slot(&self, node: NodeId) -> Slot {
        self.get(node).1.slot
    }

    fn population(&self, siblings: NodeRange) -> usize {
        siblings.len()
    }

    fn bearing(&mut self, node: NodeId) -> Isometry {
        self.get(node).1.bearing
    }

    fn load(&mut self, node: NodeId) {
        self.used.insert(node);
        let Some((first, family)) = self.families.range(..=node.index()).next_back() else {
            return;
        };
        let Some(parent) =
            family.members.get(node.index() - first).filter(|member| member.children.is_none())
        else {
            return;
        };
        let (depth, half_angle, bearing) =
            (family.depth + 1, f64::from(parent.slot.half_angle), parent.bearing);
        let keys = if half_angle > 0.0 { self.tree.children(&parent.key) } else { Ok(Vec::new()) };
        let keys = keys.unwrap_or_else(|error| {
            self.errors
                .extend((self.errors.len() < MOST_ERRORS).then(|| (parent.label.clone(), error)));
            Vec::new()
        });

        let mut members: Vec<Member<T::Node>> =
            keys.into_iter().map(|key| self.member(key)).collect();
        let mut slots: Vec<Slot> = members.iter().map(|member| member.slot).collect();
        self.rule.spread(half_angle, &mut slots);
        let mut start = 0.0;
        for (member, slot) in members.iter_mut().zip(slots) {
            let direction = bisector(std::mem::replace(&mut start, slot.end), slot.end, half_angle);
            (member.slot, member.bearing) =
                (slot, (bearing * Isometry::step(direction, slot.growth.into())).capped());
        }
        let first = self.allocate(members.len());
        if let Some(parent) = self.member_mut(node) {
            parent.children = Some(NodeRange::new(NodeId::new(first as u32), members.len()));
        }
        if !members.is_empty() {
            self.families.insert(first, Family { parent: Some(node), depth, members });
        }
    }

    fn trim(&mut self, needed: &[NodeId], wanted: &mut dyn Iterator<Item = NodeId>) {
        let highest = |a: NodeId, b: NodeId| {
            route(self, a, b).into_iter().min_by_key(|&node| self.depth(node)).unwrap_or(a)
        };
        let Some(meeting) = needed.iter().copied().reduce(highest) else { return };
        let mut path = self.path(meeting);
        let regained = path.len() < ANCESTORS / 2 && !self.trail.is_empty();
        if regained {
            self.regain_ancestors(path[0]);
            self.used.retain(|&node| node != NodeId::ROOT);
            path = self.path(meeting);
        }
        // Letting go is spread over many frames, and what was just passed stays for a while.
        let cut = if path.len() > 2 * ANCESTORS { path.len() - ANCESTORS } else { 0 };
        if cut == 0 && !regained && self.families.len() < 3 * self.used.len().max(ANCESTORS) {
            self.used.clear();
            return;
        }
        if cut > 0 {
            self.trail.truncate(self.depth(path[0]));
            if let (Some(last), Some((first, _))) =
                (self.trail.last_mut(), self.families.range(..=path[0].index()).next_back())
            {
                *last = (path[0].index() - first) as u32;
            }
            let places: Vec<u32> = path[..=cut]
                .windows(2)
                .map(|pair| self.children(pair[0]).place_of(pair[1]).unwrap_or(0) as u32)
                .collect();
            self.trail.extend(places);
        }

        // A family stays if its parent lies on the way from the new top to something in use.
        let top = path[cut];
        let mut open: HashSet<NodeId> = [top].into_iter().collect();
        let used = std::mem::take(&mut self.used);
        for node in
            needed.iter().copied().chain(wanted).chain(used).filter(|&node| self.contains(node))
        {
            let above = std::iter::successors(Some(node), |&node| self.parent(node));
            let way: Vec<NodeId> = above
                .take_while(|node| !open.contains(node) && self.depth(*node) > self.depth(top))
                .collect();
            if way
                .last()
                .and_then(|&highest| self.parent(highest))
                .is_some_and(|parent| open.contains(&parent))
            {
                open.extend(way);
            }
        }
        self.families.retain(|&first, family| {
            for (place, member) in family.members.iter_mut().enumerate() {
                member.children.take_if(|_| !open.contains(&NodeId::new((first + place) as u32)));
            }
            let holds_top = (first..first + family.members.len()).contains(&top.index());
            family.parent.take_if(|_| holds_top);
            holds_top || family.parent.is_some_and(|parent| open.contains(&parent))
        });
    }

    fn restart(&mut self) {
        self.families.clear();
        self.trail.clear();
        self.plant_root();
    }
}

impl<T: LazyTree> Hierarchy for Window<T> {
    fn contains(&self, node: NodeId) -> bool {
        self.find(node).is_some()
    }

    fn label(&self, node: NodeId) -> &str {
        &self.get(node).1.label
    }

    fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.get(node).0.parent.filter(|&parent| self.contains(parent))
    }

    fn children(&self, node: NodeId) -> NodeRange {
        self.get(node).1.children.clone().unwrap_or_default()
    }

    fn depth(&self, node: NodeId) -> usize {
        self.get(node).0.depth
    }

    fn size(&self, node: NodeId) -> usize {
        self.get(node).1.size
    }

    fn attributes(&self, node: NodeId) -> Vec<(&str, &str)> {
        self.get(node)
            .1
            .attributes
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()))
            .collect()
    }

    fn search(&self, text: &str, limit: usize) -> Vec<NodeId> {
        let mut families: Vec<(&usize, &Family<T::Node>)> = self.families.iter().collect();
        families.sort_by_key(|(_, family)| family.depth);
        let nodes = families.into_iter().flat_map(|(&first, family)| {
            NodeRange::new(NodeId::new(first as u32), family.members.len())
        });
        search(self, nodes, text, limit)
    }
}
