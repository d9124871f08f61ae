//! JSON as a table of data about nodes. Where it could be by rows or by columns, it gives both.

use std::borrow::Cow;

use super::frame::{Frame, cell, values};
use super::tape::{Kind, Tape, Value};
use crate::build::ReadContext;
use crate::error::{Parsed, whole};
use crate::table::Grid;

/// The most keys that records may have between them.
const MOST_KEYS: usize = 10_000;
/// What the keys of an object are called as a column, and its values if they are single.
const KEY: &str = "key";
const VALUE: &str = "value";

/// Whether a text starts as a table in JSON does, perhaps after comments.
pub(crate) fn is_table(mut text: &str) -> bool {
    for (start, end) in [("//", "\n"), ("/*", "*/")] {
        while let Some((_, rest)) = text.strip_prefix(start).and_then(|it| it.split_once(end)) {
            text = rest.trim_start();
        }
    }
    text.starts_with('{')
        || text.strip_prefix('[').is_some_and(|it| it.trim_start().starts_with(['{', '[', ']']))
}

/// Every way in which a document may be a table. There is at least one.
pub(crate) fn grids(cx: &mut ReadContext<'_>, tape: &Tape) -> Parsed<Vec<Grid>> {
    let mut grids = match tape.values().collect::<Vec<Value<'_>>>() {
        tops if tops.len() != 1 => vec![of_list(cx, tops)?],
        top if top[0].kind() == Kind::Array => vec![of_list(cx, top[0].items().collect())?],
        top => of_object(cx, top[0])?,
    };
    grids.retain(|grid| !grid.data().is_empty() && grid.names.len() > 1);
    if grids.is_empty() {
        return whole("it is no table: it needs records with a key and at least one value");
    }
    Ok(grids)
}

/// Records, or lists of which the first may be a header.
fn of_list(cx: &mut ReadContext<'_>, items: Vec<Value<'_>>) -> Parsed<Grid> {
    let Some(first) = items.first().filter(|first| first.kind() == Kind::Array) else {
        return grid(cx, &Frame::of_records(items, MOST_KEYS)?);
    };
    let header = first.items().map(|name| cell(name).into_owned()).collect();
    let mut grid = grid(cx, &Frame::of_lists(header, items))?;
    grid.header_row = Some(0);
    Ok(grid)
}

/// Its members may be the rows or the columns, or one of them may hold the table.
fn of_object(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Vec<Grid>> {
    if let Some((frame, index)) = Frame::of_split(top) {
        return Ok(vec![grid(cx, &frame.with_index(KEY, index))?]);
    }
    let is_nested = |value: &Value<'_>| value.items().next().is_some_and(|it| !it.is_scalar());
    let longest = || values(top).filter(is_nested).max_by_key(|list| list.items().count());
    if let Some(list) = top.get("nodes").filter(is_nested).or_else(longest) {
        return Ok(vec![of_list(cx, list.items().collect())?]);
    }
    // A key with `null` in place of its record has no row.
    let (keys, rows) =
        top.members().filter(|(_, row)| !row.is_scalar() || !row.text().is_empty()).unzip();
    let by_rows = match values(top).any(|row| row.kind() == Kind::Object) {
        true => Frame::of_records(rows, MOST_KEYS).ok(),
        false => Some(Frame::of_values(VALUE, rows)),
    };
    let are_columns = values(top).count() <= MOST_KEYS && !values(top).any(Value::is_scalar);
    let by_columns = are_columns.then(|| Frame::of_columns(top));
    let frames = by_rows.map(|frame| (frame, keys)).into_iter().chain(by_columns);
    let keyed = |(frame, keys): (Frame<'_>, Vec<&str>)| {
        let index = keys.into_iter().map(|key| vec![Cow::Borrowed(key)]).collect();
        grid(cx, &frame.with_index(KEY, index))
    };
    frames.map(keyed).collect()
}

fn grid(cx: &mut ReadContext<'_>, frame: &Frame<'_>) -> Parsed<Grid> {
    let mut grid = Grid::new(&frame.header);
    frame.add_rows(cx, &mut grid).map(|()| grid)
}
