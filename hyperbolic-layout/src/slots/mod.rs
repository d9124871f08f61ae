//! The slots of a whole tree: every node is weighed, and then each family is spread over its
//! parent's wedge, from the root down.

use std::sync::Arc;

use hyperbolic_core::progress::Meter;
use hyperbolic_core::{NodeId, NodeRange, Tree, threads};

use crate::WedgeOptions;
use crate::rule::{Sharing, Slot, WedgeRule};

/// The families of so many parents are worth handing to a thread.
const PARENTS_AT_ONCE: usize = 4_096;

pub(crate) struct Placing<'a, R> {
    tree: &'a Tree,
    /// The half-angles of the root's wedge, and of any other at most.
    root: f64,
    widest: f64,
    rule: &'a R,
    sharing: Sharing,
    /// By node, in place of the rule's.
    weights: Option<&'a [f64]>,
}

/// Some nodes in a row that have their wedges, and all their children.
struct Families<'s> {
    first_parent: usize,
    parents: &'s mut [Slot],
    children: &'s mut [Slot],
}

impl<'a, R: WedgeRule> Placing<'a, R> {
    pub(crate) fn new(
        tree: &'a Tree,
        options: &WedgeOptions,
        rule: &'a R,
        sharing: Sharing,
    ) -> Self {
        let (root, widest) = (options.root_half_angle(), options.widest_wedge());
        Self { tree, root, widest, rule, sharing, weights: None }
    }

    pub(crate) fn weights(self, weights: Option<&'a [f64]>) -> Self {
        Self { weights, ..self }
    }

    pub(crate) fn on_threads(&self) -> Arc<Vec<Slot>>
    where
        R: Sync,
    {
        self.slots(|pieces| drop(threads::map(pieces, |it| self.spread_all(it))))
    }

    /// For a rule that other threads may not call.
    pub(crate) fn in_turn(&self) -> Arc<Vec<Slot>> {
        self.slots(|pieces| pieces.into_iter().for_each(|it| self.spread_all(it)))
    }

    fn slots(&self, spread_pieces: impl Fn(Vec<Families<'_>>)) -> Arc<Vec<Slot>> {
        let meter = Meter::start("laying out", Some(self.tree.node_count()));
        let (mut slots, mut next) = (self.weighed(), 0);
        while next < slots.len() {
            // Every node before the first child of the next has been given its wedge.
            let first_child = self.children(next).indices().start;
            let (placed, children) = slots.split_at_mut(first_child);
            let ready = Families { first_parent: next, parents: &mut placed[next..], children };
            if ready.parents.len() <= PARENTS_AT_ONCE {
                self.spread_all(ready);
            } else {
                spread_pieces(self.pieces(ready));
            }
            if next / PARENTS_AT_ONCE != first_child / PARENTS_AT_ONCE {
                meter.set(first_child);
            }
            next = first_child;
        }
        Arc::new(slots)
    }

    fn weighed(&self) -> Vec<Slot> {
        let (tree, rule, weights) = (self.tree, self.rule, self.weights);
        let weighed = |node: NodeId| {
            let weight = weights.map_or_else(|| rule.weight(tree, node), |it| it[node.index()]);
            Slot::weighing(weight, tree.size(node) == 1)
        };
        let mut slots = Vec::with_capacity(tree.node_count());
        slots.push(Slot::root(self.root));
        slots.extend(tree.nodes().skip(1).map(weighed));
        slots
    }

    #[inline]
    fn children(&self, parent: usize) -> NodeRange {
        self.tree.children(NodeId::new(parent as u32))
    }

    fn pieces<'s>(&self, whole: Families<'s>) -> Vec<Families<'s>> {
        let (firsts, mut rest) = ((whole.first_parent..).step_by(PARENTS_AT_ONCE), whole.children);
        let piece = |(parents, first_parent): (&'s mut [Slot], usize)| {
            let last_family = self.children(first_parent + parents.len() - 1).indices();
            let count = last_family.end - self.children(first_parent).indices().start;
            let children = rest.split_off_mut(..count).expect("families follow one another");
            Families { first_parent, parents, children }
        };
        whole.parents.chunks_mut(PARENTS_AT_ONCE).zip(firsts).map(piece).collect()
    }

    #[inline]
    fn spread_all(&self, Families { first_parent, parents, mut children }: Families<'_>) {
        let (tree, rule, sharing) = (self.tree, self.rule, self.sharing);
        for (slot, parent) in parents.iter_mut().zip(first_parent..) {
            let nodes = self.children(parent);
            if !nodes.is_empty() {
                if parent != NodeId::ROOT.index() {
                    slot.narrow(self.widest);
                }
                let family =
                    children.split_off_mut(..nodes.len()).expect("families follow one another");
                sharing.spread(slot.half_angle.into(), nodes, family, |it| rule.distance(tree, it));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use hyperbolic_core::Rule;
    use hyperbolic_core::generate::Shape;
    use hyperbolic_core::layout::TreeShape;

    use super::*;
    use crate::rule::{ChosenRule, Paper};

    #[test]
    fn pieces_give_the_slots_of_one_family_after_another() {
        let tree = Shape::RandomRecursive.tree(25 * PARENTS_AT_ONCE, 1).unwrap();
        let options = WedgeOptions::new().rule(Rule::Paper);
        let chosen = ChosenRule::new(&options, tree.node_count(), || TreeShape::UNKNOWN);
        let ChosenRule::Paper(rule) = chosen else { unreachable!() };
        let placing = Placing::new(&tree, &options, &rule, Paper::SHARING);
        let mut plain = placing.weighed();
        for node in tree.nodes().filter(|&node| tree.size(node) > 1) {
            if node != NodeId::ROOT {
                plain[node.index()].narrow(options.widest_wedge());
            }
            let (around, children) = (plain[node.index()].half_angle.into(), tree.children(node));
            let family = &mut plain[children.indices()];
            Paper::SHARING.spread(around, children, family, |it| rule.distance(&tree, it));
        }
        assert!(*placing.on_threads() == plain && *placing.in_turn() == plain);
    }
}
