//! Bracken's table of estimates. Its taxa are all of one rank, and it does not say what is above them.

use hyperbolic_core::TreeBuilder;

use super::cells;
use crate::build::lineages::{self, Counting};
use crate::build::{Content, ReadContext};
use crate::detect::Sample;
use crate::error::{Parsed, at};
use crate::text::lines;

const FIRST_COLUMNS: [&str; 3] = ["name", "taxonomy_id", "taxonomy_lvl"];
/// The column of estimated reads. Where samples are combined, each has one that ends with `_num`.
const ESTIMATE: &str = "new_est_reads";

/// The header's offset, its cells and its delimiter.
fn header(text: &str) -> Option<(usize, Vec<&str>, u8)> {
    cells::find_row(lines(text).take(1), |cells| cells.starts_with(&FIRST_COLUMNS))
}

pub(crate) fn is_table(sample: &Sample<'_>) -> bool {
    header(sample.head).is_some() && !sample.options.names_columns()
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let Some((_, header, delimiter)) = header(cx.text) else {
        return at(0, "expected the columns name, taxonomy_id and taxonomy_lvl");
    };
    let (names, mut tree) = (&header[FIRST_COLUMNS.len()..], TreeBuilder::new());
    for (offset, line) in lines(cx.text).skip(1) {
        let cells: Vec<&str> = cells::split(line, delimiter).into_iter().map(str::trim).collect();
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
        let row = cx.add(&mut tree, offset, None, name)?;
        let records = tree.records_mut();
        records.set_id(row, id);
        records.set_attribute(row, "rank", super::kraken::rank_name(rank));
        for (name, figure) in names.iter().zip(figures) {
            records.set_attribute(row, name, figure);
        }
    }
    let estimates: Vec<&str> =
        names.iter().copied().filter(|name| *name == ESTIMATE || name.ends_with("_num")).collect();
    lineages::weigh(cx, &mut tree, &estimates, Counting::Own)?;
    cx.may_be_flat = true;
    cx.warn(
        None,
        "its taxa are all of one rank; the report that Bracken writes beside it has their tree",
    );
    Ok(Content::Tree(tree))
}
