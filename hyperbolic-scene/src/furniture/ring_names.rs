//! The names of the rings. They stand at the top left, each with a level line to a dot on its ring, so
//! they hide no data under any focus.

use std::f64::consts::{FRAC_PI_2, PI};

use hyperbolic_core::frame::Rim;
use hyperbolic_core::kurbo::{self, Affine, Point, Shape, Vec2};

use super::page::Page;
use super::{Furniture, look};
use crate::style::{Band, Inks};
use crate::text::{Measure, cut, fitting};
use crate::{Item, Label};

/// No line meets its ring nearer the top than this, or it would run along it.
const FIRST_ANGLE: f64 = 25.0_f64.to_radians();
/// The names take at most this part of the disk's height. Of more, only some are written.
const TALLEST: f64 = 0.85;
/// The radius of the dot on a ring, in ems, and at most as a part of the ring's width.
const DOT: (f64, f64) = (0.17, 0.3);
/// On bars it lies this part of the way along their axis, which most of them reach.
const ON_BARS: f64 = 0.2;
const HALVINGS: u32 = 20;

struct RingName<'a> {
    text: &'a str,
    /// Where its text ends, and the dot on its ring.
    end: Point,
    dot: kurbo::Circle,
}

impl Page<'_> {
    /// From the outermost, and whether that is all of them.
    fn ring_names(&self, rim: &Rim) -> (Vec<RingName<'_>>, bool) {
        let (em, reach) = (self.units.em, self.bands.reach);
        let named = self.contents.bands.iter().zip(&self.bands.depths).rev().filter_map(
            |(band, depths)| match band {
                Band::Ring(text) => Some((text.as_str(), depths, 0.5)),
                Band::Bars(text) => Some((text.as_str(), depths, ON_BARS)),
                Band::Highlight | Band::Texts(_) => None,
            },
        );
        let (count, pitch) = (named.clone().count(), look::LINE_PITCH * em);
        let height = rim.at(FRAC_PI_2).0.y - rim.at(-FRAC_PI_2).0.y;
        let stride = (count as f64 * pitch / (TALLEST * height)).ceil().max(1.0) as usize;
        let mut y = f64::MIN;
        let names = named.step_by(stride).map(|(text, depths, place)| {
            let middle = depths.start + place * (depths.end - depths.start);
            y = (y + pitch).max(rim.beyond(-FRAC_PI_2 - FIRST_ANGLE, middle).y);
            let clear =
                left_edge(rim, reach, y - pitch / 2.0).min(left_edge(rim, reach, y + pitch / 2.0));
            let radius = (DOT.0 * em).min(DOT.1 * (depths.end - depths.start));
            let dot = kurbo::Circle::new((left_edge(rim, middle, y), y), radius);
            RingName { text, end: Point::new(clear - look::NAME_GAP * em, y), dot }
        });
        (names.collect(), stride == 1)
    }

    /// How far they reach to the left of the bands around a disk, whose fringe ends at this radius.
    pub(super) fn room_for_ring_names(&self, radius: f64, measure: &mut Measure<'_>) -> f64 {
        let rim = Rim::new(|angle| {
            ((Vec2::from_angle(angle) * (radius - 1.0)).to_point(), Vec2::from_angle(angle))
        });
        let start = |name: &RingName<'_>| {
            name.end.x - measure(&cut(name.text, look::LONGEST_NAME)).width * self.units.em
        };
        let leftmost = self.ring_names(&rim).0.iter().map(start).fold(0.0, f64::min);
        (-leftmost - radius - self.bands.reach)
            .clamp(0.0, look::MOST_FOR_TEXTS * self.canvas.rect().width())
    }

    pub(crate) fn name_rings(
        &self,
        rim: &Rim,
        inks: &Inks,
        measure: &mut Measure<'_>,
        out: &mut Furniture,
    ) {
        let ((names, are_all), em) = (self.ring_names(rim), self.units.em);
        for RingName { text, end, dot } in names {
            if let Some(line) = fitting(text, look::LONGEST_NAME, end.x / em, measure) {
                let place = Affine::translate((end.x - line.width * em, end.y));
                out.captions.push(Label::new(line, em, place, inks.ink));
            }
            let leader = kurbo::Line::new(end + (look::NAME_GAP * em / 2.0, 0.0), dot.center);
            out.items.push(Item::stroke(
                leader.to_path(0.0),
                inks.ink,
                look::RULE_WIDTH * em / 2.0,
            ));
            for (color, radius) in
                [(inks.page, dot.radius + look::RULE_WIDTH * em), (inks.ink, dot.radius)]
            {
                out.items.push(Item::Dots { color, radius, points: vec![dot.center] });
            }
        }
        out.warnings
            .extend((!are_all).then(|| {
                "the picture has no room to name every ring; a larger one has".to_owned()
            }));
    }
}

/// The x at which the left half of a curve beyond the rim has a height.
fn left_edge(rim: &Rim, depth: f64, y: f64) -> f64 {
    let halve = |(below, above): (f64, f64), _| {
        let middle = below.midpoint(above);
        if rim.beyond(middle, depth).y > y { (middle, above) } else { (below, middle) }
    };
    rim.beyond((0..HALVINGS).fold((FRAC_PI_2, PI + FRAC_PI_2), halve).0, depth).x
}
