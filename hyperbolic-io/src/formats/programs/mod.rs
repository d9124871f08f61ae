//! What programmers' tools write: dependencies, profiles and the use of a disk.

pub(super) mod cargo_lock;
#[cfg(feature = "json")]
pub(super) mod cpuprofile;
pub(crate) mod folded;
#[cfg(feature = "json")]
pub(super) mod ncdu;
#[cfg(feature = "json")]
pub(super) mod package_lock;
#[cfg(any(feature = "json", feature = "toml"))]
mod packages;
