//! A tree that a tool has drawn with branches: `tree`, Maven, Gradle, Cargo, npm and their like.

use std::borrow::Cow;

use foldhash::HashMap;

use super::line::{HEADINGS, Line, Mark, fence, is_rule};
use super::nesting::Nesting;
use super::tree_entry::{self, TreeFlags};
use crate::build::{Content, ReadContext};
use crate::detect::{Evidence, Sample, share};
use crate::error::{Parsed, quote};
use crate::formats::terminal::{is_tree_report, plain};
use crate::text::{self, lines};

/// A text is a drawing if this share of its lines have branches.
const DRAWN: f64 = 1.0 / 3.0;
/// How many lines are looked at. A build tool may log thousands before its tree.
const SEARCHED_LINES: usize = 5_000;
/// A drawing has one of these: the start of a box-drawing character, a branch in ASCII, or the
/// title that Windows gives it.
const BRANCH_BYTES: [&[u8]; 7] = [b"\xe2\x94", b"\xe2\x95", b"+-", b"|-", b"`-", b"\\-", b" PATH "];
/// What build tools put before each line, perhaps after a time.
const LOG_TAGS: [&str; 2] = ["[INFO]", "[info]"];
const LOG_TAG_BYTES: usize = 64;
/// Windows draws a file without a branch, as far in as the name of a folder beside it.
const WINDOWS_BRANCH_WIDTH: usize = 4;
/// A line of this many words, with nothing under it, is a remark and not a name.
const REMARK_WORDS: usize = 6;

/// Who drew it, as far as that changes the reading.
struct Style {
    is_logged: bool,
    is_windows: bool,
    is_gradle: bool,
    tree: Option<TreeFlags>,
}

/// What follows the tag of a logged line.
fn after_tag(line: &str) -> Option<&str> {
    let start = text::start(line, LOG_TAG_BYTES);
    let end = LOG_TAGS.iter().find_map(|tag| Some(start.find(tag)? + tag.len()))?;
    Some(line[end..].strip_prefix(' ').unwrap_or(&line[end..]))
}

fn is_branch(line: &str) -> bool {
    Line::parse(line).mark == Mark::Branch
}

/// The root of a drawing on Windows, such as `C:.` or `D:\WORK`.
fn is_drive(line: &str) -> bool {
    matches!(line.as_bytes(), [b'A'..=b'Z', b':', b'.'] | [b'A'..=b'Z', b':', b'\\', ..])
}

/// The first lines without their colours, if any could have a branch.
fn searched<'a>(sample: &Sample<'a>) -> Vec<Cow<'a, str>> {
    let head = sample.head;
    let may_have_branch =
        BRANCH_BYTES.iter().any(|bytes| memchr::memmem::find(head.as_bytes(), bytes).is_some());
    let count = if may_have_branch { SEARCHED_LINES } else { 0 };
    lines(head).take(count).map(|(_, line)| plain(line)).collect()
}

impl Style {
    fn of(sample: &Sample<'_>, lines: &[Cow<'_, str>]) -> Self {
        let any = |test: fn(&str) -> bool| lines.iter().any(|line| test(line));
        let is_windows_branch = |line: &str| {
            let marks = line.trim_start_matches([' ', '│', '|']);
            let twig = marks.strip_prefix(['├', '└', '+', '\\']).unwrap_or("");
            let name = twig.strip_prefix("───").or(twig.strip_prefix("---"));
            is_branch(line) && name.is_some_and(|name| !name.starts_with([' ', '─', '-']))
        };
        let is_windows = plain(sample.first_line()).starts_with("Folder PATH listing")
            || lines.iter().any(|line| is_windows_branch(line));
        Self {
            is_logged: any(|line| after_tag(line).is_some_and(is_branch)),
            is_windows,
            is_gradle: any(|line| line.starts_with("\\--- ") || line.starts_with("+--- "))
                && any(|line| {
                    ["> Task ", "Root project ", "Project '", "BUILD "]
                        .iter()
                        .any(|start| line.starts_with(start))
                }),
            tree: if is_windows { None } else { TreeFlags::of(lines, &plain(sample.last_line())) },
        }
    }

    /// Whether a line that has nothing under it is the tool's own talk.
    fn is_boilerplate(&self, text: &str) -> bool {
        // A Maven module with no dependencies is only its `group:name:kind:version`.
        let is_module = text.split(':').count() >= 4 && !text.contains(' ');
        (self.is_logged && !is_module)
            || self.is_gradle
            || (self.is_windows && !is_drive(text) && text.contains(' '))
    }
}

