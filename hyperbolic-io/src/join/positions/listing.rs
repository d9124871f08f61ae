//! The points that a table lists, before they are matched to a tree.

use std::ops::Range;

use hyperbolic_core::text::{Missing, Notation, missing};

use crate::Error;
use crate::error::{Fault, quote};
use crate::table::{Grid, SAMPLED, same_name};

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
/// The column that has a whole point, as a list in JSON.
const POINT: &str = "pos";

pub(super) struct Listing<'g> {
    /// What messages call the file.
    pub(super) name: &'g str,
    pub(super) grid: &'g Grid,
    /// The rows of the grid that are no header.
    pub(super) rows: Range<usize>,
    /// The columns that may be the keys, the likeliest first.
    pub(super) keys: Vec<usize>,
    /// For each of the rows, its point unless that is blank.
    pub(super) points: Vec<Option<[f64; 3]>>,
    /// The columns of x, y and perhaps z, or the one of whole points.
    axes: Vec<usize>,
}

/// Whether a row names an x and a y.
pub(super) fn is_header(names: &[String]) -> bool {
    axes(names).len() > 1
}

impl<'g> Listing<'g> {
    /// Of the first grid that has coordinates.
    pub(super) fn new(name: &'g str, grids: &'g [Grid]) -> Result<Self, Error> {
        let found = grids.iter().find_map(|grid| Some((grid, coordinates(grid)?)));
        let Some((grid, (axes, rows))) = found else {
            let cause = "it has no columns called x and y, and is not the output of \
                         `hyptree layout` or of Graphviz's -Tplain";
            return Err(Error::new(name, &[], Fault { offset: None, cause: cause.to_owned() }));
        };
        let keys = key_columns(&grid.names, &axes);
        let mut listing = Self { name, grid, rows: rows.clone(), keys, points: Vec::new(), axes };
        let (notation, dimensions) = (listing.notation(), listing.dimensions());
        let point = |row: usize| {
            listing.point(row, notation, dimensions).map_err(|cause| grid.error(name, row, cause))
        };
        listing.points = rows.map(point).collect::<Result<_, Error>>()?;
        Ok(listing)
    }

    pub(super) fn dimensions(&self) -> usize {
        self.rows.clone().next().map_or(0, |first| self.texts(first).count())
    }

    /// Whether the points are lists, as ours are.
    pub(super) fn has_whole_points(&self) -> bool {
        self.axes.len() == 1
    }

    /// The key of each of the rows, in one column.
    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &'g str> + Clone + use<'g> {
        self.grid.cells(self.rows.clone(), column)
    }

    fn texts(&self, row: usize) -> impl Iterator<Item = &'g str> {
        self.axes.iter().flat_map(move |&axis| self.grid.cell(row, axis).split(" | "))
    }

    /// No coordinate has its thousands parted by commas without a point too, so `1,234` is a fraction.
    fn notation(&self) -> Notation {
        let cells: Vec<&str> =
            self.rows.clone().take(SAMPLED).flat_map(|it| self.texts(it)).collect();
        let has_comma = cells.iter().any(|cell| cell.contains(','));
        Notation::of(cells.into_iter()).unwrap_or(if has_comma {
            Notation::Comma
        } else {
            Notation::Point
        })
    }

    fn point(
        &self,
        row: usize,
        notation: Notation,
        dimensions: usize,
    ) -> Result<Option<[f64; 3]>, String> {
        let (mut point, count) = ([0.0; 3], self.texts(row).count());
        if !(2..=3).contains(&count) {
            return Err(format!("this record needs a {POINT:?} of two or three numbers"));
        } else if count != dimensions {
            return Err(format!(
                "this point has {count} coordinates, and the first has {dimensions}"
            ));
        }
        for ((coordinate, text), [axis, ..]) in point.iter_mut().zip(self.texts(row)).zip(AXES) {
            *coordinate = match number(text, notation) {
                Some(value) => value,
                None if missing(text) != Missing::No => return Ok(None),
                None => {
                    return Err(format!("its {axis} is {}, which is not a number", quote(text)));
                }
            };
        }
        Ok(Some(point))
    }
}

/// The columns and the rows of the coordinates. With no header, a row is a key and two or three numbers.
fn coordinates(grid: &Grid) -> Option<(Vec<usize>, Range<usize>)> {
    let (named, width) = (axes(&grid.names), grid.names.len());
    if named.len() > 1 {
        return Some((named, grid.data()));
    } else if let Some(column) = grid.names.iter().position(|name| name == POINT) {
        return Some((vec![column], grid.data()));
    }
    let first = grid.header_row.filter(|_| (3..=4).contains(&width))?;
    let is_number = |column: usize| number(grid.cell(first, column), Notation::Comma).is_some();
    (1..width).all(is_number).then(|| ((1..width).collect(), first..grid.data().end))
}

fn axes(names: &[String]) -> Vec<usize> {
    let column = |known: &[&str; 4]| {
        names.iter().position(|name| known.iter().any(|it| same_name(name, it)))
    };
    AXES.iter().map_while(column).collect()
}

/// The places of the columns that may be keys, the likeliest first.
fn key_columns(names: &[String], axes: &[usize]) -> Vec<usize> {
    let among =
        |list: &[&str], column: usize| list.iter().position(|it| same_name(it, &names[column]));
    let may_be_key = |column: &usize| !axes.contains(column) && among(&NOT_KEYS, *column).is_none();
    let mut columns: Vec<usize> = (0..names.len()).filter(may_be_key).collect();
    columns.sort_by_key(|&column| among(&KEYS, column).unwrap_or(KEYS.len()));
    columns.truncate(MOST_KEYS);
    columns
}

/// Coordinates often have exponents, also after a decimal comma.
fn number(text: &str, notation: Notation) -> Option<f64> {
    let with_point = || Notation::Point.parse(&text.replacen(',', ".", 1));
    notation.parse(text).or_else(|| (notation == Notation::Comma).then(with_point).flatten())
}
