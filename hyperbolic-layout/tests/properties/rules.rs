//! Rules from outside.

use std::time::Duration;

use hyperbolic_core::num_complex::Complex64;
use hyperbolic_core::{Event, Navigator, NodeId, Tree};
use hyperbolic_layout::{Child, Distance, WedgeOptions, WedgeRule};
use proptest::prelude::*;

use crate::wedges::crossing;
use crate::{canvas, tree_and_node};

/// Gives its numbers in turn, as weights and as distances.
struct Cycling(Vec<f64>);

impl WedgeRule for Cycling {
    fn weight(&self, _: &Tree, node: NodeId) -> f64 {
        self.0[node.index() % self.0.len()]
    }

    fn distance(&self, _: &Tree, child: Child) -> Distance {
        Distance::new(self.0[child.node.index() / 2 % self.0.len()])
    }
}

fn any_numbers() -> impl Strategy<Value = Vec<f64>> {
    let odd = vec![0.0, -1.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, 1e-310, 50.0];
    prop::collection::vec(prop_oneof![prop::sample::select(odd), 0.0..2.0], 1..6)
}

proptest! {
    #[test]
    fn wedges_nest_whatever_a_rule_returns((tree, _) in tree_and_node(600), numbers in any_numbers()) {
        let layout = WedgeOptions::new().layout_by(&tree, &Cycling(numbers));
        for node in tree.nodes().skip(1) {
            let wedge = layout.wedge(node);
            prop_assert!(wedge.distance > 0.0 && wedge.distance < 40.0 && wedge.sub_half_angle > 0.0, "{:?}", wedge);
            prop_assert_eq!(wedge.half_angle > 1e-5, tree.size(node) > 1, "{:?}", wedge);
            let (end, step) = (Complex64::cis(wedge.half_angle), (wedge.distance / 2.0).tanh());
            prop_assert!(((end + step) / (1.0 + step * end)).arg() <= wedge.sub_half_angle + 1e-12, "{:?}", wedge);
        }
    }

    #[test]
    fn no_edges_cross_whatever_a_rule_returns((tree, focus) in tree_and_node(150), numbers in any_numbers(), bloom: bool) {
        let view = WedgeOptions::new().bloom(bloom).layout_by(&tree, &Cycling(numbers)).view();
        prop_assert_eq!(crossing(&tree, &view.clone().focus(focus).positions()), None);

        let mut browser = view.navigator(canvas());
        browser.handle(Event::Focus(focus), Duration::ZERO);
        for time in [100, 300, 700, 9_000].map(Duration::from_millis) {
            let frame = browser.frame(time);
            prop_assert!(frame.nodes.iter().all(|node| node.position.is_finite()));
            prop_assert!(frame.edges.iter().all(|edge| edge.curve.is_finite()));
        }
    }

    #[test]
    fn a_sensible_rule_gets_the_distance_that_it_asks_for((tree, _) in tree_and_node(30), length in 1.0..3.0) {
        let layout = WedgeOptions::new().layout_by(&tree, &Cycling(vec![length]));
        let points = layout.view().positions();
        for node in tree.nodes().skip(1).filter(|&node| tree.depth(node) < 5) {
            let measured = points[node.index()].distance(points[tree.parent(node).unwrap().index()]);
            prop_assert!((measured - length).abs() < 1e-6);
        }
    }
}
