//! Gives each node the cells of its row.

use std::fmt;

use hyperbolic_core::{NameIndex, Tree};

use super::columns;
use super::key::{Choice, SHOWN, some_leaves};
use super::matching::{Conflict, Matching};
use crate::Error;
use crate::error::{Fault, quote, quote_all};

/// A tree with the columns of a [`Metadata`](crate::Metadata) as attributes. As text, it says how
/// many rows and nodes matched.
#[derive(Clone, Debug)]
pub struct Join {
    tree: Tree,
    table: String,
    key: String,
    columns: Vec<String>,
    rows: usize,
    matched_rows: usize,
    matched_nodes: usize,
    /// The first few keys that matched nothing, and the first few leaves that nothing matched.
    stray_keys: String,
    stray_leaves: String,
    warnings: Vec<String>,
}

impl Join {
    /// The tree, whose nodes have the numbers that they had.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The name of the column of keys.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The names of the columns, and so of the attributes.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// How many rows the table has.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// How many of those are some node's.
    pub fn matched_rows(&self) -> usize {
        self.matched_rows
    }

    /// How many nodes have a row.
    pub fn matched_nodes(&self) -> usize {
        self.matched_nodes
    }

    /// What the user should be told: what was assumed, and attributes that were replaced. Each
    /// starts with the name of the table.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl fmt::Display for Join {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { table, rows, matched_rows, matched_nodes, .. } = self;
        let (key, nodes) = (quote(&self.key), self.tree.node_count());
        let leaves = self.tree.nodes().filter(|&node| self.tree.size(node) == 1).count();
        write!(
            f,
            "{table}: {matched_rows} of {rows} rows matched {matched_nodes} nodes by {key}, in a tree of {nodes} with {leaves} leaves"
        )?;
        if !self.stray_keys.is_empty() {
            write!(f, "; no node for {}", self.stray_keys)?;
        }
        if !self.stray_keys.is_empty() && !self.stray_leaves.is_empty() {
            write!(f, "; no row for {}", self.stray_leaves)?;
        }
        Ok(())
    }
}

pub(super) fn join(table: &str, names: &NameIndex<'_>, choice: &Choice<'_>) -> Result<Join, Error> {
    let (grid, unplaced) = (choice.grid, |fault: Fault| Error::new(table, &[], fault));
    let (tree, rows) = (names.tree(), choice.rows());
    let matching = Matching::new(names, choice).map_err(|it| conflict(table, choice, it))?;
    let (columns, warnings) = columns::plan(tree, choice);
    let joined = tree.edited(|records| columns::fill(records, choice, &columns, &matching.rows));
    let place =
        grid.sheet.as_ref().map_or(table.to_owned(), |it| format!("{table}, sheet {}", quote(it)));
    let stray_rows = rows.clone().filter(|&row| !matching.is_matched[row]);
    let has_no_row = |node| tree.row(node).is_some_and(|record| matching.rows[record].is_none());
    Ok(Join {
        tree: joined.map_err(|cause| unplaced(cause.into()))?,
        warnings: assumptions(choice).chain(warnings).map(|it| format!("{place}: {it}")).collect(),
        table: place,
        key: choice.name(choice.column),
        columns: columns.into_iter().map(|column| column.name).collect(),
        rows: rows.len(),
        matched_rows: matching.is_matched.iter().filter(|&&is_matched| is_matched).count(),
        matched_nodes: matching.rows.iter().flatten().count(),
        stray_keys: quote_all(stray_rows.map(|row| choice.key(row)).take(SHOWN)),
        stray_leaves: some_leaves(tree, has_no_row),
    })
}

fn assumptions(choice: &Choice<'_>) -> impl Iterator<Item = String> {
    let headless = "its first row is like the others, so it is read as having no header; its columns \
                    are \"column 1\" and so on";
    let rival =
        |sheet: &str| format!("the sheet {} matches as well, and is not read", quote(sheet));
    (choice.grid.warnings.iter().cloned())
        .chain(choice.is_headless.then(|| headless.to_owned()))
        .chain(choice.rival_sheet.map(rival))
}

fn conflict(
    table: &str,
    Choice { grid, column, .. }: &Choice<'_>,
    Conflict { earlier, later, place }: Conflict,
) -> Error {
    let [key, here, there] = [(later, *column), (later, place), (earlier, place)]
        .map(|(row, it)| quote(grid.cell(row, it)));
    let (name, unit) =
        (quote(&grid.names[place]), if grid.sheet.is_some() { "row" } else { "line" });
    let cause = format!(
        "the key {key} has two different rows: its {name} is {here} here, and {there} on {unit} {}",
        grid.line(earlier)
    );
    grid.error(table, later, cause)
}
