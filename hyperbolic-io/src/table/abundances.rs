//! Which columns beside a column of lineages say how much of each taxon there is.

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::{Declaration, names_codes};

use super::cells::{Cells, Sample};
use super::columns::Columns;
use super::header::{Header, LINEAGES};
use super::structure::Structure;
use crate::build::lineages::{self, Counting, has_rank};
use crate::build::separator::Separator;
use crate::build::{ReadContext, sums};
use crate::error::Parsed;

/// Columns that say so by their names, in order of preference.
const ABUNDANCES: &[&str] = &[
    "relativeabundance",
    "abundance",
    "reads",
    "readcount",
    "counts",
    "count",
    "frequency",
    "size",
    "total",
];
/// The last words in the names of columns that may stand beside the samples.
const NO_SAMPLES: &str = "confidence consensus key index year month day date rank level depth lat latitude lon longitude";
/// Words in the header of a table that is about genomes or matches, and has no samples.
const MEASURES: [&str; 10] = [
    "genome",
    "accession",
    "ani",
    "identity",
    "score",
    "evalue",
    "length",
    "coverage",
    "completeness",
    "contamination",
];
/// With fewer rows than this, a short last lineage is as likely meant as cut off.
const REGULAR_ROWS: usize = 10;
/// How far a sum may be from its rounded parts, as a share of it.
const ROUNDING: f64 = 0.01;

pub(super) struct Abundances {
    columns: Vec<usize>,
    /// Whether only the values can show that the one column is of abundances.
    is_doubtful: bool,
    /// Whether a lineage ends with blank ranks, as in `g__Bacillus;__`, and so stands for a rest.
    has_rests: bool,
    /// The column of lineages and their number of ranks, if they all have as many, as in GTDB.
    full_length: Option<(usize, usize)>,
}

impl Abundances {
    /// `None` unless the table is of taxa.
    pub(super) fn find(
        structure: &Structure,
        columns: &Columns,
        sample: Sample<'_>,
    ) -> Option<Self> {
        let Structure::Path { column, separator } = structure else { return None };
        let header = Header::new(&columns.names);
        let name = header.letters(*column);
        let is_of_taxa =
            sample.values(*column).any(has_rank) || name == "taxonomy" || LINEAGES.contains(&name);
        if !separator.is_of_lineages() || !is_of_taxa {
            return None;
        }
        let is_free = |column: &usize| columns.attributes.binary_search(column).is_ok();
        let is_numeric = |column: &usize| sample.is_numeric(*column);
        let named = header.all(ABUNDANCES).into_iter().filter(is_free).find(is_numeric);
        let is_figure = |&column: &usize| may_be_sample(&columns.names[column]);
        let mut words =
            columns.names.iter().flat_map(|name| name.split(|mark: char| !mark.is_alphanumeric()));
        let has_measures =
            words.any(|word| MEASURES.iter().any(|known| known.eq_ignore_ascii_case(word)));
        // The first column names the features, unless the lineages do.
        let has_no_ids = header.is_id(*column)
            || name == "cladename"
            || *separator == Separator::Other("|".to_owned());
        let others = columns.attributes.iter().copied().filter(|&column| column > 0 || has_no_ids);
        let filled =
            others.filter(is_figure).filter(|&column| sample.values(column).next().is_some());
        let (mut samples, texts): (Vec<usize>, Vec<usize>) = filled.partition(is_numeric);
        if has_measures || texts.len() >= samples.len() {
            samples.clear();
        }
        Some(Self {
            is_doubtful: named.is_none() && (samples.len() == 1 || name == "path"),
            full_length: common_length(sample, *column).map(|ranks| (*column, ranks)),
            columns: named.map_or(samples, |column| vec![column]),
            has_rests: sample
                .values(*column)
                .any(|path| path.trim_end_matches(';').ends_with("__")),
        })
    }

    /// Whether a row has fewer ranks than all the others.
    pub(super) fn is_short(&self, row: &impl Cells) -> bool {
        self.full_length.is_some_and(|(column, ranks)| length(row.cell(column)) < ranks)
    }

    /// `has_repeats` says whether some lineage had several rows.
    pub(super) fn finish(
        self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        names: &[String],
        has_repeats: bool,
    ) -> Parsed<()> {
        lineages::add_ranks(cx, tree)?;
        let columns: Vec<&str> =
            self.columns.iter().map(|&column| names[column].as_str()).collect();
        let (mut is_cumulative, mut are_counts) = (!self.has_rests && !has_repeats, true);
        for column in &columns {
            cx.declare(tree.records_mut(), column, Declaration::AMOUNT);
            if is_cumulative || self.is_doubtful {
                let values = lineages::values(cx, tree, column);
                is_cumulative &= holds_sums(tree, &values);
                are_counts &= look_counted(&values);
            }
        }
        if self.is_doubtful && !are_counts && !is_cumulative {
            columns.iter().for_each(|it| cx.declare(tree.records_mut(), it, Declaration::NONE));
            return Ok(());
        }
        let counting = if is_cumulative { Counting::Cumulative } else { Counting::Own };
        lineages::weigh(cx, tree, &columns, counting)
    }
}

fn may_be_sample(name: &str) -> bool {
    let last_word = name.rsplit(|mark: char| !mark.is_alphanumeric()).next().unwrap_or(name);
    !names_codes(name) && !NO_SAMPLES.split(' ').any(|word| word.eq_ignore_ascii_case(last_word))
}

fn length(lineage: &str) -> usize {
    lineage.split(';').count()
}

/// The length of every lineage but the last, if there are enough of them to make that a rule.
fn common_length(sample: Sample<'_>, column: usize) -> Option<usize> {
    let (_, rows) = sample.rows.split_last().filter(|(_, rows)| rows.len() >= REGULAR_ROWS)?;
    Some(length(rows[0].cell(column)))
        .filter(|&ranks| rows.iter().all(|row| length(row.cell(column)) == ranks))
}

/// Whether there are clades, and each has a row with at least the sum of those under it.
fn holds_sums(tree: &TreeBuilder, values: &[Option<f64>]) -> bool {
    let below = sums::of_children(tree, values);
    let clades = || values.iter().zip(&below).filter_map(|(&own, &below)| Some((own, below?)));
    let listed = || clades().filter_map(|(own, below)| Some((own?, below)));
    let is_exact = |(own, below): (f64, f64)| (own - below).abs() <= ROUNDING * own;
    // A table that keeps only some ranks must show it by sums that are exact.
    let is_complete = listed().count() == clades().count();
    listed().next().is_some()
        && listed().all(|sums| is_exact(sums) || (is_complete && sums.0 > sums.1))
}

/// Whether they are whole numbers, or shares of 1 or of 100. A classifier's confidences are neither.
fn look_counted(values: &[Option<f64>]) -> bool {
    let sum: f64 = values.iter().flatten().sum();
    values.iter().flatten().all(|value| value.fract() == 0.0)
        || [1.0, 100.0].iter().any(|whole| (sum - whole).abs() <= ROUNDING * whole)
}
