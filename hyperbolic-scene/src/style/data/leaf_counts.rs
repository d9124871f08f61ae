//! How many leaves of each code lie in any stretch of a tree, in constant time.

use std::ops::Range;

use hyperbolic_core::{NodeId, Tree};
use smallvec::{SmallVec, smallvec};

/// Totals are kept for every block of nodes. It has so many for each code, so that they take a byte a
/// node, but no more than the second number, since its ends are counted one by one.
const BLOCK: (usize, usize) = (4, 128);
/// Marks the code of a node that is no leaf. All codes are below it.
pub(super) const INNER: u8 = 0x80;

/// A number of leaves for each code.
pub(super) type Counts = SmallVec<[u32; 36]>;

#[derive(Debug)]
pub(super) struct LeafCounts {
    /// Each node's code, in depth-first order.
    codes: Vec<u8>,
    /// For each block, the counts of all before it.
    totals: Vec<u32>,
    width: usize,
    block: usize,
}

impl LeafCounts {
    /// `by_node` gives the codes in the order of the nodes. They are below `width`.
    pub(super) fn new(tree: &Tree, by_node: impl Iterator<Item = u8>, width: usize) -> Self {
        let mut codes = vec![0; tree.node_count()];
        for (node, code) in tree.nodes().zip(by_node) {
            codes[tree.preorder(node)] = if tree.size(node) == 1 { code } else { code | INNER };
        }
        let mut so_far = vec![0; width];
        let mut totals = so_far.clone();
        let block = (BLOCK.0 * width).clamp(1, BLOCK.1);
        for codes in codes.chunks_exact(block) {
            count(codes, &mut so_far);
            totals.extend_from_slice(&so_far);
        }
        Self { codes, totals, width, block }
    }

    #[inline]
    pub(super) fn code(&self, tree: &Tree, node: NodeId) -> u8 {
        self.codes[tree.preorder(node)] & !INNER
    }

    /// Brings what is kept for some places into the processor's cache. In a large tree they lie far
    /// apart, and here the waits for them overlap.
    pub(super) fn prefetch(&self, places: impl Iterator<Item = usize>) {
        let read = |place: usize| {
            let totals = &self.totals[place / self.block * self.width..];
            let ends = [totals.first(), totals.get(2 * self.width - 1)].map(Option::<&u32>::copied);
            (self.codes.get(place).copied(), ends)
        };
        places.for_each(|place| _ = std::hint::black_box(read(place)));
    }

    /// The leaves at some places of the depth-first order.
    pub(super) fn counts(&self, places: Range<usize>) -> Counts {
        let mut counts: Counts = smallvec![0; self.width];
        let (first, last) = (places.start.div_ceil(self.block), places.end / self.block);
        if first >= last {
            count(self.codes.get(places).unwrap_or_default(), &mut counts);
            return counts;
        }
        let before = |block: usize| &self.totals[block * self.width..][..self.width];
        for ((count, to), from) in counts.iter_mut().zip(before(last)).zip(before(first)) {
            *count = to - from;
        }
        count(&self.codes[places.start..first * self.block], &mut counts);
        count(&self.codes[last * self.block..places.end], &mut counts);
        counts
    }
}

/// An inner node's code is past the end of the counts, and adds 0 to the last. Leaves come in no
/// order that a processor could foresee, so a test for them would take most of the time.
#[inline]
fn count(codes: &[u8], counts: &mut [u32]) {
    let Some(last) = counts.len().checked_sub(1) else { return };
    for &code in codes {
        counts[usize::from(code).min(last)] += u32::from(code < INNER);
    }
}

#[cfg(test)]
mod tests {
    use hyperbolic_core::generate::Shape;

    use super::*;

    #[test]
    fn counts_agree_with_looking_at_every_leaf() {
        let tree = Shape::RandomRecursive.tree(700, 1).unwrap();
        let code = |node: NodeId| (node.index() * node.index() % 5) as u8;
        let leaf_counts = LeafCounts::new(&tree, tree.nodes().map(code), 5);
        for (start, end) in (0..=700)
            .step_by(32)
            .flat_map(|start| (start..=700).step_by(7).map(move |end| (start, end)))
        {
            let mut expected = [0; 5];
            let is_counted = |&node: &NodeId| {
                tree.size(node) == 1 && (start..end).contains(&tree.preorder(node))
            };
            tree.nodes().filter(is_counted).for_each(|node| expected[usize::from(code(node))] += 1);
            assert_eq!(leaf_counts.counts(start..end)[..], expected);
        }
    }
}
