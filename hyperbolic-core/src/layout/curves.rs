use kurbo::{CubicBez, Point};

/// Maps 0 to 1 onto itself, so that a motion starts and ends at rest.
pub fn ease(t: f64) -> f64 {
    let t = t.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// The cubic that passes through four points at even steps of its parameter.
pub fn cubic_through(points: [Point; 4]) -> CubicBez {
    let [a, b, c, d] = points.map(Point::to_vec2);
    let (first, second) = (
        (b * 18.0 - a * 5.0 - c * 9.0 + d * 2.0) / 6.0,
        (c * 18.0 - d * 5.0 - b * 9.0 + a * 2.0) / 6.0,
    );
    CubicBez::new(points[0], first.to_point(), second.to_point(), points[3])
}

/// A straight line as a cubic.
pub fn straight(from: Point, to: Point) -> CubicBez {
    CubicBez::new(from, from.lerp(to, 1.0 / 3.0), from.lerp(to, 2.0 / 3.0), to)
}
