//! CSV, TSV and sheets, as grids.

use std::borrow::Cow;

use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::Notation;

use super::grid::Grid;
use crate::error::{Parsed, at, whole};
use crate::formats::office::rows::{Rows, check_quotes};
use crate::job::Job;
use crate::table::{Cells, is_heading_word, start_of_notes};
use crate::{cut, memory};

/// In order of preference. Spaces part the words of any text, so they count only if nothing else does.
const DELIMITERS: [u8; 4] = *b"\t,;|";
/// How many rows and bytes are looked at to find the delimiter and the header.
const HEAD_ROWS: usize = 200;
const HEAD_BYTES: usize = 1 << 22;
/// How many rows may stand above the header.
const TITLE_ROWS: usize = 30;
/// What the parser may take for each byte of the longest row.
const PARSER_BYTES: usize = 48;

/// The first rows, each with its offset.
type Head = Vec<(usize, Vec<String>)>;

pub(super) fn read(mut job: Job<'_>) -> Parsed<Grid> {
    let delimiter = if job.sheet.is_some() { b'\t' } else { choose_delimiter(job.text) };
    let (text, quoting) = match job.sheet {
        Some(_) => (Cow::Borrowed(job.text), false),
        None => check_quotes(job.text, delimiter)?,
    };
    let notes = start_of_notes(job.text, delimiter);
    let text = &text[..notes.unwrap_or(text.len())];
    memory::ensure(job.text.lines().map(str::len).max().unwrap_or(0) * PARSER_BYTES)?;
    let Some((start, header)) = header(&head(text, delimiter, quoting), job.sheet.is_some()) else {
        return whole("it is no table: it needs a column of keys, and at least one of values");
    };

    let (mut grid, mut rows) = (Grid::new(header.iter()), Rows::new(text, delimiter, quoting));
    for (column, declared) in grid.declared.iter_mut().enumerate() {
        *declared = job.sheet.map(|sheet| sheet.declaration(column)).unwrap_or_default();
        // A file with semicolons between its cells has commas in its numbers, unless they show otherwise.
        declared.notation = if delimiter == b';' { Notation::Comma } else { Notation::Point };
    }
    let mut is_regular = true;
    while let Some(offset) = rows.next() {
        let cells = || cells(&rows, delimiter);
        let (count, width, first) = (cells().count(), header.len(), rows.record.cell(0));
        if offset == start {
            grid.header_row = Some(grid.data().end);
            grid.push(&mut job, start, header.iter())?;
            continue;
        } else if offset < start {
            // What looks like a title may be a first row with gaps, in a table that has no header.
            if (2..=width).contains(&count) && !is_comment(first) {
                grid.push(&mut job, offset, cells())?;
            }
            continue;
        } else if first == "#q2:types" {
            grid.declared.iter_mut().zip(cells()).for_each(declare_as_qiime);
            continue;
        } else if cells().eq(&header) || (count < width && is_comment(first)) {
            continue;
        }
        if cells().skip(width).any(|cell| !cell.is_empty()) {
            too_wide(&mut job, offset, count, width)?;
        }
        let may_be_cut = rows.is_at_end() && notes.is_none() && job.ends_mid_line();
        if count < width && may_be_cut && is_regular && !grid.data().is_empty() {
            return at(
                offset,
                format!("the last row has only {count} of {width} cells; the file may be cut off"),
            );
        }
        is_regular &= count >= width;
        grid.push(&mut job, offset, cells())?;
    }
    (grid.sheet, grid.warnings) =
        (job.sheet.map(|sheet| sheet.name.clone()), job.warnings.finish());
    Ok(grid)
}

/// QIIME 2 gives each column's type in a row below the header.
fn declare_as_qiime((declared, name): (&mut Declaration, &str)) {
    declared.kind = match name.to_lowercase().as_str() {
        "categorical" => Declaration::CATEGORY.kind,
        "numeric" => Declaration::NUMBER.kind,
        _ => None,
    };
}

