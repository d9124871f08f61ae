//! The rows and cells of a text with delimiters.

use std::borrow::Cow;

use csv::{ReaderBuilder, StringRecord};

use crate::cut;
use crate::error::{Parsed, at};
use crate::formats::scanner::unclosed;
use crate::table::Cells;

impl Cells for StringRecord {
    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn cell(&self, column: usize) -> &str {
        self.get(column).map_or("", cut::trim)
    }
}

pub(crate) struct Rows<'a> {
    reader: csv::Reader<&'a [u8]>,
    text: &'a [u8],
    /// Where the last cell with text ends.
    end: usize,
    pub(crate) record: StringRecord,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(text: &'a [u8], delimiter: u8, quoting: bool) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.delimiter(delimiter).quoting(quoting).has_headers(false).flexible(true);
        // A spreadsheet ends with rows of empty cells.
        let end = text.iter().rposition(|&byte| byte != delimiter && !byte.is_ascii_whitespace());
        let end = end.map_or(0, |last| last + 1);
        Self { reader: builder.from_reader(text), text, end, record: StringRecord::new() }
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.reader.position().byte() as usize >= self.end
    }

    /// Reads the next row that is not blank, and gives its offset.
    pub(crate) fn next(&mut self) -> Parsed<Option<usize>> {
        loop {
            let start = self.reader.position().byte() as usize;
            let offset =
                start + self.text[start..].iter().take_while(|&&byte| byte == b'\n').count();
            match self.reader.read_record(&mut self.record) {
                Ok(true) if self.record.as_slice().trim_start().is_empty() => {}
                Ok(more) => return Ok(more.then_some(offset)),
                Err(error) => return at(offset, error.to_string()),
            }
        }
    }
}

/// Finds a quote that is never closed, which the parser would let swallow the rest of the file, and
/// moves a quote left over stray spaces, so that `a, "b, c"` is two cells. Also says whether quotes
/// have their meaning: in a TSV file that does not use them by the rules, they are plain text.
pub(crate) fn check_quotes(text: &str, delimiter: u8) -> Parsed<(Cow<'_, [u8]>, bool)> {
    // Between spaces, no space is stray.
    if delimiter == b' ' {
        return Ok((Cow::Borrowed(text.as_bytes()), true));
    }
    let (source, mut bytes, mut place) = (text.as_bytes(), Cow::Borrowed(text.as_bytes()), 0);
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
            true if start < open => bytes.to_mut().swap(start, open),
            true => {}
            false if delimiter == b'\t' => return Ok((Cow::Borrowed(source), false)),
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
    Ok((bytes, true))
}
