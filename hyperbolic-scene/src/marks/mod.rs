//! From a frame to shapes. It knows nothing of text.

mod badges;
mod ball;
mod batches;
mod branches;
pub(crate) mod cylinders;
mod hidden;
mod links;
mod look;
mod plane;
pub(crate) mod rings;
mod surface;

pub(crate) use ball::Ball;
pub(crate) use batches::faded;
pub(crate) use branches::{Branches, Mark};
pub(crate) use plane::Plane;
pub(crate) use surface::Surface;
