use hyperbolic_core::Frame;

use crate::furniture::Contents;
use crate::style::{Styles, Wishes};
use crate::{Color, Theme};

#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    pub(super) theme: Theme,
    pub(super) background: Option<Color>,
    pub(super) wishes: Wishes,
    /// The most characters in a label, and the size of the smallest, if the user has said.
    pub(super) label_length: Option<usize>,
    pub(super) font_size: Option<f64>,
    pub(super) long_text: bool,
    pub(super) alternate_colors: bool,
    pub(super) title: String,
    pub(super) caption: String,
    pub(super) length_unit: Option<String>,
}

impl Settings {
    /// Whether a picture could need margins, which tells without a look at the data.
    pub(super) fn has_furniture(&self) -> bool {
        self.wishes.has_legend() || !self.title.is_empty() || !self.caption.is_empty()
    }

    pub(super) fn contents(&self, frame: &Frame, styles: &Styles<'_>) -> Contents<'_> {
        let mut contents = Contents::around(frame);
        (contents.title, contents.caption) = (&self.title, &self.caption);
        (contents.font_size, contents.rings) = (self.font_size, styles.encoding.rings.len());
        contents.length_unit = self.length_unit.as_deref();
        contents.legends = styles.legends();
        contents
    }
}
