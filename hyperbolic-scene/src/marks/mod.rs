//! From a frame to shapes. It knows nothing of text.

mod badges;
mod ball;
mod batches;
mod branches;
mod breaks;
mod chains;
pub(crate) mod cylinders;
mod hidden;
mod key;
mod links;
mod look;
mod plane;
pub(crate) mod rim;
pub(crate) mod support;
mod surface;

pub(crate) use ball::Ball;
pub(crate) use batches::faded;
pub(crate) use branches::{Branches, Mark};
pub(crate) use chains::Fold;
pub(crate) use key::key;
pub(crate) use plane::Plane;
pub(crate) use surface::Surface;
