//! One of the two trees.

use std::hash::{BuildHasher, Hash};

use foldhash::quality::FixedState;

use crate::tree::totals::Totals;
use crate::{NodeId, NodeRange, Subject, Tree, threads};

/// The places of the two trees in any pair of things.
pub(super) const OLD: usize = 0;
pub(super) const NEW: usize = 1;

pub(super) struct Side<'a> {
    pub(super) tree: &'a Tree,
    /// What messages call it.
    pub(super) title: &'a str,
    /// The nodes before this one lead up to it one by one, and are not compared. They are a made-up
    /// root, or the start of paths that the other tree leaves out.
    pub(super) first: usize,
    /// Those of its weight.
    pub(super) totals: Option<Totals>,
    is_of_packages: bool,
}

impl<'a> Side<'a> {
    pub(super) fn new(tree: &'a Tree, title: &'a str, totals: Option<Totals>) -> Self {
        let first = usize::from(tree.row(NodeId::ROOT).is_none());
        let is_of_packages = tree.records().subject() == Subject::Packages;
        Self { tree, title, first, totals, is_of_packages }
    }

    pub(super) fn subject(&self) -> Subject {
        self.tree.records().subject()
    }

    /// Whether the whole weighs more the longer it was sampled.
    pub(super) fn is_profile(&self) -> bool {
        matches!(self.subject(), Subject::Calls | Subject::Abundances)
    }

    /// Parents first. A copy is only another edge to its main node.
    pub(super) fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + Clone {
        self.tree.nodes().skip(self.first).filter(|&node| self.tree.main_of(node).is_none())
    }

    /// `None` for a node at the top.
    #[inline]
    pub(super) fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.tree.parent(node).filter(|parent| parent.index() >= self.first)
    }

    /// `None` has the nodes at the top.
    #[inline]
    pub(super) fn children(&self, parent: Option<NodeId>) -> NodeRange {
        let above = || Some(NodeId::new(self.first.checked_sub(1)? as u32));
        parent.or_else(above).map_or(NodeRange::new(NodeId::ROOT, 1), |it| self.tree.children(it))
    }

    /// Its label, without the version that tells a package from its namesakes.
    #[inline]
    pub(super) fn name(&self, node: NodeId) -> &'a str {
        let label = self.tree.label(node);
        let version = self.is_of_packages.then(|| self.version(node)).flatten();
        version.and_then(|it| label.strip_suffix(it)?.strip_suffix(' ')).unwrap_or(label)
    }

    pub(super) fn version(&self, node: NodeId) -> Option<&'a str> {
        self.tree.attribute(node, "version")
    }

    /// The weight of its subtree.
    #[inline]
    pub(super) fn total(&self, node: NodeId) -> f64 {
        self.totals.as_ref().map_or(0.0, |totals| totals.by_node[node.index()])
    }

    /// What it weighs beyond its children.
    #[inline]
    pub(super) fn own(&self, node: NodeId) -> f64 {
        self.totals.as_ref().map_or(0.0, |totals| totals.own(self.tree, node))
    }
}

/// Two things with one hash are taken to be the same. Among a million, the chance that any two
/// others are is one in thirty million.
#[inline]
pub(super) fn hash(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// What `work` gives for the old tree and for the new, on two threads if there are.
pub(super) fn both<R: Send>(work: impl Fn(usize) -> R + Send + Sync) -> [R; 2] {
    threads::join(|| work(OLD), || work(NEW)).into()
}
