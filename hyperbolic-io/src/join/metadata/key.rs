//! Finds the column whose cells name the most nodes.

use std::cmp::Reverse;
use std::ops::Range;

use foldhash::HashSet;
use hyperbolic_core::{NameIndex, NodeId, Tree};

use super::heading::{self, Role};
use crate::error::{Parsed, quote, quote_all, whole};
use crate::join::outcome::{SHOWN, some_leaves};
use crate::table::same_name;
use crate::table::{Grid, numbered};

/// About how many cells are tried at first, and from how many rows at least and at most.
const SAMPLED_CELLS: usize = 50_000;
const SAMPLED_ROWS: (usize, usize) = (20, 2_000);
/// With fewer matches than this in the sample, every row is tried.
const TELLING: usize = 20;
/// So many nodes of one name are compared, to tell whether two keys name the same.
const NAMESAKES: usize = 64;

/// How many different keys name a node, and what parts their steps if some are paths.
fn score<'a>(names: &NameIndex<'_>, keys: impl Iterator<Item = &'a str>) -> (usize, Option<char>) {
    let keys: HashSet<&str> = keys.collect();
    let count = |mark: Option<char>| (keys.iter().filter(|key| names.has(key, mark)).count(), mark);
    let used =
        NameIndex::SEPARATORS.into_iter().filter(|&it| keys.iter().any(|key| key.contains(it)));
    used.map(Some)
        .map(count)
        .fold(count(None), |best, other| if other.0 > best.0 { other } else { best })
}

/// Whether two columns of one grid give each sampled row to the same node.
fn agree(names: &NameIndex<'_>, choices: [&Choice<'_>; 2], rows: usize) -> bool {
    let named = |choice: &Choice<'_>, row: usize| -> Vec<NodeId> {
        names.matches(choice.key(row), choice.separator).take(NAMESAKES).map(|it| it.node).collect()
    };
    choices[0].grid.sample(rows).all(|row| {
        let [one, other] = choices.map(|choice| named(choice, row));
        one == other || one.iter().any(|node| other.contains(node))
    })
}

/// A column of keys.
#[derive(Clone, Copy)]
pub(super) struct Choice<'g> {
    pub(super) grid: &'g Grid,
    pub(super) column: usize,
    /// What parts the steps of those that are paths.
    pub(super) separator: Option<char>,
    /// Whether what was taken for the header is a row like the others.
    pub(super) is_headless: bool,
    /// Another sheet that matches as well.
    pub(super) rival_sheet: Option<&'g str>,
    role: Role,
    matches: usize,
}

impl<'g> Choice<'g> {
    pub(super) fn key(&self, row: usize) -> &'g str {
        self.grid.cell(row, self.column)
    }

    pub(super) fn rows(&self) -> Range<usize> {
        if self.is_headless { 0..self.grid.data().end } else { self.grid.data() }
    }

    /// What a column of its grid is called.
    pub(super) fn name(&self, column: usize) -> String {
        if self.is_headless { numbered(column) } else { self.grid.names[column].clone() }
    }
}

/// The column that matches the most nodes. One that is named as an id wins a tie.
pub(super) fn choose<'g>(
    grids: &'g [Grid],
    names: &NameIndex<'_>,
    asked: Option<&str>,
) -> Parsed<Choice<'g>> {
    let columns = candidates(grids, asked)?;
    let mut rows = (SAMPLED_CELLS / columns.len()).clamp(SAMPLED_ROWS.0, SAMPLED_ROWS.1);
    let mut ranked = ranking(&columns, names, rows);
    if ranked[0].matches < TELLING && grids.iter().any(|grid| grid.data().len() > rows) {
        rows = usize::MAX;
        ranked = ranking(&columns, names, rows);
    }
    let mut best = ranked[0];
    if best.matches == 0 {
        return whole(no_match(best, names.tree(), asked.is_some()));
    }
    if asked.is_none() {
        check_numbers(&best)?;
    }
    let is_named = asked.is_some_and(|asked| asked != numbered(best.column));
    best.is_headless = best.grid.data().is_empty()
        || (!is_named && heading::is_data(best.grid, best.column, names));
    let tied = ranked[1..].iter().filter(|it| (it.matches, it.role) == (best.matches, best.role));
    for rival in tied {
        if !std::ptr::eq(rival.grid, best.grid) {
            best.rival_sheet = best.rival_sheet.or(rival.grid.sheet.as_deref());
        } else if !agree(names, [&best, rival], rows) {
            let [one, other] = [best.column, rival.column].map(|it| quote(&best.name(it)));
            return whole(format!(
                "the columns {one} and {other} name as many nodes, but not the same ones; `key` says \
                 which holds the keys"
            ));
        }
    }
    Ok(best)
}

