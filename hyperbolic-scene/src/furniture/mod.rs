//! What stands beside the tree. It knows nothing of the tree itself.

mod bands;
mod legend;
mod look;
mod page;
mod page_text;
pub(crate) mod progress;
mod rim_names;
mod rim_texts;
mod ring_names;
mod room;
mod rows;
mod scale_bar;

use hyperbolic_core::kurbo::Rect;

use crate::scene::LegendPlaces;
use crate::{DisplayList, Item, Label};
pub(crate) use page::{Contents, Page};
pub use page_text::PageText;
pub(crate) use rim_names::RimText;

#[derive(Default)]
pub(crate) struct Furniture {
    pub(crate) items: Vec<Item>,
    pub(crate) captions: Vec<Label>,
    /// The room that labels must keep out of.
    pub(crate) bounds: Vec<Rect>,
    pub(crate) warnings: Vec<String>,
    pub(crate) legend_places: LegendPlaces,
}

impl Furniture {
    pub(crate) fn add_to(self, list: &mut DisplayList) {
        list.items.extend(self.items);
        list.captions.extend(self.captions);
        list.warnings.extend(self.warnings);
        if self.legend_places.bounds.is_some() {
            list.legend_places = self.legend_places;
        }
    }
}
