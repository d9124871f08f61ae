use crate::{NodeId, Tree};

/// No more than so many rungs of a trunk are left out of the crown's depth.
const MOST_DISCOUNTED: usize = 60;
/// The part of the trunk that is left out of the crown's depth, since trunks are drawn short.
const TRUNK_DISCOUNT: f64 = 0.7;
/// The crown is taken to have at least this part of the whole depth.
const LEAST_CROWN: f64 = 0.4;
/// About how many nodes' parents are looked at for names.
const SAMPLED: usize = 64;

/// The form of a whole tree, from which an adaptive rule chooses its numbers.
///
/// ```
/// # use hyperbolic_core::{generate::Shape, layout::TreeShape};
/// let shape = TreeShape::of(&Shape::Uniform(3).tree(40, 0)?);
/// assert_eq!((shape.depth, shape.trunk), (3.0, Some(0)));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TreeShape {
    /// The number of nodes.
    pub nodes: f64,
    /// The mean depth of the leaves.
    pub depth: f64,
    /// The same, less most of the trunk.
    pub crown_depth: f64,
    /// The length of the path from the root on which each child holds three quarters of its
    /// parent's subtree; `None` if it does not end in a crown, as that of a ladder does not.
    pub trunk: Option<usize>,
    /// Whether most inner nodes have names, judged from a sample. A phylogeny's have none, or numbers.
    pub named: bool,
}

impl TreeShape {
    /// A trunk ends in a crown if that holds one in this many of the nodes.
    pub const CROWN_PART: usize = 8;

    /// What a tree of unknown form is taken to be: large and bushy.
    pub const UNKNOWN: Self =
        Self { nodes: 1e4, depth: 4.0, crown_depth: 4.0, trunk: None, named: true };

    /// Measures a tree, in linear time.
    pub fn of(tree: &Tree) -> Self {
        let depth = tree.mean_leaf_depth();
        let next = |&node: &NodeId| {
            tree.children(node).find(|&child| 4 * tree.size(child) >= 3 * tree.size(node))
        };
        let is_crown = |&node: &NodeId| Self::CROWN_PART * tree.size(node) >= tree.node_count();
        let rungs = std::iter::successors(Some(NodeId::ROOT), next).take_while(is_crown);
        let (trunk, end) = rungs.enumerate().last().unwrap_or_default();
        let discount = TRUNK_DISCOUNT * trunk.min(MOST_DISCOUNTED) as f64;
        Self {
            nodes: tree.node_count() as f64,
            depth,
            crown_depth: (depth - discount).max(LEAST_CROWN * depth),
            trunk: next(&end).is_none().then_some(trunk),
            named: has_named_branches(tree) && !tree.has_numbered_forks(),
        }
    }
}

fn has_named_branches(tree: &Tree) -> bool {
    let sample = tree.nodes().step_by((tree.node_count() / SAMPLED).max(1));
    let is_unnamed = |node: NodeId| tree.label(node).is_empty() && tree.row(node).is_some();
    let parents = sample.filter_map(|node| tree.parent(node));
    parents.map(|node| if is_unnamed(node) { -1 } else { 1 }).sum::<i32>() >= 0
}
