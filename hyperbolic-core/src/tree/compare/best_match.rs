//! For every clade of one tree, the side of a split of another that is most like it (Munzner et al. 2003).
//!
//! The first tree's tips are numbered depth first, with each node's largest child first. The clades of
//! a heavy path then start at one tip, and each is the last one and a *block* of tips more. The search
//! halves runs of blocks, and each half keeps only the candidates that could be best for one of its clades.
//! As in a wavelet tree, a half has its tips in the order of the second tree, so a clade of that is a
//! stretch of them.

use crate::threads;

/// A shorter run of tips is not worth another thread.
const LONG_RUN: usize = 1 << 13;

/// Some tips of the second tree: those of a clade, or all the others.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Group {
    /// Its place in the list of clades.
    pub(super) clade: u32,
    pub(super) size: u32,
    pub(super) is_rest: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct BestMatch {
    pub(super) group: Group,
    /// The tips that it shares with the clade, and those that either has.
    pub(super) both: u32,
    pub(super) either: u32,
}

impl BestMatch {
    #[inline]
    fn beats(&self, other: &Self) -> bool {
        u64::from(self.both) * u64::from(other.either) > u64::from(other.both) * u64::from(self.either)
    }
}

/// The clades that hold one stretch of the tips at hand. Only the smallest can be a best match, and
/// only the rest of the largest. Each is its size and its place in the list.
#[derive(Clone, Copy)]
struct Nest {
    stretch: [u32; 2],
    smallest: (u32, u32),
    largest: (u32, u32),
}

#[derive(Clone, Copy)]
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
        let clade = (stretch[1] - stretch[0], place);
        Nest { stretch, smallest: clade, largest: clade }
    };
    let mut best = vec![BestMatch::default(); tips.len()];
    Search { ends, count: tips.len() as u32 }.path(0, tips, clades.iter().zip(0..).map(nest).collect(), &mut best);
    best
}

impl Search<'_> {
    fn path(&self, origin: u32, tips: Vec<u32>, nests: Vec<Nest>, best: &mut [BestMatch]) {
        if tips.len() > 1 {
            let end = origin + tips.len() as u32;
            let later = std::iter::successors(Some(origin + 1), |&it| (it < end).then(|| self.ends[it as usize]));
            let bounds: Vec<u32> = [origin].into_iter().chain(later).collect();
            self.run(Run { origin, bounds: &bounds, tips, nests, candidates: Vec::new() }, best);
        }
    }

    /// It calls itself on parts that halve at least every second time, so the stack stays shallow.
    fn run(&self, mut run: Run<'_>, best: &mut [BestMatch]) {
        let (start, count) = (run.bounds[0], run.tips.len() as u32);
        if let [_, end] = *run.bounds {
            let matches = run.candidates.iter().map(|it| it.against(end - run.origin, it.earlier + it.among(count)));
            // The tip that a path starts with ends no clade of that path, and has no candidates.
            best[0] = matches.reduce(|a, b| if b.beats(&a) { b } else { a }).unwrap_or(best[0]);
            return self.path(start, run.tips, run.nests, best);
        }
        if start == run.origin {
            run.candidates = self.candidates(&run.nests);
        }
        let [first, second] = run.halves();
        let (for_first, for_second) = best.split_at_mut(first.tips.len());
        if (count as usize) < LONG_RUN {
            self.run(first, for_first);
            self.run(second, for_second);
        } else {
            threads::map(vec![(first, for_first), (second, for_second)], |(run, best)| self.run(run, best));
        }
    }

    fn candidates(&self, nests: &[Nest]) -> Vec<Candidate> {
        let of_nest = |&Nest { stretch, smallest, largest }: &Nest| {
            let own = Group { clade: smallest.1, size: smallest.0, is_rest: false };
            let rest = Group { clade: largest.1, size: self.count - largest.0, is_rest: true };
            [own, rest].map(|group| Candidate { group, stretch, earlier: 0 })
        };
        nests.iter().flat_map(of_nest).collect()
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
}

