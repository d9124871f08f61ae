//! What has become of a root that has been renamed, or has gained a parent.

use foldhash::HashSet;

use crate::{NodeId, Tree};

/// How many of its children a node is known by.
const COMPARED: usize = 64;

/// The node of `new` that is most like a root of `old` in its children: a namesake, or a root with a new
/// name. If none is, a tree's one root is still taken for the other's, unless it was a child of that.
pub(super) fn successor(old: &Tree, root: NodeId, new: &Tree) -> Option<NodeId> {
    let children: HashSet<&str> =
        old.children(root).take(COMPARED).map(|child| old.label(child)).collect();
    let likeness = |node: NodeId| {
        let labels = new.children(node).take(COMPARED).map(|child| new.label(child));
        labels.filter(|label| !label.is_empty() && children.contains(label)).count()
    };
    let (label, is_leaf) = (old.label(root), children.is_empty());
    let namesakes = new.nodes().filter(|&node| !label.is_empty() && new.label(node) == label);
    let old_names: HashSet<&str> = old.roots().map(|root| old.label(root)).collect();
    // Where ids are given, a new name would not have hidden it.
    let may_be_renamed = |&node: &NodeId| {
        !old_names.contains(new.label(node)) && (old.id(root).is_none() || new.id(node).is_none())
    };
    let renamed = new.roots().filter(may_be_renamed);
    let alike = namesakes.clone().chain(renamed.clone()).filter(|&node| likeness(node) > 0);
    let is_alone = old.roots().len() == 1 && new.roots().len() == 1;
    (alike.rev().max_by_key(|&node| likeness(node)))
        .or_else(|| namesakes.clone().next().filter(|_| is_leaf))
        .or_else(|| renamed.clone().find(|&it| is_alone && !children.contains(new.label(it))))
}
