//! For every clade of one tree, the side of a split of another that is most like it (Munzner et al. 2003).
//!
//! The first tree's tips are numbered depth first, with each node's largest child first. The clades of
//! a heavy path then start at one tip, and each is the last one and a *block* of tips more. The search
//! halves runs of blocks, and each half keeps only the candidates that could be best for one of its clades.
//! As in a wavelet tree, a half has its tips in the order of the second tree, so a clade of that is a
//! stretch of them.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::threads;

/// A shorter run of tips is not worth another thread.
const LONG_RUN: usize = 1 << 13;
/// So many are not worth comparing with one another.
const FEW_CANDIDATES: usize = 32;

/// Some tips of the second tree: those of a clade, or all the others.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Group {
    /// Its place in the list of clades.
    pub(super) clade: u32,
    pub(super) size: u32,
    pub(super) is_rest: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct BestMatch {
    pub(super) group: Group,
    /// The tips that it shares with the clade, and those that either has.
    pub(super) both: u32,
    pub(super) either: u32,
}

impl BestMatch {
    const NONE: Self =
        Self { group: Group { clade: 0, size: 0, is_rest: false }, both: 0, either: 1 };

    #[inline]
    fn beats(&self, other: &Self) -> bool {
        u64::from(self.both) * u64::from(other.either)
            > u64::from(other.both) * u64::from(self.either)
    }
}

/// The clades that hold one stretch of the tips at hand. Only the smallest can be a best match, and
/// only the rest of the largest. Each has its size in its upper half, and its place in the list below that.
#[derive(Clone, Copy, Default)]
struct Nest {
    stretch: [u32; 2],
    smallest: u64,
    largest: u64,
}

#[derive(Clone, Copy, Default)]
struct Candidate {
    group: Group,
    stretch: [u32; 2],
    /// How many of its tips are in the blocks before those at hand.
    earlier: u32,
}

/// Some consecutive blocks of one heavy path.
struct Run<'a> {
    /// Where the path starts.
    origin: u32,
    /// Where each block starts, and the last one ends.
    bounds: &'a [u32],
    /// In the order of the second tree.
    tips: Vec<u32>,
    /// Children before their parents. Only blocks of several tips need them.
    nests: Vec<Nest>,
    /// The first run of a path has none, as its nests give them.
    candidates: Vec<Candidate>,
}

struct Search<'a> {
    ends: &'a [u32],
    count: u32,
}

/// `ends` has for each tip of the first tree the end of the largest clade that starts there. `tips`
/// has their numbers in the order of the second tree, and `clades` the stretch of each of its clades,
/// children first.
///
/// The result has for each tip but the first the best match of the clade that its block ends.
pub(super) fn best_matches(ends: &[u32], tips: Vec<u32>, clades: &[[u32; 2]]) -> Vec<BestMatch> {
    let nest = |(&stretch, place): (&[u32; 2], u32)| {
        let clade = u64::from(stretch[1] - stretch[0]) << 32 | u64::from(place);
        Nest { stretch, smallest: clade, largest: clade }
    };
    let mut best = vec![BestMatch::NONE; tips.len()];
    Search { ends, count: tips.len() as u32 }.path(
        0,
        tips,
        clades.iter().zip(0..).map(nest).collect(),
        &mut best,
    );
    best
}

