//! MetaPhlAn's profiles, in versions 2 to 4 or merged, and Kraken's `--use-mpa-style`.
//!
//! A row is a clade such as `k__Bacteria|p__Bacillota`, with the abundance of all that is in it.

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::text::{Missing, Notation, missing};

use crate::build::lineages::{self, Counting, has_rank};
use crate::build::{Content, ReadContext};
use crate::detect::{Sample, share};
use crate::error::{Parsed, at, quote, whole};
use crate::table::{is_figure, is_total_word, same_name};
use crate::text::{self, lines};

/// The column that weighs, where there is one.
const ABUNDANCE: &str = "relative_abundance";
/// The columns of a profile since version 3.
const USUAL_COLUMNS: [&str; 3] = ["NCBI_tax_id", ABUNDANCE, "additional_species"];
/// The abundances of one rank add up to at least this share of those above, as they are rounded.
const ROUNDED_SUM: f64 = 0.9999;

/// How much of the rows is looked at to tell a decimal comma from a decimal point.
const NOTATION_BYTES: usize = 1 << 16;
const CUT_OFF: &str = "this row ends before its abundance; the file may be cut off";

fn clade(line: &str) -> &str {
    line.split('\t').next().unwrap_or(line).trim()
}

/// Whether a line has a figure where a profile has its first.
fn is_row(line: &str) -> bool {
    !line.starts_with('#') && line.split('\t').skip(1).take(2).any(|cell| is_figure(cell.trim()))
}

/// A profile that has been saved in another way is left to the general reader of tables.
pub(crate) fn is_profile(sample: &Sample<'_>) -> bool {
    let rows: Vec<&str> =
        sample.lines.iter().copied().filter(|line| !line.starts_with('#')).collect();
    let is_rest = |line: &str| {
        ["unknown", "unclassified"].iter().any(|word| word.eq_ignore_ascii_case(clade(line)))
    };
    let is_counted = |line: &&str| (has_rank(clade(line)) || is_rest(line)) && is_row(line);
    let is_marked = sample.first_line().starts_with("#mpa_v")
        || rows.iter().any(|line| clade(line).contains('|'));
    is_marked
        && share(&rows, is_counted) > 0.5
        && !sample.options.names_columns()
        && sample.options.separator.is_none()
}

/// A column after the clade.
struct Column {
    name: String,
    is_abundance: bool,
}

/// `above` is the text before the first row.
fn columns(above: &str, first_row: &str) -> Vec<Column> {
    let names = column_names(above, first_row.split('\t').count());
    let is_merged = !names.iter().any(|name| same_name(name, ABUNDANCE));
    let is_id = |name: &str| name.to_lowercase().replace(['_', ' '], "").ends_with("taxid");
    let mut first_cells = first_row.split('\t').skip(1).map(str::trim);
    let column = |name: String| {
        // A figure in other digits is then refused at its place, and its sample not passed over.
        let is_counted = first_cells.next().is_some_and(|cell| {
            is_figure(cell)
                || missing(cell) == Missing::Perhaps
                || cell.starts_with(|first: char| first.is_numeric() && !first.is_ascii())
        });
        let is_sample = is_merged && is_counted && !is_id(&name);
        Column { is_abundance: is_sample || same_name(&name, ABUNDANCE), name }
    };
    names.into_iter().map(column).collect()
}

