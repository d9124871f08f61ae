//! One edge a line: two ids and perhaps a weight, with `#` or `%` comments.

mod successors;

use foldhash::HashSet;
use hyperbolic_core::Graph;
use hyperbolic_core::text::{Notation, plain_number};

use crate::Format;
use crate::build::edges::EdgeQueue;
use crate::build::{Content, ReadContext, near_duplicates};
use crate::detect::{Evidence, Sample, share};
use crate::error::{Parsed, at};
use crate::table::{SOURCES, TARGETS, is_bracketed, is_figure, is_total_word, same_name};
use crate::text::{lines, number};

/// How many lines show the delimiter, the headings and the weights.
const SAMPLED: usize = 500;
/// Two ids, a weight, and a time that is not read.
const MOST_FIELDS: usize = 4;
/// At most this many lines of words stand above edges between numbers.
const MOST_HEADINGS: usize = 4;
/// The share of edges that must go on from another, for pairs of words to be more than names.
const CHAINED: f64 = 0.1;

fn is_comment(line: &str) -> bool {
    !line.starts_with(|first: char| first.is_ascii_alphanumeric())
        && (line.trim_start().trim_start_matches('"').starts_with(['#', '%'])
            || line.starts_with("// "))
}

/// The mark between the fields; `None` for any space.
fn delimiter<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> Option<&'static str> {
    let total = lines.clone().count();
    ["\t", "->", ",", ";"]
        .into_iter()
        .find(|mark| lines.clone().filter(|line| line.trim().contains(mark)).count() * 2 > total)
}

/// Up to three fields. NetworkX writes the weight in a dictionary.
fn fields<'a>(line: &'a str, delimiter: Option<&str>) -> ([&'a str; 3], usize) {
    let remark = line.find('#').and_then(|_| line.find(" #"));
    let line = line[..remark.unwrap_or(line.len())].trim();
    let (line, data) = line
        .strip_suffix('}')
        .and_then(|line| line.split_once('{'))
        .filter(|(ends, _)| ends.ends_with([' ', '\t', ',']))
        .unwrap_or((line, ""));
    let (mut found, mut count) = ([""; 3], 0);
    let is_filled = |field: &&str| !field.is_empty();
    let take = |field: &'a str| {
        if let Some(slot) = found.get_mut(count) {
            *slot =
                field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field);
        }
        count += 1;
    };
    match delimiter {
        Some(mark) if mark.len() == 1 => {
            line.split(char::from(mark.as_bytes()[0]))
                .map(str::trim)
                .filter(is_filled)
                .for_each(take);
        }
        Some(mark) => line.split(mark).map(str::trim).filter(is_filled).for_each(take),
        None => line.split_whitespace().for_each(take),
    }
    found[2] = weight_in(data).unwrap_or(found[2]);
    (found, count)
}

#[inline]
fn weight_in(dictionary: &str) -> Option<&str> {
    let (_, rest) = Some(dictionary).filter(|text| !text.is_empty())?.split_once("'weight':")?;
    rest.split([',', '}']).next().map(str::trim)
}

fn is_numbered(row: &[&str; 3]) -> bool {
    row[..2].iter().all(|id| number(id).is_some())
}

/// The first lines as edges, if nearly all are.
fn as_edges<'a>(lines: &[&'a str], mark: Option<&str>) -> Option<Vec<[&'a str; 3]>> {
    let rows: Vec<([&str; 3], usize)> = lines.iter().map(|line| fields(line, mark)).collect();
    let has_weights = share(&rows, |(row, _)| number(row[2]).is_some()) >= 0.5;
    let is_edge = |(row, count): &&([&str; 3], usize)| {
        (2..=MOST_FIELDS).contains(count) && (*count == 2 || has_weights || is_numbered(row))
    };
    let edges: Vec<[&str; 3]> = rows.iter().filter(is_edge).map(|(row, _)| *row).collect();
    (!edges.is_empty() && edges.len() * 4 >= rows.len() * 3 - rows.len().min(2)).then_some(edges)
}

