//! The lines of a file: its kind, its settings, and after `DATA` its rows.

use color::Srgb;
use hyperbolic_core::text::Notation;

use crate::error::{Parsed, at, quote, whole};

const SEPARATORS: [(&str, char); 3] = [("TAB", '\t'), ("SPACE", ' '), ("COMMA", ',')];
/// What a spreadsheet pads its lines with.
const PADDING: [char; 4] = ['\t', ' ', ',', ';'];

/// A row, or the values of a setting.
#[derive(Clone)]
pub(super) struct Line<'a> {
    pub(super) offset: usize,
    pub(super) fields: Vec<&'a str>,
    separator: Option<char>,
}

pub(super) struct File<'a> {
    text: &'a str,
    separator: Option<char>,
    /// Those that have not been taken.
    settings: Vec<(&'a str, Line<'a>)>,
    /// Where the rows start.
    data: usize,
    /// What the rows ask for that is not drawn.
    ignored: Vec<&'static str>,
}

/// Each line that is neither blank nor a comment, with its offset.
fn lines(text: &str, from: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
    let all = text[from..]
        .split('\n')
        .scan(from, |next, line| Some((std::mem::replace(next, *next + line.len() + 1), line)));
    all.filter(|(_, line)| {
        !line.trim_matches(PADDING).is_empty()
            && !line.trim_start_matches([' ', '\t', '"']).starts_with('#')
    })
}

/// The first line, which names the kind of a file of iTOL.
pub(super) fn kind(text: &str) -> Option<(usize, &str)> {
    lines(text, 0).next().map(|(offset, line)| (offset, bare(line)))
}

pub(super) fn has_data_line(text: &str) -> bool {
    lines(text, 0).any(|(_, line)| bare(line) == "DATA")
}

fn bare(line: &str) -> &str {
    line.trim_matches(PADDING).trim_matches('"')
}

impl<'a> File<'a> {
    pub(super) fn new(text: &'a str) -> Parsed<Self> {
        let Some((end, last)) = lines(text, 0).find(|(_, line)| bare(line) == "DATA") else {
            return whole(
                "it has no line that says DATA, after which iTOL's rows come; it may be cut off",
            );
        };
        let settings = lines(text, 0).skip(1).take_while(|it| it.0 < end).map(|(offset, line)| {
            let line = line.trim_matches(PADDING).trim_start_matches('"');
            let (name, values) = line.split_once(PADDING).unwrap_or((line, ""));
            (name.trim_end_matches('"'), offset, values.trim_start_matches(' '))
        });
        let (given, settings): (Vec<_>, Vec<_>) = settings.partition(|it| it.0 == "SEPARATOR");
        let separator = given.last().map(|&(_, offset, name)| {
            let known = SEPARATORS.into_iter().find(|it| it.0.eq_ignore_ascii_case(bare(name)));
            known.map_or_else(
                || {
                    at(
                        offset,
                        format!("the separator is TAB, SPACE or COMMA, and not {}", quote(name)),
                    )
                },
                |it| Ok(it.1),
            )
        });
        let separator = separator.transpose()?;
        let setting = |(name, offset, values)| (name, Line::new(offset, values, separator));
        let settings = settings.into_iter().map(setting).collect();
        Ok(Self { text, separator, settings, data: end + last.len(), ignored: Vec::new() })
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Line<'a>> + use<'a> {
        let separator = self.separator;
        lines(self.text, self.data).map(move |(offset, line)| Line::new(offset, line, separator))
    }

    /// The last setting of a name, unless it has no value. It then counts as used.
    pub(super) fn take(&mut self, name: &str) -> Option<Line<'a>> {
        let taken = self.settings.extract_if(.., |(own, _)| *own == name).last();
        taken.map(|(_, line)| line).filter(|line| line.get(0).is_some())
    }

    pub(super) fn is_on(&mut self, name: &str) -> bool {
        self.take(name).is_some_and(|line| line.get(0) == Some("1"))
    }

    pub(super) fn color(&mut self, name: &str) -> Parsed<Option<String>> {
        Ok(self.take(name).map(|line| line.color(0)).transpose()?.flatten())
    }

    pub(super) fn number(&mut self, name: &str) -> Parsed<Option<f64>> {
        self.take(name).map(|line| line.number(0)).transpose()
    }

