//! One folder, which reads its own entries and so can do that on any thread.

use std::ffi::OsString;
use std::fs::{self, DirEntry, ReadDir};
use std::io::{self, ErrorKind};
use std::path::PathBuf;

use hyperbolic_core::threads;

use super::entry::{Entry, Kind};
use super::ignoring::Rules;

/// So many files are asked for their sizes on one thread.
const SIZED_TOGETHER: usize = 256;

#[derive(Default)]
pub(super) enum State {
    #[default]
    Waiting,
    Open(Box<ReadDir>),
    Listed,
    /// It stands as an empty one.
    Skipped,
    Failed(ErrorKind),
}

#[derive(Default)]
pub(super) struct Folder {
    pub(super) path: PathBuf,
    pub(super) state: State,
    pub(super) entries: Vec<Entry>,
    /// Whether those have grown since they were put in the order of their names.
    pub(super) is_unsorted: bool,
    /// Those for its entries, if ignore files are obeyed. While it waits, they are its parent's.
    pub(super) rules: Option<Rules>,
}

/// What a turn at reading has found.
#[derive(Default)]
pub(super) struct Finds {
    /// Each opened or closed the folder, or looked at an entry.
    pub(super) steps: usize,
    /// How many entries the folder has gained.
    pub(super) leaves: usize,
    /// These are yet to be made its entries.
    pub(super) folders: Vec<OsString>,
    pub(super) ignored: usize,
    pub(super) warnings: Vec<String>,
}

impl Folder {
    pub(super) fn is_done(&self) -> bool {
        matches!(self.state, State::Listed | State::Skipped | State::Failed(_))
    }

    /// Takes up to so many steps.
    pub(super) fn read(&mut self, steps: usize) -> Finds {
        let (mut finds, mut leaves) = (Finds::default(), Vec::new());
        while finds.steps < steps && !self.is_done() {
            finds.steps += 1;
            match self.step(&mut finds.warnings) {
                Ok(Some(found)) => leaves.extend(self.sift(found, &mut finds)),
                Ok(None) => {}
                Err(cause) => self.state = State::Failed(cause.kind()),
            }
        }
        let entry =
            |found: &DirEntry| Entry { name: found.file_name(), kind: Kind::of_leaf(found) };
        let entries = |found: &[DirEntry]| found.iter().map(entry).collect::<Vec<Entry>>();
        self.entries.reserve(leaves.len());
        let parts = threads::map(leaves.chunks(SIZED_TOGETHER).collect(), entries);
        self.entries.extend(parts.into_iter().flatten());
        self.is_unsorted = true;
        Finds { leaves: leaves.len(), ..finds }
    }

    pub(super) fn sort(&mut self) {
        self.entries.sort_unstable_by(|a, b| a.name.cmp(&b.name));
        self.is_unsorted = false;
    }

    fn step(&mut self, warnings: &mut Vec<String>) -> io::Result<Option<DirEntry>> {
        let State::Open(entries) = &mut self.state else {
            self.rules = self.rules.take().map(|it| it.inside(warnings, &self.path));
            self.state = State::Open(Box::new(fs::read_dir(&self.path)?));
            return Ok(None);
        };
        let found = entries.next().transpose()?;
        if found.is_none() {
            self.state = State::Listed;
        }
        Ok(found)
    }

    /// Notes an entry that is ignored or a folder, and gives any other back.
    fn sift(&self, found: DirEntry, finds: &mut Finds) -> Option<DirEntry> {
        let is_folder = found.file_type().is_ok_and(|kind| kind.is_dir());
        if self.rules.as_ref().is_some_and(|rules| !rules.keeps(&found.path(), is_folder)) {
            finds.ignored += usize::from(found.file_name() != ".git");
        } else if is_folder {
            finds.folders.push(found.file_name());
        } else {
            return Some(found);
        }
        None
    }
}
