//! Which subtrees get a colour of their own.
//!
//! The root's branches do. So that one huge branch does not colour the whole picture, the side
//! branches of any that dominates do too, all along its heaviest path.

use hyperbolic_core::{NodeId, Tree};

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
const HUES: u8 = 8;

/// The hue of each stretch of the tree in depth-first order; `None` for the trunk.
#[derive(Clone, Debug)]
pub(crate) struct Landmarks(Vec<(usize, Option<u8>)>);

impl Landmarks {
    /// The landmarks of a tree. The subtree of `focus` is divided too, if it would be one colour.
    pub(crate) fn new(tree: &Tree, focus: NodeId) -> Self {
        let mut trunk = NodeId::ROOT;
        while let (1, Some(only), true) = (
            tree.children(trunk).len(),
            tree.children(trunk).next(),
            tree.depth(trunk) < LONGEST_PATH,
        ) {
            trunk = only;
        }
        let total = tree.size(trunk) as f64;
        let branches = tree.children(trunk);
        let least = if branches.len() > MOST_BRANCHES { NOTABLE * total } else { 2.0 };
        let mut chosen: Vec<NodeId> = match branches.len() {
            0..=8 => branches.collect(),
            count if count + 1 == tree.size(trunk) => Vec::new(),
            _ => branches.filter(|&branch| tree.size(branch) as f64 >= least).collect(),
        };
        for branch in chosen
            .clone()
            .into_iter()
            .filter(|&branch| tree.size(branch) as f64 > DOMINANT * total && total > SMALL_TREE)
        {
            divide(tree, branch, total, &mut chosen);
        }
        if chosen.is_empty() {
            chosen.push(NodeId::ROOT);
        }
        let mut extra = Vec::new();
        if chosen.iter().filter(|&&node| node != focus && tree.is_within(node, focus)).count() < 2 {
            divide(tree, focus, tree.size(focus) as f64, &mut extra);
        }

        let mut stretches = Self(vec![(0, None)]);
        for group in [&mut chosen, &mut extra] {
            group.sort_unstable_by_key(|&node| tree.preorder(node));
            let mut hue = 0;
            for &node in group.iter() {
                // Never the hue of what encloses it.
                hue += u8::from(stretches.hue(tree, node) == Some(hue % HUES));
                stretches.paint(
                    tree.preorder(node),
                    tree.preorder(node) + tree.size(node),
                    hue % HUES,
                );
                hue = (hue + 1) % HUES;
            }
        }
        stretches
    }

    #[inline]
    pub(crate) fn hue(&self, tree: &Tree, node: NodeId) -> Option<u8> {
        let order = tree.preorder(node);
        self.0[self.0.partition_point(|stretch| stretch.0 <= order) - 1].1
    }

    fn paint(&mut self, start: usize, end: usize, hue: u8) {
        let (from, to) = (
            self.0.partition_point(|stretch| stretch.0 < start),
            self.0.partition_point(|stretch| stretch.0 <= end),
        );
        let after = self.0[to - 1].1;
        self.0.splice(from..to, [(start, Some(hue)), (end, after)]);
    }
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
        for child in children.filter(|&child| tree.size(child) as f64 >= (NOTABLE * total).max(3.0))
        {
            chosen.extend((Some(child) != heaviest).then_some(child));
            waiting.push(child);
        }
    }
}
