//! The tree of a figure, which its clones share with its last layout.

use std::sync::{Mutex, PoisonError};

use hyperbolic_core::{Error, NameIndex, NodeId, NodeName, Tree};

use crate::given::Given;
use crate::layout::{LaidOut, Recipe};

#[derive(Debug)]
pub(crate) struct Data {
    pub(crate) given: Given,
    /// The node of the given tree that was asked for as the root.
    pub(crate) root: NodeName,
    pub(crate) is_root_gone: bool,
    /// The tree that is drawn: the given one, hung from `root`.
    pub(crate) tree: Tree,
    last_layout: Mutex<Option<(Recipe, LaidOut)>>,
}

impl Data {
    pub(crate) fn new(given: Given, root: NodeName) -> Self {
        let found = NameIndex::new(&given.tree).find(&root);
        let tree = match found.nearest() {
            NodeId::ROOT => given.tree.clone(),
            node => given.tree.rerooted(node),
        };
        let is_root_gone = found.exact().is_none();
        Self { given, root, is_root_gone, tree, last_layout: Mutex::default() }
    }

    /// Costs nothing if the recipe is that of the last call. The lock is not held during the work,
    /// so that no thread waits for another's layout.
    pub(crate) fn lay_out(&self, recipe: Recipe) -> Result<LaidOut, Error> {
        let last = || self.last_layout.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, layout)) = last().as_ref().filter(|(made_by, _)| *made_by == recipe) {
            return Ok(layout.clone());
        }
        *last() = None;
        let layout = recipe.lay_out(&self.tree, self.given.edges.as_ref())?;
        *last() = Some((recipe, layout.clone()));
        Ok(layout)
    }
}
