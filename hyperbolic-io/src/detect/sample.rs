//! The bounded part of a text that detection looks at.

use crate::text::{self, lines};
use crate::{Format, Reader};

/// How much of the start of a text is looked at.
const HEAD_BYTES: usize = 1 << 18;
const HEAD_LINES: usize = 500;
/// A sorted list may start with lines unlike the rest, so some are taken from further places.
const FURTHER_PLACES: usize = 32;
const FURTHER_BYTES: usize = 1 << 12;

pub(crate) struct Sample<'a> {
    /// The whole text. Only its ends and [`further_lines`](Self::further_lines) may be looked at.
    pub(crate) text: &'a str,
    /// Its start, up to the end of a line if there is one.
    pub(crate) head: &'a str,
    /// The first lines that are not blank, without trailing space.
    pub(crate) lines: Vec<&'a str>,
    /// The extension of the file, in lower case, and the format that it suggests.
    pub(crate) extension: &'a str,
    pub(crate) hint: Option<Format>,
    pub(crate) options: &'a Reader,
}

impl<'a> Sample<'a> {
    pub(crate) fn new(text: &'a str, extension: &'a str, options: &'a Reader) -> Self {
        let mut head = text::start(text, HEAD_BYTES);
        if head.len() < text.len() {
            head = head.rsplit_once('\n').map_or(head, |(whole_lines, _)| whole_lines);
        }
        let lines = lines(head).map(|(_, line)| line).take(HEAD_LINES).collect();
        Self { text, head, lines, extension, hint: Format::of_extension(extension), options }
    }

    /// The first line that is not blank, trimmed.
    pub(crate) fn first_line(&self) -> &'a str {
        self.lines.first().map_or("", |line| line.trim_start())
    }

    /// The last line that is not blank, or the end of it.
    pub(crate) fn last_line(&self) -> &'a str {
        let tail = text::end(self.text.trim_end(), FURTHER_BYTES);
        tail.rsplit('\n').next().unwrap_or(tail)
    }

    /// Runs of whole lines from evenly spaced places after [`lines`](Self::lines).
    pub(crate) fn further_lines(&self) -> impl Iterator<Item = &'a str> {
        let end_of = |line: &&str| line.as_ptr().addr() - self.text.as_ptr().addr() + line.len();
        let rest = &self.text[self.lines.last().map_or(0, end_of)..];
        let stride = (rest.len() / FURTHER_PLACES).max(FURTHER_BYTES);
        (0..rest.len()).step_by(stride).flat_map(move |start| {
            let piece = &rest
                [rest.ceil_char_boundary(start)..rest.ceil_char_boundary(start + FURTHER_BYTES)];
            let whole = piece.find('\n').zip(piece.rfind('\n')).map(|(from, to)| &piece[from..to]);
            lines(whole.unwrap_or("")).map(|(_, line)| line)
        })
    }

    /// Whether one of the first lines starts so. A cell of several lines may quote any format, so
    /// lines inside quotes do not count.
    pub(crate) fn has(&self, opening: &str) -> bool {
        let quotes = |line: &&str| memchr::memchr_iter(b'"', line.as_bytes()).count();
        let found = self.lines.iter().position(|line| line.starts_with(opening));
        found.is_some_and(|place| self.lines[..place].iter().map(quotes).sum::<usize>() % 2 == 0)
    }

    /// The share of the first lines that pass a test.
    pub(crate) fn share(&self, test: impl Fn(&str) -> bool) -> f64 {
        share(&self.lines, |line| test(line))
    }
}

/// The share of some items that pass a test; 0 if there are none.
pub(crate) fn share<T>(items: &[T], test: impl Fn(&T) -> bool) -> f64 {
    items.iter().filter(|item| test(item)).count() as f64 / items.len().max(1) as f64
}
