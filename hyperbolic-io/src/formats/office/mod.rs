//! Tables, outlines and mind maps, as people make them at a desk.

#[cfg(feature = "sheets")]
mod archive;
#[cfg(feature = "csv")]
pub(super) mod csv;
#[cfg(feature = "xml")]
pub(super) mod freemind;
#[cfg(feature = "sheets")]
mod grid;
#[cfg(feature = "sheets")]
pub(super) mod ods;
#[cfg(feature = "xml")]
pub(super) mod opml;
#[cfg(feature = "csv")]
pub(super) mod rows;
#[cfg(feature = "sheets")]
mod workbook;
#[cfg(feature = "sheets")]
pub(super) mod xlsx;
pub(super) mod yaml;

#[cfg(feature = "sheets")]
pub(super) use {
    archive::Archive,
    workbook::{ReadSheets, choose_sheet, every_sheet},
};
