//! A tree that a tool has drawn with branches: `tree`, Maven, Gradle, Cargo, npm and their like.

use std::borrow::Cow;

use foldhash::HashMap;
use hyperbolic_core::TreeBuilder;

use super::line::{HEADINGS, Line, Mark, fence, is_rule};
use super::packages;
use super::tree_entry::{self, TreeFlags};
use crate::build::nesting::Nesting;
use crate::build::{Content, ReadContext};
use crate::detect::{Evidence, Sample, share};
use crate::error::{Parsed, quote};
use crate::formats::outline::inline::{Inline, References};
use crate::formats::terminal::{is_tree_report, plain};
use crate::text::{self, lines};

/// A text is a drawing if this share of its lines have branches.
const DRAWN: f64 = 1.0 / 3.0;
/// How many lines are looked at. A build tool may log thousands before its tree.
const SEARCHED_LINES: usize = 5_000;
/// A drawing has one of these: the start of a box-drawing character, a branch in ASCII, or words
/// of Windows, pnpm or pipdeptree, which may draw none.
const BRANCH_BYTES: [&[u8]; 9] =
    [b"\xe2\x94", b"\xe2\x95", b"+-", b"|-", b"`-", b"\\-", b" PATH ", b"Legend:", b"[required:"];
/// What build tools put before each line, perhaps after a time.
const LOG_TAGS: [&str; 2] = ["[INFO]", "[info]"];
const LOG_TAG_BYTES: usize = 64;
/// Windows draws a file without a branch, as far in as the name of a folder beside it.
const WINDOWS_BRANCH_WIDTH: usize = 4;
/// A line of this many words, with nothing under it, is a remark and not a name.
const REMARK_WORDS: usize = 6;
/// The same among packages, for a line with no version.
const LISTED_REMARK_WORDS: usize = 3;

/// Who drew it, as far as that changes the reading.
#[derive(Default)]
struct Style {
    is_logged: bool,
    is_windows: bool,
    is_gradle: bool,
    is_of_packages: bool,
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
        let parsed = lines.iter().map(|line| Line::parse(line));
        let entries: Vec<Line<'_>> = parsed.filter(|line| line.mark == Mark::Branch).collect();
        Self {
            is_of_packages: share(&entries, |line| packages::is_package(line.text)) > 0.5
                || any(packages::is_telling),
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
    let is_listed = |line: &Cow<'_, str>| packages::is_package(Line::parse(line).text);
    let is_listing =
        style.is_of_packages && share(&lines, |it| is_drawn(it) || is_listed(it)) >= DRAWN;
    let is_mostly_drawn = share(&lines, is_drawn) >= DRAWN
        || lines.iter().all(|line| is_drawn(line) || is_bare_name(line));
    Evidence::Certain.when(
        style.is_logged
            || style.is_gradle
            || (style.is_windows && lines.iter().take(4).any(|line| is_drive(line)))
            || (is_listing
                && (has_last_branch || lines.iter().any(|line| packages::is_telling(line))))
            || (is_mostly_drawn && has_last_branch),
    )
}

/// A line with no branch, which is a root if something hangs from it.
struct Pending {
    offset: usize,
    level: usize,
    text: String,
}

#[derive(Default)]
struct Drawing {
    style: Style,
    tree: TreeBuilder,
    nesting: Nesting,
    pending: Option<Pending>,
    /// The section, such as Cargo's `[dev-dependencies]`, that each row's further children are in.
    sections: HashMap<usize, String>,
    /// Whether the lines lie one level under their project, though pnpm does not indent them.
    is_in_project: bool,
    /// Whether they are pipdeptree's report of conflicts, which a rule ends.
    is_in_report: bool,
}

pub(super) fn read(cx: &mut ReadContext<'_>, sample: &Sample<'_>) -> Parsed<Content> {
    let style = Style::of(sample, &searched(sample));
    let mut drawing = Drawing { style, ..Drawing::default() };
    for (offset, line) in lines(cx.text) {
        let line = plain(line);
        let text = if drawing.style.is_logged { after_tag(&line) } else { Some(&*line) };
        if let Some(text) = text {
            drawing.take(cx, offset, text)?;
        }
    }
    drawing.settle_childless(cx)?;
    Ok(Content::Tree(drawing.tree))
}

impl Drawing {
    fn take(&mut self, cx: &mut ReadContext<'_>, offset: usize, text: &str) -> Parsed<()> {
        let mut line = Line::parse(text);
        if line.mark != Mark::Branch && self.is_skipped(&line, text) {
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
        let is_bare = line.mark == Mark::None && !line.is_indented();
        if let Some(name) = packages::section(line.text).filter(|_| line.mark != Mark::Branch)
            && (self.style.is_of_packages || text.ends_with(']'))
        {
            self.settle(cx)?;
            self.is_in_project = is_bare && text.ends_with(':');
            // pnpm's heading stands further in than the branches that it is about.
            let level = if text.ends_with(':') { HEADINGS } else { line.level };
            self.sections.extend(self.nesting.parent_at(level + 1).map(|it| (it, name.to_owned())));
            return Ok(());
        }
        self.is_in_project &= !(is_bare && packages::is_project(text));
        line.level += usize::from(self.is_in_project);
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

    /// Whether a line that has no branch is no part of the tree, whatever follows it.
    fn is_skipped(&mut self, line: &Line<'_>, text: &str) -> bool {
        self.is_in_report = (self.is_in_report || text.starts_with("Warning!!")) && !is_rule(text);
        line.text.is_empty()
            || is_rule(text)
            || fence(text).is_some()
            || is_tree_report(text)
            || (self.style.is_of_packages && (self.is_in_report || packages::is_talk(line.text)))
    }

    /// Adds the pending line, as something hangs from it.
    fn settle(&mut self, cx: &mut ReadContext<'_>) -> Parsed<()> {
        let Some(Pending { offset, level, text }) = self.pending.take() else { return Ok(()) };
        self.add(cx, offset, level, &text, false)
    }

    fn settle_childless(&mut self, cx: &mut ReadContext<'_>) -> Parsed<()> {
        self.pending.take_if(|pending| self.style.is_boilerplate(&pending.text));
        // Poetry describes each package after its version.
        let is_remark = |Pending { text, .. }: &mut Pending| match self.style.is_of_packages {
            true => {
                !packages::is_package(text)
                    && text.split_whitespace().count() >= LISTED_REMARK_WORDS
            }
            false => text.split_whitespace().count() >= REMARK_WORDS,
        };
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
        let entry = self.style.tree.map(|flags| tree_entry::parse(text, flags, has_branch));
        let name = entry.as_ref().map_or(text, |entry| &entry.name);
        let link =
            name.contains("](").then(|| Inline::parse(name, &References::default())).flatten();
        let label = link.as_ref().map_or(name, |link| &link.text);
        let row = self.nesting.add(cx, &mut self.tree, offset, level, label)?;
        let records = self.tree.records_mut();
        entry.iter().for_each(|entry| entry.store(records, row));
        link.iter().for_each(|link| link.store(records, row));
        if let Some(section) = parent.and_then(|parent| self.sections.get(&parent)) {
            records.set_attribute(row, "section", section);
        }
        Ok(())
    }
}
