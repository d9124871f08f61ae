//! Hands a text to the reader of its format. JSON and XML are parsed first, to tell their dialects.

use super::generic::json;
#[cfg(feature = "sheets")]
use super::generic::workbook;
#[cfg(feature = "xml")]
use super::generic::xml;
use super::readers::{Parser, parsers, reader};
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, whole};
use crate::input::Sheet;
use crate::{Format, Reader};

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let format = cx.format;
    match reader(format).1 {
        Parser::Text(read) => read(cx),
        Parser::AnyJson | Parser::Json(..) => read_json(cx),
        #[cfg(feature = "xml")]
        Parser::AnyXml | Parser::Xml(..) => read_xml(cx).map_err(|fault| xml::explain(cx, fault)),
        #[cfg(feature = "sheets")]
        Parser::Workbook(..) => whole(format!(
            "it is text, and {format} is zipped; if it is a table, pass `format = csv`"
        )),
        Parser::Missing(feature) => {
            whole(format!("it is {format}, and this build lacks the `{feature}` feature"))
        }
    }
}

fn read_json(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let tape = json::parse(cx)?;
    let mut values = tape.values();
    let only = values.next().filter(|_| values.next().is_none());
    let is_allowed = |format: Format| cx.is_detected() || format == cx.format;
    let dialect = parsers().find_map(|(format, parser)| match (parser, only) {
        (Parser::Json(is, read), Some(top)) if is_allowed(format) && is(top) => {
            Some((format, read, top))
        }
        _ => None,
    });
    match dialect {
        Some((format, read, top)) => {
            cx.format = format;
            read(cx, top)
        }
        None if cx.is_detected() || matches!(cx.format, Format::Json | Format::JsonLines) => {
            cx.format = if only.is_some() { Format::Json } else { Format::JsonLines };
            json::read(cx, &tape)
        }
        None => whole(format!("it is JSON, but lacks the keys of {}", cx.format)),
    }
}

#[cfg(feature = "xml")]
fn read_xml(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let (events, root) = xml::open(cx)?;
    // `--format xml` shows the elements of every dialect but these.
    let is_plain =
        |format: Format| matches!(format, Format::GraphMl | Format::Opml | Format::Sitemap);
    let is_allowed = |format: Format| cx.is_detected() || format == cx.format || is_plain(format);
    let dialect = parsers().find_map(|(format, parser)| match parser {
        Parser::Xml(is, read) if is_allowed(format) && is(&root, cx.text) => Some((format, read)),
        _ => None,
    });
    match dialect {
        Some((format, read)) => {
            cx.format = format;
            read(cx, events)
        }
        None => xml::read(cx, events, root),
    }
}

/// Which sheets of a workbook are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    /// The one that the options name, or else the first that holds a hierarchy.
    One,
    /// Those that are not hidden and have cells.
    All,
}

#[cfg(feature = "sheets")]
pub(crate) fn sheets(bytes: &[u8], options: &Reader, wanted: Wanted) -> Parsed<Vec<Sheet>> {
    let archive = workbook::Archive::open(bytes)?;
    let kind = parsers().find_map(|(format, parser)| match parser {
        Parser::Workbook(is, read) if is(&archive) => Some((format, read)),
        _ => None,
    });
    match kind {
        Some((format, read)) if wanted == Wanted::One => {
            workbook::choose_sheet(archive, options, format, read).map(|sheet| vec![sheet])
        }
        Some((format, read)) => workbook::every_sheet(archive, options, format, read),
        None => whole("it is a zip archive, and not an xlsx or ods workbook; unpack it first"),
    }
}

#[cfg(not(feature = "sheets"))]
pub(crate) fn sheets(_: &[u8], _: &Reader, _: Wanted) -> Parsed<Vec<Sheet>> {
    whole("it is a zip archive or a workbook, and this build lacks the `sheets` feature")
}
