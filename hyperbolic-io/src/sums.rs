//! Amounts that a reader adds up.

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::text::Notation;

/// A sum as a person would write it: 0.1 and 0.2 give `0.3`.
pub(crate) fn format_sum(sum: f64, notation: Notation) -> String {
    if sum.fract() == 0.0 && sum.abs() < 1e15 {
        return (sum as i64).to_string();
    }
    // The last few of a double's 16 digits hold the errors of rounding.
    let text = format!("{sum:.11e}").parse().unwrap_or(sum).to_string();
    if notation == Notation::Comma { text.replace('.', ",") } else { text }
}

/// Turns each row's own amount into that of its subtree. Parents come before their children.
pub(crate) fn roll_up(tree: &TreeBuilder, amounts: &mut [f64]) {
    for row in (0..amounts.len()).rev() {
        if let Some(parent) = tree.parent(row) {
            amounts[parent] += amounts[row];
        }
    }
}
