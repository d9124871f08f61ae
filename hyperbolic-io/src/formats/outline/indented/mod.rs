//! An outline: indented lines, Markdown headings and bullets, or a tree that a tool has drawn.

mod drawing;
mod line;
mod markdown;
mod packages;
mod tree_entry;

use foldhash::HashSet;

use crate::Format;
use crate::build::{Content, ReadContext};
use crate::detect::{Evidence, Sample, ordinary, share};
use crate::error::Parsed;
use crate::formats::generic::paths;
use crate::table::is_figure;
pub(crate) use drawing::evidence as evidence_of_drawing;
pub(super) use line::indent;
use line::{Line, Mark};
use markdown::{Block, Blocks};

/// People indent by one step, or by another under a number; text has all sorts.
const MOST_STEPS: usize = 3;
/// The share of lines that may return to an indent that no line above them has.
const STRAY: f64 = 0.1;

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let sample = Sample::new(cx.text, "", cx.options);
    if evidence_of_drawing(&sample) == Evidence::Certain {
        drawing::read(cx, &sample)
    } else {
        markdown::read(cx, &sample)
    }
}

/// The lines of a sample that would be nodes.
fn items<'a>(sample: &Sample<'a>) -> Vec<Line<'a>> {
    let item = |block: Block<'a>| if let Block::Item(_, line) = block { Some(line) } else { None };
    Blocks::new(sample.head, sample).filter_map(item).take(sample.lines.len()).collect()
}

/// Headings, or mostly bullets, in a file that is named as Markdown.
pub(crate) fn evidence_of_markdown_file(sample: &Sample<'_>) -> Evidence {
    if sample.hint != Some(Format::Outline) {
        return Evidence::None;
    }
    let items = items(sample);
    let is_marked = items.iter().any(|line| line.mark == Mark::Heading)
        || share(&items, |line| line.mark == Mark::Bullet) > 0.5;
    Evidence::Certain.when(is_marked && items.len() > 1)
}

/// Headings, and not the comments of a script, which come in runs and stand above code.
pub(crate) fn evidence_of_markdown(sample: &Sample<'_>) -> Evidence {
    if !sample.lines.iter().any(|line| Line::parse(line).mark == Mark::Heading) {
        return Evidence::None;
    }
    let items = items(sample);
    let headings = || items.iter().filter(|line| line.mark == Mark::Heading);
    let levels: HashSet<usize> = headings().map(|line| line.level).collect();
    let is_run = |pair: &&[&str]| pair.iter().all(|line| line.starts_with("# ") || *line == "#");
    let runs = sample.lines.windows(2).filter(is_run).count();
    let texts: Vec<&str> =
        items.iter().filter(|line| line.mark == Mark::None).map(|line| line.text).collect();
    let is_technical = || 4 * texts.len() > items.len() && ordinary::signs_in(&texts).is_some();
    let is_nested = levels.len() > 1 || share(&items, |line| line.mark == Mark::Bullet) > 0.3;
    Evidence::Certain.when(
        is_nested
            && 4 * runs <= headings().count()
            && !is_technical()
            && ordinary::Kind::of_extension(sample.extension).is_none()
            && !sample.first_line().starts_with("#!"),
    )
}

/// Indents that go in by regular steps, and come back to where an earlier line stood.
pub(crate) fn evidence_of_indents(sample: &Sample<'_>) -> Evidence {
    let items: Vec<Line<'_>> =
        items(sample).into_iter().filter(|line| line.mark != Mark::Heading).collect();
    let (mut open, mut steps, mut strays): (Vec<usize>, HashSet<usize>, usize) = Default::default();
    let mut deepest = 0;
    for level in items.iter().map(|line| line.level) {
        match open.last() {
            Some(&above) if level > above => drop(steps.insert(level - above)),
            Some(_) if open.binary_search(&level).is_err() => strays += 1,
            _ => {}
        }
        open.truncate(open.partition_point(|&above| above < level));
        open.push(level);
        deepest = open.len().max(deepest);
    }
    // One stray space is not an indent.
    let is_outline = steps.iter().any(|&step| step > 1)
        || (items.len() > 1
            && share(&items, |line| line.is_indented() || line.mark == Mark::Bullet) >= 0.5);
    let has_columns =
        share(&items, |line| line.text.contains("   ") || line.text.contains('\t')) > 0.3;
    // So has a table whose names are indented.
    let commas = |line: &Line<'_>| line.text.matches([',', ';']).count();
    let has_columns = has_columns
        || items.iter().all(|it| commas(it) == commas(&items[0]).max(1) && !it.text.contains(", "));
    // In many a file, one space marks the lines that go on from a field.
    let is_continued = steps.iter().eq(&[1]) && deepest <= 2;
    let is_data = share(&items, |line| line.text.split(' ').all(is_figure)) > 0.5
        || items.iter().any(|line| line.mark == Mark::None && ordinary::is_comment(line.text));
    if is_outline
        && strays == 0
        && steps.len() <= MOST_STEPS
        && !(has_columns || is_continued || is_data)
    {
        return Evidence::Likely;
    }
    // A sloppy list of names is still better drawn nested than flat.
    let is_readable = strays as f64 <= (STRAY * items.len() as f64).max(1.0)
        || paths::evidence_of_names(sample) != Evidence::None;
    Evidence::Doubtful(
        "its indents are read as an outline, though they are uneven or slight, or it looks like data; `format = outline` confirms that",
    )
    .when(is_outline && is_readable)
}
