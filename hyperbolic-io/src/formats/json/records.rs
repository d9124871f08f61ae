//! Flat objects, which are the rows of a table.

use std::borrow::Cow;

use foldhash::HashMap;

use super::tape::{Kind, Value};
use crate::error::{Parsed, at};
use crate::job::{Content, Job};
use crate::separator::Separator;
use crate::table::{self, Cells, Naming, Place, SAMPLED, Sample, Table, is_known_header};
use crate::{Reader, cut};

/// The most keys that flat records may have between them.
pub(super) const MOST_KEYS: usize = 1_000;

pub(super) type Row<'t> = Vec<Cow<'t, str>>;

/// Whether objects are rows of a table that gives parents, edges or paths.
pub(super) fn are_rows(options: &Reader, items: &[Value<'_>]) -> bool {
    let sample = || items.iter().take(SAMPLED);
    let mut names: Vec<&str> = Vec::new();
    for (name, value) in sample().flat_map(|item| item.members()) {
        if names.len() < MOST_KEYS
            && !names.contains(&name)
            && (value.is_scalar() || value.is_tuple())
        {
            names.push(name);
        }
    }
    let is_path = |name: &str| {
        let values: Vec<&str> =
            sample().filter_map(|item| item.get(name)).map(Value::text).collect();
        Separator::choose(options, values.into_iter(), true).is_some()
    };
    names.retain(|name| !is_weak(name) || is_path(name));
    items.len() > 1 && is_header(names, options)
}

/// Whether a key is too common in objects to say, by its name alone, that they form a hierarchy.
pub(super) fn is_weak(key: &str) -> bool {
    ["id", "ids", "url", "file", "filename", "taxon", "classification"]
        .contains(&key.to_lowercase().as_str())
}

/// As for the header of a table, but one key is enough.
pub(super) fn is_header(mut keys: Vec<&str>, options: &Reader) -> bool {
    keys.push("column");
    is_known_header(&keys, options)
}

/// Whether an object has several values and nothing that nests, as only a row of a table would.
pub(super) fn is_plain(object: Value<'_>) -> bool {
    object.members().nth(1).is_some() && object.members().all(|(_, value)| value.is_scalar())
}

pub(super) fn read(job: &mut Job<'_>, items: &[Value<'_>]) -> Parsed<Content> {
    let mut keys = Keys::default();
    for item in items {
        if item.kind() != Kind::Object {
            return at(item.offset(), "this is not an object, as the other records are");
        }
        item.members().enumerate().for_each(|(place, (name, _))| keys.add(place, name));
        if keys.header.len() > MOST_KEYS {
            let cause = format!("the records have more than {MOST_KEYS} different keys");
            return at(item.offset(), cause);
        }
    }
    read_rows(job, &keys.header, Naming::Known, items.len(), |item| {
        let mut row = vec![Cow::Borrowed(""); keys.header.len()];
        for (place, (name, value)) in items[item].members().enumerate() {
            keys.column(place, name).into_iter().for_each(|column| row[column] = cell(value));
        }
        (items[item].offset(), row)
    })
}

/// The keys of all records, as the columns of a table.
#[derive(Default)]
struct Keys<'t> {
    header: Vec<String>,
    columns: HashMap<&'t str, usize>,
}

impl<'t> Keys<'t> {
    /// Most records have the same keys in the same order, so a key's `place` is tried first.
    #[inline]
    fn column(&self, place: usize, name: &str) -> Option<usize> {
        let is_in_place = self.header.get(place).is_some_and(|known| known == name);
        if is_in_place { Some(place) } else { self.columns.get(name).copied() }
    }

    #[inline]
    fn add(&mut self, place: usize, name: &'t str) {
        if self.column(place, name).is_none() {
            self.columns.insert(name, self.header.len());
            self.header.push(name.to_owned());
        }
    }
}

/// A value as a cell. A reference may be wrapped, as in `[7]` or `{"id": 7}`, and a list is
/// several parents or the steps of a path.
#[inline]
pub(crate) fn cell(value: Value<'_>) -> Cow<'_, str> {
    fn text(value: Value<'_>) -> &str {
        value.get("id").unwrap_or(value).text().trim()
    }
    match value.kind() {
        Kind::Scalar => Cow::Borrowed(cut::trim(value.text())),
        Kind::Object => Cow::Borrowed(text(value)),
        Kind::Array => {
            let texts: Vec<&str> =
                value.items().map(text).filter(|text| !text.is_empty()).collect();
            Cow::Owned(texts.join(" | "))
        }
    }
}

/// The first of `count` rows, and whether they are all.
pub(super) fn sampled<'t>(
    count: usize,
    row: impl Fn(usize) -> Row<'t>,
) -> (Vec<Vec<String>>, bool) {
    let mut places = 0..count;
    let next = || {
        Ok::<_, std::convert::Infallible>(places.next().map(|place| row(place).to_owned_cells()))
    };
    let Ok(sample) = table::first_rows(next);
    sample
}

/// Reads a table of `count` rows, each of which `row` gives with its offset.
pub(super) fn read_rows<'t>(
    job: &mut Job<'_>,
    header: &[String],
    naming: Naming,
    count: usize,
    row: impl Fn(usize) -> (usize, Row<'t>),
) -> Parsed<Content> {
    let (rows, is_whole) = sampled(count, |place| row(place).1);
    let mut table = Table::new(job, header, naming, Sample { rows: &rows, is_whole })?;
    for place in 0..count {
        let (offset, cells) = row(place);
        if !table.make_room(cells.len()) {
            return at(
                offset,
                format!("this row has {} values and the first {}", cells.len(), header.len()),
            );
        }
        table.add(job, Place { offset, is_last: place + 1 == count }, &cells)?;
    }
    table.finish(job)
}
