//! Parents that lead round in a circle.

use hyperbolic_core::TreeBuilder;

use crate::error::{Parsed, at, quote};

/// How many further steps of a cycle an error names.
const NAMED: usize = 8;

/// Checks that every row leads up to a root. `offset_of` gives the place of a row.
pub(crate) fn refuse(tree: &TreeBuilder, offset_of: impl FnOnce(usize) -> usize) -> Parsed<()> {
    if all_reach_roots(tree) {
        return Ok(());
    }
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

/// Each round at least doubles how far up each row looks. Unlike following a chain of parents, no
/// step waits for the one before, so the misses of the cache overlap.
fn all_reach_roots(tree: &TreeBuilder) -> bool {
    let top = tree.records().len();
    let parents = (0..top).map(|row| tree.parent(row).unwrap_or(top));
    let mut above: Vec<u32> = parents.chain([top]).map(|row| row as u32).collect();
    (0..=top.max(1).ilog2()).any(|_| {
        let mut are_all_at_top = true;
        for row in 0..top {
            above[row] = above[above[row] as usize];
            are_all_at_top &= above[row] as usize == top;
        }
        are_all_at_top
    })
}
