use hyperbolic_core::{NameIndex, NodeId, NodeName, Tree};

use super::source::SourceTree;

/// What the clones of a figure share.
#[derive(Debug)]
pub(crate) struct Data {
    pub(crate) source: SourceTree,
    /// The node of the source that was asked for as the root.
    pub(crate) root: NodeName,
    pub(crate) is_root_gone: bool,
    /// The tree that is drawn: the source, hung from `root`.
    pub(crate) tree: Tree,
}

impl Data {
    pub(crate) fn new(source: SourceTree, root: NodeName) -> Self {
        let found = NameIndex::new(&source.tree).find(&root);
        let tree = match found.nearest() {
            NodeId::ROOT => source.tree.clone(),
            node => source.tree.rerooted(node),
        };
        let is_root_gone = found.exact().is_none();
        Self { source, root, is_root_gone, tree }
    }
}
