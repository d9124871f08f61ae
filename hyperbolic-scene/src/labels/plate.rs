//! Fits an icon and a text on a surface that may be turned away. Lengths are in pixels.

use hyperbolic_core::frame::Plate;
use hyperbolic_core::kurbo::{Affine, Point, Rect};

use crate::style::Caption;
use crate::text::{Measure, TALL_HEIGHT};
use crate::{Color, Label};

/// From this cosine of its tilt, a plate is drawn as if upright.
const UPRIGHT: f64 = 0.9;
/// The least width with anything on it, and the margins at its left and right.
const NARROWEST: f64 = 16.0;
const MARGINS: (f64, f64) = (6.0, 5.0);
/// The font size as a part of the height of a heading and of a facet, and its bounds.
const HEADING_TEXT: f64 = 0.5;
const FACET_TEXT: f64 = 0.38;
const SMALLEST: f64 = 10.0;
const LARGEST: f64 = 14.0;
/// A plate narrower than this has a font of at most this, and none has one below this.
const NARROW: f64 = 130.0;
const LARGEST_IF_NARROW: f64 = 11.0;
const ILLEGIBLE: f64 = 5.0;
/// An icon's side as a part of the height and at most, the width that it must leave, and its gap.
const ICON: f64 = 0.72;
const LARGEST_ICON: f64 = 24.0;
const BESIDE_ICON: f64 = 75.0;
const ICON_GAP: f64 = 5.0;
const MARKER_WIDTH: f64 = 8.0;
/// The strength of text that is turned edge on.
const FAINTEST: f64 = 0.35;

/// The part of a plate's one line that is still free.
pub(crate) struct Strip {
    left: f64,
    right: f64,
    middle: f64,
    size: f64,
    is_centred: bool,
    icon_side: Option<f64>,
    /// How much of its height is seen.
    pub(crate) squash: f64,
}

impl Strip {
    /// `None` if the plate is too flat or too narrow to read.
    pub(crate) fn of(plate: &Plate, text_scale: f64, font_size: Option<f64>) -> Option<Self> {
        let (facing, room) = (plate.tilt.cos(), plate.content);
        if !(facing >= Plate::LEGIBLE && room.width() >= NARROWEST) {
            return None;
        }
        let height = room.height() / facing;
        let squash = if facing > UPRIGHT { 1.0 } else { facing };
        // The tallest text, moved by half a pixel, stays on its plate.
        let fitting = ((room.height() - 1.0) / squash / TALL_HEIGHT).floor();
        let part = if plate.heading { HEADING_TEXT } else { FACET_TEXT };
        let size = (part * height).round().clamp(SMALLEST, LARGEST * text_scale);
        let size = if room.width() < NARROW { size.min(LARGEST_IF_NARROW) } else { size };
        let size = font_size.unwrap_or(size).min(fitting);
        // A baseline on a whole pixel keeps level text crisp.
        let (centre, drop) = (room.center().y, Label::BASELINE * size);
        let side = (ICON * height).min(LARGEST_ICON * text_scale);
        Some(Self {
            left: room.x0 + MARGINS.0,
            right: room.x1 - MARGINS.1,
            middle: if facing > UPRIGHT { (centre + drop).round() - drop } else { centre },
            size,
            is_centred: plate.heading,
            icon_side: (room.width() > side + BESIDE_ICON).then_some(side),
            squash,
        })
    }

    /// Takes room at the right for a marker, and gives its tip.
    pub(crate) fn take_marker(&mut self) -> Point {
        let tip = Point::new(self.right, self.middle);
        self.right -= MARKER_WIDTH;
        tip
    }

    /// Takes room at the left for an icon, if there is room and `load` gives one.
    pub(crate) fn take_icon<T>(&mut self, load: impl FnOnce() -> Option<T>) -> Option<(T, Rect)> {
        let (side, icon) = (self.icon_side?, load()?);
        let bounds = Rect::from_center_size(
            (self.left + side / 2.0, self.middle),
            (side, side * self.squash),
        );
        self.left += side + ICON_GAP;
        Some((icon, bounds))
    }

    /// As much of a caption as fits, up to `length` characters, in a font up to 2 pixels smaller.
    pub(crate) fn fit(
        &self,
        caption: &Caption<'_>,
        mut length: usize,
        [ink, fill]: [Color; 2],
        measure: &mut Measure<'_>,
    ) -> Option<Label> {
        let Self { left, right, middle, size, squash, .. } = *self;
        let smaller = (size - 2.0).max(size.min(SMALLEST));
        while length >= 3 && size >= ILLEGIBLE {
            let line = measure(&caption.cut(length));
            let mut sizes = [size, (size - 1.0).max(smaller), smaller].into_iter();
            if let Some(size) = sizes.find(|size| line.width * size <= right - left) {
                let start =
                    if self.is_centred { (left + right - line.width * size) / 2.0 } else { left };
                let place = Affine::new([1.0, 0.0, 0.0, squash, start.round(), middle]);
                let strength = FAINTEST + (1.0 - FAINTEST) * squash;
                return Some(Label::new(
                    line,
                    size,
                    place,
                    fill.mix(ink, strength).legible_on(fill),
                ));
            }
            let fitting = (line.length as f64 * (right - left) / (line.width * smaller)) as usize;
            length = (length - 1).min(fitting.saturating_add(1));
        }
        None
    }
}
