//! From a path or a stream to a [`Document`]: load, decode, detect, and hand to the format's reader.

use std::io::Read;
use std::path::Path;

use crate::error::{Fault, Parsed, whole};
use crate::evidence::Sample;
use crate::job::{Content, Job};
use crate::reading::Reading;
use crate::sheet::Sheet;
use crate::{Document, Error, Format, Reader, decode, detect, formats, load};

impl Reader {
    /// Reads a file or a directory. A directory with NCBI's `nodes.dmp` in it is that taxonomy.
    ///
    /// # Errors
    /// If it cannot be opened, is past the [`limits`](crate::limits), is broken, or is ambiguous.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        let path = path.as_ref();
        if !path.is_dir() {
            return self.read_file(path);
        }
        if let Some(nodes) = formats::taxonomy::ncbi::in_folder(path, self) {
            return self.read_file(&nodes);
        }
        self.read_directory(path, |job| formats::directory(job, path))
    }

    /// Reads a stream. `name` is for messages, hints at the format, and labels a made-up root.
    ///
    /// # Errors
    /// As for [`read_path`](Self::read_path).
    pub fn read(&self, name: &str, input: impl Read) -> Result<Document, Error> {
        self.parse(name, None, load::load(self, 0, input))
    }

    pub(crate) fn read_directory(
        &self,
        path: &Path,
        content: impl FnOnce(&mut Job<'_>) -> Parsed<Content>,
    ) -> Result<Document, Error> {
        let (name, mut job) = (path.display().to_string(), Job::new("", self, Format::Directory));
        // The title is published with the tree, so it must not tell where the folder lies.
        let title = path.file_name().unwrap_or_default().to_string_lossy();
        let document =
            content(&mut job).and_then(|content| Reading::new(job, content)?.finish(self, &title));
        document.map_err(|fault| Error::new(&name, &[], fault))
    }

    fn read_file(&self, path: &Path) -> Result<Document, Error> {
        self.parse(&path.display().to_string(), Some(path), load::file(self, path))
    }

    fn parse(
        &self,
        name: &str,
        path: Option<&Path>,
        bytes: Parsed<Vec<u8>>,
    ) -> Result<Document, Error> {
        let unplaced = |fault: Fault| Error::new(name, &[], fault);
        let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
        let file = file.strip_suffix(".gz").unwrap_or(file);
        let (stem, extension) =
            file.rsplit_once('.').filter(|(stem, _)| !stem.is_empty()).unwrap_or((file, ""));
        // The text goes before the tree is built, which lowers the peak of memory.
        let reading = match bytes.map_err(unplaced)? {
            bytes if bytes.starts_with(load::ZIP_MAGIC) => {
                let sheet = formats::sheet(&bytes, self).map_err(unplaced)?;
                self.read_sheet(&sheet).map_err(|mut fault| {
                    // A fault of the whole sheet may mean that another was wanted.
                    if let (None, Some(others)) = (fault.offset, &sheet.warning) {
                        fault.cause = format!("{} ({others})", fault.cause);
                    }
                    Error::new(name, sheet.text.as_bytes(), fault).in_sheet(&sheet.name)
                })?
            }
            bytes => {
                let decoded = decode::decode(name, bytes, self.encoding.as_deref())?;
                self.read_text(&decoded, path, &extension.to_lowercase())
                    .map_err(|fault| Error::new(name, decoded.text.as_bytes(), fault))?
            }
        };
        reading.finish(self, stem).map_err(unplaced)
    }

    fn read_text(
        &self,
        decoded: &decode::Decoded,
        path: Option<&Path>,
        extension: &str,
    ) -> Parsed<Reading> {
        let text = decoded.text.as_str();
        if text.trim_start().is_empty() {
            return whole("it is empty");
        }
        let detected = match self.format {
            Some(format) => format.into(),
            None => detect::detect(&Sample::new(text, extension, self))?,
        };
        let mut job = Job::new(text, self, detected.format);
        job.path = path;
        job.detail("encoding", decoded.encoding);
        if decoded.guessed {
            job.warn(
                None,
                format_args!(
                    "it is not UTF-8, and was read as {}; if names look wrong, pass --encoding",
                    decoded.encoding
                ),
            );
        }
        Reading::of_text(job, detected.doubt)
    }

    fn read_sheet(&self, sheet: &Sheet) -> Parsed<Reading> {
        let detected = match self.format {
            None | Some(Format::Xlsx | Format::Ods) => {
                detect::detect_in_sheet(&Sample::new(&sheet.text, "", self))?
            }
            Some(format) => format.into(),
        };
        let mut job = Job::new(&sheet.text, self, detected.format);
        job.sheet = Some(sheet);
        job.detail("sheet", &sheet.name);
        sheet.warning.iter().for_each(|warning| job.warn(None, warning));
        Reading::of_text(job, detected.doubt)
    }
}
