use foldhash::HashSet;

use crate::frame::{LinkRole, Node};
use crate::text::loose;
use crate::{Hierarchy, Links, NodeId};

const MOST_MATCHES: usize = 1_000;
const MOST_LINKS: usize = 10_000;

/// What the user has singled out, in any layout.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// The node in focus.
    pub focus: NodeId,
    /// The nodes whose children are put away.
    pub collapsed: HashSet<NodeId>,
    /// Which links are drawn.
    pub links: Links,
    /// Nodes whose links are drawn besides those of the focus.
    pub linked: Vec<NodeId>,
    matches: HashSet<NodeId>,
    match_paths: HashSet<NodeId>,
}

impl Marks {
    /// Marks the nodes whose labels hold `text`, and their ancestors.
    pub fn search(&mut self, hierarchy: &dyn Hierarchy, text: &str) {
        self.matches = hierarchy.search(text, MOST_MATCHES).into_iter().collect();
        self.match_paths.clear();
        for &found in &self.matches {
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

    /// Puts a node's children away, and gives the new focus if the old one was among them.
    pub fn collapse(&mut self, hierarchy: &dyn Hierarchy, node: NodeId) -> Option<NodeId> {
        if !hierarchy.children(node).is_empty() {
            self.collapsed.insert(node);
        }
        Some(self.shown_for(hierarchy, self.focus)).filter(|&shown| shown != self.focus)
    }

    /// The topmost collapsed ancestor of `node`, or the node itself if it is not put away.
    pub fn shown_for(&self, hierarchy: &dyn Hierarchy, node: NodeId) -> NodeId {
        let above = self
            .collapsed
            .iter()
            .filter(|&&top| hierarchy.contains(top) && is_within(hierarchy, node, top));
        above.min_by_key(|&&top| hierarchy.depth(top)).copied().unwrap_or(node)
    }

    /// Sets the flags of the nodes of a frame.
    pub fn apply(&self, hierarchy: &dyn Hierarchy, nodes: &mut [Node]) {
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
            node.matched = self.matches.contains(&node.id);
            node.leads_to_match = self.match_paths.contains(&node.id);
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
        let incoming = (self.links != Links::Outgoing).then_some(LinkRole::Incoming);
        let outgoing = (self.links != Links::Incoming).then_some(LinkRole::Outgoing);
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

/// The first `limit` of `nodes` whose labels hold `text`, in any letter case.
pub fn search(
    hierarchy: &(impl Hierarchy + ?Sized),
    nodes: impl Iterator<Item = NodeId>,
    text: &str,
    limit: usize,
) -> Vec<NodeId> {
    let wanted = loose(text.trim()).to_lowercase();
    if wanted.is_empty() {
        return Vec::new();
    }
    let matches = |(&byte, wanted): (&u8, u8)| {
        byte.to_ascii_lowercase() == wanted || (byte == b'_' && wanted == b' ')
    };
    let holds = |label: &str| {
        if label.is_ascii() {
            let mut parts = label.as_bytes().windows(wanted.len());
            parts.any(|part| part.iter().zip(wanted.bytes()).all(matches))
        } else {
            loose(label).to_lowercase().contains(&wanted)
        }
    };
    nodes.filter(|&node| holds(hierarchy.label(node))).take(limit).collect()
}
