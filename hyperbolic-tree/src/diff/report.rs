//! A comparison in words.

use std::fmt;
use std::path::Path;

use hyperbolic_core::column::quantity;
use hyperbolic_core::compare::columns::{
    AFTER, BEFORE, BEST_MATCH, CHANGE, CHANGES_BELOW, DIFFERENCES, GROWTH, OLD_NAME, OLD_PARENT,
    SAME, SIMILARITY,
};
use hyperbolic_core::compare::{Change, Splits, signed};
use hyperbolic_core::style_attributes::RANK;
use hyperbolic_core::text::{printable, thousands};
use hyperbolic_core::{Column, NodeId};
use hyperbolic_render_svg::hyperbolic_scene::text::cut;

use super::Diff;

/// How many changes a report lists, and about the most characters of their paths and differences.
const LISTED: usize = 12;
const LONGEST_PATH: usize = 70;
const LONGEST_DIFFERENCES: usize = 100;
/// A total is given to this part of itself.
const PRECISION: f64 = 3e-3;

const NO_CHANGES: &str = "no changes";
const DISTANCE: &str = "Robinson-Foulds distance";

impl Diff {
    /// The largest changes in their order, where a branch that was added or removed is one, and how many
    /// others there are. Among them are the branches whose many small changes add up to a large one.
    fn largest(&self) -> (Vec<NodeId>, usize) {
        let tree = self.figure.tree();
        let ranks = tree.column(RANK).map(Column::values).unwrap_or_default();
        let ranked = ranks.into_iter().zip(tree.nodes()).filter(|it| !it.0.is_nan());
        let mut ranked: Vec<(u32, NodeId)> =
            ranked.map(|(rank, node)| (rank as u32, node)).collect();
        let others = ranked.len().saturating_sub(LISTED);
        if others > 0 {
            ranked.select_nth_unstable(LISTED);
            ranked.truncate(LISTED);
        }
        // A branch is ranked by what is not listed apart from it, but its line gives all its growth.
        let size = |node| tree.column(GROWTH).and_then(|it| it.value(node)).map_or(0.0, f64::abs);
        ranked.sort_unstable_by(|a, b| size(b.1).total_cmp(&size(a.1)).then(a.cmp(b)));
        (ranked.into_iter().map(|(_, node)| node).collect(), others)
    }

    /// A node's path, or by tips a name for it that selects it.
    pub fn place_of(&self, node: NodeId) -> String {
        let tree = self.figure.tree();
        let mut tips = tree.children(node).map(|child| tree.label(tree.representative(child)));
        match tree.label(node) {
            _ if self.splits.is_none() => tree.path_text(node),
            "" => format!("{}|{}", tips.next().unwrap_or(""), tips.next_back().unwrap_or("")),
            label => label.to_owned(),
        }
    }

    /// It tells what the signs mean, and nothing of the folders that the files lie in.
    pub(super) fn caption(&self) -> String {
        let [old, new] = self
            .names
            .each_ref()
            .map(|it| Path::new(it).file_name().unwrap_or_default().to_string_lossy());
        let names = (old != new && !old.is_empty() && !new.is_empty())
            .then(|| format!("From {old} to {new}: "));
        let counts = Change::ALL.into_iter().filter(|&it| self.count(it) > 0);
        let counts =
            counts.map(|it| format!("{} {} ({})", thousands(self.count(it)), it.name(), it.sign()));
        let counts = counts.reduce(|a, b| format!("{a}, {b}")).unwrap_or(NO_CHANGES.to_owned());
        let distance =
            self.splits.map(|it| format!(". {DISTANCE} {}", thousands(it.robinson_foulds())));
        format!("{}{counts}{}.", names.unwrap_or_default(), distance.unwrap_or_default())
    }

    fn growth_of(&self, node: NodeId) -> Option<String> {
        let column = self.figure.tree().column(GROWTH)?;
        Some(signed(column.value(node)?, column.column_type().unit))
    }

    fn totals(&self) -> Option<String> {
        let tree = self.figure.tree();
        let total = |name: &str| {
            let column = tree.column(name)?;
            column
                .value(NodeId::ROOT)
                .map(|it| quantity(it, it * PRECISION, column.column_type().unit))
        };
        Some(match self.is_by_share {
            true => "Growth is in percentage points of the whole".to_owned(),
            false => format!(
                "In all {} → {} ({})",
                total(BEFORE)?,
                total(AFTER)?,
                self.growth_of(NodeId::ROOT)?
            ),
        })
    }

