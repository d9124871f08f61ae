//! The folders that a cut is going to drop, and that need not be walked.
//!
//! Only what is sure to be selected is skipped. The folder itself stays, for the cut to find.

use std::path::{Component, Path, PathBuf};

use foldhash::HashSet;
use hyperbolic_core::text::Pattern;

#[derive(Default)]
pub(super) struct Skipping {
    names: HashSet<String>,
    patterns: Vec<Pattern>,
    /// Whole paths, and the ends of paths.
    paths: Vec<PathBuf>,
    /// The ends of paths must lie within the root, and so come after this.
    above_root: PathBuf,
}

impl Skipping {
    /// `root` is canonical.
    pub(super) fn new(root: &Path, selections: &[String]) -> Self {
        let above_root = root.parent().unwrap_or(root).to_owned();
        let mut skipping = Self { above_root, ..Self::default() };
        selections.iter().for_each(|selection| skipping.add(root, selection));
        // A name that is the root's selects only that.
        skipping.names.retain(|name| root.file_name().is_none_or(|own| own != name.as_str()));
        skipping
    }

    fn add(&mut self, root: &Path, selection: &str) {
        let path = Path::new(selection);
        if selection.contains('\n') {
            self.names.extend(selection.lines().map(|name| name.trim().to_owned()));
        } else if let Some(pattern) = selection.strip_prefix("name~") {
            self.patterns.extend(Pattern::new(pattern).ok());
        } else if let Some(name) = selection.strip_prefix("name=") {
            self.names.insert(name.to_owned());
        } else if !selection.trim_end_matches('/').contains('/') {
            self.names.insert(selection.trim_end_matches('/').to_owned());
        } else {
            self.paths.push(match path.components().next() {
                Some(Component::CurDir) => root.join(path),
                Some(Component::Normal(first)) if Some(first) == root.file_name() => {
                    self.above_root.join(path)
                }
                _ => path.to_owned(),
            });
        }
    }

    pub(super) fn skips(&self, folder: &Path) -> bool {
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        let within = folder.strip_prefix(&self.above_root).unwrap_or(folder);
        self.names.contains(&*name)
            || self.patterns.iter().any(|pattern| pattern.matches(&name))
            || self.paths.iter().any(|path| folder == path || within.ends_with(path))
    }
}
