//! The picture from the root tells the truth about size.

use std::f64::consts::{PI, TAU};
use std::time::Duration;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Event, Navigator, NodeId, Tree};
use hyperbolic_layout::{WedgeLayout, WedgeOptions};
use proptest::prelude::*;

use crate::wedges::crossing;
use crate::{canvas, shift, tree_and_node};

/// The least ratio of a large subtree's angle, from its first leaf to its last, to its true share.
fn least_ratio(layout: &WedgeLayout) -> f64 {
    let (tree, points) = (layout.tree(), layout.view().positions());
    let mut leaves: Vec<NodeId> = tree.nodes().filter(|&node| tree.size(node) == 1).collect();
    leaves.sort_by_key(|&leaf| tree.preorder(leaf));
    let ratio = |top: NodeId| {
        let own = leaves.iter().filter(|&&leaf| tree.is_within(leaf, top));
        let own: Vec<_> = own.map(|leaf| points[leaf.index()].to_complex()).collect();
        let angle: f64 = own.windows(2).map(|pair| (pair[1] / pair[0]).arg()).sum();
        angle.abs() / TAU * leaves.len() as f64 / (own.len() - 1) as f64
    };
    let large = tree.nodes().filter(|&top| 20 * tree.leaf_count(top) >= leaves.len());
    large.map(ratio).fold(1.0, f64::min)
}

/// A crown of 1,000 leaves, at the end of a trunk that may have a leaf on each rung.
fn crowned(rungs: usize, has_leaves: bool) -> Tree {
    let way = |rungs: usize| "rung/".repeat(rungs);
    let outliers = (1..=rungs).filter(|_| has_leaves).map(|rung| way(rung) + "outlier");
    let crown = (0..1_000).map(|leaf| format!("{}crown/{}/{leaf}", way(rungs), leaf / 100));
    Tree::from_paths(outliers.chain(crown), "/").unwrap()
}

proptest! {
    #[test]
    fn a_large_subtree_keeps_half_its_share_or_nine_tenths_to_scale(
        shape in prop::sample::select(vec![Shape::Uniform(2), Shape::Uniform(40), Shape::Poisson(1.3), Shape::RandomRecursive, Shape::Preferential]),
        seed: u64,
    ) {
        let tree = shape.tree(2_500, seed).unwrap();
        for (is_to_scale, least) in [(false, 0.5), (true, 0.9)] {
            let found = least_ratio(&WedgeOptions::new().to_scale(is_to_scale).layout(&tree));
            prop_assert!(found >= least, "{} is under {}", found, least);
        }
    }

    #[test]
    fn no_edges_cross_around_a_collapsed_node((tree, closed) in tree_and_node(150)) {
        let points = WedgeLayout::new(&tree).view().collapse(closed).positions();
        prop_assert_eq!(crossing(&tree, &points), None);
    }
}

#[test]
fn a_trunk_of_a_hundred_rungs_leaves_its_crown_inside() {
    for tree in [crowned(100, true), crowned(100, false)] {
        let (layout, crown) = (WedgeLayout::new(&tree), tree.find("crown").unwrap());
        let radius = layout.view().positions()[crown.index()].to_complex().norm();
        assert!(radius < 0.6 && least_ratio(&layout) > 0.5, "{radius}");
        let frame = layout.view().frame(canvas());
        assert!(tree.children(crown).all(|child| frame.node(child).is_some()));
    }
}

#[test]
fn a_chain_opens_near_the_focus() {
    let tree = crowned(100, false);
    let edge = |focus: NodeId| {
        let points = WedgeLayout::new(&tree).view().focus(focus).positions();
        points[50].distance(points[51])
    };
    assert!(edge(NodeId::new(50)) > 10.0 * edge(NodeId::ROOT));
}

#[test]
fn a_collapsed_node_has_the_room_of_a_leaf_until_it_is_opened() {
    let leaves = (0..299).map(|leaf| format!("top/{leaf}"));
    let paths = leaves.chain((0..900).map(|leaf| format!("top/folder/{leaf}")));
    let tree = Tree::from_paths(paths, "/").unwrap();
    let (open, folder) = (WedgeLayout::new(&tree).view(), tree.find("folder").unwrap());
    let closed = open.clone().collapse(folder);
    let points = closed.positions();
    let gap = (points[folder.index()].to_complex() / points[folder.index() - 1].to_complex()).arg();
    assert!((gap.abs() * 150.0 / PI - 1.0).abs() < 1e-3, "{gap}");
    assert!(shift(&closed.clone().expand(folder).frame(canvas()), &open.frame(canvas())) < 1e-6);

    let mut navigator = open.navigator(canvas());
    navigator.handle(Event::Collapse(folder), Duration::ZERO);
    assert!(shift(&navigator.frame(Duration::from_secs(9)), &closed.frame(canvas())) < 1e-6);
}

#[test]
fn what_a_node_weighs_by_itself_is_not_given_to_its_children() {
    let paths = (0..200).map(|leaf| format!("root/{}/{leaf}", ["a", "b"][leaf / 100]));
    let tree = Tree::from_paths(paths, "/").unwrap();
    let (root, [a, b]) = (NodeId::ROOT, ["a", "b"].map(|name| tree.find(name).unwrap()));
    for (own, holder) in [(0.0, a), (300.0, a), (300.0, root)] {
        let weight = |node| {
            tree.leaf_count(node) as f64 + if tree.is_within(holder, node) { own } else { 0.0 }
        };
        let points = WedgeOptions::new().weighted_layout(&tree, weight).unwrap().view().positions();
        for top in [a, b] {
            let leaves = points[tree.children(top).indices()].windows(2);
            let angle: f64 = leaves.map(|it| (it[1].to_complex() / it[0].to_complex()).arg()).sum();
            let ratio = angle.abs() / TAU / (100.0 / weight(root));
            assert!((0.9..1.1).contains(&ratio), "{own} in {holder:?}: {ratio}");
        }
    }
}
