//! Edges as long as their branches.

use std::time::Duration;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Event, Model, Navigator, NodeId, Tree};
use hyperbolic_layout::{Mapping, WedgeLayout, WedgeOptions};
use proptest::prelude::*;

use crate::wedges::crossing;
use crate::{canvas, tree_and_node};

/// The tree with these lengths in turn, and its layout.
fn lay_out(tree: &Tree, lengths: &[f64], options: WedgeOptions) -> (Tree, WedgeLayout) {
    let tree = tree.edited(|records| {
        for (row, length) in (0..records.len()).zip(lengths.iter().cycle()) {
            records.set_attribute(row, "length", &length.to_string());
        }
    });
    let tree = tree.unwrap();
    let layout = options.layout_with_lengths(&tree, &tree.lengths("length").unwrap(), None);
    (tree, layout)
}

fn any_lengths() -> impl Strategy<Value = Vec<f64>> {
    let spread = (-7.0..0.5).prop_map(|power: f64| 10_f64.powf(power));
    prop::collection::vec(
        prop_oneof![4 => 0.1..1.0, 4 => spread, 1 => Just(0.0), 1 => Just(-1.0)],
        1..40,
    )
}

proptest! {
    #[test]
    fn lengths_hold_and_no_edges_cross_under_any_focus((tree, focus) in tree_and_node(150), lengths in any_lengths(), bloom: bool) {
        let (tree, layout) = lay_out(&tree, &lengths, WedgeOptions::new().bloom(bloom));
        let (view, scale) = (layout.view().focus(focus), layout.length_scale().unwrap());
        let (given, mut distance) = (tree.lengths("length").unwrap(), view.distances());
        for node in tree.nodes().skip(1) {
            let (found, wanted) = (distance(node, tree.parent(node).unwrap()), scale * given.of(node));
            if layout.is_shortened(node) {
                prop_assert!(found < 2.3, "{}", found);
            } else if wanted > 0.0 {
                prop_assert!((found / wanted - 1.0).abs() < 1e-5, "{} for {}", found, wanted);
            } else {
                prop_assert!((0.000_99..0.010_01).contains(&found), "{}", found);
            }
        }
        prop_assert_eq!(crossing(&tree, &view.positions()), None);

        let mut browser = layout.view().navigator(canvas());
        browser.handle(Event::Focus(focus), Duration::ZERO);
        for time in [100, 300, 700, 9_000].map(Duration::from_millis) {
            prop_assert!(browser.frame(time).edges.iter().all(|edge| edge.curve.is_finite()));
        }
    }
}

#[test]
fn the_median_tip_is_two_from_the_root() {
    let (tree, layout) =
        lay_out(&Shape::Star.tree(4, 0).unwrap(), &[9.0, 1.0, 5.0, 7.0], WedgeOptions::new());
    assert!((layout.wedge(tree.nodes().get(2).unwrap()).distance - 2.0).abs() < 1e-12);
}

#[test]
fn a_deep_focus_opens_although_no_edge_may_grow() {
    let (tree, layout) =
        lay_out(&Shape::Uniform(2).tree(65_535, 0).unwrap(), &[1.0], WedgeOptions::new());
    let focus = NodeId::new(3_000);
    let frame = layout.view().focus(focus).frame(canvas());
    let below = frame.nodes.iter().filter(|node| tree.is_within(node.id, focus));
    assert_eq!(below.filter(|node| node.room > 15.0).count(), tree.size(focus));
}

#[test]
fn the_frame_says_how_long_a_unit_is_at_the_centre() {
    let (_, layout) =
        lay_out(&Shape::Star.tree(4, 0).unwrap(), &[1.0, 0.001, 1.0, 1.0], WedgeOptions::new());
    let bent = Mapping::new().model(Model::Klein).stretch(0.5).unwrap().dual_focus(0.4).unwrap();
    for mapping in [Mapping::new(), bent] {
        let frame = layout.view().mapping(mapping).frame(canvas());
        let drawn = frame.node(NodeId::new(1)).unwrap().position.distance(canvas().rect().center());
        assert!((drawn / 0.001 / frame.pixels_per_length.unwrap() - 1.0).abs() < 1e-4);
    }
}

#[test]
fn a_far_outgroup_changes_nothing_of_the_scale() {
    let tree = Tree::from_paths(["r/out", "r/in/a", "r/in/b", "r/in/c", "r/in/d"], "/").unwrap();
    let (tree, layout) =
        lay_out(&tree, &[0.0, 90.0, 40.0, 1.0, 1.0, 1.0, 3.0], WedgeOptions::new());
    let shortened = tree.nodes().filter(|&node| layout.is_shortened(node));
    assert_eq!(shortened.map(|node| tree.label(node)).collect::<Vec<_>>(), ["out", "in"]);
    assert_eq!(layout.length_scale(), Some(2.0));
    assert_eq!(layout.view().frame(canvas()).nodes.len(), 7);
}
