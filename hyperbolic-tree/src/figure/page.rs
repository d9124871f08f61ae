//! The options for what stands around the tree.

use hyperbolic_render_svg::Color;

use super::Figure;
use crate::Error;

/// # The page
///
/// The title, the caption, the legends and the rings stand beside the tree. They make the picture
/// larger, or the tree smaller if a [`size`](Self::size) is set.
impl Figure {
    /// Sets the text above the tree.
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Self {
        self.set(|options| options.title = Some(title.into()))
    }

    /// Sets the text below the tree, which is wrapped to the page.
    #[must_use]
    pub fn caption(self, caption: impl Into<String>) -> Self {
        self.set(|options| options.caption = Some(caption.into()))
    }

    /// Sets the size of legends and of the smallest labels. Other text is in proportion.
    ///
    /// # Errors
    /// If it is outside 3 to 200 pixels.
    pub fn font_size(self, pixels: f64) -> Result<Self, Error> {
        self.set_checked(|options| options.font_size = Some(pixels))
    }

    /// Sets the colour of the page. Text turns light or dark to be read on it, and on
    /// [`Color::TRANSPARENT`] follows the theme.
    #[must_use]
    pub fn background(self, color: Color) -> Self {
        self.set(|options| options.background = Some(color))
    }
}
