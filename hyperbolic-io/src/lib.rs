#![doc = include_str!("../README.md")]
// Parts of the shared machinery serve only the formats behind features.
#![cfg_attr(
    not(all(
        feature = "gml",
        feature = "metadata",
        feature = "obo",
        feature = "sheets",
        feature = "taxonomy",
        feature = "toml",
        feature = "yaml"
    )),
    allow(dead_code, unused_imports)
)]

mod credentials;
mod cut;
mod cycles;
mod decode;
mod detect;
mod document;
mod dos;
mod edge_queue;
mod error;
mod evidence;
mod format;
mod formats;
mod html;
mod job;
pub mod limits;
mod lineages;
mod load;
mod memory;
#[cfg(any(feature = "metadata", feature = "positions"))]
mod path_index;
mod read;
mod reader;
mod reading;
mod registry;
mod review;
#[cfg(feature = "directory")]
mod scan;
mod separator;
mod sheet;
mod sums;
mod table;
mod trail;
mod twins;
mod urls;
mod warnings;

pub use document::{Document, Summary};
pub use error::Error;
pub use format::Format;
#[cfg(feature = "metadata")]
pub use formats::metadata::{Join, Metadata};
#[cfg(feature = "positions")]
pub use formats::positions::{PositionFile, PositionFormat};
pub use hyperbolic_core;
pub use reader::Reader;
#[cfg(feature = "directory")]
pub use scan::DirectoryScan;

/// Reads a file or a directory as a tree, whatever its format. [`Reader`] has options, and gives
/// the warnings.
///
/// # Errors
/// As for [`Reader::read_path`].
pub fn read(path: impl AsRef<std::path::Path>) -> Result<hyperbolic_core::Tree, Error> {
    Reader::new().read_path(path).map(Document::into_tree)
}
