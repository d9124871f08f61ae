//! Makes the tree that a plan describes.

use std::sync::Arc;

use super::Plan;
use super::plan::{Branch, GONE};
use crate::tree::{Column, Draft, GivenEdges, NONE, Tree};
use crate::{Edge, NodeId, Records};

/// The digits of a length that was worked out. The last of a double's 16 holds errors of rounding.
const LENGTH_DIGITS: usize = 15;

impl Plan<'_> {
    /// At least one node of the input must be left.
    pub(super) fn build(mut self) -> Tree {
        let tree = self.tree;
        self.drop_needless_root();
        let (records, row_of) = self.records();

        // In the old depth-first order siblings keep theirs, also where forks were dissolved.
        let new_root = tree.node_count() as u32..self.parents.len() as u32;
        let old = tree.depth_first().into_iter().map(|node| node.0);
        let nodes: Vec<u32> = new_root.chain(old).filter(|&node| self.is_left(node)).collect();
        let mut entries = vec![NONE; self.parents.len()];
        (0..).zip(&nodes).for_each(|(entry, &node)| entries[node as usize] = entry);
        let entry = |node: u32| entries[node as usize];

        let links = self.links.iter().map(|&(from, to)| (entry(from), entry(to)));
        let is_turned = !tree.records().has_branch_values();
        let mut way_back =
            std::iter::successors(Some(tree.0.first_root), |&node| tree.parent(node));
        let is_titled =
            self.is_left(0) || self.parents.len() > tree.node_count() || self.root_count() > 1;
        let mut draft = Draft {
            records: Arc::new(records),
            parents: nodes.iter().map(|&node| self.parent(node).map_or(NONE, entry)).collect(),
            rows: Some(nodes.iter().map(|&node| row_of[node as usize]).collect()),
            links: links.filter(|&(from, to)| from != NONE && to != NONE).collect(),
            copies: Vec::new(),
            root_label: if is_titled { tree.title() } else { "" }.to_owned(),
            first_root: way_back.find(|it| is_turned && self.is_left(it.0)).map(|it| entry(it.0)),
        };
        if !tree.0.copies.is_empty() {
            draft.turn_links_into_copies();
        }
        let built = draft.finish().expect("a plan is a forest");
        built.with_edges(self.given_edges(&row_of)).with_branch_labels_moved()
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

    /// The records of the nodes that are left, and each node's row there. Rows keep their order, so
    /// that texts are copied as they lie.
    fn records(&self) -> (Records, Vec<u32>) {
        let tree = self.tree;
        let old_row = |node: NodeId| tree.row(node).filter(|_| self.is_left(node.0));
        let mut new_rows = vec![NONE; tree.records().len()];
        tree.nodes().filter_map(old_row).for_each(|row| new_rows[row] = 0);
        let rows: Vec<usize> = (0..new_rows.len()).filter(|&row| new_rows[row] != NONE).collect();
        (0..).zip(&rows).for_each(|(new, &row)| new_rows[row] = new);
        let mut row_of: Vec<u32> =
            tree.nodes().map(|node| old_row(node).map_or(NONE, |row| new_rows[row])).collect();

        let types: Vec<_> =
            tree.columns().map(|column| (column.place, column.settled_type())).collect();
        let mut records = tree.records().select(&rows, &types);
        row_of.resize_with(self.parents.len(), || records.push("") as u32);
        let hidden = tree
            .records()
            .hidden_counts()
            .iter()
            .map(|&(row, count)| (new_rows[row as usize], count));
        records.set_hidden_counts(hidden.filter(|&(row, _)| row != NONE).collect());

        for (place, column) in tree.columns().enumerate() {
            let changes = if column.column_type().is_on_branch {
                self.branch_values(column)
            } else {
                self.totals(column)
            };
            let by_row = changes.into_iter().map(|(node, value)| (row_of[node as usize], value));
            records.replace_values(place, by_row.filter(|&(row, _)| row != NONE));
        }
        (records, row_of)
    }

    /// The values of the branches that have changed. An empty one is none.
    fn branch_values(&self, column: Column<'_>) -> Vec<(u32, String)> {
        let is_length = self.lengths.is_some_and(|lengths| lengths.place == column.place);
        let given =
            |node: NodeId| self.tree.value_at(node, column.place).filter(|_| node != NodeId::ROOT);
        let value =
            |Branch { source, fallback, length }: Branch| match is_length && !length.is_nan() {
                true => column.column_type().notation.write(length, LENGTH_DIGITS),
                false => given(source).or_else(|| given(fallback)).unwrap_or("").to_owned(),
            };
        self.left().filter_map(|node| Some((node, value(self.changed_branch(node)?)))).collect()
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
                    column.text(old).map(|_| (node, column.column_type().write_sum(total))),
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
