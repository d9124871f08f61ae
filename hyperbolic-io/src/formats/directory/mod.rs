//! A directory on disk. Symbolic links are never followed.

mod git_index;
mod ignoring;
mod repository;

use std::ffi::OsString;
use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use hyperbolic_core::TreeBuilder;

use crate::error::Parsed;
use crate::job::{Content, Job};
use ignoring::Rules;

/// Progress is reported after each this many entries.
const PROGRESS_STEP: usize = 1024;

enum Kind {
    Directory,
    /// With its size in bytes.
    File(io::Result<u64>),
    Symlink,
    Special,
}

struct Entry {
    name: OsString,
    kind: Kind,
}

/// A directory that is being walked.
struct Folder {
    path: PathBuf,
    /// With ignore rules a folder waits for its first entry, since git lists no empty one.
    row: Option<usize>,
    entries: std::vec::IntoIter<Entry>,
    rules: Option<Rules>,
}

#[derive(Default)]
struct Walk {
    tree: TreeBuilder,
    /// From the root down.
    open: Vec<Folder>,
    /// Each symbolic link's row, and where it leads.
    links: Vec<(usize, PathBuf)>,
    ignored: usize,
}

pub(crate) fn read(job: &mut Job<'_>, path: &Path) -> Parsed<Content> {
    let root = path.canonicalize()?;
    let entries = list(&root)?.into_iter();
    let rules = job.options.ignore_files.then(|| Rules::at_root(job, &root));
    let mut walk = Walk::default();
    walk.open.push(Folder { path: root.clone(), row: None, entries, rules });
    walk.add_open_folders(job)?;
    while let Some(folder) = walk.open.last_mut() {
        match folder.entries.next() {
            Some(entry) => walk.visit(job, entry)?,
            None => drop(walk.open.pop()),
        }
    }
    if walk.tree.records().len() == 1 && walk.ignored > 0 {
        job.warn(None, "the ignore files leave out all that is in it; try without --gitignore");
    }
    add_links(&mut walk.tree, &root, &walk.links);
    Ok(Content::Tree(walk.tree))
}

/// A directory's entries, in the order of their names.
fn list(path: &Path) -> io::Result<Vec<Entry>> {
    let entry = |found: io::Result<DirEntry>| {
        let found = found?;
        let kind = match found.file_type() {
            Ok(kind) if kind.is_dir() => Kind::Directory,
            Ok(kind) if kind.is_symlink() => Kind::Symlink,
            Ok(kind) if kind.is_file() => Kind::File(found.metadata().map(|file| file.len())),
            _ => Kind::Special,
        };
        Ok(Entry { name: found.file_name(), kind })
    };
    let mut entries = fs::read_dir(path)?.map(entry).collect::<io::Result<Vec<Entry>>>()?;
    entries.sort_unstable_by(|a, b| a.name.cmp(&b.name));
    Ok(entries)
}

impl Walk {
    /// Takes an entry of the innermost open folder.
    fn visit(&mut self, job: &mut Job<'_>, entry: Entry) -> Parsed<()> {
        let Some(folder) = self.open.last() else { return Ok(()) };
        let path = folder.path.join(&entry.name);
        let is_directory = matches!(entry.kind, Kind::Directory);
        if folder.rules.as_ref().is_some_and(|rules| !rules.keeps(&path, is_directory)) {
            self.ignored += usize::from(entry.name != ".git");
            return Ok(());
        }
        match entry.kind {
            Kind::Directory => {
                let rules = folder.rules.as_ref().map(|rules| rules.inside(job, &path));
                self.enter(job, path, rules)?;
            }
            Kind::File(size) => {
                let row = self.add_leaf(job, &path, "file")?;
                match size {
                    Ok(size) => self.set(row, "size", &size.to_string()),
                    Err(cause) => warn_unread(job, "no size", &path, &cause),
                }
            }
            Kind::Symlink => {
                let row = self.add_leaf(job, &path, "symlink")?;
                let target = fs::read_link(&path).unwrap_or_default();
                self.set(row, "points to", &target.to_string_lossy());
                self.links.extend(path.canonicalize().map(|target| (row, target)));
            }
            Kind::Special => drop(self.add_leaf(job, &path, "special")?),
        }
        Ok(())
    }

    fn enter(&mut self, job: &mut Job<'_>, path: PathBuf, rules: Option<Rules>) -> Parsed<()> {
        let entries = list(&path).inspect_err(|cause| warn_unread(job, "left out", &path, cause));
        let may_stay_hidden =
            entries.is_ok() && rules.as_ref().is_some_and(|rules| !rules.lists_itself());
        let entries = entries.unwrap_or_default().into_iter();
        self.open.push(Folder { path, row: None, entries, rules });
        if !may_stay_hidden {
            self.add_open_folders(job)?;
        }
        Ok(())
    }

    /// Adds the open folders that have no row yet, and gives the row of the innermost.
    fn add_open_folders(&mut self, job: &mut Job<'_>) -> Parsed<Option<usize>> {
        let added = self.open.partition_point(|folder| folder.row.is_some());
        let mut parent = self.open[..added].last().and_then(|folder| folder.row);
        for folder in &mut self.open[added..] {
            folder.row = Some(add(job, &mut self.tree, parent, &folder.path, "directory")?);
            parent = folder.row;
        }
        Ok(parent)
    }

    fn add_leaf(&mut self, job: &mut Job<'_>, path: &Path, kind: &str) -> Parsed<usize> {
        let parent = self.add_open_folders(job)?;
        add(job, &mut self.tree, parent, path, kind)
    }

    fn set(&mut self, row: usize, name: &str, value: &str) {
        self.tree.records_mut().set_attribute(row, name, value);
    }
}

fn add(
    job: &mut Job<'_>,
    tree: &mut TreeBuilder,
    parent: Option<usize>,
    path: &Path,
    kind: &str,
) -> Parsed<usize> {
    let name = path.file_name().unwrap_or(path.as_os_str());
    let row = job.add(tree, 0, parent, &name.to_string_lossy())?;
    tree.records_mut().set_attribute(row, "type", kind);
    if (row + 1).is_multiple_of(PROGRESS_STEP) {
        job.options.report(row as u64, None);
    }
    Ok(row)
}

fn warn_unread(job: &mut Job<'_>, outcome: &str, path: &Path, cause: &io::Error) {
    let (path, cause) = (path.display(), cause.kind());
    job.warn(None, format_args!("{outcome}, as it cannot be read: {path}: {cause}"));
}

/// Joins each symbolic link to its target, if that is in the tree.
fn add_links(tree: &mut TreeBuilder, root: &Path, links: &[(usize, PathBuf)]) {
    let rows = if links.is_empty() { 0 } else { tree.records().len() };
    let by_name: HashMap<(Option<usize>, OsString), usize> =
        (0..rows).map(|row| ((tree.parent(row), tree.records().label(row).into()), row)).collect();
    for (from, target) in links {
        let steps = target.strip_prefix(root).ok();
        let to = steps.and_then(|steps| {
            steps
                .iter()
                .try_fold(0, |row, step| by_name.get(&(Some(row), step.to_owned())).copied())
        });
        to.into_iter().for_each(|to| tree.add_link(*from, to));
    }
}
