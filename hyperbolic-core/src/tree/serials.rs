//! Programs that infer phylogenies number the forks, as `N12` or `NODE_0000012`. Such labels tell
//! a reader nothing, and would bury the tree and the data that is drawn on it.

use super::Tree;
use crate::NodeId;

/// How they start, in any letter case.
const PREFIXES: [&str; 6] = ["n", "node", "inode", "internal", "inner", "edge"];
/// How many nodes are looked at from each end of the tree.
const SAMPLED: usize = 100;
/// So many of those must be numbered forks: if most forks are, and if not.
const LEAST_FORKS: usize = 3;
const MANY_FORKS: usize = 20;

impl Tree {
    /// Whether a node's label is only a number such as `N12` or `b_12`.
    pub fn is_numbered(&self, node: NodeId) -> bool {
        let label = self.label(node);
        let start = label.trim_end_matches(|mark: char| mark.is_ascii_digit());
        let prefix = start.trim_end_matches(['_', '.', '-', ' ']);
        let is_initial = prefix.len() == 1 && start.ends_with('_');
        start.len() < label.len()
            && (is_initial || PREFIXES.iter().any(|it| it.eq_ignore_ascii_case(prefix)))
    }

    /// Whether the forks are numbered, and its leaves are not.
    pub fn has_numbered_forks(&self) -> bool {
        let is_numbered = |node: &NodeId| self.is_numbered(*node);
        let forks = self.nodes().take(SAMPLED).filter(|&node| self.size(node) > 1);
        let mut leaves = self.nodes().rev().take(SAMPLED).filter(|&node| self.size(node) == 1);
        let least = forks.clone().count().div_ceil(2).clamp(LEAST_FORKS, MANY_FORKS);
        forks.filter(is_numbered).count() >= least && !leaves.any(|leaf| is_numbered(&leaf))
    }
}
