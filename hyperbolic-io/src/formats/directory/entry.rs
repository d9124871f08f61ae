use std::ffi::OsString;
use std::fs::{self, DirEntry};
use std::io::ErrorKind;
use std::path::PathBuf;

/// What a folder holds.
#[derive(Debug)]
pub(super) struct Entry {
    pub(super) name: OsString,
    pub(super) kind: Kind,
}

#[derive(Debug)]
pub(super) enum Kind {
    /// With its place among the folders of the listing.
    Directory(usize),
    /// With its size in bytes.
    File(Result<u64, ErrorKind>),
    Symlink(Box<Symlink>),
    Special,
}

#[derive(Debug)]
pub(super) struct Symlink {
    /// As it is written, and where that leads in the end.
    pub(super) target: PathBuf,
    pub(super) resolved: Option<PathBuf>,
}

impl Kind {
    /// That of an entry which is no directory.
    pub(super) fn of_leaf(found: &DirEntry) -> Self {
        match found.file_type().ok() {
            Some(kind) if kind.is_file() => {
                Self::File(found.metadata().map(|file| file.len()).map_err(|cause| cause.kind()))
            }
            Some(kind) if kind.is_symlink() => Self::Symlink(Box::new(Symlink {
                target: fs::read_link(found.path()).unwrap_or_default(),
                resolved: found.path().canonicalize().ok(),
            })),
            _ => Self::Special,
        }
    }
}
