use std::fmt;
use std::path::{Component, Path, PathBuf};

use hyperbolic_core::progress::Meter;

use super::listing::Listing;
use super::tree;
use crate::build::ReadContext;
use crate::build::finish::Unbuilt;
use crate::error::Fault;
use crate::formats::biology::taxonomy::ncbi;
use crate::{Document, Error, Format, Reader};

/// How many entries are read at the start: enough for a full picture, in a few milliseconds.
const FIRST_ENTRIES: usize = 1_500;

/// A directory that is read a little at a time, nearest a focus first, as Lamping and Rao (1996)
/// propose. It is made by [`Reader::scan_directory`], and starts no thread.
///
/// ```
/// # use hyperbolic_io::Reader;
/// let mut scan = Reader::new().scan_directory("src")?.expect("it is a directory");
/// scan.focus_on("formats/generic");
/// while !scan.is_done() {
///     scan.read_more(10_000)?;
///     println!("{} nodes so far", scan.document()?.tree().node_count());
/// }
/// assert!(scan.document()?.tree().find("formats/generic/mod.rs").is_ok());
/// # Ok::<(), hyperbolic_io::Error>(())
/// ```
pub struct DirectoryScan {
    reader: Reader,
    path: PathBuf,
    listing: Listing,
}

impl Reader {
    /// Reads the top of a directory, in a time that does not depend on how much is in it. `None` if
    /// [`read_path`](Self::read_path) would not take the path as a directory.
    ///
    /// # Errors
    /// If it cannot be opened.
    pub fn scan_directory(&self, path: impl AsRef<Path>) -> Result<Option<DirectoryScan>, Error> {
        let path = path.as_ref();
        if !path.is_dir() || ncbi::in_folder(path, self).is_some() {
            return Ok(None);
        }
        let mut scan = DirectoryScan::open(self, path)?;
        scan.read_more(FIRST_ENTRIES)?;
        Ok(Some(scan))
    }
}

/// Reads all of a directory, on as many threads as there are.
pub(crate) fn read(reader: &Reader, path: &Path) -> Result<Document, Error> {
    let (mut scan, meter) = (DirectoryScan::open(reader, path)?, Meter::start("reading", None));
    while !scan.is_done() {
        scan.listing.read_several().map_err(|fault| blame(path, fault))?;
        meter.set(scan.listing.entries());
        reader.report(scan.listing.entries() as u64, None);
    }
    drop(meter);
    scan.document()
}

impl DirectoryScan {
    fn open(reader: &Reader, path: &Path) -> Result<Self, Error> {
        let listing = Listing::open(path, reader).map_err(|fault| blame(path, fault))?;
        Ok(Self { reader: reader.clone(), path: path.to_owned(), listing })
    }

    /// Puts first the folders that are the fewest steps from a path, which is relative to the
    /// directory. It need not have been read yet.
    pub fn focus_on(&mut self, path: impl AsRef<Path>) {
        let names = path.as_ref().components().filter(|it| matches!(it, Component::Normal(_)));
        self.listing.focus_on(names.map(|it| it.as_os_str().to_string_lossy().into()).collect());
    }

    /// Reads up to so many more entries. A folder that cannot be read is marked, and is no error.
    ///
    /// # Errors
    /// If there are more nodes than the [limit](crate::limits).
    pub fn read_more(&mut self, entries: usize) -> Result<(), Error> {
        self.listing.read(entries).map_err(|fault| blame(&self.path, fault))
    }

    /// How many of the folders found so far are still to be read.
    pub fn folders_left(&self) -> usize {
        self.listing.folders_left()
    }

    /// Whether all has been read.
    pub fn is_done(&self) -> bool {
        self.folders_left() == 0
    }

    /// What has been read so far, in time that is in proportion to that. A folder that is still to be
    /// read has the attribute `unread`. At the end it is what [`Reader::read_path`] gives.
    ///
    /// # Errors
    /// If the reader's root or labels are not found in it.
    pub fn document(&mut self) -> Result<Document, Error> {
        self.listing.sort();
        let mut cx = ReadContext::new("", &self.reader, Format::Directory);
        // The title is published with the tree, so it must not tell where the folder lies.
        let title = self.path.file_name().unwrap_or_default().to_string_lossy();
        let document = tree::build(&mut cx, &self.listing)
            .and_then(|content| Unbuilt::new(cx, content)?.finish(&self.reader, &title));
        document.map_err(|fault| blame(&self.path, fault))
    }
}

fn blame(path: &Path, fault: Fault) -> Error {
    Error::new(&path.display().to_string(), &[], fault)
}

impl fmt::Debug for DirectoryScan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DirectoryScan")
            .field("path", &self.path)
            .field("folders_left", &self.folders_left())
            .finish_non_exhaustive()
    }
}
