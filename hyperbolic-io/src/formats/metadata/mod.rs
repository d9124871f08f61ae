//! A table of the user's, joined to the nodes of a tree.

mod columns;
mod delimited;
mod grid;
mod heading;
mod index;
mod join;
mod key;
mod names;
mod ranks;
mod records;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hyperbolic_core::Tree;
use hyperbolic_core::progress::Meter;

use crate::error::{Fault, Parsed, whole};
use crate::job::Job;
use crate::{Error, Format, Reader, decode, formats, load};
use grid::Grid;
pub use join::Join;

/// A table whose rows are about the nodes of a tree: CSV or TSV, a workbook, JSON, JSON Lines or
/// YAML. Cloning is cheap.
///
/// ```
/// # use hyperbolic_io::{Metadata, hyperbolic_core::Tree};
/// let tree = Tree::from_paths(["zoo/barn owl", "zoo/emu"], "/")?;
/// let table = Metadata::read("diets.csv", "diet,bird\nmice,barn_owl\n".as_bytes())?;
/// let join = table.join(&tree, None)?;
/// assert_eq!(join.tree().attribute(tree.find("barn owl")?, "diet"), Some("mice"));
/// assert_eq!((join.key(), join.matched_rows(), join.matched_nodes()), ("bird", 1, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Metadata {
    name: String,
    path: Option<PathBuf>,
    /// The sheets of a workbook, or the ways in which JSON may be a table. There is at least one.
    grids: Arc<[Grid]>,
}

impl Metadata {
    /// Reads a file, in any encoding and perhaps gzipped.
    ///
    /// # Errors
    /// If it cannot be read, is past the [`limits`](crate::limits), or is no table.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let table = Self::parse(&path.display().to_string(), load::file(&Reader::new(), path))?;
        Ok(Self { path: Some(path.to_owned()), ..table })
    }

    /// Reads a stream. `name` is for messages, and says if it is YAML.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn read(name: &str, input: impl Read) -> Result<Self, Error> {
        Self::parse(name, load::load(&Reader::new(), 0, input))
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file that it was read from, if it was.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The names of its columns, and of the ranks of its lineages; in a workbook, those of every sheet.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        let ranks = self.grids.iter().flat_map(ranks::Rank::all).map(|rank| -> &str { rank.name });
        self.grids.iter().flat_map(|grid| &grid.names).map(String::as_str).chain(ranks)
    }

    /// Gives each node the cells of its row as attributes.
    ///
    /// The keys are in the column named `key`, or else in the column, and the sheet, that matches
    /// the most nodes. A key is a node's id in the file, its path or its label, where an underscore
    /// is a space. Every node with that label gets the row. A column that is named as an id wins a
    /// tie, and is preferred to the numbers of the rows.
    ///
    /// # Errors
    /// If there is no such column, no key matches, two columns match equally but join differently,
    /// or one key has two different rows.
    pub fn join(&self, tree: &Tree, key: Option<&str>) -> Result<Join, Error> {
        // Its steps are the choice of keys, and the join.
        let meter = Meter::start("joining the table", Some(2));
        let mut targets = key::Targets::new(tree);
        let choice = key::choose(&self.grids, &mut targets, key)
            .map_err(|it| Error::new(&self.name, &[], it))?;
        meter.set(1);
        join::join(&self.name, tree, &choice, targets)
    }

    fn parse(name: &str, bytes: Parsed<Vec<u8>>) -> Result<Self, Error> {
        let unplaced = |fault: Fault| Error::new(name, &[], fault);
        let grids = match bytes.map_err(unplaced)? {
            bytes if bytes.starts_with(load::ZIP_MAGIC) => of_workbook(name, &bytes)?,
            bytes => {
                let decoded = decode::decode(name, bytes, None)?;
                of_text(name, &decoded)
                    .map_err(|it| Error::new(name, decoded.text.as_bytes(), it))?
            }
        };
        Ok(Self { name: name.to_owned(), path: None, grids: grids.into() })
    }
}

/// A sheet that is no table, such as one of notes, matters only if all are like it.
fn of_workbook(name: &str, bytes: &[u8]) -> Result<Vec<Grid>, Error> {
    let (options, unplaced) = (Reader::new(), |fault: Fault| Error::new(name, &[], fault));
    let (mut grids, mut failure) = (Vec::new(), None);
    for sheet in formats::sheets(bytes, &options).map_err(unplaced)? {
        let mut job = Job::new(&sheet.text, &options, sheet.format);
        job.sheet = Some(&sheet);
        match delimited::read(job) {
            Ok(grid) => grids.push(grid),
            Err(fault) => {
                failure.get_or_insert(
                    Error::new(name, sheet.text.as_bytes(), fault).in_sheet(&sheet.name),
                );
            }
        }
    }
    if grids.is_empty() {
        let cause = "its sheets are all empty or hidden".to_owned();
        return Err(failure.unwrap_or_else(|| unplaced(Fault { offset: None, cause })));
    }
    Ok(grids)
}

fn of_text(name: &str, decoded: &decode::Decoded) -> Parsed<Vec<Grid>> {
    let (options, text) = (Reader::new(), decoded.text.trim_start());
    let mut job = Job::new(&decoded.text, &options, Format::Csv);
    if decoded.guessed {
        job.warn(None, format_args!("it is not UTF-8, and was read as {}", decoded.encoding));
    }
    let name = name.to_lowercase();
    let is_yaml = [".yaml", ".yml"].iter().any(|it| name.trim_end_matches(".gz").ends_with(it));
    match () {
        () if text.is_empty() => whole("it is empty"),
        () if is_json(text) => records::read(&formats::json::parse(&mut job)?, job),
        #[cfg(feature = "yaml")]
        () if is_yaml => records::read(&formats::office::yaml::parse(&mut job)?, job),
        () if is_yaml => whole("it is YAML, and this build lacks the `yaml` feature"),
        () => delimited::read(job).map(|grid| vec![grid]),
    }
}

/// Whether a text starts as a table in JSON does, perhaps after comments.
fn is_json(mut text: &str) -> bool {
    for (start, end) in [("//", "\n"), ("/*", "*/")] {
        while let Some((_, rest)) = text.strip_prefix(start).and_then(|it| it.split_once(end)) {
            text = rest.trim_start();
        }
    }
    text.starts_with('{')
        || text.strip_prefix('[').is_some_and(|it| it.trim_start().starts_with(['{', '[', ']']))
}
