mod builder;
mod changed;
mod clade;
mod column;
pub mod compare;
mod depth_first;
mod edges;
mod find;
mod flaw;
mod from_data;
mod hierarchy;
mod lengths;
mod levels;
mod names;
mod packed;
mod pruned;
mod ranks;
mod reshape;
mod rows;
mod select;
mod serials;
mod shape;
mod steps;
#[cfg(feature = "serde")]
mod stored;
mod sums;
mod totals;
mod weights;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use builder::TreeBuilder;
pub use clade::CladeName;
pub use column::Column;
pub(crate) use edges::GivenEdges;
pub use hierarchy::{Hierarchy, TARGET_ATTRIBUTES};
pub use lengths::Lengths;
use levels::{Levels, level_starts};
pub use names::{Found, Match, MatchedBy, NameIndex, NodeName, Renumbering};
pub use pruned::{Pruned, Pruning};
pub(crate) use ranks::MOST_SOUGHT;
pub use reshape::{Cut, Order, Reshaped};
pub(crate) use rows::NONE;
use rows::Rows;
pub use select::Selected;
pub(crate) use shape::Draft;
pub use weights::Weights;

use crate::text::{Notation, same_but_for_case};
use crate::{Error, NodeId, NodeRange, Records};

/// An immutable tree in flat arrays, with labels, attributes and non-tree links.
///
/// Nodes are numbered level by level, so a parent comes before its children and siblings are
/// consecutive. Cloning shares the arrays. Methods panic on a node of another tree that is out of
/// range.
///
/// ```
/// # use hyperbolic_core::Tree;
/// let tree = Tree::from_paths(["src/lib.rs", "src/tree/mod.rs"], "/")?;
/// let folder = tree.find("src/tree")?;
/// assert_eq!((tree.node_count(), tree.size(folder)), (4, 2));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Tree(Arc<Arrays>);

#[derive(Clone)]
struct Arrays {
    records: Arc<Records>,
    rows: Rows,
    parents: Vec<u32>,
    /// One entry more than there are nodes.
    first_children: Vec<u32>,
    sizes: Vec<u32>,
    levels: Levels,
    preorder: Vec<u32>,
    made_up: Option<NodeId>,
    /// The root before any rerooting. The edges on the way to it run against those of the input.
    first_root: NodeId,
    title: String,
    /// Sorted pairs: (from, to), (to, from) and (copy, main node).
    links_out: Vec<(NodeId, NodeId)>,
    links_in: Vec<(NodeId, NodeId)>,
    copies: Vec<(NodeId, NodeId)>,
    edges: GivenEdges,
    /// Each subtree's representative leaf and number of leaves.
    tips: OnceLock<Vec<(NodeId, u32)>>,
    /// The same for all trees that differ only in their records.
    numbering: Arc<()>,
    derived: Derived,
}

/// What is worked out from the records when it is first asked for.
#[derive(Clone, Default)]
struct Derived {
    /// How many nodes were pruned from each subtree.
    hidden: OnceLock<Vec<u32>>,
    foremost: OnceLock<Vec<NodeId>>,
    /// For each attribute, what it combines to at each node.
    combined: OnceLock<Vec<OnceLock<Vec<f64>>>>,
}

impl Arrays {
    /// Each node's row in `records`; `NONE` for a made-up root.
    fn listed_rows(&self) -> Vec<u32> {
        (0..self.sizes.len()).map(|node| self.rows.of(node, &self.preorder)).collect()
    }
}

impl Tree {
    /// The most nodes that a tree may have.
    pub const MAX_NODES: usize = Records::MOST_ROWS;

