use std::f64::consts::TAU;

use h3_layout::{H3Layout, H3Options};
use hyperbolic_core::ball::{Isometry, Point};
use hyperbolic_core::frame::Backdrop;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Hierarchy, Model, NodeId, Rule};
use proptest::prelude::*;

use crate::{canvas, tree_and_node};

fn turn(layout: &H3Layout, node: NodeId) -> Isometry {
    let cap = layout.cap(node);
    Isometry::rotation(Vector3::x(), cap.azimuth).unwrap()
        * Isometry::rotation(Vector3::z(), cap.polar_angle).unwrap()
}

/// The angle that a cap about x, carried to infinity and then moved, fills as seen from the centre.
fn apparent_size(pose: Isometry, half_angle: f64) -> f64 {
    let moved = |polar: f64, around: f64| {
        let ideal =
            Vector3::new(polar.cos(), polar.sin() * around.cos(), polar.sin() * around.sin())
                .push(1.0);
        (pose.matrix() * ideal).xyz().normalize()
    };
    let [a, b, c] = [0.0, 1.0, 2.0].map(|third| moved(half_angle, third * TAU / 3.0));
    let axis = (b - a).cross(&(c - a));
    axis.angle(&a)
}

proptest! {
    #[test]
    fn a_culled_frame_equals_brute_force((tree, focus) in tree_and_node(2_000), detail in 2.0..40.0) {
        let layout = H3Layout::new(&tree);
        // A leaf in focus leaves its place.
        let focus = tree.parent(focus).filter(|_| tree.size(focus) == 1).unwrap_or(focus);
        let view = layout.view().focus(focus).detail(detail).unwrap().budget(10_000);
        let (frame, points) = (view.frame(canvas()), view.positions());
        let Backdrop::Ball(ball) = frame.backdrop else { panic!("no ball") };
        let step = |node| turn(&layout, node) * Isometry::translation(Point::from_poincare(Vector3::x() * (layout.cap(node).distance / 2.0).tanh()).unwrap());
        let mut poses = vec![Isometry::IDENTITY; tree.node_count()];
        let mut sizes = vec![f64::MAX; tree.node_count()];
        for pair in tree.path(focus).windows(2).rev() {
            poses[pair[0].index()] = poses[pair[1].index()] * step(pair[1]).inverse();
        }
        for node in tree.nodes().filter(|&node| !tree.is_within(focus, node)) {
            let parent = poses[tree.parent(node).unwrap().index()];
            poses[node.index()] = parent * step(node);
            let size = if parent.displacement() < 12.0 { apparent_size(parent * turn(&layout, node), layout.cap(node).half_angle) } else { 0.0 };
            // Caps are nested, and regions count as no larger than what holds them.
            let pixels = (2.0 * ball.radius * size).min(sizes[tree.parent(node).unwrap().index()]);
            sizes[node.index()] = pixels;
            let may_be_sampled = tree.children(tree.parent(node).unwrap()).len() >= 500 && pixels < detail;
            if (pixels / detail - 1.0).abs() > 0.01 && !may_be_sampled {
                prop_assert_eq!(frame.node(node).is_some(), pixels > detail, "{} is {} pixels wide", node, pixels);
            }
        }
        for node in &frame.nodes {
            let klein = points[node.id.index()].to_klein();
            prop_assert!((klein.norm() - poses[node.id.index()].origin().to_klein().norm()).abs() < 1e-9);
            prop_assert!(node.position.distance(ball.center + (klein.x * ball.radius, klein.y * ball.radius)) < 1e-6);
        }
    }

    #[test]
    fn the_parent_of_the_focus_is_on_the_left_and_its_largest_child_on_the_right((tree, focus) in tree_and_node(500)) {
        let points = H3Layout::new(&tree).view().focus(focus).positions();
        prop_assert!(tree.parent(focus).is_none_or(|parent| points[parent.index()].to_klein().x < 0.0));
        let largest = tree.children(focus).rev().max_by_key(|&child| tree.size(child));
        prop_assert!(largest.is_none_or(|child| points[child.index()].to_klein().x > 0.0));
    }
}

#[test]
fn a_million_nodes_have_no_nan_in_any_view() {
    let tree = Shape::RandomRecursive.tree(1_000_000, 1).unwrap();
    for rule in [Rule::Adaptive, Rule::Paper] {
        let layout = H3Options::new().rule(rule).layout(&tree);
        for (focus, model) in [
            (0, Model::Klein),
            (77, Model::Poincare),
            (500_000, Model::Klein),
            (999_999, Model::Poincare),
        ] {
            let view = layout.view().focus(NodeId::new(focus)).model(model);
            let frame = view.frame(canvas());
            let places = frame
                .nodes
                .iter()
                .map(|node| node.position)
                .chain(frame.fringe.iter().map(|mark| mark.position));
            assert!(
                places
                    .chain(frame.edges.iter().map(|edge| edge.curve.p1))
                    .all(|place| canvas().rect().contains(place))
            );
            assert!(
                focus % 999_999 > 0
                    || view.positions().iter().all(|point| point.to_klein().norm() < 1.0)
            );
        }
    }
}

#[test]
fn a_ladder_is_exact_and_open_at_any_depth() {
    let tree = Shape::Ladder.tree(200_001, 0).unwrap();
    let layout = H3Layout::new(&tree);
    for depth in [200, 90_000, 90_050] {
        let view = layout.view().focus(NodeId::new(2 * depth));
        let (frame, points) = (view.frame(canvas()), view.positions());
        let near: Vec<NodeId> =
            frame.nodes.iter().filter(|node| node.scale > 0.1).map(|node| node.id).collect();
        assert!(near.iter().filter(|&&node| tree.size(node) == 1).count() > 5, "{depth}");
        for (place, &node) in near.iter().enumerate() {
            let apart = |other: NodeId| points[node.index()].distance(points[other.index()]);
            assert!((apart(tree.parent(node).unwrap()) - layout.cap(node).distance).abs() < 1e-6);
            assert!(near[..place].iter().all(|&other| apart(other) >= 2.0 * layout.leaf_radius()));
        }
    }
}

#[test]
fn a_family_of_a_million_has_some_members_drawn_by_themselves() {
    let frame = H3Layout::new(&Shape::Star.tree(1_000_001, 0).unwrap()).view().frame(canvas());
    assert!((60..600).contains(&frame.nodes.len()), "{}", frame.nodes.len());
}

#[test]
fn a_pruned_subtree_is_not_drawn() {
    let (tree, node) = (Shape::Uniform(3).tree(40, 0).unwrap(), NodeId::new(2));
    let view = H3Layout::new(&tree).view().collapse(node);
    assert_eq!(view.frame(canvas()).nodes.len(), 28);
    assert_eq!(view.expand(node).frame(canvas()).nodes.len(), 40);
}
