use h3_layout::{Cap, H3Layout, H3Options};
use hyperbolic_core::ball::Point;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{NodeId, Rule};
use proptest::prelude::*;

use crate::tree_and_node;

fn direction(cap: Cap) -> Vector3<f64> {
    let (sin, cos) = cap.polar_angle.sin_cos();
    Vector3::new(cos, sin * cap.azimuth.cos(), sin * cap.azimuth.sin())
}

proptest! {
    #[test]
    fn the_caps_of_siblings_are_disjoint((tree, _) in tree_and_node(700), leaf_radius in 0.005..0.4) {
        let layout = H3Options::new().leaf_radius(leaf_radius).unwrap().layout(&tree);
        for parent in tree.nodes() {
            let caps: Vec<Cap> = tree.children(parent).map(|child| layout.cap(child)).filter(|cap| !cap.is_region).collect();
            for (place, &cap) in caps.iter().enumerate() {
                for &other in &caps[..place] {
                    prop_assert!(direction(cap).angle(&direction(other)) >= cap.half_angle + other.half_angle - 1e-6, "{:?} {:?}", cap, other);
                }
            }
        }
    }

    #[test]
    fn a_subtree_lies_inside_the_cap_of_its_top((tree, node) in tree_and_node(500)) {
        let (layout, parent) = (H3Layout::new(&tree), tree.parent(node).unwrap_or(node));
        let points = layout.view().focus(parent).positions();
        for top in tree.children(parent).filter(|&top| !layout.cap(top).is_region) {
            for below in tree.nodes().filter(|&below| tree.is_within(below, top)) {
                prop_assert!(points[below.index()].to_klein().angle(&points[top.index()].to_klein()) <= layout.cap(top).half_angle + 1e-6);
            }
        }
    }

    #[test]
    fn no_two_nodes_are_closer_than_twice_the_leaf_radius((tree, _) in tree_and_node(150), leaf_radius in 0.005..0.5) {
        let layout = H3Options::new().leaf_radius(leaf_radius).unwrap().layout(&tree);
        for focus in tree.nodes() {
            let points = layout.view().focus(focus).positions();
            let nearest = tree.nodes().filter(|&node| node != focus).map(|node| points[node.index()].distance(Point::ORIGIN)).fold(f64::MAX, f64::min);
            prop_assert!(nearest >= 2.0 * leaf_radius, "{} is {} from another", focus, nearest);
        }
    }

    #[test]
    fn the_most_prolific_child_is_at_the_pole((tree, _) in tree_and_node(500)) {
        let layout = H3Layout::new(&tree);
        for parent in tree.nodes().filter(|&parent| tree.children(parent).len() > 4) {
            let largest = tree.children(parent).rev().max_by_key(|&child| tree.size(child)).unwrap();
            prop_assert!(layout.cap(largest).is_region || layout.cap(largest).polar_angle == 0.0);
        }
    }

    #[test]
    fn the_paper_rule_gives_a_hemisphere_the_area_of_its_discs(seed: u64, scale in 1.5..4.0, leaf in 0.02..0.2_f64) {
        let tree = Shape::Poisson(4.0).tree(300, seed).unwrap();
        let layout = H3Options::new().rule(Rule::Paper).area_scale(scale).unwrap().leaf_radius(leaf).unwrap().layout(&tree);
        let radius = |node| tree.children(node).next().map_or(leaf, |child| layout.cap(child).distance);
        for node in tree.nodes().filter(|&node| tree.size(node) > 1) {
            let discs: f64 = tree.children(node).map(|child| radius(child).cosh() - 1.0).sum();
            prop_assert!((radius(node).sinh().powi(2) / (scale * discs) - 1.0).abs() < 1e-4);
        }
    }
}

#[test]
fn two_three_and_four_equal_children_balance_around_the_pole() {
    for (branching, rule) in
        (2..=4).flat_map(|branching| [(branching, Rule::Adaptive), (branching, Rule::Paper)])
    {
        let tree = Shape::Uniform(branching)
            .tree((1 + branching + branching * branching) as usize, 0)
            .unwrap();
        let layout = H3Options::new().rule(rule).layout(&tree);
        let sum: Vector3<f64> =
            tree.children(NodeId::new(1)).map(|child| direction(layout.cap(child))).sum();
        assert!(sum.yz().norm() < 1e-5 && sum.x > 0.0, "{branching} {rule:?}: {sum}");
    }
}
