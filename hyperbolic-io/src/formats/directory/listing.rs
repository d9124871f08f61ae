//! Lists the folders under a directory, a few entries at a time, those nearest a focus first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fs::{self, DirEntry, ReadDir};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::entry::{Entry, Kind};
use super::ignoring::Rules;
use crate::error::{Parsed, whole};
use crate::limits;
use crate::memory::{Memory, NODE_BYTES, STRING_BYTES};

pub(super) enum State {
    Waiting,
    Open(Box<ReadDir>),
    Listed,
    Failed(ErrorKind),
}

pub(super) struct Folder {
    pub(super) path: PathBuf,
    pub(super) state: State,
    /// In the order of their names once it is no longer open.
    pub(super) entries: Vec<Entry>,
    /// Those for its entries, if ignore files are obeyed. While it waits, they are its parent's.
    pub(super) rules: Option<Rules>,
    parent: usize,
    place: Place,
}

/// Where a folder lies, as seen from the focus.
#[derive(Clone, Copy)]
struct Place {
    /// In steps through the tree.
    distance: usize,
    /// Whether it is the focus or above it.
    is_on_way: bool,
}

pub(crate) struct Listing {
    /// From the root, each after its parent.
    pub(super) folders: Vec<Folder>,
    /// The folders that are not yet listed, by their distance and then their age.
    turns: BinaryHeap<Reverse<(usize, usize)>>,
    /// The names from the root down to the focus, which need not have been found yet.
    focus: Vec<String>,
    entries: usize,
    pub(super) ignored: usize,
    pub(super) warnings: Vec<String>,
    memory: Memory,
}

impl Listing {
    pub(crate) fn open(path: &Path, obeys_ignore_files: bool) -> Parsed<Self> {
        let (path, mut warnings) = (path.canonicalize()?, Vec::new());
        let root = Folder {
            state: State::Open(Box::new(fs::read_dir(&path)?)),
            entries: Vec::new(),
            rules: obeys_ignore_files.then(|| Rules::at_root(&mut warnings, &path)),
            path,
            parent: 0,
            place: Place { distance: 0, is_on_way: true },
        };
        Ok(Self {
            folders: vec![root],
            turns: [Reverse((0, 0))].into(),
            focus: Vec::new(),
            entries: 0,
            ignored: 0,
            warnings,
            memory: Memory::new(),
        })
    }

    /// How many entries have been kept.
    pub(crate) fn entries(&self) -> usize {
        self.entries
    }

    /// How many of the folders that have been found are not yet listed.
    pub(crate) fn folders_left(&self) -> usize {
        self.turns.len()
    }

    /// Takes time in proportion to the folders that have been found.
    pub(crate) fn focus_on(&mut self, names: Vec<String>) {
        self.folders[0].place.distance = names.len();
        self.focus = names;
        for own in 1..self.folders.len() {
            let Folder { parent, path, .. } = &self.folders[own];
            self.folders[own].place = self.place_under(*parent, path);
        }
        let turn = |&Reverse((_, own)): &Reverse<(usize, usize)>| {
            Reverse((self.folders[own].place.distance, own))
        };
        self.turns = self.turns.iter().map(turn).collect();
    }

    /// Takes up to so many steps, each of which opens or closes a folder or looks at an entry.
    pub(crate) fn read(&mut self, steps: usize) -> Parsed<()> {
        for _ in 0..steps {
            let Some(&Reverse((_, own))) = self.turns.peek() else { break };
            let found = match &mut self.folders[own].state {
                State::Open(entries) => entries.next().transpose(),
                _ => {
                    self.open_folder(own).unwrap_or_else(|cause| self.close(own, Err(cause)));
                    continue;
                }
            };
            match found {
                Ok(Some(found)) => self.add(own, &found)?,
                ended => self.close(own, ended.map(drop)),
            }
        }
        Ok(())
    }

    /// Puts the entries of the folders that are half listed in order too.
    pub(crate) fn sort(&mut self) {
        let open = self.folders.iter_mut().filter(|folder| matches!(folder.state, State::Open(_)));
        open.for_each(Folder::sort);
    }

    fn open_folder(&mut self, own: usize) -> io::Result<()> {
        let folder = &mut self.folders[own];
        folder.rules = folder.rules.take().map(|it| it.inside(&mut self.warnings, &folder.path));
        folder.state = State::Open(Box::new(fs::read_dir(&folder.path)?));
        Ok(())
    }

    /// Ends the folder whose turn it is.
    fn close(&mut self, own: usize, outcome: io::Result<()>) {
        let folder = &mut self.folders[own];
        folder.state = outcome.map_or_else(|cause| State::Failed(cause.kind()), |()| State::Listed);
        folder.sort();
        self.turns.pop();
    }

    fn add(&mut self, parent: usize, found: &DirEntry) -> Parsed<()> {
        let (name, kind) = (found.file_name(), found.file_type().ok());
        let is_directory = kind.is_some_and(|kind| kind.is_dir());
        let rules = self.folders[parent].rules.as_ref();
        if rules.is_some_and(|rules| !rules.keeps(&found.path(), is_directory)) {
            self.ignored += usize::from(name != ".git");
            return Ok(());
        }
        self.entries += 1;
        if self.entries >= limits::NODES {
            return whole(format!("there are more nodes than the limit of {}", limits::NODES));
        }
        self.memory.hold(NODE_BYTES + STRING_BYTES)?;
        let kind = match is_directory {
            true => Kind::Directory(self.add_folder(parent, found.path())),
            false => Kind::of_leaf(found, kind),
        };
        self.folders[parent].entries.push(Entry { name, kind });
        Ok(())
    }

    fn add_folder(&mut self, parent: usize, path: PathBuf) -> usize {
        let (own, place) = (self.folders.len(), self.place_under(parent, &path));
        let (state, rules) = (State::Waiting, self.folders[parent].rules.clone());
        self.folders.push(Folder { path, state, entries: Vec::new(), rules, parent, place });
        self.turns.push(Reverse((place.distance, own)));
        own
    }

    fn place_under(&self, parent: usize, path: &Path) -> Place {
        let Place { distance, is_on_way } = self.folders[parent].place;
        let next = is_on_way.then(|| self.focus.get(self.focus.len() - distance)).flatten();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_on_way = next.is_some_and(|next| *next == name);
        Place { distance: if is_on_way { distance - 1 } else { distance + 1 }, is_on_way }
    }
}

impl Folder {
    fn sort(&mut self) {
        self.entries.sort_unstable_by(|a, b| a.name.cmp(&b.name));
    }
}
