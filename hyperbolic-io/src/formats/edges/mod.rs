//! One edge a line: two ids and perhaps a weight, with `#` or `%` comments.

use foldhash::HashSet;
use hyperbolic_core::Graph;

use crate::error::{Parsed, at};
use crate::job::{Content, Job, lines, number};
use crate::table::{SOURCES, TARGETS, same_name};

fn is_comment(line: &str) -> bool {
    line.trim_start().trim_start_matches('"').starts_with(['#', '%']) || line.starts_with("// ")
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
    let line = line.split(" #").next().unwrap_or(line).trim();
    let (line, data) = line
        .strip_suffix('}')
        .and_then(|line| line.split_once('{'))
        .filter(|(ends, _)| ends.ends_with([' ', '\t', ',']))
        .unwrap_or((line, ""));
    let (mut found, mut count) = ([""; 3], 0);
    let mut take = |field: &'a str| {
        if let Some(slot) = found.get_mut(count) {
            *slot =
                field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field);
        }
        count += 1;
    };
    match delimiter {
        Some(mark) => {
            line.split(mark).map(str::trim).filter(|field| !field.is_empty()).for_each(&mut take);
        }
        None => line.split_whitespace().for_each(&mut take),
    }
    if let Some((_, rest)) = data.split_once("'weight':") {
        found[2] = rest.split(',').next().unwrap_or(rest).trim();
    }
    (found, count)
}

fn is_numbered(row: &[&str; 3]) -> bool {
    row[..2].iter().all(|id| number(id).is_some())
}

/// Whether the lines are edges. In a `.csv` file the first must also not be a header.
pub(crate) fn is_list(sample: &[&str], may_have_header: bool) -> bool {
    let data = sample.iter().copied().filter(|line| !is_comment(line));
    let mark = delimiter(data.clone());
    let rows: Vec<([&str; 3], usize)> = data.clone().map(|line| fields(line, mark)).collect();
    let edges: Vec<[&str; 3]> = rows
        .iter()
        .filter(|(row, count)| {
            *count == 2 || (*count > 2 && (number(row[2]).is_some() || is_numbered(row)))
        })
        .map(|(row, _)| *row)
        .collect();
    if edges.is_empty() || edges.len() * 4 < rows.len() * 3 - rows.len().min(2) {
        return false;
    }
    let [sources, targets] =
        [0, 1].map(|end| edges.iter().map(|edge| edge[end]).collect::<HashSet<&str>>());
    let chained = !sources.is_disjoint(&targets);
    let numeric = sources.iter().chain(&targets).all(|id| number(id).is_some());
    let first_recurs =
        edges[1..].iter().any(|edge| edge[..2].iter().any(|id| edges[0][..2].contains(id)));
    match mark {
        Some("->") => true,
        _ if may_have_header || matches!(mark, Some("," | ";")) => {
            numeric || (first_recurs && (chained || mark == Some("\t")))
        }
        Some(_) => true,
        // Names of two words look like edges too, but they do not chain.
        None => {
            let plain = !data
                .clone()
                .any(|line| line.starts_with([' ', '\t']) || line.contains(['/', '\\']));
            numeric
                || (chained && !sources.contains("-") && !sources.contains("*"))
                || (plain
                    && rows.len() == edges.len()
                    && sources.len() < edges.len()
                    && !sources.contains("-")
                    && !sources.contains("*"))
        }
    }
}

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let mut data = lines(job.text).filter(|(_, line)| !is_comment(line)).peekable();
    let mark = delimiter(data.clone().take(500).map(|(_, line)| line));
    job.detail("delimiter", mark.unwrap_or("space"));
    let is_header = |[source, target, _]: [&str; 3]| {
        SOURCES.iter().any(|name| same_name(name, source))
            && TARGETS.iter().any(|name| same_name(name, target))
    };
    data.next_if(|(_, line)| is_header(fields(line, mark).0));

    // Above edges between numbers, a few lines of words are titles and headers.
    let head: Vec<[&str; 3]> =
        data.clone().take(500).map(|(_, line)| fields(line, mark).0).collect();
    let titles =
        head.iter().take_while(|row| row[..2].iter().all(|word| number(word).is_none())).count();
    if titles < 5 && head.len() > 4 * titles && head[titles..].iter().all(is_numbered) {
        data.by_ref().take(titles).for_each(|(offset, _)| {
            job.warn(
                Some(offset),
                "this line is read as a heading, as all edges below it join numbers",
            );
        });
    }
    let thirds = data
        .clone()
        .take(500)
        .map(|(offset, line)| (offset, fields(line, mark).0[2]))
        .filter(|(_, third)| !third.is_empty());
    let words =
        thirds.clone().next().filter(|_| thirds.clone().all(|(_, third)| number(third).is_none()));
    if let Some((offset, _)) = words {
        job.warn(Some(offset), "the third field holds words and not weights, and is not read");
    }
    let mut graph = Graph::new();
    for (offset, line) in data {
        match fields(line, mark) {
            ([from, to, weight], 2..=4) => job.add_edge(
                &mut graph,
                offset,
                [from, to],
                if words.is_some() { "" } else { weight },
            )?,
            (_, count) => {
                return at(
                    offset,
                    format!(
                        "an edge is two ids and perhaps a weight, and this line has {count} fields"
                    ),
                );
            }
        }
    }
    Ok(Content::Graph(graph))
}
