//! Texts that point away from the rim, and the numbers of the axes of bars and of time.

use std::f64::consts::PI;
use std::ops::Range;
use std::sync::Arc;

use hyperbolic_core::frame::{Rim, TimeCircle};
use hyperbolic_core::kurbo::{self, Affine, Point, Rect, Shape};
use hyperbolic_core::sorting;

use super::page::Page;
use super::rim_names::{RimText, apart};
use super::{Furniture, look};
use crate::style::Inks;
use crate::text::{Line, Measure, fitting};
use crate::{Color, Item, Label};

/// The part of the ink that a circle of time has.
const CIRCLE_INK: f64 = 0.22;

impl Page<'_> {
    /// Writes each at the middle of its stretch, unless one with a wider stretch is in the way.
    pub(crate) fn write_around(
        &self,
        rim: &Rim,
        band: &Range<f64>,
        mut texts: Vec<RimText<'_>>,
        inks: &Inks,
        measure: &mut Measure<'_>,
        out: &mut Furniture,
    ) {
        let em = self.units.em;
        let (start, pitch) = (
            band.start + look::NAME_GAP * em / 2.0,
            look::LINE_PITCH * em / (rim.radius() + band.start),
        );
        sorting::by(&mut texts, |a, b| b.span().total_cmp(&a.span()));
        let mut taken: Vec<f64> = Vec::new();
        for own in texts {
            let (RimText { text, color, .. }, angle) = (&own, own.middle());
            if taken.iter().any(|&other| apart(angle, other) < pitch) {
                continue;
            }
            let Some(line) = fitting(text, look::LONGEST_NAME, (band.end - start) / em, measure)
            else {
                continue;
            };
            let outward = rim.at(angle).1;
            let (turn, shift) = if outward.x < 0.0 { (PI, -line.width * em) } else { (0.0, 0.0) };
            let place = Affine::translate(rim.beyond(angle, start).to_vec2())
                * Affine::rotate(outward.atan2() + turn);
            let place = place.pre_translate((shift, 0.0).into());
            out.captions.push(Label::new(line, em, place, color.legible_on(inks.page)));
            taken.push(angle);
        }
    }

    /// The axis of a ring of bars, at the top, with its numbers on one `side`: 1 is the right, and -1 the
    /// left. Of ticks that are too close, the outer is written.
    pub(crate) fn draw_axis(
        &self,
        (rim, band, side): (&Rim, &Range<f64>, f64),
        ticks: &[(f64, String)],
        inks: &Inks,
        measure: &mut Measure<'_>,
        out: &mut Furniture,
    ) {
        let top = top(rim);
        let at = |place: f64| rim.beyond(top, band.start + place * (band.end - band.start));
        let (em, mut last) = (self.units.em, f64::MIN);
        let mut path = kurbo::Line::new(at(0.0), at(1.0)).to_path(0.0);
        for (point, text) in ticks.iter().rev().map(|(place, text)| (at(*place), text)) {
            let end = point + (side * look::TICK * em, 0.0);
            path.extend(kurbo::Line::new(point, end).to_path(0.0));
            if point.y >= last + em {
                last = point.y;
                let line = measure(text);
                let start =
                    end + ((side * look::TICK / 2.0 + side.min(0.0) * line.width) * em, 0.0);
                out.captions.push(self.with_halo(line, start, inks.ink, inks.page));
            }
        }
        out.items.push(Item::stroke(path, inks.ink, look::RULE_WIDTH * em));
    }

    /// Writes the dates that have room, the latest first, and gives the circles to lie under the tree.
    pub(crate) fn draw_time(
        &self,
        circles: &[TimeCircle],
        inks: &Inks,
        measure: &mut Measure<'_>,
        out: &mut Furniture,
    ) -> Option<Item> {
        let em = self.units.em;
        for circle in circles.iter().rev() {
            let line = measure(&circle.text);
            let bounds = Rect::from_center_size(
                circle.anchor,
                ((line.width + look::NAME_GAP) * em, look::LINE_PITCH * em),
            );
            if circle.anchor.is_finite() && !out.bounds.iter().any(|taken| taken.overlaps(bounds)) {
                let start = circle.anchor - (line.width * em / 2.0, 0.0);
                out.captions.push(self.with_halo(
                    line,
                    start,
                    inks.neutral.legible_on(inks.disk),
                    inks.disk,
                ));
                out.bounds.push(bounds);
            }
        }
        let path: kurbo::BezPath =
            circles.iter().filter(|it| it.path.is_finite()).flat_map(|it| &it.path).collect();
        (!path.is_empty())
            .then(|| Item::stroke(path, inks.ink.with_opacity(CIRCLE_INK), look::RULE_WIDTH * em))
    }

    fn with_halo(&self, line: Arc<Line>, start: Point, color: Color, halo: Color) -> Label {
        let mut label = Label::new(line, self.units.em, Affine::translate(start.to_vec2()), color);
        label.halo = Some(halo.with_opacity(look::HALO_OPACITY));
        label
    }
}

/// The angle, to a degree, at which a rim is highest. With two foci, that is not straight up.
fn top(rim: &Rim) -> f64 {
    let angles = (180..360).map(|degrees| f64::from(degrees).to_radians());
    angles.min_by(|&a, &b| rim.at(a).0.y.total_cmp(&rim.at(b).0.y)).unwrap_or_default()
}
