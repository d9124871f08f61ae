use hyperbolic_core::disk::{self, Geodesic};
use hyperbolic_core::kurbo::{Affine, CubicBez, Point};
use hyperbolic_core::layout::straight;
use hyperbolic_core::nalgebra::Vector3;

/// A point whose 1 − r² is less than this has too few digits left to say how far out it is.
const RIM: f64 = 1e-12;
/// An arc whose ends are less than this from lying on one diameter is straight.
const STRAIGHT: f64 = 1e-12;

/// What a layout's coordinates mean, in two dimensions or three.
///
/// ```
/// # use hyperbolic_metrics::Geometry;
/// let distance = Geometry::Poincare.distance([0.0; 3], [0.5, 0.0, 0.0]).unwrap();
/// assert!((distance - 3.0_f64.ln()).abs() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Geometry {
    /// Ordinary space, in any units. Edges are straight.
    Euclidean,
    /// Hyperbolic space in Poincaré's unit disk or ball. Edges are arcs.
    Poincare,
    /// Hyperbolic space in Klein's unit disk or ball. Edges are straight.
    Klein,
}

impl Geometry {
    /// What flags and reports call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Euclidean => "euclidean",
            Self::Poincare => "poincare",
            Self::Klein => "klein",
        }
    }

    /// The distance between two points; `None` if one has rounded to the rim of a hyperbolic model.
    pub fn distance(self, from: [f64; 3], to: [f64; 3]) -> Option<f64> {
        let (from, to) = (Vector3::from(from), Vector3::from(to));
        if self == Self::Euclidean {
            let apart = to - from;
            return Some(apart.x.hypot(apart.y).hypot(apart.z));
        }
        let ((from, from_gap), (to, to_gap)) = (self.conformal(from)?, self.conformal(to)?);
        Some(2.0 * ((to - from).norm() / (from_gap * to_gap).sqrt()).asinh())
    }

    /// A point in Poincaré's model, and its 1 − r² there.
    fn conformal(self, point: Vector3<f64>) -> Option<(Vector3<f64>, f64)> {
        let gap = Some(1.0 - point.norm_squared()).filter(|&gap| gap >= RIM)?;
        let root = gap.sqrt();
        Some(match self {
            Self::Klein => (point / (1.0 + root), 2.0 * root / (1.0 + root)),
            _ => (point, gap),
        })
    }

    /// The shortest way between two points, seen along the z axis.
    pub(crate) fn geodesic(self, from: [f64; 3], to: [f64; 3]) -> Vec<CubicBez> {
        let arc = (self == Self::Poincare).then(|| arc(from.into(), to.into())).flatten();
        arc.unwrap_or_else(|| {
            vec![straight(Point::new(from[0], from[1]), Point::new(to[0], to[1]))]
        })
    }
}

/// An arc of the ball is one of the disk through its ends and the centre. `None` if it is straight.
fn arc(from: Vector3<f64>, to: Vector3<f64>) -> Option<Vec<CubicBez>> {
    let along = from.try_normalize(STRAIGHT)?;
    let aside = to - along * to.dot(&along);
    let across = aside.try_normalize(STRAIGHT)?;
    // Near a diameter `across` is not quite at right angles, so nothing is projected onto it.
    let in_disk = |x: f64, y: f64| {
        let inward = ((1.0 - RIM) / x.hypot(y)).min(1.0);
        disk::Point::new(x * inward, y * inward).ok()
    };
    let onto_screen = Affine::new([along.x, along.y, across.x, across.y, 0.0, 0.0]);
    let pieces =
        Geodesic::new(in_disk(from.norm(), 0.0)?, in_disk(to.dot(&along), aside.norm())?).cubics();
    Some(pieces.map(|piece| onto_screen * piece).collect())
}
