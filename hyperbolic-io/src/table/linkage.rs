//! SciPy's linkage matrix. Of `n` observations, numbered from 0, row `i` merges two clusters into
//! cluster `n + i`. It has their numbers, the height of the merge, and the count of observations.

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::Notation;

use super::cells::{Cells, Sample};
use crate::build::ReadContext;
use crate::build::sums::format_sum;
use crate::error::{Parsed, at};

/// What the details of a document call such a table.
pub(crate) const LINKAGE: &str = "linkage matrix";
/// How many rows are checked for being merges.
const CHECKED_ROWS: usize = 50;

#[derive(Clone, Copy)]
struct Merge {
    clusters: [usize; 2],
    height: f64,
    count: usize,
}

impl Merge {
    /// Reads the columns from `first` on. NumPy writes whole numbers with decimals too.
    fn parse(row: &impl Cells, first: usize, notation: Notation) -> Option<Self> {
        Self::new([0, 1, 2, 3].map(|it| notation.parse(row.cell(first + it))))
    }

    fn new([left, right, height, count]: [Option<f64>; 4]) -> Option<Self> {
        let whole = |value: Option<f64>| {
            value.filter(|it| it.fract() == 0.0 && *it >= 0.0).map(|it| it as usize)
        };
        Some(Self {
            clusters: [whole(left)?, whole(right)?],
            height: height?,
            count: whole(count)?,
        })
    }
}

/// The first of the four columns. pandas and R put the numbers of the rows before them.
fn first_column(sample: Sample<'_>) -> Option<usize> {
    let rows = &sample.rows[..sample.rows.len().min(CHECKED_ROWS)];
    let notation = Notation::of(rows.iter().flat_map(Cells::cells)).unwrap_or_default();
    [0, 1].into_iter().find(|&first| are_merges(rows, first, notation))
}

/// Whether no cluster is merged twice, or is larger than the rows so far allow. One row may be
/// broken, which the reader then tells.
fn are_merges(rows: &[Vec<String>], first: usize, notation: Notation) -> bool {
    let parsed = rows.iter().map(|row| Merge::parse(row, first, notation)).zip(2..);
    let merges: Vec<(Merge, usize)> = parsed.filter_map(|it| Some((it.0?, it.1))).collect();
    let mut merged: HashSet<usize> = HashSet::default();
    merges.len() >= rows.len().saturating_sub(1).max(2)
        && merges.iter().enumerate().all(|(place, &(Merge { clusters, count, .. }, most))| {
            // The last row may be cut off anywhere.
            let is_last = place + 1 == rows.len() && place > 1;
            is_last || ((2..=most).contains(&count) && clusters.iter().all(|&it| merged.insert(it)))
        })
}

pub(crate) fn is_linkage(sample: Sample<'_>) -> bool {
    first_column(sample).is_some()
}

pub(crate) struct Linkage {
    first_column: usize,
    /// Each with its offset. They wait for the end, which tells `n`.
    merges: Vec<(usize, Merge)>,
}

impl Linkage {
    pub(super) fn find(sample: Sample<'_>) -> Option<Self> {
        Some(Self { first_column: first_column(sample)?, merges: Vec::new() })
    }

    /// The offset of each row is its number.
    pub(crate) fn read(cx: &mut ReadContext<'_>, rows: &[[f64; 4]]) -> Parsed<TreeBuilder> {
        let mut linkage = Self { first_column: 0, merges: Vec::new() };
        for (number, row) in rows.iter().enumerate() {
            linkage.push(cx, number, Merge::new(row.map(Some)))?;
        }
        cx.detail("table", LINKAGE);
        linkage.finish(cx)
    }

    pub(super) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        row: &impl Cells,
    ) -> Parsed<()> {
        self.push(cx, offset, Merge::parse(row, self.first_column, cx.notation))
    }

    fn push(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        merge: Option<Merge>,
    ) -> Parsed<()> {
        cx.admit(offset, 2 * self.merges.len(), "")?;
        let Some(merge) = merge else {
            return at(
                offset,
                "a row of a linkage matrix is four numbers, of which only the third has decimals",
            );
        };
        self.merges.push((offset, merge));
        Ok(())
    }

    /// Each cluster's id is its number, and its parts keep their order, which may have been chosen to
    /// put like leaves together. A branch is as long as its ends differ in height.
    pub(super) fn finish(self, cx: &mut ReadContext<'_>) -> Parsed<TreeBuilder> {
        self.check()?;
        let observations = self.merges.len() + 1;
        let (mut tree, mut rows) = (TreeBuilder::new(), vec![0; observations + self.merges.len()]);
        let mut heights = Vec::with_capacity(rows.len());
        let mut add = |parent: Option<usize>, cluster: usize| {
            let (id, merge) = (cluster.to_string(), self.merge_of(cluster));
            let row = tree.add(parent, if merge.is_none() { &id } else { "" });
            tree.records_mut().set_id(row, &id);
            heights.push(merge.map_or(0.0, |merge| merge.height));
            row
        };
        add(None, rows.len() - 1);
        for (place, (_, merge)) in self.merges.iter().enumerate().rev() {
            for part in merge.clusters {
                rows[part] = add(Some(rows[observations + place]), part);
            }
        }
        if self.merges.iter().any(|(_, merge)| !merge.height.is_nan()) {
            store_heights(&mut tree, &heights);
        }
        cx.items = Some(rows[..observations].iter().copied().map(Some).collect());
        Ok(tree)
    }

    /// `None` for an observation.
    fn merge_of(&self, cluster: usize) -> Option<Merge> {
        Some(self.merges[cluster.checked_sub(self.merges.len() + 1)?].1)
    }

    /// Whether the merges make one tree of all the observations.
    fn check(&self) -> Parsed<()> {
        let observations = self.merges.len() + 1;
        if let Some(&(offset, last)) = self.merges.last().filter(|it| it.1.count != observations) {
            let (count, rows) = (last.count, self.merges.len());
            return at(
                offset,
                format!(
                    "after {rows} rows of a linkage matrix, the last should count {observations} \
                 observations, and not {count}; it may be cut off"
                ),
            );
        }
        let mut is_merged = vec![false; observations + self.merges.len()];
        for (cluster, &(offset, Merge { clusters, count, .. })) in
            (observations..).zip(&self.merges)
        {
            for part in clusters {
                if part >= cluster || std::mem::replace(&mut is_merged[part], true) {
                    return at(
                        offset,
                        format!("the cluster {part} is not yet formed, or is merged twice"),
                    );
                }
            }
            let sum: usize =
                clusters.iter().map(|&it| self.merge_of(it).map_or(1, |it| it.count)).sum();
            if sum != count {
                return at(
                    offset,
                    format!("this row counts {count} observations, and its clusters {sum}"),
                );
            }
        }
        Ok(())
    }
}

/// `heights` are by row.
fn store_heights(tree: &mut TreeBuilder, heights: &[f64]) {
    tree.records_mut().declare("length", Declaration::BRANCH);
    tree.records_mut().declare("height", Declaration::NUMBER);
    for (row, &height) in heights.iter().enumerate() {
        let length = tree.parent(row).map(|parent| heights[parent] - height);
        for (name, value) in [("length", length), ("height", Some(height))] {
            let text = value.map_or_else(String::new, |it| format_sum(it, Notation::Point));
            tree.records_mut().set_attribute(row, name, &text);
        }
    }
}
