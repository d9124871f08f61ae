//! The rows and cells of a text with delimiters.

use std::borrow::Cow;

use crate::cut;
use crate::error::{Parsed, at};
use crate::formats::scanner::{Scanner, unclosed};

/// Its cells borrow from the text, which is what makes it quicker than a general parser.
pub(crate) struct Rows<'a> {
    scanner: Scanner<'a>,
    delimiter: u8,
    quoting: bool,
    /// Where the last cell with text ends.
    end: usize,
    /// The trimmed cells of the last row.
    pub(crate) record: Vec<Cow<'a, str>>,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(text: &'a str, delimiter: u8, quoting: bool) -> Self {
        // A spreadsheet ends with rows of empty cells.
        let end = text.bytes().rposition(|byte| byte != delimiter && !byte.is_ascii_whitespace());
        let end = end.map_or(0, |last| last + 1);
        Self { scanner: Scanner::new(text), delimiter, quoting, end, record: Vec::new() }
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.scanner.offset >= self.end
    }

    /// Reads the next row that is not blank, and gives its offset.
    #[inline]
    pub(crate) fn next(&mut self) -> Option<usize> {
        loop {
            let offset = self.scanner.peek().map(|_| self.scanner.offset)?;
            self.record.clear();
            self.read_cell();
            while self.scanner.eat(self.delimiter) {
                self.read_cell();
            }
            self.scanner.eat(b'\n');
            if self.record.iter().any(|cell| !cell.is_empty()) {
                return Some(offset);
            }
        }
    }

    #[inline(always)]
    fn read_cell(&mut self) {
        let (mut ahead, ends) = (self.scanner, [self.delimiter, b'\n']);
        let is_quoted = self.quoting && ahead.eat(b'"');
        let text = if is_quoted { ahead.take_before(*b"\"") } else { ahead.take_before(ends) };
        if !is_quoted
            || (ahead.eat(b'"') && ahead.peek().is_none_or(|it| ends[0] == it || ends[1] == it))
        {
            self.scanner = ahead;
            self.record.push(cut::trim(text).into());
        } else {
            self.read_pieces();
        }
    }

    /// A quoted cell with quotes in it, which are written twice, or with more after it.
    #[cold]
    fn read_pieces(&mut self) {
        let mut text = String::new();
        while self.scanner.eat(b'"') {
            text.push_str(self.scanner.take_before(*b"\""));
            self.scanner.eat(b'"');
            text.extend((self.scanner.peek() == Some(b'"')).then_some('"'));
        }
        text.push_str(self.scanner.take_before([self.delimiter, b'\n']));
        self.record.push(text.trim().to_owned().into());
    }
}

/// Finds a quote that is never closed, which the parser would let swallow the rest of the file, and
/// moves a quote left over stray spaces, so that `a, "b, c"` is two cells. Also says whether quotes
/// have their meaning: in a TSV file that does not use them by the rules, they are plain text.
pub(crate) fn check_quotes(text: &str, delimiter: u8) -> Parsed<(Cow<'_, str>, bool)> {
    // Between spaces, no space is stray.
    if delimiter == b' ' {
        return Ok((Cow::Borrowed(text), true));
    }
    let (source, mut moved, mut place) = (text.as_bytes(), Cow::Borrowed(text), 0);
    while let Some(open) = cut::find(&source[place..], *b"\"").map(|found| place + found) {
        place = open + 1;
        let start = open - source[..open].iter().rev().take_while(|&&byte| byte == b' ').count();
        if start > 0 && source[start - 1] != delimiter && source[start - 1] != b'\n' {
            continue;
        }
        let closed = loop {
            let Some(close) = cut::find(&source[place..], *b"\"").map(|found| place + found) else {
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn rows_are_those_of_the_csv_crate(text in "[aé ,,\"\"\n]{0,200}", quoting: bool) {
            let mut builder = csv::ReaderBuilder::new();
            let reader = builder.quoting(quoting).has_headers(false).flexible(true).from_reader(text.as_bytes());
            let mut rows = Rows::new(&text, b',', quoting);
            for record in reader.into_records().map(Result::unwrap).filter(|it| !it.as_slice().trim().is_empty()) {
                prop_assert!(rows.next().is_some());
                prop_assert_eq!(&rows.record, &record.iter().map(str::trim).collect::<Vec<_>>());
            }
            prop_assert_eq!(rows.next(), None);
        }
    }
}
