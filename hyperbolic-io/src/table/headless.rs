//! Tables with no header, whose columns are known by what they hold.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use hyperbolic_core::text::{Missing, missing, plain_number};

use super::cells::{Cells, Sample, is_figure};
use super::{matrix, outline};
use crate::build::separator::{Separator, may_have_steps, share_first_steps};

/// The name of a column of weights.
pub(super) const COUNT: &str = "count";
/// Ids and parents are looked for among this many first columns.
const KEY_COLUMNS: usize = 4;
/// A table with more columns than this says too little without a header.
const WIDEST: usize = 64;
/// A first column that counts up by one through this many rows numbers them, and weighs nothing.
const NUMBERED_ROWS: usize = 4;

/// The header that a table would have.
pub(crate) struct Guess {
    pub(crate) names: Vec<String>,
    /// What was assumed, if the cells leave it in doubt.
    pub(crate) doubt: Option<&'static str>,
}

impl Guess {
    /// The columns that have no role are known by their numbers.
    fn new(width: usize, roles: impl IntoIterator<Item = (usize, String)>) -> Self {
        let mut names: Vec<String> = (1..=width).map(|column| format!("column {column}")).collect();
        roles.into_iter().for_each(|(column, name)| names[column] = name);
        Self { names, doubt: None }
    }

    fn in_doubt(self, doubt: &'static str, is_doubtful: bool) -> Self {
        Self { doubt: is_doubtful.then_some(doubt), ..self }
    }
}

/// The header of a table whose first row is plainly data.
pub(crate) fn guess(sample: Sample<'_>) -> Option<Guess> {
    if matrix::is_bare_square(sample) {
        let names = (0..sample.width()).map(|column| column.to_string()).collect();
        return Some(Guess { names, doubt: None });
    }
    if sample.rows.len() < 2 || !(2..=WIDEST).contains(&sample.width()) {
        return None;
    }
    let numbered = || Guess::new(sample.width(), [(0, "outline number".to_owned())]);
    parents(sample)
        .or_else(|| outline::has_numbers(sample, 0).then(numbered))
        .or_else(|| count_then_levels(sample))
        .or_else(|| paths(sample))
        .or_else(|| levels(sample, 3))
}

/// The header of rows that are known to have none, such as pandas' `values`.
pub(crate) fn guess_freely(sample: Sample<'_>) -> Option<Guess> {
    let guesses = [guess(sample), edges(sample), levels(sample, 2)];
    guesses.into_iter().flatten().min_by_key(|guess| guess.doubt.is_some())
}

fn distinct(sample: Sample<'_>, column: usize) -> HashSet<&str> {
    sample.values(column).collect()
}

/// One column has each id once, and another has those ids, but none for the root.
fn parents(sample: Sample<'_>) -> Option<Guess> {
    let keys = 0..sample.width().min(KEY_COLUMNS);
    keys.clone().find_map(|id| {
        let ids: HashSet<Cow<'_, str>> = sample.values(id).map(plain_number).collect();
        let ids = Some(ids).filter(|ids| ids.len() == sample.rows.len())?;
        let mut others = keys.clone().filter(|&parent| parent != id);
        others.find_map(|parent| as_parents(sample, [id, parent], &ids))
    })
}

fn as_parents(
    sample: Sample<'_>,
    [id, parent]: [usize; 2],
    ids: &HashSet<Cow<'_, str>>,
) -> Option<Guess> {
    let is_id = |value: &str| ids.contains(&plain_number(value));
    let values = || sample.rows.iter().map(|row| row.cell(parent));
    let known = Some(values().filter(|value| is_id(value)).count()).filter(|&known| known > 0)?;
    let is_text = |column: &usize| ![id, parent].contains(column) && !sample.is_numeric(*column);
    let name =
        (0..sample.width()).filter(is_text).find(|&column| sample.values(column).count() > 0);
    // Between two columns of numbers, 0 is as likely a node of an edge list.
    let is_nobody = |value: &str| {
        missing(value) != Missing::No || (name.is_some() && ["0", "-1"].contains(&value))
    };
    let roots = values().filter(|value| !is_id(value) && is_nobody(value)).count();
    let enough = if sample.is_whole { sample.rows.len() } else { sample.rows.len() / 2 };
    let roles = [(Some(id), "id"), (Some(parent), "parent"), (name, "name")];
    let roles = roles.into_iter().filter_map(|(column, role)| Some((column?, role.to_owned())));
    ((1..=known).contains(&roots) && known + roots >= enough)
        .then(|| Guess::new(sample.width(), roles))
}

