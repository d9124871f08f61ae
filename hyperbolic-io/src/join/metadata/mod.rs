//! A table of the user's, joined to the nodes of a tree.

mod columns;
mod heading;
mod joining;
mod key;
mod matching;
mod ranks;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hyperbolic_core::progress::Meter;
use hyperbolic_core::{NameIndex, Tree};

use super::annotation::Track;
use super::outcome::Join;
use super::{grids, itol};
use crate::build::ReadContext;
use crate::error::Parsed;
use crate::input::{decode, load};
use crate::table::{Grid, data_frame};
use crate::{Error, Format, Reader, Series};

/// A table whose rows are about the nodes of a tree: CSV or TSV, a workbook, JSON, JSON Lines or
/// YAML. Or an annotation file of iTOL. Cloning is cheap.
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
    /// The sheets of a workbook, or the ways in which JSON may be a table. A file of iTOL has none.
    grids: Arc<[Grid]>,
    dataset: Option<Arc<itol::Dataset>>,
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

    /// Takes the columns of a data frame, with their types. `name` is for messages.
    ///
    /// # Errors
    /// If it has no rows, or is past the [`limits`](crate::limits).
    pub fn from_frame(name: &str, frame: &[Series]) -> Result<Self, Error> {
        let options = Reader::new();
        let mut cx = ReadContext::of_frame(frame, &options, Format::Memory);
        let grid = data_frame::read_grid(&mut cx, frame).map_err(|it| Error::in_frame(name, it))?;
        Ok(Self { name: name.to_owned(), path: None, grids: [grid].into(), dataset: None })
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
        self.grids
            .iter()
            .flat_map(|grid| &grid.names)
            .map(String::as_str)
            .chain(ranks)
            .chain(self.dataset.iter().flat_map(|it| it.columns()))
    }

    /// If it is a file of iTOL, what its columns are for. Such a file has its keys first.
    pub fn tracks(&self) -> Option<impl Iterator<Item = &Track>> {
        self.dataset.as_deref().map(itol::Dataset::tracks)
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
        if let Some(dataset) = &self.dataset {
            return dataset.join(&self.name, tree).map_err(|it| Error::new(&self.name, &[], it));
        }
        // Its steps are the choice of keys, and the join.
        let meter = Meter::start("joining the table", Some(2));
        let names = NameIndex::new(tree);
        let choice =
            key::choose(&self.grids, &names, key).map_err(|it| Error::new(&self.name, &[], it))?;
        meter.set(1);
        joining::join(&self.name, &names, &choice)
    }

    fn parse(name: &str, bytes: Parsed<Vec<u8>>) -> Result<Self, Error> {
        let of = |grids: Vec<Grid>, dataset| Self {
            name: name.to_owned(),
            path: None,
            grids: grids.into(),
            dataset,
        };
        let bytes = bytes.map_err(|fault| Error::new(name, &[], fault))?;
        if bytes.starts_with(load::ZIP_MAGIC) {
            return Ok(of(grids::of_workbook(name, &bytes, |_| false)?, None));
        }
        let decoded = decode::decode(name, bytes, None)?;
        let Some(dataset) = itol::read(name, &decoded.text) else {
            return Ok(of(grids::of_text(name, &decoded, |_| false)?, None));
        };
        let mut dataset =
            dataset.map_err(|fault| Error::new(name, decoded.text.as_bytes(), fault))?;
        dataset.warnings.extend(grids::guessed_encoding(&decoded));
        Ok(of(Vec::new(), Some(Arc::new(dataset))))
    }
}
