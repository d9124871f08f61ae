use foldhash::HashSet;

use super::node_set::NodeSet;
use crate::frame::{LinkRole, Node};
use crate::tree::MOST_SOUGHT;
use crate::{Found, Hierarchy, Links, NodeId, Tree, sorting};

/// More links than these could not be told apart, and would only slow a frame.
const MOST_LINKS: usize = 10_000;

/// What the user has singled out, in any layout: the focus, and what is collapsed, found or linked.
///
/// ```
/// # use hyperbolic_core::{Tree, layout::Selection};
/// let tree = Tree::from_paths(["a/b/c"], "/")?;
/// let mut selection = Selection::default();
/// selection.set_focus(&tree, tree.find("c")?);
/// assert_eq!(selection.collapse(&tree, tree.find("b")?), Some(tree.find("b")?));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Selection {
    focus: NodeId,
    collapsed: HashSet<NodeId>,
    links: Links,
    /// Nodes whose links are drawn besides those of the focus.
    linked: Vec<NodeId>,
    query: String,
    matches: NodeSet,
    match_paths: NodeSet,
}

impl Selection {
    /// The node in focus.
    pub fn focus(&self) -> NodeId {
        self.focus
    }

    /// Whether a node's children are put away.
    #[inline]
    pub fn is_collapsed(&self, node: NodeId) -> bool {
        self.collapsed.contains(&node)
    }

    /// The nodes whose children are put away, in no fixed order.
    pub fn collapsed(&self) -> impl Iterator<Item = NodeId> {
        self.collapsed.iter().copied()
    }

    /// Which links are drawn.
    pub fn links(&self) -> Links {
        self.links
    }

    /// The text that was last searched for.
    pub fn query(&self) -> &str {
        &self.query
    }

    /// Chooses which links are drawn.
    pub fn set_links(&mut self, links: Links) {
        self.links = links;
    }

    /// Treats a node's links like those of the focus.
    pub fn add_links_of(&mut self, node: NodeId) {
        self.linked.push(node);
    }

    /// The nodes that are marked, in no fixed order.
    pub fn matches(&self) -> impl Iterator<Item = NodeId> {
        self.matches.iter()
    }

    /// Marks the nodes that a [search](Hierarchy::search) finds, and the paths to them.
    pub fn search(&mut self, hierarchy: &dyn Hierarchy, text: &str) {
        text.clone_into(&mut self.query);
        self.set_matches(hierarchy, &hierarchy.search(text, usize::MAX));
    }

    /// Marks some nodes in place of those that were found.
    pub fn set_matches(&mut self, hierarchy: &dyn Hierarchy, nodes: &[NodeId]) {
        (self.matches, self.match_paths) = Default::default();
        for &found in nodes.iter().filter(|&&node| hierarchy.contains(node)) {
            self.matches.insert(found);
            let mut next = Some(found);
            while let Some(node) = next.filter(|&node| self.match_paths.insert(node)) {
                next = hierarchy.parent(node);
            }
        }
    }

    /// Moves the focus, and expands whatever hid it.
    pub fn set_focus(&mut self, hierarchy: &dyn Hierarchy, focus: NodeId) {
        self.focus = focus;
        self.collapsed.retain(|&node| {
            hierarchy.contains(node) && (node == focus || !is_within(hierarchy, focus, node))
        });
    }

    /// Puts a node's children away, and gives the node that should take the focus if that was among
    /// them.
    pub fn collapse(&mut self, hierarchy: &dyn Hierarchy, node: NodeId) -> Option<NodeId> {
        if !hierarchy.children(node).is_empty() {
            self.collapsed.insert(node);
        }
        (node != self.focus && is_within(hierarchy, self.focus, node)).then_some(node)
    }

    /// Brings a node's children back.
    pub fn expand(&mut self, node: NodeId) {
        self.collapsed.remove(&node);
    }

