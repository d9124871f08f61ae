//! How far from the root each date is.

use std::f64::consts::TAU;

use hyperbolic_core::column::round_dates;
use hyperbolic_core::{NodeId, Tree};

/// The circle of the last date is this long for each tip, so that a focus can tell them apart. Its
/// radius lies between two bounds, of which the first leaves room for names outside it.
const TIP_SPACING: f64 = 0.07;
const LAST_RADIUS: (f64, f64) = (2.0, 4.5);
/// The most stretches between circles, and the radius within which the root leaves a date no room.
const MOST_STRETCHES: f64 = 8.0;
const LEAST_RADIUS: f64 = 0.18;

#[derive(Debug)]
pub(crate) struct Timeline {
    /// Each node's distance from the root, or NaN if it has no date.
    pub(crate) radii: Vec<f64>,
    /// Some round dates, each with its distance.
    pub(crate) circles: Vec<(f64, String)>,
}

impl Timeline {
    /// Seen from the root in Poincaré's disk, equal times are equally far apart. `dates` are by node
    /// index, and not all the same.
    pub(crate) fn new(tree: &Tree, dates: &[f64]) -> Self {
        let known = || dates.iter().copied();
        let first = if dates[0].is_nan() { known().fold(f64::NAN, f64::min) } else { dates[0] };
        let last = known().fold(f64::NAN, f64::max);
        let tips = tree.leaf_count(NodeId::ROOT) as f64;
        let farthest = (TIP_SPACING * tips / TAU).asinh().clamp(LAST_RADIUS.0, LAST_RADIUS.1);
        let per_day = (farthest / 2.0).tanh() / (last - first);
        let radius = |date: f64| 2.0 * (per_day * (date - first)).clamp(0.0, 1.0).atanh();
        let round = round_dates(first, last, (last - first) / MOST_STRETCHES).into_iter();
        let circles =
            round.map(|(date, text)| (radius(date), text)).filter(|it| it.0 > LEAST_RADIUS);
        Self { radii: known().map(radius).collect(), circles: circles.collect() }
    }
}
