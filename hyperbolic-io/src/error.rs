use std::fmt;

/// Why an input could not be read: its name, the place in it, and the cause.
#[derive(Debug)]
pub struct Error {
    input: String,
    sheet: Option<String>,
    place: Option<(usize, usize)>,
    /// Whether the place is a row of a data frame.
    is_in_frame: bool,
    cause: String,
}

impl Error {
    /// `text` is what the fault's offset refers to.
    pub(crate) fn new(input: &str, text: &[u8], fault: Fault) -> Self {
        Self {
            input: input.to_owned(),
            sheet: None,
            place: fault.offset.map(|offset| place(text, offset)),
            is_in_frame: false,
            cause: fault.cause,
        }
    }

    /// A fault of a line, where the text is gone.
    pub(crate) fn at_line(input: &str, line: usize, cause: String) -> Self {
        Self { place: Some((line, 1)), ..Self::new(input, &[], Fault { offset: None, cause }) }
    }

    /// The fault's offset is the number of a row.
    pub(crate) fn in_frame(input: &str, fault: Fault) -> Self {
        let place = fault.offset.map(|row| (row, 1));
        Self { place, is_in_frame: true, ..Self::new(input, &[], fault) }
    }

    pub(crate) fn in_sheet(self, sheet: &str) -> Self {
        Self { sheet: Some(sheet.to_owned()), place: self.place.map(|(row, _)| (row, 1)), ..self }
    }

    /// The name of the input.
    pub fn input(&self) -> &str {
        &self.input
    }

    /// The line, or the row of a sheet, counted from 1, if the fault has a place. The rows of a data
    /// frame count from 0.
    pub fn line(&self) -> Option<usize> {
        self.place.map(|place| place.0)
    }

    /// The character in the line, counted from 1, if the fault has a place.
    pub fn column(&self) -> Option<usize> {
        self.place.map(|place| place.1)
    }

    /// What is wrong, and how to settle it if an option can.
    pub fn reason(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.input)?;
        match (&self.sheet, self.place) {
            (None, None) => Ok(()),
            (None, Some((row, _))) if self.is_in_frame => write!(f, ", row {row}"),
            (None, Some((line, 1))) => write!(f, ", line {line}"),
            (None, Some((line, column))) => write!(f, ", line {line}, column {column}"),
            (Some(sheet), None) => write!(f, ", sheet {}", quote(sheet)),
            (Some(sheet), Some((row, _))) => write!(f, ", sheet {}, row {row}", quote(sheet)),
        }?;
        write!(f, ": {}", self.cause)
    }
}

impl std::error::Error for Error {}

/// The line and column of a byte of UTF-8, counted from 1.
pub(crate) fn place(text: &[u8], offset: usize) -> (usize, usize) {
    let before = &text[..offset.min(text.len())];
    let line = &before[memchr::memrchr(b'\n', before).map_or(0, |end| end + 1)..];
    (
        1 + memchr::memchr_iter(b'\n', before).count(),
        1 + line.iter().filter(|&&byte| byte & 0xc0 != 0x80).count(),
    )
}

/// An error as a reader raises it. Lines are counted only if it is reported.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) offset: Option<usize>,
    pub(crate) cause: String,
}

pub(crate) type Parsed<T> = Result<T, Fault>;

/// A fault at a byte of the text.
pub(crate) fn at<T>(offset: usize, cause: impl Into<String>) -> Parsed<T> {
    Err(Fault { offset: Some(offset), cause: cause.into() })
}

/// A fault of the input as a whole.
pub(crate) fn whole<T>(cause: impl Into<String>) -> Parsed<T> {
    Err(Fault { offset: None, cause: cause.into() })
}

/// A fault at the start of a quote, a bracket or the like.
#[cold]
pub(crate) fn unclosed<T>(offset: usize, what: &str) -> Parsed<T> {
    at(offset, format!("this {what} is never closed; the file may be cut off"))
}

impl From<hyperbolic_core::Error> for Fault {
    fn from(error: hyperbolic_core::Error) -> Self {
        Self { offset: None, cause: error.to_string() }
    }
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        let cause = match error.kind() {
            std::io::ErrorKind::OutOfMemory => "there is not enough memory to read it".to_owned(),
            _ => error.to_string(),
        };
        Self { offset: None, cause }
    }
}

/// A user's text for a message: quoted, escaped, short, and without credentials.
pub(crate) fn quote(text: &str) -> String {
    let text = crate::credentials::removed(text);
    let head = crate::text::start(&text, 80);
    format!("{head:?}{}", if head.len() < text.len() { "…" } else { "" })
}

/// Up to 20 names for a message.
pub(crate) fn quote_all<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names
        .into_iter()
        .filter(|name| !name.is_empty())
        .take(20)
        .map(quote)
        .collect::<Vec<String>>()
        .join(", ")
}
