use std::f64::consts::TAU;

use hyperbolic_core::disk::{Isometry, Point};
use hyperbolic_core::frame::{Fan, LinkRole};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::num_complex::Complex64;
use hyperbolic_core::{Hierarchy, Links, NodeId, Tree, TreeBuilder};
use hyperbolic_layout::{Mapping, WedgeLayout, WedgeOptions};
use proptest::prelude::*;

use crate::{canvas, options, tree_and_node};

/// Every node's pose with the focus at the origin, by multiplying along every edge.
fn poses(layout: &WedgeLayout, focus: NodeId) -> Vec<Isometry> {
    let tree = layout.tree();
    let step = |node| {
        let wedge = layout.wedge(node);
        Isometry::rotation(wedge.direction).unwrap()
            * Isometry::translation(Point::new((wedge.distance / 2.0).tanh(), 0.0).unwrap())
    };
    let mut poses = vec![Isometry::IDENTITY; tree.node_count()];
    for pair in tree.path(focus).windows(2).rev() {
        poses[pair[0].index()] = poses[pair[1].index()] * step(pair[1]).inverse();
    }
    for node in tree.nodes().filter(|&node| !tree.is_within(focus, node)) {
        poses[node.index()] = poses[tree.parent(node).unwrap().index()] * step(node);
    }
    poses
}

proptest! {
    #[test]
    fn a_culled_frame_equals_brute_force((tree, focus) in tree_and_node(1_000), options in options(), detail in 1.0..20.0) {
        let layout = options.bloom(false).layout(&tree);
        let frame = layout.view().focus(focus).detail(detail).unwrap().frame(canvas());
        let poses = poses(&layout, focus);
        let from_centre = |point| Mapping::new().to_pixel(point, canvas()).distance(canvas().rect().center());
        let radius = 2.0 * from_centre(Point::new(0.5, 0.0).unwrap());
        for node in tree.nodes().filter(|&node| !tree.is_within(focus, node)) {
            let (wedge, parent) = (layout.wedge(node), poses[tree.parent(node).unwrap().index()]);
            let (a, b) = parent.coefficients();
            let rim = |side: f64| {
                let z = Complex64::cis(wedge.direction + side * wedge.sub_half_angle);
                (a * z + b) / (b.conj() * z + a.conj())
            };
            let arc = |from, to| ((rim(to) / rim(from)).arg() + 1e-9).rem_euclid(TAU);
            let room = if parent.displacement() < 20.0 { radius * (arc(-1.0, 0.0) + arc(0.0, 1.0)) } else { 0.0 };
            // A fan of many siblings has a few of them drawn as samples.
            let in_fan = |fan: &Fan| tree.parent(fan.node) == tree.parent(node) && fan.node.index().abs_diff(node.index()) <= fan.siblings / 2;
            if (room / detail - 1.0).abs() > 1e-4 && (room > detail || !frame.fans.iter().any(|fan| fan.siblings > 4 && in_fan(fan))) {
                prop_assert_eq!(frame.node(node).is_some(), room > detail, "{} has {} pixels", node, room);
            }
        }
        for node in &frame.nodes {
            prop_assert!((node.position.distance(canvas().rect().center()) - from_centre(poses[node.id.index()].p())).abs() < 1e-6);
        }
    }

    #[test]
    fn frames_agree_with_the_positions_of_the_whole_tree((tree, focus) in tree_and_node(1_000), options in options()) {
        let view = options.layout(&tree).view().focus(focus);
        let points = view.positions();
        for node in view.frame(canvas()).nodes {
            prop_assert!(Mapping::new().to_pixel(points[node.id.index()], canvas()).distance(node.position) < 1e-6);
        }
    }

    #[test]
    fn every_node_is_drawn_or_counted_in_the_fringe((tree, focus) in tree_and_node(3_000), budget in 1..500_usize) {
        let frame = WedgeOptions::new().bloom(false).layout(&tree).view().focus(focus).budget(budget).frame(canvas());
        prop_assert!(frame.nodes.len() <= budget);
        prop_assert_eq!(frame.nodes.len() + frame.fringe.iter().map(|mark| mark.hidden).sum::<usize>(), tree.node_count());
    }

    #[test]
    fn the_circles_of_regions_hold_their_nodes_and_never_meet((tree, focus) in tree_and_node(150), options in options()) {
        let view = options.layout(&tree).view().focus(focus);
        let (regions, frame) = (view.regions(canvas()), view.frame(canvas()));
        for (place, region) in regions.iter().enumerate() {
            let circle = region.circle;
            prop_assert!(circle.center.distance(frame.node(region.node).unwrap().position) <= circle.radius + 1e-9);
            prop_assert!(regions[..place].iter().all(|other| other.circle.center.distance(circle.center) >= other.circle.radius + circle.radius - 1e-6));
        }
    }
}

