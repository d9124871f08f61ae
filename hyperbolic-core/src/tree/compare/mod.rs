//! Two trees as one, with [`columns`] that say how they differ. See [`Tree::compare`].

pub mod columns;

mod best_match;
mod change;
mod edges;
mod emphasis;
mod growth;
mod ids;
mod moves;
mod nodes;
mod pairs;
mod paths;
mod side;
mod tips;
mod union;
mod values;

pub use change::Change;
pub use growth::signed;
pub use tips::Splits;

use crate::text::thousands;
use crate::{Error, NodeId, Subject, Tree};
use growth::Growth;
use nodes::Paired;
use pairs::Pairs;
use paths::Paths;
use side::{NEW, OLD, Side, both};

/// Next to nothing matches if less than this part of the smaller tree does.
const FEW: f64 = 0.1;
/// How many names a warning gives as examples.
const EXAMPLES: usize = 3;

/// How the nodes of one tree are found in the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Matching {
    /// By the ids of the input. Packages are known by their names.
    Id,
    /// By the names from the top down. A folder with another path is known by its contents.
    Path,
    /// Tips by their names, and clades by their tips.
    Tips,
}

impl Matching {
    /// Every way.
    pub const ALL: [Self; 3] = [Self::Id, Self::Path, Self::Tips];

    /// What flags and JSON call it.
    pub fn name(self) -> &'static str {
        ["id", "path", "tips"][self as usize]
    }
}

/// How two trees are [compared](Tree::compare). Each pair is for the old tree and the new.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Comparing<'a> {
    /// By default tips for a phylogeny, ids if they mean the same in both, and otherwise paths.
    pub matching: Option<Matching>,
    /// The columns whose growth is shown. Tips have none.
    pub weights: Option<[&'a str; 2]>,
    /// What messages call the trees.
    pub titles: [&'a str; 2],
}

impl Comparing<'_> {
    /// Whether these two trees would be matched by their tips.
    pub fn is_by_tips(&self, trees: [&Tree; 2]) -> bool {
        self.matching.map_or_else(|| tips::are_phylogenies(trees), |it| it == Matching::Tips)
    }
}

impl Default for Comparing<'_> {
    fn default() -> Self {
        Self { matching: None, weights: None, titles: ["the old tree", "the new tree"] }
    }
}

/// What [`Tree::compare`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The new tree, with what was removed at its old place and a link for each move. By tips it is
    /// the old tree, with the tips that were added. It has the [`columns`], and
    /// [style attributes](crate::style_attributes) that bring out the changes.
    pub tree: Tree,
    /// How the nodes were matched.
    pub matched_by: Matching,
    /// How the splits differ, if they were matched by tips.
    pub splits: Option<Splits>,
    /// Whether growth is that of shares of the whole, as it is between profiles.
    pub is_by_share: bool,
    /// What the user should be told.
    pub warnings: Vec<String>,
}

impl Tree {
    /// Compares this tree with a `new` one, in time of about n log n at any depth.
    ///
    /// ```
    /// # use hyperbolic_core::Tree;
    /// use hyperbolic_core::compare::{Comparing, columns::CHANGE};
    ///
    /// let old = Tree::from_paths(["zoo/birds/owl", "zoo/birds/emu", "zoo/eel"], "/")?;
    /// let new = Tree::from_paths(["zoo/aviary/owl", "zoo/aviary/emu", "zoo/yak"], "/")?;
    /// let both = old.compare(&new, &Comparing::default())?.tree;
    /// let change = |name: &str| both.attribute(both.find(name).unwrap(), CHANGE).unwrap();
    /// assert_eq!(["aviary", "owl", "eel", "yak"].map(change), ["renamed", "same", "removed", "added"]);
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a tree lacks its weight, or the ids that it is to be matched by, or both together are too large.
    pub fn compare(&self, new: &Self, how: &Comparing<'_>) -> Result<Comparison, Error> {
        let trees = [self, new];
        if how.is_by_tips(trees) {
            let sides = [OLD, NEW].map(|side| Side::new(trees[side], how.titles[side], None));
            let tips = tips::Tips::new(&sides);
            let mut warnings = tips.warnings();
            warnings.extend(mismatch(&sides, &tips.pairs, Matching::Tips));
            let (tree, splits) = tips.compare()?;
            return Ok(Comparison {
                tree,
                matched_by: Matching::Tips,
                splits: Some(splits),
                is_by_share: false,
                warnings,
            });
        }
        let (mut sides, mut warnings) = weighed(trees, how)?;
        let (matched_by, pairs) = match how.matching {
            Some(Matching::Id) => (Matching::Id, by_id(&sides)?),
            Some(_) => (Matching::Path, by_path(&mut sides)),
            None => by_id_or_path(&mut sides),
        };
        warnings.extend(mismatch(&sides, &pairs, matched_by));
        warnings.extend(other_starts(&sides).into_iter().chain(lost_end(&sides, &pairs)));
        let names = how.weights.map(|names| {
            [OLD, NEW].map(|side| trees[side].find_attribute(names[side]).unwrap_or(""))
        });
        let growth = names.and_then(|names| Growth::new(&sides, names, &mut warnings));
        Ok(Comparison {
            tree: Paired::new(&sides, &pairs, names, growth).union()?,
            matched_by,
            splits: None,
            is_by_share: growth.is_some_and(|it| it.is_by_share),
            warnings,
        })
    }
}

