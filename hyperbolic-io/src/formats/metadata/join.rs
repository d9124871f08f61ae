//! Gives each node the cells of its row.

use std::fmt;

use hyperbolic_core::{Records, Tree};

use super::grid::{Grid, Row, numbered};
use super::index::{Conflict, Index, differs};
use super::key::{Choice, Targets};
use super::names::Candidates;
use crate::error::{Fault, quote};
use crate::missing::{Missing, missing};
use crate::path_index::PathIndex;
use crate::{Error, memory};

/// How many rows are looked at to tell whether `NA` is a code like the others.
const SAMPLED: usize = 1_000;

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
    /// The first key that matched nothing.
    stray: Option<String>,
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
        self.stray
            .iter()
            .try_for_each(|key| write!(f, "; the first that did not is {}", quote(key)))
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

    let columns: Vec<String> = match choice.is_headless {
        true => (0..grid.names.len()).map(numbered).collect(),
        false => grid.names.clone(),
    };
    let joined = tree.edited(|records| fill(records, grid, &columns, &matching.rows));
    let place =
        grid.sheet.as_ref().map_or(table.to_owned(), |it| format!("{table}, sheet {}", quote(it)));
    Ok(Join {
        tree: joined.map_err(|cause| unplaced(cause.into()))?,
        warnings: warnings(tree, choice, &columns).map(|it| format!("{place}: {it}")).collect(),
        table: place,
        key: columns[choice.column].clone(),
        columns,
        rows: rows.len(),
        matched_rows: matching.by.iter().flatten().count(),
        matched_nodes: matching.rows.iter().flatten().count(),
        stray: rows
            .into_iter()
            .find(|&row| matching.by[row].is_none())
            .map(|it| index.key(it).to_owned()),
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

/// `rows` gives the table's row for each of the records'.
fn fill(records: &mut Records, grid: &Grid, columns: &[String], rows: &[Option<Row>]) {
    let has_codes: Vec<bool> = (0..columns.len()).map(|column| has_codes(grid, column)).collect();
    grid.visit(rows, |record, row| {
        for (column, name) in columns.iter().enumerate() {
            let value = grid.cell(row, column);
            if !is_blank(value, has_codes[column]) {
                records.set_attribute(record, name, value);
            }
        }
    });
}

/// Whether a column's values are pairs of capitals, among which `NA` is a continent or a country.
fn has_codes(grid: &Grid, column: usize) -> bool {
    let cells = grid.data().take(SAMPLED).map(|row| grid.cell(row, column));
    let mut others = cells.filter(|cell| missing(cell) == Missing::No).peekable();
    others.peek().is_some()
        && others.all(|it| it.len() == 2 && it.bytes().all(|it| it.is_ascii_uppercase()))
}

/// `none` is as often a value as it is the lack of one, and is kept.
#[inline]
fn is_blank(value: &str, has_codes: bool) -> bool {
    match missing(value) {
        Missing::No => false,
        Missing::Perhaps => {
            matches!(value, "nan" | "null" | "NULL") || (value == "NA" && !has_codes)
        }
        Missing::Surely => true,
    }
}

fn warnings(tree: &Tree, choice: &Choice<'_>, columns: &[String]) -> impl Iterator<Item = String> {
    let headless = "its first row names a node, so it is read as having no header; its columns are \"column 1\" and so on";
    let values = columns.iter().enumerate().filter(|(place, _)| *place != choice.column);
    let replaced = values.filter(|(_, name)| tree.attribute_names().any(|own| own == *name));
    (choice.grid.warnings.iter().cloned())
        .chain(choice.is_headless.then(|| headless.to_owned()))
        .chain(replaced.map(|(_, name)| {
            format!("its {} replaces the tree's own, where it has a value", quote(name))
        }))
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
