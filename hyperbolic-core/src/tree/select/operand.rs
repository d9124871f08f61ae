//! The number or the date that a column is compared with.

use std::cmp::Ordering;

use crate::column::{ColumnType, Unit, date};
use crate::text::Notation;

/// A number, or all of a year, a month or a day.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    first: f64,
    last: f64,
    /// Whether it was written as a size, such as `1MB`.
    pub(super) is_bytes: bool,
}

impl Operand {
    /// The error is the cause.
    pub(super) fn parse(text: &str, column_type: ColumnType) -> Result<Self, String> {
        // What a person types has a decimal point, however the file writes its numbers.
        let typed = ColumnType { notation: Notation::Point, ..column_type };
        if column_type.is_dated() {
            let first = typed
                .parse(text)
                .ok_or_else(|| format!("{text:?} is no date, such as 2016-03-31"))?;
            let last = end_of_period(text, first).map_or(first, f64::next_down);
            return Ok(Self { first, last, is_bytes: false });
        }
        let plain = Notation::Point.parse(text).or_else(|| column_type.notation.parse(text));
        let value = plain.or_else(|| typed.number(&as_size(text, column_type.unit)));
        let value = value.ok_or_else(|| format!("{text:?} is no number, such as 2.5 or 10MB"))?;
        Ok(Self { first: value, last: value, is_bytes: plain.is_none() })
    }

    /// How a value stands to it.
    pub(super) fn compare(self, value: f64) -> Ordering {
        (value > self.last).cmp(&(value < self.first))
    }
}

/// `1mb` as `1MB`, and among bytes also `1M`, or `500B` as `500 B`.
fn as_size(text: &str, unit: Option<Unit>) -> String {
    let (digits, letters) = text.split_at(text.find(char::is_alphabetic).unwrap_or(0));
    let letters = letters.to_uppercase().replace('I', "i");
    let lacks_b = unit == Some(Unit::Bytes) && !letters.ends_with('B');
    format!("{} {letters}{}", digits.trim_end(), if lacks_b { "B" } else { "" })
}

/// The start of the next year, month or day, unless the text gives a moment.
fn end_of_period(text: &str, start: f64) -> Option<f64> {
    let (year, month, _) = date::to_calendar(start);
    let fields = text.split(['-', '/', '.', ' ', ',']).filter(|field| !field.is_empty()).count();
    match fields {
        _ if text.contains(':') || (fields == 2 && text.contains('.')) => None,
        1 if text.len() == 4 => date::from_calendar(year + 1, 1, 1),
        2 => date::from_calendar(year + (month / 12) as i32, month % 12 + 1, 1),
        _ => Some(start + 1.0),
    }
}
