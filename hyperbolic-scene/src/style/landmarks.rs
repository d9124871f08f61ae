//! Which subtrees get a colour of their own.
//!
//! The root's branches do. So that one huge branch does not colour the whole picture, the side
//! branches of any that dominates do too, all along its heaviest path. Around a focus, its own
//! branches and those of its near ancestors are added. The way to the focus keeps its colour.

use hyperbolic_core::{NodeId, Tree, sorting};

/// A branch of the root is divided if it holds more than this part of the tree.
const DOMINANT: f64 = 0.36;
/// Dividing goes on until the parts are this small.
const DIVIDED: f64 = 0.13;
/// A side branch smaller than this keeps the colour that it leaves.
const NOTABLE: f64 = 0.02;
/// With more branches at the root than this, only the notable ones are coloured.
const MOST_BRANCHES: usize = 2_000;
/// How far a heaviest path is followed.
const LONGEST_PATH: usize = 2_000;
/// A tree of no more nodes than this is taken in at a glance, and has no branch divided.
const SMALL_TREE: f64 = 40.0;
/// The relatives of a focus are those of its ancestors up to one with this many nodes more, and
/// at most this many ancestors. A family larger than this is a crowd, in which colours tell nothing.
const RELATIVES: usize = 250;
const MOST_ANCESTORS: usize = 40;
const MOST_SIDE_BRANCHES: usize = 200;
/// A branch of fewer nodes than this keeps the colour that it leaves.
const LEAST_BRANCH: usize = 3;
const HUES: u8 = 8;

/// The hue of each stretch of the tree in depth-first order; `None` for the trunk.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Landmarks(Vec<(usize, Option<u8>)>);

impl Landmarks {
    /// The landmarks of a tree, and those that tell apart the branches around `focus`.
    pub(crate) fn new(tree: &Tree, focus: NodeId) -> Self {
        let (mut stretches, mut chosen, mut hue) = (Self(vec![(0, None)]), of_whole(tree), 0);
        sorting::by_key(&mut chosen, |&node| tree.preorder(node));
        for &node in &chosen {
            // Never the hue of what encloses it.
            hue += u8::from(stretches.hue(tree, node) == Some(hue % HUES));
            stretches.paint(tree, node, hue % HUES);
            hue = (hue + 1) % HUES;
        }

        let (mut extra, mut last) = (around(tree, focus, &chosen), None);
        sorting::by_key(&mut extra, |&node| tree.preorder(node));
        for node in extra {
            // A node's own place gives its hue, so it has the same one from any focus nearby.
            let own = (3 * tree.depth(node) + place_in_family(tree, node)) as u8;
            let mut hues = (0..HUES).map(|step| own.wrapping_add(3 * step) % HUES);
            let taken = [stretches.hue(tree, node), last];
            last = hues.find(|&hue| !taken.contains(&Some(hue)));
            stretches.paint(tree, node, last.unwrap_or(0));
        }
        stretches
    }

    #[inline]
    pub(crate) fn hue(&self, tree: &Tree, node: NodeId) -> Option<u8> {
        let order = tree.preorder(node);
        self.0[self.0.partition_point(|stretch| stretch.0 <= order) - 1].1
    }

    fn paint(&mut self, tree: &Tree, top: NodeId, hue: u8) {
        let (start, end) = (tree.preorder(top), tree.preorder(top) + tree.size(top));
        let (from, to) = (
            self.0.partition_point(|stretch| stretch.0 < start),
            self.0.partition_point(|stretch| stretch.0 <= end),
        );
        let after = self.0[to - 1].1;
        self.0.splice(from..to, [(start, Some(hue)), (end, after)]);
    }
}

fn place_in_family(tree: &Tree, node: NodeId) -> usize {
    tree.parent(node).and_then(|parent| tree.children(parent).place_of(node)).unwrap_or(0)
}

/// The branches at the first fork, and the side branches of any that dominates.
fn of_whole(tree: &Tree) -> Vec<NodeId> {
    let trunk = tree.stem().take(LONGEST_PATH + 1).last().unwrap_or(NodeId::ROOT);
    let (total, branches) = (tree.size(trunk) as f64, tree.children(trunk));
    let least = if branches.len() > MOST_BRANCHES { NOTABLE * total } else { 2.0 };
    let mut chosen: Vec<NodeId> = match branches.len() {
        0..=8 => branches.collect(),
        count if count + 1 == tree.size(trunk) => Vec::new(),
        _ => branches.filter(|&branch| tree.size(branch) as f64 >= least).collect(),
    };
    let is_dominant =
        |&branch: &NodeId| tree.size(branch) as f64 > DOMINANT * total && total > SMALL_TREE;
    for branch in chosen.clone().into_iter().filter(is_dominant) {
        divide(tree, branch, total, &mut chosen);
    }
    if chosen.is_empty() {
        chosen.push(NodeId::ROOT);
    }
    chosen
}

/// The branches near a focus that the `chosen` landmarks, in depth-first order, leave in one colour.
fn around(tree: &Tree, focus: NodeId, chosen: &[NodeId]) -> Vec<NodeId> {
    let within = |top: NodeId| {
        let [start, end] = [0, tree.size(top)].map(|offset| {
            chosen.partition_point(|&node| tree.preorder(node) < tree.preorder(top) + offset)
        });
        &chosen[start..end]
    };
    let mut extra = Vec::new();
    if within(focus).iter().filter(|&&node| node != focus).count() < 2 {
        divide(tree, focus, tree.size(focus) as f64, &mut extra);
    }
    let way = std::iter::successors(Some(focus), |&node| tree.parent(node)).take(MOST_ANCESTORS);
    for node in way.take_while(|&node| tree.size(node) < tree.size(focus) + RELATIVES) {
        let siblings = tree.parent(node).map(|parent| tree.children(parent)).unwrap_or_default();
        if siblings.len() <= MOST_SIDE_BRANCHES {
            let is_plain = |&side: &NodeId| {
                side != node && tree.size(side) >= LEAST_BRANCH && within(side).is_empty()
            };
            extra.extend(siblings.filter(is_plain));
        }
    }
    extra
}

fn divide(tree: &Tree, top: NodeId, total: f64, chosen: &mut Vec<NodeId>) {
    let mut waiting = vec![top];
    while let Some(node) = waiting.pop() {
        let children = tree.children(node);
        let spare = (tree.size(node) - 1 - children.len()) as f64;
        if tree.size(node) as f64 <= DIVIDED * total
            || spare < NOTABLE * total
            || tree.depth(node) > tree.depth(top) + LONGEST_PATH
        {
            continue;
        }
        let heaviest = children.clone().rev().max_by_key(|&child| tree.size(child));
        for child in children
            .filter(|&child| tree.size(child) as f64 >= (NOTABLE * total).max(LEAST_BRANCH as f64))
        {
            chosen.extend((Some(child) != heaviest).then_some(child));
            waiting.push(child);
        }
    }
}
