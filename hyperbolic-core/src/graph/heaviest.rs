//! The heaviest spanning arborescence: the algorithm of Chu and Liu (1965) and Edmonds (1967), in
//! the form of Tarjan (1977).
//!
//! Each node takes its best incoming offer. Where those form a cycle, it is contracted to one
//! group, in which an offer is worth what it gains over the one that it would displace. Heaps are
//! merged small into large, so the time is O(E log² E) at worst.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::ops::{Add, Sub};

use super::roots::Roots;
use super::{Adjacency, Edge, Forest};
use crate::edge::Neighbour;
use crate::tree::NONE;

/// Larger weights could overflow when they are added.
const LARGEST: f64 = 1e290;

/// What an offer is worth. Each field matters only between equals in those above it.
#[derive(Clone, Copy, Default)]
struct Worth {
    /// 0 for an edge, −1 for one that is followed backward, and far less for a further root.
    standing: i64,
    weight: f64,
    /// Among trees of one weight, the shallow ones are the easiest to read.
    nearness: i64,
}

/// A way to give `child` a parent. That of a root has neither parent nor edge.
#[derive(Clone, Copy)]
struct Offer {
    worth: Worth,
    parent: u32,
    child: u32,
    edge: u32,
}

/// The offers into a group. `shift` has yet to be added to the worth of each.
#[derive(Default)]
struct Heap {
    offers: BinaryHeap<Offer>,
    shift: Worth,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    OnPath,
    Rooted,
}

/// A node, or a contracted cycle of groups. Nodes come first, and a cycle after its members.
#[derive(Clone, Copy)]
struct Group {
    /// The cycle that it is a member of.
    cycle: u32,
    /// A group that holds it, or itself: the link of a disjoint-set forest.
    outer: u32,
    /// Its best offer, as child, parent and edge.
    entry: [u32; 3],
    progress: Progress,
}

struct Contraction<'g> {
    graph: &'g Adjacency,
    edges: &'g [Edge],
    is_root: Vec<bool>,
    /// Which nodes lie in a part whose root is ours to choose.
    is_free: Vec<bool>,
    depths: Vec<u32>,
    groups: Vec<Group>,
}

/// The heaviest of the forests from `roots` that follow the fewest edges backward.
///
/// A part with no source has no natural root. Unless the user chose one, it gets the root of its
/// heaviest tree.
pub(super) fn forest(graph: &Adjacency, edges: &[Edge], roots: &Roots) -> Forest {
    let mut contraction = Contraction::new(graph, edges, roots);
    for node in 0..graph.node_count() {
        contraction.grow_path(node as u32);
    }
    let entries = contraction.expand();
    let nodes = entries.iter().filter(|entry| entry[1] == NONE).map(|entry| entry[0]).collect();
    let mut forest = Forest::plant(graph.node_count(), &Roots { nodes, top: roots.top });
    for [node, parent, edge] in entries {
        forest.attach(parent, Neighbour { node, edge });
    }
    forest
}

impl<'g> Contraction<'g> {
    fn new(graph: &'g Adjacency, edges: &'g [Edge], roots: &Roots) -> Self {
        let count = graph.node_count();
        let (mut is_root, mut is_free) = (vec![false; count], vec![false; count]);
        let mut in_a_part = vec![false; count];
        for &root in &roots.nodes {
            let mut part = vec![root];
            graph.flood(&mut part, &mut in_a_part, true);
            let has_source = part.iter().any(|&node| graph.incoming(node as usize).is_empty());
            if has_source || roots.top == Some(root as usize) {
                is_root[root as usize] = true;
            } else {
                part.iter().for_each(|&node| is_free[node as usize] = true);
            }
        }
        let groups = (0..count as u32).map(Group::new).collect();
        Self { graph, edges, is_root, is_free, depths: depths(graph, roots), groups }
    }

    /// Follows best offers upward from a node, contracting cycles, until they lead to a root.
    fn grow_path(&mut self, start: u32) {
        let mut path: Vec<(u32, Heap)> = Vec::new();
        let mut next = Some(self.outermost(start));
        while let Some(reached) = next {
            let (group, mut heap) = match self.groups[reached as usize].progress {
                Progress::Rooted => break,
                Progress::Waiting => (reached, self.offers_to(reached)),
                Progress::OnPath => self.contract(&mut path, reached),
            };
            next = self.choose(group, &mut heap);
            path.push((group, heap));
        }
        for (group, _) in path {
            self.groups[group as usize].progress = Progress::Rooted;
        }
    }

