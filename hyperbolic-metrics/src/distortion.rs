//! How far a layout's distances are from the tree's.

use hyperbolic_core::generate::Random;
use hyperbolic_core::layout::route;
use hyperbolic_core::{NodeId, Tree};

/// The pairs of a sample.
const MOST_PAIRS: usize = 20_000;
/// A pair costs as much as its path is long, so in a very deep tree the sample ends at this many
/// edges in all, once it has [`FEWEST_PAIRS`].
const MOST_EDGES: usize = 5_000_000;
const FEWEST_PAIRS: usize = 30;

/// How far the distances among some nodes are from the numbers of edges between them, from 0 to 1.
///
/// It is the root mean square of their relative errors, at the scale that makes it least: the root of
/// the stress of Kamada and Kawai (1989) for each pair. So a layout's units do not matter. Beyond
/// 20,000 pairs it is taken from a seeded sample. A made-up root and copies are left out, and
/// with fewer than two nodes it is `None`.
///
/// ```
/// # use hyperbolic_metrics::{distortion, hyperbolic_core::Tree};
/// let chain = Tree::from_paths(["a/b/c/d"], "/")?;
/// let on_a_line = distortion(&chain, chain.nodes(), 0, |a, b| 7.0 * a.index().abs_diff(b.index()) as f64);
/// assert_eq!(on_a_line, Some(0.0));
/// # Ok::<(), hyperbolic_metrics::hyperbolic_core::Error>(())
/// ```
pub fn distortion(
    tree: &Tree,
    nodes: impl IntoIterator<Item = NodeId>,
    seed: u64,
    mut distance: impl FnMut(NodeId, NodeId) -> f64,
) -> Option<f64> {
    let nodes: Vec<NodeId> = nodes.into_iter().filter(|&node| tree.is_original(node)).collect();
    let (mut ratios, mut walked) = (Vec::new(), 0);
    for (one, other) in pairs(nodes.len(), seed) {
        let edges = route(tree, nodes[one], nodes[other]).len() - 1;
        ratios.extend(
            Some(distance(nodes[one], nodes[other]) / edges as f64).filter(|it| it.is_finite()),
        );
        walked += edges;
        if walked > MOST_EDGES && ratios.len() >= FEWEST_PAIRS {
            break;
        }
    }
    let largest = ratios.iter().copied().reduce(f64::max)?;
    if largest <= 0.0 {
        return Some(1.0);
    }
    // Dividing by the largest keeps the squares finite. The best scale is then Σr / Σr².
    ratios.iter_mut().for_each(|ratio| *ratio /= largest);
    let scale = ratios.iter().sum::<f64>() / ratios.iter().map(|ratio| ratio * ratio).sum::<f64>();
    let errors: f64 = ratios.iter().map(|ratio| (scale * ratio - 1.0).powi(2)).sum();
    Some((errors / ratios.len() as f64).sqrt())
}

/// Every pair of different places if they are few, and otherwise a sample.
fn pairs(count: usize, seed: u64) -> Vec<(usize, usize)> {
    if count.saturating_mul(count.saturating_sub(1)) / 2 <= MOST_PAIRS {
        return (0..count).flat_map(|one| (0..one).map(move |other| (one, other))).collect();
    }
    let mut random = Random::new(seed);
    let pair = |_| {
        let one = random.below(count);
        (one, (one + 1 + random.below(count - 1)) % count)
    };
    (0..MOST_PAIRS).map(pair).collect()
}
