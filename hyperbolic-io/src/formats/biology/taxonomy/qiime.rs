//! The `level-N.csv` of a QIIME 2 bar plot: a row for each sample, and a column for each lineage.
//! Any other columns are about the samples.

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::Notation;

use super::cells;
use crate::build::lineages::{self, Counting, has_rank};
use crate::build::paths::PathInserter;
use crate::build::separator::Separator;
use crate::build::{Content, ReadContext, sums};
use crate::detect::Sample;
use crate::error::{Parsed, at, quote, whole};
use crate::text::lines;

/// How many lines may stand above the header.
const TITLE_LINES: usize = 5;
/// What classifiers call the reads that have no taxon.
const NO_TAXON: [&str; 4] = ["unassigned", "unclassified", "unidentified", "unknown"];
const CUT_OFF: &str = "this row has fewer cells than the header; the file may be cut off";

fn is_index(name: &str) -> bool {
    name.trim().eq_ignore_ascii_case("index")
}

fn is_lineage(name: &str) -> bool {
    has_rank(name) || name.contains(';') || NO_TAXON.iter().any(|it| it.eq_ignore_ascii_case(name))
}

/// The header's offset, its cells and its delimiter.
fn header(text: &str) -> Option<(usize, Vec<&str>, u8)> {
    cells::find_row(lines(text).take(TITLE_LINES), |cells| {
        cells.iter().any(|name| is_index(name)) && cells.iter().any(|name| has_rank(name.trim()))
    })
}

pub(crate) fn is_bar_plot(sample: &Sample<'_>) -> bool {
    header(sample.head).is_some() && !sample.options.names_columns()
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let Some((start, names, delimiter)) = header(cx.text) else {
        return at(0, "expected a header of `index` and then lineages");
    };
    let mut tree = TreeBuilder::new();
    let taxa = add_taxa(cx, &mut tree, start, &names)?;
    let index = names.iter().position(|name| is_index(name)).unwrap_or(0);
    let mut samples: Vec<&str> = Vec::new();
    for (offset, line) in lines(cx.text).filter(|&(offset, _)| offset > start) {
        let row = cells::split(line, delimiter);
        if row.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        }
        let mut counts = vec![0.0; tree.records().len()];
        cx.expand(offset, "counts", counts.len() * size_of::<f64>())?;
        for &(column, taxon) in &taxa {
            counts[taxon] += count(offset, row.get(column).copied(), delimiter)?;
        }
        let Some(sample) = row.get(index).map(|name| name.trim()) else {
            return at(offset, CUT_OFF);
        };
        samples.push(sample);
        sums::store(cx, &mut tree, (sample, Declaration::AMOUNT), &counts);
    }
    if samples.is_empty() {
        return whole("it has no rows of samples; the file may be cut off");
    }
    lineages::add_ranks(cx, &mut tree)?;
    lineages::weigh(cx, &mut tree, &samples, Counting::Own)?;
    Ok(Content::Tree(tree))
}

fn count(offset: usize, cell: Option<&str>, delimiter: u8) -> Parsed<f64> {
    let Some(cell) = cell else { return at(offset, CUT_OFF) };
    let notation =
        if delimiter == b';' && cell.contains(',') { Notation::Comma } else { Notation::Point };
    notation
        .parse(cell.trim())
        .map_or_else(|| at(offset, format!("{} is not a count", quote(cell))), Ok)
}

/// Gives each column of a lineage with the row of its last taxon.
fn add_taxa(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    offset: usize,
    names: &[&str],
) -> Parsed<Vec<(usize, usize)>> {
    let (separator, mut taxa) = (Separator::Other(";".to_owned()), Vec::new());
    for (column, name) in names.iter().map(|name| name.trim()).enumerate() {
        if is_lineage(name) {
            taxa.extend(
                separator
                    .add(cx, (tree, &mut PathInserter::default()), offset, name)?
                    .map(|taxon| (column, taxon)),
            );
        }
    }
    Ok(taxa)
}
