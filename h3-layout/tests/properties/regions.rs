use h3_layout::{H3Layout, H3Options};
use hyperbolic_core::generate::{Random, Shape};
use hyperbolic_core::{NodeId, Rule, Tree};
use proptest::prelude::*;

use crate::canvas;

/// Chains, forks and wide families below one another, so that charts and cones hold each other.
fn mixed_tree(nodes: usize, seed: u64) -> Tree {
    let (mut random, mut parents) = (Random::new(seed), vec![None]);
    while parents.len() < nodes {
        let parent = parents.len() - 1 - random.below(parents.len().min(6));
        let children = [1, 1, 1, 1, 2, 2, 2, 3, 5, 20, 70][random.below(11)];
        parents.extend(vec![Some(parent); children]);
    }
    Tree::from_parents(parents.into_iter().map(|parent| ("n", parent))).unwrap()
}

/// The least distance from a node to any other, with that node in focus.
fn clearance(layout: &H3Layout, focus: NodeId) -> f64 {
    let points = layout.view().focus(focus).positions();
    let others = layout.tree().nodes().filter(|&node| node != focus);
    others.map(|node| points[node.index()].distance(points[focus.index()])).fold(f64::MAX, f64::min)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, ..ProptestConfig::default() })]

    #[test]
    fn the_least_distance_holds_where_regions_and_bands_alternate(seed: u64, given in prop::option::of(0.002..1.0)) {
        let options = given.into_iter().try_fold(H3Options::new(), H3Options::leaf_radius).unwrap();
        let layout = options.layout(&mixed_tree(300, seed));
        for focus in layout.tree().nodes() {
            prop_assert!(clearance(&layout, focus) >= 2.0 * layout.leaf_radius(), "{}", focus);
        }
    }
}

#[test]
fn the_least_distance_holds_from_one_chart_to_the_next() {
    for shape in [Shape::Ladder, Shape::Uniform(1), Shape::Poisson(1.1)] {
        let layout =
            H3Options::new().leaf_radius(0.1).unwrap().layout(&shape.tree(500, 3).unwrap());
        assert!(layout.tree().nodes().all(|focus| clearance(&layout, focus) >= 0.2), "{shape:?}");
    }
}

#[test]
fn a_deep_binary_tree_reaches_every_part_of_the_ball() {
    let layout = H3Layout::new(&Shape::Uniform(2).tree(4_095, 0).unwrap());
    let mut is_used = [[false; 6]; 6];
    for node in layout.view().frame(canvas()).nodes {
        is_used[(node.position.x / 100.0) as usize][(node.position.y / 100.0) as usize] = true;
    }
    // The ball leaves the four corners of the canvas empty.
    assert!(is_used.as_flattened().iter().filter(|&&used| used).count() >= 32);
}

#[test]
fn a_leaf_in_focus_comes_near_its_parent_unless_the_rule_is_the_papers() {
    let (tree, leaf) = (Shape::Star.tree(200, 0).unwrap(), NodeId::new(77));
    for (rule, comes_near) in [(Rule::Adaptive, true), (Rule::Paper, false)] {
        let layout = H3Options::new().rule(rule).layout(&tree);
        let distance = layout.view().focus(leaf).distances()(leaf, NodeId::ROOT);
        let expected = if comes_near { 0.3 } else { layout.cap(leaf).distance };
        assert!(
            (distance - expected).abs() < 1e-6 && layout.cap(leaf).distance > 1.0,
            "{distance}"
        );
    }
}

#[test]
fn a_trunk_of_a_hundred_rungs_leaves_its_crown_inside() {
    let way = |rungs: usize| "rung/".repeat(rungs);
    for outliers in [0, 100] {
        let crown = (0..1_000).map(|leaf| format!("{}crown/{}/{leaf}", way(100), leaf / 100));
        let paths = (1..=outliers).map(|rung| way(rung) + "outlier").chain(crown);
        let tree = Tree::from_paths(paths, "/").unwrap();
        let (view, crown) = (H3Layout::new(&tree).view(), tree.find("crown").unwrap());
        assert!(view.distances()(NodeId::ROOT, crown) < 1.5);
        let frame = view.frame(canvas());
        assert!(tree.children(crown).all(|child| frame.node(child).is_some()));
    }
}
