//! The slots of a whole tree: each family is weighed and spread over its parent's wedge, level by
//! level from the root.

use std::ops::Range;
use std::sync::Arc;

use hyperbolic_core::progress::Meter;
use hyperbolic_core::{NodeId, Tree, threads};

use crate::WedgeOptions;
use crate::rule::{Families, Sharing, Slot, WedgeRule};

/// The families of so many parents are placed together, and stay in the cache meanwhile.
const PARENTS_AT_ONCE: usize = 2_048;

pub(crate) struct Placing<'a, R> {
    tree: &'a Tree,
    options: &'a WedgeOptions,
    rule: &'a R,
    sharing: Sharing,
    /// By node, in place of the rule's.
    weights: Option<&'a [f64]>,
}

impl<'a, R: WedgeRule> Placing<'a, R> {
    pub(crate) fn new(
        tree: &'a Tree,
        options: &'a WedgeOptions,
        rule: &'a R,
        sharing: Sharing,
    ) -> Self {
        Self { tree, options, rule, sharing, weights: None }
    }

    pub(crate) fn weights(self, weights: Option<&'a [f64]>) -> Self {
        Self { weights, ..self }
    }

    pub(crate) fn on_threads(&self) -> Arc<Vec<Slot>>
    where
        R: Sync,
    {
        self.by_levels(|level, meter| drop(threads::map(level, |it| self.place(it, meter))))
    }

    /// For a rule that other threads may not call.
    pub(crate) fn in_turn(&self) -> Arc<Vec<Slot>> {
        self.by_levels(|level, meter| level.into_iter().for_each(|it| self.place(it, meter)))
    }

    fn by_levels(&self, place_all: impl Fn(Vec<Families<'_>>, &Meter)) -> Arc<Vec<Slot>> {
        let meter = Meter::start("laying out", Some(self.tree.node_count()));
        let mut slots = Vec::with_capacity(self.tree.node_count());
        slots.push(Slot::root(self.options.root_half_angle()));
        let mut level = 0..1;
        while level.end < self.tree.node_count() {
            let below = self.children_of(level.clone());
            slots.resize(below.end, Slot::default());
            let (parents, mut rest) = slots[level.start..].split_at_mut(level.len());
            let pieces = parents.chunks(PARENTS_AT_ONCE).zip(level.step_by(PARENTS_AT_ONCE));
            let mut families = pieces.map(|(parents, first_parent)| {
                let own = self.children_of(first_parent..first_parent + parents.len());
                let children = rest.split_off_mut(..own.len()).expect("they are of the next level");
                Families { first_parent, parents, first_child: own.start, children }
            });
            // A chain has a million levels, each too small to be worth a list or a report.
            if below.len() < PARENTS_AT_ONCE {
                families.by_ref().for_each(|mut families| self.fill(&mut families));
            } else {
                meter.set(below.start);
                place_all(families.collect(), &meter);
            }
            level = below;
        }
        Arc::new(slots)
    }

    fn children_of(&self, parents: Range<usize>) -> Range<usize> {
        let children = |node: usize| self.tree.children(NodeId::new(node as u32)).indices();
        children(parents.start).start..children(parents.end - 1).end
    }

    fn place(&self, mut families: Families<'_>, meter: &Meter) {
        self.fill(&mut families);
        meter.add(families.children.len());
    }

    fn fill(&self, families: &mut Families<'_>) {
        let (tree, first_child) = (self.tree, families.first_child);
        for (slot, node) in
            families.children.iter_mut().zip((first_child as u32..).map(NodeId::new))
        {
            let own = || self.rule.weight(tree, node);
            let weight = self.weights.map_or_else(own, |given| given[node.index()]);
            *slot = Slot::weighing(weight, tree.size(node) == 1);
        }
        families.spread(tree, self.sharing, |child| self.rule.distance(tree, child));
        let widest = self.options.widest_wedge();
        families.children.iter_mut().for_each(|slot| slot.narrow(widest));
    }
}
