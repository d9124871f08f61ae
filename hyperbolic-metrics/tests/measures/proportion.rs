use std::f64::consts::TAU;

use hyperbolic_metrics::hyperbolic_core::NodeId;
use hyperbolic_metrics::proportion;
use proptest::prelude::*;

use crate::{assert_near, paths, tree_with};

const RAYS: usize = 20_000;

proptest! {
    #[test]
    fn it_agrees_with_giving_each_ray_to_the_nearest_leaf((tree, angles) in tree_with(30, -TAU..TAU)) {
        let leaves: Vec<NodeId> = tree.nodes().filter(|&node| tree.size(node) == 1).collect();
        let mut owned = vec![0; tree.node_count()];
        for ray in (0..RAYS).map(|ray| ray as f64 * TAU / RAYS as f64) {
            let nearness = |leaf: &&NodeId| (angles[leaf.index()] - ray).cos();
            owned[leaves.iter().max_by(|a, b| nearness(a).total_cmp(&nearness(b))).unwrap().index()] += 1;
        }
        let ratios = tree.nodes().filter(|&top| 20 * tree.leaf_count(top) >= leaves.len()).map(|top| {
            let rays: usize = leaves.iter().filter(|&&leaf| tree.is_within(leaf, top)).map(|leaf| owned[leaf.index()]).sum();
            (rays * leaves.len()) as f64 / (RAYS * tree.leaf_count(top)) as f64
        });
        let found = proportion(&tree, None, |leaf| Some(angles[leaf.index()])).unwrap();
        prop_assert!((found - ratios.fold(1.0, f64::min)).abs() < 3e-3);
    }
}

#[test]
fn weights_take_the_place_of_leaves() {
    let tree = paths(&["r/a", "r/b"]).edited(|records| {
        records.set_attribute(1, "size", "3");
        records.set_attribute(2, "size", "1");
    });
    let (tree, direction) = (tree.unwrap(), |leaf: NodeId| Some(leaf.index() as f64));
    assert_near(proportion(&tree, None, direction), 1.0);
    assert_near(proportion(&tree, Some(&tree.weights("size").unwrap()), direction), 0.5 / 0.75);
    assert_eq!(proportion(&tree, None, |_| None), None);
}
