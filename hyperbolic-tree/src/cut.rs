//! A tree cut off at some depth.
//!
//! Nodes are numbered level by level, so those that are left keep their numbers. They are laid out
//! by themselves, and drawn with what the whole tree knows of them.

use hyperbolic_core::{Error, Frame, NodeId, Tree, TreeBuilder};

use crate::nodes::{Nodes, Pose};

#[derive(Clone, Copy)]
pub(crate) struct Cut<'a> {
    tree: &'a Tree,
    depth: usize,
}

impl<'a> Cut<'a> {
    /// `None` if nothing lies below `depth`.
    pub(crate) fn new(tree: &'a Tree, depth: Option<usize>) -> Option<Self> {
        depth.filter(|&depth| depth < tree.height()).map(|depth| Self { tree, depth })
    }

    fn keeps(self, node: NodeId) -> bool {
        node.index() < self.tree.node_count() && self.tree.depth(node) <= self.depth
    }

    /// A node of the tree, or the ancestor under which it is put away.
    pub(crate) fn shown_for(self, node: NodeId) -> NodeId {
        let mut above = std::iter::successors(Some(node), |&node| self.tree.parent(node));
        above.find(|&node| self.keeps(node)).unwrap_or(NodeId::ROOT)
    }

    /// What is left, with its labels and ids. A link that led below leads to the last node on the way.
    pub(crate) fn top(self) -> Result<Tree, Error> {
        let (tree, mut builder) = (self.tree, TreeBuilder::new());
        // A root that was made up is made up again, so that the layouts know it.
        let skipped = usize::from(tree.made_up_root() == Some(NodeId::ROOT) && self.depth > 0);
        let row_of = |node: NodeId| node.index().checked_sub(skipped);
        for node in tree.nodes().skip(skipped).take_while(|&node| self.keeps(node)) {
            let row = builder.add(tree.parent(node).and_then(row_of), tree.label(node));
            let id = tree.id(node).filter(|_| tree.main_of(node).is_none());
            id.into_iter().for_each(|id| builder.records_mut().set_id(row, id));
        }
        for ends in self.links() {
            if let [Some(from), Some(to)] = ends.map(row_of) {
                builder.add_link(from, to);
            }
        }
        builder.set_root_label(tree.title());
        builder.build()
    }

    fn links(self) -> Vec<[NodeId; 2]> {
        let tree = self.tree;
        let mut shown: Vec<NodeId> = Vec::new();
        for node in tree.nodes().filter(|_| !tree.links().is_empty()) {
            let parent = tree.parent(node).filter(|_| !self.keeps(node));
            shown.push(parent.map_or(node, |parent| shown[parent.index()]));
        }
        let links = tree.links().iter().map(|&(from, to)| [from, to].map(|it| shown[it.index()]));
        let mut links: Vec<[NodeId; 2]> = links.filter(|[from, to]| from != to).collect();
        links.sort_unstable();
        links.dedup();
        links
    }

    /// Those of some nodes that are left. A focus that is not gives way to its ancestor.
    pub(crate) fn nodes(self, mut nodes: Nodes<NodeId>) -> Nodes<NodeId> {
        nodes.collapsed.retain(|&node| self.keeps(node));
        nodes.pose.take_if(|pose| match pose {
            Pose::Wedge { anchor, .. } | Pose::H3 { anchor, .. } => !self.keeps(*anchor),
            Pose::Cct { fronts, .. } => !fronts.iter().all(|(front, _)| self.keeps(*front)),
        });
        nodes.map(|&node| self.shown_for(node))
    }

    /// Marks the nodes whose children are put away.
    pub(crate) fn mark(self, mut frame: Frame) -> Frame {
        for node in &mut frame.nodes {
            node.collapsed |= self.tree.depth(node.id) == self.depth && self.tree.size(node.id) > 1;
        }
        frame
    }
}
