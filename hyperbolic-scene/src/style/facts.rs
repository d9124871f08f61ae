//! A node's values as a card, a tooltip or a label shows them.

use hyperbolic_core::column::{ColumnType, Kind, Unit, date};
use hyperbolic_core::{Column, Hierarchy, NodeId, style_attributes};

use super::data::LabelValues;
use super::legend::word_for;
use crate::text::{cut, quantity, thousands};

/// A mean is given to this part of its size, and a number of bytes to the second.
const PRECISION: f64 = 1e-3;
const BYTES_PRECISION: f64 = 3e-2;
/// On a label, a number has two digits, and a text this many characters. A smaller percentage than
/// this is only said to be so.
const LABEL_PRECISION: f64 = 0.1;
const LABEL_LENGTH: usize = 16;
const LEAST_PERCENTAGE: f64 = 0.1;

impl LabelValues {
    pub(super) fn text(&self, hierarchy: &dyn Hierarchy, node: NodeId) -> Option<String> {
        let name = self.attribute();
        let column_type = hierarchy.column_type(name).unwrap_or_default();
        let column = hierarchy.as_tree().and_then(|tree| tree.column(name));
        let Some(column) = column.filter(|_| column_type.is_amount()) else {
            let own = hierarchy.attribute(node, name).filter(|it| !column_type.is_missing(it))?;
            return Some(cut(&written(own, column_type), LABEL_LENGTH).into_owned());
        };
        let rounded = |value: f64, unit| quantity(value, value.abs() * LABEL_PRECISION, unit);
        let (total, whole) = (column.combined(node)?, column.combined(NodeId::ROOT)?);
        if total == 0.0 && column_type.unit == Some(Unit::Bytes) {
            return Some("0 B".to_owned());
        }
        if matches!(self, Self::Of(_)) || column_type.unit.is_some() {
            return Some(rounded(total, column_type.unit));
        }
        // The root has all, and nothing can have less than none.
        let percentage = Some(100.0 * total / whole)
            .filter(|it| node != NodeId::ROOT && (0.0..=100.0).contains(it))?;
        Some(match percentage > 0.0 && percentage < LEAST_PERCENTAGE {
            true => format!("<{LEAST_PERCENTAGE}%"),
            false => quantity(
                percentage,
                (percentage * LABEL_PRECISION).clamp(LEAST_PERCENTAGE, 1.0),
                Some(Unit::Percent),
            ),
        })
    }
}

/// A node's attributes as names and texts for people. Sizes have their units, and what was combined
/// from repeated rows or from the nodes below says so. The first call may take a pass over the tree.
///
/// ```
/// # use hyperbolic_scene::{facts, hyperbolic_core::{NodeId, Tree, column::Declaration}};
/// let tree = Tree::from_paths(["films/a.mkv", "films/b.mkv"], "/")?.edited(|records| {
///     records.declare("size", Declaration::BYTES);
///     records.set_attribute(1, "size", "3000000000");
///     records.set_attribute(2, "size", "1300000000");
/// })?;
/// assert_eq!(facts(&tree, NodeId::ROOT), [("size", "4.3 GB (total)".to_owned())]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn facts(hierarchy: &dyn Hierarchy, node: NodeId) -> Vec<(&str, String)> {
    if let Some(tree) = hierarchy.as_tree() {
        let columns = tree.columns().filter(|it| !style_attributes::ALL.contains(&it.name()));
        return columns.filter_map(|it| Some((it.name(), fact(it, node)?))).collect();
    }
    let own =
        |name: &str, text: &str| written(text, hierarchy.column_type(name).unwrap_or_default());
    hierarchy.attributes(node).into_iter().map(|(name, text)| (name, own(name, text))).collect()
}

fn fact(column: Column<'_>, node: NodeId) -> Option<String> {
    let column_type = column.column_type();
    let word = word_for(column_type.combine.unwrap_or_default(), column_type.kind);
    let below = column.combined(node).filter(|&value| column.value(node) != Some(value));
    if let Some(value) = below {
        return Some(format!("{} ({word})", number(value, column_type)));
    }
    let own = written(column.text(node)?, column_type);
    match column.repeats(node).count() {
        rows if rows > 1 && column_type.kind != Kind::Category => {
            Some(format!("{own} ({word} of {} rows)", thousands(rows)))
        }
        _ => Some(own),
    }
}

/// A value stays as it was written, unless it is a bare number of bytes.
fn written(text: &str, column_type: ColumnType) -> String {
    let is_bytes = column_type.unit == Some(Unit::Bytes) && !text.ends_with('B');
    let bytes = column_type.parse(text).filter(|_| is_bytes);
    bytes.map_or_else(|| text.to_owned(), |bytes| number(bytes, column_type))
}

fn number(value: f64, column_type: ColumnType) -> String {
    match column_type.unit {
        _ if column_type.is_dated() => date::to_text(value),
        unit @ Some(Unit::Bytes) => quantity(value, value.abs() * BYTES_PRECISION, unit),
        unit => quantity(value, (value.abs() * PRECISION).min(1.0), unit),
    }
}
