//! A column from Arrow, NumPy or a list.

use std::sync::Arc;

use arrow_array::ffi_stream::RecordBatchStreamReader;
use arrow_array::{ArrayRef, RecordBatch, RecordBatchReader, make_array};
use arrow_buffer::Buffer;
use arrow_data::ArrayData;
use arrow_pyarrow::FromPyArrow;
use arrow_schema::DataType;
use hyperbolic_tree::Series;
use hyperbolic_tree::hyperbolic_core::column::Declaration;
use hyperbolic_tree::hyperbolic_core::threads;
use hyperbolic_tree::hyperbolic_io::Cells;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyList, PyString};

use crate::arrow::{self, DATE, TEXT};
use crate::error::{Failure, Outcome};
use crate::work;

#[pyclass(frozen, from_py_object, module = "hyptree._native")]
#[derive(Clone)]
pub(crate) struct Column {
    /// It has no cells if there are chunks, which wait to be converted without the GIL.
    series: Series,
    chunks: Vec<ArrayRef>,
}

#[pymethods]
impl Column {
    #[staticmethod]
    fn from_arrow(table: &Bound<'_, PyAny>) -> PyResult<Vec<Self>> {
        let (schema, batches) = work::guarded(|| {
            let reader = RecordBatchStreamReader::from_pyarrow_bound(table)?;
            let schema = reader.schema();
            let batches = table.py().detach(|| reader.collect::<Result<Vec<RecordBatch>, _>>());
            Ok((schema, batches.map_err(|cause| Failure::of_value(format!("the table: {cause}")))?))
        })?;
        let columns = schema.fields().iter().enumerate().map(|(place, field)| {
            let chunks = batches.iter().map(|batch| Arc::clone(batch.column(place)));
            Self::of_chunks(field.name(), field.data_type(), chunks.collect())
        });
        Ok(columns.collect())
    }

    /// `data_type` is Arrow's name for it, and `given` has a bit for each value that is not missing.
    #[staticmethod]
    fn from_bytes(
        name: &str,
        data_type: &str,
        count: usize,
        values: &[u8],
        given: &[u8],
    ) -> Outcome<Self> {
        let data_type: DataType = data_type.parse().map_err(Failure::of_value)?;
        let data =
            ArrayData::builder(data_type.clone()).len(count).add_buffer(Buffer::from(values));
        let data =
            data.null_bit_buffer(Some(Buffer::from(given))).build().map_err(Failure::of_value)?;
        Ok(Self::of_chunks(name, &data_type, vec![make_array(data)]))
    }

    /// `None` unless each value is a text, `None` or NaN.
    #[staticmethod]
    fn from_texts(name: &str, values: &Bound<'_, PyList>) -> Option<Self> {
        let mut cells = Cells::default();
        for value in values {
            let is_nan = || value.cast::<PyFloat>().is_ok_and(|it| it.value().is_nan());
            match value.cast::<PyString>() {
                Ok(text) => cells.push(&text.to_string_lossy()),
                Err(_) if value.is_none() || is_nan() => cells.push(""),
                Err(_) => return None,
            }
        }
        Some(Self { series: Series::new(name, TEXT, cells), chunks: Vec::new() })
    }

    #[getter]
    fn name(&self) -> &str {
        &self.series.name
    }

    /// The same values as another kind.
    fn holding(&self, kind: &str) -> Self {
        let (mut column, is_text) = (self.clone(), self.series.declaration.is_text);
        column.series.declaration = match kind {
            "category" => Declaration { is_text, ..Declaration::CATEGORY },
            "truth" => Declaration::CATEGORY,
            "number" => Declaration::NUMBER,
            "amount" => Declaration::AMOUNT,
            "date" => DATE,
            _ => Declaration::NONE,
        };
        column
    }

    fn texts(&self) -> PyResult<Vec<String>> {
        work::guarded(|| Ok(self.to_series()?.cells().map(str::to_owned).collect()))
    }

    fn __len__(&self) -> usize {
        self.len()
    }
}

impl Column {
    fn of_chunks(name: &str, data_type: &DataType, chunks: Vec<ArrayRef>) -> Self {
        Self { series: Series::new(name, arrow::declaration(data_type), Cells::default()), chunks }
    }

    pub(crate) fn len(&self) -> usize {
        self.series.cells().len() + self.chunks.iter().map(|chunk| chunk.len()).sum::<usize>()
    }

    pub(crate) fn to_series(&self) -> Outcome<Series> {
        if self.chunks.is_empty() {
            return Ok(self.series.clone());
        }
        let (name, mut cells) = (&self.series.name, Cells::default());
        let added = self.chunks.iter().try_for_each(|chunk| arrow::add(&mut cells, chunk));
        added.map_err(|cause| Failure::of_value(format!("the column {name:?}: {cause}")))?;
        Ok(Series::new(name, self.series.declaration, cells))
    }
}

pub(crate) fn to_frame(columns: &[Column]) -> Outcome<Vec<Series>> {
    threads::map(columns.iter().collect(), Column::to_series).into_iter().collect()
}
