//! A sitemap: each `loc` is a URL, and the elements beside it are its attributes.

use std::borrow::Cow;

use hyperbolic_core::TreeBuilder;

use super::{Element, Event, Events};
use crate::build::paths::PathInserter;
use crate::build::{Content, ReadContext, urls};
use crate::error::{Parsed, at};

pub(crate) fn is_root(root: &Element<'_>, _text: &str) -> bool {
    root.is("urlset") || root.is("sitemapindex")
}

pub(crate) fn read(cx: &mut ReadContext<'_>, mut events: Events<'_>) -> Parsed<Content> {
    let (mut tree, mut inserter) = (TreeBuilder::new(), PathInserter::default());
    let (mut entry, mut fields): (usize, Vec<(&str, Cow<'_, str>)>) = (0, Vec::new());
    while let Some(event) = events.next_markup(cx)? {
        match (event, events.depth()) {
            (Event::Open(element), 2) => {
                if element.is("sitemap") && tree.records().is_empty() {
                    let message =
                        "this is an index of sitemaps; the sitemaps that it lists are not fetched";
                    cx.warn(None, message);
                }
                entry = element.offset;
            }
            // Extensions nest their own `loc` one deeper, where it is not mistaken for the page's.
            (Event::Open(element), 3) => fields.push((element.name, events.text(cx)?)),
            (Event::Close, 1) => {
                let Some((_, url)) = fields.iter().find(|(name, _)| *name == "loc") else {
                    return at(entry, "this entry has no <loc>");
                };
                if let Some(row) = urls::add(cx, (&mut tree, &mut inserter), entry, url)? {
                    fields.iter().filter(|(name, _)| *name != "loc").for_each(|(name, value)| {
                        tree.records_mut().set_attribute(row, name, value);
                    });
                }
                fields.clear();
            }
            _ => {}
        }
    }
    Ok(Content::Tree(tree))
}
