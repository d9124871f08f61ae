//! One module for each format. Each reads a [`Job`]'s text without recursion.

#[cfg(feature = "csv")]
mod csv;
#[cfg(feature = "directory")]
mod directory;
pub(crate) mod dot;
pub(crate) mod edges;
pub(crate) mod folded;
#[cfg(feature = "json")]
mod json;
pub(crate) mod libsea;
pub(crate) mod newick;
mod nexus;
pub(crate) mod outline;
pub(crate) mod paths;
mod scanner;
pub(crate) mod separator;
mod terminal;
mod translation;
pub(crate) mod urls;
#[cfg(feature = "xml")]
mod xml;

use crate::Format;
use crate::error::{Parsed, whole};
use crate::job::{Content, Job};
#[cfg(feature = "directory")]
pub(crate) use directory::read as directory;

pub(crate) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    match job.format {
        #[cfg(feature = "json")]
        Format::Json | Format::JsonLines => json::read(job),
        #[cfg(feature = "csv")]
        Format::Csv | Format::Tsv => csv::read(job),
        #[cfg(feature = "xml")]
        Format::Xml | Format::Opml | Format::Sitemap | Format::GraphMl => xml::read(job),
        Format::Paths | Format::Urls => paths::read(job),
        Format::Folded => folded::read(job),
        Format::Outline => outline::read(job),
        Format::Edges => edges::read(job),
        Format::Newick => newick::read(job),
        Format::Nexus => nexus::read(job),
        Format::Dot => dot::read(job),
        Format::LibSea => libsea::read(job),
        Format::Directory => whole("it is not a directory"),
        #[allow(unreachable_patterns, reason = "reached only without some feature")]
        format => {
            whole(format!("it is {format}, and this build lacks the cargo feature that reads it"))
        }
    }
}

#[cfg(not(feature = "directory"))]
pub(crate) fn directory(_: &mut Job<'_>, _: &std::path::Path) -> Parsed<Content> {
    whole("it is a directory, and this build lacks the `directory` feature")
}
