//! The window of `hyptree view`.

mod app;
mod breadcrumb;
mod keys;
mod list;
mod menus;
mod save;
mod scanning;
mod session;
mod source;
mod state;
mod task;
#[cfg(test)]
mod tests;
mod watch;

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use eframe::egui::{Vec2, ViewportBuilder, vec2};
use hyperbolic_tree::Figure;
use hyperbolic_tree::hyperbolic_scene::text::printable;

use crate::args::Drawing;
use crate::failure::Failure;
use app::Viewer;

/// In points: the window's first and least size, and what its panels take of it.
const USUAL_SIZE: Vec2 = vec2(1120.0, 860.0);
const LEAST_SIZE: Vec2 = vec2(480.0, 320.0);
const PANELS: Vec2 = vec2(session::LIST_WIDTH, 73.0);

pub(crate) fn run(drawing: Drawing, watch: bool) -> Result<(), Failure> {
    let figure = drawing.figure()?;
    let input = &drawing.reading.input;
    let is_stream = |path: &PathBuf| path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir());
    if watch && (drawing.reading.is_piped() || drawing.reading.files().iter().any(is_stream)) {
        let cause = "--watch needs a file or a directory, since a stream can be read only once";
        return Err(Failure::Usage(cause.to_owned()));
    }
    let advice =
        format!("`hyptree render {} -o tree.svg` draws a picture without one", input.display());
    if !has_display() {
        return Err(Failure::Input(format!("there is no display to open a window on; {advice}")));
    }
    let viewport = ViewportBuilder::default()
        .with_title(format!("{} – hyptree", printable(&drawing.reading.name())))
        .with_inner_size(window_size(&drawing, &figure))
        .with_min_inner_size(LEAST_SIZE);

    let failure = Arc::new(Mutex::new(None));
    let reported = Arc::clone(&failure);
    let start = Box::new(move |creation: &eframe::CreationContext<'_>| {
        let viewer = Viewer::new(&creation.egui_ctx, drawing, figure, watch, reported);
        Ok(Box::new(viewer) as Box<dyn eframe::App>)
    });
    eframe::run_native("hyptree", eframe::NativeOptions { viewport, ..Default::default() }, start)
        .map_err(|cause| {
            Failure::Input(format!("cannot open a window on this display ({cause}); {advice}"))
        })?;
    failure.lock().ok().and_then(|mut failure| failure.take()).map_or(Ok(()), Err)
}

fn has_display() -> bool {
    let has = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    !cfg!(all(unix, not(target_os = "macos")))
        || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(has)
}

/// `--size` is that of the window, and the size of a saved view is that of its picture.
fn window_size(drawing: &Drawing, figure: &Figure) -> Vec2 {
    let around = if drawing.picture.0.size.is_some() { Vec2::ZERO } else { PANELS };
    let size = figure.options().size;
    size.map_or(USUAL_SIZE, |size| vec2(size.width() as f32, size.height() as f32) + around)
}
