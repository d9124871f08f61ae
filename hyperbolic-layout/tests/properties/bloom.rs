use std::f64::consts::TAU;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Canvas, NodeId, Tree};
use hyperbolic_layout::{WedgeLayout, WedgeOptions};
use proptest::prelude::*;

use crate::canvas;

/// The widest angle at the centre with no node in it beyond half the radius, in degrees.
fn widest_gap(tree: &Tree, focus: NodeId, canvas: Canvas) -> f64 {
    let frame = WedgeLayout::new(tree).view().focus(focus).frame(canvas);
    let offsets = frame.nodes.iter().map(|node| node.position - canvas.rect().center());
    let mut angles: Vec<f64> =
        offsets.filter(|offset| offset.hypot() > 143.0).map(|offset| offset.atan2()).collect();
    angles.sort_by(f64::total_cmp);
    angles.push(angles[0] + TAU);
    angles.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max).to_degrees()
}

proptest! {
    #[test]
    fn relatives_stand_all_around_any_focus(
        shape in prop::sample::select(vec![Shape::Uniform(2), Shape::Uniform(9), Shape::Poisson(3.0), Shape::RandomRecursive, Shape::Preferential]),
        seed: u32,
    ) {
        let gap = widest_gap(&shape.tree(3_000, seed.into()).unwrap(), NodeId::new(seed % 3_000), canvas());
        prop_assert!(gap < 45.0, "{}", gap);
    }
}

#[test]
fn a_small_tree_at_the_end_of_a_trunk_spreads_over_the_disk() {
    let tree = Tree::from_paths((0..14).map(|leaf| format!("a/b/c/d/e/leaf {leaf}")), "/").unwrap();
    let points = WedgeLayout::new(&tree).view().positions();
    let mut leaves = tree.nodes().filter(|&node| tree.size(node) == 1);
    assert!(leaves.all(|leaf| points[leaf.index()].to_complex().norm() > 0.6));
    assert!(widest_gap(&tree, NodeId::ROOT, canvas()) < 60.0);
}

#[test]
fn a_chain_winds_over_the_disk_with_its_nodes_apart() {
    let steps: Vec<String> = (0..30).map(|step| format!("step {step}")).collect();
    let tree = Tree::from_paths([steps.join("/")], "/").unwrap();
    let nodes = WedgeLayout::new(&tree).view().frame(canvas()).nodes;
    assert_eq!(nodes.len(), tree.nodes().len());
    assert!(nodes.windows(2).all(|pair| pair[0].position.distance(pair[1].position) > 8.0));
    assert!(widest_gap(&tree, NodeId::ROOT, canvas()) < 300.0);
}

#[test]
fn a_subtree_gets_its_share_beside_a_crowd_of_leaves() {
    let leaves = (0..2_000).map(|leaf| format!("root/{leaf}"));
    let tree =
        Tree::from_paths(leaves.chain((0..2_000).map(|leaf| format!("root/deep/{leaf}"))), "/")
            .unwrap();
    let deep = tree.find("deep").unwrap();
    let share = |layout: WedgeLayout| layout.wedge(deep).sub_half_angle / (TAU / 2.0);
    assert!(share(WedgeLayout::new(&tree)) > 0.1);
    // Weights that are given are kept.
    let even = WedgeOptions::new().weighted_layout(&tree, |_| 1.0).unwrap();
    assert!((share(even) * 2_001.0 - 1.0).abs() < 1e-3);
}
