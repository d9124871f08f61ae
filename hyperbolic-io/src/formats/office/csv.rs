//! CSV and TSV as spreadsheets save them.

use std::borrow::Cow;

use hyperbolic_core::text::Notation;

use super::rows::{Rows, check_quotes};
use crate::error::{Parsed, at, whole};
use crate::job::{Content, Job, lines};
use crate::table::{self, Cells, Naming, Place, Sample, Start, Table, same_name};
use crate::{Format, memory};

/// With fewer rows than this, a short last row is as likely meant as cut off.
const REGULAR_ROWS: usize = 3;
/// What a cell of the sample takes as a string of its own, and again as the name of a column.
const CELL_IN_SAMPLE_BYTES: usize = 128;
/// What the parser takes for the place of a cell, as its list doubles.
const CELL_IN_PARSER_BYTES: usize = 48;

pub(crate) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let delimiter = if job.sheet.is_some() { b'\t' } else { choose_delimiter(job) };
    let (text, quoting) = match job.sheet {
        Some(_) => (Cow::Borrowed(job.text), false),
        None => check_quotes(job.text, delimiter)?,
    };
    let notes = table::start_of_notes(job.text, delimiter);
    notes
        .into_iter()
        .for_each(|start| job.warn(Some(start), "from here on, the text is read as notes"));
    let text = &text[..notes.unwrap_or(text.len())];
    memory::ensure(most_cells(text.as_bytes(), delimiter) * CELL_IN_PARSER_BYTES)?;
    let rows = || Rows::new(text, delimiter, quoting);

    let (head, offsets, is_whole) = read_head(job, rows())?;
    let sample = Sample { rows: &head, is_whole };
    let Some(start) = Start::of_table(sample, job) else { return whole("it has no rows") };
    let Some(&first_data) = offsets.get(start.skipped) else {
        return at(offsets[offsets.len() - 1], "there are no rows below this header");
    };
    let has_header = !matches!(start.naming, Naming::Guessed(_));
    if has_header && start.skipped > 1 {
        job.detail("header line", job.line(offsets[start.skipped - 1]).to_string());
    }
    let titles = head.iter().zip(&offsets).take(if has_header { 0 } else { start.skipped });
    for (_, &offset) in titles.filter(|(row, _)| !row.cell(0).starts_with('#')) {
        job.warn_often("titles", offset, "this line is read as a title");
    }
    let mut table = Table::new(job, &start.names, start.naming, sample.skip(start.skipped))?;

    let (mut reading, header) = (rows(), &start.names);
    // Whether every row so far has had all its cells.
    let mut is_regular = has_header && head.len() >= start.skipped + REGULAR_ROWS;
    while let Some(offset) = reading.next() {
        let (row, place) = (&reading.record, Place { offset, is_last: reading.is_at_end() });
        if offset < first_data || is_skipped(job, offset, row, header) {
            continue;
        }
        if row.len() > header.len() && job.sheet.is_some() && !table.make_room(row.len()) {
            let message = "the cells to the right of the header are left out";
            job.warn_often("rows that are wider than the header", offset, message);
        } else if row.len() > header.len() {
            check_width(&mut table, offset, row, header.len())?;
        }
        let is_short = row.len() < header.len();
        let added = table.add(job, place, row);
        let may_be_cut =
            place.is_last && notes.is_none() && job.ends_mid_line() && !matches!(added, Ok(false));
        if may_be_cut && is_short && is_regular {
            let (cells, all) = (row.len(), header.len());
            return at(
                offset,
                format!("the last row has only {cells} of {all} cells; the file may be cut off"),
            );
        } else if may_be_cut && table.stops_short(row) {
            return at(
                offset,
                "the last lineage has fewer ranks than the others; the file may be cut off",
            );
        }
        is_regular &= !(added? && is_short);
    }
    table.finish(job)
}

