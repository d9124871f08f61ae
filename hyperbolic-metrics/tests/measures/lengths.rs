//! Angular resolution, the least distance and the spread of edge lengths.

use hyperbolic_metrics::Drawing;
use hyperbolic_metrics::hyperbolic_core::NodeId;
use hyperbolic_metrics::hyperbolic_core::kurbo::{Line, Point, QuadBez};
use proptest::prelude::*;

use crate::{assert_near, canvas, drawn, edges, pairs, paths, pixel, tree_with};

#[test]
fn two_sides_of_a_three_four_five_triangle() {
    // The edges are 50 and 40 long, and meet at b.
    let drawing = drawn(&paths(&["a/b/c"]), &[(0.0, 30.0), (40.0, 0.0), (0.0, 0.0)]);
    assert_near(drawing.angular_resolution(), 0.75_f64.atan().to_degrees());
    assert_near(drawing.least_distance(), 30.0);
    assert_near(drawing.edge_spread(), 5.0 / 45.0);
}

#[test]
fn a_curve_has_the_angle_of_its_tangent_and_the_length_of_its_pieces() {
    let tree = paths(&["a/b", "a/c"]);
    let [b, c] = ["b", "c"].map(|name| tree.find(name).unwrap());
    let mut drawing = Drawing::new(&tree, canvas());
    drawing.add_edge(b, Line::new((0.0, 0.0), (0.0, -1.0)));
    // The parabola y = x², and then a line.
    drawing.add_edge(c, QuadBez::new((0.0, 0.0), (0.5, 0.0), (1.0, 1.0)));
    drawing.add_edge(c, Line::new((1.0, 1.0), (1.0, 3.0)));
    let length = 5.0_f64.sqrt() / 2.0 + 2.0_f64.asinh() / 4.0 + 2.0;
    assert_near(drawing.angular_resolution(), 90.0);
    assert_near(drawing.edge_spread(), (length - 1.0) / (length + 1.0));
}

proptest! {
    #[test]
    fn all_three_agree_with_brute_force((tree, points) in tree_with(120, pixel())) {
        let (drawing, nodes) = (drawn(&tree, &points), tree.nodes().collect::<Vec<NodeId>>());
        let at = |node: NodeId| Point::from(points[node.index()]);
        assert_near(drawing.least_distance(), pairs(&nodes).map(|(a, b)| at(a).distance(at(b))).fold(f64::MAX, f64::min));

        let lengths: Vec<f64> = edges(&tree).iter().map(|&(a, b)| at(a).distance(at(b))).collect();
        // The variance is the mean squared difference over all ordered pairs, halved.
        let squares: f64 = pairs(&lengths).map(|(a, b)| (a - b).powi(2)).sum();
        assert_near(drawing.edge_spread(), squares.sqrt() / lengths.iter().sum::<f64>());

        let angles = nodes.iter().flat_map(|&node| {
            let rays: Vec<_> = tree.children(node).chain(tree.parent(node)).map(|end| at(end) - at(node)).collect();
            pairs(&rays).map(|(a, b)| a.cross(b).abs().atan2(a.dot(b)).to_degrees()).collect::<Vec<f64>>()
        });
        match angles.reduce(f64::min) {
            Some(least) => assert_near(drawing.angular_resolution(), least),
            None => prop_assert_eq!(drawing.angular_resolution(), None),
        }
    }

    #[test]
    fn the_least_distance_holds_where_nodes_share_coordinates((tree, cells) in tree_with(30, (0..3, 0..200))) {
        let points: Vec<_> = cells.iter().map(|&(x, y)| (f64::from(x), f64::from(y))).collect();
        let least = pairs(&points).map(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1)).fold(f64::MAX, f64::min);
        assert_near(drawn(&tree, &points).least_distance(), least);
    }
}
