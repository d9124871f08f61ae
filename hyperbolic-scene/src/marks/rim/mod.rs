//! What stands around the plane, where each branch meets its rim.

pub(crate) mod bars;
pub(crate) mod highlights;
pub(crate) mod leaders;
pub(crate) mod rings;
mod sectors;

pub(crate) use sectors::Sectors;
