use hyperbolic_core::kurbo::{Affine, BezPath, Rect};

use super::{Furniture, look};
use crate::style::Inks;
use crate::text::{Measure, figure, round_below};
use crate::{Item, Label};

/// What it says under itself, unless lengths have a unit. Toward the rim, the same length is drawn
/// ever shorter.
const NOTE: [&str; 2] = ["branch length", "at the centre"];
/// The height of a line of text, in ems.
const PITCH: f64 = 1.25;

/// Draws a bar of a round length in the bottom right corner of `room`.
pub(super) fn draw(
    (pixels_per_length, unit): (f64, Option<&str>),
    longest: f64,
    room: Rect,
    em: f64,
    inks: &Inks,
    measure: &mut Measure<'_>,
    out: &mut Furniture,
) {
    let length = round_below(longest / pixels_per_length);
    if !(length.is_normal() && length > 0.0) {
        return;
    }
    let lines = [&figure(length, length), unit.unwrap_or(NOTE[0]), NOTE[1]].map(measure);
    let width = lines.iter().map(|line| line.width * em).fold(length * pixels_per_length, f64::max);
    let (centre, top) = (room.x1 - width / 2.0, room.y1 - (lines.len() as f64 + 0.5) * PITCH * em);
    for (line, (row, color)) in
        lines.into_iter().zip([(0.5, inks.ink), (2.0, inks.neutral), (3.0, inks.neutral)])
    {
        let place = Affine::translate((centre - line.width * em / 2.0, top + row * PITCH * em));
        out.captions.push(Label::new(line, em, place, color));
    }

    let (half, y) = (length * pixels_per_length / 2.0, top + PITCH * PITCH * em);
    let mut bar = BezPath::new();
    bar.move_to((centre - half, y - look::TICK * em));
    bar.line_to((centre - half, y));
    bar.line_to((centre + half, y));
    bar.line_to((centre + half, y - look::TICK * em));
    out.items.push(Item::stroke(bar, inks.ink, look::RULE_WIDTH * em));
    out.bounds.push(Rect::new(room.x1 - width, top, room.x1, room.y1));
}
