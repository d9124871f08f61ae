use kurbo::{BezPath, Circle, ParamCurve, PathSeg, Point};

use super::cubic_through;

/// The height of a full bow: this many pixels, and this part of the way from end to end.
const LEAST_HEIGHT: f64 = 3.0;
const HEIGHT: f64 = 0.11;
/// It is at most this part of that way, and this part of the radius of its bounds.
const STEEPEST: f64 = 0.6;
const HIGHEST: f64 = 0.1;

/// A link's path bent to its left on the screen, so that it stands clear of tree edges and of the
/// link that runs the other way. `amount` is from 0 to 1. The ends stay, and it keeps within `bounds`.
///
/// ```
/// # use hyperbolic_core::kurbo::{Circle, Line, Shape};
/// # use hyperbolic_core::layout::bowed;
/// let eastward = Line::new((100.0, 300.0), (200.0, 300.0)).to_path(0.1);
/// let bounds = bowed(&eastward, 1.0, Circle::new((300.0, 300.0), 290.0)).bounding_box();
/// assert!(bounds.y0 < 290.0 && bounds.y1 == 300.0 && bounds.width() == 100.0);
/// ```
pub fn bowed(path: &BezPath, amount: f64, bounds: Circle) -> BezPath {
    let pieces: Vec<PathSeg> = path.segments().collect();
    let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else { return path.clone() };
    let chord = last.end() - first.start();
    let span = chord.hypot();
    if !(amount > 0.0 && span > 0.0) {
        return path.clone();
    }
    let height = (LEAST_HEIGHT + HEIGHT * span).min(STEEPEST * span).min(HIGHEST * bounds.radius);
    let apex = chord.turn_90() * (-amount * height / span);
    let length = |piece: &PathSeg| piece.start().distance(piece.end());
    let total: f64 = pieces.iter().map(length).sum();

    let (mut bent, mut done) = (BezPath::new(), 0.0);
    bent.move_to(first.start());
    for piece in &pieces {
        let curve = cubic_through([0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|within| {
            let along = (done + within * length(piece)) / total;
            inside(piece.eval(within) + apex * (4.0 * along * (1.0 - along)), bounds)
        }));
        bent.curve_to(curve.p1, curve.p2, curve.p3);
        done += length(piece);
    }
    bent
}

fn inside(point: Point, bounds: Circle) -> Point {
    let beyond = point.distance(bounds.center) / bounds.radius;
    if beyond > 1.0 { bounds.center.lerp(point, beyond.recip()) } else { point }
}