fn level_names(columns: std::ops::Range<usize>) -> impl Iterator<Item = (usize, String)> {
    columns.enumerate().map(|(place, column)| (column, format!("level {}", place + 1)))
}

/// The header of a table whose levels are in these columns.
pub(super) fn of_levels(sample: Sample<'_>, columns: std::ops::Range<usize>) -> Vec<String> {
    Guess::new(sample.width(), level_names(columns)).names
}

/// A count, and then a path with a step in each cell, as Krona takes them.
fn count_then_levels(sample: Sample<'_>) -> Option<Guess> {
    let width = sample.width();
    // A header is neither counted, nor has it a name that recurs.
    let first = &sample.rows[0];
    let is_data =
        is_figure(first.cell(0)) || sample.skip(1).values(1).any(|name| name == first.cell(1));
    if !is_data || !sample.is_numeric(0) || sample.is_numeric(1) {
        return None;
    }
    let end = (2..width).rfind(|&column| !sample.is_numeric(column))? + 1;
    let counts: Vec<f64> = sample.values(0).filter_map(crate::text::number).collect();
    let is_numbered =
        counts.len() >= NUMBERED_ROWS && counts.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    let recurs = distinct(sample, 1).len() < sample.values(1).count();
    let guess = Guess::new(width, level_names(1..end).chain([(0, COUNT.to_owned())]));
    let doubt = "the first column is read as weights and the others as levels";
    (recurs || !is_numbered).then(|| guess.in_doubt(doubt, is_numbered || !recurs))
}

/// One column of paths or lineages, beside ids or counts.
fn paths(sample: Sample<'_>) -> Option<Guess> {
    let width = sample.width();
    let is_paths = |&column: &usize| {
        let (values, top) = (sample.values(column), sample.rows[0].cell(column));
        if !may_have_steps(top) && !values.clone().skip(1).any(|value| value.contains(top)) {
            return false;
        }
        let Some(separator) = Separator::of(values.clone(), true) else { return false };
        let first = separator.first_step(top);
        // The first row must be like the others, or it is a header.
        let is_data = values.clone().skip(1).any(|value| separator.first_step(value) == first)
            || top.contains(&separator.to_string());
        separator.is_plain_mark() && is_data && share_first_steps(values, &separator)
    };
    let columns: Vec<usize> = (0..width).filter(is_paths).collect();
    let [column] = columns[..] else { return None };
    let is_ragged = sample.rows.iter().any(|row| row.len() != width);
    if is_ragged || !distinct(sample, 0).is_disjoint(&distinct(sample, 1)) {
        return None;
    }
    let last = Some(width - 1).filter(|&last| last != column && sample.is_numeric(last));
    let count = last.map(|last| (last, "value".to_owned()));
    Some(Guess::new(width, count.into_iter().chain([(column, "path".to_owned())])))
}

/// Columns of names, each of which lies under one name of the column before, and then numbers.
fn levels(sample: Sample<'_>, fewest: usize) -> Option<Guess> {
    let width = sample.width();
    let ends_levels =
        |&column: &usize| sample.is_numeric(column) || sample.values(column).next().is_none();
    let top = sample.rows.first()?.cell(0);
    if !sample.skip(1).values(0).any(|value| value == top) {
        return None;
    }
    let end = Some((0..width).find(ends_levels).unwrap_or(width)).filter(|&end| end >= fewest)?;
    let mut above: HashMap<&str, HashSet<&str>> = HashMap::default();
    for row in sample.rows.iter().filter(|row| !row.cell(1).is_empty()) {
        above.entry(row.cell(1)).or_default().insert(row.cell(0));
    }
    let nested = above.values().filter(|tops| tops.len() == 1).count();
    let count = (end + 1 == width).then(|| (end, "value".to_owned()));
    let guess = Guess::new(width, level_names(0..end).chain(count));
    (2 * nested > above.len()).then(|| guess.in_doubt("its columns are read as levels", true))
}

/// Two ids, some of which stand in both columns, and perhaps a weight.
fn edges(sample: Sample<'_>) -> Option<Guess> {
    let width = sample.width();
    let is_chained = !distinct(sample, 0).is_disjoint(&distinct(sample, 1));
    let is_pairs = width == 2 && sample.is_numeric(0) == sample.is_numeric(1);
    let weight = (width > 2 && sample.is_numeric(2)).then_some("weight");
    let roles = ["source", "target"].into_iter().chain(weight).map(str::to_owned).enumerate();
    (width >= 2 && (is_chained || is_pairs))
        .then(|| Guess::new(width, roles).in_doubt("each row is read as an edge", !is_chained))
}
