//! Writes results so that an existing file is never left half written.

mod draft;
mod signals;

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use hyperbolic_render_svg::Error;
use same_file::Handle;

use crate::failure::Failure;
use draft::Draft;

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Where a result goes.
#[derive(Debug)]
pub(crate) struct Output {
    /// As the user wrote it.
    name: PathBuf,
    sink: Sink,
}

#[derive(Debug)]
enum Sink {
    Standard,
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream,
    /// The file itself, at the end of any symbolic links.
    File(PathBuf),
}

impl Output {
    pub(crate) fn standard() -> Self {
        Self { name: "standard output".into(), sink: Sink::Standard }
    }

    /// Finds the likely faults now, before a long read. Either path may be `-`.
    pub(crate) fn new(path: &Path, input: &Path) -> Result<Self, Failure> {
        let output = if path == Path::new("-") {
            Self::standard()
        } else {
            let sink = Sink::of(path).map_err(|cause| unwritable(path, cause))?;
            Self { name: path.to_owned(), sink }
        };
        if output.is(input) {
            return Err(unwritable(&output.name, "it is the input"));
        }
        Ok(output)
    }

    /// Whether this is the regular file that the input is read from, under any name.
    fn is(&self, input: &Path) -> bool {
        let output = match self.sink {
            Sink::Standard => regular(Handle::stdout()),
            _ => regular_at(&self.name),
        };
        let input =
            if input == Path::new("-") { regular(Handle::stdin()) } else { regular_at(input) };
        output.is_some() && output == input
    }

    /// The choice that the file's ending names. A stream with no ending takes `streamed`.
    pub(crate) fn kind<T: Copy>(&self, choices: &[(&str, T)], streamed: T) -> Result<T, Failure> {
        let ending = self.name.extension().unwrap_or_default();
        match choices.iter().find(|choice| ending.eq_ignore_ascii_case(choice.0)) {
            Some(choice) => Ok(choice.1),
            None if !matches!(self.sink, Sink::File(_)) => Ok(streamed),
            None => {
                let endings: Vec<String> =
                    choices.iter().map(|choice| format!(".{}", choice.0)).collect();
                Err(Failure::Usage(format!(
                    "{}: the output's name must end in one of {}",
                    self.name.display(),
                    endings.join(", ")
                )))
            }
        }
    }

    /// Gives `body` the output. A file is replaced only once `body` has succeeded.
    pub(crate) fn write<T>(
        &self,
        body: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        self.sink.write(&self.name, body).map_err(|error| match error {
            Error::Io(cause) if cause.kind() == ErrorKind::BrokenPipe => Failure::ClosedPipe,
            Error::Io(cause) => unwritable(&self.name, cause),
            other => Failure::Usage(other.to_string()),
        })
    }
}

impl Sink {
    /// What a path leads to, if that can be written.
    fn of(path: &Path) -> io::Result<Self> {
        let target = follow_links(path);
        if let Some(number) = descriptor(&target) {
            fs::metadata(&target)?;
            return Ok(if number == 1 { Self::Standard } else { Self::Stream });
        }
        match fs::metadata(&target) {
            Ok(found) if found.is_dir() => return Err(io::Error::other("it is a directory")),
            Ok(found) if !found.is_file() => return Ok(Self::Stream),
            Ok(_) => drop(File::options().append(true).open(&target)?),
            Err(cause) if cause.kind() != ErrorKind::NotFound => return Err(cause),
            Err(_) if !directory_of(&target).is_dir() => {
                return Err(io::Error::other("its directory does not exist"));
            }
            Err(_) => {}
        }
        Draft::new(directory_of(&target)).map_err(|cause| {
            io::Error::other(format!("its directory takes no new file ({})", cause.kind()))
        })?;
        Ok(Self::File(target))
    }

    fn write<T>(
        &self,
        name: &Path,
        body: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
    ) -> Result<T, Error> {
        match self {
            Self::Standard => buffered(io::stdout().lock(), body),
            // Appending keeps what a shell's `>>` meant to keep.
            Self::Stream => buffered(File::options().append(true).open(name)?, body),
            Self::File(path) => {
                let draft = Draft::new(directory_of(path))?;
                let result = buffered(draft.file(), body)?;
                draft.replace(path)?;
                Ok(result)
            }
        }
    }
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::of(path.display(), format_args!("cannot write it: {cause}"))
}

fn regular(handle: io::Result<Handle>) -> Option<Handle> {
    handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|found| found.is_file()))
}

/// Looks before it opens, since opening a named pipe would wait for its other end.
fn regular_at(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// The end of a chain of symbolic links, which need not exist. It stops at an open descriptor.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) if descriptor(&path).is_none() => path = directory_of(&path).join(target),
            _ => break,
        }
    }
    path
}

/// The number of the open descriptor that a path such as `/dev/fd/1` names.
fn descriptor(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let directory = fs::canonicalize(directory_of(path)).ok()?;
    (directory == fs::canonicalize("/dev/fd").ok()?).then_some(number)
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn buffered<T>(
    out: impl Write,
    body: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    let result = body(&mut out)?;
    out.flush()?;
    Ok(result)
}
