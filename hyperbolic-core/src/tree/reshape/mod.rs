//! From a tree to another: cut, rooted elsewhere, or sorted.
//!
//! Each step changes a [`Plan`], which says where every node is to hang. The new tree is built from
//! that, and holds nothing of the nodes that are gone.

mod build;
mod cut;
mod plan;
mod rooting;
mod sort;
mod ways;

pub use cut::Cut;
use plan::Plan;
pub use sort::Order;

use super::Tree;

/// The columns of a phylogeny's branches.
const LENGTH: &str = "length";
const SUPPORT: &str = "support";

/// A tree that has been [cut](Tree::cut) or [rooted](Tree::rooted_above).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reshaped {
    /// The new tree. Its nodes and rows are numbered anew.
    pub tree: Tree,
    /// What the user should be told, where it may not be what they meant.
    pub warnings: Vec<String>,
}
