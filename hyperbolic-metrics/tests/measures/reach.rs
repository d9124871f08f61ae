use hyperbolic_metrics::hyperbolic_core::generate::Shape;
use hyperbolic_metrics::hyperbolic_core::{Hierarchy, NodeId};
use hyperbolic_metrics::reach;
use proptest::prelude::*;

use crate::{paths, tree_with};

#[test]
fn two_levels_at_a_time_and_one_leaf_that_never_has_a_label() {
    // near takes no move, f takes two (by b and d), and shy is a dead end.
    let tree = paths(&["r/near", "r/a/b/c/d/e/f", "r/a/shy"]);
    let labelled = |focus: NodeId| {
        let near = tree.nodes().filter(|&node| tree.depth(node) <= tree.depth(focus) + 2);
        near.filter(|&node| tree.label(node) != "shy").collect()
    };
    let found = reach(&tree, 0, labelled).unwrap();
    assert_eq!((found.clicks, found.dead_ends, found.leaves), (Some(1.0), 1.0 / 3.0, 3));
}

#[test]
fn without_labels_it_does_not_apply_and_with_only_the_focus_all_ends_are_dead() {
    let tree = paths(&["r/a", "r/b"]);
    assert_eq!(reach(&tree, 0, |_| Vec::new()), None);
    let stuck = reach(&tree, 0, |focus| vec![focus]).unwrap();
    assert_eq!((stuck.clicks, stuck.dead_ends), (None, 1.0));
}

#[test]
fn the_sample_follows_its_seed_and_is_even() {
    let tree = Shape::Star.tree(4_001, 0).unwrap();
    let dead_ends =
        |seed| reach(&tree, seed, |_| tree.nodes().take(3_001).collect()).unwrap().dead_ends;
    assert!(dead_ends(1) == dead_ends(1) && dead_ends(1) != dead_ends(2));
    assert!(((0..40).map(dead_ends).sum::<f64>() / 40.0 - 0.25).abs() < 0.02);
}

#[test]
fn an_endless_search_is_given_up() {
    let (chain, mut asked) = (Shape::Uniform(1).tree(100_000, 0).unwrap(), 0);
    let labelled = |focus| {
        asked += 1;
        chain.children(focus).collect()
    };
    assert_eq!((reach(&chain, 0, labelled), asked), (None, 1_500));
}

proptest! {
    /// Each node's bits say which nodes have a label when it is the focus.
    #[test]
    fn it_agrees_with_a_walk_to_every_leaf((tree, bits) in tree_with(64, any::<u64>())) {
        let has_label = |focus: NodeId, node: NodeId| node == focus || bits[focus.index()] >> node.index() & 1 == 1;
        let walk = |leaf: NodeId| {
            let (path, mut at, mut moves) = (tree.path(leaf), 0, 0.0);
            while !has_label(path[at], leaf) {
                at = (at + 1..path.len()).rfind(|&next| has_label(path[at], path[next]))?;
                moves += 1.0;
            }
            Some(moves)
        };
        let ends: Vec<Option<f64>> = tree.nodes().filter(|&node| tree.size(node) == 1).map(walk).collect();
        let moves: Vec<f64> = ends.iter().flatten().copied().collect();

        let found = reach(&tree, 0, |focus| tree.nodes().filter(|&node| has_label(focus, node)).collect()).unwrap();
        prop_assert_eq!(found.dead_ends, (ends.len() - moves.len()) as f64 / ends.len() as f64);
        prop_assert_eq!(found.clicks, (!moves.is_empty()).then(|| moves.iter().sum::<f64>() / moves.len() as f64));
    }
}
