//! The families that have been placed.

use std::sync::OnceLock;

use hyperbolic_core::{NodeId, Tree};

use crate::slot::{Hemisphere, Slot};

/// In a family of up to so many, a child's slot is found by looking at each.
const SCANNED: usize = 8;

/// The children of one node, placed.
#[derive(Debug)]
pub(crate) struct Family {
    pub(crate) hemisphere: Hemisphere,
    /// Band by band from the pole. Caps only shrink.
    pub(crate) slots: Box<[Slot]>,
    /// In a larger family, where each child's slot is.
    places: Box<[u32]>,
}

impl Family {
    pub(crate) fn new(hemisphere: Hemisphere, slots: Vec<Slot>) -> Self {
        let mut places = vec![0; if slots.len() > SCANNED { slots.len() } else { 0 }];
        let first = slots.iter().map(|slot| slot.node.index()).min().unwrap_or(0);
        for (place, slot) in slots.iter().enumerate().take(places.len()) {
            places[slot.node.index() - first] = place as u32;
        }
        Self { hemisphere, slots: slots.into(), places: places.into() }
    }

    /// A family whose children all stand on its hemisphere.
    pub(crate) fn in_bands(hemisphere: Hemisphere, mut slots: Vec<Slot>) -> Self {
        slots.iter_mut().for_each(|slot| slot.growth = hemisphere.growth);
        Self::new(hemisphere, slots)
    }

    /// Where the slot of a child is. `first` is the first of its siblings.
    #[inline]
    pub(crate) fn place_of(&self, child: NodeId, first: usize) -> usize {
        let scanned = || self.slots.iter().position(|slot| slot.node == child).unwrap_or(0);
        self.places.get(child.index() - first).map_or_else(scanned, |&place| place as usize)
    }
}

/// A slot for each child of a node, in their order, and not yet placed.
pub(crate) fn empty_slots(tree: &Tree, parent: NodeId) -> Vec<Slot> {
    tree.children(parent).map(|node| Slot { node, ..Slot::default() }).collect()
}

/// By the index of their parents. A family never changes, so reading takes no lock.
pub(crate) struct Families(Box<[OnceLock<Box<Family>>]>);

impl Families {
    pub(crate) fn new(tree: &Tree) -> Self {
        Self(tree.nodes().map(|_| OnceLock::new()).collect())
    }

    #[inline]
    pub(crate) fn get(&self, parent: NodeId) -> Option<&Family> {
        self.0[parent.index()].get().map(Box::as_ref)
    }

    /// The family of a node, which `place` is asked for if it has none yet.
    pub(crate) fn get_or_place(&self, parent: NodeId, place: impl FnOnce() -> Family) -> &Family {
        self.0[parent.index()].get_or_init(|| Box::new(place()))
    }
}
