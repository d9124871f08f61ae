//! An OPML outline.

use hyperbolic_core::TreeBuilder;

use crate::build::{Content, ReadContext};
use crate::error::{Parsed, whole};
use crate::formats::generic::xml::{Element, Event, Events, elements};

pub(crate) fn is_root(root: &Element<'_>, _text: &str) -> bool {
    root.is("opml")
}

/// The `outline` elements. The title names a made-up root.
pub(crate) fn read(cx: &mut ReadContext<'_>, mut events: Events<'_>) -> Parsed<Content> {
    let mut tree = TreeBuilder::new();
    // The innermost outline at each open element.
    let mut open: Vec<Option<usize>> = Vec::new();
    while let Some(event) = events.next_markup(cx)? {
        let parent = open.last().copied().flatten();
        match event {
            Event::Open(element) if element.name == "title" => {
                cx.title = Some(events.text(cx)?.into_owned()).filter(|title| !title.is_empty());
            }
            Event::Open(element) if element.name.eq_ignore_ascii_case("outline") => {
                open.push(Some(elements::add(cx, &mut tree, parent, &element)?.0));
            }
            Event::Open(_) => open.push(parent),
            Event::Close => drop(open.pop()),
            Event::Text(_) => {}
        }
    }
    if tree.records().is_empty() {
        whole("it has no <outline> elements")
    } else {
        Ok(Content::Tree(tree))
    }
}
