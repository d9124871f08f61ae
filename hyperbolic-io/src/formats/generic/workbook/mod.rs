//! Workbooks. A sheet becomes a text with tabs, which is then read as any other table.

mod archive;
mod cells;
pub(crate) mod ods;
mod sheets;
pub(crate) mod xlsx;

pub(crate) use archive::Archive;
pub(crate) use sheets::{ReadSheets, choose_sheet, every_sheet};
