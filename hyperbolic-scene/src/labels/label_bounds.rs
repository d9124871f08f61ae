use hyperbolic_core::frame::Rim;
use hyperbolic_core::kurbo::Point;

use super::grid::Slab;

/// How far into the fringe a label may reach.
const LEEWAY: f64 = 0.85;

/// Keeps labels inside a rim and its fringe.
pub(crate) struct LabelBounds {
    rim: Rim,
    centre: Point,
}

impl LabelBounds {
    pub(crate) fn new(rim: Rim, centre: Point) -> Self {
        Self { rim, centre }
    }

    pub(super) fn holds(&self, slab: &Slab) -> bool {
        slab.corners().into_iter().all(|corner| {
            let (edge, outward) = self.rim.at((corner - self.centre).atan2());
            (corner - edge).dot(outward) <= LEEWAY * outward.hypot2()
        })
    }
}
