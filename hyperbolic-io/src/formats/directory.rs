//! A directory on disk. Symbolic links are never followed.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use hyperbolic_core::TreeBuilder;
use ignore::WalkBuilder;

use crate::error::Parsed;
use crate::job::{Content, Job};

pub(crate) fn read(job: &mut Job<'_>, path: &Path) -> Parsed<Content> {
    let root = path.canonicalize()?;
    std::fs::read_dir(&root)?;
    let ignoring = job.options.ignore_files;
    let mut walk = WalkBuilder::new(&root);
    walk.standard_filters(false)
        .git_ignore(ignoring)
        .git_exclude(ignoring)
        .ignore(ignoring)
        .parents(ignoring)
        .require_git(false);
    walk.sort_by_file_name(Ord::cmp)
        .filter_entry(move |entry| !(ignoring && entry.file_name() == ".git"));

    let mut tree = TreeBuilder::new();
    let (mut open, mut links): (Vec<usize>, Vec<(usize, PathBuf)>) = (Vec::new(), Vec::new());
    for entry in walk.build() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                let cause = match (&error, error.io_error()) {
                    (ignore::Error::WithPath { path, .. }, Some(cause)) => {
                        format!("{}: {}", path.display(), cause.kind())
                    }
                    _ => error.to_string(),
                };
                job.warn(None, format_args!("left out, as it cannot be read: {cause}"));
                continue;
            }
        };
        open.truncate(entry.depth());
        let row =
            job.add(&mut tree, 0, open.last().copied(), &entry.file_name().to_string_lossy())?;
        open.push(row);
        let records = tree.records_mut();
        let kind = match entry.file_type() {
            Some(kind) if kind.is_dir() => "directory",
            Some(kind) if kind.is_symlink() => "symlink",
            Some(kind) if kind.is_file() => "file",
            _ => "special",
        };
        records.set_attribute(row, "type", kind);
        match (kind, (kind == "file").then(|| entry.metadata())) {
            (_, Some(Ok(metadata))) => {
                records.set_attribute(row, "size", &metadata.len().to_string());
            }
            (_, Some(Err(error))) => {
                job.warn(None, format_args!("no size, as it cannot be read: {error}"));
            }
            ("symlink", _) => {
                records.set_attribute(
                    row,
                    "points to",
                    &std::fs::read_link(entry.path()).unwrap_or_default().to_string_lossy(),
                );
                links.extend(entry.path().canonicalize().map(|target| (row, target)));
            }
            _ => {}
        }
        if row % 1024 == 1023 {
            job.options.report(row as u64, None);
        }
    }
    add_links(&mut tree, &root, &links);
    Ok(Content::Tree(tree))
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
