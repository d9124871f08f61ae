//! Whether a round picture tells the truth about size.

use std::f64::consts::TAU;

use hyperbolic_core::{NodeId, Tree, Weights};

/// Subtrees that hold less of the whole than this are not judged.
const LEAST_PART: f64 = 0.05;

/// The least ratio of a subtree's share of the rim to its share of the leaves, or of the `weights`,
/// over the subtrees that hold 5% or more. At 1 the picture is true.
///
/// `direction` gives the angle at which a leaf is seen from the centre, in radians, if it has a place.
/// Each leaf owns half the gap to either neighbour. `None` if no leaf has a place or a weight.
///
/// ```
/// # use hyperbolic_metrics::{hyperbolic_core::{NodeId, Tree}, proportion};
/// let tree = Tree::from_paths(["r/a", "r/b", "r/c"], "/")?;
/// // The middle leaf has a twelfth of the rim, and not a third.
/// let direction = |leaf: NodeId| Some((30.0 * leaf.index() as f64).to_radians());
/// assert!((proportion(&tree, None, direction).unwrap() - 0.25).abs() < 1e-12);
/// # Ok::<(), hyperbolic_metrics::hyperbolic_core::Error>(())
/// ```
pub fn proportion(
    tree: &Tree,
    weights: Option<&Weights>,
    direction: impl Fn(NodeId) -> Option<f64>,
) -> Option<f64> {
    let placed = |leaf: NodeId| Some((direction(leaf)?.rem_euclid(TAU), leaf));
    let mut leaves: Vec<(f64, NodeId)> =
        tree.nodes().filter(|&node| tree.size(node) == 1).filter_map(placed).collect();
    leaves.sort_unstable_by(|a, b| {
        a.0.total_cmp(&b.0).then_with(|| tree.preorder(a.1).cmp(&tree.preorder(b.1)))
    });

    let mut arcs = vec![0.0; tree.node_count()];
    let (last_angle, last) = *leaves.last()?;
    let mut before = (last_angle - TAU, last);
    for &(angle, leaf) in &leaves {
        for owner in [before.1, leaf] {
            arcs[owner.index()] += (angle - before.0) / 2.0;
        }
        before = (angle, leaf);
    }
    for (node, parent) in tree.nodes().rev().filter_map(|node| Some((node, tree.parent(node)?))) {
        arcs[parent.index()] += arcs[node.index()];
    }

    let amount = |node: NodeId| weights.map_or(tree.leaf_count(node) as f64, |it| it.of(node));
    let parts = tree.nodes().map(|node| (node, amount(node) / amount(NodeId::ROOT)));
    let large = parts.filter(|&(_, part)| part >= LEAST_PART);
    large.map(|(node, part)| arcs[node.index()] / TAU / part).reduce(f64::min)
}
