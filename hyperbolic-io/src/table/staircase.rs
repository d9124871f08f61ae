//! Columns of levels that are known by how they are filled, whatever they are called.

use std::ops::Range;

use foldhash::HashSet;

use super::cells::{Cells, Sample};

/// A column of numbering or notes may stand before the levels.
const FIRST_COLUMNS: Range<usize> = 0..2;
/// No table that people make has more levels.
const DEEPEST: usize = 64;
/// The share of rows that keep to the pattern. The others are notes, or skip a level.
const REGULAR: f64 = 0.9;
/// No code, such as `11-1011`, is longer.
const LONGEST_CODE: usize = 16;

/// Adjacent columns of which each row fills one, at most one to the right of the row above.
pub(super) fn columns(sample: Sample<'_>) -> Option<Range<usize>> {
    FIRST_COLUMNS.filter_map(|first| from_column(sample, first)).next()
}

fn from_column(sample: Sample<'_>, first: usize) -> Option<Range<usize>> {
    if sample.rows.len() < 3 || sample.rows[0].cell(first).is_empty() {
        return None;
    }
    let filled = |row: &'_ Vec<String>, from: usize, end: usize| {
        (from..end.min(row.len())).find(|&column| !row.cell(column).is_empty())
    };
    // They end before the first column that is filled together with one of them.
    let mut end = first + DEEPEST;
    for row in sample.rows {
        let second = filled(row, first, end).and_then(|level| filled(row, level + 1, end));
        end = Some(second.unwrap_or(end)).filter(|&end| end > first + 1)?;
    }
    let levels: Vec<usize> = sample.rows.iter().filter_map(|row| filled(row, first, end)).collect();
    let steps = 1 + levels.windows(2).filter(|pair| pair[1] <= pair[0] + 1).count();
    let columns = first..levels.iter().max()? + 1;
    // Two columns of numbers that take turns are debits and credits.
    let fewest = if sample.is_numeric(first) { 3 } else { 2 };
    (columns.len() >= fewest && steps as f64 >= REGULAR * sample.rows.len() as f64)
        .then_some(columns)
}

/// The first columns of names, as far as each parts the groups of those before it. Their empty first
/// cells are those of the rows above.
pub(super) fn groups(sample: Sample<'_>) -> Option<Range<usize>> {
    let is_names =
        |&column: &usize| !sample.is_numeric(column) && sample.values(column).next().is_some();
    let first = FIRST_COLUMNS.into_iter().find(is_names)?;
    let mut paths: Vec<Vec<&str>> = vec![Vec::new(); sample.rows.len()];
    let mut end = first;
    for column in (first..sample.width().min(DEEPEST)).take_while(is_names) {
        let mut above = "";
        for (row, path) in sample.rows.iter().zip(&mut paths) {
            if (first..=column).any(|before| !row.cell(before).is_empty()) {
                above = row.cell(column);
            }
            path.push(above);
        }
        end = column + 1;
        // Once each row is told apart, further texts are about the rows.
        if paths.iter().collect::<HashSet<_>>().len() == paths.len() {
            break;
        }
    }
    Some(first..end).filter(|columns| columns.len() > 1)
}

/// The column of titles, if the steps are codes, as in the classifications of statistical offices.
pub(super) fn titles(sample: Sample<'_>, levels: &[usize]) -> Option<usize> {
    let is_code = |step: &&str| {
        step.len() <= LONGEST_CODE
            && !step.contains(|mark: char| mark == ' ' || mark.is_lowercase())
    };
    let steps = || levels.iter().flat_map(|&column| sample.values(column));
    let numbered =
        steps().filter(is_code).filter(|code| code.bytes().any(|byte| byte.is_ascii_digit()));
    let enough = |count: usize| count as f64 >= REGULAR * sample.rows.len() as f64;
    if !enough(steps().filter(is_code).count()) || 2 * numbered.count() < sample.rows.len() {
        return None;
    }
    let is_titles = |&column: &usize| {
        let titles = || sample.values(column);
        // A column of kinds or states has few different values.
        !levels.contains(&column)
            && !sample.is_numeric(column)
            && enough(titles().count())
            && 2 * titles().collect::<HashSet<&str>>().len() > sample.rows.len()
    };
    (0..sample.width().min(DEEPEST)).find(is_titles)
}
