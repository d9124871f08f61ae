//! The comparison of two phylogenies, on the tips that both have and without regard to their roots.

use std::fmt;

use super::best_match::{BestMatch, Group, best_matches};
use super::change::{Change, Changes};
use super::columns::{AGREEMENT, AGREEMENTS, BEST_MATCH, SIMILARITY};
use super::emphasis::{Emphasis, Measure, Note};
use super::pairs::{Namesakes, Pairs, Singles};
use super::side::{NEW, OLD, Side, both, hash};
use super::union::{Origin, Stock, Table, Union};
use crate::column::{ColumnType, Kind};
use crate::text::thousands;
use crate::tree::names::spelling;
use crate::{Error, NodeId, Subject, Tree, threads};

/// How many nodes from the top are looked at, to tell whether the forks have names.
const SAMPLED: usize = 200;

/// The ways in which two trees part their shared tips in two, with at least two tips on each side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Splits {
    /// The tips that both trees have.
    pub tips: usize,
    /// The splits of the old tree, and of the new.
    pub counts: [usize; 2],
    /// Those that both have.
    pub shared: usize,
}

impl Splits {
    /// The splits that only one tree has (Robinson and Foulds 1981).
    pub fn robinson_foulds(&self) -> usize {
        self.counts[OLD] + self.counts[NEW] - 2 * self.shared
    }
}

/// Whether either is known to be one, or the forks of both have no names to match them by.
pub(super) fn are_phylogenies(trees: [&Tree; 2]) -> bool {
    let has_bare_forks = |tree: &Tree| {
        let (forks, tips): (Vec<NodeId>, Vec<NodeId>) =
            (tree.nodes().take(SAMPLED).chain(tree.nodes().rev().take(SAMPLED)))
                .filter(|&it| tree.row(it).is_some())
                .partition(|&it| tree.size(it) > 1);
        let are_bare = |nodes: &[NodeId]| {
            2 * nodes.iter().filter(|&&it| tree.label(it).is_empty()).count() > nodes.len()
        };
        tree.has_numbered_forks() || (are_bare(&forks) && !are_bare(&tips))
    };
    trees.iter().any(|tree| tree.records().subject() == Subject::Phylogeny)
        || trees.into_iter().all(has_bare_forks)
}

pub(super) struct Tips<'a> {
    sides: &'a [Side<'a>; 2],
    pub(super) pairs: Pairs,
    /// The old tips that have a partner only by their order among namesakes, and are in no split.
    namesakes: Vec<NodeId>,
    /// For each node, how many of the other shared tips it holds.
    counts: [Vec<u32>; 2],
}

/// The clades of the new tree that differ in their shared tips, children first.
#[derive(Default)]
struct Clades {
    nodes: Vec<NodeId>,
    /// Stretches of `tips`, which are in depth-first order.
    stretches: Vec<[u32; 2]>,
    tips: Vec<NodeId>,
}