    fn offers_to(&self, child: u32) -> Heap {
        let node = child as usize;
        let nearness = |node: u32| -i64::from(self.depths[node as usize]);
        let along = |standing: i64, from: &Neighbour| {
            let weight = self.edges[from.edge as usize].weight.clamp(-LARGEST, LARGEST);
            let worth = Worth { standing, weight, nearness: nearness(from.node) };
            Offer { worth, parent: from.node, child, edge: from.edge }
        };
        let mut offers: Vec<Offer> = Vec::new();
        if self.is_root[node] || self.is_free[node] {
            let count = self.graph.node_count() as i64;
            let worth = Worth { standing: -count, weight: 0.0, nearness: count * nearness(child) };
            offers.push(Offer { worth, parent: NONE, child, edge: NONE });
        }
        if !self.is_root[node] {
            offers.extend(self.graph.incoming(node).iter().map(|from| along(0, from)));
            offers.extend(self.graph.outgoing(node).iter().map(|from| along(-1, from)));
        }
        Heap { offers: offers.into(), shift: Worth::default() }
    }

    /// Gives a group its best offer from outside, and returns the group that this comes from.
    fn choose(&mut self, group: u32, heap: &mut Heap) -> Option<u32> {
        loop {
            let offer =
                heap.offers.pop().expect("every part has a root, whose offer is from outside");
            let from = (offer.parent != NONE).then(|| self.outermost(offer.parent));
            if from != Some(group) {
                // The others are now worth what they would gain over this one.
                heap.shift = Worth::default() - offer.worth;
                self.groups[group as usize].entry = [offer.child, offer.parent, offer.edge];
                self.groups[group as usize].progress = Progress::OnPath;
                return from;
            }
        }
    }

    /// Makes one group of the path's end, from `first` on.
    fn contract(&mut self, path: &mut Vec<(u32, Heap)>, first: u32) -> (u32, Heap) {
        let cycle = self.groups.len() as u32;
        self.groups.push(Group::new(cycle));
        let mut merged = Heap::default();
        while let Some((member, heap)) = path.pop() {
            merged.absorb(heap);
            self.groups[member as usize].cycle = cycle;
            self.groups[member as usize].outer = cycle;
            if member == first {
                break;
            }
        }
        (cycle, merged)
    }

    fn outermost(&mut self, mut group: u32) -> u32 {
        while self.groups[group as usize].outer != group {
            let outer = self.groups[group as usize].outer;
            self.groups[group as usize].outer = self.groups[outer as usize].outer;
            group = self.groups[group as usize].outer;
        }
        group
    }

    /// Each node's offer. That of a cycle displaces those of all groups in it that hold its child.
    fn expand(self) -> Vec<[u32; 3]> {
        let mut displaced = vec![false; self.groups.len()];
        let mut entries = vec![[NONE; 3]; self.graph.node_count()];
        for (place, group) in self.groups.iter().enumerate().rev() {
            if displaced[place] {
                continue;
            }
            let mut inner = group.entry[0] as usize;
            entries[inner] = group.entry;
            while inner != place {
                displaced[inner] = true;
                inner = self.groups[inner].cycle as usize;
            }
        }
        entries
    }
}

/// Each node's distance from the roots along the edges. What they do not reach is furthest.
fn depths(graph: &Adjacency, roots: &Roots) -> Vec<u32> {
    let unreached = graph.node_count() as u32;
    let mut depths = vec![unreached; graph.node_count()];
    let mut queue = std::collections::VecDeque::from(roots.nodes.clone());
    queue.iter().for_each(|&root| depths[root as usize] = 0);
    while let Some(node) = queue.pop_front() {
        for child in graph.outgoing(node as usize) {
            if depths[child.node as usize] == unreached {
                depths[child.node as usize] = depths[node as usize] + 1;
                queue.push_back(child.node);
            }
        }
    }
    depths
}

impl Group {
    fn new(index: u32) -> Self {
        Self { cycle: NONE, outer: index, entry: [NONE; 3], progress: Progress::Waiting }
    }
}

impl Heap {
    fn absorb(&mut self, mut other: Self) {
        if other.offers.len() > self.offers.len() {
            std::mem::swap(self, &mut other);
        }
        let change = other.shift - self.shift;
        self.offers.extend(
            other.offers.into_iter().map(|offer| Offer { worth: offer.worth + change, ..offer }),
        );
    }
}

impl Add for Worth {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            standing: self.standing + other.standing,
            weight: self.weight + other.weight,
            nearness: self.nearness + other.nearness,
        }
    }
}

impl Sub for Worth {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self { standing: -other.standing, weight: -other.weight, nearness: -other.nearness }
    }
}

/// The better offer is the greater, and of two that are worth the same, the earlier in the input.
impl Ord for Offer {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (self.worth, other.worth);
        let order = |offer: &Self| Reverse((offer.edge, offer.child));
        // Adding zero turns −0 into 0.
        (a.standing.cmp(&b.standing))
            .then((a.weight + 0.0).total_cmp(&(b.weight + 0.0)))
            .then(a.nearness.cmp(&b.nearness))
            .then(order(self).cmp(&order(other)))
    }
}

impl PartialOrd for Offer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Offer {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Offer {}
