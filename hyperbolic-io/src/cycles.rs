//! Parents that lead round in a circle.

use hyperbolic_core::TreeBuilder;

use crate::error::{Parsed, at, quote};

/// How many further steps of a cycle an error names.
const NAMED: usize = 8;

/// Checks that every row leads up to a root. `offset_of` gives the place of a row.
pub(crate) fn refuse(tree: &TreeBuilder, offset_of: impl FnOnce(usize) -> usize) -> Parsed<()> {
    let mut reached_from = vec![u32::MAX; tree.records().len()];
    for start in 0..reached_from.len() {
        let mut next = Some(start);
        while let Some(row) = next.filter(|&row| reached_from[row] == u32::MAX) {
            (reached_from[row], next) = (start as u32, tree.parent(row));
        }
        if let Some(first) = next.filter(|&row| reached_from[row] == start as u32) {
            let above = std::iter::successors(tree.parent(first), |&row| tree.parent(row))
                .take_while(|&row| row != first);
            let cycle: Vec<String> = [first]
                .into_iter()
                .chain(above.take(NAMED))
                .chain([first])
                .map(|row| quote(tree.records().id(row).unwrap_or("")))
                .collect();
            return at(
                offset_of(first),
                format!("the parents form a cycle: {}", cycle.join(" → ")),
            );
        }
    }
    Ok(())
}
