//! From a path or a stream to a [`Document`]: load, decode, detect, and hand to the format's reader.

use std::io::Read;
use std::path::Path;

use crate::build::ReadContext;
use crate::build::finish::Unbuilt;
use crate::detect::Sample;
use crate::error::{Fault, Parsed, whole};
use crate::formats::biology::taxonomy::ncbi;
use crate::formats::dispatch::{self, Wanted};
use crate::formats::identify;
use crate::input::{Sheet, decode, load};
use crate::{Document, Error, Format, Reader};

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
        if let Some(nodes) = ncbi::in_folder(path, self) {
            return self.read_file(&nodes);
        }
        cfg_select! {
            feature = "directory" => { crate::directory::read(self, path) }
            _ => {
                let cause = "it is a directory, and this build lacks the `directory` feature".into();
                Err(Error::new(&path.display().to_string(), &[], Fault { offset: None, cause }))
            }
        }
    }

    /// Reads a stream. `name` is for messages, hints at the format, and labels a made-up root.
    ///
    /// # Errors
    /// As for [`read_path`](Self::read_path).
    pub fn read(&self, name: &str, input: impl Read) -> Result<Document, Error> {
        self.parse(name, None, load::load(self, 0, input))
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
                let sheet =
                    dispatch::sheets(&bytes, self, Wanted::One).map_err(unplaced)?.remove(0);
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
    ) -> Parsed<Unbuilt> {
        let text = decoded.text.as_str();
        if text.trim_start().is_empty() {
            return whole("it is empty");
        }
        let detected = match self.format {
            Some(format) => format.into(),
            None => identify::detect(&Sample::new(text, extension, self))?,
        };
        let mut cx = ReadContext::new(text, self, detected.format);
        cx.path = path;
        cx.detail("encoding", decoded.encoding);
        if decoded.guessed {
            cx.warn(
                None,
                format_args!(
                    "it is not UTF-8, and was read as {}; if names look wrong, pass `encoding`",
                    decoded.encoding
                ),
            );
        }
        read_content(cx, detected.doubt)
    }

    fn read_sheet(&self, sheet: &Sheet) -> Parsed<Unbuilt> {
        sheet.check_formulas()?;
        let detected = match self.format {
            None | Some(Format::Xlsx | Format::Ods) => {
                identify::detect_in_sheet(&Sample::new(&sheet.text, "", self))?
            }
            Some(format) => format.into(),
        };
        let mut cx = ReadContext::of_sheet(sheet, self, detected.format);
        cx.detail("sheet", &sheet.name);
        sheet.warning.iter().for_each(|warning| cx.warn(None, warning));
        read_content(cx, detected.doubt)
    }
}

/// `doubt` is what detection has assumed.
fn read_content(mut cx: ReadContext<'_>, doubt: Option<String>) -> Parsed<Unbuilt> {
    doubt.iter().for_each(|doubt| cx.warn(None, doubt));
    let content = dispatch::read(&mut cx)?;
    cx.may_be_flat |= doubt.is_some();
    Unbuilt::new(cx, content)
}