    /// Notes something that a row or a setting asks for, and that is not drawn.
    pub(super) fn ignore(&mut self, what: &'static str, is_asked: bool) {
        if is_asked && !self.ignored.contains(&what) {
            self.ignored.push(what);
        }
    }

    /// A warning that names each thing once.
    pub(super) fn passed_over(&self) -> Option<String> {
        let mut names: Vec<&str> = self.settings.iter().map(|(name, _)| *name).collect();
        names.sort_unstable();
        names.dedup();
        let all: Vec<String> = names
            .into_iter()
            .map(quote)
            .chain(self.ignored.iter().map(|it| it.to_string()))
            .collect();
        (!all.is_empty()).then(|| format!("these are passed over: {}", all.join(", ")))
    }
}

impl<'a> Line<'a> {
    /// A separator within brackets, as in `rgb(0,0,0)`, or within a spreadsheet's quotes parts nothing.
    fn new(offset: usize, text: &'a str, separator: Option<char>) -> Self {
        let (mut fields, mut rest) = (Vec::new(), Some(text));
        while let Some(text) = rest {
            let closing = match text.trim_start_matches(' ') {
                start if start.starts_with('"') => text.match_indices('"').nth(1).map(|it| it.0),
                start if start.starts_with("rgb") => {
                    text.find(')').filter(|_| separator != Some('\t'))
                }
                _ => None,
            };
            let from = closing.unwrap_or(0);
            let end = separator.and_then(|it| text[from..].find(it)).map(|end| from + end);
            let field = text[..end.unwrap_or(text.len())].trim();
            let field =
                field.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(field);
            fields.extend((separator != Some(' ') || !field.is_empty()).then_some(field));
            rest = end.map(|end| &text[end + 1..]);
        }
        Self { offset, fields, separator }
    }

    /// `None` if the field is empty, or there is none.
    pub(super) fn get(&self, place: usize) -> Option<&'a str> {
        self.fields.get(place).copied().filter(|field| !field.is_empty())
    }

    /// A field that must be there. `what` is what it holds.
    pub(super) fn needed(&self, place: usize, what: &str) -> Parsed<&'a str> {
        self.get(place).map_or_else(|| self.lacks(place, what), Ok)
    }

    pub(super) fn lacks<T>(&self, place: usize, what: &str) -> Parsed<T> {
        let separator = SEPARATORS.into_iter().find(|it| Some(it.1) == self.separator);
        let advice = separator.map_or("the file names no SEPARATOR".to_owned(), |it| {
            format!("the separator is {}", it.0)
        });
        at(self.offset, format!("there is no {what} in field {}; {advice}", place + 1))
    }

    /// A text that comes last, and so may hold the spaces that part other fields.
    pub(super) fn rest(&self, place: usize) -> String {
        let count = if self.separator == Some(' ') { usize::MAX } else { 1 };
        self.fields.iter().skip(place).take(count).copied().collect::<Vec<_>>().join(" ")
    }

    pub(super) fn number(&self, place: usize) -> Parsed<f64> {
        let text = self.needed(place, "number")?;
        Notation::Point
            .parse(text)
            .map_or_else(|| at(self.offset, format!("{} is not a number", quote(text))), Ok)
    }

    /// As it looks on white paper; `None` if it is clear.
    pub(super) fn color(&self, place: usize) -> Parsed<Option<String>> {
        let text = self.needed(place, "colour")?;
        let Ok(color) = color::parse_color(text) else {
            return at(self.offset, format!("{} is not a colour, such as #0088aa", quote(text)));
        };
        let [red, green, blue, opacity] = color.to_alpha_color::<Srgb>().components;
        let [red, green, blue] =
            [red, green, blue].map(|it| (255.0 * (1.0 - opacity * (1.0 - it))).round() as u8);
        Ok((opacity > 0.0).then(|| format!("#{red:02x}{green:02x}{blue:02x}")))
    }

    /// The place among some words of the one in a field. An empty field has the first.
    pub(super) fn choice(&self, place: usize, words: &[&str]) -> Parsed<usize> {
        let Some(text) = self.get(place) else { return Ok(0) };
        let found = words.iter().position(|word| word.eq_ignore_ascii_case(text));
        found.map_or_else(
            || at(self.offset, format!("{} is not one of {}", quote(text), words.join(", "))),
            Ok,
        )
    }
}
