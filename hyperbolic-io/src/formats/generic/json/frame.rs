//! A table in JSON, in any of the ways in which pandas and others lay one out.

use std::borrow::Cow;

use foldhash::HashMap;

use super::node_link::weight;
use super::tape::{Kind, Value};
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at};
use crate::table::{self, Cells, Naming, Place, RowSink, Sample, Table};

pub(super) type Row<'t> = Vec<Cow<'t, str>>;

/// A table whose values are in place in the document.
pub(super) struct Frame<'t> {
    /// What `info` calls its layout.
    pub(super) shape: &'static str,
    pub(super) header: Vec<String>,
    pub(super) naming: Naming,
    /// The cells that stand before each row's own: its name, in one or more levels.
    index: Vec<Row<'t>>,
    body: Body<'t>,
}

enum Body<'t> {
    /// Each row is a list, an object whose keys are those of the columns, or its only value.
    Rows(Vec<Value<'t>>, HashMap<&'t str, usize>),
    /// Each row's values, with their columns.
    Cells(Vec<Vec<(usize, Value<'t>)>>),
}

/// The values of a list or of an object.
pub(super) fn values<'t>(container: Value<'t>) -> impl Iterator<Item = Value<'t>> {
    container.items().chain(container.members().map(|(_, value)| value))
}

impl<'t> Frame<'t> {
    fn new(shape: &'static str, header: Vec<String>, body: Body<'t>) -> Self {
        Self { shape, header, naming: Naming::Known, index: Vec::new(), body }
    }

    /// One column.
    pub(super) fn of_values(name: &str, values: Vec<Value<'t>>) -> Self {
        let rows = values.into_iter().map(|value| vec![(0, value)]).collect();
        Self::new("values by key", vec![name.to_owned()], Body::Cells(rows))
    }

    /// Rows that are lists, or single values.
    pub(super) fn of_lists(header: Vec<String>, rows: Vec<Value<'t>>) -> Self {
        Self::new("lists of values", header, Body::Rows(rows, HashMap::default()))
    }

    /// Objects, which may have at most so many different keys between them.
    pub(super) fn of_records(records: Vec<Value<'t>>, most_keys: usize) -> Parsed<Self> {
        let (mut header, mut columns): (Vec<String>, HashMap<&str, usize>) = Default::default();
        for record in &records {
            if record.kind() != Kind::Object {
                return at(record.offset(), "this is not an object, as a record must be");
            }
            for (name, _) in record.members() {
                if *columns.entry(name).or_insert(header.len()) == header.len() {
                    header.push(name.to_owned());
                }
            }
            if header.len() > most_keys {
                let cause = format!("the records have more than {most_keys} different keys");
                return at(record.offset(), cause);
            }
        }
        Ok(Self::new("records", header, Body::Rows(records, columns)))
    }

    /// An object whose members are lists, or objects by the names of the rows. Also gives those names.
    pub(super) fn of_columns(top: Value<'t>) -> (Self, Vec<&'t str>) {
        let (mut names, mut places): (Vec<&str>, HashMap<&str, usize>) = Default::default();
        let mut rows: Vec<Vec<(usize, Value<'t>)>> = Vec::new();
        for (column, list) in values(top).enumerate() {
            let named = list.members().map(|(name, value)| {
                let row = *places.entry(name).or_insert(names.len());
                names.extend((row == names.len()).then_some(name));
                (row, value)
            });
            for (row, value) in list.items().enumerate().chain(named) {
                rows.resize_with(rows.len().max(row + 1), Vec::new);
                rows[row].push((column, value));
            }
        }
        let header = top.members().map(|(name, _)| name.to_owned()).collect();
        (Self::new("table by columns", header, Body::Cells(rows)), names)
    }

    /// `{"columns": […], "index": […], "data": [[…], …]}`, where a series has a `name` for its column.
    /// Also gives the names of the rows.
    pub(super) fn of_split(top: Value<'t>) -> Option<(Self, Vec<Row<'t>>)> {
        let data = top.get("data").filter(|data| data.kind() == Kind::Array)?;
        let header: Vec<String> = match top.get("columns") {
            Some(columns) if data.items().all(|row| row.kind() == Kind::Array) => columns
                .items()
                .map(|name| name.get("name").unwrap_or(name).name().into_owned())
                .collect(),
            None if top.get("index").is_some() && data.is_tuple() => {
                vec![top.get("name")?.text().to_owned()]
            }
            _ => return None,
        };
        let parts = |name: Value<'t>| {
            if name.is_tuple() { name.items().map(cell).collect() } else { vec![cell(name)] }
        };
        let index: Vec<Row<'t>> = top.items_of("index").map(parts).collect();
        Some((Self::of_lists(header, data.items().collect()).called("split table"), index))
    }

