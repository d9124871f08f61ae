//! Makes the tree that a plan describes.

use std::sync::Arc;

use super::Plan;
use super::plan::{Branch, GONE};
use crate::tree::{Column, Draft, GivenEdges, NONE, Tree};
use crate::{Edge, NodeId, Records, threads};

/// The digits of a length that was worked out. The last of a double's 16 holds errors of rounding.
const LENGTH_DIGITS: usize = 15;

/// Where each node and each row of the old tree are in the new records, or [`NONE`].
struct NewRows {
    by_node: Vec<u32>,
    by_row: Vec<u32>,
}

impl Plan<'_> {
    /// At least one node of the input must be left.
    pub(super) fn build(mut self) -> Tree {
        self.drop_needless_root();
        let (rows, mut records) = (self.rows(), Records::default());
        let mut tree = threads::alongside(|| self.shape(&rows), || records = self.records(&rows));
        Arc::make_mut(&mut tree.0).records = Arc::new(records);
        tree.with_edges(self.given_edges(&rows.by_node)).with_branch_labels_moved()
    }

    /// Rows keep their order, so that texts are copied as they lie.
    fn rows(&self) -> NewRows {
        let tree = self.tree;
        let old_row = |node: NodeId| tree.row(node).filter(|_| self.is_left(node.0));
        let mut by_row = vec![NONE; tree.records().len()];
        tree.nodes().filter_map(old_row).for_each(|row| by_row[row] = 0);
        let mut count = 0;
        for new in by_row.iter_mut().filter(|new| **new != NONE) {
            (*new, count) = (count, count + 1);
        }
        let new_row = |node: usize| match node < tree.node_count() {
            true => old_row(NodeId(node as u32)).map_or(NONE, |row| by_row[row]),
            false => count,
        };
        NewRows { by_node: threads::tabulate(self.parents.len(), new_row), by_row }
    }

    /// The tree, still without its records.
    fn shape(&self, rows: &NewRows) -> Tree {
        let tree = self.tree;
        let nodes = || self.sequence.iter().copied().filter(|&node| self.is_left(node));
        let mut entries = vec![NONE; self.parents.len()];
        (0..).zip(nodes()).for_each(|(entry, node)| entries[node as usize] = entry);
        let entry = |node: u32| entries[node as usize];

        let links = self.links.iter().map(|&(from, to)| (entry(from), entry(to)));
        // The values of branches have been moved to where they belong, and all else is still turned.
        let is_turned = !tree.records().has_branch_values();
        let mut way_back =
            std::iter::successors(Some(tree.0.first_root), |&node| tree.parent(node));
        let is_titled =
            self.is_left(0) || self.parents.len() > tree.node_count() || self.root_count() > 1;
        let mut draft = Draft {
            records: Arc::default(),
            parents: nodes().map(|node| self.parent(node).map_or(NONE, entry)).collect(),
            rows: Some(nodes().map(|node| rows.by_node[node as usize]).collect()),
            links: links.filter(|&(from, to)| from != NONE && to != NONE).collect(),
            copies: Vec::new(),
            root_label: if is_titled { tree.title() } else { "" }.to_owned(),
            first_root: way_back.find(|it| is_turned && self.is_left(it.0)).map(|it| entry(it.0)),
        };
        if !tree.0.copies.is_empty() {
            draft.turn_links_into_copies();
        }
        draft.finish().expect("a plan is a forest")
    }

    fn root_count(&self) -> usize {
        self.parents.iter().filter(|&&parent| parent == NONE).count()
    }

    /// A made-up root is only for joining several.
    fn drop_needless_root(&mut self) {
        if self.is_made_up(0) && self.parents.iter().filter(|&&parent| parent == 0).count() == 1 {
            self.parents
                .iter_mut()
                .filter(|parent| **parent == 0)
                .for_each(|parent| *parent = NONE);
            self.parents[0] = GONE;
        }
    }

    fn records(&self, rows: &NewRows) -> Records {
        let (tree, old) = (self.tree, self.tree.records());
        let kept: Vec<usize> = (0..old.len()).filter(|&row| rows.by_row[row] != NONE).collect();
        let types: Vec<_> =
            tree.columns().map(|column| (column.place, column.settled_type())).collect();
        let mut records = old.select(&kept, &types);
        if self.parents.len() > tree.node_count() {
            records.push("");
        }
        let hidden =
            old.hidden_counts().iter().map(|&(row, count)| (rows.by_row[row as usize], count));
        records.set_hidden_counts(hidden.filter(|&(row, _)| row != NONE).collect());

        for (place, column) in tree.columns().enumerate() {
            let is_on_branch = column.column_type().is_on_branch;
            let changes =
                if is_on_branch { self.branch_values(column) } else { self.totals(column) };
            let by_row =
                changes.into_iter().map(|(node, value)| (rows.by_node[node as usize], value));
            records.replace_values(place, by_row.filter(|&(row, _)| row != NONE));
        }
        records
    }

    /// The values of the branches that have changed. An empty one is none.
    fn branch_values(&self, column: Column<'_>) -> Vec<(u32, String)> {
        let is_length = self.lengths.is_some_and(|lengths| lengths.place == column.place);
        let is_turned = self.tree.0.first_root != NodeId::ROOT;
        let given =
            |node: NodeId| self.tree.value_at(node, column.place).filter(|_| node != NodeId::ROOT);
        let change = |&(node, Branch { source, fallback, length }): &(u32, Branch)| {
            if is_length && !length.is_nan() {
                return Some((node, column.column_type().notation.write(length, LENGTH_DIGITS)));
            }
            let is_own = source.0 == node && source != NodeId::ROOT && !is_turned;
            if is_own && (fallback == NodeId::ROOT || given(source).is_some()) {
                return None;
            }
            Some((node, given(source).or_else(|| given(fallback)).unwrap_or("").to_owned()))
        };
        let branches: Vec<(u32, Branch)> = self.changed_branches().collect();
        threads::tabulate(branches.len(), |place| change(&branches[place]))
            .into_iter()
            .flatten()
            .collect()
    }

    /// Where inner nodes hold the totals of their subtrees, those that have changed.
    fn totals(&self, column: Column<'_>) -> Vec<(u32, String)> {
        let sums = column.has_inner_values().then(|| column.sums()).flatten();
        let Some(totals) = sums.filter(|totals| !totals.is_own) else { return Vec::new() };
        let (tree, mut changes) = (self.tree, Vec::new());
        let mut below = vec![0.0; self.parents.len()];
        for node in self.left().rev().filter(|&node| (node as usize) < tree.node_count()) {
            let (old, new_below) = (NodeId(node), below[node as usize]);
            let mut total =
                Some(totals.by_node[old.index()]).filter(|it| !it.is_nan()).unwrap_or(0.0);
            if !is_about(new_below, totals.below(tree, old)) {
                total = totals.own(tree, old) + new_below;
                changes.extend(
                    column
                        .text(old)
                        .map(|text| (node, column.column_type().write_sum(total, text))),
                );
            }
            self.parent(node).into_iter().for_each(|parent| below[parent as usize] += total);
        }
        changes
    }

    fn given_edges(&self, row_of: &[u32]) -> GivenEdges {
        let by_row =
            |edge: &Edge| Edge { from: row_of[edge.from()], to: row_of[edge.to()], ..*edge };
        let left = |edges: &Vec<Edge>| {
            edges.iter().map(by_row).filter(|it| it.from != NONE && it.to != NONE).collect()
        };
        GivenEdges { list: self.edges.as_ref().map(left), ..self.tree.0.edges }
    }
}

/// Whether two sums of the same parts differ by no more than their order makes them.
fn is_about(a: f64, b: f64) -> bool {
    (a - b).abs() <= 4.0 * f64::EPSILON * a.abs()
}
