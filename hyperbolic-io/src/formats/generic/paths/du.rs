//! A size and a path on each line, as `du` prints them.

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::Notation;

use super::blocks::{self, Counted};
use super::unquote;
use crate::build::paths::PathInserter;
use crate::build::separator::Separator;
use crate::build::sums::format_sum;
use crate::build::{Content, ReadContext};
use crate::detect::{Evidence, Sample, share};
use crate::error::{Parsed, quote};
use crate::formats::terminal::{is_mode, size};
use crate::table::is_total_word;
use crate::text::{lines, number};

/// The share of lines that must have a size, in a list of more than a few.
const SIZED: f64 = 0.75;
/// Most file systems give out room in blocks of this many kilobytes.
const BLOCK: f64 = 4.0;
const MOST_TITLES: usize = 4;

struct Entry<'a> {
    size: f64,
    has_unit: bool,
    path: &'a str,
}

/// A tab follows the size, or spaces in a copy from a terminal.
#[inline]
fn entry(line: &str) -> Option<Entry<'_>> {
    let line = line.trim_start();
    let (figure, rest) =
        line.split_at(line.bytes().position(|byte| byte == b'\t' || byte == b' ')?);
    let mut path = rest.trim_start();
    // `du --time` puts a date between them.
    if let Some((time, after)) = path.split_once('\t') {
        path = Some(after).filter(|after| time.contains(':') && !after.contains('\t'))?;
    }
    let has_unit = figure.ends_with(char::is_alphabetic);
    // With one space, `01 Intro/a.mp3` and `4K Videos/b.mp4` are paths as they stand.
    let is_apart = rest.starts_with('\t')
        || rest.starts_with("  ")
        || path.starts_with(['.', '/'])
        || path == "total";
    Some(Entry { size: size(figure).filter(|_| is_apart)?, has_unit, path })
}

/// The complaints of `du` are often saved with its list.
fn is_complaint(line: &str) -> bool {
    line.starts_with("du: ")
}

/// How many lines stand above the list. One with a tab would be the header of a table.
fn titles(sample: &Sample<'_>) -> usize {
    let is_title =
        |line: &&&str| entry(line).is_none() && !line.trim().contains('\t') && !is_complaint(line);
    sample.lines.iter().take(MOST_TITLES).take_while(is_title).count()
}

/// The entries of a sample, if it is such a list and not one of edges between numbers.
fn entries<'a>(sample: &Sample<'a>) -> Option<Vec<Entry<'a>>> {
    let titles = titles(sample);
    let lines = || sample.lines[titles..].iter().filter(|line| !is_complaint(line));
    let entries: Vec<Entry<'a>> = lines().filter_map(|line| entry(line)).collect();
    let has_unit = entries.iter().any(|entry| entry.has_unit);
    let starts_sized = lines().next().and_then(|line| entry(line)).is_some();
    // `find -ls` starts with numbers too.
    let is_long = sample.first_line().split_whitespace().take(3).any(is_mode);
    (starts_sized
        && !is_long
        && entries.len() as f64 >= SIZED * lines().count() as f64
        && (has_unit || share(&entries, |entry| number(entry.path).is_some()) < 0.5))
        .then_some(entries)
}

pub(super) fn is_sized(sample: &Sample<'_>) -> bool {
    entries(sample).is_some()
}

pub(crate) fn evidence(sample: &Sample<'_>) -> Evidence {
    let Some(entries) = entries(sample) else { return Evidence::None };
    let has_tabs = sample.share(|line| line.contains('\t')) > 0.5;
    let is_path = |entry: &Entry<'_>| entry.path.contains(['/', '\\']) || entry.path == ".";
    let is_lineage = |entry: &Entry<'_>| entry.path.contains(';') || entry.path.contains(" > ");
    let names: HashSet<&str> = entries.iter().map(|entry| entry.path).collect();
    let sizes: HashSet<u64> = entries.iter().map(|entry| entry.size.to_bits()).collect();
    if share(&entries, |entry| entry.has_unit) > 0.5 || (has_tabs && entries.iter().any(is_path)) {
        Evidence::Certain
    } else if share(&entries, |entry| is_path(entry) || is_lineage(entry)) > 0.5 {
        Evidence::Likely
    } else if has_tabs && names.len() == entries.len() {
        // Otherwise the numbers are the ids of parents, in a list of edges.
        let is_in_blocks = entries.iter().all(|entry| entry.size % BLOCK == 0.0);
        Evidence::Likely.when(is_in_blocks || sizes.len() == entries.len())
    } else {
        Evidence::None
    }
}

