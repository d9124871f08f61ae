use std::fmt::Display;

/// Why a command stopped early. Each kind has its own exit status.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The input or the output is at fault.
    Input(String),
    /// The arguments are.
    Usage(String),
    /// Whoever read the output has had enough, which is not an error.
    ClosedPipe,
}

impl Failure {
    /// A fault of a file, or of what was asked of it.
    pub(crate) fn of(subject: impl Display, cause: impl Display) -> Self {
        Self::Input(format!("{subject}: {cause}"))
    }
}

impl From<hyperbolic_io::Error> for Failure {
    fn from(error: hyperbolic_io::Error) -> Self {
        Self::Input(error.to_string())
    }
}

/// A parameter out of range. Errors that concern the input are given its name where they arise.
impl From<hyperbolic_core::Error> for Failure {
    fn from(error: hyperbolic_core::Error) -> Self {
        Self::Usage(error.to_string())
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Input(message) | Self::Usage(message) => f.write_str(message),
            Self::ClosedPipe => f.write_str("the output was closed"),
        }
    }
}