    /// Follows the nodes into a changed hierarchy. A focus that is gone gives way to its ancestor.
    pub fn renumber(&mut self, changed: &dyn Hierarchy, mut find: impl FnMut(NodeId) -> Found) {
        let kept = self.collapsed.iter().filter_map(|&node| find(node).exact());
        self.collapsed = kept.filter(|&node| changed.size(node) > 1).collect();
        self.linked = self.linked.iter().filter_map(|&node| find(node).exact()).collect();
        self.set_focus(changed, find(self.focus).nearest());
        self.search(changed, &self.query.clone());
    }

    /// The topmost collapsed ancestor of `node`, or the node itself if it is not put away.
    pub fn shown_for(&self, hierarchy: &dyn Hierarchy, node: NodeId) -> NodeId {
        let above = self
            .collapsed
            .iter()
            .filter(|&&top| hierarchy.contains(top) && is_within(hierarchy, node, top));
        above.min_by_key(|&&top| hierarchy.depth(top)).copied().unwrap_or(node)
    }

    /// The matches, the collapsed and the ranked nodes, where they are few, in their order. None is put away.
    pub(super) fn sought(&self, hierarchy: &dyn Hierarchy) -> Vec<NodeId> {
        let mut sought = hierarchy.as_tree().map(Tree::foremost).unwrap_or_default().to_vec();
        sought.extend(self.matches().take_while(|_| self.matches.len() <= MOST_SOUGHT));
        sought.extend(self.collapsed().take_while(|_| self.collapsed.len() <= MOST_SOUGHT));
        sought.retain(|&node| hierarchy.contains(node) && self.shown_for(hierarchy, node) == node);
        sorting::by_key(&mut sought, |&node| node.index());
        sought
    }

    /// Sets the flags of the nodes of a frame.
    pub fn mark(&self, hierarchy: &dyn Hierarchy, nodes: &mut [Node]) {
        let tree = hierarchy.as_tree();
        let path: HashSet<NodeId> = if tree.is_some() {
            HashSet::default()
        } else {
            hierarchy.path(self.focus).into_iter().collect()
        };
        for node in nodes {
            node.on_path = tree.map_or_else(
                || path.contains(&node.id),
                |tree| tree.is_within(self.focus, node.id),
            );
            node.matched = self.matches.contains(node.id);
            node.leads_to_match = self.match_paths.contains(node.id);
            node.collapsed = self.collapsed.contains(&node.id);
        }
    }

    /// The links to draw when `visible` are the nodes drawn, each once, without self-loops.
    pub fn chosen_links(
        &self,
        hierarchy: &dyn Hierarchy,
        visible: &[Node],
    ) -> Vec<(NodeId, NodeId, LinkRole)> {
        let Some(tree) = hierarchy.as_tree().filter(|_| self.links != Links::None) else {
            return Vec::new();
        };
        let around = |node: NodeId, incoming: Option<LinkRole>, outgoing: Option<LinkRole>| {
            let leaving = outgoing
                .into_iter()
                .flat_map(move |role| tree.links_from(node).map(move |to| (node, to, role)));
            leaving.chain(
                incoming
                    .into_iter()
                    .flat_map(move |role| tree.links_to(node).map(move |from| (from, node, role))),
            )
        };
        // Which end of a link comes first means nothing, if it has no direction.
        let is_shown = |unless: Links| self.links != unless || !tree.is_directed();
        let incoming = is_shown(Links::Outgoing).then_some(LinkRole::Incoming);
        let outgoing = is_shown(Links::Incoming).then_some(LinkRole::Outgoing);
        let chosen = [&self.focus]
            .into_iter()
            .chain(&self.linked)
            .flat_map(|&node| around(node, incoming, outgoing));
        let other = (self.links == Links::All).then_some(LinkRole::Other);
        let mut seen = HashSet::default();
        chosen
            .chain(visible.iter().flat_map(|node| around(node.id, other, other)))
            .filter(|&(from, to, _)| from != to && seen.insert((from, to)))
            .take(MOST_LINKS)
            .collect()
    }
}

fn is_within(hierarchy: &dyn Hierarchy, node: NodeId, top: NodeId) -> bool {
    match hierarchy.as_tree() {
        Some(tree) => tree.is_within(node, top),
        None => hierarchy.path(node).contains(&top),
    }
}
