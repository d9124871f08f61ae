//! Rows that are about the table and not of it: units under the header, and totals.

use foldhash::{HashMap, HashSet};
use hyperbolic_core::text::{Missing, Notation, canonical, missing};

use super::cells::{Cells, Sample, is_figure};

const TOTALS: [&str; 18] = [
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sub-total",
    "sum",
    "overall",
    "gesamt",
    "gesamtergebnis",
    "summe",
    "totale",
    "totaal",
    "total général",
    "total general",
    "итого",
    "合计",
    "总计",
    "合計",
];
/// What a row of units has under a column that has none.
const KINDS: [&str; 12] = [
    "text",
    "string",
    "str",
    "name",
    "id",
    "label",
    "categorical",
    "numeric",
    "unit",
    "units",
    "none",
    "#q2:types",
];
/// The most bytes in a unit that is not in brackets, such as `kg per year`.
const LONGEST_UNIT: usize = 20;
/// How many rows show which columns hold numbers.
const CHECKED_ROWS: usize = 100;
/// How far a total may be from the sum of its rounded parts, as a share of it.
const ROUNDING: f64 = 0.01;

pub(crate) fn is_total_word(text: &str) -> bool {
    let word = text.trim_end_matches([':', ' ']);
    if word.is_ascii() {
        TOTALS.iter().any(|known| word.eq_ignore_ascii_case(known))
    } else {
        word.len() <= LONGEST_UNIT && TOTALS.contains(&canonical(word).to_lowercase().as_str())
    }
}

/// Whether a text is in brackets, as `(kg)` and `[-]` are.
pub(crate) fn is_bracketed(text: &str) -> bool {
    matches!(text.as_bytes(), [b'(', .., b')'] | [b'[', .., b']'])
}

/// Whether the first row gives the units of the others. None of its words may recur as a name.
pub(super) fn starts_with_units(sample: Sample<'_>) -> bool {
    let Some((first, rest)) = sample.rows.split_first() else { return false };
    let checked = Sample::new(&rest[..rest.len().min(CHECKED_ROWS)], false);
    let words = || first.cells().enumerate().filter(|(_, cell)| missing(cell) == Missing::No);
    let is_unit = |(column, cell): (usize, &str)| {
        !is_figure(cell)
            && (is_bracketed(cell)
                || KINDS.iter().any(|kind| kind.eq_ignore_ascii_case(cell))
                || (cell.len() <= LONGEST_UNIT
                    && !is_total_word(cell)
                    && checked.is_numeric(column)))
    };
    let recurs = || {
        let words: HashSet<&str> = words().map(|(_, cell)| cell).collect();
        rest.iter().flat_map(Cells::cells).any(|cell| words.contains(cell))
    };
    let says_something = words().next().is_some() || first.cells().any(|cell| cell == "-");
    !rest.is_empty() && says_something && words().all(is_unit) && !recurs()
}

/// Which rows of a table of paths or levels are totals.
///
/// `Total` may be a firm and `All` a choice, so a row counts as a total only if it is the last, or
/// if the figures of such rows are the sums of the others.
#[derive(Default)]
pub(super) struct PathTotals {
    /// Names with nodes under them, which are nodes themselves whatever they are called.
    inner: HashSet<String>,
    add_up: bool,
}

impl PathTotals {
    /// `paths` are those of the sample's rows, and `columns` the others.
    pub(super) fn new(
        sample: Sample<'_>,
        paths: &[Vec<&str>],
        columns: &[usize],
        notation: Notation,
    ) -> Self {
        let (mut totals, mut before) = (Self::default(), &[][..]);
        for path in paths {
            // Most paths start as the one before does.
            let shared = path.iter().zip(before).take_while(|(name, old)| name == old).count();
            let above = path.iter().zip(path.iter().skip(1)).skip(shared.saturating_sub(1));
            let inner =
                above.filter(|(name, next)| summed(name).is_some() && summed(next).is_none());
            before = path;
            totals.inner.extend(inner.map(|(name, _)| (*name).to_owned()));
        }
        let groups: Vec<Option<Vec<&str>>> = paths.iter().map(|path| totals.group(path)).collect();
        if groups.iter().any(Option::is_some) {
            let numeric =
                columns.iter().take(CHECKED_ROWS).filter(|&&column| sample.is_numeric(column));
            totals.add_up = numeric.copied().any(|column| {
                let values = sample.rows.iter().map(|row| notation.parse(row.cell(column)));
                are_sums(paths, &groups, &values.collect::<Vec<_>>(), sample.is_whole)
            });
        }
        totals
    }

    /// Whether any row but the last can be a total.
    pub(super) fn are_anywhere(&self) -> bool {
        self.add_up
    }

    pub(super) fn includes(&self, path: &[&str]) -> bool {
        self.group(path).is_some_and(|_| self.add_up || path.iter().all(|name| is_total_word(name)))
    }

    /// The path of the group that a row sums up, if it is named as a total is.
    fn group<'p>(&self, path: &[&'p str]) -> Option<Vec<&'p str>> {
        let above =
            path.iter().rposition(|name| summed(name) != Some("")).map_or(0, |last| last + 1);
        let mut group = path[..above].to_vec();
        if above == path.len() {
            let last = group.last_mut()?;
            *last = summed(last)?;
        }
        path.last().is_some_and(|last| !self.inner.contains(*last)).then_some(group)
    }
}

/// What a name is the total of: `East` for `East Total`, and nothing for `Total` or pandas' `All`.
pub(super) fn summed(name: &str) -> Option<&str> {
    if is_total_word(name) || name == "All" {
        return Some("");
    }
    let after = name.rsplit_once(' ').filter(|(_, word)| is_total_word(word)).map(|split| split.0);
    after.or_else(|| Some(name.split_once(' ').filter(|(word, _)| is_total_word(word))?.1))
}

/// Whether most rows that name a group hold the sum of the other rows under it.
fn are_sums(
    paths: &[Vec<&str>],
    groups: &[Option<Vec<&str>>],
    values: &[Option<f64>],
    is_whole: bool,
) -> bool {
    let mut sums: HashMap<&[&str], f64> =
        groups.iter().flatten().map(|group| (&group[..], 0.0)).collect();
    let deepest = sums.keys().map(|group| group.len()).max().unwrap_or(0);
    for ((path, _), value) in paths.iter().zip(groups).zip(values).filter(|row| row.0.1.is_none()) {
        for depth in 0..=path.len().min(deepest) {
            sums.entry(&path[..depth]).and_modify(|sum| *sum += value.unwrap_or(0.0));
        }
    }
    let is_sum = |(group, value): (&Option<Vec<&str>>, &Option<f64>)| {
        let (Some(group), &Some(value)) = (group, value) else { return false };
        let sum = sums[&group[..]];
        let is_partial = !is_whole && group.is_empty() && value > sum;
        sum != 0.0 && (is_partial || (value - sum).abs() <= ROUNDING * value.abs())
    };
    2 * groups.iter().zip(values).filter(|&row| is_sum(row)).count()
        > groups.iter().flatten().count()
}
