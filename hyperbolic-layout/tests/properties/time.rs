//! Trees whose nodes have dates.

use hyperbolic_core::column::{Declaration, Kind};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::kurbo::Shape as _;
use hyperbolic_core::{Model, NodeId, Tree};
use hyperbolic_layout::{Mapping, WedgeLayout, WedgeOptions};
use proptest::prelude::*;

use crate::wedges::crossing;
use crate::{canvas, tree_and_node};

/// The root is of the year 2000, and the other nodes are later than their parents by these years in turn.
fn dated(tree: &Tree, steps: &[f64]) -> (Vec<f64>, WedgeLayout) {
    let mut years = vec![2_000.0; tree.node_count()];
    for (node, step) in tree.nodes().skip(1).zip(steps.iter().cycle()) {
        years[node.index()] = years[tree.parent(node).unwrap().index()] + step;
    }
    let dated = tree.edited(|records| {
        records.declare("date", Declaration { kind: Some(Kind::Date), ..Declaration::NUMBER });
        for node in tree.nodes() {
            let year = format!("{:.6}", years[node.index()]);
            records.set_attribute(tree.row(node).unwrap(), "date", &year);
        }
    });
    let tree = dated.unwrap();
    (years, WedgeOptions::new().layout_with_lengths(&tree, &tree.lengths("date").unwrap(), None))
}

fn any_steps() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(prop_oneof![5 => 0.2..3.0, 1 => Just(0.0)], 0..30)
        .prop_map(|steps| [vec![1.0], steps].concat())
}

proptest! {
    #[test]
    fn from_the_root_the_radius_grows_evenly_with_the_date((tree, _) in tree_and_node(150), steps in any_steps()) {
        prop_assume!(tree.node_count() > 1);
        let (years, layout) = dated(&tree, &steps);
        let radii: Vec<f64> = layout.view().positions().iter().map(|it| it.to_complex().norm()).collect();
        let [latest, farthest] = [&years, &radii].map(|all| all.iter().copied().fold(0.0, f64::max));
        for (year, radius) in years.iter().zip(&radii) {
            // Years differ in their lengths by a day.
            let wanted = (year - 2_000.0) / (latest - 2_000.0);
            prop_assert!((radius / farthest - wanted).abs() < 3e-3, "{} for {}", radius / farthest, wanted);
        }
    }

    #[test]
    fn no_edges_cross_under_any_focus((tree, focus) in tree_and_node(150), steps in any_steps()) {
        prop_assume!(tree.node_count() > 1);
        let positions = dated(&tree, &steps).1.view().focus(focus).positions();
        prop_assert_eq!(crossing(&tree, &positions), None);
    }
}

#[test]
fn the_circle_of_a_year_holds_just_the_earlier_nodes_in_any_view() {
    let tree = Shape::Uniform(2).tree(63, 0).unwrap();
    let (years, layout) = dated(&tree, &[1.3, 0.45, 2.15]);
    for model in [Model::Poincare, Model::Klein] {
        for focus in [0, 5, 40].map(NodeId::new) {
            let view = layout.view().mapping(Mapping::new().model(model)).focus(focus);
            let frame = view.frame(canvas());
            assert!(frame.time_circles.len() > 2 && frame.pixels_per_length.is_none());
            for circle in &frame.time_circles {
                let year: f64 = circle.text.parse().unwrap();
                let clear = frame.nodes.iter().filter(|it| it.room > 3.0);
                for node in clear.filter(|it| (years[it.id.index()] - year).abs() > 0.2) {
                    assert_eq!(circle.path.contains(node.position), years[node.id.index()] < year);
                }
            }
        }
    }
}
