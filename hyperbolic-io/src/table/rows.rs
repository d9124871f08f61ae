//! The rows and cells of a text with delimiters.

use std::borrow::Cow;

use csv::{ReaderBuilder, StringRecord};

use super::cells::Cells;
use super::formulas::unguarded;
use crate::error::{Parsed, at, unclosed};

pub(super) struct Rows<'a> {
    text: &'a str,
    reader: csv::Reader<&'a [u8]>,
    delimiter: u8,
    /// Where the last cell with text ends.
    end: usize,
    /// The cells of the last row.
    pub(super) record: StringRecord,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, delimiter: u8, quoting: bool) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(delimiter).quoting(quoting);
        // A spreadsheet ends with rows of empty cells.
        let end = text.bytes().rposition(|byte| byte != delimiter && !byte.is_ascii_whitespace());
        let (reader, end) = (builder.from_reader(text.as_bytes()), end.map_or(0, |last| last + 1));
        Self { text, reader, delimiter, end, record: StringRecord::new() }
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.offset() >= self.end
    }

    /// Reads the next row that is not blank, and gives its offset. Any run of spaces is one delimiter.
    #[inline]
    pub(super) fn next(&mut self) -> Option<usize> {
        loop {
            let offset =
                self.text.len() - self.text[self.offset()..].trim_start_matches('\n').len();
            // Text in memory, with rows of any width, gives no error.
            self.reader.read_record(&mut self.record).ok().filter(|&has_row| has_row)?;
            if self.delimiter == b' ' {
                self.record = self.record.iter().filter(|cell| !cell.is_empty()).collect();
            }
            if self.record.cells().any(|cell| !cell.is_empty()) {
                return Some(offset);
            }
        }
    }

    fn offset(&self) -> usize {
        self.reader.position().byte() as usize
    }
}

impl Cells for StringRecord {
    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn cell(&self, column: usize) -> &str {
        self.get(column).map_or("", |cell| unguarded(cell.trim()))
    }

    fn indent(&self, column: usize) -> usize {
        self.get(column).map_or(0, |text| text.chars().take_while(|it| it.is_whitespace()).count())
    }
}

/// Finds a quote that is never closed, which the parser would let swallow the rest of the file, and
/// moves a quote left over stray spaces, so that `a, "b, c"` is two cells. Also says whether quotes
/// have their meaning: in a TSV file that does not use them by the rules, they are plain text.
pub(super) fn check_quotes(text: &str, delimiter: u8) -> Parsed<(Cow<'_, str>, bool)> {
    // Between spaces, no space is stray.
    if delimiter == b' ' {
        return Ok((Cow::Borrowed(text), true));
    }
    let (source, mut moved, mut place) = (text.as_bytes(), Cow::Borrowed(text), 0);
    while let Some(open) = memchr::memchr(b'"', &source[place..]).map(|found| place + found) {
        place = open + 1;
        let start = open - source[..open].iter().rev().take_while(|&&byte| byte == b' ').count();
        if start > 0 && source[start - 1] != delimiter && source[start - 1] != b'\n' {
            continue;
        }
        let closed = loop {
            let Some(close) = memchr::memchr(b'"', &source[place..]).map(|found| place + found)
            else {
                break false;
            };
            place = close + 1 + usize::from(source.get(close + 1) == Some(&b'"'));
            if place == close + 1 {
                break source[place..]
                    .iter()
                    .find(|&&byte| byte != b' ')
                    .is_none_or(|&byte| byte == delimiter || byte == b'\n');
            }
        };
        match closed {
            true if start < open => {
                moved.to_mut().replace_range(start..=start, "\"");
                moved.to_mut().replace_range(open..=open, " ");
            }
            true => {}
            false if delimiter == b'\t' => return Ok((Cow::Borrowed(text), false)),
            false if place == open + 1 || source[open..place].contains(&b'\n') => {
                return unclosed(open, "quote");
            }
            false => {
                return at(
                    place,
                    "text follows a closing quote; a quote inside a cell is written twice",
                );
            }
        }
    }
    Ok((moved, true))
}
