use std::sync::Arc;

use super::steps::Steps;
use super::{Draft, NONE, Tree};
use crate::{Error, Records};

/// Collects nodes in any order, with attributes and links, for a [`Tree`].
///
/// Nodes are known by their row, counted from 0 as they are added.
///
/// ```
/// # use hyperbolic_core::TreeBuilder;
/// let mut builder = TreeBuilder::new();
/// let site = builder.add(None, "site");
/// let about = builder.add(Some(site), "about");
/// builder.records_mut().set_attribute(about, "url", "https://example.org/about");
/// assert_eq!(builder.build()?.node_count(), 2);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct TreeBuilder {
    records: Records,
    parents: Vec<u32>,
    links: Vec<(u32, u32)>,
    root_label: String,
    steps: Steps,
    /// The rows of the last path. Sorted lists repeat most of it.
    last_path: Vec<u32>,
}

/// A row too large for 32 bits becomes one that `build` reports as unknown.
#[inline]
fn narrow(row: usize) -> u32 {
    row.min(NONE as usize - 1) as u32
}

impl TreeBuilder {
    /// A builder with no nodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node and returns its row. The parent may be added later.
    #[inline]
    pub fn add(&mut self, parent: Option<usize>, label: &str) -> usize {
        self.parents.push(parent.map_or(NONE, narrow));
        self.records.push(label)
    }

    /// The row that this method returned for `id` before, or a new root with `id` as id and label.
    #[inline]
    pub fn add_id(&mut self, id: &str) -> usize {
        let row = self.records.intern(id);
        self.parents.resize(self.records.len(), NONE);
        row
    }

    /// Adds those nodes of a path that no earlier path had, and returns the row of its last.
    ///
    /// Empty labels are skipped; a path with nothing else gives `None`.
    pub fn add_path<L: AsRef<str>>(
        &mut self,
        labels: impl IntoIterator<Item = L>,
    ) -> Option<usize> {
        let mut parent = NONE;
        for (level, label) in
            labels.into_iter().filter(|label| !label.as_ref().is_empty()).enumerate()
        {
            let label = label.as_ref();
            if self
                .last_path
                .get(level)
                .is_none_or(|&row| self.records.label(row as usize) != label)
            {
                let row = self.step(parent, label);
                self.last_path.truncate(level);
                self.last_path.push(row);
            }
            parent = self.last_path[level];
        }
        (parent != NONE).then_some(parent as usize)
    }

    /// One step of a path: the child with this label that a path or a step has given `parent`, or
    /// else a new one.
    ///
    /// ```
    /// let mut builder = hyperbolic_core::TreeBuilder::new();
    /// let owl = builder.add_path(["zoo", "owl"]);
    /// let zoo = builder.add_step(None, "zoo");
    /// assert_eq!(Some(builder.add_step(Some(zoo), "owl")), owl);
    /// ```
    ///
    /// # Panics
    /// If the parent has not been added.
    pub fn add_step(&mut self, parent: Option<usize>, label: &str) -> usize {
        assert!(parent.is_none_or(|row| row < self.parents.len()), "the parent has not been added");
        self.step(parent.map_or(NONE, narrow), label) as usize
    }

    /// The parent of a row that has been added.
    #[inline]
    pub fn parent(&self, row: usize) -> Option<usize> {
        Some(self.parents[row]).filter(|&parent| parent != NONE).map(|parent| parent as usize)
    }

    /// Moves a row that has been added.
    #[inline]
    pub fn set_parent(&mut self, row: usize, parent: Option<usize>) {
        self.parents[row] = parent.map_or(NONE, narrow);
    }

    /// Adds a non-tree edge between two rows.
    pub fn add_link(&mut self, from: usize, to: usize) {
        self.links.push((narrow(from), narrow(to)));
    }

    /// Names the root that is made up if there are several.
    pub fn set_root_label(&mut self, label: &str) {
        label.clone_into(&mut self.root_label);
    }

    /// The labels, ids and attributes so far.
    #[inline]
    pub fn records(&self) -> &Records {
        &self.records
    }

    /// The labels, ids and attributes, to change them.
    #[inline]
    pub fn records_mut(&mut self) -> &mut Records {
        &mut self.records
    }

    /// Makes the tree. Siblings keep the order of their rows.
    ///
    /// # Errors
    /// If there are no nodes or too many, a row is unknown, or parents form a cycle.
    pub fn build(self) -> Result<Tree, Error> {
        let Self { mut records, parents, links, root_label, steps, .. } = self;
        drop(steps);
        records.check()?;
        records.forget_interned();
        records.sort();
        Draft {
            records: Arc::new(records),
            parents,
            rows: None,
            links,
            copies: Vec::new(),
            root_label,
            first_root: None,
        }
        .finish()
    }

    pub(super) fn check_size(&self) -> Result<(), Error> {
        if self.parents.len() > Tree::MAX_NODES { Err(Error::TooLarge) } else { Ok(()) }
    }

    fn step(&mut self, parent: u32, label: &str) -> u32 {
        let new = self.parents.len() as u32;
        let is_it = |row: usize| self.parents[row] == parent && self.records.label(row) == label;
        let row = self.steps.find_or_add(parent, label, new, is_it);
        if row == new {
            self.parents.push(parent);
            self.records.push(label);
        }
        row
    }
}
