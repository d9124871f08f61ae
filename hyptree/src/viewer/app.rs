//! The window from its first moment: it reads, shows a session or a fault, and may read again.

use std::sync::{Arc, Mutex, PoisonError};

use eframe::egui::{CentralPanel, Context, ProgressBar, Ui};
use hyperbolic_tree::Figure;
use hyperbolic_tree::hyperbolic_render_svg::printable;

use super::session::{Session, apply_theme};
use super::task::Task;
use super::watch::Stamp;
use crate::args::{Drawing, Input};
use crate::failure::Failure;

/// The part of the window's height that is above a message or a bar.
const ABOVE_MESSAGE: f32 = 0.35;
const BAR_WIDTH: f32 = 320.0;
/// The seconds between two looks at the progress.
const PROGRESS_TICK: f32 = 0.1;

type Shared<T> = Arc<Mutex<Option<T>>>;

/// What a read gave, and the state of the input before it, if that is watched.
struct Read {
    input: Result<Input, Failure>,
    stamp: Option<Stamp>,
}

pub(super) struct Viewer {
    drawing: Drawing,
    /// That of the flags, which has no tree.
    figure: Figure,
    is_watching: bool,
    reading: Option<Task<Read>>,
    starting: Option<Task<Session>>,
    pub(super) session: Option<Session>,
    /// How much has been read, from 0 to 1, if the total is known.
    progress: Shared<f32>,
    /// Why there is no session. It becomes the exit status.
    failure: Shared<Failure>,
}

impl Viewer {
    pub(super) fn new(
        context: &Context,
        drawing: Drawing,
        figure: Figure,
        is_watching: bool,
        failure: Shared<Failure>,
    ) -> Self {
        apply_theme(context, figure.options().theme());
        let mut viewer = Self {
            drawing,
            figure,
            is_watching,
            reading: None,
            starting: None,
            session: None,
            progress: Shared::default(),
            failure,
        };
        viewer.read(context, None);
        viewer
    }

    pub(super) fn show(&mut self, ui: &mut Ui) {
        // A newer tree waits its turn, so that no more than one is ever waiting.
        let is_busy =
            self.starting.is_some() || self.session.as_ref().is_some_and(Session::is_busy);
        if !is_busy && let Some(read) = Task::take(&mut self.reading) {
            let read = read.unwrap_or_else(|failure| Read { input: Err(failure), stamp: None });
            self.take_up(ui.ctx(), read);
        }
        match Task::take(&mut self.starting) {
            Some(Ok(session)) => {
                hyperbolic_egui::install_fonts(ui.ctx(), &session.renderer);
                self.session = Some(session);
                // The fonts arrive with the next pass.
                return ui.ctx().request_repaint();
            }
            Some(Err(failure)) => {
                set(&self.failure, Some(failure));
                ui.ctx().request_repaint();
            }
            None => {}
        }
        match &mut self.session {
            Some(session) => session.show(ui),
            None => drop(
                CentralPanel::default().show(ui, |ui| ui.vertical_centered(|ui| self.wait(ui))),
            ),
        }
    }

    /// Starts a read: at once, or when the input no longer has the stamp that it had at the last.
    fn read(&mut self, context: &Context, last: Option<Stamp>) {
        let (reading, is_watching) = (self.drawing.reading.clone(), self.is_watching);
        let progress = Arc::clone(&self.progress);
        let report = move |done: u64, total: Option<u64>| {
            set(&progress, total.map(|total| done as f32 / total as f32));
        };
        self.reading = Some(Task::spawn(context, move || {
            let stamp = match last {
                Some(last) => Some(last.await_change(&reading.files())),
                None => is_watching.then(|| Stamp::of(&reading.files())),
            };
            Ok(Read { input: reading.read_with(report), stamp })
        }));
    }

    fn take_up(&mut self, context: &Context, Read { input, stamp }: Read) {
        if stamp.is_some() {
            self.read(context, stamp);
        }
        match (&mut self.session, input) {
            (Some(session), input) => session.reload(input),
            (None, Err(failure)) => set(&self.failure, Some(failure)),
            (None, Ok(input)) => {
                set(&self.failure, None);
                let (figure, drawing) = (self.figure.clone(), self.drawing.clone());
                self.starting =
                    Some(Task::spawn(context, move || Session::new(&input.fill(figure), drawing)));
            }
        }
    }

    /// The progress of the read, or why it failed.
    fn wait(&self, ui: &mut Ui) {
        ui.add_space(ABOVE_MESSAGE * ui.available_height());
        if let Some(failure) = self.failure.lock().as_deref().ok().and_then(Option::as_ref) {
            ui.heading("This cannot be shown");
            for line in failure.to_string().lines() {
                ui.colored_label(ui.visuals().error_fg_color, printable(line));
            }
            if self.is_watching {
                ui.weak("It will be read again when it changes.");
            }
            return;
        }
        ui.label(format!("Reading {}", printable(&self.drawing.reading.name())));
        match self.progress.lock().ok().and_then(|part| *part) {
            Some(part) => ui.add(ProgressBar::new(part).desired_width(BAR_WIDTH).show_percentage()),
            None => ui.spinner(),
        };
        ui.ctx().request_repaint_after_secs(PROGRESS_TICK);
    }
}

impl eframe::App for Viewer {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }
}

fn set<T>(shared: &Shared<T>, value: Option<T>) {
    *shared.lock().unwrap_or_else(PoisonError::into_inner) = value;
}
