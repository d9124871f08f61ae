//! Turns the parser's lines and columns into offsets. They mostly come in order.

use saphyr_parser::Marker;

pub(super) struct Places<'a> {
    text: &'a str,
    /// The last place: its line from 1, its column from 0, and its offset.
    line: usize,
    column: usize,
    offset: usize,
}

impl<'a> Places<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, line: 1, column: 0, offset: 0 }
    }

    /// A place before the last one is given as that.
    pub(super) fn offset(&mut self, place: Marker) -> usize {
        while self.line < place.line() {
            let rest = &self.text[self.offset..];
            self.offset += rest.find('\n').map_or(rest.len(), |end| end + 1);
            (self.line, self.column) = (self.line + 1, 0);
        }
        if self.line == place.line() && self.column < place.col() {
            let passed = self.text[self.offset..].chars().take(place.col() - self.column);
            self.offset +=
                passed.take_while(|&mark| mark != '\n').map(char::len_utf8).sum::<usize>();
            self.column = place.col();
        }
        self.offset
    }
}
