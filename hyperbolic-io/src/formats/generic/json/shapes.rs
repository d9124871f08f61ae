//! Tells whether JSON is a table that holds a hierarchy, and how that is laid out.

use std::borrow::Cow;

use foldhash::HashSet;
use hyperbolic_core::text::plain_number;

use super::frame::{Frame, Row, values};
use super::nested::Keys;
use super::tape::{Kind, Value};
use crate::Reader;
use crate::build::separator::Separator;
use crate::table::{self, Naming, SAMPLED, Sample, Start, is_known_header};
use crate::text::number;

/// The most keys that flat records may have between them.
pub(super) const MOST_KEYS: usize = 1_000;
/// A matrix that is as much of a tree by its rows, or as little.
pub(super) const DOUBTFUL_MATRIX: &str = "matrix, perhaps by columns";

/// The table that an object holds.
pub(super) fn keyed_table<'t>(
    top: Value<'t>,
    options: &Reader,
    nested: &Keys<'_>,
) -> Option<Frame<'t>> {
    if let Some((frame, index)) = Frame::of_split(top) {
        return Some(indexed(frame, index));
    }
    let is_tree = top.kind() != Kind::Object || nested.is_nested(top);
    (!is_tree).then(|| regular(top, options).or_else(|| parents(top))).flatten()
}

/// Lists of one length, under a header or not. NetworkX ends an edge with an object of data.
pub(super) fn listed_table<'t>(items: &[Value<'t>], options: &Reader) -> Option<Frame<'t>> {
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
    let (rows, is_whole) = Frame::of_lists(Vec::new(), items.to_vec()).first_rows();
    let sample = Sample::new(&rows, is_whole);
    let start = Start::find(sample, options)?;
    let start = match table::guess_freely(sample) {
        Some(guess) if start.naming != Naming::Known && !options.names_columns() => {
            Start { names: guess.names, naming: Naming::Guessed(guess.doubt), skipped: 0 }
        }
        _ => start,
    };
    let mut frame = Frame::of_lists(start.names, items[start.skipped..].to_vec());
    frame.naming = start.naming;
    Some(frame)
}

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
fn is_weak(key: &str) -> bool {
    ["id", "ids", "url", "file", "filename", "taxon", "classification"]
        .contains(&key.to_lowercase().as_str())
}

/// As for the header of a table, but one key is enough.
fn is_header(mut keys: Vec<&str>, options: &Reader) -> bool {
    keys.push("column");
    is_known_header(&keys, options)
}

/// Whether an object has several values and nothing that nests, as only a row of a table would.
pub(super) fn is_plain(object: Value<'_>) -> bool {
    object.members().nth(1).is_some() && object.members().all(|(_, value)| value.is_scalar())
}

/// An object of columns, or of rows, in which all have the same keys or the same length.
fn regular<'t>(top: Value<'t>, options: &Reader) -> Option<Frame<'t>> {
    let first = values(top).next()?;
    let length = values(first).count();
    let is_like_first = |other: Value<'t>| {
        other.kind() == first.kind()
            && keys(other).eq(keys(first))
            && values(other).count() == length
            && values(other).all(is_flat)
    };
    if length == 0 || !values(top).all(is_like_first) {
        return ragged_rows(top, options);
    }
    let by_columns = || indexed(Frame::of_columns(top).0, index_of(first));
    let is_several = values(top).nth(1).is_some();
    let is_square = is_several && keys(top).eq(keys(first));
    let may_be_rows = first.kind() == Kind::Object && length <= MOST_KEYS;
    if is_square && values(top).flat_map(values).all(|value| number(value.text()).is_some()) {
        matrix(top, by_columns(), options)
    } else if values(top).count() == 4 && is_linkage(&by_columns()) {
        Some(by_columns())
    } else if may_be_rows && (is_known(first, options) || is_index(top)) {
        by_rows(top, MOST_KEYS)
    } else {
        let are_columns = is_known(top, options)
            || is_index(first)
            || (is_several && values(top).any(has_repeats));
        are_columns.then(by_columns)
    }
}

fn is_linkage(frame: &Frame<'_>) -> bool {
    let (rows, is_whole) = frame.first_rows();
    table::is_linkage(Sample::new(&rows, is_whole))
}

