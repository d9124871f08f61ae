//! Which node of one tree is which of the other.

use super::side::{NEW, OLD, both};
use crate::tree::NONE;
use crate::{NodeId, Tree};

/// An old node and a new one.
pub(super) type Pair = [NodeId; 2];

/// A node in each tree that has it.
pub(super) type Sources = [Option<NodeId>; 2];

/// A shorter list is not worth another thread.
const LONG_LIST: usize = 1 << 14;

/// Each node's partner, for both trees.
pub(super) struct Pairs([Vec<u32>; 2]);

impl Pairs {
    pub(super) fn new(trees: [&Tree; 2]) -> Self {
        Self(trees.map(|tree| vec![NONE; tree.node_count()]))
    }

    #[inline]
    pub(super) fn partner(&self, side: usize, node: NodeId) -> Option<NodeId> {
        Some(NodeId(self.0[side][node.index()])).filter(|partner| partner.0 != NONE)
    }

    #[inline]
    pub(super) fn is_single(&self, side: usize, node: NodeId) -> bool {
        self.partner(side, node).is_none()
    }

    pub(super) fn are_single(&self, [old, new]: Pair) -> bool {
        self.is_single(OLD, old) && self.is_single(NEW, new)
    }

    #[inline]
    pub(super) fn join(&mut self, [old, new]: Pair) {
        (self.0[OLD][old.index()], self.0[NEW][new.index()]) = (new.0, old.0);
    }

    /// In the order of the old nodes.
    pub(super) fn iter(&self) -> impl Iterator<Item = Pair> + Clone {
        let all = self.0[OLD].iter().zip(0..);
        all.filter(|it| *it.0 != NONE).map(|(&new, old)| [NodeId(old), NodeId(new)])
    }
}

/// What becomes of several nodes of one tree that have the same key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Namesakes {
    /// The first of one tree is the first of the other, and so on.
    InOrder,
    LeftAlone,
}

/// The nodes of both trees that have no partner yet.
#[derive(Clone)]
pub(super) struct Singles(pub(super) [Vec<NodeId>; 2]);

impl Singles {
    /// Takes out the pairs that have the same key, in the order of the old nodes. A node with none stays.
    pub(super) fn take_pairs(
        &mut self,
        namesakes: Namesakes,
        key: impl Fn(usize, NodeId) -> Option<u64> + Sync,
    ) -> Vec<Pair> {
        if self.0.iter().any(Vec::is_empty) {
            return Vec::new();
        }
        let sorted = |side: usize| {
            let nodes = self.0[side].iter().zip(0..);
            let mut keys: Vec<(u64, u32)> =
                nodes.filter_map(|(&node, place)| Some((key(side, node)?, place))).collect();
            keys.sort_unstable();
            keys
        };
        let keys =
            if self.0[OLD].len() < LONG_LIST { [OLD, NEW].map(sorted) } else { both(sorted) };
        let [olds, news] = keys.each_ref().map(|it| it.chunk_by(|a, b| a.0 == b.0));
        let (mut news, mut partners) = (news.peekable(), vec![NONE; self.0[OLD].len()]);
        for old in olds {
            while news.next_if(|new| new[0].0 < old[0].0).is_some() {}
            let Some(new) = news.next_if(|new| new[0].0 == old[0].0) else { continue };
            if namesakes == Namesakes::InOrder || old.len() + new.len() == 2 {
                old.iter().zip(new).for_each(|(old, new)| partners[old.1 as usize] = new.1);
            }
        }
        let places = (0..).zip(partners).filter(|it| it.1 != NONE);
        let pairs = places.map(|(old, new)| self.take([old, new])).collect();
        self.0.iter_mut().for_each(|nodes| nodes.retain(|node| node.0 != NONE));
        pairs
    }

    fn take(&mut self, places: [u32; 2]) -> Pair {
        [OLD, NEW]
            .map(|side| std::mem::replace(&mut self.0[side][places[side] as usize], NodeId(NONE)))
    }
}
