use super::Tree;
use crate::column::ColumnType;
use crate::text::Notation;
use crate::{NodeId, NodeRange};

/// The attributes that may hold a node's [`target`](Hierarchy::target).
pub const TARGET_ATTRIBUTES: [&str; 5] = ["target", "url", "URL", "href", "link"];

/// What renderers and widgets read about nodes: a whole [`Tree`], or the loaded part of a lazy one.
///
/// Methods may panic when given a node for which [`contains`](Self::contains) is false.
pub trait Hierarchy {
    /// Whether `node` belongs to this hierarchy now.
    fn contains(&self, node: NodeId) -> bool;

    /// The node's name; empty if it has none.
    fn label(&self, node: NodeId) -> &str;

    /// The node's parent, if it has one that is loaded.
    fn parent(&self, node: NodeId) -> Option<NodeId>;

    /// The node's loaded children.
    fn children(&self, node: NodeId) -> NodeRange;

    /// How many edges lie between the node and the root.
    fn depth(&self, node: NodeId) -> usize;

    /// How many nodes the subtree holds, its top included. A lazy tree gives an estimate.
    fn size(&self, node: NodeId) -> usize;

    /// The node's attributes, as names and values.
    fn attributes(&self, _node: NodeId) -> Vec<(&str, &str)> {
        Vec::new()
    }

    /// The value of one attribute.
    fn attribute(&self, node: NodeId, name: &str) -> Option<&str> {
        self.attributes(node).into_iter().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    /// How an attribute's values are read, if that is known.
    fn column_type(&self, name: &str) -> Option<ColumnType> {
        Some(self.as_tree()?.column(name)?.column_type())
    }

    /// The whole tree, if it is known.
    fn as_tree(&self) -> Option<&Tree> {
        None
    }

    /// The nodes whose labels hold `text`, in any letter case, nearest the root first.
    ///
    /// In a [`Tree`], they are compared as by [`Search`](crate::text::Search), and a text with slashes
    /// may start in the labels above. Then come the clades whose made-up names hold it. If there is
    /// neither, it is taken as a [selection](Tree::select).
    fn search(&self, text: &str, limit: usize) -> Vec<NodeId>;

    /// Where the node leads: its `target`, `url`, `href` or `link` attribute.
    ///
    /// In HTML and DOT, a `target` names the window in which a link opens. So `_blank` and its
    /// like are never addresses, and a bare word yields to any of the others. Nor is a number an
    /// address, as a sales target is not.
    fn target(&self, node: NodeId) -> Option<&str> {
        let windows = ["_blank", "_self", "_parent", "_top", "_new", "_graphviz"];
        let address = |name: &str| {
            self.attribute(node, name).filter(|text| Notation::Point.parse(text).is_none())
        };
        let target = address("target").filter(|target| !windows.contains(target));
        target
            .filter(|target| target.contains(['.', '/', ':', '#']))
            .or_else(|| TARGET_ATTRIBUTES[1..].iter().copied().find_map(address))
            .or(target)
    }

    /// The nodes from the topmost loaded ancestor down to `node`.
    fn path(&self, node: NodeId) -> Vec<NodeId> {
        let mut path: Vec<NodeId> =
            std::iter::successors(Some(node), |&node| self.parent(node)).collect();
        path.reverse();
        path
    }
}

impl Hierarchy for Tree {
    fn contains(&self, node: NodeId) -> bool {
        node.index() < self.node_count()
    }

    #[inline]
    fn label(&self, node: NodeId) -> &str {
        self.label(node)
    }

    #[inline]
    fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.parent(node)
    }

    #[inline]
    fn children(&self, node: NodeId) -> NodeRange {
        self.children(node)
    }

    #[inline]
    fn depth(&self, node: NodeId) -> usize {
        self.depth(node)
    }

    #[inline]
    fn size(&self, node: NodeId) -> usize {
        self.size(node)
    }

    fn attributes(&self, node: NodeId) -> Vec<(&str, &str)> {
        let records = &self.0.records;
        let value = |place: usize| Some((records.name_at(place), self.value_at(node, place)?));
        records.places().filter_map(value).collect()
    }

    fn attribute(&self, node: NodeId, name: &str) -> Option<&str> {
        self.attribute(node, name)
    }

    fn as_tree(&self) -> Option<&Tree> {
        Some(self)
    }

    fn search(&self, text: &str, limit: usize) -> Vec<NodeId> {
        self.searched(text, limit)
    }
}
