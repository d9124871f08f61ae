//! The XML formats, told apart by their root element.

mod elements;
mod events;
mod graphml;
mod sitemap;

use crate::Format;
use crate::cut;
use crate::error::{Parsed, at, whole};
use crate::job::{Content, Job};
use events::{Element, Event, Events};

/// Dialects whose elements are not their nodes: the root element, the name, and what can be read.
const FOREIGN: [(&str, &str, &str); 7] = [
    ("gexf", "gexf", "GraphML"),
    ("gxl", "gxl", "GraphML"),
    ("phyloxml", "phyloxml", "Newick"),
    ("nexml", "nexml", "Newick"),
    ("map", "A FreeMind or Freeplane map", "OPML"),
    ("rdf", "RDF or OWL", "a table of ids and parents"),
    ("workbook", "An XML workbook", "CSV"),
];

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let start = cut::start(job.text, 1024).to_lowercase();
    let first_tag = |tag: &&str| start.trim_start().starts_with(tag);
    let is_html = start.contains("<!doctype html")
        || ["<html", "<head", "<div", "<ul", "<p>"].iter().any(first_tag);
    match read_xml(job) {
        // Well-formed HTML is XML too.
        Err(_) if is_html && job.is_detected() && job.format == Format::Xml => {
            whole("HTML cannot be read; a sitemap, OPML or a list of URLs can")
        }
        result => result,
    }
}

/// The name of a dialect that we know and do not read, and what to save it as.
fn foreign(root: &Element, text: &str) -> Option<(&'static str, &'static str)> {
    let &(tag, name, readable) =
        FOREIGN.iter().find(|known| root.name.eq_ignore_ascii_case(known.0))?;
    // Any XML may have a root called `map` or `workbook`.
    let sign = match tag {
        "map" => " TEXT=\"",
        "workbook" => ":office:spreadsheet",
        _ => "",
    };
    text.contains(sign).then_some((name, readable))
}

fn read_xml(job: &mut Job<'_>) -> Parsed<Content> {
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
        _ if let Some((name, readable)) =
            foreign(&root, job.text).filter(|_| job.is_detected()) =>
        {
            let cause = format!(
                "{name} cannot be read; save it as {readable}, or pass --format xml to see its elements"
            );
            return at(root.offset, cause);
        }
        "urlset" | "sitemapindex" => Format::Sitemap,
        _ if job.format == Format::Xml || job.is_detected() => Format::Xml,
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
