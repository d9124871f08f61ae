//! Folded stacks: `main;parse;read 17`. Each frame's `samples` are those of its whole subtree.
//!
//! A differential profile has two counts on each line, from before and after a change.

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Declaration;

use crate::build::calls::{self, Measure};
use crate::build::lineages::has_rank;
use crate::build::paths::PathInserter;
use crate::build::separator::{Separator, share_first_steps};
use crate::build::{Content, ReadContext};
use crate::detect::{Evidence, Sample, share};
use crate::error::{Parsed, quote, whole};
use crate::text::{lines, number};

/// Most lines, not all, so that one broken line is a flaw in this format and not a change of format.
const COUNTED: f64 = 0.6;

/// A frame that a profiler could not name is blank, and still has samples of its own.
#[inline]
fn frame_name(frame: &str) -> &str {
    let name = frame.trim();
    if name.is_empty() && !frame.is_empty() { " " } else { name }
}

/// A line's stack and the count at its end. The stack may be empty.
#[inline]
fn counted(line: &str) -> Option<(&str, f64)> {
    if !line.ends_with(is_in_count) {
        return None;
    }
    let (stack, count) = line.rsplit_once([' ', '\t']).unwrap_or(("", line));
    Some((stack, number(count)?))
}

/// A frame may start with `#` too, as Ruby's `#<Class:Foo>` does.
#[inline]
fn is_comment(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('#') else { return false };
    let is_stack = |(stack, _): (&str, f64)| {
        stack.starts_with('<') || stack.contains(';') || !stack.contains([' ', ':', '='])
    };
    rest.starts_with([' ', '\t', '#']) || !counted(rest).is_some_and(is_stack)
}

fn data<'a>(sample: &Sample<'a>) -> Vec<&'a str> {
    sample.lines.iter().copied().filter(|line| !is_comment(line)).collect()
}

pub(crate) fn evidence(sample: &Sample<'_>) -> Evidence {
    let lines = data(sample);
    let stack = |line| counted(line).map(|(stack, _)| stack).filter(|stack| !stack.ends_with(';'));
    let stacks: Vec<&str> = lines.iter().copied().filter_map(stack).collect();
    // A table has tabs between its other cells as well.
    let is_table = share(&stacks, |stack| stack.trim_end_matches(is_in_count).contains('\t')) > 0.5;
    // QIIME's collapsed tables have lineages and counts, and nothing else.
    let is_of_taxa =
        sample.has("#OTU ID") || share(&lines, |line| has_rank(line) && line.contains('\t')) > 0.5;
    if stacks.len() as f64 <= COUNTED * lines.len() as f64
        || is_table
        || is_of_taxa
        || !stacks.iter().any(|stack| stack.contains(';'))
    {
        Evidence::None
    } else if share_first_steps(stacks.iter().copied(), &Separator::Other(";".to_owned())) {
        Evidence::Certain
    } else {
        Evidence::Likely
    }
}

fn is_in_count(mark: char) -> bool {
    mark.is_ascii_digit() || mark == '.' || mark.is_whitespace()
}

/// Whether the lines have two counts. A frame may end with a number, as `worker 1` does, but then
/// not every last frame does, or stacks would repeat without it.
fn is_differential(sample: &Sample<'_>) -> bool {
    let mut seen = HashSet::default();
    let stacks = data(sample).into_iter().filter_map(counted).map(|(stack, _)| counted(stack));
    stacks.into_iter().all(|stack| stack.is_some_and(|(stack, _)| seen.insert(stack)))
        && !seen.is_empty()
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let has_two_counts = is_differential(&Sample::new(cx.text, "", cx.options));
    let (mut tree, mut inserter) = (TreeBuilder::new(), PathInserter::default());
    let (mut samples, mut before) = (Vec::new(), Vec::new());
    let mut has_counts = false;
    for (offset, line) in lines(cx.text).filter(|(_, line)| !is_comment(line)) {
        let (stack, count) = counted(line)
            .map_or((without_bad_count(line), None), |(stack, count)| (stack, Some(count)));
        let (stack, earlier) =
            has_two_counts.then(|| counted(stack)).flatten().unwrap_or((stack, 0.0));
        has_counts |= count.is_some();
        let stack = if stack.trim_start().is_empty() { "" } else { stack };
        let name = |frame, _| frame_name(frame).into();
        let Some(row) = inserter.add(cx, &mut tree, offset, (stack, *b";"), name)? else {
            cx.warn_often(
                "counts with no stack",
                offset,
                "this count has no stack, and is left out",
            );
            continue;
        };
        samples.resize(tree.records().len(), 0.0);
        match count {
            Some(count @ 0.0..) => samples[row] += count,
            flawed => warn_of_count(cx, offset, tree.records().label(row), flawed.is_some()),
        }
        if has_two_counts {
            before.resize(tree.records().len(), 0.0);
            before[row] += earlier;
        }
    }
    if !has_counts {
        return whole("no line is a stack that ends with a space and a count");
    }
    let measure = |(name, own)| Measure { name, declaration: Declaration::AMOUNT, own };
    calls::finish(cx, tree, [("samples", samples), ("samples before", before)].map(measure).into())
}

/// A line without what stands where its count should, if that is plainly meant as one.
fn without_bad_count(line: &str) -> &str {
    let is_count = |word: &str| {
        hyperbolic_core::text::missing(word) != hyperbolic_core::text::Missing::No
            || word.parse::<f64>().is_ok()
            || word.starts_with(|first: char| first.is_ascii_digit())
    };
    line.rsplit_once([' ', '\t'])
        .filter(|(_, last)| is_count(last))
        .map_or(line, |(stack, _)| stack)
}

fn warn_of_count(cx: &mut ReadContext<'_>, offset: usize, frame: &str, is_negative: bool) {
    let flaw = if is_negative { "negative" } else { "missing or not a number" };
    let message = format_args!("the count of {} is {flaw}, and is taken as 0", quote(frame));
    cx.warn_often("flawed counts", offset, message);
}
