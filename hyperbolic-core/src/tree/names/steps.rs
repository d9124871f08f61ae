//! From a node to the steps of its [`NodeName`], and back.

use super::index::{MatchedBy, NameIndex, only};
use super::{Found, NodeName, Step};
use crate::{Hierarchy, NodeId, NodeRange};

impl<'a> NameIndex<'a> {
    /// The name of a node.
    ///
    /// # Panics
    /// If it is not in the tree.
    pub fn name(&self, node: NodeId) -> NodeName {
        if node == NodeId::ROOT { NodeName::default() } else { self.steps_to(node) }
    }

    /// As [`name`](Self::name), where a root has a step too.
    pub(super) fn steps_to(&self, node: NodeId) -> NodeName {
        // A made-up root comes and goes with the number of roots, so no path starts with it.
        let path = self.tree.path(node);
        let path = &path[usize::from(self.has_made_up_root())..];
        let parents = [None].into_iter().chain(path.iter().copied().map(Some));
        NodeName(parents.zip(path).map(|(parent, &node)| self.step(parent, node)).collect())
    }

    /// The node of a name, or else its nearest ancestor.
    ///
    /// The search starts at the lowest step that is known wherever it has moved, and goes on down by
    /// labels.
    pub fn find(&self, name: &NodeName) -> Found {
        self.find_under(name, || None)
    }

    /// The same, where `top` may know what has become of a first step that is no root here.
    pub(super) fn find_under(
        &self,
        NodeName(steps): &NodeName,
        top: impl FnOnce() -> Option<NodeId>,
    ) -> Found {
        let known = (0..steps.len()).rev().find_map(|at| Some((at, self.anywhere(&steps[..=at])?)));
        // The tree may be a branch of the one that the name is from.
        let at_root = || {
            let label = self.tree.label(NodeId::ROOT);
            let at = steps.iter().position(|step| step.label == label && !label.is_empty())?;
            (at > 0 && !self.has_made_up_root()).then_some((at, NodeId::ROOT))
        };
        let moved = || Some((0, self.child(None, steps.first()?).or_else(top)?));
        let (first, mut above) = known
            .or_else(at_root)
            .or_else(moved)
            .map_or((0, None), |(at, node)| (at + 1, Some(node)));
        for (at, step) in steps.iter().enumerate().skip(first) {
            let is_renamed_root = at == 0 && steps.len() > 1 && !self.has_made_up_root();
            match self.child(above, step).or(is_renamed_root.then_some(NodeId::ROOT)) {
                Some(child) => above = Some(child),
                None => return Found::Ancestor(above.unwrap_or_default()),
            }
        }
        Found::Node(above.unwrap_or_default())
    }

    fn has_made_up_root(&self) -> bool {
        self.tree.made_up_root() == Some(NodeId::ROOT)
    }

    /// A copy has no id of its own.
    pub(super) fn id(&self, node: NodeId) -> Option<&'a str> {
        self.tree.id(node).filter(|_| self.tree.main_of(node).is_none())
    }

    fn step(&self, parent: Option<NodeId>, node: NodeId) -> Step {
        let (label, id) = (self.tree.label(node), self.id(node));
        let namesakes = self.namesakes(parent, label);
        Step {
            nth: namesakes.binary_search(&node).ok().filter(|_| namesakes.len() > 1),
            tips: if label.is_empty() && id.is_none() { self.tips(node) } else { None },
            label: label.to_owned(),
            id: id.map(str::to_owned),
        }
    }

    fn tips(&self, node: NodeId) -> Option<[String; 2]> {
        let (tree, children) = (self.tree, self.tree.children(node));
        let ends = [children.get(0)?, children.get(1)?];
        let labels = ends.map(|end| tree.label(tree.representative(end)));
        (!labels.contains(&"")).then(|| labels.map(str::to_owned))
    }

    /// The children of `parent` that have just this label, in their order. `None` has the roots.
    fn namesakes(&self, parent: Option<NodeId>, label: &str) -> Vec<NodeId> {
        let parent = parent.or(self.has_made_up_root().then_some(NodeId::ROOT));
        let family = parent.map_or(NodeRange::new(NodeId::ROOT, 1), |it| self.tree.children(it));
        let is_it = |&node: &NodeId| self.tree.label(node) == label;
        match parent.filter(|_| !self.may_scan(family.len())) {
            Some(parent) => self.children_named(parent, label).filter(is_it).collect(),
            None => family.filter(is_it).collect(),
        }
    }

    /// The one node that has an id.
    pub(super) fn with_id(&self, id: &str) -> Option<NodeId> {
        let is_it = |&node: &NodeId| self.tree.id(node) == Some(id) && self.id(node).is_some();
        match self.may_scan(self.tree.node_count()) {
            true => only(self.tree.nodes().filter(is_it)),
            false => only(self.named(MatchedBy::Id, id).filter(is_it)),
        }
    }

    /// The node of the last step, if that can be told without the path.
    fn anywhere(&self, steps: &[Step]) -> Option<NodeId> {
        match steps {
            [.., Step { id: Some(id), .. }] => self.with_id(id),
            [.., Step { tips: Some([first, second]), .. }] => {
                let (first, second) = (self.only(first)?, self.only(second)?);
                let mut above = std::iter::successors(Some(first), |&node| self.tree.parent(node));
                above.find(|&top| self.tree.is_within(second, top))
            }
            // The path to a tip of a phylogeny changes with every edit, and its name does not.
            [.., parent, last] if parent.label.is_empty() => self.only(&last.label),
            _ => None,
        }
    }

    /// The one node that has a label.
    fn only(&self, label: &str) -> Option<NodeId> {
        only(self.named(MatchedBy::Label, label).filter(|&node| self.tree.label(node) == label))
    }

    fn child(&self, parent: Option<NodeId>, step: &Step) -> Option<NodeId> {
        let tree = self.tree;
        if let Some(tip) = step.tips.iter().flatten().find_map(|label| self.only(label)) {
            let holds_tip = |clade: &NodeId| tree.is_within(tip, *clade);
            return self.namesakes(parent, &step.label).into_iter().find(holds_tip);
        }
        let child = *self.namesakes(parent, &step.label).get(step.nth.unwrap_or(0))?;
        // A namesake that has moved up into the place is not the same node.
        let is_another =
            step.nth.is_some() && step.id.is_some() && self.id(child) != step.id.as_deref();
        (!is_another).then_some(child)
    }
}
