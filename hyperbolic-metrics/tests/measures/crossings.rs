use hyperbolic_metrics::hyperbolic_core::generate::Shape;
use hyperbolic_metrics::hyperbolic_core::kurbo::{Line, PathSeg, Point, QuadBez};
use hyperbolic_metrics::hyperbolic_core::{NodeId, Tree};
use hyperbolic_metrics::{Drawing, Geometry, Placement};
use proptest::prelude::*;

use crate::{canvas, drawn, edges, pairs, paths, pixel, tree_with};

/// Every pair of edges, by the signs of four areas. On whole numbers it is exact.
fn brute_force(tree: &Tree, points: &[(f64, f64)]) -> u64 {
    let area = |a: NodeId, b: NodeId, c: NodeId| {
        let [a, b, c] = [a, b, c].map(|node| Point::from(points[node.index()]));
        (b - a).cross(c - a)
    };
    let crosses = |&((a, b), (c, d)): &_| {
        area(a, b, c) * area(a, b, d) < 0.0 && area(c, d, a) * area(c, d, b) < 0.0
    };
    pairs(&edges(tree)).filter(crosses).count() as u64
}

fn placed(tree: &Tree, geometry: Geometry, points: &[(f64, f64)]) -> u64 {
    let mut placement = Placement::new(tree, geometry);
    for (node, &(x, y)) in tree.nodes().zip(points) {
        placement.set(node, [x, y, 0.0]).unwrap();
    }
    placement.quality(canvas()).crossings.unwrap().count
}

/// The crossings of two edges that share no node.
fn between(one: impl Into<PathSeg>, other: impl Into<PathSeg>) -> u64 {
    let tree = paths(&["r/a/b", "r/c/d"]);
    let mut drawing = Drawing::new(&tree, canvas());
    drawing.add_edge(tree.find("b").unwrap(), one);
    drawing.add_edge(tree.find("d").unwrap(), other);
    drawing.crossings().unwrap().count
}

#[test]
fn a_five_pointed_star_drawn_in_one_stroke_has_five() {
    let points = [0, 2, 4, 1, 3, 0].map(|tip| (f64::from(tip) * 72.0).to_radians().sin_cos());
    assert_eq!(placed(&paths(&["a/b/c/d/e/f"]), Geometry::Euclidean, &points), 5);
}

#[test]
fn lines_that_touch_do_not_cross() {
    let level = Line::new((0.0, 100.0), (200.0, 100.0));
    for (from, to, expected) in [
        ((50.0, 0.0), (70.0, 100.0), 0),
        ((200.0, 0.0), (200.0, 200.0), 0),
        ((200.0, 100.0), (300.0, 0.0), 0),
        ((100.0, 100.0), (300.0, 100.0), 0),
        ((50.0, 100.0), (50.0, 100.0), 0),
        ((50.0, 0.0), (70.0, 100.000_001), 1),
    ] {
        assert_eq!(between(level, Line::new(from, to)), expected, "{from:?} to {to:?}");
    }
}

#[test]
fn a_curve_crosses_where_it_is_drawn_and_not_where_its_chord_is() {
    // Its top is at (100, 100).
    let arch = QuadBez::new((0.0, 200.0), (100.0, 0.0), (200.0, 200.0));
    for (from, to, expected, what) in [
        ((100.0, 150.0), (100.0, 250.0), 0, "through the chord"),
        ((100.0, 50.0), (100.0, 150.0), 1, "through the top"),
        ((100.0, 150.0), (100.0, 100.0), 0, "ending on the top"),
        ((0.0, 100.0), (200.0, 100.0), 0, "tangent"),
        ((0.0, 100.2), (200.0, 100.2), 1, "in and out again"),
    ] {
        assert_eq!(between(arch, Line::new(from, to)), expected, "{what}");
    }
    for (lift, expected) in [(0.0, 0), (0.2, 1)] {
        let bowl = QuadBez::new((30.0, 50.0 + lift), (100.0, 150.0 + lift), (170.0, 50.0 + lift));
        assert_eq!(between(arch, bowl), expected);
    }
}

