//! Two trees as one, with [`columns`] that say how they differ. See [`Tree::compare`].

pub mod columns;

mod best_match;
mod change;
mod doubts;
mod edges;
mod emphasis;
mod growth;
mod ids;
mod matching;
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
pub use matching::Matching;
pub use tips::Splits;

use crate::{Error, Tree};
use doubts::{lost_end, mismatch, other_starts, taken_names};
use growth::Growth;
use nodes::Paired;
use side::{NEW, OLD, Side, both};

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
    /// The columns that only one tree has, and that are not compared. Tips and profiles have none.
    pub lone_columns: Vec<String>,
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
        if how.is_by_tips(trees) { by_tips(trees, how) } else { by_nodes(trees, how) }
    }
}

fn by_tips(trees: [&Tree; 2], how: &Comparing<'_>) -> Result<Comparison, Error> {
    let sides = [OLD, NEW].map(|side| Side::new(trees[side], how.titles[side], None));
    let tips = tips::Tips::new(&sides);
    let warnings = tips
        .warning()
        .into_iter()
        .chain(mismatch(&sides, &tips.pairs, Matching::Tips))
        .chain(taken_names(&sides[OLD]))
        .collect();
    let (tree, splits) = tips.compare()?;
    Ok(Comparison {
        tree,
        matched_by: Matching::Tips,
        splits: Some(splits),
        is_by_share: false,
        lone_columns: Vec::new(),
        warnings,
    })
}

fn by_nodes(trees: [&Tree; 2], how: &Comparing<'_>) -> Result<Comparison, Error> {
    let (mut sides, mut warnings) = weighed(trees, how)?;
    let has_flawed_weights = !warnings.is_empty();
    let (matched_by, pairs) = matching::pair(&mut sides, how.matching)?;
    warnings.extend(mismatch(&sides, &pairs, matched_by));
    warnings.extend(
        other_starts(&sides)
            .into_iter()
            .chain(lost_end(&sides, &pairs))
            .chain(taken_names(&sides[NEW])),
    );
    let names = how
        .weights
        .map(|names| [OLD, NEW].map(|side| trees[side].find_attribute(names[side]).unwrap_or("")));
    let growth = names.and_then(|names| Growth::new(&sides, &pairs, names, &mut warnings));
    // A value that counts as 0 may have changed all the same.
    let left_out = names.filter(|_| growth.is_none() || !has_flawed_weights);
    Ok(Comparison {
        tree: Paired::new(&sides, &pairs, left_out, growth).union()?,
        matched_by,
        splits: None,
        is_by_share: growth.is_some_and(|it| it.is_by_share),
        lone_columns: values::lone_columns(&sides),
        warnings,
    })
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
