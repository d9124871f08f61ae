//! A tree as it was given, and as a table and other labels have changed it.

use hyperbolic_core::Tree;
#[cfg(feature = "read")]
use hyperbolic_io::{Join, Metadata};

use crate::Error;
use crate::unrolled::Edges;

/// What is done to each tree that a figure is given.
#[derive(Clone, Debug, Default)]
pub(crate) struct Additions {
    #[cfg(feature = "read")]
    pub(crate) table: Option<Metadata>,
    #[cfg(feature = "read")]
    pub(crate) key: Option<String>,
    pub(crate) labels: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Given {
    bare: Tree,
    /// With the additions.
    pub(crate) tree: Tree,
    /// The attribute that its format means as weights.
    pub(crate) weight: Option<String>,
    /// Those of the graph that it spans, if that has cycles or shortcuts to unroll.
    pub(crate) edges: Option<Edges>,
    /// Those of reading it.
    pub(crate) warnings: Vec<String>,
    #[cfg(feature = "read")]
    pub(crate) join: Option<Join>,
    /// Those of the joined table.
    pub(crate) columns: Vec<String>,
    /// Why the additions could not be made, which is told when the figure is drawn.
    fault: Option<String>,
}

impl Given {
    pub(crate) fn new(tree: &Tree) -> Self {
        Self {
            bare: tree.clone(),
            tree: tree.clone(),
            weight: None,
            edges: None,
            warnings: Vec::new(),
            #[cfg(feature = "read")]
            join: None,
            columns: Vec::new(),
            fault: None,
        }
    }

    /// With these additions in place of any that it had. `name` is what messages call the tree.
    pub(crate) fn with(self, additions: &Additions, name: &str) -> Self {
        let Self { weight, edges, warnings, .. } = self;
        let mut given = Self { weight, edges, warnings, ..Self::new(&self.bare) };
        given.fault = given.add(additions, name).err().map(|error| error.to_string());
        given
    }

    fn add(&mut self, additions: &Additions, name: &str) -> Result<(), Error> {
        #[cfg(feature = "read")]
        if let Some(table) = &additions.table {
            let join = self.join.insert(table.join(&self.tree, additions.key.as_deref())?);
            (self.tree, self.columns) = (join.tree().clone(), join.columns().to_vec());
        }
        if !additions.labels.is_empty() {
            let mut found = Ok(Vec::new());
            let labelled = self.tree.edited(|records| found = records.relabel(&additions.labels));
            self.tree =
                found.and(labelled).map_err(|it| Error::input(it).at("--label").at(name))?;
        }
        Ok(())
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        self.fault.iter().try_for_each(|fault| Err(Error::input(fault.as_str())))
    }

    /// Whether a joined table has a column of this name.
    pub(crate) fn has_column(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.eq_ignore_ascii_case(name))
    }

    pub(crate) fn all_warnings(&self) -> Vec<String> {
        #[cfg(feature = "read")]
        if let Some(join) = &self.join {
            return [&self.warnings, join.warnings()].concat();
        }
        self.warnings.clone()
    }
}
