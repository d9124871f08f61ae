//! The same nodes with another root, or with other labels and attributes.

use std::sync::Arc;

use super::{Arrays, Derived, Draft, NONE, Tree};
use crate::{Error, NodeId, Records};

/// # Changed copies
impl Tree {
    /// The same nodes and links, hung from `root`. Node ids change and [`row`](Self::row)s do not.
    /// What belongs to a branch, such as its length or its support, stays on that branch.
    #[must_use]
    pub fn rerooted(&self, root: NodeId) -> Self {
        let mut parents = self.0.parents.clone();
        let (mut below, mut node) = (NONE, root.0);
        while node != NONE {
            (below, node) = (node, std::mem::replace(&mut parents[node as usize], below));
        }
        self.rearranged(parents, self.0.listed_rows(), |node| node.0).with_branch_labels_moved()
    }

    /// The same nodes as other entries, each with its parent and its row.
    pub(super) fn rearranged(
        &self,
        parents: Vec<u32>,
        rows: Vec<u32>,
        entry: impl Fn(NodeId) -> u32,
    ) -> Self {
        let entries =
            |pairs: &[(NodeId, NodeId)]| pairs.iter().map(|&(a, b)| (entry(a), entry(b))).collect();
        let draft = Draft {
            records: Arc::clone(&self.0.records),
            parents,
            rows: Some(rows),
            links: entries(&self.0.links_out),
            copies: entries(&self.0.copies),
            root_label: self.title().to_owned(),
            first_root: Some(entry(self.0.first_root)),
        };
        draft.finish().expect("the nodes still form a tree").with_edges(self.0.edges.clone())
    }

    /// The same nodes, labelled as by [`Records::relabel`].
    ///
    /// # Errors
    /// If no node has any of the attributes.
    pub fn relabelled(&self, attributes: &[String]) -> Result<Self, Error> {
        let mut found = Ok(Vec::new());
        let labelled = self.edited(|records| found = records.relabel(attributes));
        found.and(labelled).map(Self::with_branch_labels_moved)
    }

    /// The same nodes, with the labels, ids and attributes that `edit` leaves in a copy of their
    /// records. Takes linear time.
    ///
    /// ```
    /// # use hyperbolic_core::Tree;
    /// let tree = Tree::from_paths(["zoo/owl"], "/")?;
    /// let owl = tree.find("owl")?;
    /// let fed = tree.edited(|records| records.set_attribute(tree.row(owl).unwrap(), "diet", "mice"))?;
    /// assert_eq!(fed.attribute(owl, "diet"), Some("mice"));
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text passes 4 GiB, or `edit` puts records of another length in their place.
    pub fn edited(&self, edit: impl FnOnce(&mut Records)) -> Result<Self, Error> {
        let mut records = Records::clone(&self.0.records);
        edit(&mut records);
        records.check()?;
        if records.len() != self.0.records.len() {
            return Err(Error::UnknownRow(records.len().min(self.0.records.len())));
        }
        records.sort();
        let (records, derived) = (Arc::new(records), Derived::default());
        Ok(Self(Arc::new(Arrays { records, derived, ..Arrays::clone(&self.0) })))
    }

    pub(super) fn with_branch_labels_moved(self) -> Self {
        if !self.0.records.has_branch_labels() {
            return self;
        }
        let mut branch_rows = vec![None; self.0.records.len()];
        for (node, row) in self.nodes().filter_map(|node| Some((node, self.row(node)?))) {
            branch_rows[row] = self.branch_holder(node).and_then(|holder| self.row(holder));
        }
        self.edited(|records| records.move_branch_labels(|row| branch_rows[row])).unwrap_or(self)
    }
}
