//! Many small families at once.
//!
//! One family after another, a branch is mispredicted at nearly every node: whether it has
//! children, how many, and whether each is a leaf. Here every pass runs over all the children and
//! asks none of that. The slots are those that [`Sharing::spread`] gives, to the bit.

use hyperbolic_core::{NodeId, NodeRange, Tree};

use super::Families;
use crate::rule::{Child, Sharing, Slot, WedgeRule, nest};

/// A batch has at most this many parents, so that a byte tells them apart and its lists stay in the
/// nearest cache.
pub(super) const MOST_PARENTS: usize = 1 << u8::BITS;

#[derive(Clone, Copy, Default)]
struct Portion {
    share: f64,
    sub_half_angle: f64,
}

/// Lists that are kept from one batch to the next.
#[derive(Default)]
pub(super) struct Batch {
    /// For each child, the place of its parent in the batch.
    parents: Vec<u8>,
    portions: Vec<Portion>,
    /// The places of the leaves, and then of the branches.
    by_kind: Vec<u32>,
}

impl Batch {
    /// Fills in the slots of `nodes`, which are all the children. No family may be a crowd.
    pub(super) fn spread(
        &mut self,
        tree: &Tree,
        (rule, sharing): (&impl WedgeRule, Sharing),
        nodes: NodeRange,
        mut families: Families<'_>,
    ) {
        let parent =
            |node: usize| tree.parent(NodeId::new(node as u32)).unwrap_or_default().index();
        self.parents.clear();
        self.parents.extend(nodes.indices().map(|it| (parent(it) - families.first_parent) as u8));
        self.share_out(sharing, &mut families);

        let leaves = self.sort_by_kind(families.children);
        let (leaves, branches) = self.by_kind.split_at(leaves);
        let (portions, first_node) = (&self.portions[..], nodes.indices().start as u32);
        let child = |place: u32, is_leaf: bool| {
            let Portion { share, sub_half_angle } = portions[place as usize];
            let node = NodeId::new(first_node + place);
            Child { node, share, sub_half_angle, is_leaf }
        };
        place_all(tree, rule, leaves, families.children, |place| child(place, true));
        place_all(tree, rule, branches, families.children, |place| child(place, false));
    }

    /// Turns each child's weight into its portion, and the end of its sub-wedge.
    fn share_out(&mut self, sharing: Sharing, families: &mut Families<'_>) {
        let (mut totals, mut counts) = ([0.0; MOST_PARENTS], [0_u8; MOST_PARENTS]);
        for (slot, &parent) in families.children.iter().zip(&self.parents) {
            totals[usize::from(parent)] += slot.end;
            counts[usize::from(parent)] += 1;
        }
        let mut ends = [0.0; MOST_PARENTS];
        let portion = |(slot, &parent): (&mut Slot, &u8)| {
            let parent = usize::from(parent);
            let (even, by_weight) = sharing.parts(totals[parent], counts[parent].into());
            let share = slot.end * by_weight + even;
            ends[parent] += share;
            slot.end = ends[parent];
            Portion {
                share,
                sub_half_angle: share * f64::from(families.parents[parent].half_angle),
            }
        };
        self.portions.clear();
        self.portions.extend(families.children.iter_mut().zip(&self.parents).map(portion));
    }

    /// Gives the number of leaves. Each place is written at both ends of the gap, and stays at one.
    fn sort_by_kind(&mut self, children: &[Slot]) -> usize {
        self.by_kind.resize(children.len(), 0);
        let (by_kind, mut leaves) = (&mut self.by_kind[..], 0);
        for (place, slot) in children.iter().enumerate() {
            by_kind[leaves] = place as u32;
            by_kind[children.len() - 1 - (place - leaves)] = place as u32;
            leaves += usize::from(slot.is_leaf());
        }
        leaves
    }
}

#[inline(always)]
fn place_all(
    tree: &Tree,
    rule: &impl WedgeRule,
    places: &[u32],
    slots: &mut [Slot],
    child: impl Fn(u32) -> Child,
) {
    for &place in places {
        let (child, slot) = (child(place), &mut slots[place as usize]);
        (slot.growth, slot.half_angle) = nest(child, rule.distance(tree, child));
    }
}
