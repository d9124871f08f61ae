//! Lists the folders under a directory, a few entries at a time, those nearest a focus first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fs;
use std::path::Path;

use hyperbolic_core::threads;

use super::entry::{Entry, Kind};
use super::folder::{Finds, Folder, State};
use super::ignoring::Rules;
use super::skipping::Skipping;
use crate::error::{Parsed, whole};
use crate::{Reader, limits};

/// So many folders take a turn at once. Each may stay open, and some systems allow only 256 files.
const FOLDERS_AT_ONCE: usize = 64;
/// The most steps of such a turn.
const LONGEST_TURN: usize = 4_096;

/// Where a folder lies, as seen from the focus.
#[derive(Clone, Copy)]
struct Place {
    parent: usize,
    /// In steps through the tree.
    distance: usize,
    /// Whether it is the focus or above it.
    is_on_way: bool,
}

pub(crate) struct Listing {
    /// From the root, each after its parent.
    pub(super) folders: Vec<Folder>,
    places: Vec<Place>,
    /// The folders that are not yet listed, by their distance and then their age.
    turns: BinaryHeap<Reverse<(usize, usize)>>,
    /// The names from the root down to the focus, which need not have been found yet.
    focus: Vec<String>,
    skipping: Skipping,
    entries: usize,
    pub(super) ignored: usize,
    pub(super) warnings: Vec<String>,
}

impl Listing {
    pub(crate) fn open(path: &Path, reader: &Reader) -> Parsed<Self> {
        let (path, mut warnings) = (path.canonicalize()?, Vec::new());
        let root = Folder {
            state: State::Open(Box::new(fs::read_dir(&path)?)),
            rules: reader.ignore_files.then(|| Rules::at_root(&mut warnings, &path)),
            path,
            ..Folder::default()
        };
        Ok(Self {
            skipping: Skipping::new(&root.path, &reader.skip),
            folders: vec![root],
            places: vec![Place { parent: 0, distance: 0, is_on_way: true }],
            turns: [Reverse((0, 0))].into(),
            focus: Vec::new(),
            entries: 0,
            ignored: 0,
            warnings,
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
        self.places[0].distance = names.len();
        self.focus = names;
        for own in 1..self.folders.len() {
            self.places[own] = self.place_under(self.places[own].parent, &self.folders[own].path);
        }
        let turn = |&Reverse((_, own)): &Reverse<(usize, usize)>| {
            Reverse((self.places[own].distance, own))
        };
        self.turns = self.turns.iter().map(turn).collect();
    }

    /// Takes up to so many steps, each of which opens or closes a folder or looks at an entry.
    pub(crate) fn read(&mut self, mut steps: usize) -> Parsed<()> {
        while steps > 0
            && let Some(Reverse((_, own))) = self.turns.pop()
        {
            let finds = self.folders[own].read(steps.min(LONGEST_TURN));
            steps -= finds.steps;
            self.take(own, finds)?;
        }
        Ok(())
    }

    /// Gives each of the nearest folders a turn, on as many threads as there are.
    pub(crate) fn read_several(&mut self) -> Parsed<()> {
        let turns = std::iter::from_fn(|| self.turns.pop()).take(FOLDERS_AT_ONCE);
        let taken = turns.map(|Reverse((_, own))| (own, std::mem::take(&mut self.folders[own])));
        let read = |(own, mut folder): (usize, Folder)| (own, folder.read(LONGEST_TURN), folder);
        for (own, finds, folder) in threads::map(taken.collect(), read) {
            self.folders[own] = folder;
            self.take(own, finds)?;
        }
        Ok(())
    }

    /// Puts the entries of every folder in the order of their names.
    pub(crate) fn sort(&mut self) {
        threads::map(self.folders.iter_mut().filter(|it| it.is_unsorted).collect(), Folder::sort);
    }

    /// Takes in what a folder has found in its turn, and gives it another if it needs one.
    fn take(&mut self, own: usize, finds: Finds) -> Parsed<()> {
        let count = finds.leaves + finds.folders.len();
        self.entries += count;
        if self.entries >= limits::NODES {
            return whole(format!("there are more nodes than the limit of {}", limits::NODES));
        }
        self.ignored += finds.ignored;
        self.warnings.extend(finds.warnings);
        for name in finds.folders {
            let Folder { path, rules, .. } = &self.folders[own];
            let path = path.join(&name);
            let state = if self.skipping.skips(&path) { State::Skipped } else { State::Waiting };
            let inner = Folder { path, state, rules: rules.clone(), ..Folder::default() };
            let kind = Kind::Directory(self.add_folder(own, inner));
            self.folders[own].entries.push(Entry { name, kind });
        }
        if !self.folders[own].is_done() {
            self.turns.push(Reverse((self.places[own].distance, own)));
        }
        Ok(())
    }

    fn add_folder(&mut self, parent: usize, folder: Folder) -> usize {
        let (own, place) = (self.folders.len(), self.place_under(parent, &folder.path));
        self.folders.push(folder);
        self.places.push(place);
        self.turns.push(Reverse((place.distance, own)));
        own
    }

    fn place_under(&self, parent: usize, path: &Path) -> Place {
        let Place { distance, is_on_way, .. } = self.places[parent];
        let next = is_on_way.then(|| self.focus.get(self.focus.len() - distance)).flatten();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_on_way = next.is_some_and(|next| *next == name);
        Place { parent, distance: if is_on_way { distance - 1 } else { distance + 1 }, is_on_way }
    }
}
