//! What programmers' tools write: dependencies, profiles and the use of a disk.

mod bill;
pub(crate) mod cargo_lock;
pub(crate) mod cpuprofile;
pub(crate) mod cyclonedx;
pub(crate) mod folded;
pub(crate) mod ncdu;
pub(crate) mod package_lock;
mod packages;
pub(crate) mod pipdeptree;
pub(crate) mod spdx;
pub(crate) mod speedscope;