/// A data frame is often in the order of its nodes and has no keys. Its counts or ranks would match
/// ids by chance, so only its index, or numbers that are named as keys, are taken unasked.
fn check_numbers(&Choice { grid, column, role, .. }: &Choice<'_>) -> Parsed<()> {
    let is_plain = role <= Role::Other && !heading::is_index(grid, column);
    if !(grid.is_frame && is_plain && heading::is_whole(grid, column)) {
        return Ok(());
    }
    let index = heading::is_index(grid, 0).then_some(0);
    let names: Vec<String> =
        [column].into_iter().chain(index).map(|it| quote(&grid.names[it])).collect();
    whole(format!(
        "the numbers of {} may name nodes by chance; `key` says which column holds the keys",
        names.join(" and ")
    ))
}

/// A column may also be asked for as `column 2`, which is its name in a table with no header.
fn candidates<'g>(grids: &'g [Grid], asked: Option<&str>) -> Parsed<Vec<(&'g Grid, usize)>> {
    let all = || grids.iter().flat_map(|grid| (0..grid.names.len()).map(move |it| (grid, it)));
    let Some(asked) = asked else { return Ok(all().collect()) };
    let tests: [fn(&str, usize, &str) -> bool; 3] = [
        |name, _, asked| name == asked,
        |name, _, asked| same_name(name, asked),
        |_, column, asked| numbered(column) == asked,
    ];
    let named = tests
        .map(|is| all().filter(|&(grid, it)| is(&grid.names[it], it, asked)).collect::<Vec<_>>());
    named.into_iter().find(|named| !named.is_empty()).map_or_else(
        || {
            let known = quote_all(all().map(|(grid, column)| grid.names[column].as_str()));
            whole(format!("there is no column {} for `key`; there are {known}", quote(asked)))
        },
        Ok,
    )
}

/// The columns from the best down. There is at least one.
fn ranking<'g>(
    columns: &[(&'g Grid, usize)],
    names: &NameIndex<'_>,
    rows: usize,
) -> Vec<Choice<'g>> {
    let scored = columns.iter().map(|&(grid, column)| {
        let keys = grid.sample(rows).map(move |row| grid.cell(row, column));
        let (matches, separator) = score(names, keys);
        let (role, is_headless, rival_sheet) = (heading::role(grid, column), false, None);
        Choice { grid, column, separator, is_headless, rival_sheet, role, matches }
    });
    let mut choices: Vec<Choice<'g>> = scored.collect();
    choices.sort_by_key(|it| Reverse((it.matches, it.role)));
    // The numbers of rows match the ids of many a tree by chance.
    let best = choices[0];
    let is_likelier = |other: &Choice<'_>| match best.role {
        _ if other.matches == 0 || other.role <= Role::Counter => false,
        Role::RowNumbers => other.role >= Role::Name || 2 * other.matches >= best.matches,
        Role::Counter => other.role >= Role::Name,
        _ => false,
    };
    let likelier = choices.iter().position(is_likelier);
    choices.drain(..likelier.unwrap_or(0));
    choices
}

fn no_match(Choice { grid, column, .. }: Choice<'_>, tree: &Tree, is_asked: bool) -> String {
    if grid.data().is_empty() {
        return "there are no rows below its header, and that names no node".to_owned();
    }
    let keys = grid.data().map(|row| grid.cell(row, column)).filter(|key| !key.is_empty());
    let [keys, leaves] = [quote_all(keys.take(SHOWN)), some_leaves(tree, |_| true)]
        .map(|names| if names.is_empty() { "no names".to_owned() } else { names });
    let name = quote(&grid.names[column]);
    let subject = if is_asked { "no key is" } else { "no column holds" };
    format!(
        "{subject} an id, a label or a path of the tree; the column {name} has {keys}, and the tree has {leaves}"
    )
}