impl Search<'_> {
    fn path(&self, origin: u32, tips: Vec<u32>, nests: Vec<Nest>, best: &mut [BestMatch]) {
        if tips.len() > 1 {
            let end = origin + tips.len() as u32;
            let later = std::iter::successors(Some(origin + 1), |&it| {
                (it < end).then(|| self.ends[it as usize])
            });
            let bounds: Vec<u32> = [origin].into_iter().chain(later).collect();
            self.run(Run { origin, bounds: &bounds, tips, nests, candidates: Vec::new() }, best);
        }
    }

    /// It calls itself on parts that halve at least every second time, so the stack stays shallow.
    fn run(&self, run: Run<'_>, best: &mut [BestMatch]) {
        let (start, count) = (run.bounds[0], run.tips.len() as u32);
        if let [_, end] = *run.bounds {
            for candidate in &run.candidates {
                let found =
                    candidate.against(end - run.origin, candidate.earlier + candidate.among(count));
                if found.beats(&best[0]) {
                    best[0] = found;
                }
            }
            return self.path(start, run.tips, run.nests, best);
        }
        let middle =
            run.bounds.partition_point(|&it| it < start + count / 2).clamp(1, run.bounds.len() - 2);
        let (tips, later_tips, firsts) = parted(&run.tips, start..run.bounds[middle]);
        let (for_first, for_second) = best.split_at_mut(tips.len());
        let first = || self.run(run.first_half(&run.bounds[..=middle], tips, &firsts), for_first);
        let second = || {
            self.run(
                run.second_half(&run.bounds[middle..], later_tips, &firsts, self.count),
                for_second,
            );
        };
        if (count as usize) < LONG_RUN {
            first();
            second();
        } else {
            threads::join(first, second);
        }
    }
}

impl Candidate {
    /// How many of the `count` tips at hand it has.
    #[inline]
    fn among(&self, count: u32) -> u32 {
        let inside = self.stretch[1] - self.stretch[0];
        if self.group.is_rest { count - inside } else { inside }
    }

    #[inline]
    fn against(&self, size: u32, both: u32) -> BestMatch {
        BestMatch { group: self.group, both, either: size + self.group.size - both }
    }

    /// Whether it is at least as good as another with the same tips at hand, whichever of the `count` a
    /// clade has after those `before`. The difference is linear in those that they have and those that
    /// they lack, so the extremes decide.
    #[inline]
    fn outdoes(&self, other: &Self, before: u32, count: u32) -> bool {
        let hits = self.among(count);
        [(0, 0), (hits, hits), (0, count - hits), (hits, count)].into_iter().all(|(hits, all)| {
            let [own, other] = [self, other].map(|it| it.against(before + all, it.earlier + hits));
            !other.beats(&own)
        })
    }
}

impl<'a> Run<'a> {
    /// `firsts` says how many tips of the first half come before each place.
    fn first_half(&self, bounds: &'a [u32], tips: Vec<u32>, firsts: &[u32]) -> Self {
        let place = |stretch: [u32; 2]| stretch.map(|it| firsts[it as usize]);
        let candidates = self
            .candidates
            .iter()
            .map(|it| Candidate { stretch: place(it.stretch), ..*it })
            .collect();
        let mut half = Self { origin: self.origin, bounds, tips, nests: Vec::new(), candidates };
        half.keep_likely();
        half.narrow(&self.nests, place);
        half
    }

    fn second_half(&self, bounds: &'a [u32], tips: Vec<u32>, firsts: &[u32], all: u32) -> Self {
        let place = |stretch: [u32; 2]| stretch.map(|it| it - firsts[it as usize]);
        let mut candidates = if self.bounds[0] == self.origin {
            self.first_candidates(all)
        } else {
            self.candidates.clone()
        };
        for candidate in &mut candidates {
            let before = candidate.earlier + candidate.among(self.tips.len() as u32);
            candidate.stretch = place(candidate.stretch);
            candidate.earlier = before - candidate.among(tips.len() as u32);
        }
        let mut half = Self { origin: self.origin, bounds, tips, nests: Vec::new(), candidates };
        half.keep_likely();
        half.narrow(&self.nests, place);
        half
    }

    /// Every clade of the path has its first tip, which matches it as well as any other tip does, and
    /// better than any group that is larger than its square.
    fn first_candidates(&self, all: u32) -> Vec<Candidate> {
        let most = (self.tips.len() as u32).saturating_pow(2);
        let (mut candidates, mut count) = (vec![Candidate::default(); 2 * self.nests.len()], 0);
        for &Nest { stretch, smallest, largest } in &self.nests {
            let own =
                Group { clade: smallest as u32, size: (smallest >> 32) as u32, is_rest: false };
            let rest =
                Group { clade: largest as u32, size: all - (largest >> 32) as u32, is_rest: true };
            let is_other_tip = (own.size == 1) & (self.tips[stretch[0] as usize] != self.origin);
            for (group, is_idle) in [(own, is_other_tip), (rest, false)] {
                candidates[count] = Candidate { group, stretch, earlier: 0 };
                count += usize::from((group.size <= most) & !is_idle);
            }
        }
        candidates.truncate(count);
        candidates
    }

