//! Which entries of a directory git would list, less those that `.ignore` files name.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::Match;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::repository::{Repository, read_regular};

/// The rules that hold for the entries of one folder.
#[derive(Clone, Default)]
pub(super) struct Rules {
    repository: Option<Arc<Repository>>,
    /// Git's patterns, of which later ones win.
    git: Vec<Arc<Gitignore>>,
    /// Those of `.ignore` files, which win over git's.
    own: Vec<Arc<Gitignore>>,
    /// Git ignores the folder, so only what it tracks there is kept.
    is_ignored: bool,
    /// The folder is a repository, or stands for one that is not checked out.
    is_repository: bool,
}

impl Rules {
    /// The rules inside `root`. Folders above it count only up to the top of its repository.
    pub(super) fn at_root(warnings: &mut Vec<String>, root: &Path) -> Self {
        let Some(height) = root.ancestors().position(Repository::is_at) else {
            return Self::default().inside(warnings, root);
        };
        let folders: Vec<&Path> = root.ancestors().take(height + 1).collect();
        let rules = folders
            .iter()
            .rev()
            .fold(Self::default(), |rules, folder| rules.inside(warnings, folder));
        if !rules.is_ignored || rules.tracks(root, true) {
            return rules;
        }
        warnings.push(format!(
            "the repository at {} ignores this whole folder, so `ignore_files` obeys only the \
             ignore files inside it",
            folders[height].display()
        ));
        Self::default().inside(warnings, root)
    }

    /// The rules inside a folder that is an entry of this one.
    pub(super) fn inside(&self, warnings: &mut Vec<String>, folder: &Path) -> Self {
        let mut rules = match Repository::open(warnings, folder) {
            Some(repository) => Self::of_repository(warnings, repository, self.own.clone()),
            None => Self {
                is_ignored: self.git_ignores(folder, true),
                is_repository: self.tracks(folder, false),
                ..self.clone()
            },
        };
        // Like git, follow no link that an ignore file may be.
        let [git, own] = [".gitignore", ".ignore"].map(|name| {
            let file = Some(folder.join(name)).filter(|file| !file.is_symlink())?;
            rules.patterns(warnings, folder, &file)
        });
        rules.git.extend(git);
        rules.own.extend(own);
        rules
    }

    /// Git's rules start afresh in each repository.
    fn of_repository(
        warnings: &mut Vec<String>,
        repository: Repository,
        own: Vec<Arc<Gitignore>>,
    ) -> Self {
        let files: Vec<PathBuf> = repository.exclude_files.clone();
        let top = repository.top.clone();
        let repository = Some(Arc::new(repository));
        let mut rules = Self { repository, own, is_repository: true, ..Self::default() };
        rules.git = files.iter().filter_map(|file| rules.patterns(warnings, &top, file)).collect();
        rules
    }

    /// Whether an entry of the folder is listed.
    pub(super) fn keeps(&self, path: &Path, is_directory: bool) -> bool {
        if path.ends_with(".git") {
            return false;
        }
        match last_match(&self.own, path, is_directory) {
            Match::None => !self.git_ignores(path, is_directory) || self.tracks(path, is_directory),
            found => found.is_whitelist(),
        }
    }

    /// Whether git lists the folder itself, and not only the files in it.
    pub(super) fn lists_itself(&self) -> bool {
        self.is_repository
    }

    fn git_ignores(&self, path: &Path, is_directory: bool) -> bool {
        let is_let_in = || last_match(&self.own, path, is_directory).is_whitelist();
        (self.is_ignored || last_match(&self.git, path, is_directory).is_ignore()) && !is_let_in()
    }

    fn tracks(&self, path: &Path, or_below: bool) -> bool {
        self.repository.as_ref().is_some_and(|repository| repository.tracks(path, or_below))
    }

    /// The patterns of an ignore file, for the entries under `folder`.
    fn patterns(
        &self,
        warnings: &mut Vec<String>,
        folder: &Path,
        file: &Path,
    ) -> Option<Arc<Gitignore>> {
        let bytes = read_regular(file)?;
        let mut builder = GitignoreBuilder::new(folder);
        let any_case = self.repository.as_ref().is_some_and(|repository| repository.ignores_case);
        builder.case_insensitive(any_case).ok()?;
        for line in String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').lines() {
            // Git has no `{a,b}`, and skips a pattern that it cannot read.
            let _ = builder.add_line(None, &line.replace('{', "[{]").replace('}', "[}]"));
        }
        let built = builder.build().inspect_err(|cause| {
            warnings.push(format!("{} is not obeyed: {cause}", file.display()));
        });
        built.ok().map(Arc::new)
    }
}

fn last_match(files: &[Arc<Gitignore>], path: &Path, is_directory: bool) -> Match<()> {
    let mut matches = files.iter().rev().map(|file| file.matched(path, is_directory).map(drop));
    matches.find(|found| !found.is_none()).unwrap_or(Match::None)
}
