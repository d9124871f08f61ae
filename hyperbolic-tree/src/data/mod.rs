//! The tree of a figure: as it was given, with what tables and types add, cut, rooted and sorted.

mod annotations;
mod depth_limit;
mod highlights;
pub(crate) mod series;
mod shaping;
mod shared;
mod source;
mod typing;

pub(crate) use annotations::Annotations;
pub(crate) use depth_limit::DepthLimit;
pub(crate) use highlights::Highlights;
pub(crate) use shaping::Shaping;
pub(crate) use shared::{Data, Top};
pub(crate) use source::{Additions, SourceTree};
pub(crate) use typing::Typing;
