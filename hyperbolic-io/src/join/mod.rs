//! Tables about the nodes of a tree that has been read: their data, or their positions.

mod grids;
mod list;
mod metadata;
mod positions;

pub use list::read_list;
pub use metadata::{Join, Metadata};
pub use positions::{PositionFile, PositionFormat};
