//! Names that are two nodes and were likely meant as one, as in a table that people typed.

use foldhash::{HashMap, HashMapExt};
use hyperbolic_core::Records;
use hyperbolic_core::text::plain_number;

use super::ReadContext;
use crate::error::quote;

/// How many nodes are compared. Larger tables are seldom typed.
const COMPARED: usize = 3_000;
/// From a full-width letter or digit to its usual form.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// A name without letter case, full-width forms, a last period, or the spelling of a number.
fn essence(name: &str) -> String {
    let narrow = |mark: char| match mark {
        '！'..='～' => char::from_u32(u32::from(mark) - FULL_WIDTH_OFFSET).unwrap_or(mark),
        _ => mark,
    };
    let name = plain_number(name.strip_suffix('.').unwrap_or(name));
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    name.chars().map(narrow).flat_map(char::to_lowercase).collect()
}

/// Warns of such names in one `family`. Single letters differ by their case on purpose.
pub(crate) fn warn(
    cx: &mut ReadContext<'_>,
    records: &Records,
    family: impl Fn(usize) -> Option<usize>,
) {
    let rows = 0..records.len().min(COMPARED);
    let is_usual = |row: usize| records.label(row).bytes().all(|byte| byte.is_ascii_digit());
    if rows.clone().all(is_usual) {
        return;
    }
    let mut seen: HashMap<(Option<usize>, String), usize> = HashMap::with_capacity(rows.len());
    for row in rows {
        let first = *seen.entry((family(row), essence(records.label(row)))).or_insert(row);
        let names = [first, row].map(|row| records.label(row));
        let is_twin = names[0] != names[1] && names.iter().any(|name| name.len() > 1);
        if is_twin && cx.warnings.is_news("pairs of names that are nearly the same") {
            let [first, second] = names.map(quote);
            cx.warn(
                None,
                format_args!("{first} and {second} are spelled differently, and so are two nodes"),
            );
        }
    }
}
