//! How many clicks on labels lead to a leaf.

use foldhash::HashMap;
use hyperbolic_core::generate::Random;
use hyperbolic_core::{NodeId, Tree};

/// The leaves of a sample.
const MOST_LEAVES: usize = 256;
/// The pictures that are asked for. In a deep tree the sample ends here, with fewer leaves.
const MOST_PICTURES: usize = 1_500;

/// How well the leaves can be found by clicking on labels alone.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reach {
    /// The mean number of moves to the leaves that were reached; `None` if none was.
    pub clicks: Option<f64>,
    /// The share of the leaves for which no node further on had a label.
    pub dead_ends: f64,
    /// How many leaves were looked for.
    pub leaves: usize,
}

/// Looks for a seeded sample of 256 leaves. Each search starts at the root, and focuses on the
/// deepest labelled node on the way to the leaf, until the leaf has a label.
///
/// `labelled` gives the nodes that have a label in the picture with some focus, and is called at most
/// 1,500 times. `None` if no leaf has a name, the root's picture has no labels, or the first search
/// needs more pictures than that.
///
/// ```
/// # use hyperbolic_metrics::{hyperbolic_core::Tree, reach};
/// let tree = Tree::from_paths(["a/b/c/d", "a/e"], "/")?;
/// let by_folders = reach(&tree, 0, |focus| tree.children(focus).collect()).unwrap();
/// assert_eq!((by_folders.clicks, by_folders.dead_ends), (Some(1.0), 0.0));
/// # Ok::<(), hyperbolic_metrics::hyperbolic_core::Error>(())
/// ```
pub fn reach(tree: &Tree, seed: u64, labelled: impl FnMut(NodeId) -> Vec<NodeId>) -> Option<Reach> {
    let mut pictures = Pictures { labelled, known: HashMap::default() };
    pictures.of(NodeId::ROOT)?.first()?;
    let searches =
        sample(tree, seed).into_iter().map_while(|leaf| search(tree, leaf, &mut pictures));
    let (mut leaves, mut reached, mut all_moves) = (0, 0, 0);
    for end in searches {
        leaves += 1;
        if let End::Reached { moves } = end {
            reached += 1;
            all_moves += moves;
        }
    }
    (leaves > 0).then(|| Reach {
        clicks: (reached > 0).then(|| all_moves as f64 / reached as f64),
        dead_ends: (leaves - reached) as f64 / leaves as f64,
        leaves,
    })
}

/// The labelled nodes from each focus, which many searches share.
struct Pictures<F> {
    labelled: F,
    known: HashMap<NodeId, Vec<NodeId>>,
}

impl<F: FnMut(NodeId) -> Vec<NodeId>> Pictures<F> {
    /// `None` if it would be one too many.
    fn of(&mut self, focus: NodeId) -> Option<&[NodeId]> {
        (self.known.len() < MOST_PICTURES || self.known.contains_key(&focus))
            .then(|| self.known.entry(focus).or_insert_with(|| (self.labelled)(focus)).as_slice())
    }
}

enum End {
    Reached { moves: usize },
    Dead,
}

/// `None` if the pictures run out.
fn search(
    tree: &Tree,
    leaf: NodeId,
    pictures: &mut Pictures<impl FnMut(NodeId) -> Vec<NodeId>>,
) -> Option<End> {
    let (mut focus, mut moves) = (NodeId::ROOT, 0);
    loop {
        let on_the_way =
            pictures.of(focus)?.iter().copied().filter(|&node| tree.is_within(leaf, node));
        match on_the_way.max_by_key(|&node| tree.depth(node)) {
            Some(node) if node == leaf => return Some(End::Reached { moves }),
            Some(node) if tree.depth(node) > tree.depth(focus) => focus = node,
            _ => return Some(End::Dead),
        }
        moves += 1;
    }
}

/// Leaves in a random order, so that any start of the list is a sample too. None if none has a name.
fn sample(tree: &Tree, seed: u64) -> Vec<NodeId> {
    let mut leaves: Vec<NodeId> = tree.nodes().filter(|&node| tree.size(node) == 1).collect();
    if leaves.iter().all(|&leaf| tree.label(leaf).is_empty()) {
        return Vec::new();
    }
    let (mut random, count) = (Random::new(seed), leaves.len());
    for place in 0..count.min(MOST_LEAVES) {
        leaves.swap(place, place + random.below(count - place));
    }
    leaves.truncate(MOST_LEAVES);
    leaves
}
