//! Hyperbolic space, of curvature −1, on the hyperboloid w² − x² − y² − z² = 1.
//!
//! Points convert to and from the Klein ball, where geodesics are straight, and the Poincaré
//! ball, where angles are true.

mod isometry;
mod point;
mod spinor;

pub use isometry::Isometry;
pub use point::Point;
