//! Indented lines, headings and bullets. What else Markdown has is no part of the outline.

use std::borrow::Cow;

use hyperbolic_core::TreeBuilder;

use super::line::{HEADINGS, Line, Mark, fence, is_rule};
use crate::build::nesting::Nesting;
use crate::build::{Content, ReadContext};
use crate::detect::{Sample, ordinary};
use crate::error::Parsed;
use crate::formats::outline::inline::{Inline, References};
use crate::text::lines;

/// An item at least this long may have been wrapped.
const WRAPPED_BYTES: usize = 60;
/// A line that is indented this far, and is in no list, is code.
const CODE_INDENT: usize = 4;
/// Front matter ends within this many lines.
const FRONT_MATTER_LINES: usize = 500;

pub(super) enum Block<'a> {
    /// A node, with its offset.
    Item(usize, Line<'a>),
    /// More of the item above.
    Continuation(&'a str),
    /// A line of running text, at this offset.
    Prose(usize),
    /// A block of code that is never closed, at this offset.
    Unclosed(usize),
}

/// What the line above was, if it was not blank.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Above {
    Blank,
    Item,
    LongBullet,
    Prose,
}

pub(super) struct Blocks<'a> {
    text: &'a str,
    /// Where the next line starts.
    offset: usize,
    /// Whether this is a document, with running text between its headings.
    has_headings: bool,
    above: Above,
    /// The mark of the last item, and whether running text has come since.
    last_mark: Mark,
}

impl<'a> Blocks<'a> {
    pub(super) fn new(text: &'a str, sample: &Sample<'_>) -> Self {
        let is_heading =
            |line: &&str| Line::parse(line).mark == Mark::Heading || underline(line).is_some();
        Self {
            text,
            offset: front_matter_end(text),
            has_headings: sample.lines.iter().any(is_heading),
            above: Above::Blank,
            last_mark: Mark::Heading,
        }
    }

    #[inline]
    fn peek(&self) -> &'a str {
        let rest = &self.text[self.offset..];
        &rest[..memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())]
    }

    #[inline]
    fn take(&mut self) -> Option<&'a str> {
        let line = (self.offset < self.text.len()).then(|| self.peek())?;
        self.offset = self.text.len().min(self.offset + line.len() + 1);
        Some(line.trim_end())
    }

    /// Moves past the line that passes a test, and says whether there is one.
    fn skip_through(&mut self, ends: impl Fn(&str) -> bool) -> bool {
        std::iter::from_fn(|| self.take()).any(ends)
    }

    /// Moves past a block of code or a comment that starts with this line. Says whether it is closed.
    fn skip_hidden(&mut self, line: &str) -> Option<bool> {
        if let Some(opening) = fence(line) {
            let closes = |line: &str| {
                fence(line).is_some_and(|marks| marks == line.trim() && marks.starts_with(opening))
            };
            return Some(self.skip_through(closes));
        }
        let is_comment = line.trim_start().starts_with("<!--");
        is_comment.then(|| line.contains("-->") || self.skip_through(|line| line.contains("-->")))
    }

    /// Whether a line gives a name to an address, as `[guide]: https://x.org` does. One that is
    /// indented straight below an item is its child.
    fn is_reference(&self, line: &Line<'_>) -> bool {
        let target = line.text.strip_prefix('[').and_then(|rest| rest.split_once("]: "));
        let is_address =
            |text: &str| text.split(' ').next().is_some_and(|it| it.contains(['/', '#', '.']));
        line.mark == Mark::None
            && !(line.is_indented() && self.above == Above::Item)
            && target.is_some_and(|(_, text)| is_address(text))
    }

    /// What a line with no bullet is in a document.
    fn unmarked(&mut self, offset: usize, mut line: Line<'a>) -> Block<'a> {
        if let Some(level) =
            underline(self.peek()).filter(|_| !line.is_indented() && self.above != Above::Prose)
        {
            self.take();
            (line.level, line.mark) = (level, Mark::Heading);
            return Block::Item(offset, line);
        }
        let is_in_list = self.last_mark == Mark::Bullet;
        let is_code = line.level >= HEADINGS + CODE_INDENT
            && self.above == Above::Blank
            && self.last_mark == Mark::Heading;
        let next = Line::parse(self.peek().trim_end());
        let has_children =
            next.mark == Mark::None && next.level > line.level && !next.text.is_empty();
        let may_be_prose = if line.is_indented() { is_in_list } else { !has_children };
        match self.above {
            Above::LongBullet if line.mark == Mark::None => Block::Continuation(line.text),
            Above::Prose => Block::Prose(offset),
            _ if is_code || line.mark == Mark::Trunk || (may_be_prose && is_prose(line.text)) => {
                Block::Prose(offset)
            }
            _ => Block::Item(offset, line),
        }
    }
}

