//! What stands beside the tree. It knows nothing of the tree itself.

pub(crate) mod legend;
mod page;
pub(crate) mod progress;

use hyperbolic_core::kurbo::Rect;

use crate::{Item, Label};
pub use page::PageText;

/// The font size of all furniture, in pixels on a canvas of 600.
const TEXT: f64 = 9.0;

#[derive(Default)]
pub(crate) struct Furniture {
    pub(crate) items: Vec<Item>,
    pub(crate) captions: Vec<Label>,
    /// The room that labels must keep out of.
    pub(crate) bounds: Option<Rect>,
}
