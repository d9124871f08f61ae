//! Notices that an input has changed.

use std::path::{self, Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::{Config, Event, RecommendedWatcher, RecursiveMode, Watcher};

/// A change is read once there has been no other for this long.
const QUIET: Duration = Duration::from_millis(200);
/// An input that never comes to rest, such as a log, is read after this long.
const PATIENCE: Duration = Duration::from_secs(2);

/// Collects the changes to some files, and to all that is under those that are directories.
pub(super) struct Watch {
    _watcher: RecommendedWatcher,
    changes: Receiver<()>,
}

impl Watch {
    pub(super) fn start(paths: &[PathBuf]) -> notify::Result<Self> {
        // A symbolic link may be changed, or what it leads to.
        let both = paths.iter().flat_map(|path| [in_real_folder(path), path.canonicalize().ok()]);
        let paths: Vec<PathBuf> = both.flatten().collect();
        let ((sender, changes), watched) = (mpsc::sync_channel(1), paths.clone());
        let report = move |event: notify::Result<Event>| {
            let is_ours = |path: &PathBuf| watched.iter().any(|top| path.starts_with(top));
            let is_change = |it: Event| {
                it.need_rescan() || (!it.kind.is_access() && it.paths.iter().any(is_ours))
            };
            if event.is_ok_and(is_change) {
                // If it fails, a change is already waiting.
                let _ = sender.try_send(());
            }
        };
        let mut watcher =
            RecommendedWatcher::new(report, Config::default().with_follow_symlinks(false))?;
        // Many editors save by renaming, which only the folder sees.
        for folder in paths.iter().filter_map(|path| path.parent()) {
            watcher.watch(folder, RecursiveMode::NonRecursive)?;
        }
        for directory in paths.iter().filter(|path| path.is_dir() && !path.is_symlink()) {
            watcher.watch(directory, RecursiveMode::Recursive)?;
        }
        Ok(Self { _watcher: watcher, changes })
    }

    /// Waits for a change, and then for quiet, so that a file is not read while it is being written.
    pub(super) fn await_change(self) {
        let (_, first) = (self.changes.recv(), Instant::now());
        while self.changes.recv_timeout(QUIET).is_ok() && first.elapsed() < PATIENCE {}
    }
}

/// The path as events give it. The file itself need not exist.
fn in_real_folder(path: &Path) -> Option<PathBuf> {
    let path = path::absolute(path).ok()?;
    Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_directory_changes_with_anything_below_it_and_not_by_being_read() {
        let scratch = tempfile::tempdir().unwrap();
        let (top, file) = (scratch.path().join("top"), scratch.path().join("top/a/b/notes"));
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, "one").unwrap();
        let watch = Watch::start(&[top]).unwrap();
        fs::read(&file).unwrap();
        fs::write(scratch.path().join("beside"), "two").unwrap();
        assert!(watch.changes.recv_timeout(QUIET).is_err());
        fs::write(&file, "three").unwrap();
        assert!(watch.changes.recv_timeout(Duration::from_secs(30)).is_ok());
    }
}
