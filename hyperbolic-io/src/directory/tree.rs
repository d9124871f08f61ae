//! Makes a tree of what has been listed so far.

use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::path::Path;

use foldhash::{HashMap, HashSet};
use hyperbolic_core::column::Declaration;
use hyperbolic_core::{Subject, TreeBuilder};

use super::entry::{Entry, Kind};
use super::folder::{Folder, State};
use super::ignoring::Rules;
use super::listing::Listing;
use crate::build::{Content, ReadContext};
use crate::error::Parsed;

/// A folder whose entries are being added.
struct Visit<'a> {
    folder: &'a Folder,
    /// With ignore rules a folder waits for its first entry, since git lists no empty one.
    row: Option<usize>,
    entries: std::slice::Iter<'a, Entry>,
}

#[derive(Default)]
struct Walk<'a> {
    tree: TreeBuilder,
    /// From the root down.
    open: Vec<Visit<'a>>,
    /// Each symbolic link's row, and where it leads.
    links: Vec<(usize, &'a Path)>,
    /// The files with several names that have been met. Each takes its room under the first.
    counted: HashSet<[u64; 2]>,
}

pub(crate) fn build(cx: &mut ReadContext<'_>, listing: &Listing) -> Parsed<Content> {
    listing.warnings.iter().for_each(|warning| cx.warn(None, warning));
    let (root, mut walk) = (&listing.folders[0], Walk::default());
    walk.enter(cx, root)?;
    walk.add_open_folders(cx)?;
    while let Some(visit) = walk.open.last_mut() {
        let folder = visit.folder;
        match visit.entries.next() {
            Some(&Entry { kind: Kind::Directory(own), .. }) => {
                walk.enter(cx, &listing.folders[own])?;
            }
            Some(entry) => walk.add_leaf(cx, folder, entry)?,
            None => drop(walk.open.pop()),
        }
    }
    if walk.tree.records().len() == 1 && listing.ignored > 0 {
        cx.warn(None, "the ignore files leave out all that is in it; try without `ignore_files`");
    }
    walk.tree.records_mut().declare("size", Declaration::BYTES);
    walk.tree.records_mut().set_subject(Subject::Files);
    add_links(&mut walk.tree, &root.path, &walk.links);
    Ok(Content::Tree(walk.tree))
}

impl<'a> Walk<'a> {
    fn enter(&mut self, cx: &mut ReadContext<'_>, folder: &'a Folder) -> Parsed<()> {
        self.open.push(Visit { folder, row: None, entries: folder.entries.iter() });
        let is_listed = matches!(folder.state, State::Listed);
        if !is_listed || folder.rules.as_ref().is_none_or(Rules::lists_itself) {
            self.add_open_folders(cx)?;
        }
        Ok(())
    }

    /// Adds the open folders that have no row yet, and gives the row of the innermost.
    fn add_open_folders(&mut self, cx: &mut ReadContext<'_>) -> Parsed<Option<usize>> {
        let added = self.open.partition_point(|visit| visit.row.is_some());
        let mut parent = self.open[..added].last().and_then(|visit| visit.row);
        for place in added..self.open.len() {
            parent = Some(self.add_folder(cx, parent, self.open[place].folder)?);
            self.open[place].row = parent;
        }
        Ok(parent)
    }

    fn add_folder(
        &mut self,
        cx: &mut ReadContext<'_>,
        parent: Option<usize>,
        Folder { path, state, .. }: &Folder,
    ) -> Parsed<usize> {
        let name = path.file_name().unwrap_or(path.as_os_str());
        let row = self.add(cx, parent, name, "directory")?;
        match *state {
            State::Waiting => self.set(row, "unread", "all"),
            State::Open(_) => self.set(row, "unread", "some"),
            State::Listed | State::Skipped => {}
            State::Failed(cause) => {
                self.set(row, "unreadable", &cause.to_string());
                warn_unread(cx, "left out", path, cause);
            }
        }
        Ok(row)
    }

    fn add_leaf(
        &mut self,
        cx: &mut ReadContext<'_>,
        folder: &Folder,
        entry: &'a Entry,
    ) -> Parsed<()> {
        let (parent, name) = (self.add_open_folders(cx)?, &entry.name);
        match &entry.kind {
            Kind::File(size) => {
                let row = self.add(cx, parent, name, "file")?;
                match *size {
                    Ok(size) => self.set(row, "size", &size.to_string()),
                    Err(cause) => warn_unread(cx, "no size", &folder.path.join(name), cause),
                }
            }
            Kind::HardLink(file) => {
                let row = self.add(cx, parent, name, "file")?;
                let size = if self.counted.insert(file.identity) { file.size } else { 0 };
                self.set(row, "size", &size.to_string());
            }
            Kind::Symlink(link) => {
                let row = self.add(cx, parent, name, "symlink")?;
                self.set(row, "points to", &link.target.to_string_lossy());
                self.links.extend(link.resolved.as_deref().map(|target| (row, target)));
            }
            Kind::Special | Kind::Directory(_) => drop(self.add(cx, parent, name, "special")?),
        }
        Ok(())
    }

    fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        parent: Option<usize>,
        name: &OsStr,
        kind: &str,
    ) -> Parsed<usize> {
        let name = name.to_str().map_or_else(|| name.to_string_lossy(), Into::into);
        let row = cx.add(&mut self.tree, 0, parent, &name)?;
        self.set(row, "type", kind);
        Ok(row)
    }

    fn set(&mut self, row: usize, name: &str, value: &str) {
        self.tree.records_mut().set_attribute(row, name, value);
    }
}

fn warn_unread(cx: &mut ReadContext<'_>, outcome: &str, path: &Path, cause: ErrorKind) {
    cx.warn(None, format_args!("{outcome}, as it cannot be read: {}: {cause}", path.display()));
    cx.gaps
        .push(format!("{} cannot be read ({cause}; `drop` leaves a folder out)", path.display()));
}

/// Joins each symbolic link to its target, if that is in the tree.
fn add_links(tree: &mut TreeBuilder, root: &Path, links: &[(usize, &Path)]) {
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