impl<'a> Run<'a> {
    fn halves(self) -> [Self; 2] {
        let Self { origin, bounds, .. } = self;
        let middle = bounds[0] + self.tips.len() as u32 / 2;
        let cut = bounds.partition_point(|&it| it < middle).clamp(1, bounds.len() - 2);
        // How many tips of the first half come before each place.
        let mut firsts = Vec::with_capacity(self.tips.len() + 1);
        firsts.push(0);
        firsts.extend(self.tips.iter().scan(0, |sum, &tip| {
            *sum += u32::from(tip < bounds[cut]);
            Some(*sum)
        }));
        let in_first = |stretch: [u32; 2]| stretch.map(|it| firsts[it as usize]);
        let in_second = |stretch: [u32; 2]| stretch.map(|it| it - firsts[it as usize]);
        let (tips, later_tips): (Vec<u32>, Vec<u32>) = self.tips.iter().partition(|&&tip| tip < bounds[cut]);

        let count = tips.len() as u32;
        let early = |it: &Candidate| Candidate { stretch: in_first(it.stretch), ..*it };
        let late = |it: &Candidate| Candidate { stretch: in_second(it.stretch), earlier: it.earlier + early(it).among(count), ..*it };
        let mut first = Self { origin, bounds: &bounds[..=cut], tips, nests: Vec::new(), candidates: Vec::new() };
        let mut second = Self { origin, bounds: &bounds[cut..], tips: later_tips, nests: Vec::new(), candidates: Vec::new() };
        if bounds[0] != origin {
            first.keep_likely(self.candidates.iter().map(early));
        }
        second.keep_likely(self.candidates.iter().map(late));
        first.narrow(&self.nests, in_first);
        second.narrow(&self.nests, in_second);
        [first, second]
    }

    /// A clade of the run shares with a candidate at least what the blocks before the run do, and at most
    /// what all do, and the same holds for their union. So each has a worst case and a best.
    fn keep_likely(&mut self, candidates: impl Iterator<Item = Candidate> + Clone) {
        let (before, count) = (self.bounds[0] - self.origin, self.tips.len() as u32);
        let is_one_clade = self.bounds.len() == 2;
        let cases = |it: &Candidate| {
            let (first, last) = (it.against(before, it.earlier), it.against(before + count, it.earlier + it.among(count)));
            if is_one_clade { [last; 2] } else { [BestMatch { both: first.both, ..last }, BestMatch { both: last.both, ..first }] }
        };
        let with_worst = candidates.clone().map(|it| (it, cases(&it)[0]));
        let Some((safest, floor)) = with_worst.reduce(|a, b| if b.1.beats(&a.1) { b } else { a }) else { return };
        self.candidates.extend(candidates.filter(|it| cases(it)[1].beats(&floor)));
        if !cases(&safest)[1].beats(&floor) {
            self.candidates.push(safest);
        }
    }

    /// Takes the nests of a longer run. Of those that hold none of its tips, it keeps the largest.
    fn narrow(&mut self, nests: &[Nest], place: impl Fn([u32; 2]) -> [u32; 2]) {
        let has_paths = self.tips.len() >= self.bounds.len();
        if !has_paths && (self.bounds[0] != self.origin || self.tips.len() == 1) {
            return;
        }
        self.nests.reserve(2 * self.tips.len());
        let mut apart = (0, 0);
        for nest in nests {
            let stretch = place(nest.stretch);
            match self.nests.last_mut() {
                _ if stretch[0] == stretch[1] => apart = apart.max(nest.largest),
                Some(last) if last.stretch == stretch => last.largest = nest.largest,
                _ => self.nests.push(Nest { stretch, ..*nest }),
            }
        }
        self.nests.extend((apart.0 > 0).then_some(Nest { stretch: [0; 2], smallest: apart, largest: apart }));
    }
}