pub(crate) fn evidence(sample: &Sample<'_>) -> Evidence {
    let lines = searched(sample);
    let style = Style::of(sample, &lines);
    let is_drawn = |line: &Cow<'_, str>| match Line::parse(line).mark {
        Mark::Branch => true,
        Mark::Trunk => style.is_windows,
        _ => false,
    };
    // A patch has `+- item` too, but no last branch.
    let has_last_branch = lines.iter().any(|line| is_branch(line) && !line.starts_with("+- "));
    // Where most packages need no others, most lines are roots.
    let is_bare_name = |line: &Cow<'_, str>| !line.contains([' ', '\t', '/']);
    let is_mostly_drawn = share(&lines, is_drawn) >= DRAWN
        || lines.iter().all(|line| is_drawn(line) || is_bare_name(line));
    Evidence::Certain.when(
        style.is_logged
            || style.is_gradle
            || (style.is_windows && lines.iter().take(4).any(|line| is_drive(line)))
            || (is_mostly_drawn && has_last_branch),
    )
}

/// A line with no branch, which is a root if something hangs from it.
struct Pending {
    offset: usize,
    level: usize,
    text: String,
}

struct Drawing {
    style: Style,
    nesting: Nesting,
    pending: Option<Pending>,
    /// The section, such as Cargo's `[dev-dependencies]`, that each row's further children are in.
    sections: HashMap<usize, String>,
}

pub(super) fn read(cx: &mut ReadContext<'_>, sample: &Sample<'_>) -> Parsed<Content> {
    let style = Style::of(sample, &searched(sample));
    let mut drawing =
        Drawing { style, nesting: Nesting::default(), pending: None, sections: HashMap::default() };
    for (offset, line) in lines(cx.text) {
        let line = plain(line);
        let text = if drawing.style.is_logged { after_tag(&line) } else { Some(&*line) };
        if let Some(text) = text {
            drawing.take(cx, offset, text)?;
        }
    }
    drawing.settle_childless(cx)?;
    Ok(drawing.nesting.finish())
}

impl Drawing {
    fn take(&mut self, cx: &mut ReadContext<'_>, offset: usize, text: &str) -> Parsed<()> {
        let mut line = Line::parse(text);
        if line.mark != Mark::Branch
            && (line.text.is_empty()
                || is_rule(text)
                || fence(text).is_some()
                || is_tree_report(text))
        {
            return Ok(());
        }
        if line.mark == Mark::Bullet && (self.style.is_windows || !line.is_indented()) {
            line.text = text.trim_start();
        }
        if self.style.is_windows
            && line.mark != Mark::Branch
            && line.level >= HEADINGS + WINDOWS_BRANCH_WIDTH
        {
            (line.level, line.mark) = (line.level + 1 - WINDOWS_BRANCH_WIDTH, Mark::Branch);
        }
        let section =
            line.text.strip_prefix('[').and_then(|rest| rest.strip_suffix("dependencies]"));
        if section.is_some() && line.mark != Mark::Branch {
            self.settle(cx)?;
            let name = line.text.trim_matches(['[', ']']).to_owned();
            self.sections
                .extend(self.nesting.parent_at(line.level + 1).map(|parent| (parent, name)));
            return Ok(());
        }
        let is_nested = match &self.pending {
            Some(pending) => line.level > pending.level,
            None => line.is_indented() && self.nesting.parent_at(line.level).is_some(),
        };
        if line.mark == Mark::Branch || (is_nested && !self.style.is_logged) {
            self.settle(cx)?;
            return self.add(cx, offset, line.level, line.text, line.mark == Mark::Branch);
        }
        self.settle_childless(cx)?;
        self.pending = Some(Pending { offset, level: line.level, text: line.text.to_owned() });
        Ok(())
    }

    /// Adds the pending line, as something hangs from it.
    fn settle(&mut self, cx: &mut ReadContext<'_>) -> Parsed<()> {
        let Some(Pending { offset, level, text }) = self.pending.take() else { return Ok(()) };
        self.add(cx, offset, level, &text, false)
    }

    fn settle_childless(&mut self, cx: &mut ReadContext<'_>) -> Parsed<()> {
        self.pending.take_if(|pending| self.style.is_boilerplate(&pending.text));
        let is_remark =
            |pending: &mut Pending| pending.text.split_whitespace().count() >= REMARK_WORDS;
        if let Some(Pending { offset, text, .. }) = self.pending.take_if(is_remark) {
            let message = format_args!("{} is read as a remark, and not as a node", quote(&text));
            cx.warn_often("remarks", offset, message);
        }
        self.settle(cx)
    }

    fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        level: usize,
        text: &str,
        has_branch: bool,
    ) -> Parsed<()> {
        let parent = self.nesting.parent_at(level);
        let row = match self.style.tree {
            Some(flags) => {
                let entry = tree_entry::parse(text, flags, has_branch);
                let row = self.nesting.add(cx, offset, level, &entry.name)?;
                entry.store(self.nesting.records(), row);
                row
            }
            None => self.nesting.add(cx, offset, level, text)?,
        };
        if let Some(section) = parent.and_then(|parent| self.sections.get(&parent)) {
            self.nesting.records().set_attribute(row, "section", section);
        }
        Ok(())
    }
}