pub(super) fn read(cx: &mut ReadContext<'_>, sample: &Sample<'_>) -> Parsed<Content> {
    let entries = entries(sample).unwrap_or_default();
    let paths = entries.iter().map(|entry| entry.path);
    let separator = Separator::choose(cx.options, paths, false).unwrap_or(Separator::Slash);
    cx.detail("separator", separator.to_string());
    // `du -s *` lists no folder's contents.
    cx.may_be_flat = entries.iter().all(|entry| entry.has_unit || entry.size % BLOCK == 0.0);

    let (mut tree, mut sizes): (TreeBuilder, Vec<Option<f64>>) = Default::default();
    let mut inserter = PathInserter::default();
    let (end, mut largest) = (cx.text.trim_end().len(), 0.0);
    let mut listed = lines(cx.text);
    for (offset, _) in
        listed.by_ref().take(titles(sample)).filter(|(_, line)| !line.starts_with('#'))
    {
        cx.warn(Some(offset), "this line is read as a title");
    }
    for (offset, line) in listed {
        if is_complaint(line) {
            cx.leave_out_complaint("complaints of du", offset, line);
            continue;
        }
        let (size, path) = sized_path(cx, offset, line);
        // `du -c` ends with a total, which no other line exceeds.
        if offset + line.len() == end && is_total_word(path) && size >= Some(largest) {
            break;
        }
        largest = size.map_or(largest, |size| size.max(largest));
        let row = match separator.add(
            cx,
            (&mut tree, &mut inserter),
            offset,
            &unquote(path, &separator),
        )? {
            None if sample.lines.len() == 1 => Some(cx.add(&mut tree, offset, None, path)?),
            row => row,
        };
        sizes.resize(tree.records().len(), None);
        if let (Some(row), Some(size)) = (row, size) {
            *sizes[row].get_or_insert(0.0) += size;
        }
    }
    let counted = match separator {
        _ if entries.iter().any(|entry| entry.has_unit) => Counted::In(1.0),
        Separator::Slash | Separator::Backslash => blocks::counted(&tree, &sizes),
        _ => Counted::Things,
    };
    store(cx, &mut tree, &sizes, counted);
    Ok(Content::Tree(tree))
}

/// Sizes are kept in bytes, if their unit is known.
fn store(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    sizes: &[Option<f64>],
    counted: Counted,
) {
    let (factor, declaration) = match counted {
        Counted::In(bytes) => (bytes, Declaration::BYTES),
        Counted::Unknown | Counted::Things => (1.0, Declaration::AMOUNT),
    };
    match counted {
        Counted::In(1.0) => cx.detail("sizes", "bytes"),
        Counted::In(bytes) => cx.detail("sizes", format!("blocks of {bytes} bytes")),
        Counted::Unknown => cx.detail("sizes", "in no known unit; those of `du -h` have one"),
        Counted::Things => {}
    }
    let records = tree.records_mut();
    records.declare("size", declaration);
    for (row, size) in sizes.iter().enumerate().filter_map(|(row, size)| Some((row, (*size)?))) {
        records.set_attribute(row, "size", &format_sum(size * factor, Notation::Point));
    }
}

fn sized_path<'l>(
    cx: &mut ReadContext<'_>,
    offset: usize,
    line: &'l str,
) -> (Option<f64>, &'l str) {
    if let Some(entry) = entry(line) {
        return (Some(entry.size), entry.path);
    }
    let path = line.split_once('\t').map_or(line, |(_, path)| path).trim_start();
    let message = format_args!("the size of {} is missing, or is not a number", quote(path));
    cx.warn_often("lines with no size", offset, message);
    (None, path)
}
