//! Text on a page of its own, such as that around the pictures of a sheet.

use hyperbolic_core::kurbo::{Affine, Rect};

use crate::Label;
use crate::style::Inks;
use crate::text::{Measure, fitting};

/// The most characters of a line, which is far more than fit.
const LONGEST: usize = 300;

/// A line of text for [`Composer::compose_page`](crate::Composer::compose_page).
#[derive(Clone, Debug)]
pub struct PageText {
    text: String,
    room: Rect,
    size: f64,
    is_faint: bool,
}

impl PageText {
    /// Text at the left of a box, and halfway down it. It is cut if it is wider.
    pub fn new(text: impl Into<String>, room: Rect, size: f64) -> Self {
        Self { text: text.into(), room, size, is_faint: false }
    }

    /// Whether it is grey.
    #[must_use]
    pub fn faint(self, is_faint: bool) -> Self {
        Self { is_faint, ..self }
    }

    pub(crate) fn label(&self, inks: &Inks, measure: &mut Measure<'_>) -> Option<Label> {
        let line = fitting(&self.text, LONGEST, self.room.width() / self.size, measure)?;
        let place = Affine::translate((self.room.x0, self.room.center().y));
        let color = if self.is_faint { inks.neutral } else { inks.ink };
        (place.is_finite() && self.size > 0.0).then(|| Label::new(line, self.size, place, color))
    }
}
