use std::sync::{Arc, Mutex, PoisonError, Weak};

use hyperbolic_core::{NameIndex, NodeId, NodeName, Pruned, Pruning, Tree, Weights};

use super::source::SourceTree;
use crate::Options;

/// Where a reader has put the top of the tree. The default is its own root.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Top {
    /// The node of the source that it hangs from.
    pub(crate) root: NodeName,
    /// The node of that tree whose branch alone is shown.
    pub(crate) branch: NodeName,
}

/// What the clones of a figure share.
#[derive(Debug)]
pub(crate) struct Data {
    pub(crate) source: SourceTree,
    pub(crate) top: Top,
    /// The source, hung from the root.
    pub(crate) whole: Tree,
    pub(crate) branch: Option<Pruned>,
    /// The tree that is drawn: the branch, or else the whole.
    pub(crate) tree: Tree,
    pub(crate) warnings: Vec<String>,
    /// The last weights with their column, for as long as someone holds them.
    weights: Mutex<(String, Weak<Weights>)>,
}

impl Data {
    pub(crate) fn new(source: SourceTree, top: Top) -> Self {
        let mut warnings = Vec::new();
        let mut find = |tree: &Tree, role: &str, name: &NodeName| {
            let found = NameIndex::new(tree).find(name);
            if found.exact().is_none() {
                let name = name.to_string();
                warnings.push(format!(
                    "the {role} {name:?} is gone, and its nearest ancestor takes its place"
                ));
            }
            Some(found.nearest()).filter(|&node| node != NodeId::ROOT)
        };
        let root = find(&source.tree, "root", &top.root);
        let whole = root.map_or_else(|| source.tree.clone(), |root| source.tree.rerooted(root));
        let branch = find(&whole, "branch", &top.branch).map(|top| {
            let columns = whole.attribute_names().map(str::to_owned).collect();
            whole.pruned(&Pruning { top, columns, ..Pruning::default() })
        });
        let tree = branch.as_ref().map_or(&whole, Pruned::tree).clone();
        Self { source, top, whole, branch, tree, warnings, weights: Mutex::default() }
    }

    /// The column that shares the room: the one asked for, or else the format's own.
    pub(crate) fn weight<'a>(&'a self, options: &'a Options) -> Option<&'a str> {
        options.weight.as_deref().or(self.source.weight.as_deref())
    }

    pub(crate) fn weights(
        &self,
        options: &Options,
    ) -> Result<Option<Arc<Weights>>, hyperbolic_core::Error> {
        let Some(name) = self.weight(options) else { return Ok(None) };
        let mut last = self.weights.lock().unwrap_or_else(PoisonError::into_inner);
        let known = last.1.upgrade().filter(|_| last.0 == name);
        let weights = known.map_or_else(|| self.tree.weights(name).map(Arc::new), Ok)?;
        *last = (name.to_owned(), Arc::downgrade(&weights));
        Ok(Some(weights))
    }
}
