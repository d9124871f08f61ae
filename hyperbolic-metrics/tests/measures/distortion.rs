use hyperbolic_metrics::hyperbolic_core::generate::{Random, Shape};
use hyperbolic_metrics::hyperbolic_core::{Hierarchy, NodeId, Tree, ball};
use hyperbolic_metrics::{Geometry, Placement};
use proptest::prelude::*;

use crate::{assert_near, canvas, pairs, paths, tree_with};

const GEOMETRIES: [Geometry; 3] = [Geometry::Euclidean, Geometry::Poincare, Geometry::Klein];

fn placed(tree: &Tree, geometry: Geometry, points: &[[f64; 3]]) -> Placement {
    let mut placement = Placement::new(tree, geometry);
    tree.nodes().zip(points).for_each(|(node, &point)| placement.set(node, point).unwrap());
    placement
}

/// Every pair, with the core's distances, and a search for the best scale.
fn brute_force(tree: &Tree, geometry: Geometry, points: &[[f64; 3]]) -> f64 {
    let ratio = |(a, b): (NodeId, NodeId)| {
        let (one, other) = (tree.path(a), tree.path(b));
        let edges =
            one.len() + other.len() - 2 * one.iter().filter(|it| other.contains(it)).count();
        let [a, b] = [a, b].map(|node| points[node.index()].into());
        let lift = if geometry == Geometry::Klein {
            ball::Point::from_klein
        } else {
            ball::Point::from_poincare
        };
        let hyperbolic = lift(a).unwrap().distance(lift(b).unwrap());
        (if geometry == Geometry::Euclidean { (a - b).norm() } else { hyperbolic }) / edges as f64
    };
    let ratios: Vec<f64> = pairs(&tree.nodes().collect::<Vec<NodeId>>()).map(ratio).collect();
    let error = |scale: f64| ratios.iter().map(|ratio| (scale * ratio - 1.0).powi(2)).sum::<f64>();
    let (mut low, mut high) = (0.0, 1e4);
    for _ in 0..80 {
        let (a, b) = ((2.0 * low + high) / 3.0, (low + 2.0 * high) / 3.0);
        if error(a) < error(b) { high = b } else { low = a }
    }
    (error(low) / ratios.len() as f64).sqrt()
}

#[test]
fn a_chain_bent_into_a_triangle() {
    // The ratios are 1, 1 and ½, so the best scale is 10/9, and the errors are 1/9, 1/9 and 4/9.
    let corners = [[0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [1.0, 0.0, 3.0_f64.sqrt()]];
    let quality = placed(&paths(&["a/b/c"]), Geometry::Euclidean, &corners).quality(canvas());
    assert_near(quality.distortion, (2.0_f64 / 27.0).sqrt());
}

#[test]
fn even_steps_along_a_diameter_have_none_in_their_own_geometry() {
    let tree = paths(&["a/b/c/d"]);
    for (geometry, step) in [(Geometry::Poincare, 0.5), (Geometry::Klein, 1.0)] {
        let points = [-1.0, 0.0, 1.0, 2.0_f64].map(|steps| [(steps * step).tanh(), 0.0, 0.0]);
        assert_near(placed(&tree, geometry, &points).quality(canvas()).distortion, 0.0);
        assert!(
            placed(&tree, Geometry::Euclidean, &points).quality(canvas()).distortion > Some(0.1)
        );
    }
}

#[test]
fn a_node_on_the_rim_is_drawn_but_not_measured_and_one_beyond_is_refused() {
    let tree = paths(&["a/b/c"]);
    let mut placement =
        placed(&tree, Geometry::Poincare, &[[0.0; 3], [0.5, 0.0, 0.0], [0.0, 1.0, 0.0]]);
    assert_eq!(placement.on_rim().collect::<Vec<NodeId>>(), [tree.find("c").unwrap()]);
    assert_near(placement.quality(canvas()).distortion, 0.0);
    assert_eq!(placement.frame(canvas()).nodes.len(), 3);
    assert!([1.1, f64::NAN].iter().all(|&x| placement.set(NodeId::ROOT, [x, 0.0, 0.0]).is_err()));
}

#[test]
fn units_do_not_matter() {
    let (tree, points) = (paths(&["a/b/c/d"]), [[0.0, 0.0], [3.0, 2.0], [3.0, 0.0], [0.0, 1.0]]);
    let [usual, tiny, huge] = [1.0, 1e-140, 1e140].map(|unit| {
        placed(&tree, Geometry::Euclidean, &points.map(|[x, y]| [x * unit, y * unit, 0.0]))
            .quality(canvas())
    });
    for other in [tiny, huge] {
        assert_eq!((other.fill, other.crossings), (usual.fill, usual.crossings));
        assert_near(other.distortion, usual.distortion.unwrap());
        assert_near(other.least_distance, usual.least_distance.unwrap());
    }
}

#[test]
fn a_sample_is_near_the_whole() {
    let (tree, mut random) = (Shape::RandomRecursive.tree(500, 0).unwrap(), Random::new(2));
    let points: Vec<[f64; 3]> = tree.nodes().map(|_| [0; 3].map(|_| random.unit() - 0.5)).collect();
    let sampled = placed(&tree, Geometry::Klein, &points).quality(canvas()).distortion.unwrap();
    assert!((sampled - brute_force(&tree, Geometry::Klein, &points)).abs() < 0.02);
}

proptest! {
    #[test]
    fn each_geometry_agrees_with_brute_force(
        (tree, points) in tree_with(25, prop::array::uniform3(-0.57..0.57)),
        geometry in prop::sample::select(&GEOMETRIES[..]),
    ) {
        let measured = placed(&tree, geometry, &points).quality(canvas()).distortion;
        assert_near(measured, brute_force(&tree, geometry, &points));
    }
}