/// Pairs of ids that recur.
pub(crate) fn evidence(sample: &Sample<'_>) -> Evidence {
    if successors::is_announced(sample.head) {
        return Evidence::Certain;
    }
    let lines: Vec<&str> = sample.lines.iter().copied().filter(|line| !is_comment(line)).collect();
    let mark = delimiter(lines.iter().copied());
    let Some(edges) = as_edges(&lines, mark).filter(|_| sample.options.separator.is_none()) else {
        return Evidence::None;
    };
    let [sources, targets] =
        [0, 1].map(|end| edges.iter().map(|edge| edge[end]).collect::<HashSet<&str>>());
    let chained = share(&edges, |edge| targets.contains(edge[0]))
        .max(share(&edges, |edge| sources.contains(edge[1])));
    let first_recurs =
        edges[1..].iter().any(|edge| edge[..2].iter().any(|id| edges[0][..2].contains(id)));
    let is_table = matches!(sample.hint, Some(Format::Csv | Format::Tsv));
    let is_whole_number = |id: &&str| number(&plain_number(id)).is_some_and(|id| id.fract() == 0.0);
    match mark {
        _ if sources.iter().chain(&targets).all(is_whole_number) => Evidence::Certain,
        // Measurements have decimals, and do not chain.
        _ if edges.iter().all(is_numbered) => Evidence::Likely.when(chained >= CHAINED),
        Some("->") => Evidence::Likely,
        // In a table, the first row must also not be a header.
        _ if is_table => {
            Evidence::Certain.when(first_recurs && (chained > 0.0 || mark == Some("\t")))
        }
        Some("," | ";") => Evidence::Likely.when(first_recurs && chained > 0.0),
        // Configuration often has one setting among its comments.
        Some(_) if lines.len() == 1 && sample.lines.len() > 1 => Evidence::Doubtful(
            "the only line among its comments is read as an edge; `format` chooses another reading",
        ),
        Some(_) => Evidence::Likely,
        // Bullets and names of two words look like edges too, but they do not chain.
        None if sources.contains("-") || sources.contains("*") => Evidence::None,
        None if chained >= CHAINED => Evidence::Likely,
        None => Evidence::Doubtful(
            "the two words of each line are read as an edge, though few lead on to others; \
             `format = paths` reads each line as one name",
        )
        .when(
            (chained > 0.0 || (lines.len() == edges.len() && sources.len() < edges.len()))
                && !lines
                    .iter()
                    .any(|line| line.starts_with([' ', '\t']) || line.contains(['/', '\\'])),
        ),
    }
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    if successors::is_announced(cx.text) {
        return successors::read(cx);
    }
    let data = lines(cx.text).filter(|(_, line)| !is_comment(line));
    let mark = delimiter(data.clone().take(SAMPLED).map(|(_, line)| line));
    cx.detail("delimiter", mark.unwrap_or("space"));
    let head: Vec<(usize, [&str; 3])> =
        data.clone().take(SAMPLED).map(|(offset, line)| (offset, fields(line, mark).0)).collect();
    let headings = headings(cx, &head);
    let weights = Weights::of(cx, &head[headings..]);
    let rows = head[headings..].iter().filter(|(_, row)| !is_total_word(row[0]));
    cx.note_ids(rows.flat_map(|(_, row)| &row[..2]));

    let (mut edges, end) = (EdgeQueue::default(), cx.text.trim_end().len());
    for (offset, line) in data.skip(headings) {
        let ([from, to, third], count) = fields(line, mark);
        if offset + line.len() == end && is_total(edges.graph(cx)?, from, to) {
            cx.warn(Some(offset), "this last line is read as a total, and not as an edge");
        } else if (2..=MOST_FIELDS).contains(&count) {
            edges.add(cx, offset, [from, to], weights.read(third))?;
        } else {
            let cause = format!(
                "an edge is two ids and perhaps a weight, and this line has {count} fields"
            );
            return at(offset, cause);
        }
    }
    let graph = edges.finish(cx)?;
    near_duplicates::warn(cx, graph.records(), |_| None);
    Ok(Content::Graph(graph))
}

/// How many of the first lines are not edges: a header, units, or titles.
fn headings(cx: &mut ReadContext<'_>, head: &[(usize, [&str; 3])]) -> usize {
    let is_header = |[source, target, _]: [&str; 3]| {
        SOURCES.iter().any(|name| same_name(name, source))
            && TARGETS.iter().any(|name| same_name(name, target))
    };
    // Matrix Market gives the size of the matrix first.
    let has_header = head
        .first()
        .is_some_and(|&(_, row)| is_header(row) || cx.text.starts_with("%%MatrixMarket"));
    let rows = &head[usize::from(has_header)..];
    let is_words =
        |(_, row): &&(usize, [&str; 3])| row[..2].iter().all(|word| number(word).is_none());
    let titles = rows.iter().take_while(is_words).count();
    let joins_numbers = |(_, row): &(usize, [&str; 3])| is_numbered(row) || is_total_word(row[0]);
    let (count, why) = if (1..=MOST_HEADINGS).contains(&titles)
        && rows.len() > 4 * titles
        && rows[titles..].iter().all(joins_numbers)
    {
        (titles, "a heading, as all edges below it join numbers")
    } else {
        (usize::from(starts_with_units(rows)), "units, and not as an edge")
    };
    for &(offset, _) in &rows[..count] {
        cx.warn(Some(offset), format_args!("this line is read as {why}"));
    }
    usize::from(has_header) + count
}

fn starts_with_units(rows: &[(usize, [&str; 3])]) -> bool {
    let is_units =
        |row: &[&str; 3]| row.iter().all(|word| ["", "-"].contains(word) || is_bracketed(word));
    matches!(rows, [(_, first), (_, second), ..] if is_units(first) && !is_bracketed(second[0]))
}

fn is_total(graph: &Graph, first: &str, second: &str) -> bool {
    let is_new = |id: &str| graph.records().row_of(id).is_none();
    is_total_word(first)
        && is_new(first)
        && !graph.edges().is_empty()
        && is_new(second)
        && (second.is_empty() || second == "-" || is_figure(second))
}

/// Which lines have a weight in their third field.
#[derive(Clone, Copy)]
enum Weights {
    None,
    Some,
    /// So a line without one has lost it.
    Most,
}

impl Weights {
    fn of(cx: &mut ReadContext<'_>, head: &[(usize, [&str; 3])]) -> Self {
        let thirds = || head.iter().filter(|(_, row)| !row[2].is_empty());
        cx.notation = Notation::of(thirds().map(|(_, row)| row[2])).unwrap_or_default();
        let numbers = thirds().filter(|(_, row)| is_figure(row[2])).count();
        match thirds().next() {
            Some(&(offset, _)) if numbers == 0 => {
                cx.warn(
                    Some(offset),
                    "the third field holds words and not weights, and is not read",
                );
                Self::None
            }
            _ if 2 * numbers > head.len() => Self::Most,
            _ => Self::Some,
        }
    }

    fn read(self, third: &str) -> Option<&str> {
        match self {
            Self::None => None,
            Self::Some => Some(third).filter(|text| !text.is_empty()),
            Self::Most => Some(third),
        }
    }
}
