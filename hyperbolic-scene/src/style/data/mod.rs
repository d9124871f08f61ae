//! The user's data as colours, lengths and sizes.
//!
//! [`Encodings`] say what to show, and are [`Fitted`] once to a tree. There a column gives each
//! node's value a small code. A [`Scale`] gives each code a colour, for one page.

mod axis;
mod bars;
mod cache;
mod categories;
mod column;
mod column_style;
mod encodings;
mod fitted;
mod hues;
mod leaf_counts;
mod media;
mod named;
mod palette;
mod places;
mod ramp;
mod ranking;
mod scale;
mod sharing;
mod sizes;
mod source;
mod support;
mod texts;
mod values;

pub(crate) use axis::Axis;
pub(crate) use bars::Bars;
pub(crate) use cache::Cache;
pub use column_style::{ColumnStyle, GivenLegend, Hues, ScaleRange};
pub use encodings::{ColorBy, Encodings, LabelValues};
pub(crate) use fitted::{Fitted, Room};
pub(crate) use hues::hues;
pub use media::{MEDIA_CLASS, media_class};
pub use palette::Palette;
pub(crate) use ramp::{ramp, step_of};
pub(crate) use scale::{Mix, Scale};
pub use source::file_type;
pub use support::Support;
pub(crate) use texts::Texts;