impl<'a> Tips<'a> {
    pub(super) fn new(sides: &'a [Side<'a>; 2]) -> Self {
        let trees = sides.each_ref().map(|side| side.tree);
        let mut singles = Singles(both(|side| {
            sides[side].nodes().filter(|&it| trees[side].size(it) == 1).collect()
        }));
        let name = |side: usize, tip: NodeId| {
            let label = Some(trees[side].label(tip)).filter(|it| !it.is_empty());
            Some(hash(spelling(label.or(trees[side].id(tip)).unwrap_or(""))))
        };
        let mut pairs = Pairs::new(trees);
        singles
            .take_pairs(Namesakes::LeftAlone, name)
            .into_iter()
            .for_each(|pair| pairs.join(pair));
        let counts = both(|side| {
            let mut counts = vec![0; trees[side].node_count()];
            for node in trees[side].nodes().rev() {
                let below: u32 = counts[trees[side].children(node).indices()].iter().sum();
                counts[node.index()] = below + u32::from(!pairs.is_single(side, node));
            }
            counts
        });
        let namesakes = singles.take_pairs(Namesakes::InOrder, name);
        namesakes.iter().for_each(|&pair| pairs.join(pair));
        Self {
            sides,
            pairs,
            namesakes: namesakes.into_iter().map(|pair| pair[OLD]).collect(),
            counts,
        }
    }

    pub(super) fn warning(&self) -> Option<String> {
        let (tree, count) = (self.sides[OLD].tree, thousands(self.namesakes.len()));
        let warning = |&tip: &NodeId| {
            format!(
                "{count} of the tips share their name with another, as {:?} does, and are left out of the splits; `tree` picks one tree of a file",
                tree.label(tip)
            )
        };
        self.namesakes.iter().min().map(warning)
    }

    #[inline]
    fn count(&self, side: usize, node: NodeId) -> u32 {
        self.counts[side][node.index()]
    }

    /// Whether its shared tips lie under more than one child.
    fn is_fork(&self, side: usize, node: NodeId) -> bool {
        let (mut children, count) = (self.sides[side].tree.children(node), self.count(side, node));
        count > 1 && children.all(|child| self.count(side, child) < count)
    }

    /// The forks that have a split of their own. Where the root has two clades, they have the same one.
    fn splits(&self, side: usize) -> impl Iterator<Item = NodeId> {
        let all = self.count(side, NodeId::ROOT);
        let forks = self.sides[side]
            .tree
            .nodes()
            .filter(move |&it| self.count(side, it) + 1 < all && self.is_fork(side, it));
        let top = self.sides[side]
            .tree
            .nodes()
            .find(|&it| self.count(side, it) == all && self.is_fork(side, it));
        let clades = top.into_iter().flat_map(|top| self.sides[side].tree.children(top));
        let clades: Vec<NodeId> = clades.filter(|&it| self.count(side, it) > 0).take(3).collect();
        let twin = if let [_, second] = clades[..] { Some(second) } else { None };
        let tree = self.sides[side].tree;
        forks.filter(move |&it| {
            twin.is_none_or(|twin| {
                self.count(side, it) != self.count(side, twin) || !tree.is_within(it, twin)
            })
        })
    }

    fn clades(&self) -> Clades {
        let (tree, mut clades) = (self.sides[NEW].tree, Clades::default());
        // The forks above the last tip, each with the end of its stretch.
        let mut open: Vec<(NodeId, u32)> = Vec::new();
        for node in tree.depth_first() {
            let (start, count) = (clades.tips.len() as u32, self.count(NEW, node));
            let is_tip = count == 1 && tree.size(node) == 1;
            open.extend((is_tip || self.is_fork(NEW, node)).then_some((node, start + count)));
            clades.tips.extend(is_tip.then_some(node));
            while let Some((node, end)) = open.pop_if(|it| it.1 as usize == clades.tips.len()) {
                clades.nodes.push(node);
                clades.stretches.push([end - self.count(NEW, node), end]);
            }
        }
        clades
    }

    /// For each old node that holds several shared tips.
    fn best_matches(&self, clades: &Clades) -> Vec<Option<BestMatch>> {
        let (tree, all) = (self.sides[OLD].tree, self.count(OLD, NodeId::ROOT));
        // Each node's first tip, and that of its last child.
        let (mut starts, mut lasts) = (vec![0; tree.node_count()], vec![0; tree.node_count()]);
        let mut ends = vec![all; all as usize];
        for node in tree.nodes() {
            let Some(heavy) = tree.children(node).max_by_key(|&it| self.count(OLD, it)) else {
                continue;
            };
            let start = starts[node.index()];
            let mut next = start + self.count(OLD, heavy);
            starts[heavy.index()] = start;
            for child in tree.children(node).filter(|&it| it != heavy && self.count(OLD, it) > 0) {
                (starts[child.index()], lasts[node.index()]) = (next, next);
                next += self.count(OLD, child);
                ends[starts[child.index()] as usize] = next;
            }
        }
        let numbers = clades
            .tips
            .iter()
            .filter_map(|&tip| self.pairs.partner(NEW, tip))
            .map(|it| starts[it.index()]);
        let by_block = best_matches(&ends, numbers.collect(), &clades.stretches);
        let mut best: Vec<Option<BestMatch>> = vec![None; tree.node_count()];
        for node in tree.nodes().rev().filter(|&it| self.count(OLD, it) > 1) {
            let of_only_child = || best[tree.children(node).indices()].iter().find_map(|it| *it);
            best[node.index()] = match lasts[node.index()] {
                0 => of_only_child(),
                last => Some(by_block[last as usize]),
            };
        }
        best
    }

    /// Each tip that only the new tree has, beside one of its nearest relatives there.
    fn grafts(&self) -> Vec<(NodeId, Stock)> {
        let [old, new] = self.sides;
        let is_added = |&node: &NodeId| new.tree.size(node) == 1 && self.pairs.is_single(NEW, node);
        if !new.nodes().any(|node| is_added(&node)) {
            return Vec::new();
        }
        let mut relatives: Vec<Option<NodeId>> = vec![None; new.tree.node_count()];
        for node in new.tree.nodes().rev() {
            // The smallest clade has the nearest tips.
            let children = new.tree.children(node).filter(|it| relatives[it.index()].is_some());
            let nearest =
                children.min_by_key(|&it| self.count(NEW, it)).and_then(|it| relatives[it.index()]);
            relatives[node.index()] = self.pairs.partner(NEW, node).or(nearest);
        }
        for (node, parent) in
            new.tree.nodes().filter_map(|it| Some((it.index(), new.tree.parent(it)?.index())))
        {
            relatives[node] = relatives[node].or(relatives[parent]);
        }
        let stock = |tip: NodeId| Stock::Base(relatives[tip.index()].and_then(|it| old.parent(it)));
        new.nodes().filter(is_added).map(|tip| (tip, stock(tip))).collect()
    }

    /// The old tree, with the tips that were added.
    pub(super) fn compare(&self) -> Result<(Tree, Splits), Error> {
        let [old, new] = self.sides;
        let search = || {
            let clades = self.clades();
            (self.best_matches(&clades), clades)
        };
        let rest = || {
            let union = Union::new([old, new], &self.grafts(), &[], false);
            (union, self.splits(OLD).collect::<Vec<NodeId>>(), self.splits(NEW).count())
        };
        let ((best, clades), (union, forks, new_count)) = threads::join(search, rest);
        let is_removed = |node: NodeId| old.tree.size(node) == 1 && self.pairs.is_single(OLD, node);
        let mut changes: Vec<Changes> = old
            .tree
            .nodes()
            .map(|it| Changes::default().with(Change::Removed, is_removed(it)))
            .collect();
        let mut splits =
            Splits { tips: clades.tips.len(), counts: [forks.len(), new_count], shared: 0 };
        for node in forks {
            let is_shared = best[node.index()].is_some_and(|it| it.both == it.either);
            changes[node.index()] = Changes::default().with(Change::Changed, !is_shared);
            splits.shared += usize::from(is_shared);
        }

        let (union, mut table) = union?;
        let (changes, best): (Vec<Changes>, Vec<Option<BestMatch>>) = (union.origins.iter())
            .map(|&origin| match origin {
                Origin::Base(node) => (changes[node.index()], best[node.index()]),
                Origin::Graft(_) => (Change::Added.into(), None),
                Origin::Above => (Changes::default(), None),
            })
            .unzip();
        let emphasis = Emphasis::new(
            &union.shape,
            &changes,
            Measure::Size(best.iter().map(|it| it.map_or(1.0, disagreement)).collect()),
        );
        emphasis.add_changes(&mut table);
        self.add_columns(&mut table, &changes, &best, &clades);
        emphasis.add_styles(&mut table, |_| Note::default());
        Ok((union.finish(table)?, splits))
    }

    /// All belong to branches, as splits do.
    fn add_columns(
        &self,
        table: &mut Table,
        changes: &[Changes],
        best: &[Option<BestMatch>],
        clades: &Clades,
    ) {
        let of_branch = |kind| ColumnType { kind, is_on_branch: true, ..ColumnType::default() };
        let similarity = |node: NodeId| best[node.index()].map(similarity);
        table.add(AGREEMENT, of_branch(Kind::Category), |node| {
            let lone =
                changes[node.index()].iter().find(|&it| it != Change::Changed).map(Change::name);
            let similarity = similarity(node).unwrap_or(1.0);
            lone.or(AGREEMENTS.into_iter().find(|it| similarity >= it.1).map(|it| it.0))
        });
        table.add(SIMILARITY, of_branch(Kind::Number), |node| similarity(node).map(|it| it as f32));
        table.add(BEST_MATCH, of_branch(Kind::Category), |node| {
            Some(self.name_of(best[node.index()]?.group, clades))
        });
    }

    /// A selection of the clade in the new tree, and the shared tips of the group.
    fn name_of(&self, group: Group, clades: &Clades) -> impl fmt::Display {
        let (tree, place) = (self.sides[NEW].tree, group.clade as usize);
        fmt::from_fn(move |f| {
            f.write_str(if group.is_rest { "all but " } else { "" })?;
            let [start, end] = clades.stretches[place];
            let [first, last] = [start, end - 1].map(|it| tree.label(clades.tips[it as usize]));
            match tree.label(clades.nodes[place]) {
                "" => write!(f, "{first}|{last}")?,
                label => f.write_str(label)?,
            }
            write!(
                f,
                " ({} tip{})",
                thousands(group.size as usize),
                if group.size == 1 { "" } else { "s" }
            )
        })
    }
}

fn similarity(best: BestMatch) -> f64 {
    f64::from(best.both) / f64::from(best.either)
}

/// The tips that are out of place, which count for less in a clade that is otherwise the same.
fn disagreement(best: BestMatch) -> f64 {
    f64::from(best.either - best.both) * (1.0 - similarity(best))
}