    /// A clade of the run shares with a candidate at least what the blocks before the run do, and at most
    /// what all do, and the same holds for their union. So each has a worst case and a best.
    fn keep_likely(&mut self) {
        if self.bounds.len() == 2 {
            return;
        }
        let (before, count) = (self.bounds[0] - self.origin, self.tips.len() as u32);
        let cases = |it: &Candidate| {
            let (first, last) = (
                it.against(before, it.earlier),
                it.against(before + count, it.earlier + it.among(count)),
            );
            [BestMatch { both: first.both, ..last }, BestMatch { both: last.both, ..first }]
        };
        let (mut floor, mut safest) = (BestMatch::NONE, None);
        for candidate in &self.candidates {
            if cases(candidate)[0].beats(&floor) {
                (floor, safest) = (cases(candidate)[0], Some(*candidate));
            }
        }
        self.candidates.retain(|it| cases(it)[1].beats(&floor));
        self.candidates.extend(safest.filter(|it| !cases(it)[1].beats(&floor)));
        if self.candidates.len() > FEW_CANDIDATES.max(self.tips.len()) {
            self.drop_outdone();
        }
    }

    /// Where many are about as good, most have the same tips of the run as a neighbour.
    fn drop_outdone(&mut self) {
        let (before, count) = (self.bounds[0] - self.origin, self.tips.len() as u32);
        let mut lists: [Vec<Candidate>; 4] = Default::default();
        for candidate in &self.candidates {
            let is_apart = candidate.stretch[0] == candidate.stretch[1];
            let list = &mut lists[2 * usize::from(is_apart) + usize::from(candidate.group.is_rest)];
            let outdoes = |a: &Candidate, b: &Candidate| {
                (is_apart || a.stretch == b.stretch) && a.outdoes(b, before, count)
            };
            if !list.last().is_some_and(|last| outdoes(last, candidate)) {
                while list.pop_if(|last| outdoes(candidate, last)).is_some() {}
                list.push(*candidate);
            }
        }
        self.candidates = lists.concat();
    }

    /// Takes the nests of a longer run. Of those that hold none of its tips, it keeps the largest.
    fn narrow(&mut self, nests: &[Nest], place: impl Fn([u32; 2]) -> [u32; 2]) {
        let has_paths = self.tips.len() >= self.bounds.len();
        if !has_paths && (self.bounds[0] != self.origin || self.tips.len() == 1) {
            return;
        }
        // Which nests stay is all but random, so no branch depends on it.
        let mut kept = vec![Nest::default(); 2 * self.tips.len() + 1];
        let (mut count, mut last, mut apart) = (0, [0; 2], 0);
        for nest in nests {
            let stretch = place(nest.stretch);
            let is_apart = stretch[0] == stretch[1];
            let is_new = !is_apart & (stretch != last);
            kept[count] = Nest { stretch, ..*nest };
            count += usize::from(is_new);
            kept[select_unpredictable(is_apart, count, count.wrapping_sub(1))].largest =
                nest.largest;
            last = select_unpredictable(is_apart, last, stretch);
            apart = apart.max(select_unpredictable(is_apart, nest.largest, 0));
        }
        kept[count] = Nest { stretch: [0; 2], smallest: apart, largest: apart };
        kept.truncate(count + usize::from(apart > 0));
        self.nests = kept;
    }
}

/// The tips that are in a range, the others, and how many of the first come before each place.
fn parted(tips: &[u32], range: Range<u32>) -> (Vec<u32>, Vec<u32>, Vec<u32>) {
    let (mut inside, mut outside) =
        (vec![0; range.len() + 1], vec![0; tips.len() - range.len() + 1]);
    let (mut counts, mut count) = (vec![0; tips.len() + 1], 0);
    for (place, &tip) in tips.iter().enumerate() {
        (inside[count], outside[place - count]) = (tip, tip);
        count += usize::from(tip < range.end);
        counts[place + 1] = count as u32;
    }
    inside.pop();
    outside.pop();
    (inside, outside, counts)
}