/// pandas writes a matrix by columns or by rows, and does not say which. It is read the way in
/// which no node has two parents. With `reverse`, the user has said that it is by rows.
fn matrix<'t>(top: Value<'t>, by_columns: Frame<'t>, options: &Reader) -> Option<Frame<'t>> {
    let mut edges: Vec<[usize; 2]> = Vec::new();
    for (outer, cells) in values(top).enumerate() {
        let filled = values(cells).enumerate().filter(|(_, it)| number(it.text()) != Some(0.0));
        edges.extend(filled.map(|(inner, _)| [outer, inner]));
    }
    let is_forest = |child: usize| {
        let mut seen = HashSet::default();
        edges.iter().all(|edge| seen.insert(edge[child]))
    };
    let is_symmetric = edges.iter().all(|&[from, to]| edges.binary_search(&[to, from]).is_ok());
    match [is_forest(0), is_forest(1)] {
        [false, true] if !options.reverse => {
            Some(by_rows(top, usize::MAX)?.called("matrix by rows"))
        }
        [false, false] | [true, true] if !options.reverse && !is_symmetric => {
            Some(by_columns.called(DOUBTFUL_MATRIX))
        }
        _ => Some(by_columns.called("matrix by columns")),
    }
}

/// `{"a": {}, "b": {"parent": "a"}}`: records that are filed under their ids, and differ in keys.
fn ragged_rows<'t>(top: Value<'t>, options: &Reader) -> Option<Frame<'t>> {
    let mut seen = HashSet::default();
    let names = values(top).take(SAMPLED).flat_map(keys).filter(|key| seen.insert(*key));
    let header: Vec<String> = names.take(MOST_KEYS).map(str::to_owned).collect();
    let is_record = |row: Value<'t>| {
        row.kind() == Kind::Object && values(row).all(|value| value.kind() != Kind::Object)
    };
    (table::names_parents(&header, options) && values(top).all(is_record))
        .then(|| by_rows(top, MOST_KEYS))?
}

fn by_rows(top: Value<'_>, most_keys: usize) -> Option<Frame<'_>> {
    let frame = Frame::of_records(values(top).collect(), most_keys).ok()?;
    Some(indexed(frame.called("table by rows"), index_of(top)))
}

/// `{"r": null, "a": "r"}`: each key's parent, as a series of them is written.
fn parents(top: Value<'_>) -> Option<Frame<'_>> {
    if !values(top).all(Value::is_scalar) {
        return None;
    }
    let ids: HashSet<&str> = keys(top).collect();
    let named = || values(top).map(Value::text).filter(|parent| !parent.is_empty());
    let is_closed =
        named().all(|parent| ids.contains(parent) || ids.contains(&*plain_number(parent)));
    (is_closed && (1..ids.len()).contains(&named().count())).then(|| {
        let frame = Frame::of_values("parent", values(top).collect());
        indexed(frame.called("parents by key"), index_of(top))
    })
}

/// Puts the names of the rows first, where they may be the ids or the levels.
fn indexed<'t>(frame: Frame<'t>, index: Vec<Row<'t>>) -> Frame<'t> {
    let is_numbered =
        index.iter().all(|row| row.len() == 1) && are_row_numbers(index.iter().map(|row| &*row[0]));
    // Parents, and the rows of a matrix, may be known by their numbers.
    let is_matrix = are_row_numbers(frame.header.iter().map(String::as_str));
    let is_needed = !is_numbered || is_matrix || table::lacks_ids(&frame.header);
    if is_needed { frame.with_index("index", index) } else { frame }
}

fn keys<'t>(object: Value<'t>) -> impl Iterator<Item = &'t str> + Clone {
    object.members().map(|(key, _)| key)
}

/// Whether the names are pandas' own: whole numbers that go up, with gaps where rows were dropped.
fn are_row_numbers<'t>(mut names: impl Iterator<Item = &'t str>) -> bool {
    names.next() == Some("0") && names.all(|name| name.parse::<u64>().is_ok())
}

/// Whether an object's keys say how the rows of a table form a hierarchy.
fn is_known(object: Value<'_>, options: &Reader) -> bool {
    let telling =
        keys(object).take(MOST_KEYS).filter(|key| options.names_columns() || !is_weak(key));
    is_header(telling.collect(), options)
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
