//! CSV and TSV as spreadsheets save them.

use std::borrow::Cow;

use csv::{ReaderBuilder, StringRecord};

use super::scanner::unclosed;
use crate::Format;
use crate::error::{Parsed, at, whole};
use crate::job::{Content, Job, lines};
use crate::table::{SAMPLED, Table, delimiter_of_known_header, is_known_header, same_name};

/// How many rows may stand above the header.
const TITLE_ROWS: usize = 30;

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let delimiter = delimiter_of_known_header(job.text, job.options)
        .unwrap_or_else(|| commonest_delimiter(job));
    job.format = if delimiter == b'\t' { Format::Tsv } else { Format::Csv };
    job.detail(
        "delimiter",
        if delimiter == b'\t' { "tab".to_owned() } else { char::from(delimiter).to_string() },
    );
    let (text, quoting) = check_quotes(job.text, delimiter)?;
    let rows = || Rows {
        reader: ReaderBuilder::new()
            .delimiter(delimiter)
            .quoting(quoting)
            .has_headers(false)
            .flexible(true)
            .from_reader(&text[..]),
        text: &text,
        record: StringRecord::new(),
    };

    let (mut head, mut reading): (Vec<(usize, Vec<String>)>, _) = (Vec::new(), rows());
    while head.len() < TITLE_ROWS + SAMPLED
        && let Some(offset) = reading.next()?
    {
        head.push((offset, reading.record.iter().map(|cell| cell.trim().to_owned()).collect()));
    }
    let Some(place) = header_place(job, &head) else { return whole("it has no rows") };
    let (header_offset, header) = head[place].clone();
    if place > 0 {
        job.detail("header line", job.line(header_offset).to_string());
    }
    if place + 1 == head.len() {
        return at(header_offset, "there are no rows below this header");
    }
    let sample: Vec<Vec<String>> =
        head.into_iter().skip(place + 1).map(|(_, cells)| cells).collect();
    let mut table = Table::new(job, &header, &sample)?;

    let (mut reading, mut short) = (rows(), Vec::new());
    while let Some(offset) = reading.next()? {
        let cell = |column: usize| reading.record.get(column).map_or("", str::trim);
        let count = reading.record.len();
        if offset <= header_offset {
            continue;
        } else if (header.len()..count).any(|column| !cell(column).is_empty()) {
            return at(
                offset,
                format!(
                    "this row has {count} cells and the header {}; a cell with the delimiter in it needs quotes",
                    header.len()
                ),
            );
        } else if header.len() > 1
            && header.iter().enumerate().all(|(column, name)| same_name(name, cell(column)))
        {
            job.warn(Some(offset), "the header is repeated here, and is not read as a row");
        } else if count < header.len() && cell(0).starts_with("# ") {
            job.warn(Some(offset), "this line is read as a comment");
        } else if reading.is_at_end()
            && table.total(cell).is_some_and(|word| job.text.matches(word).count() == 1)
            && cell(0).parse::<u64>().is_err()
        {
            job.warn(Some(offset), "this last row is read as a total, and not as a node");
        } else {
            if count < header.len()
                && reading.is_at_end()
                && short.is_empty()
                && sample.len() > 2
                && !job.text.ends_with('\n')
            {
                return at(
                    offset,
                    format!(
                        "the last row has only {count} of {} cells; the file may be cut off",
                        header.len()
                    ),
                );
            }
            short.extend((count < header.len() && short.is_empty()).then_some(offset));
            table.add(job, offset, cell)?;
        }
    }
    table.finish()
}

struct Rows<'a> {
    reader: csv::Reader<&'a [u8]>,
    text: &'a [u8],
    record: StringRecord,
}

impl Rows<'_> {
    fn is_at_end(&self) -> bool {
        self.text[self.reader.position().byte() as usize..].trim_ascii_start().is_empty()
    }
    /// Reads the next row that is not blank, and gives its offset.
    fn next(&mut self) -> Parsed<Option<usize>> {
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

/// The first row that is a known header, or else the first that is about as full as the fullest.
fn header_place(job: &Job<'_>, head: &[(usize, Vec<String>)]) -> Option<usize> {
    let top = || head.iter().take(TITLE_ROWS).map(|(_, cells)| cells);
    let filled = |cells: &Vec<String>| cells.iter().filter(|cell| !cell.is_empty()).count();
    let fullest = top().map(filled).max()?;
    let known =
        top().position(|cells| 2 * filled(cells) > fullest && is_known_header(cells, job.options));
    known.or_else(|| top().position(|cells| filled(cells) == fullest))
}

fn commonest_delimiter(job: &Job<'_>) -> u8 {
    let lines_with = |mark: &u8| {
        lines(job.text).take(100).filter(|(_, line)| line.as_bytes().contains(mark)).count()
    };
    let marks = if job.format == Format::Tsv { *b"|;,\t" } else { *b"|\t;," };
    marks.into_iter().max_by_key(lines_with).unwrap_or(b',')
}

/// Finds a quote that is never closed, which the parser would let swallow the rest of the file, and
/// moves a quote left over stray spaces, so that `a, "b, c"` is two cells. Also says whether quotes
/// have their meaning: in a TSV file that does not use them by the rules, they are plain text.
fn check_quotes(text: &str, delimiter: u8) -> Parsed<(Cow<'_, [u8]>, bool)> {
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
