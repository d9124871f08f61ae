#![doc = include_str!("../README.md")]
// Parts of the shared machinery serve only the formats behind features.
#![cfg_attr(not(all(feature = "sheets", feature = "toml", feature = "yaml")), allow(dead_code))]

mod build;
mod completeness;
mod credentials;
mod detect;
#[cfg(feature = "directory")]
mod directory;
mod document;
mod error;
mod export;
mod format;
mod formats;
mod input;
mod join;
pub mod limits;
mod memory;
mod pipeline;
mod reader;
mod series;
mod table;
mod text;

pub use completeness::Completeness;
#[cfg(feature = "directory")]
pub use directory::DirectoryScan;
pub use document::{Document, Summary};
pub use error::Error;
pub use export::{Export, ExportFormat};
pub use format::Format;
pub use hyperbolic_core;
pub use join::{Annotation, Join, Metadata, PositionFile, PositionFormat, Role, Track, read_list};
pub use reader::Reader;
pub use series::{Cells, Series};

/// Reads a file or a directory as a tree, whatever its format. [`Reader`] has options, and gives
/// the warnings.
///
/// # Errors
/// As for [`Reader::read_path`].
pub fn read(path: impl AsRef<std::path::Path>) -> Result<hyperbolic_core::Tree, Error> {
    Reader::new().read_path(path).map(Document::into_tree)
}
