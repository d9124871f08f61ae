//! The report for a script.

use serde_json::{Value, json};

use super::columns::{COUNTS, Column, DRAWING, READING, TIMES};
use super::measure::{Report, Row};

pub(super) fn of(Report { nodes, read_ms, rows, .. }: &Report) -> Value {
    let layouts: Value = rows.iter().map(object).collect();
    json!({ "nodes": nodes, "read_ms": time(*read_ms), "layouts": layouts })
}

fn object(row: &Row) -> Value {
    let add = |object: &mut Value, columns: &[Column], write: fn(f64) -> Value| {
        columns.iter().for_each(|it| object[it.key] = it.value(row).map_or(Value::Null, write));
    };
    let (mut object, mut quality) = (json!({ "layout": row.layout, "rule": row.rule }), json!({}));
    add(&mut object, &TIMES, time);
    add(&mut object, &COUNTS, number);
    add(&mut quality, &READING, number);
    add(&mut quality, &DRAWING, number);
    quality["geometry"] = row.quality.geometry.map(|geometry| geometry.name()).into();
    if row.has_estimate() {
        quality["crossings_estimated"] = true.into();
    }
    object["quality"] = quality;
    object
}

/// To a tenth of a microsecond.
fn time(milliseconds: f64) -> Value {
    ((milliseconds * 1e4).round() / 1e4).into()
}

/// A count has no decimal point.
fn number(value: f64) -> Value {
    if value == value as u64 as f64 { (value as u64).into() } else { value.into() }
}
