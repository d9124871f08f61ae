//! [`Diff`]: how two figures' trees differ, as a report and as a figure.

mod look;
mod report;

use hyperbolic_core::compare::columns::{CHANGE, SAME};
use hyperbolic_core::compare::{Change, Matching, Splits};
use hyperbolic_core::{NodeId, Tree, threads};

use crate::{Error, Figure};

/// How two trees differ. It is made by [`Figure::diff`], and displays as a short report.
///
/// ```
/// # use hyperbolic_tree::{Change, Figure, Tree};
/// let old = Figure::new(&Tree::from_paths(["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel"], "/")?);
/// let new = Figure::new(&Tree::from_paths(["zoo/birds/owl", "zoo/fish/eel", "zoo/fish/cod"], "/")?);
/// let diff = old.diff(&new, None)?;
/// assert_eq!((diff.count(Change::Added), diff.count(Change::Removed)), (1, 1));
/// assert!(diff.to_string().contains("zoo/birds/emu"));
/// assert!(diff.figure().draw()?.to_svg().contains(">+ cod</text>"));
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diff {
    figure: Figure,
    /// What the two figures are called.
    names: [String; 2],
    matched_by: Matching,
    splits: Option<Splits>,
    is_by_share: bool,
    lone_columns: Vec<String>,
    counts: [usize; Change::ALL.len()],
}

impl Figure {
    /// Compares this figure's tree with that of a `new` one, each with its joined columns. What they
    /// [`drop`](Self::drop) by name, and any cut of a phylogeny, goes before they are compared. Other cuts
    /// are made in the result, and may ask of its columns, as `keep("change=moved")` does.
    ///
    /// Unless a `matching` is given, phylogenies are matched by their tips, and other trees by their ids
    /// if those are stable, or else by their paths. Growth is that of their [`weight`](Self::weight), of
    /// their format's own, or of their sizes; the weight `none` turns that off.
    ///
    /// # Errors
    /// If an input is cut off or could not all be read, or lacks the ids or the weight that are asked
    /// for; and as for [`check`](Self::check).
    pub fn diff(&self, new: &Self, matching: Option<Matching>) -> Result<Diff, Error> {
        let (comparison, figure) = self.compare(new, matching)?;
        figure.data.source.check()?;
        let mut diff = Diff {
            names: [self.name.clone(), new.name.clone()],
            matched_by: comparison.matched_by,
            splits: comparison.splits,
            is_by_share: comparison.is_by_share,
            lone_columns: comparison.lone_columns,
            counts: counts(figure.tree()),
            figure,
        };
        diff.figure = diff.figure.clone().with_options(diff.look()?)?;
        Ok(diff)
    }
}

impl Diff {
    /// A figure of the [comparison's tree](hyperbolic_core::compare::Comparison::tree), to draw, save or
    /// export. It has the options of the new figure, or by tips those of the old.
    pub fn figure(&self) -> &Figure {
        &self.figure
    }

    /// How the nodes were matched.
    pub fn matched_by(&self) -> Matching {
        self.matched_by
    }

    /// How the splits differ, if they were matched by tips.
    pub fn splits(&self) -> Option<Splits> {
        self.splits
    }

    /// How many nodes have a change of this kind. Each node of a branch that is added or removed counts,
    /// and only the top of one that is moved.
    pub fn count(&self, change: Change) -> usize {
        self.counts[change as usize]
    }

    /// The nodes of the figure's tree that have a change, depth first. Its
    /// [columns](hyperbolic_core::compare::columns) say more.
    pub fn changes(&self) -> impl Iterator<Item = NodeId> {
        self.figure
            .tree()
            .depth_first()
            .into_iter()
            .filter(|&node| self.changes_of(node).next().is_some())
    }

    /// What has become of a node of the figure's tree.
    pub fn changes_of(&self, node: NodeId) -> impl Iterator<Item = Change> {
        changes_in(self.figure.tree().attribute(node, CHANGE).unwrap_or(SAME))
    }

    /// What the user should be told, of reading the two and of comparing them.
    pub fn warnings(&self) -> Vec<String> {
        self.figure.data.source.all_warnings()
    }
}

fn changes_in(text: &str) -> impl Iterator<Item = Change> {
    text.split(',')
        .filter_map(|name| Change::ALL.into_iter().find(|it| it.name() == name.trim_start()))
}

fn counts(tree: &Tree) -> [usize; Change::ALL.len()] {
    const ROWS_OF_A_THREAD: usize = 1 << 16;
    let records = tree.records();
    let of_rows = |start: usize| {
        let (mut counts, mut last) = ([0; Change::ALL.len()], (SAME, Vec::new()));
        for row in start..records.len().min(start + ROWS_OF_A_THREAD) {
            let Some(text) = records.attribute(row, CHANGE).filter(|text| *text != SAME) else {
                continue;
            };
            if text != last.0 {
                last = (text, changes_in(text).collect());
            }
            last.1.iter().for_each(|&change| counts[change as usize] += 1);
        }
        counts
    };
    let parts = threads::map((0..records.len()).step_by(ROWS_OF_A_THREAD).collect(), of_rows);
    Change::ALL.map(|change| parts.iter().map(|counts| counts[change as usize]).sum())
}
