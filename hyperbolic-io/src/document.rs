use std::borrow::Cow;

use hyperbolic_core::{Graph, NodeId, Tree};

use crate::completeness::Ending;
use crate::{Completeness, Format};

/// What was read: the tree, and how it was understood.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) tree: Tree,
    pub(crate) graph: Option<Graph>,
    pub(crate) format: Format,
    pub(crate) details: Vec<(&'static str, String)>,
    pub(crate) warnings: Vec<String>,
    pub(crate) weight: Option<String>,
    pub(crate) edges: usize,
    pub(crate) ending: Ending,
    pub(crate) items: Option<Vec<Option<usize>>>,
}

/// The counts of a [`Document`]. A made-up root and copies are left out of all of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The nodes, with the ancestors that the input only implies.
    pub nodes: usize,
    /// Every edge that the input gives, repeats and self-loops too.
    pub edges: usize,
    /// The edges that are not in the tree.
    pub links: usize,
    /// The nodes with no parent.
    pub roots: usize,
    /// The nodes with no children.
    pub leaves: usize,
    /// The most edges between a root and a node.
    pub depth: usize,
    /// The most children of one node.
    pub max_children: usize,
}

impl Document {
    /// The tree; for a graph, a spanning tree with the other edges as links.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The tree alone.
    pub fn into_tree(self) -> Tree {
        self.tree
    }

    /// The graph, if the input was one, to span it in a way of your own.
    pub fn graph(&self) -> Option<&Graph> {
        self.graph.as_ref()
    }

    /// The format that was given or detected.
    pub fn format(&self) -> Format {
        self.format
    }

    /// How the input was understood, as names and values: its encoding, and the columns or keys used.
    pub fn details(&self) -> impl Iterator<Item = (&str, &str)> {
        self.details.iter().map(|(name, value)| (*name, value.as_str()))
    }

    /// What the user should be told: guesses that were made, and parts that were left out.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The attribute that the format means as each node's weight, as folded stacks do their counts.
    pub fn weight_attribute(&self) -> Option<&str> {
        self.weight.as_deref()
    }

    /// What tells whether the input is all there, which a comparison needs to know.
    pub fn completeness(&self) -> Completeness {
        Completeness { tree: self.tree.clone(), format: self.format, ending: self.ending.clone() }
    }

    /// The [record](Tree::row) of each item of the input, in order. The items are the rows of a
    /// [data frame](crate::Reader::read_frame), of which a total has no record; the observations of a
    /// clustering; the nodes of a [graph](crate::Reader::read_graph) in memory; and otherwise the leaves.
    pub fn items(&self) -> Cow<'_, [Option<usize>]> {
        let tree = &self.tree;
        let leaves = || {
            let leaves = tree.nodes().filter(|&it| tree.size(it) == 1 && tree.is_original(it));
            let mut records: Vec<Option<usize>> = leaves.map(|leaf| tree.row(leaf)).collect();
            records.sort_unstable();
            Cow::Owned(records)
        };
        self.items.as_deref().map_or_else(leaves, Cow::Borrowed)
    }

    /// Counts the nodes, in linear time.
    pub fn summary(&self) -> Summary {
        Summary::with_edges(&self.tree, self.edges)
    }
}

impl Summary {
    /// The counts of any tree, such as one that has been cut.
    pub fn of(tree: &Tree) -> Self {
        Self::with_edges(tree, tree.edges().count())
    }

    fn with_edges(tree: &Tree, edges: usize) -> Self {
        let above = usize::from(tree.made_up_root() == Some(NodeId::ROOT));
        let mut summary = Summary { edges, links: tree.links().len(), ..Summary::default() };
        if tree.node_count() - above == tree.records().len() {
            // Every node below is the input's own, so none need be asked.
            for children in tree.nodes().skip(above).map(|node| tree.children(node).len()) {
                summary.leaves += usize::from(children == 0);
                summary.max_children = summary.max_children.max(children);
            }
            let roots = tree.roots().len();
            let (nodes, depth) = (tree.records().len(), tree.height() - above);
            return Summary { nodes, roots, depth, ..summary };
        }
        let real = |node: &NodeId| tree.is_original(*node);
        for node in tree.nodes().filter(real) {
            let children = tree.children(node).filter(real).count();
            summary.nodes += 1;
            summary.roots += usize::from(tree.depth(node) == above);
            summary.leaves += usize::from(children == 0);
            summary.depth = tree.depth(node) - above;
            summary.max_children = summary.max_children.max(children);
        }
        summary
    }
}
