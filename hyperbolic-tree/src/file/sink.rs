//! What a path to be written leads to.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::draft::Draft;

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Debug)]
pub(super) enum Sink {
    /// Standard output, under a name such as `/dev/stdout`.
    Standard,
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream(PathBuf),
    /// The file itself, at the end of any symbolic links.
    File(PathBuf),
}

impl Sink {
    /// What a path leads to, if that can be written.
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        let target = follow_links(path);
        if let Some(number) = descriptor(&target) {
            fs::metadata(&target)?;
            return Ok(if number == 1 { Self::Standard } else { Self::Stream(path.to_owned()) });
        }
        match fs::metadata(&target) {
            Ok(found) if found.is_dir() => return Err(io::Error::other("it is a directory")),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.to_owned())),
            Ok(_) => drop(File::options().append(true).open(&target)?),
            Err(cause) if cause.kind() != ErrorKind::NotFound => return Err(cause),
            Err(_) if !directory_of(&target).is_dir() => {
                return Err(io::Error::new(ErrorKind::NotFound, "its directory does not exist"));
            }
            Err(_) => {}
        }
        Draft::new(directory_of(&target)).map_err(|cause| {
            io::Error::other(format!("its directory takes no new file ({})", cause.kind()))
        })?;
        Ok(Self::File(target))
    }
}

/// The end of a chain of symbolic links, which need not exist. It stops at an open descriptor.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) if descriptor(&path).is_none() => path = directory_of(&path).join(target),
            _ => break,
        }
    }
    path
}

/// The number of the open descriptor that a path such as `/dev/fd/1` names.
fn descriptor(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let directory = fs::canonicalize(directory_of(path)).ok()?;
    (directory == fs::canonicalize("/dev/fd").ok()?).then_some(number)
}

pub(super) fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
