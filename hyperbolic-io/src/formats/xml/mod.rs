//! The XML formats, told apart by their root element.

mod elements;
mod events;
mod graphml;
mod sitemap;

use crate::Format;
use crate::error::{Parsed, at, whole};
use crate::job::{Content, Job};
use events::{Event, Events};

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let mut events = Events::new(job.text);
    let root = loop {
        match events.next(job)? {
            Some(Event::Open(element)) => break element,
            Some(Event::Text(text)) if !text.trim().is_empty() => {
                return at(0, "expected an XML element");
            }
            Some(_) => {}
            None => return whole("it has no XML element"),
        }
    };
    job.format = match root.name.to_lowercase().as_str() {
        "graphml" => Format::GraphMl,
        "opml" => Format::Opml,
        other @ ("gexf" | "gxl" | "phyloxml" | "nexml") if job.options.format.is_none() => {
            return at(
                root.offset,
                format!(
                    "{other} cannot be read; save it as GraphML or Newick, or pass --format xml to see its elements"
                ),
            );
        }
        "urlset" | "sitemapindex" => Format::Sitemap,
        _ if job.format == Format::Xml || job.options.format.is_none() => Format::Xml,
        _ => {
            return at(
                root.offset,
                format!("the root element is <{}>, so this is not {}", root.name, job.format),
            );
        }
    };
    match job.format {
        Format::GraphMl => graphml::read(job, events),
        Format::Sitemap => sitemap::read(job, events, &root),
        Format::Opml => elements::opml(job, events),
        _ => elements::nested(job, events, root),
    }
}
