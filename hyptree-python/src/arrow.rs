//! What Arrow's types say of a column, and its values as the cells that a tree keeps. A number gets
//! the fewest digits that give it back exactly.

use arrow_array::cast::AsArray;
use arrow_array::types::Float64Type;
use arrow_array::{Array, ArrayRef};
use arrow_cast::display::{ArrayFormatter, FormatOptions};
use arrow_schema::{ArrowError, DataType, TimeUnit};
use hyperbolic_tree::hyperbolic_core::column::Declaration;
use hyperbolic_tree::hyperbolic_io::Cells;
use hyperbolic_tree::{Kind, Series};

pub(crate) const TEXT: Declaration = Declaration { is_text: true, ..Declaration::CATEGORY };
pub(crate) const DATE: Declaration = Declaration { kind: Some(Kind::Date), ..Declaration::NONE };
/// A time is that of the clock in its zone, as in a file.
const TIME: Option<&str> = Some("%Y-%m-%d %H:%M:%S%.f");
const MIDNIGHT: &str = " 00:00:00";
/// What parts the items of a list, which may be the steps of a path or several parents.
const BAR: &str = " | ";

/// Whole numbers are left to their values and their name, as they may be counts or the codes of classes.
pub(crate) fn declaration(data_type: &DataType) -> Declaration {
    match data_type {
        _ if data_type.is_integer() => Declaration::NONE,
        _ if data_type.is_numeric() => Declaration::NUMBER,
        DataType::Duration(_) => Declaration::NUMBER,
        DataType::Date32 | DataType::Date64 | DataType::Timestamp(..) => DATE,
        DataType::Boolean => Declaration::CATEGORY,
        DataType::Dictionary(_, values) if !declaration(values).is_text => Declaration::CATEGORY,
        _ => TEXT,
    }
}

pub(crate) fn add(cells: &mut Cells, array: &dyn Array) -> Result<(), ArrowError> {
    match array.data_type() {
        DataType::List(_) => add_lists(cells, array.as_list::<i32>().iter())?,
        DataType::LargeList(_) => add_lists(cells, array.as_list::<i64>().iter())?,
        DataType::Duration(unit) => add_numbers(cells, seconds(array, *unit)),
        // Arrow's general formatter is slower for these, which are the commonest.
        DataType::Float64 => add_numbers(cells, array.as_primitive::<Float64Type>()),
        DataType::Utf8 => add_texts(cells, array.as_string::<i32>()),
        DataType::LargeUtf8 => add_texts(cells, array.as_string::<i64>()),
        DataType::Utf8View => add_texts(cells, array.as_string_view()),
        _ => add_values(cells, array)?,
    }
    Ok(())
}

fn add_texts<'a>(cells: &mut Cells, texts: impl IntoIterator<Item = Option<&'a str>>) {
    texts.into_iter().for_each(|text| cells.push(text.unwrap_or("")));
}

fn add_numbers(cells: &mut Cells, numbers: impl IntoIterator<Item = Option<f64>>) {
    let mut digits = zmij::Buffer::new();
    for number in numbers {
        cells.push(number.filter(|it| !it.is_nan()).map_or("", |it| digits.format(it)));
    }
}

fn add_lists(
    cells: &mut Cells,
    lists: impl Iterator<Item = Option<ArrayRef>>,
) -> Result<(), ArrowError> {
    for list in lists {
        let mut items = Cells::default();
        list.iter().try_for_each(|list| add_values(&mut items, list))?;
        let items = Series::new("", TEXT, items);
        cells.push(&items.cells().filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(BAR));
    }
    Ok(())
}

fn add_values(cells: &mut Cells, array: &dyn Array) -> Result<(), ArrowError> {
    let options = FormatOptions::new().with_timestamp_format(TIME).with_timestamp_tz_format(TIME);
    let (formatter, mut cell) = (ArrayFormatter::try_new(array, &options)?, String::new());
    let Declaration { kind, is_text, .. } = declaration(array.data_type());
    for row in 0..array.len() {
        cell.clear();
        formatter.value(row).write(&mut cell)?;
        cells.push(match kind {
            Some(Kind::Number) if cell == "NaN" => "",
            _ if is_text => &cell,
            _ => cell.strip_suffix(MIDNIGHT).unwrap_or(&cell),
        });
    }
    Ok(())
}

fn seconds(durations: &dyn Array, unit: TimeUnit) -> Vec<Option<f64>> {
    let ticks_a_second = match unit {
        TimeUnit::Second => 1.0,
        TimeUnit::Millisecond => 1e3,
        TimeUnit::Microsecond => 1e6,
        TimeUnit::Nanosecond => 1e9,
    };
    let data = durations.to_data();
    let ticks = data.buffer::<i64>(0);
    (0..data.len())
        .map(|row| data.is_valid(row).then(|| ticks[row] as f64 / ticks_a_second))
        .collect()
}
