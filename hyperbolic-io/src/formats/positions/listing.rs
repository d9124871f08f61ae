//! What a file of positions lists, before it is matched to a tree.

use hyperbolic_core::text::{Missing, Notation, missing};

use crate::error::{Parsed, at, quote};
use crate::memory::{Memory, STRING_BYTES};
use crate::table::same_name;

/// The names of columns that are tried first as keys.
const KEYS: [&str; 6] = ["id", "name", "label", "node", "path", "key"];
/// Columns that name another node than the row's own.
const NOT_KEYS: [&str; 3] = ["parent", "parent id", "parent name"];
/// No more columns than this are tried.
const MOST_KEYS: usize = 6;
/// The names of the columns of each axis, in any letter case and punctuation.
const AXES: [[&str; 4]; 3] = [
    ["x", "pos x", "x pos", "position x"],
    ["y", "pos y", "y pos", "position y"],
    ["z", "pos z", "z pos", "position z"],
];

pub(super) struct Listing {
    /// The columns that may be the keys, each with its name, the likeliest first.
    pub(super) keys: Vec<(String, Vec<String>)>,
    /// Each row's offset in the text, and its point unless that is blank.
    pub(super) rows: Vec<(usize, Option<[f64; 3]>)>,
    pub(super) has_z: bool,
    memory: Memory,
}

impl Listing {
    pub(super) fn new<'a>(keys: impl Iterator<Item = &'a str>, has_z: bool) -> Self {
        let keys = keys.map(|name| (name.to_owned(), Vec::new())).collect();
        Self { keys, rows: Vec::new(), has_z, memory: Memory::new() }
    }

    /// `key` gives the row's text for each column of keys.
    pub(super) fn add<'a>(
        &mut self,
        offset: usize,
        point: Option<[f64; 3]>,
        key: impl Fn(usize) -> &'a str,
    ) -> Parsed<()> {
        for (column, (_, texts)) in self.keys.iter_mut().enumerate() {
            self.memory.hold(2 * STRING_BYTES + key(column).len())?;
            texts.push(key(column).to_owned());
        }
        self.rows.push((offset, point));
        Ok(())
    }
}

/// The axis that a column's name means, from 0 for x.
pub(super) fn axis_of(name: &str) -> Option<usize> {
    AXES.iter().position(|names| names.iter().any(|known| same_name(name, known)))
}

/// The places of the columns that may be keys, the likeliest first.
pub(super) fn key_columns(names: &[&str]) -> Vec<usize> {
    let among =
        |list: &[&str], column: usize| list.iter().position(|it| same_name(it, names[column]));
    let may_be_key =
        |&column: &usize| axis_of(names[column]).is_none() && among(&NOT_KEYS, column).is_none();
    let mut columns: Vec<usize> = (0..names.len()).filter(may_be_key).collect();
    columns.sort_by_key(|&column| among(&KEYS, column).unwrap_or(KEYS.len()));
    columns.truncate(MOST_KEYS);
    columns
}

/// The point of two or three texts; `None` if one is blank.
pub(super) fn point<'a>(
    offset: usize,
    texts: impl Iterator<Item = &'a str>,
    notation: Notation,
) -> Parsed<Option<[f64; 3]>> {
    let mut point = [0.0; 3];
    for ((coordinate, text), names) in point.iter_mut().zip(texts).zip(AXES) {
        *coordinate = match number(text, notation) {
            Some(value) => value,
            None if missing(text) != Missing::No => return Ok(None),
            None => {
                return at(
                    offset,
                    format!("its {} is {}, which is not a number", names[0], quote(text)),
                );
            }
        };
    }
    Ok(Some(point))
}

/// Coordinates often have exponents, also after a decimal comma.
pub(super) fn number(text: &str, notation: Notation) -> Option<f64> {
    let with_point = || Notation::Point.parse(&text.replacen(',', ".", 1));
    notation.parse(text).or_else(|| (notation == Notation::Comma).then(with_point).flatten())
}
