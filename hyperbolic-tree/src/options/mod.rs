//! The options of a figure. `list.rs` declares them, and here are their values with the defaults.

mod field;
mod layout;
mod list;
mod print;
#[cfg(feature = "read")]
mod reading;
mod value;

use hyperbolic_core::Model;
use hyperbolic_render_svg::Theme;

pub use field::{Field, Stage};
pub use layout::Layout;
pub use list::Options;
pub(crate) use list::setters;
#[cfg(feature = "read")]
pub use reading::{GraphTree, ReadOptions};
pub use value::ValueKind;

impl Options {
    /// The layout.
    pub fn layout(&self) -> Layout {
        self.layout.unwrap_or_default()
    }

    /// The model that was chosen, or else the layout's own.
    pub fn model(&self) -> Model {
        self.model.unwrap_or(if self.layout() == Layout::H3 {
            Model::Klein
        } else {
            Model::Poincare
        })
    }

    /// Whether a graph is to be unrolled into an endless tree.
    pub fn unroll(&self) -> bool {
        self.unroll == Some(true)
    }

    /// The theme.
    pub fn theme(&self) -> Theme {
        self.theme.unwrap_or_default()
    }

    /// What the colours mean.
    pub fn color_by(&self) -> &str {
        let first_ring = self.rings().first().filter(|_| self.layout() == Layout::Wedge);
        self.color_by.as_ref().or(first_ring).map_or("branch", String::as_str)
    }

    /// The attributes of the rings, from the innermost.
    pub fn rings(&self) -> &[String] {
        self.rings.as_deref().unwrap_or_default()
    }

    /// The text that is searched for, which may be empty.
    pub fn search(&self) -> &str {
        self.search.as_deref().unwrap_or_default()
    }

    /// Whether two foci fill the width of the canvas.
    pub fn fill_width(&self) -> bool {
        self.fill_width == Some(true)
    }

    /// Whether the ball's hemispheres are drawn.
    pub fn hemispheres(&self) -> bool {
        self.hemispheres == Some(true)
    }

    /// The texts of all the options that pick nodes.
    pub fn selections(&self) -> impl Iterator<Item = &str> {
        let single = [
            &self.subtree,
            &self.paths_to,
            &self.outgroup,
            &self.focus,
            &self.second_focus,
            &self.search,
        ];
        let lists = [&self.keep, &self.drop, &self.collapse, &self.links_of, &self.highlight];
        single
            .into_iter()
            .flatten()
            .chain(lists.into_iter().flatten().flatten())
            .map(String::as_str)
    }

    /// The files that selections name after an `@`, for [`Figure::list`](crate::Figure::list). A
    /// search names one only if it exists.
    #[cfg(feature = "read")]
    pub fn lists(&self) -> impl Iterator<Item = &str> {
        let is_list = |text: &&str| {
            self.search.as_deref() != Some(*text) || std::path::Path::new(&text[1..]).is_file()
        };
        self.selections().filter(|text| text.starts_with('@')).filter(is_list).map(|it| &it[1..])
    }

    /// Whether siblings go by their totals, or else by their leaves.
    pub(crate) fn sorts_by_size(&self) -> bool {
        self.sort.as_ref().is_some_and(|order| order.eq_ignore_ascii_case("size"))
    }

    /// Whether anything could stand beside the tree.
    pub(crate) fn has_furniture(&self) -> bool {
        let texts = [&self.color_by, &self.size_by, &self.title, &self.caption];
        texts.iter().any(|text| text.is_some()) || self.has_bands() || self.marks_support()
    }

    /// The names of the options that put something around the disk.
    pub(crate) fn bands(&self) -> impl Iterator<Item = &'static str> {
        let lists = field::BANDS.into_iter().zip([&self.highlight, &self.rings, &self.bars]);
        lists.filter_map(|(name, list)| (!list.as_ref()?.is_empty()).then_some(name))
    }

    pub(crate) fn has_bands(&self) -> bool {
        self.bands().next().is_some()
    }

    pub(crate) fn marks_support(&self) -> bool {
        self.support.unwrap_or(self.support_limits.is_some())
    }

    /// Forgets what a navigator has kept of a second focus.
    pub(crate) fn drop_two_foci(&mut self) {
        (self.dual_focus, self.open_relatives) = (None, None);
    }
}
