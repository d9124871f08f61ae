//! The plain text of a line of Markdown, and what its marks say.

use foldhash::HashMap;
use hyperbolic_core::Records;
use pulldown_cmark::{BrokenLink, CowStr, Event, LinkType, Options, Parser, Tag, TagEnd};

use crate::formats::html;
use crate::text::one_line;

/// With a word before it, a line cannot start a heading, a list or a quotation of its own.
const LEAD: &str = "x ";
/// A line with none of these is its own text.
const MARKS: [char; 9] = ['*', '_', '`', '[', '<', '&', '~', '\\', '{'];

/// The addresses that a document gives names to, as in `[guide]: https://x.org`, by those in lower case.
#[derive(Default)]
pub(super) struct References(HashMap<String, String>);

#[derive(Default)]
pub(super) struct Inline {
    pub(super) text: String,
    /// The address of its first link.
    url: String,
    /// Whether it is ticked off, if it is a task.
    is_done: Option<bool>,
}

impl References {
    pub(super) fn of(document: &str) -> Self {
        let parser = Parser::new(if document.contains("]:") { document } else { "" });
        let listed = parser.reference_definitions().iter();
        Self(listed.map(|(name, link)| (name.to_lowercase(), link.dest.to_string())).collect())
    }
}

impl Inline {
    /// `None` if the line has no marks.
    #[inline]
    pub(super) fn parse(line: &str, references: &References) -> Option<Self> {
        line.contains(MARKS).then(|| Self::parse_marked(line, references))
    }

    fn parse_marked(line: &str, references: &References) -> Self {
        let boxes = [("[ ] ", false), ("[x] ", true), ("[X] ", true)];
        let task =
            boxes.iter().find_map(|&(mark, is_done)| Some((line.strip_prefix(mark)?, is_done)));
        let source = format!("{LEAD}{}", without_anchor(task.map_or(line, |(rest, _)| rest)));
        let resolve = |link: BrokenLink<'_>| {
            let url = references.0.get(&link.reference.to_lowercase())?;
            Some((CowStr::Borrowed(url.as_str()), CowStr::Borrowed("")))
        };
        let options = Options::ENABLE_STRIKETHROUGH | Options::ENABLE_WIKILINKS;
        let parser = Parser::new_with_broken_link_callback(&source, options, Some(resolve));
        let mut inline = Self { is_done: task.map(|(_, is_done)| is_done), ..Self::default() };
        parser.into_offset_iter().for_each(|(event, place)| inline.take(event, &source[place]));
        inline.text = one_line(inline.text.strip_prefix(LEAD.trim_end()).unwrap_or(&inline.text));
        inline
    }

    fn take(&mut self, event: Event<'_>, source: &str) {
        match event {
            Event::Text(text) | Event::Code(text) => self.text.push_str(&text),
            Event::Start(Tag::Link { dest_url, link_type, .. })
                if self.url.is_empty()
                    && !matches!(link_type, LinkType::WikiLink { .. } | LinkType::Email) =>
            {
                self.url = dest_url.into_string();
            }
            // `__init__` is a name, and `<T>` is no HTML.
            Event::Start(Tag::Strong) | Event::End(TagEnd::Strong) if is_dunder(source) => {
                self.text.push_str("__");
            }
            Event::InlineHtml(tag) if is_html(&tag) => {
                self.text.push_str(&html::without_tags(&tag));
            }
            Event::InlineHtml(text) => self.text.push_str(&text),
            Event::SoftBreak | Event::HardBreak => self.text.push(' '),
            _ => {}
        }
    }

    pub(super) fn store(&self, records: &mut Records, row: usize) {
        records.set_attribute(row, "url", &self.url);
        records.set_attribute(
            row,
            "done",
            self.is_done.map_or("", |it| if it { "yes" } else { "no" }),
        );
    }
}

/// A heading may end with the anchor of its links, as in `{#usage}`.
fn without_anchor(line: &str) -> &str {
    line.strip_suffix('}').and_then(|rest| rest.rsplit_once(" {#")).map_or(line, |(text, _)| text)
}

fn is_dunder(source: &str) -> bool {
    source.starts_with("__") && source.bytes().all(|byte| byte == b'_' || byte.is_ascii_lowercase())
}

fn is_html(tag: &str) -> bool {
    let name = tag.trim_start_matches(['<', '/']).split([' ', '/', '>']).next().unwrap_or("");
    let others = ["br", "code", "del", "details", "img", "ins", "kbd", "mark", "small", "summary"];
    name.starts_with("!--")
        || (name.bytes().all(|byte| byte.is_ascii_lowercase())
            && (html::is_inline(name) || others.contains(&name)))
}
