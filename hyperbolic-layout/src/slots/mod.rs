//! The slots of a whole tree: every node is weighed, and then each family is spread over its
//! parent's wedge, from the root down.

mod batch;

use std::f64::consts::PI;
use std::sync::Arc;

use hyperbolic_core::progress::Meter;
use hyperbolic_core::{NodeId, NodeRange, Tree, threads};

use crate::WedgeOptions;
use crate::rule::{Sharing, Slot, WedgeRule};
use batch::{Batch, MOST_PARENTS};

/// The families of so many parents are worth handing to a thread.
const PARENTS_AT_ONCE: usize = 4_096;
/// The families of fewer parents are not worth a batch.
const FEW_PARENTS: usize = 16;
/// A family of more than this is spread by itself.
const CROWD: usize = 32;

pub(crate) struct Placing<'a, R> {
    tree: &'a Tree,
    /// The half-angles of the root's wedge, and of any other at most.
    root: f64,
    widest: f64,
    rule: &'a R,
    sharing: Sharing,
    /// By node, in place of the rule's.
    weights: Option<&'a [f64]>,
    /// The branches that weigh what a leaf does, in their order.
    closed: &'a [NodeId],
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
        Self { tree, root, widest, rule, sharing, weights: None, closed: &[] }
    }

    pub(crate) fn weights(self, weights: Option<&'a [f64]>) -> Self {
        Self { weights, ..self }
    }

    pub(crate) fn closed(self, closed: &'a [NodeId]) -> Self {
        Self { closed, ..self }
    }

    pub(crate) fn on_threads(&self) -> Arc<Vec<Slot>>
    where
        R: Sync,
    {
        let weighed = threads::tabulate(self.tree.node_count(), |node| self.weighed(node));
        self.spread(weighed, |pieces| drop(threads::map(pieces, |it| self.spread_all(it))))
    }

    /// For a rule that other threads may not call.
    pub(crate) fn in_turn(&self) -> Arc<Vec<Slot>> {
        let weighed = (0..self.tree.node_count()).map(|node| self.weighed(node)).collect();
        self.spread(weighed, |pieces| pieces.into_iter().for_each(|it| self.spread_all(it)))
    }

    fn spread(
        &self,
        mut slots: Vec<Slot>,
        spread_pieces: impl Fn(Vec<Families<'_>>),
    ) -> Arc<Vec<Slot>> {
        let meter = Meter::start("laying out", Some(self.tree.node_count()));
        self.add_up(&mut slots);
        let mut next = 0;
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

    /// Turns the weights of single nodes into those of their subtrees, if the rule gives such.
    fn add_up(&self, slots: &mut [Slot]) {
        if !self.sharing.adds_up || self.weights.is_some() {
            return;
        }
        let mut closed = self.closed.iter().rev().peekable();
        for node in self.tree.nodes().skip(1).rev() {
            if closed.next_if_eq(&&node).is_some() {
                slots[node.index()].end = 1.0;
            }
            let parent = self.tree.parent(node).unwrap_or_default();
            slots[parent.index()].end += slots[node.index()].end;
        }
        slots[NodeId::ROOT.index()] = Slot::root(self.root);
    }

    #[inline(always)]
    fn weighed(&self, index: usize) -> Slot {
        let node = NodeId::new(index as u32);
        let weight = match self.weights {
            _ if node == NodeId::ROOT => return Slot::root(self.root),
            Some(weights) => weights[index],
            None => self.rule.weight(self.tree, node),
        };
        Slot::weighing(weight, self.tree.size(node) == 1)
    }

    #[inline]
    fn children(&self, parent: usize) -> NodeRange {
        self.tree.children(NodeId::new(parent as u32))
    }

    /// The children of some nodes in a row, of which there is at least one.
    #[inline]
    fn children_of_all(&self, first_parent: usize, parents: usize) -> NodeRange {
        let start = self.children(first_parent).indices().start;
        let end = self.children(first_parent + parents - 1).indices().end;
        NodeRange::new(NodeId::new(start as u32), end - start)
    }

    /// Takes the first so many parents, with their children.
    #[inline]
    fn split_off<'s>(&self, rest: &mut Families<'s>, count: usize) -> Families<'s> {
        let first_parent = rest.first_parent;
        let nodes = self.children_of_all(first_parent, count);
        let parents = rest.parents.split_off_mut(..count).expect("there are so many");
        let children = rest.children.split_off_mut(..nodes.len()).expect("families follow in turn");
        rest.first_parent += count;
        Families { first_parent, parents, children }
    }

    fn pieces<'s>(&self, mut rest: Families<'s>) -> Vec<Families<'s>> {
        let next = || {
            let count = rest.parents.len().min(PARENTS_AT_ONCE);
            (count > 0).then(|| self.split_off(&mut rest, count))
        };
        std::iter::from_fn(next).collect()
    }

    #[inline]
    fn spread_all(&self, mut rest: Families<'_>) {
        if rest.first_parent != NodeId::ROOT.index() && self.widest < PI {
            rest.parents.iter_mut().for_each(|slot| slot.narrow(self.widest));
        }
        let mut batch = Batch::default();
        while rest.parents.len() >= FEW_PARENTS {
            let parents = (rest.first_parent..).take(rest.parents.len().min(MOST_PARENTS));
            let small = parents.take_while(|&it| self.children(it).len() <= CROWD).count();
            if small < FEW_PARENTS {
                self.spread_each(self.split_off(&mut rest, small + 1));
            } else {
                let nodes = self.children_of_all(rest.first_parent, small);
                let families = self.split_off(&mut rest, small);
                batch.spread(self.tree, (self.rule, self.sharing), nodes, families);
            }
        }
        self.spread_each(rest);
    }

    #[inline]
    fn spread_each(&self, Families { first_parent, parents, mut children }: Families<'_>) {
        let (tree, rule, sharing) = (self.tree, self.rule, self.sharing);
        for (slot, parent) in parents.iter().zip(first_parent..) {
            let nodes = self.children(parent);
            if !nodes.is_empty() {
                let family =
                    children.split_off_mut(..nodes.len()).expect("families follow in turn");
                sharing.spread(slot.half_angle.into(), nodes, family, |it| rule.distance(tree, it));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use hyperbolic_core::Rule;
    use hyperbolic_core::generate::Shape;

    use super::*;
    use crate::rule::{ChosenRule, Paper};

    fn assert_is_plain(placing: &Placing<'_, impl WedgeRule + Sync>) {
        let tree = placing.tree;
        let mut plain: Vec<Slot> = tree.nodes().map(|node| placing.weighed(node.index())).collect();
        if placing.sharing.adds_up && placing.weights.is_none() {
            tree.nodes().skip(1).for_each(|it| plain[it.index()].end = tree.leaf_count(it) as f64);
        }
        for node in tree.nodes().filter(|&node| tree.size(node) > 1) {
            if node != NodeId::ROOT {
                plain[node.index()].narrow(placing.widest);
            }
            let (around, children) = (plain[node.index()].half_angle.into(), tree.children(node));
            let family = &mut plain[children.indices()];
            placing.sharing.spread(around, children, family, |it| placing.rule.distance(tree, it));
        }
        assert!(*placing.on_threads() == plain && *placing.in_turn() == plain);
    }

    #[test]
    fn pieces_and_batches_give_the_slots_of_one_family_after_another() {
        let mut parents = Shape::RandomRecursive.parents(25 * PARENTS_AT_ONCE, 1).unwrap();
        // Crowds among the small families, some of them side by side.
        parents.extend((0..3_000).map(|leaf| Some((leaf % 70_usize).pow(2))));
        let tree = Tree::from_parents(parents.into_iter().map(|parent| ("n", parent))).unwrap();
        let weights: Vec<f64> = tree.nodes().map(|node| (node.index() / 3 % 3) as f64).collect();
        for (rule, weights) in
            [(Rule::Paper, None), (Rule::Adaptive, None), (Rule::Adaptive, Some(&weights[..]))]
        {
            let options = WedgeOptions::new().rule(rule);
            match ChosenRule::new(&options, Some(&tree)) {
                ChosenRule::Paper(rule) => {
                    assert_is_plain(&Placing::new(&tree, &options, &rule, Paper::SHARING));
                }
                ChosenRule::Adaptive(rule) => {
                    assert_is_plain(
                        &Placing::new(&tree, &options, &rule, rule.sharing).weights(weights),
                    );
                }
                _ => unreachable!(),
            }
        }
    }
}
