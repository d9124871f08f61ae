//! A directory on disk. Symbolic links are never followed.

mod entry;
mod folder;
mod git_index;
mod ignoring;
mod listing;
mod repository;
mod scan;
mod skipping;
mod tree;

pub use scan::DirectoryScan;
pub(crate) use scan::read;
