//! What every reader builds its tree or graph with.

pub(crate) mod calls;
mod context;
pub(crate) mod cycles;
pub(crate) mod edges;
pub(crate) mod finish;
pub(crate) mod lineages;
pub(crate) mod near_duplicates;
pub(crate) mod nesting;
pub(crate) mod paths;
mod review;
pub(crate) mod separator;
pub(crate) mod sums;
pub(crate) mod urls;
mod warnings;

pub(crate) use context::{Content, ReadContext};
