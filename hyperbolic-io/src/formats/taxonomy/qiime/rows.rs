//! Each sample becomes an attribute, and their sum weighs the wedges.

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::text::Notation;

use crate::error::{Parsed, at, quote, whole};
use crate::job::{Content, Job, number};
use crate::lineages::{self, Counting, has_rank};
use crate::separator::Separator;
use crate::sums::format_sum;

pub(crate) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let has_tabs = job.text.trim_start().lines().next().is_some_and(|line| line.contains('\t'));
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(if has_tabs { b'\t' } else { b',' }).flexible(true).has_headers(false);
    let mut reader = builder.trim(csv::Trim::All).from_reader(job.text.as_bytes());
    let mut rows = reader.records().flatten().filter(|row| !row.as_slice().is_empty());

    let (mut tree, header) = (TreeBuilder::new(), rows.next().unwrap_or_default());
    let taxa = add_taxa(job, &mut tree, &header)?;
    let mut samples: Vec<String> = Vec::new();
    for row in rows {
        let offset = row.position().map_or(0, |start| start.byte() as usize);
        if row.len() < header.len() {
            return at(offset, "this row has fewer cells than the header; the file may be cut off");
        }
        let mut counts = vec![0.0; tree.records().len()];
        job.expand(offset, "counts", counts.len() * size_of::<f64>())?;
        for &(column, taxon) in &taxa {
            let flaw = || at(offset, format!("{} is not a count", quote(&row[column])));
            counts[taxon] += number(&row[column]).map_or_else(flaw, Ok)?;
        }
        for (taxon, &count) in counts.iter().enumerate() {
            job.set(tree.records_mut(), taxon, &row[0], &format_sum(count, Notation::Point))?;
        }
        samples.push(row[0].to_owned());
    }
    if samples.is_empty() {
        return whole("it has no rows of samples; the file may be cut off");
    }
    lineages::add_ranks(job, tree.records_mut())?;
    let samples: Vec<&str> = samples.iter().map(String::as_str).collect();
    lineages::weigh(job, &mut tree, &samples, Counting::Own)?;
    Ok(Content::Tree(tree))
}

/// Gives each column of a lineage with the row of its last taxon.
fn add_taxa(
    job: &mut Job<'_>,
    tree: &mut TreeBuilder,
    header: &csv::StringRecord,
) -> Parsed<Vec<(usize, usize)>> {
    let (separator, mut taxa) = (Separator::Other(";".to_owned()), Vec::new());
    for (column, name) in header.iter().enumerate().skip(1) {
        if has_rank(name) || name.starts_with("Unassigned") {
            taxa.extend(separator.add(job, tree, 0, name)?.map(|taxon| (column, taxon)));
        }
    }
    Ok(taxa)
}
