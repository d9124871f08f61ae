//! What is put away must leave no trace in a picture, so the picture is made of a pruned tree.

use std::sync::Arc;

use foldhash::HashSet;
use hyperbolic_core::{Frame, Hierarchy, NodeId, Pruned, Pruning, TARGET_ATTRIBUTES, Tree};

use crate::ColorBy;
use crate::style::{Encodings, LabelValues};

/// The attributes that are read whatever the options.
const ALWAYS_READ: [&str; 2] = ["color", "icon"];

#[derive(Clone, Default)]
pub(super) struct Hiding {
    /// The tree whose numbers the collapsed nodes have.
    tree: Option<Tree>,
    collapsed: HashSet<NodeId>,
    max_depth: Option<usize>,
    /// The last pruned tree, with the tree and the attributes that it was made of.
    last: Option<(Tree, Vec<String>, Arc<Pruned>)>,
}

impl Hiding {
    pub(super) fn new(tree: &Tree, collapsed: Vec<NodeId>, max_depth: Option<usize>) -> Self {
        let is_parent = |&node: &NodeId| tree.contains(node) && tree.size(node) > 1;
        let collapsed: HashSet<NodeId> = collapsed.into_iter().filter(is_parent).collect();
        Self {
            tree: (!collapsed.is_empty()).then(|| tree.clone()),
            collapsed,
            max_depth,
            last: None,
        }
    }

    /// The tree without what is put away, and the frame in its numbers; `None` if nothing is.
    pub(super) fn apply(
        &mut self,
        hierarchy: &dyn Hierarchy,
        frame: &Frame,
        encodings: &Encodings,
    ) -> Option<(Arc<Pruned>, Frame)> {
        let tree = hierarchy.as_tree()?;
        if self.tree.take_if(|known| !known.has_nodes_of(tree)).is_some() {
            self.collapsed.clear();
        }
        let mut pruned = self.pruned(tree, encodings)?;
        if self.open(tree, &pruned, frame) {
            self.last = None;
            pruned = self.pruned(tree, encodings)?;
        }
        // The parts of a frame that refer to nothing still do.
        let new = |node: NodeId| if tree.contains(node) { pruned.shown_for(node) } else { node };
        let frame = frame.clone().renumbered(new);
        Some((pruned, frame))
    }

    fn pruned(&mut self, tree: &Tree, encodings: &Encodings) -> Option<Arc<Pruned>> {
        let max_depth = self.max_depth.filter(|&depth| depth < tree.height());
        if self.collapsed.is_empty() && max_depth.is_none() {
            return None;
        }
        let mut columns = encodings.attributes(tree);
        columns.extend(ALWAYS_READ.into_iter().chain(TARGET_ATTRIBUTES).map(str::to_owned));
        self.last.take_if(|(whole, known, _)| !whole.is_same(tree) || *known != columns);
        let (.., pruned) = self.last.get_or_insert_with(|| {
            // A folder is as large as ever when it is closed.
            let colors =
                if let ColorBy::Attribute(name) = &encodings.color_by { Some(name) } else { None };
            let values = encodings.values.as_ref().map(LabelValues::attribute);
            let adds_up = |name: &&String| tree.column_type(name).is_some_and(|it| it.is_amount());
            let mut totals: Vec<String> =
                colors.into_iter().chain(values).filter(adds_up).cloned().collect();
            totals.dedup();
            let collapsed = self.collapsed.iter().copied().collect();
            let pruning = Pruning { collapsed, max_depth, columns, totals, ..Pruning::default() };
            let pruned = Arc::new(tree.pruned(&pruning));
            (tree.clone(), pruning.columns, pruned)
        });
        Some(Arc::clone(pruned))
    }

    /// Stops hiding what a frame shows, and says whether there was any such.
    fn open(&mut self, tree: &Tree, pruned: &Pruned, frame: &Frame) -> bool {
        let before = (self.collapsed.len(), self.max_depth);
        for node in frame.nodes.iter().filter(|node| !node.collapsed) {
            self.collapsed.remove(&node.id);
        }
        let plates = frame.cylinders.iter().flat_map(|it| &it.plates).map(|plate| plate.node);
        let shown = frame.nodes.iter().map(|node| node.id).chain(plates).chain([frame.focus]);
        for node in shown.filter(|&node| tree.contains(node) && pruned.node(node).is_none()) {
            self.max_depth.take_if(|depth| tree.depth(node) > *depth);
            for above in std::iter::successors(tree.parent(node), |&node| tree.parent(node)) {
                self.collapsed.remove(&above);
            }
        }
        before != (self.collapsed.len(), self.max_depth)
    }
}
