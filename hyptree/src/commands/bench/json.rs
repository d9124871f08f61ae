//! The report for a script.

use hyperbolic_tree::hyperbolic_render_svg::JsonText;

use super::columns::{COUNTS, Column, DRAWING, READING, TIMES};
use super::measure::{Report, Row};

pub(super) fn of(Report { nodes, read_ms, rows, .. }: &Report) -> String {
    let layouts = rows.iter().map(object).collect::<Vec<String>>().join(",");
    format!("{{\"nodes\":{nodes},\"read_ms\":{read_ms:.4},\"layouts\":[{layouts}]}}\n")
}

fn object(row: &Row) -> String {
    let plain = |value: f64| value.to_string();
    let mut quality = fields(&READING, row, plain) + &fields(&DRAWING, row, plain);
    let geometry =
        row.quality.geometry.map_or("null".to_owned(), |it| JsonText(it.name()).to_string());
    quality += &format!(r#""geometry":{geometry}"#);
    if row.has_estimate() {
        quality += r#","crossings_estimated":true"#;
    }
    let (layout, rule) = (JsonText(&row.layout), JsonText(row.rule));
    let (times, counts) =
        (fields(&TIMES, row, |time| format!("{time:.4}")), fields(&COUNTS, row, plain));
    format!(r#"{{"layout":{layout},"rule":{rule},{times}{counts}"quality":{{{quality}}}}}"#)
}

/// Each field is followed by a comma.
fn fields(columns: &[Column], row: &Row, write: fn(f64) -> String) -> String {
    let value = |column: &Column| column.value(row).map_or("null".to_owned(), write);
    columns.iter().map(|column| format!(r#""{}":{},"#, column.key, value(column))).collect()
}
