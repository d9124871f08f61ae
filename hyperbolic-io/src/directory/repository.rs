//! What a git repository says of its files. Git is never run: a repository's configuration can
//! make it run other programs.

use std::fs;
use std::path::{Path, PathBuf};

use super::git_index;

pub(super) struct Repository {
    /// The top of the work tree.
    pub(super) top: PathBuf,
    /// The user's and the repository's lists of patterns, of which later ones win.
    pub(super) exclude_files: Vec<PathBuf>,
    pub(super) ignores_case: bool,
    /// The paths in the index, sorted.
    tracked: Vec<Vec<u8>>,
}

impl Repository {
    pub(super) fn is_at(folder: &Path) -> bool {
        git_directory(folder).is_some()
    }

    /// The repository whose work tree starts at `top`, if there is one.
    pub(super) fn open(warnings: &mut Vec<String>, top: &Path) -> Option<Self> {
        let own = git_directory(top)?;
        // A linked work tree has an index of its own, and shares the rest.
        let shared = read_text(&own.join("commondir"))
            .map_or_else(|| own.clone(), |path| own.join(path.trim()));
        let config = read_text(&shared.join("config")).unwrap_or_default();

        let hash_bytes = if setting(&config, "objectformat") == Some("sha256") { 32 } else { 20 };
        let tracked = read_regular(&own.join("index"))
            .map_or(Some(Vec::new()), |index| git_index::paths(&index, hash_bytes));
        if tracked.is_none() {
            warnings.push(format!(
                "the git index of {} cannot be read, so a tracked file that an ignore file \
                 names is left out",
                top.display()
            ));
        }
        let users = setting(&config, "excludesfile")
            .and_then(|path| match path.strip_prefix("~/") {
                Some(rest) => Some(std::env::home_dir()?.join(rest)),
                None => Some(top.join(path)),
            })
            .or_else(ignore::gitignore::gitconfig_excludes_path);
        Some(Self {
            top: top.to_owned(),
            exclude_files: users.into_iter().chain([shared.join("info/exclude")]).collect(),
            ignores_case: setting(&config, "ignorecase") == Some("true"),
            tracked: tracked.unwrap_or_default(),
        })
    }

    /// Whether the index holds this path, or with `or_below` anything under it.
    pub(super) fn tracks(&self, path: &Path, or_below: bool) -> bool {
        let Ok(inside) = path.strip_prefix(&self.top) else { return false };
        let steps: Vec<&[u8]> = inside.iter().map(|step| step.as_encoded_bytes()).collect();
        let mut wanted = steps.join(&b'/');
        if self.tracked.binary_search(&wanted).is_ok() {
            return true;
        }
        wanted.push(b'/');
        let next = self.tracked.get(self.tracked.partition_point(|known| *known < wanted));
        or_below && next.is_some_and(|known| known.starts_with(&wanted))
    }
}

/// In a submodule or a linked work tree, `.git` is a file that names the directory.
fn git_directory(top: &Path) -> Option<PathBuf> {
    let own = top.join(".git");
    if own.is_dir() {
        return Some(own);
    }
    Some(top.join(read_text(&own)?.strip_prefix("gitdir:")?.trim()))
}

/// The last value of a key. The keys that we ask for are each used by one section only.
fn setting<'c>(config: &'c str, key: &str) -> Option<&'c str> {
    let mut pairs = config.lines().filter_map(|line| line.split_once('='));
    let (_, value) = pairs.rfind(|(name, _)| name.trim().eq_ignore_ascii_case(key))?;
    Some(value.trim().trim_matches('"'))
}

/// The bytes of a regular file. A pipe or a device could block for ever.
pub(super) fn read_regular(path: &Path) -> Option<Vec<u8>> {
    path.is_file().then(|| fs::read(path).ok()).flatten()
}

fn read_text(path: &Path) -> Option<String> {
    String::from_utf8(read_regular(path)?).ok()
}
