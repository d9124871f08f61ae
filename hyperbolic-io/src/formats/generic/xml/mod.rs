//! XML: the parser that its dialects share, and the reading of any other as nested elements.

mod element;
pub(crate) mod elements;
mod entities;
mod events;
pub(crate) mod sitemap;

use crate::build::{Content, ReadContext};
use crate::error::{Fault, Parsed, at, whole};
use crate::{Format, text};
pub(crate) use element::Element;
pub(crate) use events::{Event, Events};

/// Dialects whose elements are not their nodes: the root element, a text that the dialect has and
/// other XML with that root has not, the name, and what can be read.
const FOREIGN: [(&str, &str, &str, &str); 7] = [
    ("bom", "cyclonedx.org", "CycloneDX in XML", "JSON"),
    ("graph", "XGMML", "XGMML", "GraphML"),
    ("mxfile", "", "A diagram of draw.io", "GraphML or an outline"),
    ("gxl", "", "GXL", "GraphML"),
    ("rdf", "", "RDF or OWL", "OBO, or as a table of ids and parents"),
    ("workbook", ":office:spreadsheet", "An XML workbook", "xlsx or CSV"),
    ("document", "vnd.oasis.opendocument.spreadsheet", "A flat workbook", "ods or CSV"),
];

/// Reads up to the root element, and gives it with the events inside it.
pub(crate) fn open<'a>(cx: &mut ReadContext<'a>) -> Parsed<(Events<'a>, Element<'a>)> {
    let mut events = Events::new(cx.text);
    loop {
        match events.next(cx)? {
            Some(Event::Open(root)) => return Ok((events, root)),
            Some(Event::Text(text)) if !text.trim().is_empty() => {
                return at(0, "expected an XML element");
            }
            Some(_) => {}
            None => return whole("it has no XML element"),
        }
    }
}

/// Reads XML that is in no dialect of ours.
pub(crate) fn read(
    cx: &mut ReadContext<'_>,
    events: Events<'_>,
    root: Element<'_>,
) -> Parsed<Content> {
    let foreign = FOREIGN.iter().find(|(tag, sign, ..)| root.is(tag) && cx.text.contains(sign));
    if let Some((.., name, readable)) = foreign.filter(|_| cx.is_detected()) {
        let cause = format!(
            "{name} cannot be read; save it as {readable}, or pass `format = xml` to see its elements"
        );
        return at(root.offset, cause);
    }
    if cx.format != Format::Xml && !cx.is_detected() {
        let cause = format!("the root element is <{}>, so this is not {}", root.name, cx.format);
        return at(root.offset, cause);
    }
    cx.format = Format::Xml;
    elements::nested(cx, events, root)
}

/// Well-formed HTML is XML too. The faults of other HTML would mean nothing to its owner.
pub(crate) fn explain(cx: &ReadContext<'_>, fault: Fault) -> Fault {
    let start = text::start(cx.text, 1024).to_lowercase();
    let first_tag = |tag: &&str| start.trim_start().starts_with(tag);
    let is_html = start.contains("<!doctype html")
        || ["<html", "<head", "<div", "<ul", "<p>"].iter().any(first_tag);
    if is_html && cx.is_detected() && cx.format == Format::Xml {
        let cause = "HTML cannot be read; a sitemap, OPML or a list of URLs can".to_owned();
        return Fault { offset: None, cause };
    }
    fault
}
