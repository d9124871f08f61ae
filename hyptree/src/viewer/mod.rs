//! The window of `hyptree view`.

mod breadcrumb;
mod keys;
mod list;
mod menus;
mod save;
mod session;
mod state;
mod task;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex};

use eframe::egui::{self, CentralPanel, Context, ProgressBar, Ui, ViewportBuilder};
use hyperbolic_render_svg::{Theme, printable};

use crate::args::Drawing;
use crate::failure::Failure;
use crate::stage;
use crate::terminal::tell;
use session::Session;
use task::Task;

pub(crate) fn run(drawing: Drawing) -> Result<(), Failure> {
    stage::check(&drawing.placing, &drawing.picture)?;
    let advice = format!(
        "`hyptree render {} -o tree.svg` draws a picture without one",
        drawing.reading.input.display()
    );
    let has = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(has)
    {
        return Err(Failure::Input(format!("there is no display to open a window on; {advice}")));
    }
    let size = drawing
        .picture
        .size
        .map_or([1120.0, 860.0], |size| [size.0.width() as f32, size.0.height() as f32]);
    let title = format!("{} – hyptree", printable(&drawing.reading.name()));
    let viewport = ViewportBuilder::default()
        .with_title(title)
        .with_inner_size(size)
        .with_min_inner_size([480.0, 320.0]);
    let failure = Arc::new(Mutex::new(None));
    let reported = Arc::clone(&failure);
    let start = Box::new(move |creation: &eframe::CreationContext<'_>| {
        Ok(Box::new(Viewer { failure: reported, ..Viewer::new(&creation.egui_ctx, drawing) })
            as Box<dyn eframe::App>)
    });
    eframe::run_native("hyptree", eframe::NativeOptions { viewport, ..Default::default() }, start)
        .map_err(|cause| {
            Failure::Input(format!("cannot open a window on this display ({cause}); {advice}"))
        })?;
    failure.lock().ok().and_then(|mut failure| failure.take()).map_or(Ok(()), Err)
}

struct Viewer {
    name: String,
    loading: Option<Task<Session>>,
    /// How much has been read, from 0 to 1, if the total is known.
    progress: Arc<Mutex<Option<f32>>>,
    session: Option<Session>,
    failure: Arc<Mutex<Option<Failure>>>,
}

impl Viewer {
    fn new(context: &Context, drawing: Drawing) -> Self {
        apply_theme(context, drawing.picture.theme.unwrap_or_default());
        let progress = Arc::new(Mutex::new(None));
        let (name, shared) = (drawing.reading.name(), Arc::clone(&progress));
        let report = move |done: u64, total: Option<u64>| {
            shared
                .lock()
                .into_iter()
                .for_each(|mut part| *part = total.map(|total| done as f32 / total as f32));
        };
        let loading = Task::spawn(context, move || {
            let document = drawing.reading.read_with(report)?;
            crate::terminal::warn_all(&drawing.reading.name(), document.warnings());
            Session::new(document, drawing)
        });
        Self { name, loading: Some(loading), progress, session: None, failure: Arc::default() }
    }

    fn show(&mut self, ui: &mut Ui) {
        match Task::take(&mut self.loading) {
            Some(Ok(session)) => {
                hyperbolic_egui::install_fonts(ui.ctx(), &session.renderer);
                self.session = Some(session);
                // The fonts arrive with the next pass.
                return ui.ctx().request_repaint();
            }
            Some(Err(failure)) if let Ok(mut slot) = self.failure.lock() => *slot = Some(failure),
            _ => {}
        }
        match &mut self.session {
            Some(session) => session.show(ui),
            None => drop(
                CentralPanel::default().show(ui, |ui| ui.vertical_centered(|ui| self.wait(ui))),
            ),
        }
    }

    /// The progress of the read, or why it failed.
    fn wait(&self, ui: &mut Ui) {
        ui.add_space(0.35 * ui.available_height());
        if let Some(message) =
            self.failure.lock().ok().and_then(|failure| failure.as_ref().map(Failure::to_string))
        {
            ui.heading("This cannot be shown");
            message.lines().for_each(|line| {
                drop(ui.colored_label(ui.visuals().error_fg_color, printable(line)));
            });
            return;
        }
        ui.label(format!("Reading {}", printable(&self.name)));
        match self.progress.lock().ok().and_then(|part| *part) {
            Some(part) => ui.add(ProgressBar::new(part).desired_width(320.0).show_percentage()),
            None => ui.spinner(),
        };
        ui.ctx().request_repaint_after_secs(0.1);
    }
}

impl eframe::App for Viewer {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }
}

fn apply_theme(context: &Context, theme: Theme) {
    context.set_theme(if theme == Theme::Dark { egui::Theme::Dark } else { egui::Theme::Light });
}

/// Hands an http or https address to the user's browser, which involves no shell.
fn open_in_browser(address: &str) {
    if let Err(cause) = webbrowser::open(address) {
        tell("warning", &format!("cannot open {address}: {cause}"));
    }
}
