//! Names and numbers as people write them, shared with the readers. Not public API.

mod names;
mod notation;

pub(crate) use names::loose;
pub use names::{canonical, same_but_for_case};
pub use notation::Notation;
