//! Spreads the families of many neighbours at once.

use hyperbolic_core::{NodeId, Tree};

use super::nesting::{Sharing, Slot, nest};
use super::{Child, Distance};

/// From so many children to a parent, or below so many in all, taking each family alone is quicker.
const LARGE_FAMILY: usize = 4;
const FEW_CHILDREN: usize = 32;

/// Some neighbours of one level, and all their children, which come from [`Slot::weighing`].
pub(crate) struct Families<'s> {
    pub(crate) first_parent: usize,
    pub(crate) parents: &'s [Slot],
    pub(crate) first_child: usize,
    pub(crate) children: &'s mut [Slot],
}

fn node(index: usize) -> NodeId {
    NodeId::new(index as u32)
}

impl Families<'_> {
    /// Does what [`Sharing::spread`] does for each family.
    #[inline]
    pub(crate) fn spread(
        &mut self,
        tree: &Tree,
        sharing: Sharing,
        distance: impl Fn(Child) -> Distance,
    ) {
        if (FEW_CHILDREN..LARGE_FAMILY * self.parents.len()).contains(&self.children.len()) {
            self.spread_in_passes(tree, sharing, distance);
        } else {
            self.spread_each(tree, sharing, distance);
        }
    }

    fn spread_each(&mut self, tree: &Tree, sharing: Sharing, distance: impl Fn(Child) -> Distance) {
        for (slot, parent) in self.parents.iter().zip(self.first_parent..) {
            let children = tree.children(node(parent));
            if !children.is_empty() {
                let family = &mut self.children[children.indices().start - self.first_child..];
                sharing.spread(
                    slot.half_angle.into(),
                    children.clone(),
                    &mut family[..children.len()],
                    &distance,
                );
            }
        }
    }

    /// With small families, most of the time would go to wrong guesses of where one ends and which
    /// child is a leaf. These passes have no such branch, and give the same numbers.
    fn spread_in_passes(
        &mut self,
        tree: &Tree,
        sharing: Sharing,
        distance: impl Fn(Child) -> Distance,
    ) {
        let count = self.children.len();
        let sizes = self.lighten_crowds(tree, sharing);
        let parent_of = |child: usize| tree.parent(node(child)).map_or(0, NodeId::index);
        let parents: Vec<u32> = (self.first_child..self.first_child + count)
            .map(|child| (parent_of(child) - self.first_parent) as u32)
            .collect();

        let (mut totals, mut sum) = (vec![0.0; self.parents.len()], FamilySum::new());
        for (slot, &parent) in self.children.iter().zip(&parents) {
            totals[parent as usize] = sum.add(parent, slot.end);
        }

        // The places of the leaves from its start, and those of the branches from its end.
        let (mut by_kind, mut leaves, mut end) = (vec![0_u32; count], 0, FamilySum::new());
        let mut shares = vec![0.0; count];
        for (place, (slot, &parent)) in self.children.iter_mut().zip(&parents).enumerate() {
            let (even, by_weight) =
                sharing.rates(sizes[parent as usize] as usize, totals[parent as usize]);
            shares[place] = slot.end * by_weight + even;
            slot.end = end.add(parent, shares[place]);
            by_kind[leaves] = place as u32;
            by_kind[count - 1 - (place - leaves)] = place as u32;
            leaves += usize::from(slot.is_leaf());
        }

        let child = |place: usize, is_leaf: bool| {
            let (share, around) = (shares[place], self.parents[parents[place] as usize].half_angle);
            Child {
                node: node(self.first_child + place),
                share,
                sub_half_angle: share * f64::from(around),
                is_leaf,
            }
        };
        for place in by_kind[..leaves].iter().map(|&place| place as usize) {
            self.children[place].growth = distance(child(place, true)).growth;
        }
        for place in by_kind[leaves..].iter().map(|&place| place as usize) {
            let (child, slot) = (child(place, false), &mut self.children[place]);
            (slot.growth, slot.half_angle) = nest(child, distance(child));
        }
    }

    /// Also gives the size of each family.
    fn lighten_crowds(&mut self, tree: &Tree, sharing: Sharing) -> Vec<u32> {
        let size = |parent: usize| {
            let family = tree.children(node(parent)).indices();
            sharing.lighten_crowd(
                &mut self.children[family.start - self.first_child..family.end - self.first_child],
            );
            family.len() as u32
        };
        (self.first_parent..self.first_parent + self.parents.len()).map(size).collect()
    }
}

/// A running sum that starts again with each family.
struct FamilySum {
    parent: u32,
    sum: f64,
}

impl FamilySum {
    fn new() -> Self {
        Self { parent: 0, sum: 0.0 }
    }

    #[inline]
    fn add(&mut self, parent: u32, value: f64) -> f64 {
        let goes_on = std::mem::replace(&mut self.parent, parent) == parent;
        self.sum = self.sum * f64::from(u8::from(goes_on)) + value;
        self.sum
    }
}

#[cfg(test)]
mod tests {
    use hyperbolic_core::generate::Shape;

    use super::*;

    #[test]
    fn passes_give_the_numbers_of_one_family_after_another() {
        let sharing = Sharing { even: 0.05, leaves_are_alike: true, crowd_power: 0.6 };
        let distance = |child: Child| Distance::new(0.2 + child.share + child.sub_half_angle);
        for seed in 0..20 {
            let tree = Shape::Preferential.tree(3_000, seed).unwrap();
            let first_child = tree.children(NodeId::ROOT).indices().end;
            let parents: Vec<Slot> =
                (1..first_child).map(|it| Slot::root(1.0 / it as f64)).collect();
            let weighed = |it: NodeId| {
                Slot::weighing((it.index() % 3 * tree.size(it)) as f64, tree.size(it) == 1)
            };
            let mut plain: Vec<Slot> =
                tree.nodes().filter(|&it| tree.depth(it) == 2).map(weighed).collect();
            let mut tuned = plain.clone();
            let families =
                |children| Families { first_parent: 1, parents: &parents, first_child, children };
            families(&mut plain).spread_each(&tree, sharing, distance);
            families(&mut tuned).spread_in_passes(&tree, sharing, distance);
            assert_eq!(tuned, plain);
        }
    }
}
