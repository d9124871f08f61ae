//! Plain lines, as people type them and as tools print them.

pub(crate) mod edges;
pub(crate) mod outline;
pub(crate) mod paths;
mod terminal;
