//! Tables that are not lists of records: pandas' other orients, and lists of lists.

use std::borrow::Cow;

use foldhash::HashSet;

use super::nested::Keys;
use super::node_link::weight;
use super::records::{self, MOST_KEYS, Row, cell};
use super::tape::{Kind, Value};
use crate::Reader;
use crate::error::Parsed;
use crate::job::{Content, Job, number};
use crate::table::{self, Naming, SAMPLED, Sample, Start};

const MATRIX: &str = "matrix by columns";

/// A table whose values are in place in the document.
pub(super) struct Frame<'t> {
    shape: &'static str,
    header: Vec<String>,
    naming: Naming,
    /// The name of each row, unless the rows are only numbered.
    index: Vec<Row<'t>>,
    body: Body<'t>,
}

enum Body<'t> {
    /// Each is a list, an object with the keys of the header, or the only value of its row.
    Rows(Vec<Value<'t>>),
    Columns(Vec<Vec<Value<'t>>>),
}

fn keys<'t>(object: Value<'t>) -> impl Iterator<Item = &'t str> + Clone {
    object.members().map(|(key, _)| key)
}

/// The values of a list or of an object.
fn values<'t>(container: Value<'t>) -> impl Iterator<Item = Value<'t>> {
    container.items().chain(container.members().map(|(_, value)| value))
}

/// Whether the names are pandas' own: whole numbers that go up, with gaps where rows were dropped.
fn are_row_numbers<'t>(mut names: impl Iterator<Item = &'t str>) -> bool {
    names.next() == Some("0") && names.all(|name| name.parse::<u64>().is_ok())
}

/// Whether an object's keys say how the rows of a table form a hierarchy.
fn is_known(object: Value<'_>, options: &Reader) -> bool {
    let telling = keys(object)
        .take(MOST_KEYS)
        .filter(|key| options.names_columns() || !records::is_weak(key));
    records::is_header(telling.collect(), options)
}

/// An object's keys as the names of rows. pandas prints those of several levels as `('a', 'b')`.
fn index_of(object: Value<'_>) -> Vec<Row<'_>> {
    let index: Vec<Row<'_>> = keys(object).map(levels_of).collect();
    if index.iter().all(|row| row.len() == index[0].len()) {
        return index;
    }
    keys(object).map(|key| vec![Cow::Borrowed(key)]).collect()
}

fn levels_of(key: &str) -> Row<'_> {
    match key.strip_prefix("('").and_then(|rest| rest.strip_suffix("')")) {
        Some(levels) => levels.split("', '").map(Cow::Borrowed).collect(),
        None => vec![Cow::Borrowed(key)],
    }
}

/// Whether an object's keys are the names that pandas gives to rows.
fn is_index(object: Value<'_>) -> bool {
    are_row_numbers(keys(object)) || keys(object).next().is_some_and(|key| levels_of(key).len() > 1)
}

/// Whether a value can be a cell.
fn is_flat(value: Value<'_>) -> bool {
    value.kind() != Kind::Object && value.items().all(Value::is_scalar)
}

/// A column has the same value in many rows, and a list of children has each once.
fn has_repeats(list: Value<'_>) -> bool {
    let mut seen = HashSet::default();
    list.items().take(SAMPLED).any(|item| !seen.insert(item.text()))
}

impl<'t> Frame<'t> {
    /// The table that an object holds.
    pub(super) fn of(top: Value<'t>, options: &Reader, nested: &Keys<'_>) -> Option<Self> {
        Self::split(top).or_else(|| {
            let is_tree = top.kind() != Kind::Object || nested.is_nested(top);
            (!is_tree).then(|| Self::keyed(top, options).or_else(|| Self::parents(top))).flatten()
        })
    }

    fn new(shape: &'static str, header: Vec<String>, body: Body<'t>) -> Self {
        Self { shape, header, naming: Naming::Known, index: Vec::new(), body }
    }

    /// Puts the names of the rows first, where they may be the ids or the levels.
    fn indexed(mut self, index: Vec<Row<'t>>) -> Self {
        let width = index.first().map_or(0, Vec::len);
        let is_numbered = width == 1 && are_row_numbers(index.iter().map(|row| &*row[0]));
        // Parents, and the rows of a matrix, may be known by their numbers.
        let is_matrix = are_row_numbers(self.header.iter().map(String::as_str));
        if !is_numbered || is_matrix || table::lacks_ids(&self.header) {
            let name = |level: usize| {
                if width == 1 { "index".to_owned() } else { format!("level {level}") }
            };
            self.header.splice(..0, (1..=width).map(name));
            self.index = index;
        }
        self
    }

    /// `{"columns": […], "index": […], "data": [[…], …]}`. A series has a `name` for its column.
    fn split(top: Value<'t>) -> Option<Self> {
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
        let index: Vec<Row<'t>> =
            top.get("index").into_iter().flat_map(Value::items).map(parts).collect();
        let frame = Self::new("split table", header, Body::Rows(data.items().collect()));
        let fits =
            index.len() == frame.len() && index.iter().all(|row| row.len() == index[0].len());
        Some(if fits { frame.indexed(index) } else { frame })
    }

