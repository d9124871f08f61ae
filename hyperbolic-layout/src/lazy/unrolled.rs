use std::convert::Infallible;

use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::LazyTree;

/// A graph unrolled into a tree: every edge that leaves a node leads to a child, so a cycle goes
/// on for ever (Lamping and Rao 1996, section 8).
///
/// ```
/// # use hyperbolic_core::{Canvas, Event, Navigator, TreeBuilder};
/// # use hyperbolic_layout::{Unrolled, WedgeOptions};
/// let mut cycle = TreeBuilder::new();
/// let hen = cycle.add(None, "hen");
/// let egg = cycle.add(Some(hen), "egg");
/// cycle.add_link(egg, hen);
///
/// let mut browser = WedgeOptions::new().lazy_navigator(Unrolled::new(&cycle.build()?), Canvas::default());
/// for _ in 0..5 {
///     browser.handle(Event::Child, std::time::Duration::ZERO);
/// }
/// let nodes = browser.hierarchy();
/// assert_eq!((nodes.depth(browser.focus()), nodes.label(browser.focus())), (5, "egg"));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Unrolled(Tree);

impl Unrolled {
    /// Unrolls a spanning tree and its links from its root.
    pub fn new(tree: &Tree) -> Self {
        Self(tree.clone())
    }
}

impl LazyTree for Unrolled {
    type Node = NodeId;
    type Error = Infallible;

    fn root(&mut self) -> NodeId {
        NodeId::ROOT
    }

    fn children(&mut self, &node: &NodeId) -> Result<Vec<NodeId>, Infallible> {
        let children = self.0.children(node).map(|child| self.0.main_of(child).unwrap_or(child));
        Ok(children.chain(self.0.links_from(node)).collect())
    }

    fn label(&mut self, &node: &NodeId) -> String {
        self.0.label(node).to_owned()
    }

    fn column_type(&self, name: &str) -> Option<hyperbolic_core::column::ColumnType> {
        self.0.column_type(name)
    }

    fn attributes(&mut self, &node: &NodeId) -> Vec<(String, String)> {
        self.0
            .attributes(node)
            .into_iter()
            .map(|(name, value)| (name.to_owned(), value.to_owned()))
            .collect()
    }
}
