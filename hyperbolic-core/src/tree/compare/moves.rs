//! What has another path, and is known by its contents.
//!
//! Likely pairs of folders are found by their fingerprints and names. They are scored from the
//! smallest, so that no score looks into a pair that has one, and are then taken from the largest.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::pairs::{Namesakes, Pair, Pairs, Singles};
use super::paths::{Fingerprint, Paths};
use super::side::{NEW, OLD, both, hash};
use crate::NodeId;

/// All scores together look at no more than this many times the nodes that have no partner.
const EFFORT: usize = 8;
/// The folders around a likely pair are likely too, up to so many levels.
const LEVELS_AROUND: usize = 2;

/// How much of what is in two folders is in both, in halves of a node. A namesake with other contents
/// counts for one.
struct Scores {
    /// For each old folder, the last that it was scored against.
    known: Vec<Option<(NodeId, u32)>>,
    /// What two folders share in children that agree, but have other names.
    of_renamed: HashMap<Pair, usize>,
    budget: usize,
}

impl Paths<'_> {
    pub(super) fn find_moves(&self, pairs: &mut Pairs) {
        let singles = self.singles(pairs);
        let mut scores = Scores {
            known: vec![None; self.sides[OLD].tree.node_count()],
            of_renamed: HashMap::default(),
            budget: EFFORT * singles.0.iter().map(Vec::len).sum::<usize>(),
        };
        let mut agreeing = self.likely_folders(pairs, singles);
        agreeing.retain(|&pair| self.agree(pair, &mut scores));
        for pair in agreeing.into_iter().rev() {
            if pairs.are_single(pair) {
                pairs.join(pair);
                self.descend(pairs, vec![pair.map(Some)], |_, _| true);
            }
        }
        self.find_moved_leaves(pairs);
    }

    fn singles(&self, pairs: &Pairs) -> Singles {
        Singles(both(|side| {
            self.sides[side].nodes().filter(|&it| pairs.is_single(side, it)).collect()
        }))
    }

    fn size(&self, side: usize, node: NodeId) -> usize {
        self.sides[side].tree.size(node)
    }

    /// Those with the same contents or a rare name, and the folders around any such pair, from the smallest.
    fn likely_folders(&self, pairs: &Pairs, mut singles: Singles) -> Vec<Pair> {
        let folder = |side, node| (self.size(side, node) > 1).then(|| self.print(side, node));
        // The old parent stands for both.
        let place = |side: usize, node| match self.sides[side].parent(node) {
            Some(parent) => {
                pairs.partner(side, parent).map(|it| Some(if side == OLD { parent } else { it }))
            }
            None => Some(None),
        };
        let renamed = |side, node| Some(hash((folder(side, node)?.contents, place(side, node)?)));
        let mut found =
            singles.take_pairs(Namesakes::LeftAlone, |side, it| Some(hash(self.print(side, it))));
        found.extend(singles.take_pairs(Namesakes::InOrder, renamed));
        found.extend(singles.take_pairs(Namesakes::InOrder, |side, it| folder(side, it).map(hash)));
        found.extend(
            singles.take_pairs(Namesakes::LeftAlone, |side, it| Some(folder(side, it)?.contents)),
        );
        found.extend(
            singles.take_pairs(Namesakes::LeftAlone, |side, it| Some(folder(side, it)?.name)),
        );

        let around = |pair: &Pair| self.parents(*pair).filter(|&above| pairs.are_single(above));
        let order = |[old, new]: Pair| {
            let names = self.print(OLD, old).name ^ self.print(NEW, new).name;
            (self.size(OLD, old) + self.size(NEW, new), Reverse(names), [old, new])
        };
        // Siblings have the same folders around them, so most come again and again.
        let (mut last, mut likely) = (vec![None; self.sides[OLD].tree.node_count()], Vec::new());
        for pair in found
            .into_iter()
            .flat_map(|it| std::iter::successors(Some(it), around).take(1 + LEVELS_AROUND))
        {
            if self.size(OLD, pair[OLD]) > 1
                && last[pair[OLD].index()].replace(pair[NEW]) != Some(pair[NEW])
            {
                likely.push(order(pair));
            }
        }
        likely.sort_unstable();
        likely.dedup();
        likely.into_iter().map(|(.., pair)| pair).collect()
    }

    fn parents(&self, [old, new]: Pair) -> Option<Pair> {
        Some([self.sides[OLD].parent(old)?, self.sides[NEW].parent(new)?])
    }

    /// Whether more than half of what is in the larger of two folders is in the other too. Between two of
    /// one name, it is enough that their children are.
    fn agree(&self, pair @ [old, new]: Pair, scores: &mut Scores) -> bool {
        let sizes = [self.size(OLD, old) - 1, self.size(NEW, new) - 1];
        let (needed, most) = (sizes[OLD].max(sizes[NEW]), 2 * sizes[OLD].min(sizes[NEW]));
        let is_renamed = self.print(OLD, old).name != self.print(NEW, new).name;
        if !is_renamed && self.have_most_children_alike(pair, scores) {
            scores.known[old.index()] = Some((new, most as u32));
            return true;
        }
        let score = if most > needed { self.score(pair, scores) } else { 0 };
        if let Some(parents) = self.parents(pair).filter(|_| score > needed && is_renamed) {
            *scores.of_renamed.entry(parents).or_default() += score;
        }
        score > needed
    }

    /// Whether most have the same names, and one the same contents too.
    fn have_most_children_alike(&self, pair: Pair, scores: &mut Scores) -> bool {
        let count = [OLD, NEW].map(|side| self.sides[side].tree.children(pair[side]).len());
        let children = self.children_within_budget(pair, scores);
        2 * children.len() > count[OLD].max(count[NEW])
            && children.iter().any(|&[old, new]| self.print(OLD, old) == self.print(NEW, new))
    }

    fn children_within_budget(&self, pair: Pair, scores: &mut Scores) -> Vec<Pair> {
        let count = [OLD, NEW].map(|side| self.sides[side].tree.children(pair[side]).len());
        let Some(left) = scores.budget.checked_sub(count[OLD] + count[NEW]) else {
            return Vec::new();
        };
        scores.budget = left;
        self.children(pair.map(Some), |_, _| true)
    }

    fn score(&self, top: Pair, scores: &mut Scores) -> usize {
        let (mut score, mut waiting) = (0, vec![top]);
        while let Some(pair @ [old, new]) = waiting.pop() {
            if self.print(OLD, old).contents == self.print(NEW, new).contents {
                score += 2 * self.size(OLD, old) - 1 - usize::from(pair == top);
            } else if let Some((_, known)) = scores.known[old.index()].filter(|it| it.0 == new) {
                score += known as usize;
            } else {
                let children = self.children_within_budget(pair, scores);
                score += children.len() + scores.of_renamed.get(&pair).unwrap_or(&0);
                waiting.extend(children);
            }
        }
        scores.known[top[OLD].index()] = Some((top[NEW], score as u32));
        score
    }

    /// A leaf has only its name and its weight, so no other node of either tree may have both.
    fn find_moved_leaves(&self, pairs: &mut Pairs) {
        let leaf = |side, node| (self.size(side, node) == 1).then(|| hash(self.print(side, node)));
        let found = self.singles(pairs).take_pairs(Namesakes::LeftAlone, leaf);
        let mut counts: HashMap<Fingerprint, usize> =
            found.iter().map(|pair| (self.print(OLD, pair[OLD]), 0)).collect();
        for side in [OLD, NEW].into_iter().filter(|_| !found.is_empty()) {
            for node in self.sides[side].nodes() {
                counts.entry(self.print(side, node)).and_modify(|count| *count += 1);
            }
        }
        let is_unique = |pair: &&Pair| counts[&self.print(OLD, pair[OLD])] == 2;
        found.iter().filter(is_unique).for_each(|&pair| pairs.join(pair));
    }
}
