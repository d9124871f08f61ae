//! Finds the column whose cells name the most nodes.

use std::ops::Range;

use foldhash::HashSet;
use hyperbolic_core::{NodeId, Tree};

use super::grid::Grid;
use super::names::Names;
use crate::error::{Parsed, quote, quote_all, whole};
use crate::path_index::{PathIndex, SEPARATORS};
use crate::table::{is_heading_word, same_name};

/// About how many cells are tried at first, and from how many rows at least and at most.
const SAMPLED_CELLS: usize = 50_000;
const SAMPLED_ROWS: (usize, usize) = (20, 2_000);
/// With fewer matches than this in the sample, every row is tried.
const TELLING: usize = 20;
/// How many keys of each side an error shows.
const SHOWN: usize = 4;

/// What a key may be: a name of a node, or once those have failed, a path too.
pub(super) struct Targets<'a> {
    tree: &'a Tree,
    pub(super) names: Names,
    pub(super) paths: Option<PathIndex<'a>>,
}

impl<'a> Targets<'a> {
    pub(super) fn new(tree: &'a Tree) -> Self {
        Self { tree, names: Names::new(tree.records()), paths: None }
    }

    /// How many different keys name a node, and what parts their steps if some are paths.
    fn score(&self, keys: impl Iterator<Item = &'a str> + Clone) -> (usize, Option<char>) {
        let count = |names: &dyn Fn(&'a str) -> bool| {
            keys.clone().filter(|key| names(key)).collect::<HashSet<&str>>().len()
        };
        let plain = (count(&|key| self.names.has(key)), None);
        let Some(paths) = &self.paths else { return plain };
        let used =
            SEPARATORS.into_iter().filter(|&mark| keys.clone().any(|key| key.contains(mark)));
        let with = |mark: char| {
            (
                count(&|key| {
                    self.names.has(key) || (key.contains(mark) && paths.follow(key, mark).is_some())
                }),
                Some(mark),
            )
        };
        used.map(with).fold(plain, |best, other| if other.0 > best.0 { other } else { best })
    }
}

/// A column of keys.
#[derive(Clone, Copy)]
pub(super) struct Choice<'g> {
    pub(super) grid: &'g Grid,
    pub(super) column: usize,
    /// What parts the steps of those that are paths.
    pub(super) separator: Option<char>,
    /// Whether the first row names a node, and so is no header.
    pub(super) is_headless: bool,
    matches: usize,
    tried: usize,
}

impl Choice<'_> {
    pub(super) fn rows(&self) -> Range<usize> {
        if self.is_headless { 0..self.grid.data().end } else { self.grid.data() }
    }
}

/// Of columns that match as many nodes, the first is taken.
pub(super) fn choose<'g>(
    grids: &'g [Grid],
    targets: &mut Targets<'g>,
    asked: Option<&str>,
) -> Parsed<Choice<'g>> {
    let columns = candidates(grids, asked)?;
    let rows = (SAMPLED_CELLS / columns.len()).clamp(SAMPLED_ROWS.0, SAMPLED_ROWS.1);
    let mut best = best_of(&columns, targets, rows);
    let has_paths = |&(grid, column): &(&Grid, usize)| {
        sample(grid, column, rows).any(|it| it.contains(SEPARATORS))
    };
    if best.matches < best.tried && columns.iter().any(has_paths) {
        targets.paths = Some(PathIndex::new(targets.tree));
        best = best_of(&columns, targets, rows);
    }
    if best.matches < TELLING && grids.iter().any(|grid| grid.data().len() > rows) {
        best = best_of(&columns, targets, usize::MAX);
    }
    if best.matches == 0 {
        return whole(no_match(best, targets.tree, asked.is_some()));
    }
    let Choice { grid, column, .. } = best;
    let first = grid.cell(0, column);
    best.is_headless = grid.has_header_row
        && asked.is_none()
        && targets.names.has(first)
        && !is_heading_word(first)
        && grid.data().all(|row| grid.cell(row, column) != first);
    Ok(best)
}

fn candidates<'g>(grids: &'g [Grid], asked: Option<&str>) -> Parsed<Vec<(&'g Grid, usize)>> {
    let all = || grids.iter().flat_map(|grid| (0..grid.names.len()).map(move |it| (grid, it)));
    let Some(asked) = asked else { return Ok(all().collect()) };
    let tests: [fn(&str, &str) -> bool; 2] = [|a, b| a == b, same_name];
    let named =
        tests.map(|is| all().filter(|&(grid, it)| is(&grid.names[it], asked)).collect::<Vec<_>>());
    named.into_iter().find(|named| !named.is_empty()).map_or_else(
        || {
            let known = quote_all(all().map(|(grid, column)| grid.names[column].as_str()));
            whole(format!("there is no column {} for --key; there are {known}", quote(asked)))
        },
        Ok,
    )
}

/// Up to about so many cells, from all over a column.
fn sample(grid: &Grid, column: usize, rows: usize) -> impl Iterator<Item = &str> + Clone {
    let stride = grid.data().len().div_ceil(rows).max(1);
    grid.data().step_by(stride).map(move |row| grid.cell(row, column))
}

/// There is at least one column.
fn best_of<'g>(columns: &[(&'g Grid, usize)], targets: &Targets<'g>, rows: usize) -> Choice<'g> {
    let choices = columns.iter().map(|&(grid, column)| {
        let keys = sample(grid, column, rows);
        let ((matches, separator), tried) = (targets.score(keys.clone()), keys.count());
        Choice { grid, column, separator, is_headless: false, matches, tried }
    });
    choices
        .reduce(|best, other| if other.matches > best.matches { other } else { best })
        .expect("a table has columns")
}

fn no_match(Choice { grid, column, .. }: Choice<'_>, tree: &Tree, is_asked: bool) -> String {
    let keys = grid.data().map(|row| grid.cell(row, column)).filter(|key| !key.is_empty());
    let leaves = tree.nodes().filter(|&node| tree.size(node) == 1);
    let name = |node: NodeId| Some(tree.label(node)).filter(|it| !it.is_empty()).or(tree.id(node));
    let [keys, leaves] =
        [quote_all(keys.take(SHOWN)), quote_all(leaves.filter_map(name).take(SHOWN))]
            .map(|names| if names.is_empty() { "no names".to_owned() } else { names });
    let name = quote(&grid.names[column]);
    let subject = if is_asked { "no key is" } else { "no column holds" };
    format!(
        "{subject} an id, a label or a path of the tree; the column {name} has {keys}, and the tree has {leaves}"
    )
}
