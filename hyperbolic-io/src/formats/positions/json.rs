//! Positions as records in JSON: in a list, one to a line, or under `nodes`.

use hyperbolic_core::text::Notation;

use super::listing::{self, Listing};
use crate::error::{Parsed, at, whole};
use crate::formats::json::{self, Kind, Value};
use crate::job::Job;
use crate::{Format, Reader};

/// Also says whether the points are lists called `pos`, as ours are.
pub(super) fn read(text: &str) -> Parsed<(Listing, bool)> {
    let options = Reader::new();
    let tape = json::parse(&mut Job::new(text, &options, Format::Json))?;
    let records = match tape.values().collect::<Vec<Value<'_>>>() {
        tops if tops.len() != 1 => tops,
        top if top[0].kind() == Kind::Array => top[0].items().collect(),
        top => top[0].get("nodes").map_or(top, |nodes| nodes.items().collect()),
    };
    let Some(&first) = records.first() else { return whole("it lists no nodes") };
    let dimensions = coordinates(first).len();
    let scalars = first.members().filter(|(_, value)| value.is_scalar());
    let names: Vec<&str> = scalars.map(|(name, _)| name).collect();
    let keys: Vec<&str> = listing::key_columns(&names).into_iter().map(|key| names[key]).collect();

    let mut listing = Listing::new(keys.iter().copied(), dimensions > 2);
    for record in records {
        let (offset, texts) = (record.offset(), coordinates(record));
        if !(2..=3).contains(&texts.len()) {
            return at(
                offset,
                "this record needs an \"x\" and a \"y\", or a \"pos\" of two or three numbers",
            );
        }
        if texts.len() != dimensions {
            return at(
                offset,
                format!(
                    "this point has {} coordinates, and the first has {dimensions}",
                    texts.len()
                ),
            );
        }
        let point = listing::point(offset, texts.into_iter(), Notation::Point)?;
        listing.add(offset, point, |key| record.get(keys[key]).map_or("", Value::text))?;
    }
    Ok((listing, first.get("pos").is_some()))
}

fn coordinates(record: Value<'_>) -> Vec<&str> {
    let on_axis =
        |axis: usize| record.members().find(|(name, _)| listing::axis_of(name) == Some(axis));
    match record.get("pos") {
        Some(point) => point.items().map(Value::text).collect(),
        None => (0..3).map_while(on_axis).map(|(_, value)| value.text()).collect(),
    }
}
