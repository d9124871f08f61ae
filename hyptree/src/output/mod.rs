//! Where a command's result goes: standard output, or a file that is never left half written.

mod signals;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use hyperbolic_tree::OutputFile;
use hyperbolic_tree::hyperbolic_scene::write_json;
use same_file::Handle;
use serde::Serialize;

use crate::failure::Failure;

const BUFFER_BYTES: usize = 1 << 16;

#[derive(Debug)]
pub(crate) struct Output {
    /// As the user wrote it.
    name: PathBuf,
    /// `None` for standard output.
    file: Option<OutputFile>,
}

impl Output {
    pub(crate) fn standard() -> Self {
        Self { name: "standard output".into(), file: None }
    }

    /// Finds the likely faults now, before a long read. Any path may be `-`.
    pub(crate) fn new<'a>(
        path: &Path,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Result<Self, Failure> {
        let output = if path == Path::new("-") {
            Self::standard()
        } else {
            let file = OutputFile::new(path).map_err(|cause| unwritable(path, cause))?;
            Self { name: path.to_owned(), file: Some(file) }
        };
        output.spare(inputs).map(|()| output)
    }

    /// Refuses to be the regular file that an input is read from, under any name.
    pub(crate) fn spare<'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Result<(), Failure> {
        let output =
            if self.file.is_none() { regular(Handle::stdout()) } else { regular_at(&self.name) };
        let handle = |input: &PathBuf| {
            if input == Path::new("-") { regular(Handle::stdin()) } else { regular_at(input) }
        };
        if output.is_some() && inputs.into_iter().any(|input| handle(input) == output) {
            return Err(unwritable(&self.name, "it is the input"));
        }
        Ok(())
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.file.as_ref().is_none_or(OutputFile::is_stream) && io::stdout().is_terminal()
    }

    /// The choice that the file's ending names. A stream with no ending takes `streamed`.
    pub(crate) fn kind<T: Copy>(&self, choices: &[(&str, T)], streamed: T) -> Result<T, Failure> {
        let ending = self.name.extension().unwrap_or_default();
        match choices.iter().find(|choice| ending.eq_ignore_ascii_case(choice.0)) {
            Some(choice) => Ok(choice.1),
            None if self.file.as_ref().is_none_or(OutputFile::is_stream) => Ok(streamed),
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
        self,
        body: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let written = match self.file {
            None => buffered(io::stdout().lock(), body),
            Some(mut file) => buffered(&mut file, body).and_then(|result| {
                signals::deferred(|| file.finish())?;
                Ok(result)
            }),
        };
        written.map_err(|failure| match failure {
            Failure::Unwritten(cause) => unwritable(&self.name, cause),
            other => other,
        })
    }
}

pub(crate) fn write_json_line(out: &mut dyn Write, value: &impl Serialize) -> Result<(), Failure> {
    write_json(&mut *out, value)?;
    Ok(out.write_all(b"\n")?)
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

fn buffered<T>(
    out: impl Write,
    body: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    let result = body(&mut out)?;
    out.flush()?;
    Ok(result)
}
