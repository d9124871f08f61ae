//! Matching by path: from the top down, children by their names.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::pairs::{Namesakes, Pair, Pairs, Singles};
use super::side::{NEW, OLD, Side, both, hash};
use crate::text::{loose, package_name};
use crate::{Hierarchy, NodeId, Tree};

/// How many levels above its first fork one tree may have that the other lacks.
const LONGEST_STEM: usize = 32;
/// Up to so many children, comparing each name with each is quicker than sorting them.
const SMALL_FAMILY: usize = 16;

/// Hashes of a node's name, and of all that is in it: its weight if it is a leaf, and otherwise the
/// fingerprints of its children in any order.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Fingerprint {
    pub(super) name: u64,
    pub(super) contents: u64,
}

pub(super) struct Paths<'a> {
    pub(super) sides: &'a [Side<'a>; 2],
    prints: [Vec<Fingerprint>; 2],
}

impl<'a> Paths<'a> {
    pub(super) fn new(sides: &'a [Side<'a>; 2]) -> Self {
        Self { sides, prints: both(|side| fingerprints(&sides[side])) }
    }

    #[inline]
    pub(super) fn print(&self, side: usize, node: NodeId) -> Fingerprint {
        self.prints[side][node.index()]
    }

    /// Pairs the children of some parents that are `eligible`, and theirs, and so on.
    pub(super) fn descend(
        &self,
        pairs: &mut Pairs,
        mut parents: Vec<[Option<NodeId>; 2]>,
        eligible: impl Fn(usize, NodeId) -> bool,
    ) {
        // Level by level, the nodes of both trees are met about in their order.
        let mut next = 0;
        while let Some(&above) = parents.get(next) {
            let is_free = |side, node| pairs.is_single(side, node) && eligible(side, node);
            for pair in self.children(above, is_free) {
                pairs.join(pair);
                parents
                    .extend((self.sides[OLD].tree.size(pair[OLD]) > 1).then_some(pair.map(Some)));
            }
            next += 1;
        }
    }

    /// The pairs among the children of two parents. Namesakes are told apart by what they hold.
    pub(super) fn children(
        &self,
        parents: [Option<NodeId>; 2],
        is_free: impl Fn(usize, NodeId) -> bool,
    ) -> Vec<Pair> {
        let [old, new] = [OLD, NEW].map(|side| {
            let (tree, is_free) = (self.sides[side].tree, &is_free);
            let children = self.sides[side].children(parents[side]);
            children.filter(move |&node| is_free(side, node) && tree.main_of(node).is_none())
        });
        let names = [OLD, NEW].map(|side| move |node| self.print(side, node).name);
        let are_distinct = || {
            let mut rest = old.clone().map(names[OLD]);
            old.clone().nth(SMALL_FAMILY).is_none()
                && std::iter::from_fn(|| rest.next().map(|name| rest.clone().all(|it| it != name)))
                    .all(|it| it)
        };
        let are_alike =
            || old.clone().zip(new.clone()).all(|(a, b)| self.print(OLD, a) == self.print(NEW, b));
        if old.clone().map(names[OLD]).eq(new.clone().map(names[NEW]))
            && (are_distinct() || are_alike())
        {
            return old.zip(new).map(Pair::from).collect();
        }
        let mut singles = Singles([old.collect(), new.collect()]);
        let name = |side, node| Some(self.print(side, node).name);
        let all = |side: usize, node| {
            let values = self.sides[side].tree.attributes(node);
            Some(hash((self.print(side, node), values)))
        };
        let roughly = |side: usize, node| {
            let name = self.sides[side].name(node);
            Some(hash(loose(package_name(name).unwrap_or(name)).to_lowercase()))
        };
        let mut pairs = singles.take_pairs(Namesakes::LeftAlone, name);
        pairs.extend(singles.take_pairs(Namesakes::InOrder, all));
        pairs.extend(singles.take_pairs(Namesakes::InOrder, name));
        pairs.extend(singles.take_pairs(Namesakes::InOrder, roughly));
        pairs
    }
}

fn fingerprints(side: &Side<'_>) -> Vec<Fingerprint> {
    let mut prints = vec![Fingerprint::default(); side.tree.node_count()];
    for node in side.tree.nodes().rev() {
        let children = prints[side.tree.children(node).indices()].iter().map(hash);
        let contents = children.reduce(u64::wrapping_add).unwrap_or(side.total(node).to_bits());
        prints[node.index()] = Fingerprint { name: hash(side.name(node)), contents };
    }
    prints
}

/// Finds where the paths of both trees start, as one may list `/srv/site/a` for the other's `./a`.
/// If that is at a node in both, gives those two, which are one whatever their names.
pub(super) fn align(sides: &mut [Side<'_>; 2]) -> Option<Pair> {
    let [olds, news] = sides.each_ref().map(|side| tops(side.tree));
    let sizes = |side: &Side<'_>, top: Option<NodeId>| -> HashMap<u64, usize> {
        let children = top.map_or(side.children(None), |top| side.tree.children(top));
        children.map(|child| (hash(side.name(child)), side.tree.size(child))).collect()
    };
    let families = both(|side| -> Vec<_> {
        [&olds, &news][side].iter().map(|&top| sizes(&sides[side], top)).collect()
    });
    let overlap = |[old, new]: [usize; 2]| -> usize {
        let [a, b] = [&families[OLD][old], &families[NEW][new]];
        let (few, many) = if a.len() < b.len() { (a, b) } else { (b, a) };
        few.iter().filter_map(|(name, size)| Some(size.min(many.get(name)?))).sum()
    };
    let all = (0..olds.len()).flat_map(|old| (0..news.len()).map(move |new| [old, new]));
    let mut all: Vec<_> = all.map(|it| ((Reverse(overlap(it)), it[OLD] + it[NEW]), it)).collect();
    all.sort_unstable();
    // Where two ways are as good, the trees are taken as they are.
    let is_tie = all.get(1).is_some_and(|second| second.0 == all[0].0);
    let best = if is_tie { [0; 2] } else { all[0].1 };
    let tops = [olds[best[OLD]], news[best[NEW]]];
    let named = [OLD, NEW].map(|side| tops[side].filter(|top| top.index() >= sides[side].first));
    let pair = named[OLD].zip(named[NEW]).map(Pair::from);
    for (side, top) in sides.iter_mut().zip(tops) {
        side.first = top.map_or(0, |top| top.index() + usize::from(pair.is_none()));
    }
    pair
}

/// The nodes down to the first fork, after `None` for what is above a root that is not made up.
fn tops(tree: &Tree) -> Vec<Option<NodeId>> {
    let stem = tree.stem().take(LONGEST_STEM);
    tree.row(NodeId::ROOT).map(|_| None).into_iter().chain(stem.map(Some)).collect()
}