fn too_wide(job: &mut Job<'_>, offset: usize, count: usize, width: usize) -> Parsed<()> {
    if job.sheet.is_none() {
        let advice = "a cell with the delimiter in it needs quotes";
        return at(offset, format!("this row has {count} cells and the header {width}; {advice}"));
    }
    let message = "the cells to the right of the header are left out";
    job.warn_often("rows that are wider than the header", offset, message);
    Ok(())
}

/// Any run of spaces is one delimiter.
fn cells<'a>(rows: &'a Rows<'_>, delimiter: u8) -> impl Iterator<Item = &'a str> {
    rows.record.cells().filter(move |cell| delimiter != b' ' || !cell.is_empty())
}

fn head(text: &str, delimiter: u8, quoting: bool) -> Head {
    let mut rows = Rows::new(text, delimiter, quoting);
    let next = || {
        let offset = rows.next().filter(|&offset| offset < HEAD_BYTES)?;
        Some((offset, cells(&rows, delimiter).map(str::to_owned).collect()))
    };
    std::iter::from_fn(next).take(HEAD_ROWS).collect()
}

/// The one that gives the most rows one width, of two cells or more.
fn choose_delimiter(text: &str) -> u8 {
    let text = cut::start(text, HEAD_BYTES);
    let agreement = |delimiter: u8| {
        let rows = head(text, delimiter, true);
        let mut widths: Vec<usize> =
            rows.iter().map(|(_, row)| row.len()).filter(|&it| it > 1).collect();
        widths.sort_unstable();
        let most = widths.chunk_by(|a, b| a == b).map(<[usize]>::len).max().unwrap_or(0);
        // A tab is seldom anything but a delimiter.
        if delimiter == b'\t' && 2 * widths.len() > rows.len() { usize::MAX } else { most }
    };
    let best = DELIMITERS.into_iter().rev().map(|it| (agreement(it), it)).max_by_key(|it| it.0);
    let least = text.trim_ascii().split('\n').take(2).count();
    best.filter(|&(most, _)| most >= least).map_or(b' ', |(_, delimiter)| delimiter)
}

/// The first row that is no title or comment, with its offset. QIIME starts its header with `#`.
fn header(head: &Head, is_sheet: bool) -> Option<(usize, Vec<String>)> {
    let filled = |row: &[String]| row.iter().filter(|cell| !cell.is_empty()).count();
    let rows = || head.iter().filter(|(_, row)| !is_comment(row.cell(0)));
    let fullest = rows().map(|(_, row)| filled(row)).max().filter(|&most| most > 1)?;
    // R writes no name above its column of row names, not even an empty one.
    let has_row_names = |place: usize, row: &[String]| {
        let mut below = rows().skip(place + 1).map(|(_, row)| row).peekable();
        let has_one_more =
            |it: &Vec<String>| it.len() == row.len() + 1 && !it.cell(row.len()).is_empty();
        !is_sheet
            && !row[0].starts_with("sep=")
            && below.peek().is_some()
            && below.all(has_one_more)
    };
    // pandas leaves the cell above its index empty.
    let is_full = |row: &[String]| match filled(row) {
        1 => fullest == 2 && row.len() == 2 && row[0].is_empty(),
        count => 2 * count > fullest,
    };
    // A lone name above two columns may as well be a title.
    let is_lone_name = |place: usize, row: &[String]| {
        let next = rows().nth(place + 1).map_or("", |(_, row)| row.cell(0));
        has_row_names(place, row) && !row[0].contains(' ') && !is_heading_word(next)
    };
    let mut first = rows().take(TITLE_ROWS).enumerate();
    let (place, (start, row)) =
        first.find(|(place, (_, row))| is_full(row) || is_lone_name(*place, row))?;
    let unnamed = has_row_names(place, row).then(String::new);
    Some((*start, unnamed.into_iter().chain(row.iter().cloned()).collect()))
}

fn is_comment(first: &str) -> bool {
    first.starts_with("# ") || first.starts_with("##")
}
