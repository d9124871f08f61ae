//! XML whose nested elements are the nodes: Dachselt and Ebert's `NODE`, and any other.

use hyperbolic_core::TreeBuilder;

use super::{Element, Event, Events};
use crate::build::{Content, ReadContext};
use crate::error::Parsed;

const LABELS: [&str; 5] = ["label", "text", "name", "title", "id"];
/// Attributes that have a meaning, in any letter case.
const KNOWN: [&str; 6] = ["id", "htmlurl", "target", "color", "icon", "url"];

/// Adds an element, with its attributes. One with no label is named by its tag.
pub(crate) fn add(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    parent: Option<usize>,
    element: &Element<'_>,
) -> Parsed<(usize, bool)> {
    let options = cx.options;
    let mut keys = options.label.iter().map(String::as_str).chain(LABELS);
    let label = keys.find_map(|key| {
        let (key, text) = element.attribute(key)?;
        Some((key, text.trim())).filter(|(_, text)| !text.is_empty())
    });
    cx.has_asked_label |= label.is_some_and(|(key, _)| options.asks_for_label(key));
    let row = cx.add(tree, element.offset, parent, label.map_or(element.name, |(_, text)| text))?;
    for (name, value) in &element.attributes {
        let is_meant = |known: &&str| {
            known.eq_ignore_ascii_case(name)
                && element.attribute(known).is_some_and(|it| it.0 == *name)
        };
        match KNOWN.into_iter().find(is_meant).unwrap_or(name) {
            "id" => tree.records_mut().set_id(row, value),
            _ if label.is_some_and(|(key, _)| key == *name) => {}
            "htmlurl" => tree.records_mut().set_attribute(row, "url", value),
            name => tree.records_mut().set_attribute(row, name, value),
        }
    }
    Ok((row, label.is_some()))
}

/// An element that is not yet closed.
struct Open {
    row: usize,
    has_label: bool,
    /// Where its own text starts among those of the open elements.
    text_start: usize,
}

pub(super) fn nested(
    cx: &mut ReadContext<'_>,
    mut events: Events<'_>,
    root: Element<'_>,
) -> Parsed<Content> {
    let mut tree = TreeBuilder::new();
    let opened =
        |(row, has_label): (usize, bool), text_start: usize| Open { row, has_label, text_start };
    let (mut open, mut texts) = (vec![opened(add(cx, &mut tree, None, &root)?, 0)], String::new());
    let (mut has_tags, mut is_nested, mut is_of_files) = (root.name == "svg", false, false);
    while let Some(event) = events.next(cx)? {
        match (event, open.last_mut()) {
            // `tree -X` ends with a report, which is not a file.
            (Event::Open(element), _) if element.name == "report" && root.name == "tree" => {
                events.text(cx)?;
            }
            // An element's name may be its child.
            (Event::Open(element), Some(last))
                if element.attributes.is_empty()
                    && LABELS[..4].contains(&element.name)
                    && !last.has_label =>
            {
                let name = events.text(cx)?;
                cx.label(tree.records_mut(), element.offset, last.row, &name)?;
                last.has_label = true;
            }
            (Event::Open(element), last) => {
                is_of_files |= root.name == "tree" && element.name == "directory";
                let added = add(cx, &mut tree, last.map(|last| last.row), &element)?;
                open.push(opened(added, texts.len()));
                is_nested |= open.len() > 2;
            }
            (Event::Text(part), Some(last)) => {
                let is_after_space = texts[last.text_start..].ends_with(char::is_whitespace);
                let is_first = texts.len() == last.text_start;
                texts.push_str(if is_first || is_after_space { part.trim_start() } else { &part });
            }
            (Event::Text(_), None) => {}
            (Event::Close, _) => {
                let Some(closed) = open.pop() else { continue };
                tree.records_mut().set_attribute(
                    closed.row,
                    "text",
                    texts[closed.text_start..].trim(),
                );
                texts.truncate(closed.text_start);
                // A nameless root may hold the true roots, unless nothing lies under those.
                let is_wrapper = open.is_empty() && is_nested;
                has_tags |= !closed.has_label && !is_wrapper;
            }
        }
    }
    if is_of_files {
        crate::formats::generic::file_tree::declare(tree.records_mut());
    }
    if has_tags && cx.is_detected() && cx.options.label.is_empty() {
        cx.warn(
            None,
            "its elements are the nodes, and one with no name is drawn as its tag; `label` names the attribute \
             to show, and `format = xml` confirms this reading",
        );
    }
    Ok(Content::Tree(tree))
}
