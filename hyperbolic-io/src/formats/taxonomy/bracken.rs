//! Bracken's table of estimates. Its taxa are all of one rank, and it does not say what is above them.

use hyperbolic_core::TreeBuilder;

use crate::cut;
use crate::error::{Parsed, at};
use crate::evidence::Sample;
use crate::job::{Content, Job, lines};
use crate::lineages::{self, Counting};
use crate::memory::{self, ATTRIBUTE_BYTES};

const HEADER: &str = "name\ttaxonomy_id\ttaxonomy_lvl\t";
/// The column of estimated reads. Where samples are combined, each has one that ends with `_num`.
const ESTIMATE: &str = "new_est_reads";

pub(crate) fn is_table(sample: &Sample<'_>) -> bool {
    sample.first_line().starts_with(HEADER) && !sample.options.names_columns()
}

pub(crate) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let mut rows = lines(job.text);
    let Some((_, header)) = rows.next().filter(|(_, header)| header.starts_with(HEADER)) else {
        return at(0, "expected the columns name, taxonomy_id and taxonomy_lvl");
    };
    memory::ensure(header.len().saturating_mul(ATTRIBUTE_BYTES))?;
    let names: Vec<&str> = cut::split(header, b'\t').skip(3).collect();
    let mut tree = TreeBuilder::new();
    for (offset, line) in rows {
        let cells: Vec<&str> =
            cut::split(line, b'\t').take(names.len() + 3).map(str::trim).collect();
        let (name, id, rank, figures) = match &cells[..] {
            [name, id, rank, figures @ ..] if figures.len() >= names.len() => {
                (name, id, rank, figures)
            }
            _ => {
                return at(
                    offset,
                    "this row has fewer cells than the header; the file may be cut off",
                );
            }
        };
        let row = job.add(&mut tree, offset, None, name)?;
        let records = tree.records_mut();
        records.set_id(row, id);
        job.set(records, row, "rank", super::kraken::rank_name(rank))?;
        for (name, figure) in names.iter().zip(figures) {
            job.set(records, row, name, figure)?;
        }
    }
    let estimates: Vec<&str> =
        names.into_iter().filter(|name| *name == ESTIMATE || name.ends_with("_num")).collect();
    lineages::weigh(job, &mut tree, &estimates, Counting::Own)?;
    job.may_be_flat = true;
    job.warn(
        None,
        "its taxa are all of one rank; the report that Bracken writes beside it has their tree",
    );
    Ok(Content::Tree(tree))
}
