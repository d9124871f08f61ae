//! The one reader of CSV, TSV and sheets: their delimiter, and which of their lines are rows.

use std::borrow::Cow;

use hyperbolic_core::text::Notation;

use super::cells::{Cells, Sample, first_rows};
use super::header::same_name;
use super::notes::start_of_notes;
use super::rows::{Rows, check_quotes};
use super::sink::{Place, RowSink};
use crate::build::ReadContext;
use crate::error::{Parsed, at};
use crate::text;

/// In order of preference. Spaces part the words of any text, so they are not among them.
pub(super) const DELIMITERS: [u8; 4] = *b"\t,;|";
/// How many rows and bytes are looked at to find the delimiter.
const HEAD_ROWS: usize = 200;
const HEAD_BYTES: usize = 1 << 18;

pub(crate) struct Delimited<'a> {
    text: Cow<'a, str>,
    /// Where the notes at the end start, if there are any.
    notes: Option<usize>,
    delimiter: u8,
    quoting: bool,
    /// The first rows, and whether they are all.
    head: (Vec<Vec<String>>, bool),
    /// How far each cell of those rows is indented.
    indents: Vec<Vec<usize>>,
    /// Where each of those rows starts.
    pub(crate) offsets: Vec<usize>,
}

impl<'a> Delimited<'a> {
    /// `delimiter` is not asked for a sheet, which has tabs.
    pub(crate) fn open(
        cx: &mut ReadContext<'a>,
        delimiter: impl FnOnce(&mut ReadContext<'a>) -> u8,
    ) -> Parsed<Self> {
        let delimiter = if cx.sheet.is_some() { b'\t' } else { delimiter(cx) };
        let (text, quoting) = match cx.sheet {
            Some(_) => (Cow::Borrowed(cx.text), false),
            None => check_quotes(cx.text, delimiter)?,
        };
        // A file with semicolons between its cells has commas in its numbers, unless they show otherwise.
        if delimiter == b';' {
            cx.notation = Notation::Comma;
        }
        let notes = start_of_notes(cx.text, delimiter);
        notes
            .into_iter()
            .for_each(|it| cx.warn(Some(it), "from here on, the text is read as notes"));
        let (head, indents, offsets) = Default::default();
        let mut this = Self { text, notes, delimiter, quoting, head, indents, offsets };
        this.read_head(cx).map(|()| this)
    }

    pub(crate) fn sample(&self) -> Sample<'_> {
        Sample { rows: &self.head.0, is_whole: self.head.1, indents: &self.indents }
    }

    /// Gives the sink every row from the offset `start` on. If the table `is_regular`, a last row
    /// that is the first to lack cells is taken to be cut off.
    pub(crate) fn add_rows(
        &self,
        cx: &mut ReadContext<'_>,
        header: &[String],
        start: usize,
        mut is_regular: bool,
        sink: &mut impl RowSink,
    ) -> Parsed<()> {
        let mut rows = self.rows();
        while let Some(offset) = rows.next() {
            let (row, place) = (&rows.record, Place { offset, is_last: rows.is_at_end() });
            if offset < start || self.is_skipped(cx, offset, row, header) {
                continue;
            }
            if row.len() > header.len() {
                check_width(cx, sink, offset, row, header.len())?;
            }
            let (added, is_short) = (sink.add(cx, place, row), row.len() < header.len());
            let is_open_end = place.is_last && self.notes.is_none() && cx.ends_mid_line();
            if is_open_end && !matches!(added, Ok(false)) {
                check_end(sink, offset, row, if is_regular { header.len() } else { 0 })?;
            }
            is_regular &= !(added? && is_short);
        }
        Ok(())
    }

    /// Whether a row starts as a comment does. `#12` may be a node.
    pub(super) fn starts_comment(&self, row: &impl Cells) -> bool {
        let first = row.cell(0);
        first.starts_with("# ")
            || first.starts_with("##")
            || (first == "#" && self.delimiter == b' ')
    }

