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

pub(super) fn nested(
    cx: &mut ReadContext<'_>,
    mut events: Events<'_>,
    root: Element<'_>,
) -> Parsed<Content> {
    let mut tree = TreeBuilder::new();
    // The open elements, each with whether it has a label.
    let (mut open, mut text) = (vec![add(cx, &mut tree, None, &root)?], String::new());
    let (mut unlabelled, mut is_of_files) = (0, false);
    while let Some(event) = events.next(cx)? {
        match event {
            // `tree -X` ends with a report, which is not a file.
            Event::Open(element) if element.name == "report" && root.name == "tree" => {
                events.text(cx)?;
            }
            // An element's name may be its child.
            Event::Open(element)
                if element.attributes.is_empty()
                    && LABELS[..4].contains(&element.name)
                    && open.last().is_some_and(|last| !last.1) =>
            {
                let name = events.text(cx)?;
                cx.admit(element.offset, 0, &name)?;
                if let Some((row, named)) = open.last_mut() {
                    *named = true;
                    tree.records_mut().set_label(*row, &name);
                }
            }
            Event::Open(element) => {
                is_of_files |= root.name == "tree" && element.name == "directory";
                open.push(add(cx, &mut tree, open.last().map(|last| last.0), &element)?);
                text.clear();
            }
            Event::Text(part) => text.push_str(&part),
            Event::Close => {
                if let Some((row, has_label)) = open.pop() {
                    tree.records_mut().set_attribute(row, "text", text.trim());
                    unlabelled += usize::from(!has_label);
                }
                text.clear();
            }
        }
    }
    if is_of_files {
        crate::formats::generic::file_tree::declare(tree.records_mut());
    }
    let is_markup = 2 * unlabelled > tree.records().len() || root.name == "svg";
    if is_markup && cx.is_detected() && cx.options.label.is_empty() {
        cx.warn(
            None,
            "its elements are the nodes, and one with no name is drawn as its tag; `label` names the attribute \
             to show, and `format = xml` confirms this reading",
        );
    }
    Ok(Content::Tree(tree))
}