    /// A line of the report: the growth, the change, and the node with its remarks.
    fn row(&self, node: NodeId) -> [String; 3] {
        let growth = self.growth_of(node).filter(|it| it != "0").map(|it| format!("  {it}"));
        let change = self.figure.tree().attribute(node, CHANGE).filter(|it| *it != SAME);
        let remarks = Some(self.remarks(node).join("; ")).filter(|it| !it.is_empty());
        let remarks = remarks.map(|it| format!("  ({it})")).unwrap_or_default();
        [
            growth.unwrap_or_default(),
            change.unwrap_or("inside").to_owned(),
            end_of(&self.place_of(node)) + &remarks,
        ]
    }

    fn remarks(&self, node: NodeId) -> Vec<String> {
        let (tree, is_lone) = (
            self.figure.tree(),
            self.changes_of(node).any(|it| matches!(it, Change::Added | Change::Removed)),
        );
        let (text, value) =
            (|name| tree.attribute(node, name), |name| tree.column(name)?.value(node));
        let below = value(CHANGES_BELOW).map(|it| it as usize).filter(|&count| count > 0);
        let best_match = text(BEST_MATCH).zip(value(SIMILARITY)).filter(|it| it.1 < 1.0);
        let remarks = [
            text(OLD_NAME).map(|it| format!("was {it:?}")),
            text(OLD_PARENT).map(|it| format!("from {it}")),
            text(DIFFERENCES).map(|it| cut(it, LONGEST_DIFFERENCES).into_owned()),
            best_match.map(|(name, it)| {
                format!(
                    "{} tips; {:.0}% like {name}",
                    thousands(tree.leaf_count(node)),
                    (100.0 * it).floor()
                )
            }),
            below.map(|it| {
                format!(
                    "{} {}below",
                    thousands(it),
                    if is_lone {
                        ""
                    } else if it == 1 {
                        "change "
                    } else {
                        "changes "
                    }
                )
            }),
        ];
        remarks.into_iter().flatten().collect()
    }
}

/// Whether a text is what [`Diff::caption`] gives. A saved view holds that, and its counts must not
/// outlast the trees.
pub(super) fn is_caption(text: &str) -> bool {
    let counts = text.split(DISTANCE).next().unwrap_or(text).trim_end_matches(['.', ' ']);
    counts.ends_with(NO_CHANGES)
        || Change::ALL.iter().any(|it| counts.ends_with(&format!("{} ({})", it.name(), it.sign())))
}

/// The last steps of a long path.
fn end_of(path: &str) -> String {
    let mut starts =
        path.match_indices('/').map(|(at, _)| at).filter(|_| path.len() > LONGEST_PATH);
    let start = starts.clone().find(|at| path.len() - at <= LONGEST_PATH).or(starts.next_back());
    start.map_or(path.to_owned(), |at| format!("…{}", &path[at..]))
}

fn distance(splits: Splits) -> String {
    let [only_old, only_new] = splits.counts.map(|count| thousands(count - splits.shared));
    format!(
        "{DISTANCE} {} on {} shared tips: {} splits in both, {only_old} only in the old, {only_new} only in the new",
        thousands(splits.robinson_foulds()),
        thousands(splits.tips),
        thousands(splits.shared)
    )
}

/// How the nodes were matched, the counts, and the largest changes. No text in it can act on a terminal.
impl fmt::Display for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = Change::ALL.map(|it| format!("{} {}", thousands(self.count(it)), it.name()));
        writeln!(f, "Matched by {}: {}", self.matched_by.name(), counts.join(", "))?;
        self.splits
            .map(distance)
            .or_else(|| self.totals())
            .iter()
            .try_for_each(|line| writeln!(f, "{line}"))?;
        if !self.lone_columns.is_empty() {
            let names = self.lone_columns.join(", ");
            writeln!(
                f,
                "Not compared, as only one has them: {}",
                printable(&cut(&names, LONGEST_DIFFERENCES))
            )?;
        }

        let (largest, others) = self.largest();
        let rows: Vec<[String; 3]> = largest.into_iter().map(|node| self.row(node)).collect();
        let [growths, changes] =
            [0, 1].map(|cell| rows.iter().map(|row| row[cell].chars().count()).max().unwrap_or(0));
        f.write_str(if rows.is_empty() { "" } else { "\n" })?;
        for [growth, change, rest] in rows {
            writeln!(f, "{growth:>growths$}  {change:<changes$}  {}", printable(&rest))?;
        }
        match others {
            0 => Ok(()),
            more => writeln!(f, "  and {} more", thousands(more)),
        }
    }
}
