//! Writes results so that an existing file is never left half written.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use hyperbolic_render_svg::Error;

use crate::failure::Failure;

/// Where a result goes.
#[derive(Debug)]
pub(crate) enum Output {
    Standard,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

impl Output {
    /// Finds the likely faults now, before a long read.
    pub(crate) fn new(path: &Path, input: &Path) -> Result<Self, Failure> {
        if path == Path::new("-") {
            return Ok(Self::Standard);
        }
        let refuse = |cause: &str| {
            Err(Failure::of(path.display(), format_args!("cannot write it: {cause}")))
        };
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => refuse("it is a directory"),
            Ok(found) if !found.is_file() => Ok(Self::Stream(path.to_owned())),
            Ok(_) if fs::canonicalize(path).ok() == fs::canonicalize(input).ok() => {
                refuse("it is the input")
            }
            Ok(_) if let Err(cause) = File::options().append(true).open(path) => {
                refuse(&cause.to_string())
            }
            Err(_) if !directory_of(path).is_dir() => refuse("its directory does not exist"),
            _ => Ok(Self::File(path.to_owned())),
        }
    }

    /// The choice that the file's ending names. A stream with no ending takes `streamed`.
    pub(crate) fn kind<T: Copy>(&self, choices: &[(&str, T)], streamed: T) -> Result<T, Failure> {
        let (Self::File(path) | Self::Stream(path)) = self else { return Ok(streamed) };
        let ending = path.extension().unwrap_or_default();
        let named = choices
            .iter()
            .find(|choice| ending.eq_ignore_ascii_case(choice.0))
            .map(|choice| choice.1);
        named.or(matches!(self, Self::Stream(_)).then_some(streamed)).ok_or_else(|| {
            let endings: Vec<String> =
                choices.iter().map(|choice| format!(".{}", choice.0)).collect();
            Failure::Usage(format!(
                "{}: the output's name must end in one of {}",
                path.display(),
                endings.join(", ")
            ))
        })
    }

    /// Gives `body` the output. A file is replaced only once `body` has succeeded.
    pub(crate) fn write<T>(
        &self,
        body: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let (name, result) = match self {
            Self::Standard => (Path::new("standard output"), buffered(io::stdout().lock(), body)),
            Self::Stream(path) => (
                path.as_path(),
                File::create(path).map_err(Error::Io).and_then(|file| buffered(file, body)),
            ),
            Self::File(path) => (path.as_path(), replace(path, body)),
        };
        result.map_err(|error| match error {
            Error::Io(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            Error::Io(cause) => {
                Failure::of(name.display(), format_args!("cannot write it: {cause}"))
            }
            other => Failure::Usage(other.to_string()),
        })
    }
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

/// Writes beside the file and renames. A symbolic link stays one, and the permissions stay too.
fn replace<T>(
    path: &Path,
    body: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
) -> Result<T, Error> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = tempfile::Builder::new()
        .prefix(".hyptree-")
        .make_in(directory_of(&path), |name| File::create_new(name))?;
    if let Ok(old) = fs::metadata(&path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    let result = buffered(draft.as_file(), body)?;
    draft.persist(&path).map_err(|failed| failed.error)?;
    Ok(result)
}