    /// The number of nodes, a made-up root and copies included.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.0.sizes.len()
    }

    /// Every node, parents first.
    pub fn nodes(&self) -> NodeRange {
        NodeRange(0..self.node_count() as u32)
    }

    /// The depth of the deepest node.
    pub fn height(&self) -> usize {
        self.0.levels.depth(self.node_count() - 1)
    }

    /// The node's name; empty if it has none.
    #[inline]
    pub fn label(&self, node: NodeId) -> &str {
        match self.row(node) {
            Some(row) => self.0.records.label(row),
            None => self.title(),
        }
    }

    /// The node's parent; `None` for the root.
    #[inline]
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        (node != NodeId::ROOT).then(|| NodeId(self.0.parents[node.index()]))
    }

    /// The node's children, in the order of the input.
    #[inline]
    pub fn children(&self, node: NodeId) -> NodeRange {
        NodeRange(self.0.first_children[node.index()]..self.0.first_children[node.index() + 1])
    }

    /// How many edges lie between the node and the root.
    #[inline]
    pub fn depth(&self, node: NodeId) -> usize {
        assert!(node.index() < self.node_count(), "the node is not in this tree");
        self.0.levels.depth(node.index())
    }

    /// How many nodes the subtree holds, its top included.
    #[inline]
    pub fn size(&self, node: NodeId) -> usize {
        self.0.sizes[node.index()] as usize
    }

    /// The node's place in a depth-first walk. Its subtree takes the next [`size`](Self::size) places.
    #[inline]
    pub fn preorder(&self, node: NodeId) -> usize {
        self.0.preorder[node.index()] as usize
    }

    /// Whether `node` lies in the subtree of `top`, which includes `top`. Takes constant time.
    #[inline]
    pub fn is_within(&self, node: NodeId, top: NodeId) -> bool {
        self.preorder(node).wrapping_sub(self.preorder(top)) < self.size(top)
    }

    /// Every node, in the order of a depth-first walk.
    pub fn depth_first(&self) -> Vec<NodeId> {
        let mut nodes = vec![NodeId::ROOT; self.node_count()];
        self.nodes().for_each(|node| nodes[self.preorder(node)] = node);
        nodes
    }

    /// The nodes that all others lie below or above: the root, and each only child down to the first fork.
    pub fn stem(&self) -> impl Iterator<Item = NodeId> + Clone {
        let only_child =
            |&node: &NodeId| self.children(node).next().filter(|_| self.children(node).len() == 1);
        std::iter::successors(Some(NodeId::ROOT), only_child)
    }

    /// The top of the smallest subtree that holds some nodes; the root if there are none.
    pub fn common_ancestor(&self, nodes: &[NodeId]) -> NodeId {
        let place = |node: &NodeId| self.preorder(*node);
        let first = nodes.iter().copied().min_by_key(place);
        let last = nodes.iter().copied().max_by_key(place).unwrap_or_default();
        let mut above = std::iter::successors(first, |&node| self.parent(node));
        above.find(|&top| self.is_within(last, top)).unwrap_or_default()
    }

    /// The node's row in the input; `None` for a made-up root. A copy has its main node's row.
    #[inline]
    pub fn row(&self, node: NodeId) -> Option<usize> {
        let row = self.0.rows.of(node.index(), &self.0.preorder);
        (row != NONE).then_some(row as usize)
    }

    /// The labels, ids and attributes, by [`row`](Self::row).
    pub fn records(&self) -> &Records {
        &self.0.records
    }

    /// The id that the input gave the node.
    pub fn id(&self, node: NodeId) -> Option<&str> {
        self.0.records.id(self.row(node)?)
    }

    /// One of the node's attributes, as it was written. [`column`](Self::column) says what it means.
    pub fn attribute(&self, node: NodeId, name: &str) -> Option<&str> {
        self.value_at(node, self.0.records.place_of(name)?)
    }

    /// The name of every attribute that some node has.
    pub fn attribute_names(&self) -> impl Iterator<Item = &str> {
        self.0.records.attribute_names()
    }

    /// The attribute called `name`, in any letter case, as the tree spells it.
    ///
    /// # Errors
    /// If no node has it. The error lists the attributes that exist.
    pub fn find_attribute(&self, name: &str) -> Result<&str, Error> {
        let exact = self.attribute_names().find(|known| *known == name);
        exact
            .or_else(|| self.attribute_names().find(|known| same_but_for_case(known, name)))
            .ok_or_else(|| Error::unknown_attribute(name, self.attribute_names()))
    }

    /// How the numbers of an attribute are written.
    pub fn notation(&self, attribute: &str) -> Notation {
        self.column(attribute).map(|column| column.column_type().notation).unwrap_or_default()
    }

    /// The node that was made up to join several roots, if there is one.
    pub fn made_up_root(&self) -> Option<NodeId> {
        self.0.made_up
    }

    /// What the whole tree is called: the name of its file, or the text given to
    /// [`TreeBuilder::set_root_label`]. It labels a made-up root, and in a picture an unnamed one.
    pub fn title(&self) -> &str {
        &self.0.title
    }

    /// Every non-tree edge, as its source and target.
    pub fn links(&self) -> &[(NodeId, NodeId)] {
        &self.0.links_out
    }

    /// The targets of the non-tree edges that leave `node`.
    pub fn links_from(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        partners(&self.0.links_out, node)
    }

    /// The sources of the non-tree edges that reach `node`.
    pub fn links_to(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        partners(&self.0.links_in, node)
    }

    /// The main node, if `node` is a copy made by [`Spanning::Copies`](crate::Spanning::Copies).
    pub fn main_of(&self, node: NodeId) -> Option<NodeId> {
        partners(&self.0.copies, node).next()
    }

    /// The leaf reached by always taking the largest child. The first call takes linear time.
    pub fn representative(&self, node: NodeId) -> NodeId {
        self.tips()[node.index()].0
    }

    /// How many leaves the subtree holds. The first call takes linear time.
    pub fn leaf_count(&self, node: NodeId) -> usize {
        self.tips()[node.index()].1 as usize
    }

    /// Whether the input has this node: it is neither a made-up root nor a copy.
    pub fn is_original(&self, node: NodeId) -> bool {
        self.row(node).is_some() && self.main_of(node).is_none()
    }

    /// Whether two values are clones of one tree.
    pub fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Whether a node has the same number in both, as it has after [`edited`](Self::edited).
    pub fn has_nodes_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0.numbering, &other.0.numbering)
    }

    /// The end of the edge above a node that the input had as the child. After rerooting, that is
    /// the parent all along the way to the first root.
    #[inline]
    fn branch_holder(&self, node: NodeId) -> Option<NodeId> {
        let is_turned =
            self.0.first_root != NodeId::ROOT && self.is_within(self.0.first_root, node);
        if is_turned { self.parent(node) } else { Some(node) }
    }

    #[inline]
    fn value_at(&self, node: NodeId, place: usize) -> Option<&str> {
        self.0.records.value_at(self.row_with(node, place)?, place)
    }

    /// The row that holds a node's value of an attribute.
    #[inline]
    fn row_with(&self, node: NodeId, place: usize) -> Option<usize> {
        self.row(if self.0.records.is_on_branch(place) { self.branch_holder(node)? } else { node })
    }

    /// Whether a row means the same node in both, as it does after rerooting.
    fn has_records_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0.records, &other.0.records)
    }

    pub(crate) fn mean_leaf_depth(&self) -> f64 {
        let starts = level_starts(&self.0.first_children);
        let (mut count, mut sum) = (0, 0);
        for (depth, (start, end)) in starts.clone().zip(starts.skip(1)).enumerate() {
            let leaves = self.0.sizes[start..end].iter().filter(|&&size| size == 1).count() as u64;
            count += leaves;
            sum += leaves * depth as u64;
        }
        sum as f64 / count as f64
    }

    fn tips(&self) -> &[(NodeId, u32)] {
        self.0.tips.get_or_init(|| {
            let mut tips: Vec<(NodeId, u32)> = self.nodes().map(|node| (node, 1)).collect();
            for node in self.nodes().rev() {
                let children = &tips[self.children(node).indices()];
                if let Some(largest) = children.iter().rev().max_by_key(|tip| tip.1) {
                    tips[node.index()] = (largest.0, children.iter().map(|tip| tip.1).sum());
                }
            }
            tips
        })
    }
}

fn partners(pairs: &[(NodeId, NodeId)], node: NodeId) -> impl Iterator<Item = NodeId> {
    let start = pairs.partition_point(|pair| pair.0 < node);
    pairs[start..].iter().take_while(move |pair| pair.0 == node).map(|pair| pair.1)
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree")
            .field("root", &self.label(NodeId::ROOT))
            .field("nodes", &self.node_count())
            .field("links", &self.links().len())
            .finish_non_exhaustive()
    }
}
