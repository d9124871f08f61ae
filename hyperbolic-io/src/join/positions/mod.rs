//! Where another program has placed the nodes of a tree.

mod listing;
mod matching;
mod plain;

use std::io::Read;
use std::path::Path;

use hyperbolic_core::kurbo::CubicBez;
use hyperbolic_core::{NodeId, Tree};

use super::grids;
use crate::error::Parsed;
use crate::input::{decode, load};
use crate::{Error, Reader};
use listing::Listing;

/// A kind of [`PositionFile`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PositionFormat {
    /// A table, as text or as records in JSON, with `x`, `y`, perhaps `z`, and a name or an id.
    Table,
    /// What `hyptree layout` writes: JSON Lines with an `id`, a `name` and a `pos`.
    Hyptree,
    /// What Graphviz writes for `-Tplain`.
    Plain,
}

/// The points that a file gives for the nodes of a tree.
///
/// The column of keys is the one that finds the most nodes. A key is an id from the tree's file, a
/// label, a path of labels, or `#` and a node's index.
///
/// ```
/// # use hyperbolic_io::{PositionFile, hyperbolic_core::Tree};
/// let tree = Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?;
/// let file = PositionFile::read("mine.csv", "name,x,y\nzoo,0,0\nowl,3,4\n".as_bytes(), &tree)?;
/// assert_eq!(file.point(tree.find("owl")?), Some([3.0, 4.0, 0.0]));
/// assert_eq!(file.warnings(), [r#"1 node has no position, and is left out: "zoo/emu""#]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PositionFile {
    format: PositionFormat,
    has_z: bool,
    points: Vec<Option<[f64; 3]>>,
    routes: Vec<(NodeId, Vec<CubicBez>)>,
    warnings: Vec<String>,
}

impl PositionFile {
    /// Reads a file, in any encoding and perhaps gzipped, and finds its nodes in a tree.
    ///
    /// # Errors
    /// If it cannot be read, is of no [`PositionFormat`], has a coordinate that is not a number, puts
    /// one node in two places, or has no node of the tree.
    pub fn open(path: impl AsRef<Path>, tree: &Tree) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::parse(&path.display().to_string(), load::file(&Reader::new(), path), tree)
    }

    /// Reads a stream. `name` is for messages.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn read(name: &str, input: impl Read, tree: &Tree) -> Result<Self, Error> {
        Self::parse(name, load::load(&Reader::new(), 0, input), tree)
    }

    /// The kind of file that it is.
    pub fn format(&self) -> PositionFormat {
        self.format
    }

    /// Whether it gives three coordinates.
    pub fn has_z(&self) -> bool {
        self.has_z
    }

    /// A node's point, if it has one. Without a z that is 0. Graphviz's y is negated, to grow downward.
    pub fn point(&self, node: NodeId) -> Option<[f64; 3]> {
        *self.points.get(node.index())?
    }

    /// The tree's edges that Graphviz has bent, each as its child and its curves from the parent.
    pub fn routes(&self) -> impl Iterator<Item = (NodeId, &[CubicBez])> {
        self.routes.iter().map(|(child, curves)| (*child, curves.as_slice()))
    }

    /// What the user should be told: nodes that are missing, and keys that are unknown or ambiguous.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn parse(name: &str, bytes: Parsed<Vec<u8>>, tree: &Tree) -> Result<Self, Error> {
        let bytes = bytes.map_err(|fault| Error::new(name, &[], fault))?;
        let (decoded, mut splines) = (decode::decode(name, bytes, None)?, Vec::new());
        let is_plain = plain::is_announced(decoded.text.trim_start());
        let grids = if is_plain {
            let grid = plain::read(&decoded.text, &mut splines);
            vec![grid.map_err(|fault| Error::new(name, decoded.text.as_bytes(), fault))?]
        } else {
            grids::of_text(name, &decoded, listing::is_header)?
        };
        let listing = Listing::new(name, &grids)?;
        let format = match () {
            () if is_plain => PositionFormat::Plain,
            () if listing.has_whole_points() => PositionFormat::Hyptree,
            () => PositionFormat::Table,
        };
        let matched = matching::join(&listing, tree)?;
        let routes = plain::routes(splines, &listing, &matched.nodes, tree);
        let (has_z, points, warnings) =
            (listing.dimensions() > 2, matched.points, matched.warnings);
        Ok(Self { format, has_z, points, routes, warnings })
    }
}
