//! Messages and progress, on standard error.

use std::collections::HashSet;
use std::io::Write;
use std::time::Duration;

use hyperbolic_tree::hyperbolic_render_svg::printable;
use hyperbolic_tree::{Error, Figure};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that is over sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);

/// Prints a message, in which no text from the input can act on the terminal.
pub(crate) fn tell(kind: &str, message: &str) {
    let lines: Vec<_> = message.lines().map(printable).collect();
    // There is nowhere left to report a failure to report.
    let _ = writeln!(std::io::stderr(), "{kind}: {}", lines.join("\n"));
}

/// Prints the warnings about one input, each once, however often it is laid out or read.
#[derive(Debug)]
pub(crate) struct Warner {
    subject: String,
    told: HashSet<String>,
}

impl Warner {
    pub(crate) fn new(subject: String) -> Self {
        Self { subject, told: HashSet::new() }
    }

    /// Says how a figure's table was joined, if it has one. Its warnings name the table themselves.
    pub(crate) fn tell_of_join(&mut self, figure: &Figure) -> Result<(), Error> {
        if let Some(join) = figure.joined()? {
            let warnings = join.warnings().iter().map(|warning| ("warning", warning.clone()));
            let all = warnings.chain([("note", join.to_string())]);
            all.filter(|(_, text)| self.told.insert(text.clone()))
                .for_each(|(kind, text)| tell(kind, &text));
        }
        Ok(())
    }

    /// Gives the first warning that is new.
    pub(crate) fn warn<'a>(&mut self, warnings: &'a [String]) -> Option<&'a String> {
        let mut first = None;
        for warning in warnings.iter().filter(|&warning| self.told.insert(warning.clone())) {
            tell("warning", &format!("{}: {warning}", self.subject));
            first = first.or(Some(warning));
        }
        first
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
