//! Columns on their way back to Python, each with the type that suits it.

use hyperbolic_tree::hyperbolic_core::column::ColumnType;
use hyperbolic_tree::hyperbolic_core::threads;
use hyperbolic_tree::{Kind, Series};
use pyo3::prelude::*;

const MICROSECONDS_A_DAY: f64 = 86_400e6;

/// It becomes a dict with one key, which says what its list holds.
#[derive(IntoPyObject)]
pub(crate) enum Values {
    Text {
        text: Vec<Option<String>>,
    },
    Whole {
        whole: Vec<Option<i64>>,
    },
    Number {
        number: Vec<Option<f64>>,
    },
    Truth {
        truth: Vec<Option<bool>>,
    },
    /// Microseconds since 1970.
    Date {
        date: Vec<Option<i64>>,
    },
}

/// A number that is written as Python would write it.
pub(crate) fn whole(text: &str) -> Option<i64> {
    let is_plain = text == "0" || !(text.starts_with(['0', '+']) || text.starts_with("-0"));
    text.parse().ok().filter(|_| is_plain)
}

/// Ids and parents are numbers if all ids are, unless the data had `text_ids`. Names are texts.
pub(crate) fn values_of(frame: &[Series], text_ids: bool) -> Vec<(String, Values)> {
    let has_words = |series: &Series| series.name == "id" && parsed(series, whole).is_none();
    let text_ids = text_ids || frame.iter().any(has_words);
    let named = |series: &Series| {
        let is_text = match series.name.as_str() {
            "id" | "parent" => text_ids,
            "name" => true,
            _ => series.declaration.is_text,
        };
        (series.name.clone(), if is_text { texts(series) } else { typed(series) })
    };
    threads::map(frame.iter().collect(), named)
}

fn typed(series: &Series) -> Values {
    let column_type = ColumnType::infer(&series.name, series.declaration, series.cells());
    let numbers = || series.cells().map(|cell| column_type.parse(cell));
    if column_type.kind == Kind::Date && !column_type.is_in_years() {
        let date = numbers().map(|days| Some((days? * MICROSECONDS_A_DAY).round() as i64));
        Values::Date { date: date.collect() }
    } else if let Some(whole) = parsed(series, whole) {
        Values::Whole { whole }
    } else if column_type.kind != Kind::Category {
        let plain = series.cells().map(|cell| cell.parse().ok());
        Values::Number {
            number: plain.zip(numbers()).map(|(plain, read)| plain.or(read)).collect(),
        }
    } else {
        parsed(series, |cell| cell.parse().ok())
            .map_or_else(|| texts(series), |truth| Values::Truth { truth })
    }
}

fn texts(series: &Series) -> Values {
    Values::Text {
        text: series.cells().map(|cell| (!cell.is_empty()).then(|| cell.to_owned())).collect(),
    }
}

/// `None` unless every cell that is not empty can be parsed.
fn parsed<T>(series: &Series, parse: fn(&str) -> Option<T>) -> Option<Vec<Option<T>>> {
    series
        .cells()
        .map(|cell| if cell.is_empty() { Some(None) } else { parse(cell).map(Some) })
        .collect()
}
