//! The depth of every node, in a fifth of a byte each.

const RUN: usize = u64::BITS as usize;

/// Nodes are numbered level by level, so a node's depth is how many levels have started up to it.
#[derive(Clone)]
pub(super) struct Levels {
    /// For each run of nodes, a bit for those that start a level below the root's.
    starts: Vec<u64>,
    /// For each run, how many such bits there are before it.
    before: Vec<u32>,
}

impl Levels {
    pub(super) fn new(first_children: &[u32]) -> Self {
        let count = first_children.len() - 1;
        let mut starts = vec![0_u64; count.div_ceil(RUN)];
        for start in level_starts(first_children).skip(1).take_while(|&start| start < count) {
            starts[start / RUN] |= 1 << (start % RUN);
        }
        let running =
            |sum: &mut u32, run: &u64| Some(std::mem::replace(sum, *sum + run.count_ones()));
        Self { before: starts.iter().scan(0, running).collect(), starts }
    }

    #[inline]
    pub(super) fn depth(&self, node: usize) -> usize {
        let up_to_node = self.starts[node / RUN] << (RUN - 1 - node % RUN);
        (self.before[node / RUN] + up_to_node.count_ones()) as usize
    }
}

/// The first node of each level from the root's, and then the number of nodes.
pub(super) fn level_starts(first_children: &[u32]) -> impl Iterator<Item = usize> + Clone {
    let count = first_children.len() - 1;
    std::iter::successors(Some(0), move |&start| {
        (start < count).then(|| first_children[start] as usize)
    })
}
