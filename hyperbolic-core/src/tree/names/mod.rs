//! Names of nodes that outlast their numbers.

mod index;
mod steps;
#[cfg(feature = "serde")]
mod stored;
mod successor;
mod table;

use std::cell::RefCell;

use foldhash::HashMap;

use super::Tree;
use crate::NodeId;
pub(super) use index::spelling;
pub use index::{Match, MatchedBy, NameIndex};
use successor::successor;

/// How a node is known in another version of its tree: by its id, or else by its path.
///
/// A [`NameIndex`] gives names and finds them. A clade without a name is known by two of its tips.
/// The default is the root.
///
/// In JSON it is a list of the steps from the root. Each is a label, or an object with a `label` and
/// any of `id`, `nth` (its place among namesakes, from 0) and `tips`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NodeName(Vec<Step>);

/// One node on the path from the root.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Step {
    label: String,
    id: Option<String>,
    /// Its place among the siblings that have its label, if any others do.
    nth: Option<usize>,
    /// For a node with no label or id: tips whose nearest common ancestor it is.
    tips: Option<[String; 2]>,
}

/// The labels of the last few steps, joined by `/`.
impl std::fmt::Display for NodeName {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        const SHOWN: usize = 12;
        let Some((last, above)) = self.0.split_last() else { return f.write_str("the root") };
        let named: Vec<&Step> = above.iter().filter(|step| !step.label.is_empty()).collect();
        f.write_str(if named.len() > SHOWN { "…/" } else { "" })?;
        for step in &named[named.len().saturating_sub(SHOWN)..] {
            write!(f, "{}/", step.label)?;
        }
        match (last.label.as_str(), &last.id, &last.tips) {
            ("", Some(id), _) => f.write_str(id),
            ("", _, Some([first, second])) => write!(f, "{first} – {second}"),
            ("", ..) => f.write_str("(unnamed)"),
            (label, ..) => f.write_str(label),
        }
    }
}

/// What has become of a node in another version of its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Found {
    /// It is this node.
    Node(NodeId),
    /// It is gone, and this is the nearest of its ancestors that is left.
    Ancestor(NodeId),
}

impl Found {
    /// The node, if it is still there.
    pub fn exact(self) -> Option<NodeId> {
        match self {
            Self::Node(node) => Some(node),
            Self::Ancestor(_) => None,
        }
    }

    /// The node, or else its ancestor.
    pub fn nearest(self) -> NodeId {
        let (Self::Node(node) | Self::Ancestor(node)) = self;
        node
    }
}

/// Carries nodes from one version of a tree to the next, by their [`NodeName`]s.
///
/// ```
/// # use hyperbolic_core::{Found, Renumbering, Tree};
/// let old = Tree::from_paths(["src/io/mod.rs", "src/lib.rs"], "/")?;
/// let new = Tree::from_paths(["src/cli.rs", "src/lib.rs"], "/")?;
/// let renumbering = Renumbering::new(&old, &new);
/// assert_eq!(renumbering.get(old.find("lib.rs")?), Found::Node(new.find("lib.rs")?));
/// assert_eq!(renumbering.get(old.find("mod.rs")?), Found::Ancestor(new.find("src")?));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Renumbering<'a>(Matching<'a>);

#[derive(Debug)]
enum Matching<'a> {
    /// The two trees number their nodes alike.
    Numbers,
    /// Both are made of the same rows: the old tree, and the new one's nodes by row.
    Rows(&'a Tree, HashMap<[Option<usize>; 2], NodeId>),
    /// With what has been found of the old roots that are roots no more.
    Names(Box<[NameIndex<'a>; 2]>, RefCell<HashMap<NodeId, Option<NodeId>>>),
}

impl<'a> Renumbering<'a> {
    /// From the nodes of `old` to those of `new`, which may also be `old` [rerooted](Tree::rerooted).
    pub fn new(old: &'a Tree, new: &'a Tree) -> Self {
        Self(if old.has_nodes_of(new) {
            Matching::Numbers
        } else if old.has_records_of(new) {
            Matching::Rows(old, new.nodes().map(|node| (rows_of(new, node), node)).collect())
        } else {
            Matching::Names(Box::new([old, new].map(NameIndex::new)), RefCell::default())
        })
    }

    /// What has become of a node.
    ///
    /// # Panics
    /// If it is not in the old tree.
    pub fn get(&self, node: NodeId) -> Found {
        match &self.0 {
            Matching::Numbers => Found::Node(node),
            Matching::Rows(old, by_row) => {
                let same = |node: NodeId| by_row.get(&rows_of(old, node)).copied();
                let mut above = std::iter::successors(Some(node), |&node| old.parent(node));
                match same(node) {
                    Some(node) => Found::Node(node),
                    None => Found::Ancestor(above.find_map(same).unwrap_or_default()),
                }
            }
            Matching::Names(indexes, successors) => {
                let [old, new] = &**indexes;
                let is_bare =
                    |node: NodeId| old.tree.label(node).is_empty() && old.tree.id(node).is_none();
                if node == NodeId::ROOT && is_bare(node) {
                    return Found::Node(NodeId::ROOT);
                }
                new.find_under(&old.steps_to(node), || {
                    let top = old.tree.roots().find(|&top| old.tree.is_within(node, top))?;
                    *successors
                        .borrow_mut()
                        .entry(top)
                        .or_insert_with(|| successor(old.tree, top, new.tree))
                })
            }
        }
    }
}

/// A node's row. A copy shares that, so it is also known by the row of its parent.
fn rows_of(tree: &Tree, node: NodeId) -> [Option<usize>; 2] {
    [tree.row(node), tree.main_of(node).and_then(|_| tree.row(tree.parent(node)?))]
}
