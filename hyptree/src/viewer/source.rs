//! The versions of the input, one after another: those of a directory that is still being read, and
//! then those that watching finds.

use std::sync::{Arc, Mutex, PoisonError};

use eframe::egui::Context;

use super::scanning::{Scanning, Whereabouts};
use super::task::Task;
use super::watch::Watch;
use crate::args::{Drawing, Input, Reading};
use crate::failure::Failure;
use crate::terminal::tell;

/// One version of the input.
pub(super) struct Version {
    pub(super) input: Result<Input, Failure>,
    /// How many folders are known to be missing from it.
    pub(super) folders_left: usize,
}

/// What gives the version after one.
enum Sequel {
    None,
    Round(Box<Scanning>),
    /// A whole read: at once, or when the input has changed since the last began.
    Read(Option<Watch>),
}

/// What a read needs, on whichever thread.
#[derive(Clone)]
struct Loader {
    reading: Reading,
    is_watching: bool,
    whereabouts: Whereabouts,
    /// How much has been read, from 0 to 1, if the total is known.
    progress: Arc<Mutex<Option<f32>>>,
}

pub(super) struct Source {
    loader: Loader,
    task: Option<Task<(Version, Sequel)>>,
}

impl Source {
    pub(super) fn start(context: &Context, drawing: &Drawing, is_watching: bool) -> Self {
        let loader = Loader {
            reading: drawing.reading.clone(),
            is_watching,
            whereabouts: Whereabouts::default(),
            progress: Arc::default(),
        };
        let (first, drawing) = (loader.clone(), drawing.clone());
        // A whole read tells why a scan could not start, and can wait for that to be mended.
        let task = Task::spawn(context, move || match Scanning::start(&drawing) {
            Ok(Some(scanning)) => Ok(first.so_far(Box::new(scanning))),
            Ok(None) | Err(_) => Ok(first.read(None)),
        });
        Self { loader, task: Some(task) }
    }

    pub(super) fn is_watching(&self) -> bool {
        self.loader.is_watching
    }

    pub(super) fn whereabouts(&self) -> &Whereabouts {
        &self.loader.whereabouts
    }

    pub(super) fn progress(&self) -> Option<f32> {
        *self.loader.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The next version, if it has come. Work on the one after it then starts.
    pub(super) fn take(&mut self, context: &Context) -> Option<Version> {
        let (version, sequel) = Task::take(&mut self.task)?
            .unwrap_or_else(|failure| (Version::whole(Err(failure)), Sequel::None));
        let loader = self.loader.clone();
        self.task = match sequel {
            Sequel::None => None,
            Sequel::Read(last) => Some(Task::spawn(context, move || Ok(loader.read(last)))),
            Sequel::Round(mut scanning) => Some(Task::spawn(context, move || {
                scanning.read_round(&loader.whereabouts).map(|()| loader.so_far(scanning))
            })),
        };
        Some(version)
    }
}

impl Version {
    fn whole(input: Result<Input, Failure>) -> Self {
        Self { input, folders_left: 0 }
    }
}

impl Loader {
    /// Starting to watch would take as long as the whole scan. So what is watched is then read once more.
    fn so_far(&self, mut scanning: Box<Scanning>) -> (Version, Sequel) {
        let version = Version { input: scanning.input(), folders_left: scanning.folders_left() };
        let sequel = match version.folders_left {
            0 if self.is_watching => Sequel::Read(None),
            0 => Sequel::None,
            _ => Sequel::Round(scanning),
        };
        (version, sequel)
    }

    fn read(self, last: Option<Watch>) -> (Version, Sequel) {
        let Self { reading, progress, .. } = self;
        last.into_iter().for_each(Watch::await_change);
        let warn =
            |cause: &notify::Error| tell("warning", &format!("--watch has stopped: {cause}"));
        let watch = self.is_watching.then(|| Watch::start(&reading.files()).inspect_err(warn).ok());
        let input = reading.read_with(move |done: u64, total: Option<u64>| {
            let part = total.map(|total| done as f32 / total as f32);
            *progress.lock().unwrap_or_else(PoisonError::into_inner) = part;
        });
        (Version::whole(input), watch.flatten().map_or(Sequel::None, |it| Sequel::Read(Some(it))))
    }
}
