use std::ffi::OsString;
use std::fs::{self, DirEntry};
use std::io::ErrorKind;
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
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
    HardLink(Box<HardLink>),
    Symlink(Box<Symlink>),
    Special,
}

/// A file that has other names too.
#[derive(Debug)]
pub(super) struct HardLink {
    pub(super) size: u64,
    /// The numbers of its device and its inode.
    pub(super) identity: [u64; 2],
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
                found.metadata().map_or_else(|cause| Self::File(Err(cause.kind())), Self::of_file)
            }
            Some(kind) if kind.is_symlink() => Self::Symlink(Box::new(Symlink {
                target: fs::read_link(found.path()).unwrap_or_default(),
                resolved: found.path().canonicalize().ok(),
            })),
            _ => Self::Special,
        }
    }

    fn of_file(file: fs::Metadata) -> Self {
        #[cfg(unix)]
        if file.nlink() > 1 {
            let identity = [file.dev(), file.ino()];
            return Self::HardLink(Box::new(HardLink { size: file.len(), identity }));
        }
        Self::File(Ok(file.len()))
    }
}
