//! Names and numbers as people write them.
//!
//! A reader that compares names as this module does agrees with [`Tree::find`](crate::Tree::find).

mod missing;
mod names;
mod notation;
mod order;
mod package;
mod pattern;
mod printable;
mod search;

pub use missing::{Missing, missing};
pub use names::{canonical, compose_by, loose, plain_number, same_but_for_case};
pub use notation::Notation;
pub use order::natural_order;
pub use package::{package_name, package_parts};
pub use pattern::Pattern;
pub use printable::{is_printable_ascii, printable, thousands};
pub use search::Search;

/// Spreads a 32-bit hash of a text over the bits that a hash table uses.
#[inline]
pub(crate) fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
