//! Messages and progress, on standard error.

use std::io::Write;
use std::time::Duration;

use hyperbolic_render_svg::printable;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that is over sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);

/// Prints a message, in which no text from the input can act on the terminal.
pub(crate) fn tell(kind: &str, message: &str) {
    let lines: Vec<_> = message.lines().map(printable).collect();
    // There is nowhere left to report a failure to report.
    let _ = writeln!(std::io::stderr(), "{kind}: {}", lines.join("\n"));
}

pub(crate) fn warn_all(subject: &str, warnings: &[String]) {
    for warning in warnings {
        tell("warning", &format!("{subject}: {warning}"));
    }
}

/// A bar that appears only on a terminal, and goes when the last clone is dropped.
#[derive(Clone)]
pub(crate) struct Progress(ProgressBar);

impl Progress {
    pub(crate) fn new(doing: &'static str) -> Self {
        Self(
            ProgressBar::hidden()
                .with_message(doing)
                .with_finish(indicatif::ProgressFinish::AndClear),
        )
    }

    pub(crate) fn set(&self, done: u64, total: Option<u64>) {
        if self.0.elapsed() < PATIENCE {
            return;
        }
        if self.0.is_hidden() || self.0.length() != total {
            let template = if total.is_some() {
                "{msg} {wide_bar} {percent:>3}%"
            } else {
                "{msg} {spinner} {human_pos}"
            };
            self.0.set_style(
                ProgressStyle::with_template(template)
                    .unwrap_or_else(|_| ProgressStyle::default_bar()),
            );
            total.map_or_else(|| self.0.unset_length(), |total| self.0.set_length(total));
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.0.set_position(done);
    }
}
