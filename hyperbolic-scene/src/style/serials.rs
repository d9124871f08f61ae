//! Programs that infer phylogenies number the forks, as `N12` or `NODE_0000012`. Such labels tell
//! a reader nothing, and would bury the data that is drawn on the tree.

use hyperbolic_core::{NodeId, Tree};

/// How they start, in any letter case.
const PREFIXES: [&str; 6] = ["n", "node", "inode", "internal", "inner", "edge"];
/// How many nodes are looked at from each end of the tree, and how many of those must be forks.
const SAMPLED: usize = 100;
const LEAST_FORKS: usize = 20;

pub(super) fn is_serial(label: &str) -> bool {
    let start = label.trim_end_matches(|mark: char| mark.is_ascii_digit());
    let prefix = start.trim_end_matches(['_', '.', '-', ' ']);
    start.len() < label.len() && PREFIXES.iter().any(|it| it.eq_ignore_ascii_case(prefix))
}

/// Whether the forks of a tree are numbered, and its leaves are not.
pub(super) fn has_serials(tree: &Tree) -> bool {
    let is_numbered = |node: &NodeId| is_serial(tree.label(*node));
    let forks = tree.nodes().take(SAMPLED).filter(|&node| tree.size(node) > 1);
    let mut leaves = tree.nodes().rev().take(SAMPLED).filter(|&node| tree.size(node) == 1);
    forks.filter(is_numbered).count() >= LEAST_FORKS && !leaves.any(|leaf| is_numbered(&leaf))
}
