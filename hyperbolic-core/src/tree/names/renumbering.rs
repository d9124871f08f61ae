//! From the nodes of one version of a tree to those of the next.

use std::cell::{Cell, RefCell};

use foldhash::HashMap;

use super::successor::successor;
use super::{Found, NameIndex};
use crate::{NodeId, Tree};

/// An id is first looked for among so many nodes on each side of where it is likely to be.
const NEARBY: i64 = 512;

/// Carries nodes from one version of a tree to the next, by their [names](crate::NodeName).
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
    Names(Box<ByName<'a>>),
}

#[derive(Debug)]
struct ByName<'a> {
    old: NameIndex<'a>,
    new: NameIndex<'a>,
    /// By how much the number of the last node that was found by its id has changed.
    shift: Cell<i64>,
    /// What has been found of the old roots that are roots no more.
    successors: RefCell<HashMap<NodeId, Option<NodeId>>>,
}

impl<'a> Renumbering<'a> {
    /// From the nodes of `old` to those of `new`, which may also be `old` [rerooted](Tree::rerooted).
    pub fn new(old: &'a Tree, new: &'a Tree) -> Self {
        Self(if old.has_nodes_of(new) {
            Matching::Numbers
        } else if old.has_records_of(new) {
            Matching::Rows(old, new.nodes().map(|node| (rows_of(new, node), node)).collect())
        } else {
            let ([old, new], (shift, successors)) =
                ([old, new].map(NameIndex::new), Default::default());
            Matching::Names(Box::new(ByName { old, new, shift, successors }))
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
            Matching::Names(names) => {
                names.by_id(node).map_or_else(|| names.by_path(node), Found::Node)
            }
        }
    }
}

impl ByName<'_> {
    /// A small change to a large tree moves few numbers far.
    fn by_id(&self, node: NodeId) -> Option<NodeId> {
        let (id, number) = (self.old.id(node)?, node.index() as i64);
        let nearby =
            (0..NEARBY).flat_map(|step| [step, -1 - step]).map(|it| number + self.shift.get() + it);
        let mut nearby = nearby
            .filter(|it| (0..self.new.tree.node_count() as i64).contains(it))
            .map(|it| NodeId(it as u32));
        // Where ids repeat, the labels tell.
        let is_it = |&it: &NodeId| self.new.id(it) == Some(id) && self.has_same_place(node, it);
        let found = nearby.find(is_it).or_else(|| self.new.with_id(id))?;
        self.shift.set(found.index() as i64 - number);
        Some(found)
    }

    /// Whether two nodes have one label, and parents with one label and id.
    fn has_same_place(&self, old: NodeId, new: NodeId) -> bool {
        let place = |tree, node| {
            (Tree::label(tree, node), tree.parent(node).map(|it| (tree.label(it), tree.id(it))))
        };
        place(self.old.tree, old) == place(self.new.tree, new)
    }

    fn by_path(&self, node: NodeId) -> Found {
        let (old, new) = (self.old.tree, self.new.tree);
        if node == NodeId::ROOT && old.label(node).is_empty() && old.id(node).is_none() {
            return Found::Node(NodeId::ROOT);
        }
        self.new.find_under(&self.old.steps_to(node), || {
            let top = old.roots().find(|&top| old.is_within(node, top))?;
            *self.successors.borrow_mut().entry(top).or_insert_with(|| successor(old, top, new))
        })
    }
}

/// A node's row. A copy shares that, so it is also known by the row of its parent.
fn rows_of(tree: &Tree, node: NodeId) -> [Option<usize>; 2] {
    [tree.row(node), tree.main_of(node).and_then(|_| tree.row(tree.parent(node)?))]
}
