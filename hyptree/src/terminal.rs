//! Messages, on standard error.

use std::collections::HashSet;
use std::io::Write;

use hyperbolic_tree::hyperbolic_scene::text::printable;
use hyperbolic_tree::{Error, Figure};

use crate::wording::with_flags;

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

    /// Says how each of a figure's tables was joined. Their warnings name the table themselves.
    pub(crate) fn tell_of_join(&mut self, figure: &Figure) -> Result<(), Error> {
        for join in figure.joins()? {
            let warnings = join.warnings().iter().map(|warning| ("warning", with_flags(warning)));
            let all = warnings.chain([("note", join.to_string())]);
            all.filter(|(_, text)| self.told.insert(text.clone()))
                .for_each(|(kind, text)| tell(kind, &text));
        }
        Ok(())
    }

    /// Gives the first warning that is new.
    pub(crate) fn warn(&mut self, warnings: &[String]) -> Option<String> {
        let mut first = None;
        for warning in
            warnings.iter().filter(|&it| self.told.insert(it.clone())).map(|it| with_flags(it))
        {
            let colon = if self.subject.is_empty() { "" } else { ": " };
            tell("warning", &format!("{}{colon}{warning}", self.subject));
            first = first.or(Some(warning));
        }
        first
    }
}
