//! The tree of a figure: as it was given, with what tables and types add, and hung from its root.

mod cut;
mod edges;
mod shared;
mod source;
mod typing;

pub(crate) use cut::Cut;
pub(crate) use edges::Edges;
pub(crate) use shared::Data;
pub(crate) use source::{Additions, SourceTree};
pub(crate) use typing::Typing;
