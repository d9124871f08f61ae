//! Takes in a change to one node's children.

use std::hash::Hash;

use foldhash::HashMap;
use hyperbolic_core::{Found, Hierarchy, NodeId, NodeRange};

use super::{Member, Window};
use crate::LazyTree;

impl<T: LazyTree<Node: Eq + Hash>> Window<T> {
    /// The ids under which a node is held. In an unrolled graph there may be many.
    pub(crate) fn ids_of(&self, key: &T::Node) -> impl Iterator<Item = NodeId> {
        self.families.iter().flat_map(move |(&first, family)| {
            let ids = NodeRange::new(NodeId::new(first as u32), family.members.len());
            ids.zip(&family.members).filter(move |(_, member)| member.key == *key).map(|(id, _)| id)
        })
    }

    /// Asks about a node again, and says what has become of each id that is no longer held.
    pub(crate) fn reload(&mut self, node: NodeId) -> HashMap<NodeId, Found> {
        let old_ids = self.children(node);
        let was_loaded = self.get(node).1.children.is_some();
        let old = self.take_children(node);
        self.refresh(node);
        let parent = self.parent(node);
        parent.into_iter().for_each(|parent| self.spread(parent));
        if was_loaded {
            self.fetch_children(node);
        }

        let mut moved = HashMap::default();
        let heirs = self.heirs(node, &old);
        for ((old_id, member), heir) in old_ids.zip(old).zip(heirs) {
            moved.insert(old_id, heir.map_or(Found::Ancestor(node), Found::Node));
            let Some(below) = member.children.filter(|below| !below.is_empty()) else { continue };
            match heir.filter(|&heir| self.size(heir) > 1) {
                Some(heir) => self.hand_over(below, heir),
                None => self.let_go(below, heir.unwrap_or(node), &mut moved),
            }
        }
        self.spread_all_below(parent.unwrap_or(node));
        moved
    }

    fn take_children(&mut self, node: NodeId) -> Vec<Member<T::Node>> {
        let children = self.member_mut(node).and_then(|member| member.children.take());
        let first = children.and_then(|mut children| children.next());
        let family = first.and_then(|first| self.families.remove(&first.index()));
        family.map_or_else(Vec::new, |family| family.members)
    }

    /// Asks for a node's label, attributes and weight again. It keeps its place for now.
    fn refresh(&mut self, node: NodeId) {
        let Some(first) = self.first_of_family(node) else { return };
        let Some(mut family) = self.families.remove(&first) else { return };
        let place = node.index() - first;
        let Member { key, slot, bearing, .. } = family.members.remove(place);
        family.members.insert(place, Member { slot, bearing, ..self.member(key) });
        self.families.insert(first, family);
    }

    /// For each old child, the child of `node` that has its key. Equal keys pair off in order.
    fn heirs(&self, node: NodeId, old: &[Member<T::Node>]) -> Vec<Option<NodeId>> {
        let mut by_key: HashMap<&T::Node, Vec<NodeId>> = HashMap::default();
        for child in self.children(node).rev() {
            by_key.entry(&self.get(child).1.key).or_default().push(child);
        }
        old.iter().map(|member| by_key.get_mut(&member.key)?.pop()).collect()
    }

    fn hand_over(&mut self, children: NodeRange, heir: NodeId) {
        self.families
            .entry(children.indices().start)
            .and_modify(|family| family.parent = Some(heir));
        if let Some(member) = self.member_mut(heir) {
            member.children = Some(children);
        }
    }

    /// Lets go of a family and all below it, for which `ancestor` now stands.
    fn let_go(
        &mut self,
        children: NodeRange,
        ancestor: NodeId,
        moved: &mut HashMap<NodeId, Found>,
    ) {
        let mut waiting = vec![children];
        while let Some(children) = waiting.pop() {
            let Some(family) = self.families.remove(&children.indices().start) else { continue };
            moved.extend(children.map(|id| (id, Found::Ancestor(ancestor))));
            let below = family.members.into_iter().filter_map(|member| member.children);
            waiting.extend(below.filter(|below| !below.is_empty()));
        }
    }

    fn spread_all_below(&mut self, top: NodeId) {
        let mut waiting = vec![top];
        while let Some(node) = waiting.pop() {
            self.spread(node);
            waiting.extend(self.children(node).filter(|&child| !self.children(child).is_empty()));
        }
    }
}
