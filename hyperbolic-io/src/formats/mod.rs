//! The readers, in a folder for each family, and the way from a [`Format`] to its reader.
//!
//! Each reads a [`Job`]'s text without recursion.

#[cfg(feature = "directory")]
pub(crate) mod directory;
#[cfg(any(feature = "json", feature = "xml"))]
mod file_tree;
mod graphs;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "metadata")]
pub(crate) mod metadata;
mod office;
mod ontology;
mod phylogeny;
#[cfg(feature = "positions")]
pub(crate) mod positions;
pub(crate) mod programs;
mod scanner;
pub(crate) mod taxonomy;
pub(crate) mod text;
#[cfg(feature = "xml")]
mod xml;

use crate::error::{Parsed, whole};
use crate::evidence::{Sample, markup};
use crate::job::{Content, Job};
use crate::registry::registry;
use crate::sheet::Sheet;
use crate::{Format, Reader};
#[cfg(feature = "directory")]
pub(crate) use directory::read as directory;

/// How detection knows a format.
pub(crate) enum Sign {
    /// By something that no other text has.
    Mark(fn(&Sample<'_>) -> bool),
    /// By its first characters, with which a drawing or a stack may start too.
    Opening(fn(&Sample<'_>) -> bool),
    /// By the look of its lines. These formats compete, in the order of `detect.rs`.
    Lines,
    /// Only once the file is opened.
    Inside,
}

/// How a format is read. Of two functions, the first says whether a file is in that format.
enum Parser {
    Text(fn(&mut Job<'_>) -> Parsed<Content>),
    #[cfg(feature = "json")]
    AnyJson,
    #[cfg(feature = "json")]
    Json(fn(json::Value<'_>) -> bool, fn(&mut Job<'_>, json::Value<'_>) -> Parsed<Content>),
    #[cfg(feature = "xml")]
    AnyXml,
    #[cfg(feature = "xml")]
    Xml(fn(&xml::Element<'_>, &str) -> bool, fn(&mut Job<'_>, xml::Events<'_>) -> Parsed<Content>),
    #[cfg(feature = "sheets")]
    Workbook(fn(&office::Archive<'_>) -> bool, office::ReadSheets),
}

macro_rules! connect {
    ($(
        $(#[$doc:meta])* $variant:ident $name:literal [$($extension:literal),*]
        $sign:expr, $($feature:literal)? => $parser:expr,
    )*) => {
        pub(crate) fn sign(format: Format) -> Sign {
            use Sign::*;
            match format {
                $(Format::$variant => $sign,)*
            }
        }

        /// The parser, or the feature that this build lacks for it.
        fn parser(format: Format) -> Result<Parser, &'static str> {
            use Parser::*;
            match format {
                $(
                    $(#[cfg(feature = $feature)])?
                    Format::$variant => Ok($parser),
                    $(#[cfg(not(feature = $feature))]
                    Format::$variant => Err($feature),)?
                )*
            }
        }
    };
}

registry!(connect);

/// The formats that this build reads, with their parsers.
fn parsers() -> impl Iterator<Item = (Format, Parser)> {
    Format::ALL.iter().rev().filter_map(|&format| Some((format, parser(format).ok()?)))
}

pub(crate) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let format = job.format;
    match parser(format) {
        Ok(Parser::Text(read)) => read(job),
        #[cfg(feature = "json")]
        Ok(Parser::AnyJson | Parser::Json(..)) => read_json(job),
        #[cfg(feature = "xml")]
        Ok(Parser::AnyXml | Parser::Xml(..)) => {
            read_xml(job).map_err(|fault| xml::explain(job, fault))
        }
        #[cfg(feature = "sheets")]
        Ok(Parser::Workbook(..)) => whole(format!(
            "it is text, and {format} is zipped; if it is a table, pass --format csv"
        )),
        Err(feature) => {
            whole(format!("it is {format}, and this build lacks the `{feature}` feature"))
        }
    }
}

#[cfg(feature = "json")]
fn read_json(job: &mut Job<'_>) -> Parsed<Content> {
    let tape = json::parse(job)?;
    let mut values = tape.values();
    let only = values.next().filter(|_| values.next().is_none());
    // With flags that name its keys, the user knows better.
    let is_open = job.is_detected() && !job.options.names_keys();
    let dialect = parsers().find_map(|(format, parser)| match (parser, only) {
        (Parser::Json(is, read), Some(top)) if (is_open || format == job.format) && is(top) => {
            Some((format, read, top))
        }
        _ => None,
    });
    match dialect {
        Some((format, read, top)) => {
            job.format = format;
            read(job, top)
        }
        None if job.is_detected() || matches!(job.format, Format::Json | Format::JsonLines) => {
            job.format = if only.is_some() { Format::Json } else { Format::JsonLines };
            json::read(job, &tape)
        }
        None => whole(format!("it is JSON, but lacks the keys of {}", job.format)),
    }
}

#[cfg(feature = "xml")]
fn read_xml(job: &mut Job<'_>) -> Parsed<Content> {
    let (events, root) = xml::open(job)?;
    // `--format xml` shows the elements of every dialect but these.
    let is_plain =
        |format: Format| matches!(format, Format::GraphMl | Format::Opml | Format::Sitemap);
    let is_allowed = |format: Format| job.is_detected() || format == job.format || is_plain(format);
    let dialect = parsers().find_map(|(format, parser)| match parser {
        Parser::Xml(is, read) if is_allowed(format) && is(&root, job.text) => Some((format, read)),
        _ => None,
    });
    match dialect {
        Some((format, read)) => {
            job.format = format;
            read(job, events)
        }
        None => xml::read(job, events, root),
    }
}

/// The sheet to be read of a zipped workbook.
#[cfg(feature = "sheets")]
pub(crate) fn sheet(bytes: &[u8], options: &Reader) -> Parsed<Sheet> {
    let (archive, format, read) = workbook(bytes)?;
    office::choose_sheet(archive, options, format, read)
}

#[cfg(feature = "sheets")]
fn sheets(bytes: &[u8], options: &Reader) -> Parsed<Vec<Sheet>> {
    let (archive, format, read) = workbook(bytes)?;
    office::every_sheet(archive, options, format, read)
}

#[cfg(feature = "sheets")]
fn workbook(bytes: &[u8]) -> Parsed<(office::Archive<'_>, Format, office::ReadSheets)> {
    let archive = office::Archive::open(bytes)?;
    let kind = parsers().find_map(|(format, parser)| match parser {
        Parser::Workbook(is, read) if is(&archive) => Some((format, read)),
        _ => None,
    });
    match kind {
        Some((format, read)) => Ok((archive, format, read)),
        None => whole("it is a zip archive, and not an xlsx or ods workbook; unpack it first"),
    }
}

#[cfg(not(feature = "sheets"))]
pub(crate) fn sheet(_: &[u8], _: &Reader) -> Parsed<Sheet> {
    whole("it is a zip archive or a workbook, and this build lacks the `sheets` feature")
}

#[cfg(not(feature = "sheets"))]
fn sheets(bytes: &[u8], options: &Reader) -> Parsed<Vec<Sheet>> {
    sheet(bytes, options).map(|sheet| vec![sheet])
}

#[cfg(not(feature = "directory"))]
pub(crate) fn directory(_: &mut Job<'_>, _: &std::path::Path) -> Parsed<Content> {
    whole("it is a directory, and this build lacks the `directory` feature")
}

fn refuse_file(_: &mut Job<'_>) -> Parsed<Content> {
    whole("it is not a directory")
}
