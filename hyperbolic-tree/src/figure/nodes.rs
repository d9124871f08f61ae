//! The nodes that a figure singles out.

use hyperbolic_core::NodeId;

use super::Figure;
use crate::Error;
use crate::nodes::{Finder, NodeQuery, Nodes, Pose, Query};

/// # Nodes
impl Figure {
    /// Puts a node at rest in the centre. In the cylinders, opens the path to it.
    #[must_use]
    pub fn focus(mut self, node: impl Into<NodeQuery>) -> Self {
        self.nodes.focus = node.into().tied_to(self.tree());
        self.nodes.pose = None;
        self
    }

    /// Puts a node's children away. If the focus is among them, the node becomes the focus. Legends,
    /// rings and made-up names take no account of them, and a web page has only their count.
    #[must_use]
    pub fn collapse(mut self, node: impl Into<NodeQuery>) -> Self {
        let node = node.into().tied_to(&self.data.tree);
        self.nodes.collapsed.push(node.clone());
        self.nodes.put_away.push(node);
        self
    }

    /// Shows a node, usually an ancestor, as a second focus on the left. Drawing fails if it is more
    /// than 11.9 from the first.
    #[must_use]
    pub fn second_focus(mut self, node: impl Into<NodeQuery>) -> Self {
        self.nodes.second_focus = Some(node.into().tied_to(self.tree()));
        self.nodes.pose.take_if(|pose| matches!(pose, Pose::Wedge { .. }));
        self
    }

    /// Draws a node's non-tree edges too (disk and ball).
    #[must_use]
    pub fn links_of(mut self, node: impl Into<NodeQuery>) -> Self {
        self.nodes.linked.push(node.into().tied_to(&self.data.tree));
        self
    }

    /// The node of its [`tree`](Self::tree) that a text stands for, as for the focus.
    ///
    /// # Errors
    /// As for [`Tree::select_one`](crate::Tree::select_one).
    pub fn find(&self, text: &str) -> Result<NodeId, Error> {
        self.additions.lists.select_one(self.tree(), text)
    }

    pub(crate) fn finder(&self) -> Finder<'_> {
        Finder::new(self.tree(), &self.additions.lists)
    }

    pub(crate) fn query_of(&self, node: NodeId) -> Query {
        Query::Of(self.tree().clone(), node)
    }

    /// The nodes that the options name, with the warnings of reading the tree and of finding them.
    pub(crate) fn found(&self) -> Result<(Nodes<NodeId>, Vec<String>), Error> {
        self.data.source.check()?;
        let (mut finder, mut warnings) = (self.finder(), self.data.source.all_warnings());
        let found = finder.find_all(&self.nodes).map_err(|error| error.at(&self.name))?;
        let nodes =
            self.depth_limit().into_iter().fold(found.clone(), |nodes, cut| cut.nodes(nodes));
        warnings.extend_from_slice(&self.data.warnings);
        warnings.append(&mut finder.warnings);
        if nodes.focus != found.focus {
            warnings.push(
                "the focus lies below `max_depth`, so its ancestor takes its place".to_owned(),
            );
        }
        Ok((nodes, warnings))
    }
}