/// The rows of the sample, their offsets, and whether they are all.
fn read_head(
    job: &mut Job<'_>,
    mut rows: Rows<'_>,
) -> Parsed<(Vec<Vec<String>>, Vec<usize>, bool)> {
    let mut offsets = Vec::new();
    let (mut head, is_whole) = table::first_rows(|| -> Parsed<Option<Vec<String>>> {
        let Some(offset) = rows.next() else { return Ok(None) };
        offsets.push(offset);
        job.memory.hold(rows.record.len() * CELL_IN_SAMPLE_BYTES)?;
        Ok(Some(rows.record.to_owned_cells()))
    })?;
    // A sheet's rows end with their last filled cell. Saved as CSV, they would all be as wide.
    if job.sheet.is_some() {
        let width = head.iter().map(Vec::len).max().unwrap_or(0);
        job.expand(0, "cells", head.len() * width * size_of::<String>())?;
        head.iter_mut().for_each(|row| row.resize(width, String::new()));
    }
    Ok((head, offsets, is_whole))
}

/// Whether the first rows of a sheet say how it is a hierarchy.
#[cfg(feature = "sheets")]
pub(super) fn holds_hierarchy(sheet: &crate::sheet::Sheet, options: &crate::Reader) -> bool {
    let mut job = Job::new(&sheet.text, options, Format::Tsv);
    job.sheet = Some(sheet);
    read_head(&mut job, Rows::new(&sheet.text, b'\t', false)).is_ok_and(|(head, _, is_whole)| {
        let sample = Sample { rows: &head, is_whole };
        Start::of_table(sample, &job).is_some_and(|start| {
            let data = sample.skip(start.skipped);
            !data.rows.is_empty() && Table::new(&mut job, &start.names, start.naming, data).is_ok()
        })
    })
}

fn choose_delimiter(job: &mut Job<'_>) -> u8 {
    let delimiter = table::delimiter_of_known_header(job.text, job.options)
        .or_else(|| Some(table::delimiter_of_shape(job.text, job.options)?.0))
        .unwrap_or_else(|| commonest_delimiter(job));
    job.format = if delimiter == b'\t' { Format::Tsv } else { Format::Csv };
    match delimiter {
        b'\t' => job.detail("delimiter", "tab"),
        b' ' => job.detail("delimiter", "space"),
        other => job.detail("delimiter", char::from(other)),
    }
    // A file with semicolons between its cells has commas in its numbers, unless they show otherwise.
    if delimiter == b';' {
        job.notation = Notation::Comma;
    }
    delimiter
}

/// Whether a row is the header again, or a comment.
#[inline]
fn is_skipped(job: &mut Job<'_>, offset: usize, row: &impl Cells, header: &[String]) -> bool {
    let mut names = header.iter().enumerate();
    if header.len() > 1 && names.all(|(column, name)| same_name(name, row.cell(column))) {
        let message = "the header is repeated here, and is not read as a row";
        job.warn_often("repeated headers", offset, message);
    } else if row.count() < header.len() && row.cell(0).starts_with("# ") {
        job.warn_often("comments", offset, "this line is read as a comment");
    } else {
        return false;
    }
    true
}

fn check_width(table: &mut Table, offset: usize, row: &impl Cells, width: usize) -> Parsed<()> {
    let filled = (0..row.count()).rfind(|&column| !row.cell(column).is_empty());
    if table.make_room(filled.map_or(0, |last| last + 1)) {
        return Ok(());
    }
    at(
        offset,
        format!(
            "this row has {} cells and the header {width}; a cell with the delimiter in it needs quotes",
            row.count()
        ),
    )
}

/// Roughly how many cells the longest line has, if it is very long.
fn most_cells(text: &[u8], delimiter: u8) -> usize {
    const PIECE_BYTES: usize = 1 << 16;
    let so_far = text.chunks(PIECE_BYTES).scan(0, |cells, piece| {
        let is_inside = memchr::memchr(b'\n', piece).is_none();
        *cells = if is_inside { *cells + memchr::memchr_iter(delimiter, piece).count() } else { 0 };
        Some(*cells)
    });
    so_far.max().unwrap_or(0)
}

fn commonest_delimiter(job: &Job<'_>) -> u8 {
    let lines_with = |mark: &u8| {
        lines(job.text).take(100).filter(|(_, line)| line.as_bytes().contains(mark)).count()
    };
    let marks = if job.format == Format::Tsv { *b"|;,\t" } else { *b"|\t;," };
    marks.into_iter().max_by_key(lines_with).unwrap_or(b',')
}
