//! Indented names for people, with totals beside them.

use std::borrow::Cow;
use std::io::{self, Write};

use hyperbolic_core::column::{Kind, Unit, date, quantity};
use hyperbolic_core::text::{Notation, printable, thousands};
use hyperbolic_core::{Column, NodeId, Tree};

use super::contents::Entry;
use super::{Contents, Export, put};
use crate::error::quote_all;

/// Past so many levels, a line gives its depth as a number. Spaces would take quadratic room.
const MOST_INDENTS: usize = 100;
const INDENT: usize = 2;
/// Totals stand after the longest line of up to so many characters.
const WIDEST_NAMES: usize = 60;
/// The width of each total, which holds `1,234 leaves`.
const TOTAL_WIDTH: usize = 12;
/// Sizes are given to this part of themselves, and other fractions to so many digits.
const BYTES_PRECISION: f64 = 3e-2;
const DIGITS: usize = 6;

pub(super) fn write(
    contents: &Contents<'_>,
    export: &Export<'_>,
    out: &mut dyn Write,
) -> io::Result<Vec<String>> {
    let tree = contents.tree;
    let columns: Vec<Column<'_>> =
        export.totals.iter().filter_map(|name| tree.column(name)).collect();
    let counts_leaves = columns.is_empty()
        && (export.counts_leaves || contents.entries.iter().any(|it| it.is_closed));
    let width = if counts_leaves || !columns.is_empty() { width_of_names(contents) } else { 0 };
    let spaces = " ".repeat(INDENT * MOST_INDENTS);

    let write_line = |entry: Entry, bytes: &mut Vec<u8>| {
        let name = name(tree, entry);
        put(bytes, [&spaces[..indent(entry)], &name]);
        let leaves =
            (counts_leaves && tree.size(entry.node) > 1).then(|| Some(leaves(tree, entry.node)));
        let mut gap =
            if width == 0 { 0 } else { width.saturating_sub(indent(entry) + name.chars().count()) };
        for total in columns.iter().map(|&column| total(column, entry.node)).chain(leaves) {
            gap += INDENT + TOTAL_WIDTH.saturating_sub(total.as_ref().map_or(0, String::len));
            if let Some(total) = total {
                put(bytes, [&spaces[..std::mem::take(&mut gap).min(spaces.len())], &total]);
            }
        }
        put(bytes, ["\n"]);
    };
    contents.write(out, |run, bytes| run.iter().for_each(|&entry| write_line(entry, bytes)))?;
    Ok(left_out(contents, &export.totals).into_iter().collect())
}

fn indent(entry: Entry) -> usize {
    INDENT * MOST_INDENTS.min(entry.depth as usize)
}

fn width_of_names(contents: &Contents<'_>) -> usize {
    let width = |&entry: &Entry| indent(entry) + name(contents.tree, entry).chars().count();
    let widest = |most: usize, width: usize| (width < WIDEST_NAMES).then_some(most.max(width));
    contents.entries.iter().map(width).try_fold(0, widest).unwrap_or(WIDEST_NAMES)
}

/// A warning that names the ids and the columns that are not `shown`.
fn left_out(contents: &Contents<'_>, shown: &[&str]) -> Option<String> {
    let records = contents.tree.records();
    let has_ids =
        (0..records.len()).any(|row| records.id(row).is_some_and(|id| id != records.label(row)));
    let columns = contents.columns.iter().map(|it| it.name()).filter(|name| !shown.contains(name));
    let names = quote_all(has_ids.then_some("id").into_iter().chain(columns));
    (!names.is_empty()).then(|| format!("a text has no place for {names}; a table has"))
}

#[inline]
fn name(tree: &Tree, Entry { node, depth, .. }: Entry) -> Cow<'_, str> {
    let name = match tree.label(node).trim() {
        "" if node == NodeId::ROOT && !tree.title().is_empty() => printable(tree.title()),
        "" => span(tree, node).map_or("(unnamed)".into(), Cow::Owned),
        own => printable(own),
    };
    if depth as usize > MOST_INDENTS { format!("[{depth}] {name}").into() } else { name }
}

/// A fork as the selection `A|B` of two of its tips.
fn span(tree: &Tree, fork: NodeId) -> Option<String> {
    let mut tips = tree.children(fork).map(|child| tree.label(tree.representative(child)));
    let ends = [tips.next()?, tips.next_back()?].map(printable);
    ends.iter().all(|name| !name.is_empty()).then(|| [&*ends[0], "|", &ends[1]].concat())
}

fn leaves(tree: &Tree, node: NodeId) -> String {
    match tree.leaf_count(node) {
        1 => "1 leaf".to_owned(),
        count => thousands(count) + " leaves",
    }
}

fn total(column: Column<'_>, node: NodeId) -> Option<String> {
    if column.column_type().kind == Kind::Category && !column.column_type().is_dated() {
        return column.text(node).map(|text| printable(text).into_owned());
    }
    let (value, column_type) = (column.combined(node)?, column.column_type());
    let text = match column_type.unit {
        _ if column_type.is_dated() => date::to_text(value),
        unit @ Some(Unit::Bytes) => quantity(value, value.abs() * BYTES_PRECISION, unit),
        Some(Unit::Percent) => Notation::Point.write(value, DIGITS) + "%",
        _ => Notation::Point.write(value, DIGITS),
    };
    let is_plain = column_type.is_amount() || column.value(node).is_some();
    Some(if is_plain {
        text
    } else {
        format!("{} {text}", column_type.combine.unwrap_or_default().name())
    })
}
