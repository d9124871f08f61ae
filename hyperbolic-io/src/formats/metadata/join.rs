//! Gives each node the cells of its row.

use std::fmt;

use hyperbolic_core::Tree;

use super::columns;
use super::grid::Row;
use super::index::{Conflict, Index, differs};
use super::key::{Choice, SHOWN, Targets, some_leaves};
use super::names::Candidates;
use crate::error::{Fault, quote, quote_all};
use crate::path_index::PathIndex;
use crate::{Error, memory};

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

/// Which kind of name a row has been matched by. A row that is one node's by its id or its path is
/// not also that of others by their labels.
#[derive(Clone, Copy, PartialEq, Eq)]
enum By {
    Id,
    Path,
    Label,
}

struct Matching {
    /// By a row of the table, and by one of the tree's records.
    by: Vec<Option<By>>,
    rows: Vec<Option<Row>>,
}

impl Matching {
    #[inline]
    fn add(&mut self, record: usize, row: usize, by: By) {
        if self.rows[record].is_none() && self.by[row].is_none_or(|earlier| earlier == by) {
            (self.by[row], self.rows[record]) = (Some(by), Some(Row::new(row)));
        }
    }
}

pub(super) fn join<'a>(
    table: &str,
    tree: &Tree,
    choice: &Choice<'a>,
    Targets { names, paths, .. }: Targets<'a>,
) -> Result<Join, Error> {
    let (grid, unplaced) = (choice.grid, |fault: Fault| Error::new(table, &[], fault));
    let rows = choice.rows();
    let conflict = |it: Conflict| conflict(table, choice, it);
    memory::ensure((rows.len() + tree.node_count()) * memory::NODE_BYTES).map_err(unplaced)?;
    let (index, candidates) =
        Index::new(grid, choice.column, rows.clone(), names).map_err(conflict)?;
    let mut matching = matching(tree, choice, &index, candidates, paths.as_ref());
    for &(later, earlier) in &index.repeats {
        let by = [earlier, later].map(|row| matching.by[row]);
        if by[0].is_some() != by[1].is_some() && index.differs(earlier, later).is_some() {
            return Err(conflict(Conflict(earlier, later)));
        }
        [matching.by[earlier], matching.by[later]] = [by[0].or(by[1]), by[1].or(by[0])];
    }

    let (columns, warnings) = columns::plan(tree, choice);
    let joined = tree.edited(|records| columns::fill(records, choice, &columns, &matching.rows));
    let place =
        grid.sheet.as_ref().map_or(table.to_owned(), |it| format!("{table}, sheet {}", quote(it)));
    let stray_rows = rows.clone().filter(|&row| matching.by[row].is_none());
    let has_no_row = |node| tree.row(node).is_some_and(|record| matching.rows[record].is_none());
    Ok(Join {
        tree: joined.map_err(|cause| unplaced(cause.into()))?,
        warnings: assumptions(choice).chain(warnings).map(|it| format!("{place}: {it}")).collect(),
        table: place,
        key: choice.name(choice.column),
        columns: columns.into_iter().map(|column| column.name).collect(),
        rows: rows.len(),
        matched_rows: matching.by.iter().flatten().count(),
        matched_nodes: matching.rows.iter().flatten().count(),
        stray_keys: quote_all(stray_rows.map(|row| index.key(row)).take(SHOWN)),
        stray_leaves: some_leaves(tree, has_no_row),
    })
}

fn matching<'a>(
    tree: &Tree,
    choice: &Choice<'a>,
    index: &Index<'a>,
    Candidates { by_id, mut by_label }: Candidates,
    paths: Option<&PathIndex<'a>>,
) -> Matching {
    let (grid, records) = (choice.grid, tree.records());
    let mut matching =
        Matching { by: vec![None; grid.data().end], rows: vec![None; records.len()] };
    grid.visit(&by_id, |record, candidate| {
        let row = records.id(record).and_then(|id| index.confirm(id, candidate));
        row.into_iter().for_each(|row| matching.add(record, row, By::Id));
    });
    if let Some((paths, separator)) = paths.zip(choice.separator) {
        for row in choice.rows().filter(|&row| !index.key(row).is_empty()) {
            let record = paths.follow(index.key(row), separator).and_then(|node| tree.row(node));
            record.into_iter().for_each(|record| matching.add(record, row, By::Path));
        }
    }
    for (candidate, matched) in by_label.iter_mut().zip(&matching.rows) {
        candidate.take_if(|_| matched.is_some());
    }
    grid.visit(&by_label, |record, candidate| {
        let row = index.confirm(records.label(record), candidate);
        row.into_iter().for_each(|row| matching.add(record, row, By::Label));
    });
    matching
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
    Conflict(earlier, later): Conflict,
) -> Error {
    let place = differs(grid, *column, earlier, later).unwrap_or(*column);
    let [key, here, there] = [(later, *column), (later, place), (earlier, place)]
        .map(|(row, it)| quote(grid.cell(row, it)));
    let (name, unit) =
        (quote(&grid.names[place]), if grid.sheet.is_some() { "row" } else { "line" });
    let cause = format!(
        "the key {key} has two different rows: its {name} is {here} here, and {there} on {unit} {}",
        grid.line(earlier)
    );
    let error = Error::at_line(table, grid.line(later), cause);
    grid.sheet.iter().fold(error, |error, sheet| error.in_sheet(sheet))
}
