//! The counts of a table that has no header, each of which belongs to the node where its row ends.

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Declaration;

use super::headless::COUNT;
use crate::build::ReadContext;
use crate::build::sums::{format_sum, roll_up};

/// How far a sum may be from its rounded parts, as a share of it.
const ROUNDING: f64 = 0.01;

/// Makes the counts weigh the wedges. An inner node's count gains those below it, unless every
/// such count is that sum already.
pub(super) fn weigh(cx: &mut ReadContext<'_>, tree: &mut TreeBuilder) {
    cx.weight = Some(COUNT.to_owned());
    cx.declare(tree.records_mut(), COUNT, Declaration::AMOUNT);
    tree.records_mut().sort();
    let count = |row: usize| {
        let value = tree.records().attribute(row, COUNT).and_then(|text| cx.notation.parse(text));
        value.map_or(0.0, |value| value.max(0.0))
    };
    let own: Vec<f64> = (0..tree.records().len()).map(count).collect();
    let mut is_inner = vec![false; own.len()];
    (0..own.len()).filter_map(|row| tree.parent(row)).for_each(|parent| is_inner[parent] = true);
    let counted: Vec<usize> =
        (0..own.len()).filter(|&row| is_inner[row] && own[row] > 0.0).collect();

    let of_leaves = own.iter().zip(&is_inner).map(|(&own, &inner)| if inner { 0.0 } else { own });
    let mut of_leaves: Vec<f64> = of_leaves.collect();
    roll_up(tree, &mut of_leaves);
    if counted.iter().all(|&row| (own[row] - of_leaves[row]).abs() <= ROUNDING * own[row]) {
        return;
    }
    let mut totals = own;
    roll_up(tree, &mut totals);
    for row in counted {
        tree.records_mut().set_attribute(row, COUNT, &format_sum(totals[row], cx.notation));
    }
}
