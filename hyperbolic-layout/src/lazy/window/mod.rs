//! The part of a lazy tree that is held, which follows the view.

mod reload;
mod trim;

use std::collections::BTreeMap;

use foldhash::HashSet;
use hyperbolic_core::disk::Isometry;
use hyperbolic_core::layout::Motion;
use hyperbolic_core::text::Search;
use hyperbolic_core::{Hierarchy, NodeId, NodeRange};

use super::LazyTree;
use crate::WedgeOptions;
use crate::plan::Plan;
use crate::rule::{ChosenRule, Slot, bisector};

const MOST_ERRORS: usize = 100;
/// Each child of a node of unknown size is guessed to stand for this many nodes.
const GUESSED_PER_CHILD: usize = 8;
/// A family is loaded once it has this many pixels of the rim, and one for each so many members. In
/// an unrolled graph, a hub may be in sight hundreds of times.
const LOADED_FROM: f64 = 5.0;
const MEMBERS_PER_PIXEL: f64 = 40.0;

#[derive(Clone)]
struct Member<N> {
    key: N,
    label: String,
    attributes: Vec<(String, String)>,
    weight: f64,
    slot: Slot,
    size: usize,
    /// How many children it has, if they were counted, and otherwise 0.
    counted: usize,
    bearing: Isometry,
    children: Option<NodeRange>,
}

/// Siblings, which are loaded and let go together.
#[derive(Clone)]
struct Family<N> {
    parent: Option<NodeId>,
    depth: usize,
    members: Vec<Member<N>>,
}

type Held<'a, N> = (&'a Family<N>, &'a Member<N>);

#[derive(Clone)]
pub(super) struct Window<T: LazyTree> {
    pub(super) tree: T,
    options: WedgeOptions,
    rule: ChosenRule,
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
        let mut window = Self {
            tree,
            options,
            rule: ChosenRule::new(&options, None),
            families: BTreeMap::new(),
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

    /// The index of the first of a held node's siblings.
    fn first_of_family(&self, node: NodeId) -> Option<usize> {
        self.families.range(..=node.index()).next_back().map(|(&first, _)| first)
    }

    fn member(&mut self, key: T::Node) -> Member<T::Node> {
        let (size, counted, weight) = self.weigh(&key);
        Member {
            label: self.tree.label(&key),
            attributes: self.tree.attributes(&key),
            key,
            weight,
            slot: Slot::weighing(weight, size == 1),
            size,
            counted,
            bearing: Isometry::IDENTITY,
            children: None,
        }
    }

    /// A node's size, as far as it is known, its children if they were counted, and its weight. One
    /// whose children cannot be counted counts as having one, so that they are tried again.
    fn weigh(&mut self, key: &T::Node) -> (usize, usize, f64) {
        let tree = &mut self.tree;
        match &self.rule {
            ChosenRule::Adaptive(_) => {
                let (size, counted) =
                    tree.size(key).map(|size| (size.max(1), 0)).unwrap_or_else(|| {
                        let children = tree.child_count(key).unwrap_or(1);
                        (children.saturating_mul(GUESSED_PER_CHILD).saturating_add(1), children)
                    });
                // Sizes may be guesses, so they count for less than in a whole tree.
                (size, counted, (size as f64).sqrt())
            }
            ChosenRule::Paper(rule) => {
                let (counted, below) = tree.children(key).map_or((1, 1), |children| {
                    let below = children.iter().map(|it| 1 + tree.child_count(it).unwrap_or(0));
                    (children.len(), below.sum())
                });
                (1 + below, counted, rule.weigh(below))
            }
            ChosenRule::Lengths(_) | ChosenRule::Custom => {
                unreachable!("lazy trees take only our own rules")
            }
        }
    }

    /// The children of a held node, as the tree gives them now.
    fn ask(&mut self, node: NodeId) -> Vec<Member<T::Node>> {
        let Some((first, family)) = self.families.range(..=node.index()).next_back() else {
            return Vec::new();
        };
        let parent = &family.members[node.index() - first];
        let keys =
            if parent.slot.is_leaf() { Ok(Vec::new()) } else { self.tree.children(&parent.key) };
        let keys = keys.unwrap_or_else(|error| {
            if self.errors.len() < MOST_ERRORS {
                self.errors.push((parent.label.clone(), error));
            }
            Vec::new()
        });
        keys.into_iter().map(|key| self.member(key)).collect()
    }

    /// Asks for the children of a node, and holds them under new ids.
    fn fetch_children(&mut self, node: NodeId) {
        let members = self.ask(node);
        let first = self.allocate(members.len());
        if let Some(parent) = self.member_mut(node) {
            parent.children = Some(NodeRange::new(NodeId::new(first as u32), members.len()));
        }
        if !members.is_empty() {
            let depth = self.depth(node) + 1;
            self.families.insert(first, Family { parent: Some(node), depth, members });
            self.spread(node);
        }
    }

    /// Places the children of a node in its wedge.
    fn spread(&mut self, node: NodeId) {
        let (children, parent) = (self.children(node), self.get(node).1);
        let (half_angle, bearing) = (f64::from(parent.slot.half_angle), parent.bearing);
        let family = self.families.get_mut(&children.indices().start);
        let Some(Family { members, .. }) = family.filter(|_| !children.is_empty()) else { return };
        let weighed = |member: &Member<T::Node>| Slot::weighing(member.weight, member.size == 1);
        let mut slots: Vec<Slot> = members.iter().map(weighed).collect();
        self.rule.spread(half_angle, children, &mut slots);
        let mut start = 0.0;
        for (member, slot) in members.iter_mut().zip(slots) {
            let direction = bisector(std::mem::replace(&mut start, slot.end), slot.end, half_angle);
            member.slot = slot;
            member.slot.narrow(self.options.widest_wedge());
            member.bearing = (bearing * Isometry::step(direction, slot.growth.into())).capped();
        }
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
        let root = Member { slot: Slot::root(self.options.root_half_angle()), ..self.member(key) };
        self.families.insert(0, Family { parent: None, depth: 0, members: vec![root] });
    }
}

impl<T: LazyTree> Plan for Window<T> {
    type Nodes = Self;

    fn nodes(&self) -> &Self {
        self
    }

    fn rule(&self) -> &ChosenRule {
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

    fn is_worth_loading(&self, node: NodeId, room: f64) -> bool {
        room >= LOADED_FROM && room * MEMBERS_PER_PIXEL >= self.get(node).1.counted as f64
    }

    fn load(&mut self, node: NodeId) {
        self.used.insert(node);
        if self.find(node).is_some_and(|(_, member)| member.children.is_none()) {
            self.fetch_children(node);
        }
    }

    fn trim(&mut self, needed: &[NodeId], wanted: &mut dyn Iterator<Item = NodeId>) {
        self.follow_view(needed, wanted);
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

    fn column_type(&self, name: &str) -> Option<hyperbolic_core::column::ColumnType> {
        self.tree.column_type(name)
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
        let Some(search) = Search::new(text) else { return Vec::new() };
        let mut families: Vec<(&usize, &Family<T::Node>)> = self.families.iter().collect();
        families.sort_by_key(|(_, family)| family.depth);
        let nodes = families.into_iter().flat_map(|(&first, family)| {
            NodeRange::new(NodeId::new(first as u32), family.members.len())
        });
        nodes.filter(|&node| search.matches(self.label(node))).take(limit).collect()
    }
}
