//! What has another path, and is known by its contents.
//!
//! Likely pairs of folders are found by their fingerprints and names, and then tried, the largest first.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::pairs::{Namesakes, Pair, Pairs, Singles};
use super::paths::{Fingerprint, Paths};
use super::side::{NEW, OLD, both, hash};
use crate::NodeId;

/// All trials together look at no more than this many times the nodes that have no partner.
const EFFORT: usize = 8;

impl Paths<'_> {
    pub(super) fn find_moves(&self, pairs: &mut Pairs) {
        let singles = self.singles(pairs);
        let mut budget = EFFORT * singles.0.iter().map(Vec::len).sum::<usize>();
        for pair in self.likely_folders(pairs, singles) {
            if pairs.are_single(pair) && self.agree(pairs, pair, &mut budget) {
                pairs.join(pair);
                self.descend(pairs, vec![pair.map(Some)], |_, _| true);
            }
        }
        self.find_moved_leaves(pairs);
    }

    fn singles(&self, pairs: &Pairs) -> Singles {
        Singles(both(|side| self.sides[side].nodes().filter(|&it| pairs.is_single(side, it)).collect()))
    }

    fn size(&self, side: usize, node: NodeId) -> usize {
        self.sides[side].tree.size(node)
    }

    /// Those with the same contents or a rare name, and the folders around any such pair.
    fn likely_folders(&self, pairs: &Pairs, mut singles: Singles) -> Vec<Pair> {
        let folder = |side, node| (self.size(side, node) > 1).then(|| self.print(side, node));
        // The old parent stands for both.
        let place = |side: usize, node| match self.sides[side].parent(node) {
            Some(parent) if side == NEW => pairs.partner(NEW, parent).map(Some),
            parent => Some(parent),
        };
        let renamed = |side, node| Some(hash((folder(side, node)?.contents, place(side, node)?)));
        let mut found = singles.take_pairs(Namesakes::LeftAlone, |side, it| Some(hash(self.print(side, it))));
        found.extend(singles.take_pairs(Namesakes::InOrder, renamed));
        found.extend(singles.take_pairs(Namesakes::InOrder, |side, it| folder(side, it).map(hash)));
        found.extend(singles.take_pairs(Namesakes::LeftAlone, |side, it| Some(folder(side, it)?.contents)));
        found.extend(singles.take_pairs(Namesakes::LeftAlone, |side, it| Some(folder(side, it)?.name)));

        let parents = |pair: &Pair| {
            let [old, new] = [OLD, NEW].map(|side| self.sides[side].parent(pair[side]));
            Some([old?, new?]).filter(|&above| pairs.are_single(above))
        };
        let mut likely = HashSet::default();
        for pair in found {
            let above = std::iter::successors(Some(pair), parents);
            let folders = above.filter(|pair| self.size(OLD, pair[OLD]) > 1);
            folders.take_while(|&pair| likely.insert(pair)).for_each(drop);
        }
        let mut likely: Vec<Pair> = likely.into_iter().collect();
        likely.sort_by_cached_key(|&[old, new]| {
            let (size, names) = (self.size(OLD, old) + self.size(NEW, new), [self.print(OLD, old).name, self.print(NEW, new).name]);
            (Reverse(size), names[OLD] != names[NEW], names[OLD] ^ names[NEW], old, new)
        });
        likely
    }

    /// Whether more than half of what is in the larger of two folders is in the other too. A namesake
    /// with other contents counts for half.
    fn agree(&self, pairs: &Pairs, [old, new]: Pair, budget: &mut usize) -> bool {
        let sizes = [self.size(OLD, old) - 1, self.size(NEW, new) - 1];
        let (needed, mut halves, mut waiting) = (sizes[OLD].max(sizes[NEW]), 0, vec![[old, new]]);
        if 2 * sizes[OLD].min(sizes[NEW]) <= needed {
            return false;
        }
        while let Some(above) = waiting.pop().filter(|_| halves <= needed && *budget > 0) {
            let looked_at = [OLD, NEW].map(|side| self.sides[side].children(Some(above[side])).len());
            *budget = budget.saturating_sub(looked_at[OLD] + looked_at[NEW]);
            for pair in self.children(above.map(Some), |side, node| pairs.is_single(side, node)) {
                if self.print(OLD, pair[OLD]) == self.print(NEW, pair[NEW]) {
                    halves += 2 * self.size(OLD, pair[OLD]);
                } else {
                    halves += 1;
                    waiting.push(pair);
                }
            }
        }
        halves > needed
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
