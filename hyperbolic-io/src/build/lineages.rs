//! What the readers of lineages share: the ranks in their names, and abundances that count once.

use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::{Missing, missing};
use hyperbolic_core::{Records, Subject, TreeBuilder};

use super::ReadContext;
use super::sums::{format_sum, roll_up, store};
use crate::error::{Parsed, quote};

/// The attribute that has the sum of several samples.
const ALL_SAMPLES: &str = "all samples";
/// The letters of the usual ranks from the top, as SILVA numbers them in `D_0__Bacteria`.
pub(crate) const NUMBERED_RANKS: &[u8] = b"dpcofgs";

/// What the amount in a taxon's row stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Counting {
    /// What could not be placed any lower.
    Own,
    /// Its whole clade.
    Cumulative,
}

pub(crate) fn rank_of_letter(letter: u8) -> Option<&'static str> {
    Some(match letter {
        b'd' => "domain",
        b'k' => "kingdom",
        b'p' => "phylum",
        b'c' => "class",
        b'o' => "order",
        b'f' => "family",
        b'g' => "genus",
        b's' => "species",
        b't' => "strain",
        _ => return None,
    })
}

/// The rank and the bare name of a taxon such as `g__Bacillus`.
pub(crate) fn split_rank(taxon: &str) -> Option<(&'static str, &str)> {
    match *taxon.as_bytes() {
        [letter, b'_', b'_', ..] => Some((rank_of_letter(letter)?, &taxon[3..])),
        [b's', b'k', b'_', b'_', ..] => Some(("superkingdom", &taxon[4..])),
        [b'D', b'_', level @ b'0'..=b'9', b'_', b'_', ..] => {
            let letter = NUMBERED_RANKS.get(usize::from(level - b'0'))?;
            Some((rank_of_letter(*letter)?, &taxon[5..]))
        }
        _ => None,
    }
}

/// Whether a lineage starts with a rank, as `d__Bacteria` does.
pub(crate) fn has_rank(lineage: &str) -> bool {
    matches!(lineage.as_bytes(), [b'a'..=b'z', b'_', b'_', ..]) || split_rank(lineage).is_some()
}

/// Gives each taxon whose name shows its rank the attributes `rank` and `scientific name`, and one
/// for each rank of its lineage, such as `phylum`. Parents come before their children.
pub(crate) fn add_ranks(cx: &mut ReadContext<'_>, tree: &mut TreeBuilder) -> Parsed<()> {
    let own: Vec<String> = tree.records().attribute_names().map(str::to_lowercase).collect();
    // For each row, the ranks of its lineage with the rows that name them.
    let mut lineages: Vec<Vec<(&str, usize)>> = Vec::new();
    for row in 0..tree.records().len() {
        let above = tree.parent(row).and_then(|parent| lineages.get(parent));
        let mut lineage = above.cloned().unwrap_or_default();
        let mut facts = Vec::new();
        if let Some((rank, _)) = split_rank(tree.records().label(row)) {
            lineage.retain(|&(known, _)| known != rank);
            lineage.push((rank, row));
            facts = vec![("rank", rank.to_owned()), ("scientific name", bare_name(tree, row))];
        }
        facts.extend(lineage.iter().map(|&(rank, row)| (rank, bare_name(tree, row))));
        for (name, value) in facts.iter().filter(|(name, _)| !own.iter().any(|own| own == name)) {
            cx.expand(0, "attributes", value.len())?;
            tree.records_mut().set_attribute(row, name, value);
        }
        lineages.push(lineage);
    }
    Ok(())
}

fn bare_name(tree: &TreeBuilder, row: usize) -> String {
    match split_rank(tree.records().label(row)).unwrap_or_default() {
        // MetaPhlAn has underscores for spaces, and GTDB in names such as `Bacillus_A cereus`.
        ("species", name) if !name.contains(' ') => name.replace('_', " "),
        (_, name) => name.to_owned(),
    }
}

/// Each row's number in a column, if it has one.
pub(crate) fn values(
    cx: &ReadContext<'_>,
    tree: &mut TreeBuilder,
    column: &str,
) -> Vec<Option<f64>> {
    tree.records_mut().sort();
    let records = tree.records();
    let value = |row: usize| cx.notation.parse(records.attribute(row, column)?);
    (0..records.len()).map(value).collect()
}

/// Makes each of some columns hold the amounts of whole clades, and their sum weigh the wedges.
pub(crate) fn weigh(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    columns: &[&str],
    counting: Counting,
) -> Parsed<()> {
    tree.records_mut().set_subject(Subject::Abundances);
    let mut sums = vec![0.0; tree.records().len()];
    for column in columns {
        cx.expand(0, "counts", sums.len() * size_of::<f64>())?;
        cx.declare(tree.records_mut(), column, Declaration::AMOUNT);
        let given = values(cx, tree, column);
        let totals = clade_totals(tree, &given, counting);
        for (row, total) in totals.iter().enumerate() {
            sums[row] += total;
            if given[row].is_none() {
                warn_of_text(cx, tree.records(), row, column);
            }
        }
        for (row, &total) in totals.iter().enumerate() {
            if given[row] != Some(total) {
                tree.records_mut().set_attribute(row, column, &format_sum(total, cx.notation));
            }
        }
        cx.weight = Some((*column).to_owned());
    }
    if columns.len() > 1 {
        store(cx, tree, (ALL_SAMPLES, Declaration::AMOUNT), &sums);
        cx.weight = Some(ALL_SAMPLES.to_owned());
    }
    Ok(())
}

fn warn_of_text(cx: &mut ReadContext<'_>, records: &Records, row: usize, column: &str) {
    let text = records.attribute(row, column).filter(|text| missing(text) == Missing::No);
    if let Some(text) = text.filter(|_| cx.warnings.is_news("abundances that are not numbers")) {
        let [column, taxon, text] = [column, records.label(row), text].map(quote);
        cx.warn(
            None,
            format_args!(
                "the {column} of {taxon} is {text}, which is not a number, and counts as 0"
            ),
        );
    }
}

/// Parents come before their children.
fn clade_totals(tree: &TreeBuilder, given: &[Option<f64>], counting: Counting) -> Vec<f64> {
    let mut totals: Vec<f64> = given.iter().map(|value| value.unwrap_or(0.0)).collect();
    if counting == Counting::Own {
        roll_up(tree, &mut totals);
        return totals;
    }
    // A profile that was filtered to its species has no rows for the clades above them.
    for row in (0..totals.len()).rev() {
        if let Some(parent) = tree.parent(row).filter(|&parent| given[parent].is_none()) {
            totals[parent] += totals[row];
        }
    }
    totals
}
