//! What has come of a join.

use std::fmt;

use hyperbolic_core::{NodeId, Tree};

use super::annotation::Annotation;
use crate::error::{quote, quote_all};

/// How many keys of each side a message shows.
pub(super) const SHOWN: usize = 4;

/// A tree with the columns of a [`Metadata`](crate::Metadata) as attributes. As text, it says how
/// many rows and nodes matched.
#[derive(Clone, Debug)]
pub struct Join {
    pub(super) tree: Tree,
    pub(super) table: String,
    pub(super) key: String,
    pub(super) columns: Vec<String>,
    pub(super) rows: usize,
    pub(super) matched_rows: usize,
    pub(super) matched_nodes: usize,
    /// The first few keys that matched nothing, and the first few leaves that nothing matched.
    pub(super) stray_keys: String,
    pub(super) stray_leaves: String,
    pub(super) warnings: Vec<String>,
    pub(super) annotation: Option<Annotation>,
}

impl Join {
    /// The tree, whose nodes have the numbers that they had.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The name of the column of keys.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The names of the columns, and so of the attributes.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// How many rows the table has.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// How many of those are some node's.
    pub fn matched_rows(&self) -> usize {
        self.matched_rows
    }

    /// How many nodes have a row.
    pub fn matched_nodes(&self) -> usize {
        self.matched_nodes
    }

    /// What the user should be told: what was assumed, and attributes that were replaced. Each
    /// starts with the name of the table.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// How the columns are to be drawn, if they came from a file of iTOL.
    pub fn annotation(&self) -> Option<&Annotation> {
        self.annotation.as_ref()
    }
}

impl fmt::Display for Join {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { table, rows, matched_rows, matched_nodes, .. } = self;
        let (key, nodes) = (quote(&self.key), self.tree.node_count());
        let leaves = self.tree.nodes().filter(|&node| self.tree.size(node) == 1).count();
        write!(
            f,
            "{table}: {matched_rows} of {rows} rows matched {matched_nodes} nodes by {key}, in a tree of {nodes} with {leaves} leaves"
        )?;
        if !self.stray_keys.is_empty() {
            write!(f, "; no node for {}", self.stray_keys)?;
        }
        if !self.stray_keys.is_empty() && !self.stray_leaves.is_empty() {
            write!(f, "; no row for {}", self.stray_leaves)?;
        }
        Ok(())
    }
}

/// The names of the first few leaves that pass a test, for a message.
pub(super) fn some_leaves(tree: &Tree, test: impl Fn(NodeId) -> bool) -> String {
    let leaves = tree.nodes().filter(|&node| tree.size(node) == 1 && test(node));
    let name = |node: NodeId| Some(tree.label(node)).filter(|it| !it.is_empty()).or(tree.id(node));
    quote_all(leaves.filter_map(name).take(SHOWN))
}
