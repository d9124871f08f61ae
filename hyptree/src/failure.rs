use std::fmt::Display;
use std::io;

use hyperbolic_tree::{ErrorKind, hyperbolic_io, hyperbolic_render_svg};

use crate::wording::with_flags;

/// Why a command stopped early. Each kind has its own exit status.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The input or the output is at fault.
    Input(String),
    /// The arguments are.
    Usage(String),
    /// A write failed, for this cause. [`Output`](crate::output::Output) adds the file's name.
    Unwritten(String),
    /// Whoever read the output has had enough, which is not an error.
    ClosedPipe,
}

impl Failure {
    /// A fault of a file, or of what was asked of it.
    pub(crate) fn of(subject: impl Display, cause: impl Display) -> Self {
        Self::Input(format!("{subject}: {cause}"))
    }

    fn of_write(cause: &io::Error) -> Self {
        match cause.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Unwritten(cause.to_string()),
        }
    }
}

impl From<hyperbolic_io::Error> for Failure {
    fn from(error: hyperbolic_io::Error) -> Self {
        Self::Input(with_flags(&error.to_string()))
    }
}

impl From<hyperbolic_tree::Error> for Failure {
    fn from(error: hyperbolic_tree::Error) -> Self {
        match (error.kind(), error.inner().downcast_ref::<io::Error>()) {
            (ErrorKind::Parameter, _) => Self::Usage(with_flags(&error.to_string())),
            (ErrorKind::Output, Some(cause)) => Self::of_write(cause),
            _ => Self::Input(with_flags(&error.to_string())),
        }
    }
}

impl From<hyperbolic_render_svg::Error> for Failure {
    fn from(error: hyperbolic_render_svg::Error) -> Self {
        hyperbolic_tree::Error::from(error).into()
    }
}

/// Only writes fail in this way: what reads gives errors that name their file.
impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        Self::of_write(&cause)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Input(message) | Self::Usage(message) | Self::Unwritten(message) => {
                f.write_str(message)
            }
            Self::ClosedPipe => f.write_str("the output was closed"),
        }
    }
}