fn weighed<'a>(
    trees: [&'a Tree; 2],
    how: &Comparing<'a>,
) -> Result<([Side<'a>; 2], Vec<String>), Error> {
    let [old, new] = both(|side| -> Result<_, Error> {
        let title = how.titles[side];
        let weighed = how.weights.map(|names| growth::totals(trees[side], names[side])).transpose();
        let (totals, warnings) =
            weighed.map_err(|it| Error::Comparing(format!("{title}: `weight`: {it}")))?.unzip();
        let warnings: Vec<String> =
            warnings.iter().flatten().map(|it| format!("{title}: {it}")).collect();
        Ok((Side::new(trees[side], title, totals), warnings))
    });
    let (old, new) = (old?, new?);
    Ok(([old.0, new.0], [old.1, new.1].concat()))
}

fn by_id(sides: &[Side<'_>; 2]) -> Result<Pairs, Error> {
    match sides.iter().find(|side| side.nodes().all(|node| side.tree.id(node).is_none())) {
        Some(Side { title, .. }) => {
            Err(Error::Comparing(format!("{title}: it has no ids to match by")))
        }
        None => Ok(ids::pair(sides)),
    }
}

fn by_path(sides: &mut [Side<'_>; 2]) -> Pairs {
    let mut pairs = Pairs::new(sides.each_ref().map(|side| side.tree));
    let is_profile = sides.iter().any(|side| side.subject() == Subject::Calls);
    let tops = if is_profile { None } else { paths::align(sides) };
    tops.into_iter().for_each(|tops| pairs.join(tops));
    let paths = Paths::new(sides);
    paths.descend(&mut pairs, vec![tops.map_or([None; 2], |it| it.map(Some))], |_, _| true);
    // The same calls under another caller are other time.
    if !is_profile {
        paths.find_moves(&mut pairs);
    }
    pairs
}

/// Ids that match less than half may have been made up anew for each file.
fn by_id_or_path(sides: &mut [Side<'_>; 2]) -> (Matching, Pairs) {
    if ids::are_packages(sides) {
        return (Matching::Id, ids::pair(sides));
    }
    let of_ids = sides.iter().all(ids::has_own_ids).then(|| ids::pair(sides));
    let Some(of_ids) = of_ids.filter(|pairs| !ids::have_slipped(sides, pairs)) else {
        return (Matching::Path, by_path(sides));
    };
    let (count, firsts) = (of_ids.iter().count(), sides.each_ref().map(|side| side.first));
    if sides.iter().all(|side| 2 * count < side.nodes().count()) {
        let of_paths = by_path(sides);
        if of_paths.iter().count() > 2 * count {
            return (Matching::Path, of_paths);
        }
        sides.iter_mut().zip(firsts).for_each(|(side, first)| side.first = first);
    }
    (Matching::Id, of_ids)
}

/// Tells of two trees that have next to nothing in common, with examples of what was looked for.
fn mismatch(sides: &[Side<'_>; 2], pairs: &Pairs, by: Matching) -> Option<String> {
    let nodes = |side: usize| {
        sides[side]
            .nodes()
            .filter(move |&it| by != Matching::Tips || sides[side].tree.size(it) == 1)
    };
    let (count, least) = (pairs.iter().count(), nodes(OLD).count().min(nodes(NEW).count()));
    // Two roots match all too easily.
    let is_few = (count as f64) < FEW * least as f64 || (count == 1 && least > 2);
    let examples = |side: usize| {
        let Side { tree, title, .. } = sides[side];
        let key = |node: NodeId| match by {
            Matching::Id => tree.id(node).unwrap_or("").to_owned(),
            Matching::Path => tree.path_text(node),
            Matching::Tips => tree.label(node).to_owned(),
        };
        let singles = nodes(side).filter(|&node| pairs.is_single(side, node));
        let keys: Vec<String> =
            singles.take(EXAMPLES).map(|node| format!("{:?}", key(node))).collect();
        format!("{title} has {}", keys.join(", "))
    };
    is_few.then(|| {
        format!(
            "almost nothing matches by {}, only {} of {}: {}, and {}; `match` chooses another way",
            by.name(),
            thousands(count),
            thousands(least),
            examples(OLD),
            examples(NEW)
        )
    })
}

/// Tells of the starts of paths that are left out of the comparison.
fn other_starts(sides: &[Side<'_>; 2]) -> Option<String> {
    let [old, new] = sides.each_ref().map(|side| {
        let above = side
            .tree
            .nodes()
            .take(side.first)
            .next_back()
            .filter(|&it| side.tree.row(it).is_some());
        above.map(|node| side.tree.path_text(node)).unwrap_or_default()
    });
    let place = |start: &str, side: usize| match start {
        "" => format!("the top of {}", sides[side].title),
        start => format!("what is in {start:?} of {}", sides[side].title),
    };
    (old != new).then(|| format!("{} is compared with {}", place(&old, OLD), place(&new, NEW)))
}

/// Nothing marks the end of a list, so one that was cut off between two lines looks like this.
fn lost_end(sides: &[Side<'_>; 2], pairs: &Pairs) -> Option<String> {
    let old = &sides[OLD];
    let removed = old.nodes().filter(|&node| pairs.is_single(OLD, node));
    let first_row = removed.clone().filter_map(|node| old.tree.row(node)).min()?;
    let count = removed.clone().count();
    let is_end = first_row > 0 && first_row + count == old.tree.records().len();
    let tops = removed.filter(|&node| old.parent(node).is_none_or(|it| !pairs.is_single(OLD, it)));
    (is_end && tops.count() > EXAMPLES).then(|| {
        format!(
            "all that is removed is the last {} nodes of {}; is {} cut off?",
            thousands(count),
            old.title,
            sides[NEW].title
        )
    })
}
