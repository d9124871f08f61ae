//! Which columns of a picture have one legend, so that a colour means the same in all of them.

use std::sync::Arc;

use super::categories::{MOST_NAMED, sort_by_value};
use super::column::Column;
use super::source::Source;
use super::values::Values;

/// Columns of these are alike even if one has only the first, and another only the second.
const FLAGS: [[&str; 2]; 6] =
    [["0", "1"], ["no", "yes"], ["false", "true"], ["n", "y"], ["absent", "present"], ["+", "-"]];

/// For each column, the place of the first that shares its legend.
pub(crate) fn firsts(columns: &[Arc<Column>]) -> Vec<usize> {
    let mut firsts: Vec<usize> = (0..columns.len()).collect();
    for later in 0..columns.len() {
        for earlier in (0..later).filter(|&it| are_alike(&columns[it], &columns[later])) {
            let (one, other) = (firsts[earlier], firsts[later]);
            let merge =
                |&first: &usize| if first == one.max(other) { one.min(other) } else { first };
            let merged: Vec<usize> = firsts.iter().map(merge).collect();
            let is_same = columns[earlier].source == columns[later].source;
            if is_same || categories(columns, &merged, one.min(other)).len() <= MOST_NAMED {
                firsts = merged;
            }
        }
    }
    firsts
}

/// The categories of all the columns that share the legend of the one at `first`.
pub(crate) fn categories<'a>(
    columns: &'a [Arc<Column>],
    firsts: &[usize],
    first: usize,
) -> Vec<&'a str> {
    let members = columns.iter().zip(firsts).filter(|(_, of)| **of == first);
    let mut all: Vec<&str> = Vec::new();
    for name in members.flat_map(|(column, _)| column.names()) {
        all.extend((!all.contains(&name.as_str())).then_some(name.as_str()));
    }
    sort_by_value(&mut all, columns[first].column_type);
    all
}

/// Whether half of the values of each column are also the other's, or all of those of one.
fn are_alike(one: &Column, other: &Column) -> bool {
    let may_share = |column: &Column| {
        matches!((&column.source, &column.values), (Source::Attribute(_), Values::Categories(_, 0)))
            && column.own_colors.is_empty()
            && !column.names().is_empty()
    };
    let (ours, theirs) = (one.names(), other.names());
    let common = ours.iter().filter(|name| theirs.contains(name)).count();
    let are_flags = FLAGS.iter().any(|pair| {
        ours.iter().chain(theirs).all(|name| pair.iter().any(|it| it.eq_ignore_ascii_case(name)))
    });
    one.source == other.source
        || (may_share(one)
            && may_share(other)
            && (are_flags
                || 2 * common >= ours.len().max(theirs.len())
                || common == ours.len().min(theirs.len())))
}
