use std::fmt;

use crate::Tree;

/// A node of one [`Hierarchy`]. In a [`Tree`], ids count up from the root, level by level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    /// The root of a hierarchy.
    pub const ROOT: Self = Self(0);

    /// The node with this index.
    #[inline]
    pub const fn new(index: u32) -> Self {
        Self(index)
    }

    /// The index, for arrays with one entry a node.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Nodes with consecutive ids, such as the children of one node.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NodeRange(pub(crate) std::ops::Range<u32>);

impl NodeRange {
    /// The `len` nodes from `first` on.
    #[inline]
    pub fn new(first: NodeId, len: usize) -> Self {
        Self(first.0..first.0.saturating_add(u32::try_from(len).unwrap_or(u32::MAX)))
    }

    /// Whether there are no nodes.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The node at this place in the range.
    #[inline]
    pub fn get(&self, place: usize) -> Option<NodeId> {
        (place < self.0.len()).then(|| NodeId(self.0.start + place as u32))
    }

    /// The place of `node` in the range.
    #[inline]
    pub fn place_of(&self, node: NodeId) -> Option<usize> {
        self.0.contains(&node.0).then(|| (node.0 - self.0.start) as usize)
    }

    /// The indices, for slicing an array with one entry a node.
    #[inline]
    pub fn indices(&self) -> std::ops::Range<usize> {
        self.0.start as usize..self.0.end as usize
    }
}

impl Iterator for NodeRange {
    type Item = NodeId;

    #[inline]
    fn next(&mut self) -> Option<NodeId> {
        self.0.next().map(NodeId)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<NodeId> {
        self.0.nth(n).map(NodeId)
    }
}

impl DoubleEndedIterator for NodeRange {
    #[inline]
    fn next_back(&mut self) -> Option<NodeId> {
        self.0.next_back().map(NodeId)
    }
}

impl ExactSizeIterator for NodeRange {}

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

    /// The whole tree, if it is known.
    fn as_tree(&self) -> Option<&Tree> {
        None
    }

    /// The nodes whose labels hold `text`, in any letter case, nearest the root first.
    /// In a [`Tree`], an underscore matches a space, and Unicode forms are alike.
    fn search(&self, text: &str, limit: usize) -> Vec<NodeId>;

    /// Where the node leads: its `target`, `url`, `href` or `link` attribute.
    ///
    /// In HTML and DOT, a `target` names the window in which a link opens. So `_blank` and its
    /// like are never addresses, and a bare word yields to any of the others.
    fn target(&self, node: NodeId) -> Option<&str> {
        let windows = ["_blank", "_self", "_parent", "_top", "_new", "_graphviz"];
        let target = self.attribute(node, "target").filter(|target| !windows.contains(target));
        let others = ["url", "URL", "href", "link"];
        target
            .filter(|target| target.contains(['.', '/', ':', '#']))
            .or_else(|| others.into_iter().find_map(|name| self.attribute(node, name)))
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
