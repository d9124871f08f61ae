//! Writes files so that an existing one is never left half written.

mod draft;
mod sink;

use std::fs::File;
use std::io::{self, Stdout, Write};
use std::path::Path;

use hyperbolic_core::progress::Meter;

use crate::{Error, ErrorKind};
use draft::Draft;
use sink::{Sink, directory_of};

/// A file that takes the place of an existing one only when it is [finished](Self::finish). If it is
/// dropped before, or the process ends, nothing is left of it.
///
/// A symbolic link is written through. A device or a pipe is written to directly. Writes are not
/// buffered.
///
/// ```
/// # use std::io::Write;
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("tour.gif");
/// let mut file = hyperbolic_tree::OutputFile::new(&path)?;
/// file.write_all(b"GIF89a")?;
/// assert!(!path.exists());
/// file.finish()?;
/// assert_eq!(std::fs::read(&path)?, b"GIF89a");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct OutputFile {
    sink: Sink,
    /// It is opened by the first write, since opening a named pipe waits for its other end.
    open: Option<Open>,
}

#[derive(Debug)]
enum Open {
    Standard(Stdout),
    Stream(File),
    Draft(Draft),
}

impl OutputFile {
    /// Finds the likely faults now, before any long work.
    ///
    /// # Errors
    /// If the path is a directory, or it or its directory cannot be written.
    pub fn new(path: impl AsRef<Path>) -> io::Result<Self> {
        Ok(Self { sink: Sink::of(path.as_ref())?, open: None })
    }

    /// Whether the path is a device or a pipe, which gets each write at once.
    pub fn is_stream(&self) -> bool {
        !matches!(self.sink, Sink::File(_))
    }

    /// Puts the file in its place, with the permissions of the old one. For that moment it has a
    /// hidden twin, which stays if the process is killed.
    ///
    /// # Errors
    /// If the file cannot be put on the disk. The old one is then as it was.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        match (self.open, &self.sink) {
            (Some(Open::Draft(draft)), Sink::File(path)) => draft.replace(path),
            _ => Ok(()),
        }
    }

    fn opened(&mut self) -> io::Result<&mut dyn Write> {
        let open = match (self.open.take(), &self.sink) {
            (Some(open), _) => open,
            (None, Sink::Standard) => Open::Standard(io::stdout()),
            // Appending keeps what a shell's `>>` meant to keep.
            (None, Sink::Stream(path)) => Open::Stream(File::options().append(true).open(path)?),
            (None, Sink::File(path)) => Open::Draft(Draft::new(directory_of(path))?),
        };
        Ok(match self.open.insert(open) {
            Open::Standard(out) => out,
            Open::Stream(out) => out,
            Open::Draft(out) => out,
        })
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.opened()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.opened()?.flush()
    }
}

/// Gives `body` a file, which takes its place if `body` succeeds.
pub(crate) fn save<T>(
    path: &Path,
    body: impl FnOnce(&mut OutputFile) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut file = OutputFile::new(path).map_err(|cause| unwritable(path, cause))?;
    let result = body(&mut file).map_err(|error| match error.kind() {
        ErrorKind::Output => error.at("cannot write it").at(path.display()),
        _ => error,
    })?;
    // A listener that has given the work up stops it here at the latest.
    let _meter = Meter::start("saving", None);
    file.finish().map_err(|cause| unwritable(path, cause))?;
    Ok(result)
}

pub(crate) fn unwritable(path: &Path, cause: io::Error) -> Error {
    Error::output(cause).at("cannot write it").at(path.display())
}