    pub(super) fn called(self, shape: &'static str) -> Self {
        Self { shape, ..self }
    }

    /// Puts the names of the rows first, unless they do not fit. One level of them is called `name`.
    pub(super) fn with_index(mut self, name: &str, index: Vec<Row<'t>>) -> Self {
        let width = index.first().map_or(0, Vec::len);
        if index.len() == self.len() && index.iter().all(|row| row.len() == width) {
            let title =
                |level: usize| if width == 1 { name.to_owned() } else { format!("level {level}") };
            self.header.splice(..0, (1..=width).map(title));
            self.index = index;
        }
        self
    }

    pub(super) fn len(&self) -> usize {
        match &self.body {
            Body::Rows(rows, _) => rows.len(),
            Body::Cells(rows) => rows.len(),
        }
    }

    /// A row's offset and its cells.
    fn row(&self, place: usize) -> (usize, Row<'t>) {
        let mut cells = Vec::with_capacity(self.header.len());
        cells.extend(self.index.get(place).into_iter().flatten().cloned());
        let (first, width) = (cells.len(), self.header.len());
        let mut set = |column: usize, value: Value<'t>| {
            cells.resize(width, Cow::Borrowed(""));
            cells[first + column] = cell(value);
        };
        let row = match &self.body {
            Body::Cells(rows) => {
                rows[place].iter().for_each(|&(column, value)| set(column, value));
                return (rows[place][0].1.offset(), cells);
            }
            Body::Rows(rows, columns) => {
                let known = rows[place].members().filter_map(|it| Some((columns.get(it.0)?, it.1)));
                known.for_each(|(&column, value)| set(column, value));
                rows[place]
            }
        };
        cells.extend(row.is_scalar().then(|| cell(row)));
        cells.extend(row.items().map(listed_cell));
        (row.offset(), cells)
    }

    /// The first rows, and whether they are all.
    pub(super) fn first_rows(&self) -> (Vec<Vec<String>>, bool) {
        table::first_rows((0..self.len()).map(|place| self.row(place).1.to_owned_cells()))
    }

    pub(super) fn add_rows(&self, cx: &mut ReadContext<'_>, sink: &mut impl RowSink) -> Parsed<()> {
        for place in 0..self.len() {
            let (offset, cells) = self.row(place);
            if !sink.make_room(cells.len()) {
                let (count, width) = (cells.len(), self.header.len());
                return at(offset, format!("this row has {count} values and the first {width}"));
            }
            sink.add(cx, Place { offset, is_last: place + 1 == self.len() }, &cells)?;
        }
        Ok(())
    }

    /// Reads the hierarchy in it.
    pub(super) fn read(self, cx: &mut ReadContext<'_>) -> Parsed<Content> {
        cx.detail("shape", self.shape);
        let (rows, is_whole) = self.first_rows();
        let mut table = Table::new(cx, &self.header, self.naming, Sample::new(&rows, is_whole))?;
        self.add_rows(cx, &mut table)?;
        table.finish(cx)
    }
}

/// A value as a cell. A reference may be wrapped, as in `[7]` or `{"id": 7}`, and a list is
/// several parents or the steps of a path.
#[inline]
pub(super) fn cell(value: Value<'_>) -> Cow<'_, str> {
    fn text(value: Value<'_>) -> &str {
        value.get("id").unwrap_or(value).text().trim()
    }
    match value.kind() {
        Kind::Scalar => Cow::Borrowed(value.text().trim()),
        Kind::Object => Cow::Borrowed(text(value)),
        Kind::Array => {
            let texts: Vec<&str> =
                value.items().map(text).filter(|text| !text.is_empty()).collect();
            Cow::Owned(texts.join(" | "))
        }
    }
}

/// A value in a list: a tuple is one name, and an object is the data of an edge.
fn listed_cell(value: Value<'_>) -> Cow<'_, str> {
    match value.kind() {
        Kind::Object => Cow::Borrowed(weight(value).unwrap_or("")),
        _ => value.name(),
    }
}
