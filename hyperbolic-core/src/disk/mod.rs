//! The hyperbolic plane, of curvature −1, in the Poincaré disk.
//!
//! A point at distance ρ from the origin has Poincaré radius tanh(ρ/2) and Klein radius tanh ρ.

mod circle;
mod geodesic;
mod isometry;
mod point;

pub use circle::Circle;
pub use geodesic::Geodesic;
pub use isometry::Isometry;
pub use point::{KleinPoint, Point};

/// The largest radius given to a point that has rounded onto the rim.
pub(crate) const INSIDE: f64 = 1.0 - 4.0 * f64::EPSILON;

/// The factor that brings a point of this squared radius back inside the rim.
#[inline]
pub(crate) fn shrink(radius_squared: f64) -> f64 {
    if radius_squared < INSIDE * INSIDE { 1.0 } else { INSIDE / radius_squared.sqrt() }
}

/// Refuses a radius of 1 or more, and NaN.
pub(crate) fn check_inside(radius_squared: f64) -> Result<(), crate::Error> {
    if radius_squared < 1.0 {
        Ok(())
    } else {
        Err(crate::Error::OutsideModel(radius_squared.sqrt()))
    }
}
