//! A ring of bars. Leaves that share a pixel have one bar, of their mean.

use std::f64::consts::TAU;
use std::ops::Range;

use hyperbolic_core::frame::Sector;
use hyperbolic_core::kurbo::BezPath;

use super::sectors::{Sectors, polygon, polyline};
use crate::Item;
use crate::marks::look;
use crate::style::{Bars, Inks};

/// A bar's angles, and its end as a place on the axis.
type Bar = (Range<f64>, f64);

/// Draws them over a circle for each tick. The axis runs between two distances beyond the fringe.
pub(crate) fn draw(
    sectors: &Sectors<'_>,
    bars: &Bars,
    depths: &Range<f64>,
    inks: &Inks,
    items: &mut Vec<Item>,
) {
    let depth = |place: f64| depths.start + place * (depths.end - depths.start);
    let circle = |place: f64| polyline(sectors.along(&(0.0..TAU), depth(place)));
    let grid = bars.axis.ticks().into_iter().flat_map(|(place, _)| circle(place));
    items.push(Item::stroke(grid.collect(), inks.rim, look::GRID_WIDTH));

    let all: Vec<Bar> =
        sectors.cells().filter_map(|(parts, angles)| bar(sectors, bars, parts, angles)).collect();
    // One outline for bars that touch and point the same way, so that no seam shows.
    let touch = |a: &Bar, b: &Bar| {
        b.0.start - a.0.end < look::BAR_GAP.0 / 2.0 * sectors.pixel
            && (a.1 < bars.base) == (b.1 < bars.base)
    };
    let mut path = BezPath::new();
    for run in all.chunk_by(touch) {
        let ends = run.iter().flat_map(|(angles, end)| sectors.along(angles, depth(*end)));
        let base = sectors.along(&(run[0].0.start..run[run.len() - 1].0.end), depth(bars.base));
        path.extend(polygon(ends.chain(base.rev())));
    }
    items.push(Item::fill(path, bars.color(inks)));
}

/// `None` if no leaf has a value. A wide bar stands apart from its neighbours.
fn bar(sectors: &Sectors<'_>, bars: &Bars, parts: &[Sector], angles: Range<f64>) -> Option<Bar> {
    let totals = parts.iter().map(|part| bars.total(sectors.tree, part.ends, part.is_rest));
    let (count, sum) = totals.fold((0, 0.0), |all, part| (all.0 + part.0, all.1 + part.1));
    let (least, part) = look::BAR_GAP;
    let gap = Some(part * (angles.end - angles.start)).filter(|&gap| gap >= least * sectors.pixel);
    let inset = gap.unwrap_or(0.0) / 2.0;
    (count > 0).then(|| {
        (angles.start + inset..angles.end - inset, (sum / f64::from(count)).clamp(0.0, 1.0))
    })
}
