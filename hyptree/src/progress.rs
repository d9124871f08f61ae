//! A bar on standard error for each stage of long work, if that is a terminal.

use std::io::IsTerminal;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use hyperbolic_tree::hyperbolic_core::progress::{Progress, observe};
use indicatif::{ProgressBar, ProgressStyle};

/// A command that is over sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);
/// The spinner turns this often, also while a stage has no news.
const TICK: Duration = Duration::from_millis(120);

pub(crate) fn shown<T>(work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let (start, bar) = (Instant::now(), Mutex::new(None));
    let listener = move |progress: Progress| {
        let Ok(mut bar) = bar.lock() else { return };
        if progress.is_over {
            bar.take().iter().for_each(ProgressBar::finish_and_clear);
        } else if start.elapsed() >= PATIENCE {
            bar.get_or_insert_with(|| new_bar(progress)).set_position(progress.done);
        }
    };
    observe(listener, work)
}

fn new_bar(progress: Progress) -> ProgressBar {
    let (bar, template) = match progress.total {
        Some(total) => (ProgressBar::new(total), "{spinner} {msg} {wide_bar} {percent:>3}%"),
        None => (ProgressBar::no_length(), "{spinner} {msg} {human_pos}"),
    };
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    let bar = bar.with_style(style).with_message(progress.stage).with_position(progress.done);
    bar.force_draw();
    bar.enable_steady_tick(TICK);
    bar
}
