//! Gives the nodes of a tree the rows of a dataset.

use std::sync::Arc;

use hyperbolic_core::column::Declaration;
use hyperbolic_core::{NameIndex, NodeId, Records, Tree};

use super::dataset::{Dataset, Reach, Table};
use crate::error::{Parsed, quote_all, whole};
use crate::join::annotation::{Annotation, Role};
use crate::join::outcome::{Join, SHOWN, some_leaves};

/// A node that has no row.
const NONE: u32 = u32::MAX;
/// Ranges lie at most so deep within one another. Deeper ones replace the last.
const MOST_NESTED: usize = 4;
/// Each bar of `A|B` is tried, up to so many.
const MOST_BARS: usize = 12;

impl Dataset {
    /// `file` is what messages call it.
    pub(crate) fn join(&self, file: &str, tree: &Tree) -> Parsed<Join> {
        let names = NameIndex::new(tree);
        let (mut is_named, mut strays) = (vec![false; tree.node_count()], Vec::new());
        for key in self.keys.iter() {
            let nodes = nodes(&names, key);
            strays.extend(nodes.is_empty().then_some(key));
            nodes.into_iter().for_each(|node| is_named[node.index()] = true);
        }
        let (rows, stray_keys) =
            (self.keys.iter().len(), quote_all(strays.iter().copied().take(SHOWN)));
        if rows > 0 && strays.len() == rows {
            let leaves = some_leaves(tree, |_| true);
            return whole(format!(
                "no row names a node of the tree; they have {stray_keys}, and the tree has {leaves}"
            ));
        }
        let (mut annotation, mut columns) = (self.annotation.clone(), Vec::new());
        let joined = tree.edited(|records| {
            for table in &self.tables {
                for by_node in table.rows_by_node(&names) {
                    columns.extend(table.fill(
                        records,
                        &by_record(tree, &by_node),
                        &mut annotation,
                    ));
                }
            }
        })?;
        Ok(Join {
            tree: joined,
            table: file.to_owned(),
            key: "ID".to_owned(),
            columns,
            rows,
            matched_rows: rows - strays.len(),
            matched_nodes: is_named.iter().filter(|&&is_named| is_named).count(),
            stray_keys,
            stray_leaves: String::new(),
            warnings: self.warnings.iter().map(|warning| format!("{file}: {warning}")).collect(),
            annotation: Some(annotation),
        })
    }
}

/// Those that have a name, or else the nearest common ancestor of `A|B`.
fn nodes(names: &NameIndex<'_>, key: &str) -> Vec<NodeId> {
    let named = |name: &str| -> Vec<NodeId> {
        let mut matches = names.matches(name.trim(), None).peekable();
        let is_loose = matches.peek().is_some_and(|first| first.is_loose);
        matches.take_while(|it| it.is_loose == is_loose).map(|it| it.node).collect()
    };
    let ancestor = |(bar, _)| {
        let ends: [Vec<NodeId>; 2] = [&key[..bar], &key[bar + 1..]].map(named);
        (!ends.contains(&Vec::new())).then(|| vec![names.tree().common_ancestor(&ends.concat())])
    };
    let own = Some(named(key)).filter(|own| !own.is_empty());
    own.or_else(|| key.match_indices('|').take(MOST_BARS).find_map(ancestor)).unwrap_or_default()
}

fn by_record(tree: &Tree, by_node: &[u32]) -> Arc<[u32]> {
    let mut rows = vec![NONE; tree.records().len()];
    for node in tree.nodes().filter(|&node| tree.main_of(node).is_none()) {
        tree.row(node).into_iter().for_each(|record| rows[record] = by_node[node.index()]);
    }
    rows.into()
}

impl Table {
    /// Each node's row. Of two for one node, the later counts. Ranges have a list for each depth of
    /// their nesting, and a table that no node has a row of has none.
    fn rows_by_node(&self, names: &NameIndex<'_>) -> Vec<Vec<u32>> {
        let tree = names.tree();
        let [mut own, mut handed] = [(); 2]
            .map(|()| vec![NONE; if self.reaches.is_empty() { 0 } else { tree.node_count() }]);
        for ((key, reach), row) in self.keys.iter().zip(&self.reaches).zip(0..) {
            for node in nodes(names, key) {
                own[node.index()] = row;
                if *reach != Reach::Node {
                    handed[node.index()] = row;
                }
            }
        }
        if own.iter().all(|&row| row == NONE) {
            return Vec::new();
        }
        if self.columns[0].track.as_ref().is_some_and(|track| track.role == Role::Highlight) {
            let names: Vec<&str> = self.columns[0].cells.iter().collect();
            let layers = nested(tree, &own, &names).into_iter();
            return layers.map(|layer| handed_down(tree, layer)).collect();
        }
        let handed = handed_down(tree, handed);
        let row = |node: NodeId| match (own[node.index()], handed[node.index()]) {
            (NONE, row)
                if row != NONE
                    && (tree.size(node) == 1 || self.reaches[row as usize] == Reach::Clade) =>
            {
                row
            }
            (own, _) => own,
        };
        vec![tree.nodes().map(row).collect()]
    }

    /// Adds its columns, and gives their names. A band gets a name that no column has yet.
    fn fill(
        &self,
        records: &mut Records,
        rows: &Arc<[u32]>,
        annotation: &mut Annotation,
    ) -> Vec<String> {
        let mut names = Vec::new();
        for column in self.columns.iter().filter(|it| it.cells.iter().any(|cell| !cell.is_empty()))
        {
            let is_band = |role: Role| !matches!(role, Role::Label | Role::Collapse | Role::Keep);
            let is_own = column.track.as_ref().is_some_and(|track| is_band(track.role));
            let name = if is_own { records.free_name(&column.name) } else { column.name.clone() };
            records.join_column(&name, column.declared, rows, column.cells.iter());
            if column.colors.iter().len() > 0 {
                names.push(format!("{name}__colour"));
                records.join_column(
                    &names[names.len() - 1],
                    Declaration::CATEGORY,
                    rows,
                    column.colors.iter(),
                );
            }
            let track =
                column.track.clone().filter(|_| records.attribute_names().any(|it| it == name));
            annotation.tracks.extend(track.map(|mut track| {
                track.column.clone_from(&name);
                track
            }));
            names.push(name);
        }
        names
    }
}

/// A node that has no row takes its parent's.
fn handed_down(tree: &Tree, mut rows: Vec<u32>) -> Vec<u32> {
    for (node, parent) in tree.nodes().filter_map(|node| Some((node, tree.parent(node)?))) {
        if rows[node.index()] == NONE {
            rows[node.index()] = rows[parent.index()];
        }
    }
    rows
}

/// The rows of the nodes that have no ancestor with one, then of those that have one such, and so on. A
/// range right within another of its name adds nothing.
fn nested(tree: &Tree, rows: &[u32], names: &[&str]) -> Vec<Vec<u32>> {
    let (mut layers, mut within) = (Vec::new(), vec![(0, None); rows.len()]);
    for node in tree.nodes() {
        let (depth, around) = tree.parent(node).map_or((0, None), |it| within[it.index()]);
        let (row, name) = (rows[node.index()], names.get(rows[node.index()] as usize));
        within[node.index()] = (depth, around);
        if name.is_some() && name != around {
            layers.resize_with(layers.len().max(depth + 1), || vec![NONE; rows.len()]);
            layers[depth][node.index()] = row;
            within[node.index()] = ((depth + 1).min(MOST_NESTED - 1), name);
        }
    }
    layers
}
