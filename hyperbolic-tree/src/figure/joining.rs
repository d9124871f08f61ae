//! The options that add to the tree: a table, and other labels.

#[cfg(feature = "read")]
use std::path::Path;

#[cfg(feature = "read")]
use hyperbolic_io::{Join, Metadata};

use super::Figure;
#[cfg(feature = "read")]
use crate::Error;
use crate::given::Additions;
use crate::nodes::Query;

/// # Your own data
impl Figure {
    /// Reads a table, and [joins](Metadata::join) it to this tree and any later one. Its columns
    /// become attributes. If it matches no node, drawing fails.
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, Tree};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("diets.csv");
    /// std::fs::write(&path, "bird,diet\nowl,mice\nemu,seeds\n")?;
    /// let figure = Figure::new(&Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?).metadata(&path)?;
    /// assert_eq!(figure.joined()?.map(|join| join.matched_nodes()), Some(2));
    /// assert!(figure.ring("diet").draw()?.to_svg().contains(">seeds</text>"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If it cannot be read as a table.
    #[cfg(feature = "read")]
    pub fn metadata(self, path: impl AsRef<Path>) -> Result<Self, Error> {
        let figure = self.with_metadata(Metadata::open(&path)?);
        #[cfg(feature = "save")]
        let figure = Self { table_source: Some(path.as_ref().to_owned()), ..figure };
        Ok(figure)
    }

    /// As [`metadata`](Self::metadata), for a table that has been read. It replaces an earlier one.
    #[cfg(feature = "read")]
    #[must_use]
    pub fn with_metadata(self, table: Metadata) -> Self {
        self.add(|additions| additions.table = Some(table))
    }

    /// Names the table's column of keys, which is otherwise found by what matches.
    #[cfg(feature = "read")]
    #[must_use]
    pub fn key(self, column: impl Into<String>) -> Self {
        self.add(|additions| additions.key = Some(column.into()))
    }

    /// How the table was joined; `None` if there is none.
    ///
    /// # Errors
    /// If it could not be, or no node has an attribute that [`label`](Self::label) names.
    #[cfg(feature = "read")]
    pub fn joined(&self) -> Result<Option<&Join>, Error> {
        self.data.given.check().map(|()| self.data.given.join.as_ref())
    }

    /// Labels each node by the first of some attributes, or joined columns, that it has.
    #[must_use]
    pub fn label(self, attributes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.add(|additions| additions.labels = attributes.into_iter().map(Into::into).collect())
    }

    /// Nodes keep their numbers, and so their parts in the figure.
    fn add(mut self, change: impl FnOnce(&mut Additions)) -> Self {
        change(&mut self.additions);
        let (old, given) = (self.tree().clone(), self.data.given.clone());
        let mut changed = self.with_given(given);
        changed.nodes = changed.nodes.map(|query| match query {
            Query::Of(tree, node) if tree.is_same(&old) => changed.query_of(*node),
            other => other.clone(),
        });
        changed
    }
}
