//! Mermaid's mind maps: the word `mindmap`, and then an indented line for each node. A node is its
//! text, or an id and a text in the brackets of a shape, as in `root((Garden))`.

use std::borrow::Cow;

use hyperbolic_core::TreeBuilder;

use super::indented::indent;
use super::inline::{Inline, References};
use crate::build::nesting::Nesting;
use crate::build::{Content, ReadContext};
use crate::detect::{Sample, markup};
use crate::error::{Parsed, at, unclosed};
use crate::text::{lines, one_line};

const KEYWORD: &str = "mindmap";
/// The brackets of each shape, the longer first.
const SHAPES: [(&str, &str); 7] =
    [("((", "))"), ("))", "(("), ("{{", "}}"), ("(-", "-)"), ("[", "]"), ("(", ")"), (")", "(")];

pub(crate) fn is_mind_map(sample: &Sample<'_>) -> bool {
    markup::mermaid_heading(sample.head).is_some_and(|(_, heading)| heading == KEYWORD)
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let heading = markup::mermaid_heading(cx.text).filter(|(_, heading)| *heading == KEYWORD);
    let Some((start, _)) = heading else { return at(0, "expected the word `mindmap`") };
    let (mut tree, mut nesting) = (TreeBuilder::new(), Nesting::default());
    let mut end = start + 1;
    for (offset, line) in lines(cx.text) {
        let text = line.trim_start();
        if offset < end || text.starts_with("%%") {
            continue;
        }
        if !text.starts_with("::") {
            // A text in quotes may go on over further lines.
            let begin = offset + line.len() - text.len();
            let node = Node::parse(begin, &cx.text[begin..], text)?;
            let row = nesting.add(cx, &mut tree, offset, indent(line), &node.label())?;
            tree.records_mut().set_id(row, node.id);
            end = begin + node.length;
        } else if let Some(row) = tree.records().len().checked_sub(1) {
            // An icon is one of a font of the web page that shows the map, and not a file.
            tree.records_mut().set_attribute(
                row,
                "class",
                text.strip_prefix(":::").unwrap_or("").trim(),
            );
            if text.starts_with("::icon(") && !text.contains(')') {
                return unclosed(offset, "bracket");
            }
        }
    }
    if tree.records().is_empty() {
        return at(start, "this mind map has no nodes; the file may be cut off");
    }
    Ok(Content::Tree(tree))
}

struct Node<'a> {
    id: &'a str,
    text: &'a str,
    /// How many bytes it takes in the file.
    length: usize,
}

impl<'a> Node<'a> {
    /// `rest` is the text from `offset` on, and `line` its first line.
    fn parse(offset: usize, rest: &'a str, line: &'a str) -> Parsed<Self> {
        let plain = Self { id: "", text: line, length: line.len() };
        let Some(start) = line.find(['(', ')', '[', '{']) else { return Ok(plain) };
        let shape = SHAPES.iter().find(|(opening, _)| line[start..].starts_with(opening));
        let Some(&(opening, closing)) = shape else { return Ok(plain) };
        let first = start + opening.len();
        let (text, after) = match rest[first..].strip_prefix('"').map(|it| it.split_once('"')) {
            Some(None) => return unclosed(offset + first, "quote"),
            Some(Some(quoted)) => quoted,
            None => match line[first..].rfind(closing) {
                Some(length) => rest[first..].split_at(length),
                // As in `1) Plan`.
                None if opening == ")" => return Ok(plain),
                None => return unclosed(offset + start, "bracket"),
            },
        };
        let Some(after) = after.strip_prefix(closing) else {
            return unclosed(offset + start, "bracket");
        };
        let tail = after.lines().next().unwrap_or("").trim();
        let is_shape = tail.is_empty() || tail.starts_with("%%") || tail.starts_with("::");
        let node = Self { id: line[..start].trim(), text, length: rest.len() - after.len() };
        Ok(if is_shape { node } else { plain })
    }

    /// The text is Markdown, perhaps between backticks, with `#` for the `&` of its entities.
    fn label(&self) -> Cow<'a, str> {
        let text = self.text.trim();
        if !text.contains(['`', '*', '<', '#', '&']) {
            return text.into();
        }
        let text = text.strip_prefix('`').and_then(|it| it.strip_suffix('`')).unwrap_or(text);
        let mut pieces = text.split('#');
        let mut html = pieces.next().unwrap_or("").to_owned();
        for piece in pieces {
            let name = piece
                .split_once(';')
                .map(|(name, _)| name)
                .filter(|it| !it.is_empty() && !it.contains(' '));
            html += match name {
                Some(name) if name.parse::<u32>().is_ok() && !html.ends_with('&') => "&#",
                Some(_) if !html.ends_with('&') => "&",
                _ => "#",
            };
            html += piece;
        }
        let html = one_line(&html);
        Inline::parse(&html, &References::default()).map_or(html, |inline| inline.text).into()
    }
}
