use hyperbolic_core::frame::Cylinder;
use hyperbolic_core::kurbo::{Affine, Line, Point, Shape};

use super::Furniture;
use crate::style::Inks;
use crate::text::{Measure, thousands};
use crate::{Color, Item, Label};

/// In pixels: the narrowest cylinder with a count, and the shortest track.
const NARROWEST: f64 = 60.0;
const SHORTEST_TRACK: f64 = 12.0;
/// Where the bar starts and ends beyond a heading; and under a body, its two insets and its drop.
const BESIDE: (f64, f64) = (14.0, 140.0);
const BELOW: (f64, f64, f64) = (10.0, 6.0, 9.0);
const GAP: f64 = 6.0;
const TEXT: f64 = 9.0;
const TRACK_WIDTH: f64 = 2.5;
const THUMB_RADIUS: f64 = 3.2;

/// How far through its list an endless cylinder or a ring is.
pub(crate) fn draw(
    cylinder: &Cylinder,
    color: Color,
    inks: &Inks,
    measure: &mut Measure<'_>,
) -> Furniture {
    let bounds = cylinder.bounds;
    let is_shown = |&(place, count): &(usize, usize)| place < count && bounds.width() > NARROWEST;
    let Some((place, count)) = cylinder.progress.filter(is_shown) else {
        return Furniture::default();
    };
    let line = measure(&format!("{} / {}", thousands(place + 1), thousands(count)));
    let (left, right, y) = if cylinder.body.is_empty() {
        (bounds.x1 + BESIDE.0, bounds.x1 + BESIDE.1, bounds.center().y)
    } else {
        (bounds.x0 + BELOW.0, bounds.x1 - BELOW.1, bounds.y1 + BELOW.2)
    };
    let end = right - line.width * TEXT - GAP;
    let mut items = Vec::new();
    if end > left + SHORTEST_TRACK {
        let thumb = Point::new(left + (end - left) * place as f64 / (count - 1).max(1) as f64, y);
        items.push(Item::stroke(
            Line::new((left, y), (end, y)).to_path(0.1),
            inks.rim,
            TRACK_WIDTH,
        ));
        items.push(Item::Dots { color, radius: THUMB_RADIUS, points: vec![thumb] });
    }
    let count = Label::new(line, TEXT, Affine::translate((end + GAP, y)), inks.neutral);
    Furniture { items, captions: vec![count], ..Furniture::default() }
}
