//! A directory on disk. Symbolic links are never followed.

mod build;
mod entry;
mod folder;
mod git_index;
mod ignoring;
mod listing;
mod repository;

use std::path::Path;

use crate::error::Parsed;
use crate::job::{Content, Job};
pub(crate) use build::build;
pub(crate) use listing::Listing;

pub(crate) fn read(job: &mut Job<'_>, path: &Path) -> Parsed<Content> {
    let mut listing = Listing::open(path, job.options.ignore_files)?;
    while listing.folders_left() > 0 {
        listing.read_several()?;
        job.meter.set(listing.entries());
        job.options.report(listing.entries() as u64, None);
    }
    listing.sort();
    build(job, &listing)
}
