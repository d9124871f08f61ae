//! A result in the making, which leaves nothing behind however the process ends.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

/// A file with no name, which the system removes when it is closed.
#[derive(Debug)]
pub(super) struct Draft {
    file: File,
    directory: PathBuf,
}

impl Draft {
    pub(super) fn new(directory: &Path) -> io::Result<Self> {
        Ok(Self { file: tempfile::tempfile_in(directory)?, directory: directory.to_owned() })
    }

    /// Takes the place of a file in the draft's directory, and keeps that file's permissions.
    ///
    /// Only a file with a name can be renamed, so the draft is copied to one.
    pub(super) fn replace(mut self, path: &Path) -> io::Result<()> {
        self.file.rewind()?;
        let mut named = tempfile::Builder::new()
            .prefix(".hyptree-")
            .make_in(&self.directory, |name| File::create_new(name))?;
        if let Ok(old) = fs::metadata(path) {
            named.as_file().set_permissions(old.permissions())?;
        }
        io::copy(&mut self.file, named.as_file_mut())?;
        // Otherwise the rename could reach the disk before the data does.
        named.as_file().sync_all()?;
        named.persist(path).map(drop).map_err(|failed| failed.error)
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