impl<'a> Iterator for Blocks<'a> {
    type Item = Block<'a>;

    #[inline]
    fn next(&mut self) -> Option<Block<'a>> {
        loop {
            let offset = self.offset;
            let text = self.take()?;
            let line = Line::parse(text);
            // Most lines start with a letter, and are none of these.
            if !line.text.starts_with(|first: char| first.is_ascii_alphanumeric()) {
                match self.skip_hidden(text) {
                    Some(false) => return Some(Block::Unclosed(offset)),
                    None if !line.text.is_empty()
                        && !is_rule(text)
                        && !self.is_reference(&line) => {}
                    _ => {
                        self.above = Above::Blank;
                        continue;
                    }
                }
            }
            let block = match line.mark {
                Mark::None | Mark::Trunk if self.has_headings => self.unmarked(offset, line),
                _ => Block::Item(offset, line),
            };
            self.above = match block {
                Block::Item(_, line) => {
                    self.last_mark = line.mark;
                    let is_long = line.mark == Mark::Bullet && text.len() >= WRAPPED_BYTES;
                    if is_long { Above::LongBullet } else { Above::Item }
                }
                Block::Continuation(_) => Above::LongBullet,
                _ => Above::Prose,
            };
            return Some(block);
        }
    }
}

/// The level of the heading that a line of `===` or `---` stands under.
fn underline(line: &str) -> Option<usize> {
    let is_all = |mark: u8| line.len() >= 3 && line.trim_end().bytes().all(|byte| byte == mark);
    [b'=', b'-']
        .into_iter()
        .position(is_all)
        .map(|place| place + 1)
        .filter(|_| !line.trim().is_empty())
}

/// Where the settings end that a site generator puts between two lines of `---` or `+++`.
fn front_matter_end(text: &str) -> usize {
    let mut lines = lines(text).take(FRONT_MATTER_LINES);
    let opening = lines.next().map(|(_, line)| line).filter(|line| ["---", "+++"].contains(line));
    let is_setting =
        lines.clone().next().is_some_and(|(_, line)| line.contains([':', '=']) || line == "---");
    let closing = lines.find(|&(_, line)| Some(line) == opening || line == "...");
    closing
        .filter(|_| opening.is_some() && is_setting)
        .map_or(0, |(offset, line)| offset + line.len())
}

/// A sentence, a quotation, a picture or HTML.
fn is_prose(text: &str) -> bool {
    ordinary::is_sentence(text)
        || (text.ends_with(['.', '!', '?', ':']) && text.split(' ').count() > 2)
        || text.len() >= 2 * WRAPPED_BYTES
        || ["> ", "<", "![", "[!["].iter().any(|opening| text.starts_with(opening))
}

pub(super) fn read(cx: &mut ReadContext<'_>, sample: &Sample<'_>) -> Parsed<Content> {
    let (mut tree, mut nesting) = (TreeBuilder::new(), Nesting::default());
    let references = References::of(cx.text);
    let (mut first_prose, mut prose_lines) = (None, 0);
    let mut blocks = Blocks::new(cx.text, sample).peekable();
    while let Some(block) = blocks.next() {
        match block {
            Block::Item(offset, line) => {
                let mut text = Cow::Borrowed(line.text);
                while let Some(&Block::Continuation(more)) = blocks.peek() {
                    text.to_mut().extend([" ", more]);
                    blocks.next();
                }
                cx.admit(offset, 0, &text)?;
                // In a plain outline, `*` and `_` are parts of names.
                let is_markdown = line.mark != Mark::None || text.contains("](");
                let inline = is_markdown.then(|| Inline::parse(&text, &references)).flatten();
                let label = inline.as_ref().map_or(&*text, |inline| &inline.text);
                let row = nesting.add(cx, &mut tree, offset, line.level, label)?;
                inline.iter().for_each(|inline| inline.store(tree.records_mut(), row));
            }
            Block::Continuation(_) => {}
            Block::Prose(offset) => {
                first_prose = first_prose.or(Some(offset));
                prose_lines += 1;
            }
            Block::Unclosed(offset) => {
                cx.warn(Some(offset), "this block is never closed, so the rest is left out");
            }
        }
    }
    if first_prose.is_some() {
        let message = format_args!(
            "running text is left out, {prose_lines} lines in all; headings and lists are the nodes"
        );
        cx.warn(first_prose, message);
    }
    Ok(Content::Tree(tree))
}
