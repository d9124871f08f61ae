//! The rows of `hyptree bench --json` as Markdown.

use serde_json::Value;

/// Each figure's key, in a row or in its `quality`, and its digits after the point. With `None` it is
/// a small number, and gets two digits that are not 0.
const FIGURES: [(&str, Option<usize>); 13] = [
    ("drawn", Some(0)),
    ("labels", Some(0)),
    ("proportion", Some(2)),
    ("fill", Some(2)),
    ("covering", Some(0)),
    ("alike", Some(0)),
    ("clicks", Some(2)),
    ("dead_ends", Some(3)),
    ("crossings", Some(0)),
    ("angular_resolution", None),
    ("least_distance", None),
    ("edge_spread", Some(2)),
    ("distortion", Some(2)),
];

/// The first two lines of a table of [`figures_row`]s.
pub fn figures_header(subject: &str) -> String {
    let names: String =
        FIGURES.iter().map(|(key, _)| format!(" {} |", key.replace('_', " "))).collect();
    format!("| {subject} | Layout |{names}\n|---|---|{}", "--:|".repeat(FIGURES.len()))
}

/// One layout's figures. One that does not apply is blank.
pub fn figures_row(subject: &str, row: &Value) -> String {
    let cell = |&(key, digits): &(&str, Option<usize>)| {
        let text = row[key].as_f64().or(row["quality"][key].as_f64()).map(|value| {
            let significant = if value > 0.0 { 1.0 - value.log10().floor() } else { 0.0 };
            format!("{value:.*}", digits.unwrap_or(significant as usize))
        });
        format!(" {} |", text.unwrap_or_default())
    };
    let name = ["layout", "rule"].map(|key| row[key].as_str().unwrap_or_default()).join(" ");
    format!("| {subject} | {} |{}", name.trim_end(), FIGURES.iter().map(cell).collect::<String>())
}
