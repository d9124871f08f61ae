use hyperbolic_core::Frame;

use crate::furniture::Contents;
use crate::style::{Encodings, Styles};
use crate::{Color, Theme, marks};

/// The most characters in a label.
const LONGEST_LABEL: usize = 500;
/// The least and the greatest font size, in pixels.
const FONT_SIZES: (f64, f64) = (3.0, 200.0);

/// How a [`Composer`](crate::Composer) draws. Titles, legends and rings need the margins that
/// [`fit`](crate::Composer::fit) gives.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// Light or dark.
    pub theme: Theme,
    /// The colour of the page. Text turns light or dark to be read on it, and on
    /// [`Color::TRANSPARENT`] follows the theme.
    pub background: Option<Color>,
    /// Which data are shown.
    pub encodings: Encodings,
    /// How many characters a label has at most, with its ellipsis, up to 500. With 0 there are no
    /// labels. By default a line has 25, and a label has two lines where there is room.
    pub label_length: Option<usize>,
    /// The size of legends and of the smallest labels, from 3 to 200 pixels. Other text follows.
    pub font_size: Option<f64>,
    /// Lamping and Rao's long-text mode: labels are whole and level. One that finds no free spot
    /// may reach a little over others, but not over those of the focus and its children.
    pub long_text: bool,
    /// Whether the facets of a cylinder are pale and strong in turn, as in figure 5 of Dachselt and
    /// Ebert (2001). Colours that a legend explains stay as they are.
    pub alternate_colors: bool,
    /// The text above the tree.
    pub title: String,
    /// The text below the tree.
    pub caption: String,
    /// Whether the reader can open the [legends in full](crate::DisplayList::full_legends). The picture
    /// then cuts them short, and keeps the tree large.
    pub legends_open: bool,
    /// What the lengths of branches count, such as `years`, for the scale bar.
    pub length_unit: Option<String>,
}

impl Settings {
    pub(super) fn clamp(&mut self) {
        self.label_length = self.label_length.map(|characters| characters.min(LONGEST_LABEL));
        let font_size = self.font_size.filter(|pixels| !pixels.is_nan());
        self.font_size = font_size.map(|pixels| pixels.clamp(FONT_SIZES.0, FONT_SIZES.1));
    }

    /// Whether a picture could need margins, which tells without a look at the data.
    pub(super) fn has_furniture(&self) -> bool {
        self.encodings.has_legend() || !self.title.is_empty() || !self.caption.is_empty()
    }

    pub(super) fn contents(&self, frame: &Frame, styles: &Styles<'_>) -> Contents<'_> {
        let mut contents = Contents::around(frame);
        (contents.title, contents.caption) = (&self.title, &self.caption);
        (contents.font_size, contents.bands) = (self.font_size, styles.encoding.bands());
        contents.length_unit = self.length_unit.as_deref();
        (contents.legends, contents.legends_open) = (styles.legends(), self.legends_open);
        if !contents.legends.is_empty() {
            contents.legends.extend(marks::key(frame, styles));
        }
        contents
    }
}
