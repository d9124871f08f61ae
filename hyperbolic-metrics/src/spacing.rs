//! The closest pair of nodes, by halving (Shamos and Hoey 1975).

use hyperbolic_core::kurbo::Point;

use crate::Drawing;

impl Drawing {
    /// The least distance between two nodes, in pixels. A node that is drawn twice is taken where it
    /// was first. `None` if there are fewer than two.
    pub fn least_distance(&self) -> Option<f64> {
        let mut nodes = self.nodes.clone();
        nodes.sort_by_key(|node| node.0);
        nodes.dedup_by_key(|node| node.0);
        let mut points: Vec<Point> = nodes.into_iter().map(|node| node.1).collect();
        points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x));
        (points.len() > 1).then(|| closest(&mut points, f64::INFINITY))
    }
}

/// The least of `known` and the distances among points in order of x. It leaves them in order of y.
/// Each call halves them, so the recursion is shallow.
fn closest(points: &mut [Point], known: f64) -> f64 {
    if points.len() < 2 {
        return known;
    }
    let (left, right) = points.split_at_mut(points.len() / 2);
    let divide = right[0].x;
    let mut least = closest(right, closest(left, known));
    // This merges two runs, in linear time.
    points.sort_by(|a, b| a.y.total_cmp(&b.y));
    let strip: Vec<Point> =
        points.iter().copied().filter(|it| (it.x - divide).abs() < least).collect();
    for (place, point) in strip.iter().enumerate() {
        for other in &strip[place + 1..] {
            if other.y - point.y >= least {
                break;
            }
            least = least.min(point.distance(*other));
        }
    }
    least
}