    /// An object of columns, or of rows, in which all have the same keys or the same length.
    fn keyed(top: Value<'t>, options: &Reader) -> Option<Self> {
        let first = values(top).next()?;
        let length = values(first).count();
        let is_like_first = |other: Value<'t>| {
            other.kind() == first.kind()
                && keys(other).eq(keys(first))
                && values(other).count() == length
                && values(other).all(is_flat)
        };
        if length == 0 || !values(top).all(is_like_first) {
            return Self::ragged_rows(top, options);
        }
        let header = |object: Value<'t>| keys(object).map(str::to_owned).collect::<Vec<String>>();
        let by_columns = |shape: &'static str| {
            let columns = values(top).map(|column| values(column).collect()).collect();
            Self::new(shape, header(top), Body::Columns(columns)).indexed(index_of(first))
        };
        let is_several = values(top).nth(1).is_some();
        let is_square = is_several && keys(top).eq(keys(first));
        let may_be_rows = first.kind() == Kind::Object && length <= MOST_KEYS;
        if is_square && values(top).flat_map(values).all(|value| number(value.text()).is_some()) {
            Some(by_columns(MATRIX))
        } else if may_be_rows && (is_known(first, options) || is_index(top)) {
            let rows = Body::Rows(values(top).collect());
            Some(Self::new("table by rows", header(first), rows).indexed(index_of(top)))
        } else {
            let are_columns = is_known(top, options)
                || is_index(first)
                || (is_several && values(top).any(has_repeats));
            are_columns.then(|| by_columns("table by columns"))
        }
    }

    /// `{"a": {}, "b": {"parent": "a"}}`: records that are filed under their ids, and differ in keys.
    fn ragged_rows(top: Value<'t>, options: &Reader) -> Option<Self> {
        let mut seen = HashSet::default();
        let names = values(top).take(SAMPLED).flat_map(keys).filter(|key| seen.insert(*key));
        let header: Vec<String> = names.take(MOST_KEYS).map(str::to_owned).collect();
        let is_record = |row: Value<'t>| {
            row.kind() == Kind::Object && values(row).all(|value| value.kind() != Kind::Object)
        };
        (table::names_parents(&header, options) && values(top).all(is_record)).then(|| {
            Self::new("table by rows", header, Body::Rows(values(top).collect()))
                .indexed(index_of(top))
        })
    }

    /// `{"r": null, "a": "r"}`: each key's parent, as a series of them is written.
    fn parents(top: Value<'t>) -> Option<Self> {
        if !values(top).all(Value::is_scalar) {
            return None;
        }
        let ids: HashSet<&str> = keys(top).collect();
        let named = || values(top).map(Value::text).filter(|parent| !parent.is_empty());
        let is_closed =
            named().all(|parent| ids.contains(parent.strip_suffix(".0").unwrap_or(parent)));
        (is_closed && (1..ids.len()).contains(&named().count())).then(|| {
            Self::new(
                "parents by key",
                vec!["parent".to_owned()],
                Body::Rows(values(top).collect()),
            )
            .indexed(index_of(top))
        })
    }

    /// Lists of one length, under a header or not. NetworkX ends an edge with an object of data.
    pub(super) fn of_rows(items: &[Value<'t>], options: &Reader) -> Option<Self> {
        let width = items.first()?.items().count();
        let is_data = |value: Value<'t>| value.kind() != Kind::Array && values(value).all(is_flat);
        let is_row = |row: &Value<'t>| {
            let ends = || row.items().take(2);
            row.items().count() == width
                && (ends().all(Value::is_scalar) || ends().all(Value::is_tuple))
                && row.items().skip(2).all(is_data)
        };
        if width < 2 || !items.iter().take(SAMPLED).all(is_row) {
            return None;
        }
        let mut frame = Self::new("lists of values", Vec::new(), Body::Rows(items.to_vec()));
        let (rows, is_whole) = records::sampled(items.len(), |place| frame.row(place).1);
        let sample = Sample { rows: &rows, is_whole };
        let start = Start::find(sample, options)?;
        let start = match table::guess_freely(sample) {
            Some(guess) if start.naming != Naming::Known && !options.names_columns() => {
                Start { names: guess.names, naming: Naming::Guessed(guess.doubt), skipped: 0 }
            }
            _ => start,
        };
        (frame.header, frame.naming) = (start.names, start.naming);
        frame.body = Body::Rows(items[start.skipped..].to_vec());
        Some(frame)
    }

    fn len(&self) -> usize {
        match &self.body {
            Body::Rows(rows) => rows.len(),
            Body::Columns(columns) => columns[0].len(),
        }
    }

    fn row(&self, place: usize) -> (usize, Row<'t>) {
        let mut cells = self.index.get(place).cloned().unwrap_or_default();
        let first = match &self.body {
            Body::Columns(columns) => {
                cells.extend(columns.iter().map(|column| cell(column[place])));
                columns[0][place]
            }
            Body::Rows(rows) => {
                let row = rows[place];
                match row.kind() {
                    Kind::Scalar => cells.push(cell(row)),
                    Kind::Array => cells.extend(row.items().map(listed_cell)),
                    Kind::Object => {
                        let names = &self.header[cells.len()..];
                        cells.extend(
                            names.iter().map(|name| row.get(name).map(cell).unwrap_or_default()),
                        );
                    }
                }
                row
            }
        };
        (first.offset(), cells)
    }

    pub(super) fn read(self, job: &mut Job<'_>) -> Parsed<Content> {
        job.detail("shape", self.shape);
        if self.shape == MATRIX && !job.options.reverse {
            job.warn(
                None,
                "it is read as a matrix by columns, as pandas writes one, so each inner key leads \
                 to its outer key; if it is by rows, pass --reverse",
            );
        }
        records::read_rows(job, &self.header, self.naming, self.len(), |place| self.row(place))
    }
}

/// A value in a list: a tuple is one name, and an object is the data of an edge.
fn listed_cell(value: Value<'_>) -> Cow<'_, str> {
    match value.kind() {
        Kind::Object => Cow::Borrowed(weight(value).unwrap_or("")),
        _ => value.name(),
    }
}