    fn rows(&self) -> Rows<'_> {
        Rows::new(&self.text[..self.notes.unwrap_or(self.text.len())], self.delimiter, self.quoting)
    }

    fn read_head(&mut self, cx: &mut ReadContext<'_>) -> Parsed<()> {
        let (mut rows, mut offsets, mut indents) = (self.rows(), Vec::new(), Vec::new());
        let (mut head, is_whole) = first_rows(std::iter::from_fn(|| {
            offsets.push(rows.next()?);
            indents.push((0..rows.record.len()).map(|column| rows.record.indent(column)).collect());
            Some(rows.record.to_owned_cells())
        }));
        // A sheet's rows end with their last filled cell. Saved as CSV, they would all be as wide.
        if cx.sheet.is_some() {
            let width = head.iter().map(Vec::len).max().unwrap_or(0);
            cx.expand(0, "cells", head.len() * width * size_of::<String>())?;
            head.iter_mut().for_each(|row| row.resize(width, String::new()));
        }
        (self.head, self.offsets, self.indents) = ((head, is_whole), offsets, indents);
        Ok(())
    }

    /// Whether a row is the header again, or a comment.
    #[inline]
    fn is_skipped(
        &self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        row: &impl Cells,
        header: &[String],
    ) -> bool {
        let mut names = header.iter().enumerate();
        if header.len() > 1 && names.all(|(column, name)| same_name(name, row.cell(column))) {
            let message = "the header is repeated here, and is not read as a row";
            cx.warn_often("repeated headers", offset, message);
        } else if (row.count() < header.len() || self.delimiter == b' ') && self.starts_comment(row)
        {
            cx.warn_often("comments", offset, "this line is read as a comment");
        } else {
            return false;
        }
        true
    }
}

fn check_width(
    cx: &mut ReadContext<'_>,
    sink: &mut impl RowSink,
    offset: usize,
    row: &impl Cells,
    width: usize,
) -> Parsed<()> {
    let filled = (0..row.count()).rfind(|&column| !row.cell(column).is_empty());
    if sink.make_room(filled.map_or(0, |last| last + 1)) {
        return Ok(());
    }
    if cx.sheet.is_none() {
        let (count, advice) = (row.count(), "a cell with the delimiter in it needs quotes");
        return at(offset, format!("this row has {count} cells and the header {width}; {advice}"));
    }
    let message = "the cells to the right of the header are left out";
    cx.warn_often("rows that are wider than the header", offset, message);
    Ok(())
}

/// Refuses a last row with no line end that has fewer cells than it should, or a short lineage.
fn check_end(sink: &impl RowSink, offset: usize, row: &impl Cells, width: usize) -> Parsed<()> {
    let flaw = if row.count() < width {
        format!("the last row has only {} of {width} cells", row.count())
    } else if sink.stops_short(row) {
        "the last lineage has fewer ranks than the others".to_owned()
    } else {
        return Ok(());
    };
    at(offset, format!("{flaw}; the file may be cut off"))
}

/// The first rows of a text, if this were its delimiter.
pub(super) fn head(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    // One row, however long, and then as many as fit.
    let bytes = text.find('\n').unwrap_or(text.len()) + HEAD_BYTES;
    let mut rows = Rows::new(text::start(text, bytes), delimiter, true);
    let all = std::iter::from_fn(|| rows.next().map(|_| rows.record.to_owned_cells()));
    all.take(HEAD_ROWS).collect()
}

/// The delimiter that gives the most rows one width, of two cells or more.
pub(crate) fn likeliest_delimiter(text: &str) -> Option<u8> {
    let agreement = |delimiter: u8| {
        let rows = head(text, delimiter);
        let mut widths: Vec<usize> = rows.iter().map(Vec::len).filter(|&it| it > 1).collect();
        widths.sort_unstable();
        let most = widths.chunk_by(|a, b| a == b).map(<[usize]>::len).max().unwrap_or(0);
        // A tab is seldom anything but a delimiter.
        if delimiter == b'\t' && 2 * widths.len() > rows.len() { usize::MAX } else { most }
    };
    let best = DELIMITERS.into_iter().rev().map(|it| (agreement(it), it)).max_by_key(|it| it.0);
    let least = text.trim_ascii().split('\n').take(2).count();
    best.filter(|&(most, _)| most >= least).map(|(_, delimiter)| delimiter)
}