#[test]
fn edges_that_share_a_node_never_count() {
    let tree = paths(&["a/b/c", "a/d"]);
    let mut drawing = Drawing::new(&tree, canvas());
    drawing.add_edge(tree.find("b").unwrap(), Line::new((0.0, 0.0), (200.0, 0.0)));
    drawing.add_edge(tree.find("d").unwrap(), Line::new((50.0, -9.0), (50.0, 9.0)));
    drawing.add_edge(tree.find("c").unwrap(), Line::new((90.0, -9.0), (90.0, 9.0)));
    assert_eq!(drawing.crossings().unwrap().count, 0);
}

#[test]
fn an_arc_of_the_disk_bends_toward_the_centre() {
    // The chord from a to b passes (0.4, 0.4), and the arc passes (0.28, 0.28).
    let points = [(0.8, 0.0), (0.0, 0.8), (0.1, 0.1), (0.35, 0.35)];
    let counts =
        [Geometry::Klein, Geometry::Poincare].map(|it| placed(&paths(&["a/b/c/d"]), it, &points));
    assert_eq!(counts, [0, 1]);
}

#[test]
fn an_arc_that_is_almost_a_diameter_ends_at_its_nodes() {
    let tree = paths(&["a/b"]);
    let mut placement = Placement::new(&tree, Geometry::Poincare);
    for (node, (radius, angle)) in tree.nodes().zip([(0.9998, 1.0), (0.9999, 1.0 + 1e-11_f64)]) {
        placement.set(node, [radius * angle.cos(), radius * angle.sin(), 0.0]).unwrap();
    }
    let frame = placement.frame(canvas());
    assert!(frame.edges[0].curve.p0.distance(frame.nodes[0].position) < 1e-10);
    assert!(frame.edges[0].curve.p3.distance(frame.nodes[1].position) < 1e-10);
}

#[test]
fn a_layout_all_on_one_line_or_one_point_has_none() {
    let tree = Shape::RandomRecursive.tree(20_000, 0).unwrap();
    for step in [0.0, 1.0] {
        let points: Vec<_> =
            (0..20_000).map(|node| (step * f64::from(node * 7919 % 1000), 5.0)).collect();
        assert_eq!(placed(&tree, Geometry::Euclidean, &points), 0);
    }
}

proptest! {
    #[test]
    fn lines_agree_with_brute_force((tree, points) in tree_with(200, pixel())) {
        prop_assert_eq!(drawn(&tree, &points).crossings().unwrap().count, brute_force(&tree, &points));
    }

    /// Here edges overlap, end on one another, and cross three at a point.
    #[test]
    fn lines_on_a_small_grid_agree_with_brute_force((tree, cells) in tree_with(150, (0..7, 0..5))) {
        let points: Vec<_> = cells.iter().map(|&(x, y)| (f64::from(x), f64::from(y))).collect();
        prop_assert_eq!(placed(&tree, Geometry::Euclidean, &points), brute_force(&tree, &points));
    }

    /// Arcs cross just where their chords in Klein's model do. A pair is left undecided if moving one
    /// node by half a pixel would change it.
    #[test]
    fn arcs_agree_with_brute_force_on_kleins_chords((tree, polar) in tree_with(30, (0.0..0.95, 0.0..6.3_f64))) {
        let points: Vec<(f64, f64)> = polar.iter().map(|(r, angle)| (r * angle.cos(), r * angle.sin())).collect();
        let klein = |(x, y): (f64, f64)| Point::new(2.0 * x / (1.0 + x * x + y * y), 2.0 * y / (1.0 + x * x + y * y));
        // The side of an arc that a point is on, if it is clear.
        let side = |a: NodeId, b: NodeId, c: NodeId| {
            let ([a, b], (x, y)) = ([a, b].map(|node| klein(points[node.index()])), points[c.index()]);
            let nudges = [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)];
            let sides = nudges.map(|(dx, dy)| (b - a).cross(klein((x + dx / 600.0, y + dy / 600.0)) - a) > 0.0);
            (sides == [sides[0]; 4]).then_some(sides[0])
        };
        let (mut surely, mut perhaps) = (0, 0);
        for ((a, b), (c, d)) in pairs(&edges(&tree)).filter(|&((a, b), (c, d))| a != c && a != d && b != c) {
            let parted = [(a, b, c, d), (c, d, a, b)].map(|(a, b, c, d)| Some(side(a, b, c)? != side(a, b, d)?));
            surely += u64::from(parted == [Some(true); 2]);
            perhaps += u64::from(!parted.contains(&Some(false)));
        }
        prop_assert!((surely..=perhaps).contains(&placed(&tree, Geometry::Poincare, &points)));
    }
}
