//! What the script is told of legends, and the nodes of their rows. `nodes.ts` has the same shapes.

use foldhash::HashSet;
use hyperbolic_core::text::natural_order;
use hyperbolic_core::{Hierarchy, NodeId, Tree, sorting};
use hyperbolic_scene::{Color, ColorBy, FullLegend, file_type, media_class};
use serde::Serialize;

/// The most values that are listed of those which share one colour.
const MOST_OTHERS: usize = 1_000;

type Class = for<'a> fn(&'a dyn Hierarchy, NodeId) -> Option<&'a str>;

#[derive(Debug, Serialize)]
pub(crate) struct Legend {
    columns: Vec<String>,
    title: String,
    notes: Vec<String>,
    ramp: Vec<String>,
    ticks: Vec<(f64, String)>,
    rows: Vec<Row>,
}

#[derive(Debug, Serialize)]
struct Row {
    color: String,
    text: String,
    /// What its nodes have in a column, if it stands for one value. No value is an empty text.
    value: Option<String>,
}

impl Legend {
    /// With a row for each of the values that share a colour.
    pub(crate) fn new(legend: FullLegend, tree: &Tree, color_by: &ColorBy) -> Self {
        let row = |color: Color, text: &str, value: Option<&str>| Row {
            color: color.to_string(),
            text: text.to_owned(),
            value: value.map(str::to_owned),
        };
        let own =
            |(color, text): &(Color, String)| row(*color, text, legend.has_values.then_some(text));
        let mut rows: Vec<Row> = legend.entries.iter().map(own).collect();
        if let Some((color, count)) = legend.others {
            let others = other_values(&legend, count.min(MOST_OTHERS), tree, color_by);
            rows.extend(others.iter().map(|value| row(color, value, Some(value))));
            let rest = format!("{} more", count.saturating_sub(others.len()));
            rows.extend((count > others.len()).then(|| row(color, &rest, None)));
        }
        rows.extend(legend.missing.map(|color| row(color, "no value", Some(""))));
        rows.extend(legend.keys.iter().map(|(color, text)| row(*color, text, None)));
        let FullLegend { columns, title, notes, ramp, ticks, .. } = legend;
        Self {
            columns,
            title,
            notes,
            ramp: ramp.iter().map(Color::to_string).collect(),
            ticks,
            rows,
        }
    }
}

/// The first `count` values that have no entry, in the order of their names.
fn other_values<'a>(
    legend: &'a FullLegend,
    count: usize,
    tree: &'a Tree,
    color_by: &ColorBy,
) -> Vec<&'a str> {
    let mut seen: HashSet<&str> = legend.entries.iter().map(|it| it.1.as_str()).collect();
    let of_column = |name: &String| {
        let (class, column) = (class(color_by, name), tree.column(name));
        let value = move |node| class.map_or_else(|| column?.text(node), |class| class(tree, node));
        tree.nodes().rev().filter_map(value)
    };
    let values = legend.columns.iter().flat_map(of_column).filter(|value| seen.insert(value));
    let mut values: Vec<&str> = values.take(count).collect();
    sorting::by(&mut values, |a, b| natural_order(a, b));
    values
}

/// How the values of a legend are found, if no column holds them.
fn class(color_by: &ColorBy, column: &str) -> Option<Class> {
    match (color_by, column) {
        (ColorBy::Type, "type") => Some(file_type),
        (ColorBy::Media, "media") => Some(media_class),
        _ => None,
    }
}

/// The nodes of a selection such as `type=svg`, if the colours show such a class.
pub(crate) fn class_members(tree: &Tree, color_by: &ColorBy, text: &str) -> Option<Vec<NodeId>> {
    let (column, value) = text.split_once('=')?;
    let class = class(color_by, column)?;
    let is_member = |&node: &NodeId| match class(tree, node) {
        Some(own) => own == value,
        None => value.is_empty() && tree.size(node) == 1,
    };
    Some(tree.nodes().filter(is_member).collect())
}
