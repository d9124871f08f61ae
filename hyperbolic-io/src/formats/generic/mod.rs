//! Formats that belong to no field: tables, paths, JSON, YAML and XML.

pub(super) mod csv;
mod file_tree;
pub(crate) mod json;
pub(super) mod paths;
#[cfg(feature = "sheets")]
pub(super) mod workbook;
#[cfg(feature = "xml")]
pub(super) mod xml;
pub(crate) mod yaml;
