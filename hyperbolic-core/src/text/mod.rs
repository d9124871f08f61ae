//! Names and numbers as people write them.
//!
//! A reader that compares names as this module does agrees with [`Tree::find`](crate::Tree::find).

mod names;
mod notation;
mod search;

pub(crate) use names::loose;
pub use names::{canonical, same_but_for_case};
pub use notation::Notation;
pub use search::Search;
