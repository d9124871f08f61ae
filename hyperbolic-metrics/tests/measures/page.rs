//! Fill, covering and alike.

use hyperbolic_metrics::Drawing;
use hyperbolic_metrics::hyperbolic_core::kurbo::{Affine, Point, Rect};
use hyperbolic_metrics::hyperbolic_core::{Hierarchy, Tree};
use proptest::prelude::*;

use crate::{canvas, drawn, paths, pixel, tree_with};

/// A rectangle at the origin, and the motion to its place.
#[derive(Clone, Copy, Debug)]
struct Place(Rect, Affine);

impl Place {
    fn level(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self(Rect::new(0.0, 0.0, width, height), Affine::translate((x, y)))
    }

    fn corners(self) -> [Point; 4] {
        let Rect { x1, y1, .. } = self.0;
        [(0.0, 0.0), (x1, 0.0), (x1, y1), (0.0, y1)].map(|corner| self.1 * Point::from(corner))
    }
}

fn any_place() -> impl Strategy<Value = Place> {
    (pixel(), 40.0..300.0, 1.0..40.0, 0.0..6.3).prop_map(|((x, y), width, height, angle)| {
        Place(
            Rect::new(0.0, 0.0, width, height),
            Affine::rotate(angle).then_translate((x, y).into()),
        )
    })
}

#[test]
fn fill_counts_cells_of_the_round_page() {
    // Two nodes share a cell, and one is in a corner.
    let tree = paths(&["a/b/c"]);
    let mut drawing = drawn(&tree, &[(310.0, 310.0), (340.0, 340.0), (10.0, 10.0)]);
    assert_eq!(drawing.fill(), 1.0 / 88.0);
    drawing.add_label(
        tree.find("a").unwrap(),
        "a",
        Place::level(160.0, 195.0, 160.0, 20.0).corners(),
    );
    assert_eq!(drawing.fill(), 5.0 / 88.0);
    // The long midline of this one is upright.
    drawing.add_label(
        tree.find("b").unwrap(),
        "b",
        Place::level(420.0, 310.0, 5.0, 100.0).corners(),
    );
    assert_eq!(drawing.fill(), 8.0 / 88.0);
}

#[test]
fn a_label_covers_only_strangers_that_are_well_inside() {
    let tree = paths(&["r/a/x", "r/b"]);
    for (b, x, expected) in [
        ((150.0, 110.0), (0.0, 0.0), 1),
        ((101.0, 110.0), (0.0, 0.0), 0),
        ((101.1, 118.9), (0.0, 0.0), 1),
        ((0.0, 0.0), (150.0, 110.0), 0),
    ] {
        let mut drawing = drawn(&tree, &[(9.0, 9.0), (110.0, 110.0), b, x]);
        drawing.add_label(
            tree.find("a").unwrap(),
            "a",
            Place::level(100.0, 100.0, 100.0, 20.0).corners(),
        );
        assert_eq!(drawing.covering(), Some(expected), "{b:?}");
    }
}

#[test]
fn labels_are_alike_only_if_cutting_made_them_so() {
    let tree = Tree::from_parents(
        ["root", "Abstract A", "Abstract B", "Same name", "Same name", "x", "x", "Lone name"]
            .map(|name| (name, (name != "root").then_some(0))),
    )
    .unwrap();
    let mut drawing = Drawing::new(&tree, canvas());
    for (node, text) in tree.nodes().zip(["root", "Abs…", "Abs…", "Sam…", "Sam…", "x", "x", "Lon…"])
    {
        drawing.add_label(node, text, Place::level(0.0, 0.0, 9.0, 9.0).corners());
    }
    assert_eq!(drawing.alike(), Some(2));
}

proptest! {
    #[test]
    fn all_three_agree_with_brute_force((tree, values) in tree_with(40, (pixel(), any_place(), 1..4_usize))) {
        let points: Vec<(f64, f64)> = values.iter().map(|value| value.0).collect();
        let labels: Vec<_> = tree.nodes().zip(&values).step_by(2).map(|(node, &(_, place, length))| {
            let name = tree.label(node);
            (node, place, if length < name.len() { format!("{}…", &name[..length]) } else { name.to_owned() })
        }).collect();
        let mut drawing = drawn(&tree, &points);
        labels.iter().for_each(|(node, place, text)| drawing.add_label(*node, text, place.corners()));

        let mut marks: Vec<Point> = points.iter().map(|&point| point.into()).collect();
        for (_, Place(size, place), _) in &labels {
            marks.extend((0..9).map(|step| *place * Point::new(size.x1 * f64::from(step) / 8.0, size.y1 / 2.0)));
        }
        let cells = (0..144).map(|cell| Rect::from_origin_size((f64::from(cell % 12) * 50.0, f64::from(cell / 12) * 50.0), (50.0, 50.0)));
        let round: Vec<Rect> = cells.filter(|cell| cell.center().distance((300.0, 300.0).into()) <= 275.0).collect();
        let used = round.iter().filter(|cell| marks.iter().any(|&mark| cell.contains(mark)));
        prop_assert_eq!(drawing.fill(), used.count() as f64 / round.len() as f64);

        let covering = labels.iter().filter(|(owner, Place(size, place), _)| {
            let strangers = tree.nodes().filter(|&node| !tree.path(node).contains(owner));
            strangers.map(|node| place.inverse() * Point::from(points[node.index()])).any(|at| {
                at.x > 1.0 && at.y > 1.0 && at.x < size.x1 - 1.0 && at.y < size.y1 - 1.0
            })
        });
        prop_assert_eq!(drawing.covering(), Some(covering.count()));

        let alike = labels.iter().filter(|one| {
            one.2 != tree.label(one.0) && labels.iter().any(|it| it.2 == one.2 && tree.label(it.0) != tree.label(one.0))
        });
        prop_assert_eq!(drawing.alike(), Some(alike.count()));
    }
}
