use std::f64::consts::{FRAC_PI_2, PI};

use hyperbolic_core::generate::Shape;
use hyperbolic_core::num_complex::Complex64;
use hyperbolic_core::{NodeId, Rule, Tree, disk};
use hyperbolic_layout::{WedgeLayout, WedgeOptions};
use proptest::prelude::*;

use crate::{options, tree_and_node};

/// Two edges that cross. In the Klein model they are straight. Those at the rim are left out.
pub(crate) fn crossing(tree: &Tree, points: &[disk::Point]) -> Option<[[NodeId; 2]; 2]> {
    let klein = |node: NodeId| points[node.index()].to_klein().to_complex();
    let edges = tree.nodes().filter_map(|node| Some([tree.parent(node)?, node]));
    let edges: Vec<_> =
        edges.filter(|edge| edge.iter().all(|&end| klein(end).norm() < 0.999_99)).collect();
    let parts = |[a, b]: [NodeId; 2], ends: [NodeId; 2]| {
        let [first, second] =
            ends.map(|end| ((klein(b) - klein(a)).conj() * (klein(end) - klein(a))).im);
        first * second < -1e-24
    };
    let pairs = (0..edges.len()).flat_map(|one| (0..one).map(move |other| [one, other]));
    pairs.map(|pair| pair.map(|place| edges[place])).find(|&[one, other]| {
        !other.iter().any(|end| one.contains(end)) && parts(one, other) && parts(other, one)
    })
}

proptest! {
    #[test]
    fn sibling_wedges_never_overlap((tree, _) in tree_and_node(400), options in options()) {
        let layout = options.layout(&tree);
        for parent in tree.nodes() {
            let mut edge = -layout.wedge(parent).half_angle;
            for wedge in tree.children(parent).map(|child| layout.wedge(child)) {
                prop_assert!(wedge.sub_half_angle > 0.0 && wedge.direction - wedge.sub_half_angle >= edge - 1e-12);
                edge = wedge.direction + wedge.sub_half_angle;
            }
            prop_assert!(edge <= layout.wedge(parent).half_angle + 1e-12);
        }
    }

    #[test]
    fn a_wedge_ends_on_the_rim_inside_its_sub_wedge((tree, _) in tree_and_node(400), options in options()) {
        let layout = options.layout(&tree);
        for wedge in tree.nodes().skip(1).map(|node| layout.wedge(node)) {
            let (end, step) = (Complex64::cis(wedge.half_angle), (wedge.distance / 2.0).tanh());
            prop_assert!(wedge.distance > 0.0);
            prop_assert!(((end + step) / (1.0 + step * end)).arg() <= wedge.sub_half_angle * (1.0 + 1e-9), "{:?}", wedge);
        }
    }

    #[test]
    fn no_edges_cross_with_or_without_bloom((tree, focus) in tree_and_node(150), options in options(), bloom: bool) {
        let points = options.bloom(bloom).layout(&tree).view().focus(focus).positions();
        prop_assert_eq!(crossing(&tree, &points), None);
    }

    #[test]
    fn the_paper_rule_steps_by_the_formula_of_the_paper(seed: u64, spacing in 0.05..0.3_f64) {
        let tree = Shape::Poisson(3.0).tree(200, seed).unwrap();
        let layout = WedgeOptions::new().rule(Rule::Paper).spacing(spacing).unwrap().layout(&tree);
        for wedge in tree.nodes().skip(1).map(|node| layout.wedge(node)) {
            let x = (1.0 - spacing * spacing) * wedge.sub_half_angle.min(FRAC_PI_2).sin() / (2.0 * spacing);
            let expected = (x.hypot(1.0) + x).recip().max(spacing);
            prop_assert!(((wedge.distance / 2.0).tanh() - expected).abs() < 1e-6);
        }
    }
}

#[test]
fn weights_share_the_root_wedge() {
    let tree = Shape::Star.tree(4, 0).unwrap();
    let options = WedgeOptions::new().rule(Rule::Paper).root_wedge(PI).unwrap();
    let layout = options.weighted_layout(&tree, |node| [0.0, 1.0, 3.0, 0.0][node.index()]).unwrap();
    let shares = [1, 2, 3].map(|node| layout.wedge(NodeId::new(node)).sub_half_angle / FRAC_PI_2);
    assert!(
        (shares[0] - 0.25).abs() < 1e-5 && (shares[1] - 0.75).abs() < 1e-5 && shares[2] > 0.0,
        "{shares:?}"
    );
    assert!(options.weighted_layout(&tree, |_| f64::NAN).is_err());
}

#[test]
fn bloom_spreads_the_children_of_the_focus_and_can_be_turned_off() {
    let tree = Shape::Uniform(12).tree(1_885, 0).unwrap();
    let focus = NodeId::new(20);
    let spread = |layout: WedgeLayout| {
        let points = layout.view().focus(focus).positions();
        let directions: Vec<_> =
            points[tree.children(focus).indices()].iter().map(|point| point.to_complex()).collect();
        directions.windows(2).map(|pair| (pair[1] / pair[0]).arg()).sum::<f64>().to_degrees()
    };
    assert!(spread(WedgeLayout::new(&tree)) > 110.0);
    assert!(spread(WedgeOptions::new().bloom(false).layout(&tree)) < 60.0);
}