#[test]
fn a_ladder_is_as_sharp_at_depth_90_000_as_at_200() {
    let tree = Shape::Ladder.tree(200_001, 0).unwrap();
    // Equal weights make every level alike, so the two views must be the same picture.
    let layout = WedgeOptions::new()
        .fan_out(0.0)
        .unwrap()
        .weighted_layout(&tree, |node| tree.size(node).min(9) as f64)
        .unwrap();
    let [near, far] =
        [200, 90_000].map(|depth| layout.view().focus(NodeId::new(2 * depth)).frame(canvas()));
    assert!(near.nodes.len() > 15 && near.nodes.len() == far.nodes.len());
    for (a, b) in near.nodes.iter().zip(&far.nodes) {
        assert!(
            b.id.index() - a.id.index() == 179_600 && a.position.distance(b.position) < 1e-6,
            "{a:?} {b:?}"
        );
    }
}

#[test]
fn a_star_of_a_million_is_a_fan_and_a_sample() {
    let frame = WedgeLayout::new(&Shape::Star.tree(1_000_001, 0).unwrap()).view().frame(canvas());
    assert!((100..300).contains(&frame.nodes.len()), "{}", frame.nodes.len());
    assert_eq!(frame.fans.iter().map(|fan| fan.siblings).collect::<Vec<_>>(), [1_000_000]);
}

#[test]
fn collapsing_and_searching_mark_the_frame() {
    let tree = Tree::from_paths(["r/a/needle", "r/b/x"], "/").unwrap();
    let [a, b, x, needle] = ["a", "b", "x", "needle"].map(|name| tree.find(name).unwrap());
    let view = WedgeLayout::new(&tree).view().focus(x).search("NEED").collapse(b);
    let frame = view.frame(canvas());
    assert!(frame.focus == b && frame.node(b).unwrap().collapsed && frame.node(x).is_none());
    assert!(
        frame.node(needle).unwrap().matched
            && frame.node(a).unwrap().leads_to_match
            && !frame.node(b).unwrap().leads_to_match
    );
    assert!(view.expand(b).frame(canvas()).node(x).is_some());
}

#[test]
fn links_are_told_apart_by_their_direction() {
    let mut builder = TreeBuilder::new();
    [None, Some(0), Some(0), Some(0)].into_iter().for_each(|parent| _ = builder.add(parent, "n"));
    [(1, 2), (3, 1), (2, 3)].into_iter().for_each(|(from, to)| builder.add_link(from, to));
    let view = WedgeLayout::new(&builder.build().unwrap()).view().focus(NodeId::new(1));
    let drawn = |links| {
        view.clone()
            .links(links)
            .frame(canvas())
            .links
            .iter()
            .map(|link| (link.from.index(), link.role))
            .collect::<Vec<_>>()
    };
    assert_eq!(drawn(Links::None), []);
    assert_eq!(drawn(Links::Incoming), [(3, LinkRole::Incoming)]);
    assert_eq!(drawn(Links::Outgoing), [(1, LinkRole::Outgoing)]);
    assert_eq!(
        drawn(Links::All),
        [(1, LinkRole::Outgoing), (3, LinkRole::Incoming), (2, LinkRole::Other)]
    );
}
