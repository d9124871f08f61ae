use hyperbolic_core::{NodeId, NodeName, Tree};

/// A node, as the methods of a [`Figure`](crate::Figure) take it.
///
/// It is made from a [`NodeId`] of the figure's tree, a [`NodeName`], or a text as [`Tree::select`]
/// takes it, such as an id from the file, a label, `vis/operator` or `owl|emu`. A text that matches no
/// node is an error when the figure is drawn. The others outlast changes of the tree.
#[derive(Clone, Debug)]
pub struct NodeQuery(Query);

#[derive(Clone, Debug)]
pub(crate) enum Query {
    Text(String),
    Name(NodeName),
    /// A node of no tree that the figure has had.
    Number(NodeId),
    /// A node of a tree, which may since have been replaced.
    Of(Tree, NodeId),
    /// Every node that has a value in a column, which may be none.
    #[cfg_attr(not(feature = "read"), expect(dead_code))]
    Marked(String),
}

impl NodeQuery {
    /// Ties a number to the tree that it is of.
    pub(crate) fn tied_to(self, tree: &Tree) -> Query {
        match self.0 {
            Query::Number(node) if node.index() < tree.node_count() => {
                Query::Of(tree.clone(), node)
            }
            query => query,
        }
    }
}

impl Default for Query {
    fn default() -> Self {
        Self::Name(NodeName::default())
    }
}

impl From<&str> for NodeQuery {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for NodeQuery {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<String> for NodeQuery {
    fn from(text: String) -> Self {
        Self(Query::Text(text))
    }
}

impl From<NodeId> for NodeQuery {
    fn from(node: NodeId) -> Self {
        Self(Query::Number(node))
    }
}

impl From<NodeName> for NodeQuery {
    fn from(name: NodeName) -> Self {
        Self(Query::Name(name))
    }
}
