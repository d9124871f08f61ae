//! An outline: indented lines, Markdown headings and bullets, or the drawing that `tree` prints.

use hyperbolic_core::TreeBuilder;

use crate::error::Parsed;
use crate::job::{Content, Job, lines};

const BRANCHES: [&str; 8] = ["├─", "└─", "|-- ", "`-- ", "+-- ", "\\-- ", "+---", "\\---"];
/// Every heading lies above every other line.
const HEADINGS: usize = 7;

pub(crate) fn is_drawn(sample: &[&str]) -> bool {
    sample.iter().filter(|line| BRANCHES.iter().any(|branch| line.contains(branch))).count() * 3
        > sample.len()
}

pub(crate) fn is_indented(sample: &[&str]) -> bool {
    let mut levels = sample.iter().filter(|line| !line.starts_with("# ")).map(|line| split(line).0);
    let first = levels.next();
    // One stray space is not an indent.
    levels.any(|level| first.is_some_and(|first| level.abs_diff(first) > 1))
        || sample.iter().filter(|line| line.starts_with([' ', '-', '*'])).count() * 2
            >= sample.len().max(2)
}

/// A line's level, and its text without bullet.
fn split(line: &str) -> (usize, &str) {
    let hashes = line.bytes().take_while(|&byte| byte == b'#').count();
    if (1..HEADINGS).contains(&hashes) && line[hashes..].starts_with(' ') {
        return (hashes, line[hashes..].trim());
    }
    let drawn = BRANCHES.iter().filter_map(|branch| line.find(branch)).min();
    let drawn = drawn.filter(|&start| {
        line[..start].chars().all(|mark| mark.is_whitespace() || "│|".contains(mark))
    });
    let text = match drawn {
        Some(start) => line[start..]
            .trim_start_matches(['├', '└', '|', '`', '+', '\\'])
            .trim_start_matches(['─', '┬', '-'])
            .trim_start(),
        None => line.trim_start(),
    };
    let indent = &line[..drawn.unwrap_or(line.len() - text.len())];
    let width = indent
        .chars()
        .fold(0, |width, mark| if mark == '\t' { width / 4 * 4 + 4 } else { width + 1 });
    let numbered = text.split_once(['.', ')']).filter(|(number, _)| {
        !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())
    });
    let bulleted = text
        .strip_prefix(['-', '*', '+', '•'])
        .or(numbered.map(|(_, rest)| rest))
        .filter(|rest| rest.starts_with([' ', '\t']));
    (HEADINGS + width + usize::from(drawn.is_some()), bulleted.map_or(text, str::trim_start))
}

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    if job.options.format.is_none()
        && job.text.trim_end().ends_with(']')
        && job
            .text
            .split_whitespace()
            .take(12)
            .collect::<Vec<&str>>()
            .windows(2)
            .any(|words| words == ["graph", "["])
    {
        return crate::error::whole("GML cannot be read; save it as GraphML");
    }
    let (mut tree, mut open): (_, Vec<(usize, usize)>) = (TreeBuilder::new(), Vec::new());
    for (offset, line) in lines(job.text) {
        let is_total = |words: Vec<&str>| {
            matches!(words[..], [_, "directory," | "directories,", _, "file" | "files"])
        };
        let ends_text = offset + line.len() >= job.text.trim_end().len();
        if line.chars().all(|mark| mark.is_whitespace() || "│|".contains(mark))
            || (ends_text && is_total(line.split(' ').collect()))
        {
            continue;
        }
        let (level, text) = split(line);
        let link = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(')')?.split_once("]("));
        let (label, url) = link.unwrap_or((text, ""));
        open.truncate(open.partition_point(|&(above, _)| above < level));
        let row = job.add(&mut tree, offset, open.last().map(|&(_, row)| row), label)?;
        tree.records_mut().set_attribute(row, "url", url);
        open.push((level, row));
    }
    Ok(Content::Tree(tree))
}
