//! Amounts that a reader adds up.

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::Notation;

use super::ReadContext;

/// The last few of a double's 16 digits hold the errors of rounding.
const SUM_DIGITS: usize = 12;

/// A sum as a person would write it: 0.1 and 0.2 give `0.3`.
pub(crate) fn format_sum(sum: f64, notation: Notation) -> String {
    notation.write(sum, SUM_DIGITS)
}

/// Turns each row's own amount into that of its subtree. Parents come before their children.
pub(crate) fn roll_up(tree: &TreeBuilder, amounts: &mut [f64]) {
    for row in (0..amounts.len()).rev() {
        if let Some(parent) = tree.parent(row) {
            amounts[parent] += amounts[row];
        }
    }
}

/// As [`roll_up`], for rows in any order that form no cycle.
pub(crate) fn roll_up_in_any_order(tree: &TreeBuilder, amounts: &mut [f64]) {
    let mut waiting_for = vec![0_u32; amounts.len()];
    (0..amounts.len())
        .filter_map(|row| tree.parent(row))
        .for_each(|parent| waiting_for[parent] += 1);
    let mut ready: Vec<usize> = (0..amounts.len()).filter(|&row| waiting_for[row] == 0).collect();
    while let Some(row) = ready.pop() {
        if let Some(parent) = tree.parent(row) {
            amounts[parent] += amounts[row];
            waiting_for[parent] -= 1;
            ready.extend((waiting_for[parent] == 0).then_some(parent));
        }
    }
}

/// For each row that has children, the sum of their values. A child with none counts as what is
/// under it. Parents come before their children.
pub(crate) fn of_children(tree: &TreeBuilder, values: &[Option<f64>]) -> Vec<Option<f64>> {
    let mut below: Vec<Option<f64>> = vec![None; values.len()];
    for row in (0..values.len()).rev() {
        if let Some(parent) = tree.parent(row) {
            *below[parent].get_or_insert(0.0) += values[row].or(below[row]).unwrap_or(0.0);
        }
    }
    below
}

/// Gives each row its amount as an attribute.
pub(crate) fn store(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    (name, declaration): (&str, Declaration),
    amounts: &[f64],
) {
    cx.declare(tree.records_mut(), name, declaration);
    // Neighbours often have the same amount.
    let (mut last, mut text) = (f64::NAN, String::new());
    for (row, &amount) in amounts.iter().enumerate() {
        if amount != std::mem::replace(&mut last, amount) {
            text = format_sum(amount, cx.notation);
        }
        tree.records_mut().set_attribute(row, name, &text);
    }
}
