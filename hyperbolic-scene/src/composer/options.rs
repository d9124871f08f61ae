//! The setters of a [`Composer`].

use std::io;
use std::sync::Arc;

use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::Composer;
use super::hiding::Hiding;
use crate::style::Icons;
use crate::text::TextMeasure;
use crate::{Color, ColorBy, Image, NodeStyle, Palette, Theme};

/// The most characters in a label.
const LONGEST_LABEL: usize = 500;
/// The least and the greatest font size, in pixels.
const FONT_SIZES: (f64, f64) = (3.0, 200.0);

impl<M: TextMeasure> Composer<M> {
    /// Chooses the theme.
    #[must_use]
    pub fn theme(mut self, theme: Theme) -> Self {
        self.settings.theme = theme;
        self
    }

    /// Chooses what the colours mean. All but branches get a legend.
    #[must_use]
    pub fn color_by(mut self, color_by: ColorBy) -> Self {
        self.settings.wishes.color_by = color_by;
        self.coloring = None;
        self
    }

    /// Sets how many characters a label has at most, with its ellipsis, up to 500. With 0 there
    /// are no labels. By default a line has 25, and a label has two lines where there is room.
    #[must_use]
    pub fn label_length(mut self, characters: usize) -> Self {
        self.settings.label_length = Some(characters.min(LONGEST_LABEL));
        self
    }

    /// Lamping and Rao's long-text mode: labels are whole and level. One that finds no free spot
    /// may reach a little over others, but not over those of the focus and its children.
    #[must_use]
    pub fn long_text(mut self, long_text: bool) -> Self {
        self.settings.long_text = long_text;
        self
    }

    /// Whether the facets of a cylinder are pale and strong in turn, as in figure 5 of Dachselt and
    /// Ebert (2001). Colours that a legend explains stay as they are.
    #[must_use]
    pub fn alternate_colors(mut self, alternate: bool) -> Self {
        self.settings.alternate_colors = alternate;
        self
    }

    /// Lets a closure restyle each node that is drawn.
    #[must_use]
    pub fn style(
        mut self,
        style: impl Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync + 'static,
    ) -> Self {
        self.style = Some(Arc::new(style));
        self
    }

    /// Shows the `icon` attributes of nodes, as the pictures that `load` gives for their values.
    #[must_use]
    pub fn icons(self, load: impl Fn(&str) -> io::Result<Image> + Send + Sync + 'static) -> Self {
        Self { icons: Icons::new(Arc::new(load)), ..self }
    }

    /// Chooses the colours of the tree, and those of the values that it names in any ring.
    #[must_use]
    pub fn palette(mut self, palette: Palette) -> Self {
        self.settings.wishes.palette = Some(palette);
        self
    }

    /// Adds a band around the disk of a whole tree, outside any earlier ones, with each leaf's
    /// value of an attribute. The canvas needs the margins that [`fit`](Self::fit) gives it.
    #[must_use]
    pub fn ring(mut self, attribute: impl Into<String>) -> Self {
        self.settings.wishes.rings.push(attribute.into());
        self
    }

    /// Makes the area of each dot proportional to a numeric attribute. A node without it has none.
    #[must_use]
    pub fn size_by(mut self, attribute: impl Into<String>) -> Self {
        self.settings.wishes.size_by = Some(attribute.into());
        self
    }

    /// Says what is put away in the frames of a tree: all under some nodes, and all below a depth.
    /// Legends, rings and made-up names then take no account of it, until a frame shows it.
    #[must_use]
    pub fn hide(self, tree: &Tree, collapsed: Vec<NodeId>, max_depth: Option<usize>) -> Self {
        Self { hiding: Hiding::new(tree, collapsed, max_depth), ..self }
    }

    /// Names what the lengths of branches count, such as `years`, for the scale bar.
    #[must_use]
    pub fn length_unit(mut self, unit: impl Into<String>) -> Self {
        self.settings.length_unit = Some(unit.into());
        self
    }

    /// Sets the text above the tree, for which [`fit`](Self::fit) makes room.
    #[must_use]
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.settings.title = title.into();
        self
    }

    /// Sets the text below the tree, for which [`fit`](Self::fit) makes room.
    #[must_use]
    pub fn caption(mut self, caption: impl Into<String>) -> Self {
        self.settings.caption = caption.into();
        self
    }

    /// Sets the size of legends and of the smallest labels, from 3 to 200 pixels. Other text follows.
    #[must_use]
    pub fn font_size(mut self, pixels: f64) -> Self {
        self.settings.font_size =
            Some(pixels.clamp(FONT_SIZES.0, FONT_SIZES.1)).filter(|it| !it.is_nan());
        self
    }

    /// Sets the colour of the page. Text turns light or dark to be read on it, and on
    /// [`Color::TRANSPARENT`] follows the theme.
    #[must_use]
    pub fn background(mut self, color: Color) -> Self {
        self.settings.background = Some(color);
        self
    }
}