fn column_names(above: &str, width: usize) -> Vec<String> {
    let mut headers = lines(above).map(|(_, line)| line).filter(|line| line.contains('\t'));
    // `#SampleID` has the name of the one sample, or else stands under the header of merged ones.
    let header = headers.clone().filter(|line| !line.starts_with("#SampleID")).last();
    match header.or_else(|| headers.next().filter(|_| width > USUAL_COLUMNS.len() + 1)) {
        Some(header) => header.split('\t').skip(1).map(|name| name.trim().into()).collect(),
        None if width == 2 && above.trim().is_empty() => vec!["abundance".into()],
        None if width == 2 => vec![ABUNDANCE.into()],
        None if above.contains("#mpa_v") => USUAL_COLUMNS.map(Into::into).to_vec(),
        None => (2..=width).map(|column| format!("column {column}")).collect(),
    }
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let Some((start, first)) = lines(cx.text).find(|(_, line)| is_row(line)) else {
        return whole("it has no clade, such as k__Bacteria; the file may be cut off");
    };
    let sampled = lines(text::start(&cx.text[start..], NOTATION_BYTES));
    let cells = sampled.flat_map(|(_, line)| line.split('\t'));
    cx.notation = Notation::of(cells.filter(|cell| is_figure(cell))).unwrap_or_default();
    let (columns, mut tree) = (columns(&cx.text[..start], first), TreeBuilder::new());
    for (offset, line) in
        lines(cx.text).filter(|&(offset, line)| offset >= start && !line.starts_with('#'))
    {
        add_row(cx, &mut tree, &columns, offset, line)?;
    }
    let abundances: Vec<&str> = columns
        .iter()
        .filter(|column| column.is_abundance)
        .map(|column| column.name.as_str())
        .collect();
    if let [abundance] = abundances[..]
        && cx.ends_mid_line()
        && cx.text.trim_start().starts_with("#mpa_v")
    {
        check_last_rank(cx, &mut tree, abundance)?;
    }
    lineages::add_ranks(cx, &mut tree)?;
    lineages::weigh(cx, &mut tree, &abundances, Counting::Cumulative)?;
    Ok(Content::Tree(tree))
}

fn add_row(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    columns: &[Column],
    offset: usize,
    line: &str,
) -> Parsed<()> {
    if is_total_word(clade(line)) {
        cx.warn_often("totals", offset, "this row is read as a total, and not as a node");
        return Ok(());
    }
    let mut cells = line.split('\t').skip(1).map(str::trim).peekable();
    if cells.peek().is_none() {
        return at(offset, CUT_OFF);
    }
    let row = add_clade(cx, tree, offset, clade(line))?;
    for Column { name, is_abundance } in columns {
        match cells.next() {
            None if *is_abundance => return at(offset, CUT_OFF),
            Some(cell) if *is_abundance && missing(cell) == Missing::No && !is_figure(cell) => {
                return at(offset, format!("the abundance {} is not a number", quote(cell)));
            }
            cell => tree.records_mut().set_attribute(row, name, cell.unwrap_or("")),
        }
    }
    Ok(())
}

fn add_clade(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    offset: usize,
    clade: &str,
) -> Parsed<usize> {
    // A profile that is converted to GTDB's taxonomy has semicolons.
    let steps =
        clade.split(['|', ';']).map(str::trim).filter(|step| missing(step) != Missing::Surely);
    let Some(row) = cx.add_path(tree, offset, steps)? else {
        return at(offset, "this row has no clade");
    };
    if tree.records().id(row) == Some(clade) {
        return at(
            offset,
            format!(
                "{} has an earlier row too; merge_metaphlan_tables.py joins several profiles",
                quote(clade)
            ),
        );
    }
    tree.records_mut().set_id(row, clade);
    Ok(row)
}

/// MetaPhlAn lists one rank after another, and each adds up to the whole.
fn check_last_rank(cx: &ReadContext<'_>, tree: &mut TreeBuilder, abundance: &str) -> Parsed<()> {
    let values = lineages::values(cx, tree, abundance);
    let (mut depths, mut sums): (Vec<usize>, Vec<f64>) = (Vec::new(), Vec::new());
    for (row, value) in values.iter().enumerate() {
        let depth = tree.parent(row).map_or(0, |parent| depths[parent] + 1);
        depths.push(depth);
        sums.resize(sums.len().max(depth + 1), 0.0);
        sums[depth] += value.unwrap_or(0.0);
    }
    match sums[..] {
        [_, .., above, last] if last < ROUNDED_SUM * above => {
            at(cx.text.len(), "the abundances of the last rank fall short; the file may be cut off")
        }
        _ => Ok(()),
    }
}
