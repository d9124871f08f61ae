//! One path or URL a line, and the lists that `du` and `ls` print.

mod blocks;
mod du;
mod listing;

use std::borrow::Cow;

use hyperbolic_core::TreeBuilder;

use crate::Format;
use crate::build::paths::PathInserter;
use crate::build::separator::{Separator, share_first_steps};
use crate::build::{Content, ReadContext};
use crate::detect::{Evidence, Sample, ordinary, share};
use crate::error::Parsed;
use crate::formats::terminal::{inside, is_tree_report, unescaped};
use crate::text::lines;
pub(crate) use du::evidence as evidence_of_du;
pub(crate) use listing::evidence as evidence_of_listing;

/// Few names in a list have more bytes or words than this.
const LONGEST_NAME: (usize, usize) = (200, 10);

/// The share of the lines in a list of paths that may look like something else.
const STRAY: f64 = 0.2;

/// The sampled lines, without the comments above them.
fn sampled<'a>(sample: &Sample<'a>) -> Vec<&'a str> {
    let all = sample.lines.iter().copied().chain(sample.further_lines()).map(str::trim_start);
    all.skip_while(|line| line.starts_with("# ")).collect()
}

/// Lines that have a separator, and start as others do.
pub(crate) fn evidence(sample: &Sample<'_>) -> Evidence {
    if sample.options.separator.is_some() {
        return Evidence::Certain;
    }
    let mut lines = sampled(sample);
    lines.iter_mut().for_each(|line| *line = numbered(line).map_or(*line, |(_, path)| path));
    let Some(separator) = Separator::of(lines.iter().copied(), false) else {
        return Evidence::None;
    };
    let nested = share(&lines, |line| separator.steps(line).nth(1).is_some());
    // Where few lines are nested, or only by dots, all must at least look like the names of files.
    let is_list = (nested > 0.5 && separator.is_plain_mark())
        || share(&lines, |line| line.contains([' ', '\t'])) < 0.25;
    let is_indented = sample.share(|line| line.starts_with([' ', '\t'])) > 0.25 && nested <= 0.5;
    let is_dates = share(&lines, |line| is_date(line)) > 0.5;
    // A list has whole paths, or paths from one folder, and seldom both.
    let is_mixed =
        (0.25..0.75).contains(&share(&lines, |line| line.starts_with('/'))) && nested < 0.75;
    let is_odd = is_indented
        || is_dates
        || is_mixed
        || ordinary::is_laid_out(sample)
        || share(&lines, |line| is_no_path(line, &separator)) > STRAY;
    let is_shared = share_first_steps(lines.iter().copied(), &separator);
    // A few paths may share nothing, and still plainly be paths.
    let is_plain =
        |line: &&str| !line.contains([' ', '\t']) && (lines.len() == 1 || has_extension(line));
    if is_list && !is_odd && (is_shared || share(&lines, is_plain) > 0.5) {
        return Evidence::Likely;
    }
    Evidence::Doubtful(
        "each line is read as a path, though they may be something else; `separator` or `format` \
         chooses another reading",
    )
    .when(nested > 0.5)
}

/// Short lines, which can at least be drawn side by side.
pub(crate) fn evidence_of_names(sample: &Sample<'_>) -> Evidence {
    let (bytes, words) = LONGEST_NAME;
    let is_long = |line: &str| line.len() > bytes || line.split_whitespace().count() > words;
    Evidence::Doubtful(
        "no nesting was found, so each line is read as one name or path; `separator` or `format` \
         chooses another reading",
    )
    .when(sample.share(is_long) < 0.25)
}

/// Whether a line has marks that names seldom have, as patterns and commands do, or is a sentence.
fn is_no_path(line: &str, separator: &Separator) -> bool {
    let path = inside(line, '"').unwrap_or(line);
    let is_marked =
        |step: &str| step.contains(['*', '"', '<', '|', '{', '%', '^']) || step.contains(": ");
    match separator {
        Separator::Slash | Separator::Backslash if separator.steps(path).any(is_marked) => true,
        _ => separator.steps(path).nth(1).is_none() && ordinary::is_sentence(line),
    }
}

fn has_extension(path: &str) -> bool {
    let is_extension = |ending: &str| ending.len() <= 4 && ending.starts_with(char::is_alphabetic);
    path.rsplit_once('.').is_some_and(|(_, ending)| is_extension(ending) && !ending.contains('/'))
}

/// Whether a line is a date with its year last, such as `31/12/2020`.
fn is_date(line: &str) -> bool {
    let parts: Vec<&str> = line.split(['/', '.']).take(4).collect();
    matches!(parts[..], [day, month, year] if day.len() <= 2 && month.len() <= 2 && year.len() == 4)
        && parts.iter().all(|part| part.parse::<u16>().is_ok())
}

/// The id and the path of a line such as `3237 - Animals > Pets`, as product taxonomies have them.
fn numbered(line: &str) -> Option<(&str, &str)> {
    line.split_once(" - ").filter(|(id, _)| id.parse::<u64>().is_ok())
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let sample = Sample::new(cx.text, "", cx.options);
    let is_url_list = cx.format == Format::Urls;
    if !is_url_list && du::is_sized(&sample) {
        return du::read(cx, &sample);
    }
    if !is_url_list
        && cx.options.separator.is_none()
        && listing::evidence(&sample) != Evidence::None
    {
        return listing::read(cx, &sample);
    }
    let sampled = sampled(&sample);
    let separator = match is_url_list {
        true => Separator::Url,
        false => Separator::choose(cx.options, sampled.iter().copied(), false)
            .unwrap_or(Separator::Slash),
    };
    cx.detail("separator", separator.to_string());
    let with_ids = separator == Separator::Other(" > ".to_owned())
        && sampled.iter().all(|line| numbered(line).is_some());

    // `tree -if` prints paths, each link with its target, and then its counts.
    let report = Some(sample.last_line()).filter(|line| is_tree_report(line));
    let text = cx.text.trim_end().strip_suffix(report.unwrap_or("")).unwrap_or(cx.text);
    let listed = lines(text).map(|(offset, line)| (offset, line.trim_start()));
    let listed = listed
        .skip_while(|(_, line)| line.starts_with("# "))
        .filter(|(_, line)| !(is_url_list && line.starts_with('#')));
    let (mut tree, mut inserter) = (TreeBuilder::new(), PathInserter::default());
    for (offset, line) in listed {
        let (id, path) = with_ids.then(|| numbered(line)).flatten().unwrap_or(("", line));
        let path = report.and_then(|_| path.split_once(" -> ")).map_or(path, |(link, _)| link);
        let row =
            separator.add(cx, (&mut tree, &mut inserter), offset, &unquote(path, &separator))?;
        if let Some(row) = row.filter(|_| with_ids) {
            tree.records_mut().set_id(row, id);
        }
    }
    if separator.is_of_lineages() {
        crate::build::lineages::add_ranks(cx, &mut tree)?;
    }
    Ok(Content::Tree(tree))
}

/// Takes off the quotes that Explorer or a spreadsheet adds, or those of `git` with their escapes.
fn unquote<'p>(path: &'p str, separator: &Separator) -> Cow<'p, str> {
    match inside(path, '"') {
        None => Cow::Borrowed(path),
        Some(path) if *separator == Separator::Slash && path.contains('\\') => unescaped(path),
        Some(path) => Cow::Owned(path.replace("\"\"", "\"")),
    }
}
