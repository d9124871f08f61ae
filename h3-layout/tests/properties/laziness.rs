//! Families are placed when they are first needed.

use h3_layout::{Cap, H3Layout, H3Options};
use hyperbolic_core::{Rule, Tree};
use proptest::prelude::*;

use crate::{canvas, tree_and_node};

proptest! {
    #[test]
    fn the_order_in_which_nodes_are_asked_for_changes_nothing((tree, focus) in tree_and_node(1_500), is_paper: bool) {
        let options = H3Options::new().rule(if is_paper { Rule::Paper } else { Rule::Adaptive });
        let [downward, upward] = [0, 1].map(|_| options.layout(&tree));
        let expected: Vec<Cap> = tree.nodes().map(|node| downward.cap(node)).collect();
        std::thread::scope(|scope| {
            scope.spawn(|| upward.view().focus(focus).frame(canvas()));
            assert!(tree.nodes().rev().all(|node| upward.cap(node) == expected[node.index()]));
        });
    }
}

#[test]
fn wide_families_may_nest_to_any_depth() {
    let rungs = (0..1_000_000).map(|node: usize| ("", node.checked_sub(1).map(|it| it / 70 * 70)));
    let tree = Tree::from_parents(rungs).unwrap();
    let cap = H3Layout::new(&tree).cap(tree.nodes().next_back().unwrap());
    assert!(tree.height() > 14_000 && !cap.is_region && cap.distance > 0.0);
}
