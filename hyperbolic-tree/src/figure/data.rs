//! What is added to the tree: tables, the types of columns, and other labels.

#[cfg(feature = "read")]
use std::path::Path;

#[cfg(feature = "read")]
use hyperbolic_io::{Join, Metadata, Role};

use super::Figure;
#[cfg(feature = "read")]
use crate::Error;
use crate::data::{Additions, Highlights, Shaping, SourceTree, Typing};
use crate::nodes::Query;

/// # Your own data
impl Figure {
    /// Reads a table, and [joins](Metadata::join) it to this tree and any later one. Its columns
    /// become attributes, beside those of earlier tables. If it matches no node, drawing fails. An
    /// annotation file of iTOL is also drawn as it says.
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
        Ok(self.with_metadata(Metadata::open(path)?))
    }

    /// As [`metadata`](Self::metadata), for a table that has been read. It replaces an earlier one
    /// of the same [name](Metadata::name).
    #[cfg(feature = "read")]
    #[must_use]
    pub fn with_metadata(mut self, table: Metadata) -> Self {
        let tables = &mut self.additions.tables;
        match tables.iter_mut().find(|known| known.name() == table.name()) {
            Some(known) => *known = table,
            None => {
                // Only once, so that what a reader opens stays open when the file is read again.
                let collapsed =
                    table.tracks().into_iter().flatten().filter(|it| it.role == Role::Collapse);
                for query in collapsed.map(|track| Query::Marked(track.column.clone())) {
                    self.nodes.collapsed.push(query.clone());
                    self.nodes.put_away.push(query);
                }
                tables.push(table);
            }
        }
        self.rejoined()
    }

    /// Names a table's column of keys, which is otherwise found by what matches. For several tables,
    /// give one for each in their order, or only those that are needed.
    #[cfg(feature = "read")]
    #[must_use]
    pub fn key(mut self, column: impl Into<String>) -> Self {
        self.additions.keys.push(column.into());
        self.rejoined()
    }

    /// How the last table was joined; `None` if there is none.
    ///
    /// # Errors
    /// As for [`joins`](Self::joins).
    #[cfg(feature = "read")]
    pub fn joined(&self) -> Result<Option<&Join>, Error> {
        self.joins().map(<[Join]>::last)
    }

    /// How each table was joined.
    ///
    /// # Errors
    /// If one could not be, and as for [`check`](Self::check).
    #[cfg(feature = "read")]
    pub fn joins(&self) -> Result<&[Join], Error> {
        self.data.source.check().map(|()| self.data.source.joins.as_slice())
    }

    /// Labels each node by the first of some attributes, or joined columns, that it has.
    #[must_use]
    pub fn label(self, attributes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.add(|additions| additions.labels = attributes.into_iter().map(Into::into).collect())
    }

    /// Gives the columns the types that the options say, and the tree their shape and highlights.
    pub(crate) fn prepared(self) -> Self {
        let (options, Additions { typing, shaping, highlights, .. }) =
            (&self.options, &self.additions);
        let new = (Typing::new(options), Shaping::new(options), Highlights::new(options));
        if (&new.0, &new.1, &new.2) == (typing, shaping, highlights) {
            return self;
        }
        self.add(|it| (it.typing, it.shaping, it.highlights) = new)
    }

    /// For any change but one of the tables.
    pub(super) fn add(mut self, change: impl FnOnce(&mut Additions)) -> Self {
        change(&mut self.additions);
        let given = self.data.source.clone().finished(&self.additions, &self.name);
        if given.differs_from(&self.data.source) { self.with_same_nodes(given) } else { self }
    }

    #[cfg(feature = "read")]
    fn rejoined(self) -> Self {
        let given = self.data.source.clone().with(&self.additions, &self.name);
        self.with_same_nodes(given)
    }

    /// Nodes keep their parts in the figure: by their numbers, unless a cut may have changed those.
    pub(crate) fn with_same_nodes(self, given: SourceTree) -> Self {
        let (old, top) = (self.tree().clone(), self.data.top.clone());
        let are_same = given.tree.has_nodes_of(&self.data.source.tree);
        let mut changed = self.with_data(given, top);
        changed.nodes = changed.nodes.map(|query| match query {
            Query::Of(tree, node) if are_same && tree.is_same(&old) => changed.query_of(*node),
            other => other.clone(),
        });
        changed
    }
}
