use crate::{NodeId, Tree};

/// A trunk longer than this is the tree itself, as in a ladder, and has no crown to bring nearer.
const LONGEST_TRUNK: usize = 60;

/// The form of a whole tree, from which the adaptive rules choose their numbers.
#[derive(Clone, Copy, Debug)]
pub struct Habit {
    /// The number of nodes.
    pub nodes: f64,
    /// The mean depth of the leaves.
    pub depth: f64,
    /// The same, less most of the trunk.
    pub crown_depth: f64,
    /// The length of the path from the root on which each child holds three quarters of its
    /// parent's subtree; `None` if it is too long to be worth drawing short.
    pub trunk: Option<usize>,
    /// Whether most inner nodes have names, judged from a sample. A phylogeny's have none.
    pub named: bool,
}

impl Habit {
    /// What a tree of unknown form is taken to be: large and bushy.
    pub const UNKNOWN: Self =
        Self { nodes: 1e4, depth: 4.0, crown_depth: 4.0, trunk: None, named: true };

    /// Measures a tree, in linear time.
    pub fn of(tree: &Tree) -> Self {
        let depth = tree.mean_leaf_depth();
        let next = |&node: &NodeId| {
            tree.children(node).find(|&child| 4 * tree.size(child) >= 3 * tree.size(node))
        };
        let trunk = std::iter::successors(next(&NodeId::ROOT), next).take(LONGEST_TRUNK).count();
        let sample = tree
            .nodes()
            .step_by((tree.node_count() / 64).max(1))
            .filter_map(|node| tree.parent(node));
        let votes = sample.map(|node| {
            if tree.label(node).is_empty() && tree.row(node).is_some() { -1 } else { 1 }
        });
        Self {
            nodes: tree.node_count() as f64,
            depth,
            crown_depth: (depth - 0.7 * trunk as f64).max(0.4 * depth),
            trunk: (trunk < LONGEST_TRUNK).then_some(trunk),
            named: votes.sum::<i32>() >= 0,
        }
    }
}
