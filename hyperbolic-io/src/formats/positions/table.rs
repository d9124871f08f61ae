//! Positions in a table with any usual delimiter, with a header or without.

use hyperbolic_core::text::Notation;

use super::listing::{self, Listing};
use crate::error::{Parsed, at, whole};
use crate::formats::office::rows::{Rows, check_quotes};
use crate::table::{Cells, SAMPLED};

const DELIMITERS: [u8; 5] = *b"\t,;| ";
/// A header may have this many rows of titles above it.
const MOST_TITLES: usize = 20;

struct Header {
    delimiter: u8,
    /// The offset at which the data starts, or any after the start of the header.
    start: usize,
    names: Vec<String>,
    /// The columns of x, y and perhaps z.
    axes: Vec<usize>,
}

pub(super) fn read(text: &str) -> Parsed<Listing> {
    let found = |header: fn(&str, u8) -> Option<Header>| {
        DELIMITERS.into_iter().find_map(|it| header(text, it))
    };
    let Some(mut header) = found(named_header).or_else(|| found(implied_header)) else {
        return whole(
            "it has no columns called x and y, and is not the output of `hyptree layout` or of Graphviz's -Tplain",
        );
    };
    let mut sample = first_rows(text, header.delimiter, MOST_TITLES + SAMPLED);
    sample.retain(|(offset, _)| *offset >= header.start);
    header.allow_for_row_names(&sample);
    let names: Vec<&str> = header.names.iter().map(String::as_str).collect();
    let keys = listing::key_columns(&names);
    let notation = header.notation(&sample);

    let mut listing = Listing::new(keys.iter().map(|&key| names[key]), header.axes.len() > 2);
    let (text, quoting) = check_quotes(text, header.delimiter)?;
    let mut rows = Rows::new(&text, header.delimiter, quoting);
    while let Some(offset) = rows.next() {
        let cells = cells(&rows, header.delimiter);
        if offset < header.start || cells == names || is_comment(&cells) {
            continue;
        }
        header.check_width(offset, &cells)?;
        let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
        let point = listing::point(offset, header.axes.iter().map(|&axis| cell(axis)), notation)?;
        listing.add(offset, point, |key| cell(keys[key]))?;
    }
    Ok(listing)
}

impl Header {
    /// R writes a name before each row, and none for that column.
    fn allow_for_row_names(&mut self, sample: &[(usize, Vec<String>)]) {
        let has_one_more = |(_, row): &(usize, Vec<String>)| {
            row.len() == self.names.len() + 1 && row.last().is_some_and(|last| !last.is_empty())
        };
        if matches!(self.delimiter, b' ' | b'\t') && sample.iter().all(has_one_more) {
            self.names.insert(0, String::new());
            self.axes.iter_mut().for_each(|axis| *axis += 1);
        }
    }

    /// No coordinate has its thousands parted by commas without a point too, so `1,234` is a fraction.
    fn notation(&self, sample: &[(usize, Vec<String>)]) -> Notation {
        let cells =
            sample.iter().flat_map(|(_, row)| self.axes.iter().filter_map(|&axis| row.get(axis)));
        let has_comma = cells.clone().any(|cell| cell.contains(','));
        let usual = if has_comma { Notation::Comma } else { Notation::Point };
        Notation::of(cells.map(String::as_str)).unwrap_or(usual)
    }

    fn check_width(&self, offset: usize, cells: &[&str]) -> Parsed<()> {
        let (count, width) = (cells.len(), self.names.len());
        if self.axes.iter().any(|&axis| axis >= count) {
            at(
                offset,
                format!("this row has only {count} of {width} cells; the file may be cut off"),
            )
        } else if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            at(
                offset,
                format!(
                    "this row has {count} cells and not {width}; a cell with the delimiter in it needs quotes"
                ),
            )
        } else {
            Ok(())
        }
    }
}

/// The first row that names an x and a y.
fn named_header(text: &str, delimiter: u8) -> Option<Header> {
    first_rows(text, delimiter, MOST_TITLES).into_iter().find_map(|(offset, mut names)| {
        // NumPy writes the header as a comment.
        if delimiter == b' ' && names.first().is_some_and(|first| first == "#") {
            names.remove(0);
        }
        let column =
            |axis: usize| names.iter().position(|name| listing::axis_of(name) == Some(axis));
        let axes: Vec<usize> = (0..3).map_while(column).collect();
        (axes.len() > 1).then_some(Header { delimiter, start: offset + 1, names, axes })
    })
}

/// Rows of a key and two or three numbers.
fn implied_header(text: &str, delimiter: u8) -> Option<Header> {
    let (start, first) =
        first_rows(text, delimiter, MOST_TITLES).into_iter().find(|row| !is_comment(&row.1))?;
    let is_number = |cell: &String| listing::number(cell, Notation::Comma).is_some();
    let names: Vec<String> =
        ["name", "x", "y", "z"].get(..first.len())?.iter().map(|&it| it.into()).collect();
    (first.len() > 2 && first[1..].iter().all(is_number)).then(|| Header {
        delimiter,
        start,
        names,
        axes: (1..first.len()).collect(),
    })
}

fn first_rows(text: &str, delimiter: u8, count: usize) -> Vec<(usize, Vec<String>)> {
    let mut rows = Rows::new(text, delimiter, true);
    let next = || {
        let offset = rows.next()?;
        Some((offset, cells(&rows, delimiter).into_iter().map(str::to_owned).collect()))
    };
    std::iter::from_fn(next).take(count).collect()
}

/// Any run of spaces is one delimiter.
fn cells<'a>(rows: &'a Rows<'_>, delimiter: u8) -> Vec<&'a str> {
    let cells = (0..rows.record.count()).map(|column| rows.record.cell(column));
    cells.filter(|cell| delimiter != b' ' || !cell.is_empty()).collect()
}

/// `#12` is a node.
fn is_comment(cells: &[impl AsRef<str>]) -> bool {
    cells.first().map(AsRef::as_ref).is_some_and(|first| first == "#" || first.starts_with("# "))
}
