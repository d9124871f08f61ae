//! Notices that an input has changed. It polls, which also works on network drives, and for editors
//! that save by renaming.

use std::ffi::OsStr;
use std::fs::{self, Metadata};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// The least time between two looks.
const INTERVAL: Duration = Duration::from_millis(200);
/// A look at a large directory is followed by a rest this many times as long.
const REST: u32 = 10;
/// An input that never comes to rest, such as a log, is read after this many looks.
const MOST_LOOKS: usize = 10;

/// A hash of the sizes and times of some files, and of all that is under those that are directories.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp(u64);

impl Stamp {
    pub(super) fn of(paths: &[PathBuf]) -> Self {
        let own = paths.iter().map(|path| hash(path.as_os_str(), fs::metadata(path).ok().as_ref()));
        let (mut sum, mut folders) = (own.fold(0, u64::wrapping_add), paths.to_vec());
        while let Some(folder) = folders.pop() {
            // An entry's metadata is that of a symbolic link itself, so none is followed.
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                let metadata = entry.metadata().ok();
                sum = sum.wrapping_add(hash(&entry.file_name(), metadata.as_ref()));
                folders.extend(metadata.is_some_and(|found| found.is_dir()).then(|| entry.path()));
            }
        }
        Self(sum)
    }

    /// Waits until the input has changed and is the same at two looks, so that a file is not read
    /// while it is being written. Gives its new stamp.
    pub(super) fn await_change(self, paths: &[PathBuf]) -> Self {
        let mut rest = INTERVAL;
        let mut look = || {
            std::thread::sleep(rest);
            let start = Instant::now();
            let stamp = Self::of(paths);
            rest = INTERVAL.max(REST * start.elapsed());
            stamp
        };
        let mut stamp = self;
        while stamp == self {
            stamp = look();
        }
        for _ in 0..MOST_LOOKS {
            if std::mem::replace(&mut stamp, look()) == stamp {
                break;
            }
        }
        stamp
    }
}

fn hash(name: &OsStr, metadata: Option<&Metadata>) -> u64 {
    let mut hasher = DefaultHasher::new();
    (name, metadata.map(|found| (found.len(), found.modified().ok()))).hash(&mut hasher);
    // A copy that keeps the size and the time of writing still has a new time of change.
    #[cfg(unix)]
    if let Some(found) = metadata {
        use std::os::unix::fs::MetadataExt;
        (found.ino(), found.ctime(), found.ctime_nsec()).hash(&mut hasher);
    }
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_directory_changes_with_anything_below_it_and_not_by_being_read() {
        let top = tempfile::tempdir().unwrap();
        let file = top.path().join("a/b/notes");
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, "one").unwrap();
        let before = Stamp::of(&[top.path().into()]);
        fs::read(&file).unwrap();
        assert_eq!(Stamp::of(&[top.path().into()]), before);
        fs::write(&file, "three").unwrap();
        assert_ne!(Stamp::of(&[top.path().into()]), before);
    }
}
