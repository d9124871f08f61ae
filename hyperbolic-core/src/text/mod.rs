//! Names and numbers as people write them.
//!
//! A reader that compares names as this module does agrees with [`Tree::find`](crate::Tree::find).

mod missing;
mod names;
mod notation;
mod search;

pub use missing::{Missing, missing};
pub use names::{canonical, loose, same_but_for_case};
pub use notation::Notation;
pub use search::Search;
