//! The user's data as colours and sizes.
//!
//! A [`Column`] gives each node's value a small code, once for a tree. A [`Scale`] gives each code a
//! colour, for one page and palette.

mod axis;
mod cache;
mod categories;
mod column;
mod hues;
mod leaf_counts;
mod media;
mod named;
mod palette;
mod ramp;
mod scale;
pub(super) mod sharing;
mod sizes;
mod source;
mod values;

pub(crate) use axis::Axis;
pub(crate) use cache::Cache;
pub(crate) use column::{Column, Place};
pub(crate) use hues::hues;
pub use media::{MEDIA_CLASS, media_class};
pub use palette::Palette;
pub(crate) use ramp::{ramp, step_of};
pub(crate) use scale::{Mix, Scale};
pub(crate) use sizes::Sizes;
pub(crate) use source::Source;
