//! How an address names a node: by number for this tree, and in words for a changed one.

use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::fields::Fields;

/// The most bytes of a name. A longer one is left out, and the number alone finds its node.
const LONGEST_NAME: usize = 400;
/// How many steps of a path are given up in search of an ancestor. Each takes a pass over the tree.
const MOST_STEPS_UP: usize = 3;

/// The fields that name one node.
pub(super) struct NodeFields {
    pub(super) name: &'static str,
    with: &'static str,
    number: &'static str,
    count: &'static str,
}

pub(super) const FOCUS: NodeFields =
    NodeFields { name: "focus", with: "with", number: "node", count: "of" };
pub(super) const BRANCH: NodeFields =
    NodeFields { name: "only", with: "only_with", number: "only_node", count: "only_of" };

impl NodeFields {
    pub(super) fn write(&self, tree: &Tree, node: NodeId, fields: &mut Fields) {
        let (name, with) = names(tree, node);
        fields.push(self.name, name);
        with.into_iter().for_each(|with| fields.push(self.with, with));
        fields.push(self.number, node);
        fields.push(self.count, tree.node_count());
    }

    /// The node, if the tree is to all appearance the one whose numbers the address uses.
    pub(super) fn numbered(&self, tree: &Tree, fields: &Fields) -> Option<NodeId> {
        let node =
            fields.value(self.number).map(NodeId::new).filter(|&node| tree.contains(node))?;
        let (name, with) = names(tree, node);
        let is_named =
            fields.get(self.name) == Some(&name) && fields.get(self.with) == with.as_deref();
        // The address may be from a page of the same tree that had the ids which this one leaves out.
        let is_lost_id =
            |name: &str| tree.id(node).is_none() && !name.contains('/') && tree.find(name).is_err();
        let is_same = || is_named || fields.get(self.name).is_some_and(is_lost_id);
        (fields.value(self.count) == Some(tree.node_count()) && is_same()).then_some(node)
    }

    /// The node of the address's words, or else an ancestor with a warning.
    pub(super) fn named(
        &self,
        tree: &Tree,
        fields: &Fields,
        warnings: &mut Vec<String>,
    ) -> Option<NodeId> {
        let name = fields.get(self.name)?;
        if name.is_empty() {
            return Some(NodeId::ROOT);
        }
        let fault = match tree.find(name) {
            Ok(node) => {
                let with =
                    fields.get(self.with).and_then(|with| tree.find(with).ok()).unwrap_or(node);
                let mut above = std::iter::successors(Some(node), |&node| tree.parent(node));
                return above.find(|&top| tree.is_within(with, top));
            }
            Err(fault) => fault,
        };
        warnings.push(fault.to_string());
        let mut paths = name.rmatch_indices('/').take(MOST_STEPS_UP).map(|(end, _)| &name[..end]);
        paths.find_map(|path| tree.find(path).ok())
    }
}

/// A node's name, or the two tips whose nearest common ancestor an unnamed clade is.
fn names(tree: &Tree, node: NodeId) -> (String, Option<String>) {
    let children = tree.children(node);
    let tip = |place: usize| Some(name(tree, tree.representative(children.get(place)?)));
    match name(tree, node) {
        _ if node == NodeId::ROOT => (String::new(), None),
        own if own.is_empty() => (tip(0).unwrap_or_default(), tip(1)),
        own => (own, None),
    }
}

/// The id, or else the label after those of the named ancestors next above it.
fn name(tree: &Tree, node: NodeId) -> String {
    if let Some(id) = tree.id(node).filter(|id| id.len() <= LONGEST_NAME) {
        return id.to_owned();
    }
    let mut length = 0;
    let above = std::iter::successors(Some(node), |&node| tree.parent(node));
    let labels = above.take_while(|&step| tree.row(step).is_some()).map(|step| tree.label(step));
    let mut path: Vec<&str> = (labels.take_while(|label| {
        length += label.len() + "/".len();
        !label.is_empty() && length <= LONGEST_NAME
    }))
    .collect();
    path.reverse();
    path.join("/")
}
