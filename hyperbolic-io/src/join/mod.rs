//! Tables about the nodes of a tree that has been read: their data, or their positions.

mod annotation;
mod grids;
mod in_order;
mod itol;
mod list;
mod metadata;
mod outcome;
mod positions;

pub use annotation::{Annotation, Role, Track};
pub use list::read_list;
pub use metadata::Metadata;
pub use outcome::Join;
pub use positions::{PositionFile, PositionFormat};
