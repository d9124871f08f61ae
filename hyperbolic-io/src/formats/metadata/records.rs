//! JSON and YAML, as grids: records, lists of lists, and each way in which pandas writes a table.

use std::borrow::Cow;

use foldhash::HashMap;

use super::grid::Grid;
use crate::error::{Parsed, at, whole};
use crate::formats::json::{Kind, Tape, Value, cell};
use crate::job::Job;

/// The most keys that records may have between them.
const MOST_KEYS: usize = 10_000;
/// What the keys of an object are called as a column, and its values if they are single.
const KEY: &str = "key";
const VALUE: &str = "value";

/// Every way in which a document may be a table.
pub(super) fn read(tape: &Tape<'_>, mut job: Job<'_>) -> Parsed<Vec<Grid>> {
    let values: Vec<Value<'_>> = tape.values().collect();
    let grids = match values[..] {
        [top] if top.kind() == Kind::Array => {
            vec![of_list(&mut job, &top.items().collect::<Vec<_>>())?]
        }
        [top] => of_object(&mut job, top)?,
        _ => vec![of_list(&mut job, &values)?],
    };
    let mut grids: Vec<Grid> =
        grids.into_iter().filter(|it| !it.data().is_empty() && it.names.len() > 1).collect();
    let warnings = job.warnings.finish();
    grids.iter_mut().for_each(|grid| grid.warnings.clone_from(&warnings));
    if grids.is_empty() {
        return whole("it is no table: it needs records with a key and at least one value");
    }
    Ok(grids)
}

fn of_list(job: &mut Job<'_>, items: &[Value<'_>]) -> Parsed<Grid> {
    match items.first() {
        Some(header) if header.kind() == Kind::Array => {
            let mut grid = Grid::new(header.items().map(cell));
            grid.header_row = Some(0);
            items.iter().try_for_each(|row| grid.push(job, row.offset(), row.items().map(cell)))?;
            Ok(grid)
        }
        _ => match items.iter().find(|item| item.kind() != Kind::Object) {
            Some(odd) => at(odd.offset(), "this is not an object, as a record must be"),
            None => of_records(job, items.iter().map(|&item| (None, item))),
        },
    }
}

/// Its members may be the rows or the columns, or one of them may hold the table.
fn of_object(job: &mut Job<'_>, top: Value<'_>) -> Parsed<Vec<Grid>> {
    if let Some(grid) = of_split(job, top)? {
        return Ok(vec![grid]);
    }
    let values = || top.members().map(|(_, value)| value);
    let is_nested = |value: &Value<'_>| value.items().next().is_some_and(|it| !it.is_scalar());
    if let Some(list) = values().filter(is_nested).max_by_key(|list| list.items().count()) {
        return Ok(vec![of_list(job, &list.items().collect::<Vec<_>>())?]);
    }
    let is_narrow = |count: usize| count <= MOST_KEYS;
    let mut grids = Vec::new();
    if values().all(|row| is_narrow(row.members().count())) {
        grids.push(of_records(job, top.members().map(|(key, row)| (Some(key), row)))?);
    }
    if is_narrow(values().count()) && values().all(|column| !column.is_scalar()) {
        grids.push(of_columns(job, top)?);
    }
    Ok(grids)
}

/// `{"columns": […], "index": […], "data": [[…], …]}`
fn of_split(job: &mut Job<'_>, top: Value<'_>) -> Parsed<Option<Grid>> {
    let Some((columns, data)) = top.get("columns").filter(|it| it.is_tuple()).zip(top.get("data"))
    else {
        return Ok(None);
    };
    let mut grid = Grid::new([Cow::Borrowed(KEY)].into_iter().chain(columns.items().map(cell)));
    let mut index = top.get("index").into_iter().flat_map(Value::items).map(cell);
    for row in data.items() {
        let cells = [index.next().unwrap_or_default()].into_iter().chain(row.items().map(cell));
        grid.push(job, row.offset(), cells)?;
    }
    Ok(Some(grid))
}

/// Each record may be filed under a key, and may then be a single value.
fn of_records<'t>(
    job: &mut Job<'_>,
    records: impl Iterator<Item = (Option<&'t str>, Value<'t>)> + Clone,
) -> Parsed<Grid> {
    let members = |(key, record): (Option<&'t str>, Value<'t>)| {
        let single = (record.kind() != Kind::Object).then(|| (VALUE, cell(record)));
        let own = record.members().map(|(name, value)| (name, cell(value)));
        key.map(|key| (KEY, Cow::Borrowed(key))).into_iter().chain(single).chain(own)
    };
    let (mut names, mut columns): (Vec<&str>, HashMap<&str, usize>) = Default::default();
    for record in records.clone() {
        for (name, _) in members(record) {
            if *columns.entry(name).or_insert(names.len()) == names.len() {
                names.push(name);
            }
        }
        if names.len() > MOST_KEYS + 1 {
            return at(
                record.1.offset(),
                format!("the records have more than {MOST_KEYS} different keys"),
            );
        }
    }
    let mut grid = Grid::new(names.iter());
    for record in records {
        let mut row: Vec<Option<Cow<'_, str>>> = vec![None; names.len()];
        members(record).for_each(|(name, text)| row[columns[name]] = Some(text));
        row.truncate(row.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
        job.expand(
            record.1.offset(),
            "cells",
            size_of::<u32>() * row.iter().filter(|it| it.is_none()).count(),
        )?;
        grid.push(job, record.1.offset(), row.into_iter().map(Option::unwrap_or_default))?;
    }
    Ok(grid)
}

/// Each member is a list, or an object by the keys of the rows.
fn of_columns(job: &mut Job<'_>, top: Value<'_>) -> Parsed<Grid> {
    let mut grid = Grid::new([KEY].into_iter().chain(top.members().map(|(name, _)| name)));
    let mut places: HashMap<Cow<'_, str>, usize> = HashMap::default();
    let mut rows: Vec<(usize, Vec<Cow<'_, str>>)> = Vec::new();
    for (column, (_, values)) in top.members().enumerate() {
        let listed = values.items().enumerate().map(|(at, it)| (Cow::Owned(format!("#{at}")), it));
        for (key, value) in listed.chain(values.members().map(|(key, it)| (Cow::Borrowed(key), it)))
        {
            let place = *places.entry(key.clone()).or_insert(rows.len());
            if place == rows.len() {
                rows.push((value.offset(), vec![key]));
            }
            let row = &mut rows[place].1;
            job.expand(
                value.offset(),
                "cells",
                size_of::<Cow<'_, str>>() * (column + 1).saturating_sub(row.len()),
            )?;
            row.resize(column + 1, Cow::Borrowed(""));
            row.push(cell(value));
        }
    }
    rows.iter().try_for_each(|(offset, row)| grid.push(job, *offset, row.iter()))?;
    Ok(grid)
}
