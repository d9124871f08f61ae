use super::Point;
use crate::Error;

/// The points at one hyperbolic distance from a centre.
///
/// ```
/// # use hyperbolic_core::disk::{Circle, Point};
/// let drawn = Circle::new(Point::ORIGIN, 2.0)?.to_euclidean();
/// assert!((drawn.radius - 1.0_f64.tanh()).abs() < 1e-12);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    centre: Point,
    radius: f64,
}

impl Circle {
    /// The circle with this centre and hyperbolic radius.
    ///
    /// # Errors
    /// If the radius is negative or not finite.
    pub fn new(centre: Point, radius: f64) -> Result<Self, Error> {
        Ok(Self { centre, radius: Error::check("a radius", radius, 0.0..=f64::MAX, "0 or more")? })
    }

    /// The hyperbolic centre.
    pub fn centre(self) -> Point {
        self.centre
    }

    /// The hyperbolic radius.
    pub fn radius(self) -> f64 {
        self.radius
    }

    /// The circle as it is drawn, in disk coordinates. Its centre lies nearer the origin.
    pub fn to_euclidean(self) -> kurbo::Circle {
        let (z, r) = (self.centre.0, (self.radius / 2.0).tanh());
        let divisor = 1.0 - r * r * z.norm_sqr();
        let centre = z * ((1.0 - r * r) / divisor);
        kurbo::Circle::new((centre.re, centre.im), r * (1.0 - z.norm_sqr()) / divisor)
    }
}
