//! A column from Arrow, NumPy or a list, and what its type says of its values.

use std::fmt::Write;
use std::sync::Arc;

use arrow_array::builder::LargeStringBuilder;
use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::RecordBatchStreamReader;
use arrow_array::{Array, ArrayRef, RecordBatch, RecordBatchReader, make_array};
use arrow_buffer::Buffer;
use arrow_cast::display::{ArrayFormatter, FormatOptions};
use arrow_data::ArrayData;
use arrow_pyarrow::FromPyArrow;
use arrow_schema::{ArrowError, DataType, TimeUnit};
use hyperbolic_tree::hyperbolic_core::column::Declaration;
use hyperbolic_tree::hyperbolic_core::threads;
use hyperbolic_tree::{Kind, Series};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyList, PyString};

use crate::error::{Failure, Outcome};

const TEXT: Declaration = Declaration { is_text: true, ..Declaration::CATEGORY };
const DATE: Declaration = Declaration { kind: Some(Kind::Date), ..Declaration::NONE };
/// A time is that of the clock in its zone, as in a file.
const TIME: Option<&str> = Some("%Y-%m-%d %H:%M:%S%.f");
const MIDNIGHT: &str = " 00:00:00";
/// What parts the items of a list, which may be the steps of a path or several parents.
const BAR: &str = " | ";

#[pyclass(frozen, from_py_object, module = "hyptree._native")]
#[derive(Clone)]
pub(crate) struct Column {
    #[pyo3(get)]
    name: String,
    declaration: Declaration,
    chunks: Vec<ArrayRef>,
}

#[pymethods]
impl Column {
    #[staticmethod]
    fn from_arrow(table: &Bound<'_, PyAny>) -> PyResult<Vec<Self>> {
        let reader = RecordBatchStreamReader::from_pyarrow_bound(table)?;
        let schema = reader.schema();
        let batches = table.py().detach(|| reader.collect::<Result<Vec<RecordBatch>, _>>());
        let batches = batches.map_err(Failure::of_value)?;
        let columns = schema.fields().iter().enumerate().map(|(place, field)| Self {
            name: field.name().clone(),
            declaration: declaration(field.data_type()),
            chunks: batches.iter().map(|batch| Arc::clone(batch.column(place))).collect(),
        });
        Ok(columns.collect())
    }

    #[staticmethod]
    fn from_bytes(
        name: String,
        data_type: &str,
        count: usize,
        values: &[u8],
        given: &[u8],
    ) -> Outcome<Self> {
        let data_type: DataType = data_type.parse().map_err(Failure::of_value)?;
        let declaration = declaration(&data_type);
        let data = ArrayData::builder(data_type).len(count).add_buffer(Buffer::from(values));
        let data =
            data.null_bit_buffer(Some(Buffer::from(given))).build().map_err(Failure::of_value)?;
        Ok(Self { name, declaration, chunks: vec![make_array(data)] })
    }

    #[staticmethod]
    fn from_texts(name: String, values: &Bound<'_, PyList>) -> Option<Self> {
        let mut texts = LargeStringBuilder::new();
        for value in values {
            if let Ok(text) = value.cast::<PyString>() {
                texts.append_value(text.to_string_lossy());
            } else if value.is_none() || value.cast::<PyFloat>().is_ok_and(|it| it.value().is_nan())
            {
                texts.append_null();
            } else {
                return None;
            }
        }
        Some(Self { name, declaration: TEXT, chunks: vec![Arc::new(texts.finish())] })
    }

    /// The same values as another kind.
    fn holding(&self, kind: &str) -> Self {
        let declaration = match kind {
            "category" => {
                Declaration { is_text: self.declaration.is_text, ..Declaration::CATEGORY }
            }
            "truth" => Declaration::CATEGORY,
            "number" => Declaration::NUMBER,
            "amount" => Declaration::AMOUNT,
            "date" => DATE,
            _ => Declaration::NONE,
        };
        Self { declaration, ..self.clone() }
    }

    fn texts(&self) -> Outcome<Vec<String>> {
        Ok(self.to_series()?.cells().map(str::to_owned).collect())
    }

    fn __len__(&self) -> usize {
        self.len()
    }
}

impl Column {
    pub(crate) fn len(&self) -> usize {
        self.chunks.iter().map(|chunk| chunk.len()).sum()
    }

    /// A tree keeps its values as text. A number gets the fewest digits that give it back exactly.
    pub(crate) fn to_series(&self) -> Outcome<Series> {
        let mut series = Series::new(&self.name, self.declaration);
        let added = self.chunks.iter().try_for_each(|chunk| add(&mut series, chunk));
        added.map_err(|cause| Failure::of_value(format!("the column {:?}: {cause}", self.name)))?;
        Ok(series)
    }
}

pub(crate) fn to_frame(columns: &[Column]) -> Outcome<Vec<Series>> {
    threads::map(columns.iter().collect(), Column::to_series).into_iter().collect()
}

/// Whole numbers are left to their values and their name, as they may be counts or the codes of classes.
fn declaration(data_type: &DataType) -> Declaration {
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

fn add(series: &mut Series, array: &dyn Array) -> Result<(), ArrowError> {
    let mut add_lists = |lists: &mut dyn Iterator<Item = Option<ArrayRef>>| {
        lists
            .map(|list| list.map_or(Ok(String::new()), |it| joined(&it)))
            .try_for_each(|cell| cell.map(|it| series.push(&it)))
    };
    match array.data_type() {
        DataType::List(_) => add_lists(&mut array.as_list::<i32>().iter()),
        DataType::LargeList(_) => add_lists(&mut array.as_list::<i64>().iter()),
        DataType::Duration(unit) => add_seconds(series, array, *unit),
        _ => add_values(series, array),
    }
}

fn add_values(series: &mut Series, array: &dyn Array) -> Result<(), ArrowError> {
    let options = FormatOptions::new().with_timestamp_format(TIME).with_timestamp_tz_format(TIME);
    let (formatter, mut cell) = (ArrayFormatter::try_new(array, &options)?, String::new());
    let Declaration { kind, is_text, .. } = series.declaration();
    for row in 0..array.len() {
        cell.clear();
        formatter.value(row).write(&mut cell)?;
        series.push(match kind {
            Some(Kind::Number) if cell == "NaN" => "",
            _ if is_text => &cell,
            _ => cell.strip_suffix(MIDNIGHT).unwrap_or(&cell),
        });
    }
    Ok(())
}

fn add_seconds(series: &mut Series, array: &dyn Array, unit: TimeUnit) -> Result<(), ArrowError> {
    let ticks_a_second = match unit {
        TimeUnit::Second => 1.0,
        TimeUnit::Millisecond => 1e3,
        TimeUnit::Microsecond => 1e6,
        TimeUnit::Nanosecond => 1e9,
    };
    let (data, mut cell) = (array.to_data(), String::new());
    for (row, &ticks) in data.buffer::<i64>(0).iter().enumerate().take(array.len()) {
        cell.clear();
        if array.is_valid(row) {
            write!(cell, "{:?}", ticks as f64 / ticks_a_second).expect("a string takes any text");
        }
        series.push(&cell);
    }
    Ok(())
}

fn joined(items: &dyn Array) -> Result<String, ArrowError> {
    let mut series = Series::new("", declaration(items.data_type()));
    add_values(&mut series, items)?;
    Ok(series.cells().filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(BAR))
}
