//! Trees of descent. Each gives a branch's `length` and a clade's `support` by those names.

mod annotations;
pub(crate) mod auspice;
mod branches;
pub(crate) mod newick;
#[cfg(feature = "xml")]
pub(crate) mod nexml;
pub(crate) mod nexus;
#[cfg(feature = "xml")]
pub(crate) mod phyloxml;
mod translation;
mod trees;

pub(crate) use annotations::{are_names, is_plain_fork_name};
pub(crate) use branches::{LENGTH, SUPPORT};

use hyperbolic_core::TreeBuilder;

/// The attribute with what stood in square brackets after a node.
const COMMENT: &str = "comment";

/// Gives a tree that another program has read the meanings that it would have in Newick.
pub(crate) fn interpret(tree: &mut TreeBuilder) {
    let (count, mut forks) = (tree.records().len(), annotations::Forks::default());
    let mut is_fork = vec![false; count];
    let parents = (0..count).filter_map(|row| tree.parent(row)).filter(|&row| row < count);
    parents.for_each(|row| is_fork[row] = true);
    let records = tree.records_mut();
    for row in (0..count).filter(|&row| is_fork[row]) {
        let name = records.label(row).to_owned();
        records.set_label(row, "");
        forks.add(records, row, (&name, false));
    }
    forks.finish(records, count);
    records.sort();
    let comment = |row| Some((row, records.attribute(row, COMMENT)?.to_owned()));
    for (row, text) in (0..count).filter_map(comment).collect::<Vec<_>>() {
        annotations::store_comment(records, row, &text);
    }
    records.change_attribute(COMMENT, |text| (!text.starts_with('&')).then(|| text.to_owned()));
    branches::declare(records);
}
