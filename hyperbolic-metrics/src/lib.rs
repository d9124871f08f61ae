#![doc = include_str!("../README.md")]

mod crossings;
mod distortion;
mod drawing;
mod edges;
mod fill;
mod geometry;
mod labels;
mod placement;
mod proportion;
mod quality;
mod reach;
mod spacing;

pub use crossings::Crossings;
pub use distortion::distortion;
pub use drawing::Drawing;
pub use geometry::Geometry;
pub use hyperbolic_core;
pub use placement::Placement;
pub use proportion::proportion;
pub use quality::Quality;
pub use reach::{Reach, reach};
