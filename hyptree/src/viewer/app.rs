//! The window from its first moment: it reads, shows a session or a fault, and may read again.

use std::sync::{Arc, Mutex, PoisonError};

use eframe::egui::{CentralPanel, Context, ProgressBar, Ui};
use hyperbolic_tree::Figure;
use hyperbolic_tree::hyperbolic_scene::text::printable;

use super::session::{Session, apply_theme};
use super::source::{Source, Version};
use super::task::Task;
use crate::args::Drawing;
use crate::failure::Failure;

/// The part of the window's height that is above a message or a bar.
const ABOVE_MESSAGE: f32 = 0.35;
const BAR_WIDTH: f32 = 320.0;
/// The seconds between two looks at the progress.
const PROGRESS_TICK: f32 = 0.1;

type Shared<T> = Arc<Mutex<Option<T>>>;

pub(super) struct Viewer {
    drawing: Drawing,
    /// That of the flags, which has no tree.
    figure: Figure,
    source: Source,
    /// Those of the last version that came.
    folders_left: usize,
    starting: Option<Task<Session>>,
    pub(super) session: Option<Session>,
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
        let source = Source::start(context, &drawing, is_watching);
        Self { drawing, figure, source, folders_left: 0, starting: None, session: None, failure }
    }

    pub(super) fn show(&mut self, ui: &mut Ui) {
        // A newer tree waits its turn, so that no more than one is ever waiting.
        let is_busy =
            self.starting.is_some() || self.session.as_ref().is_some_and(Session::is_busy);
        if !is_busy && let Some(version) = self.source.take(ui.ctx()) {
            self.take_up(ui.ctx(), version);
        }
        match Task::take(&mut self.starting) {
            Some(Ok(session)) => {
                hyperbolic_egui::install_fonts(ui.ctx(), &session.renderer);
                self.session = Some(session);
                // The fonts arrive with the next pass.
                return ui.ctx().request_repaint();
            }
            Some(Err(failure)) => {
                self.fail(failure);
                ui.ctx().request_repaint();
            }
            None => {}
        }
        match &mut self.session {
            Some(session) => {
                session.show(ui);
                if let Some(focus) = session.take_move().filter(|_| self.folders_left > 0) {
                    self.source.whereabouts().tell(&session.figure, focus);
                }
            }
            None => drop(
                CentralPanel::default().show(ui, |ui| ui.vertical_centered(|ui| self.wait(ui))),
            ),
        }
    }

    fn take_up(&mut self, context: &Context, Version { input, folders_left }: Version) {
        self.folders_left = folders_left;
        match (&mut self.session, input) {
            (Some(session), input) => session.reload(input, folders_left),
            (None, Err(failure)) => self.fail(failure),
            (None, Ok(input)) => {
                set(&self.failure, None);
                let (figure, drawing) = (self.figure.clone(), self.drawing.clone());
                let start = move || Session::new(&input.fill(figure), drawing, folders_left);
                self.starting = Some(Task::spawn(context, start));
            }
        }
    }

    /// A node or an attribute that a flag names may lie in a folder that is still to be read.
    fn fail(&self, failure: Failure) {
        set(&self.failure, Some(failure).filter(|_| self.folders_left == 0));
    }

    /// The progress of the read, or why it failed.
    fn wait(&self, ui: &mut Ui) {
        ui.add_space(ABOVE_MESSAGE * ui.available_height());
        if let Some(failure) = self.failure.lock().as_deref().ok().and_then(Option::as_ref) {
            ui.heading("This cannot be shown");
            for line in failure.to_string().lines() {
                ui.colored_label(ui.visuals().error_fg_color, printable(line));
            }
            if self.source.is_watching() {
                ui.weak("It will be read again when it changes.");
            }
            return;
        }
        ui.label(format!("Reading {}", printable(&self.drawing.reading.name())));
        match self.source.progress() {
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
