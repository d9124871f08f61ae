use std::fmt::{self, Debug, Display};

use hyperbolic_render_svg::hyperbolic_scene::ColorError;

type Cause = Box<dyn std::error::Error + Send + Sync>;

/// Why a figure could not be read, drawn or saved. Its text names the file, the place and the cause.
///
/// ```
/// # use hyperbolic_tree::{ErrorKind, Figure, Tree};
/// let figure = Figure::new(&Tree::from_paths(["zoo/heron"], "/")?).name("zoo.txt");
/// let error = figure.focus("herron").draw().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Input);
/// assert_eq!(error.to_string(), r#"zoo.txt: `focus`: no node is called "herron"; did you mean "heron"?"#);
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
pub struct Error {
    kind: ErrorKind,
    /// From the widest, such as a file, to the narrowest.
    places: Vec<String>,
    cause: Cause,
}

/// What is at fault in an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An option, whatever the tree.
    Parameter,
    /// The tree, a file that was read, or what was asked of them.
    Input,
    /// What was to be written to.
    Output,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, cause: impl Into<Cause>) -> Self {
        Self { kind, places: Vec::new(), cause: cause.into() }
    }

    pub(crate) fn input(cause: impl Into<Cause>) -> Self {
        Self::new(ErrorKind::Input, cause)
    }

    pub(crate) fn output(cause: std::io::Error) -> Self {
        Self::new(ErrorKind::Output, cause)
    }

    /// Puts a place, unless it is empty, before those that the error has.
    pub(crate) fn at(mut self, place: impl Display) -> Self {
        self.places.splice(0..0, Some(place.to_string()).filter(|place| !place.is_empty()));
        self
    }

    /// What is at fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The error beneath, to downcast to that of the core, the readers or the system. This one's
    /// text already holds its text.
    pub fn inner(&self) -> &(dyn std::error::Error + 'static) {
        &*self.cause
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.places.iter().try_for_each(|place| write!(f, "{place}: "))?;
        write!(f, "{}", self.cause)
    }
}

/// The text again, since this is what `main` prints.
impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

impl From<hyperbolic_core::Error> for Error {
    fn from(cause: hyperbolic_core::Error) -> Self {
        match cause {
            hyperbolic_core::Error::Parameter { .. } => Self::new(ErrorKind::Parameter, cause),
            _ => Self::input(cause),
        }
    }
}

impl From<hyperbolic_render_svg::Error> for Error {
    fn from(cause: hyperbolic_render_svg::Error) -> Self {
        match cause {
            hyperbolic_render_svg::Error::Io(cause) => Self::output(cause),
            hyperbolic_render_svg::Error::Font | hyperbolic_render_svg::Error::Pdf(_) => {
                Self::input(cause)
            }
            _ => Self::new(ErrorKind::Parameter, cause),
        }
    }
}

impl From<ColorError> for Error {
    fn from(cause: ColorError) -> Self {
        Self::new(ErrorKind::Parameter, cause)
    }
}

#[cfg(feature = "read")]
impl From<hyperbolic_io::Error> for Error {
    fn from(cause: hyperbolic_io::Error) -> Self {
        Self::input(cause)
    }
}
