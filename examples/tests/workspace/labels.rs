use std::collections::HashMap;

use h3_layout::H3Layout;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::kurbo::{Line, ParamCurveNearest, PathEl, Point};
use hyperbolic_core::{Canvas, Event, Navigator, NodeId, Tour, Tree};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::hyperbolic_scene::Item;
use hyperbolic_render_svg::{Label, Scene};
use hyperbolic_tree::{Figure, Layout};
use proptest::prelude::*;

use crate::{canvas, frames, renderer};

fn sides(corners: [Point; 4]) -> [Line; 4] {
    [0, 1, 2, 3].map(|corner| Line::new(corners[corner], corners[(corner + 1) % 4]))
}

/// Whether one box lies wholly outside a side of the other.
fn are_apart(a: &Label, b: &Label) -> bool {
    let outside = |of: &Label, other: &Label| {
        sides(of.corners()).iter().any(|side| {
            other.corners().iter().all(|&corner| (side.p1 - side.p0).cross(corner - side.p0) <= 0.0)
        })
    };
    outside(a, b) || outside(b, a)
}

/// The far ends of the straight lines that start at a point.
fn leader_ends(scene: &Scene, start: Point) -> impl Iterator<Item = Point> {
    scene.display_list().items().iter().filter_map(move |item| match item {
        Item::Stroke { path, .. } => match path.elements() {
            &[PathEl::MoveTo(from), PathEl::LineTo(to)] if from == start => Some(to),
            _ => None,
        },
        _ => None,
    })
}

proptest! {
    #[test]
    fn labels_are_apart_upright_inside_and_beside_their_nodes(
        shape in prop::sample::select(vec![Shape::Uniform(4), Shape::Poisson(3.0), Shape::Preferential, Shape::Ladder, Shape::Star]),
        names in prop::collection::vec("[A-Za-zéÅgעم][a-z ._]{0,32}", 20),
        (nodes, seed) in (1..2_000_u32, any::<u32>()),
        (width, height) in (200..900_u32, 200..900_u32),
    ) {
        let parents = shape.parents(nodes as usize, seed.into()).unwrap();
        let tree = Tree::from_parents(names.iter().cycle().zip(parents)).unwrap();
        let canvas = Canvas::new(width, height).unwrap();
        for frame in frames(&tree, NodeId::new(seed % nodes), canvas) {
            let scene = renderer().scene(&tree, &frame);
            prop_assert!(!frame.cylinders.is_empty() || scene.labels()[0].node() == frame.focus);
            for (place, label) in scene.labels().iter().enumerate() {
                let corners = label.corners();
                prop_assert!(corners.iter().all(|&corner| canvas.rect().contains(corner)) && corners[1].x >= corners[0].x - 1e-9);
                prop_assert!(scene.labels()[..place].iter().all(|other| are_apart(label, other)), "{}", label.text());
                prop_assert_eq!(scene.label_at(corners[0].midpoint(corners[2])), Some(label.node()));
                if frame.cylinders.is_empty() {
                    let node = frame.node(label.node()).unwrap().position;
                    let is_beside = |point: Point| sides(corners).iter().any(|side| side.nearest(point, 0.01).distance_sq < 15.0 * 15.0);
                    let is_callout = leader_ends(&scene, node).any(is_beside);
                    prop_assert!(is_beside(node) || is_callout);
                    prop_assert!(label.size() >= 9.0 && label.lines().all(|(line, _)| line.text().chars().count() <= 36));
                    let is_uncut = place == 0 || label.text().trim() == tree.label(label.node()).trim();
                    prop_assert!(is_uncut || label.text().chars().count() <= [25, 48][label.lines().count() - 1]);
                    prop_assert!(corners.iter().all(|&corner| canvas.rect().inset(-3.0).contains(corner)));
                }
            }
        }
    }
}

#[test]
fn text_is_measured_with_real_metrics_and_arabic_is_joined() {
    let ems = |text: &str| {
        let tree = Tree::from_paths([text], "/").unwrap();
        let label =
            renderer().scene(&tree, &frames(&tree, NodeId::ROOT, canvas())[0]).labels()[0].clone();
        label.corners()[0].distance(label.corners()[1]) / label.size()
    };
    // The advances of i and m in DejaVu Sans, in its 2048 units.
    assert!((ems("im") - (569.0 + 1995.0) / 2048.0).abs() < 1e-9);
    assert!(ems("بببب") < 0.6 * 4.0 * ems("ب"));
}

#[test]
fn labels_neither_flicker_nor_change_sides_in_motion() {
    let tree = hyperbolic_io::read(hyptree_examples::sample("animals.nwk")).unwrap();
    let browsers: [Box<dyn Navigator>; 2] = [
        Box::new(WedgeLayout::new(&tree).view().navigator(canvas())),
        Box::new(H3Layout::new(&tree).view().navigator(canvas())),
    ];
    for mut browser in browsers {
        let (mut tour, mut renderer, mut seen) =
            (Tour::new([Event::Focus(tree.find("Primates").unwrap())]), renderer(), HashMap::new());
        let moving = std::iter::from_fn(|| tour.next_frame(&mut browser))
            .map(|(frame, _)| frame)
            .filter(|frame| frame.moving);
        for (number, frame) in moving.enumerate() {
            for label in renderer
                .next_scene(&tree, &frame)
                .labels()
                .iter()
                .filter(|label| label.node() != frame.focus)
            {
                let node = frame.node(label.node()).unwrap();
                let side = label.corners()[0].midpoint(label.corners()[2]) - node.position;
                if let Some((last, before, heading)) =
                    seen.insert(node.id, (number, side, node.heading))
                {
                    assert!(number == last + 1 || number > last + 10, "{} flickers", label.text());
                    assert!(
                        number > last + 1
                            || side.dot(before) > 0.0
                            || node.heading.dot(heading) <= 0.0,
                        "{} jumps",
                        label.text()
                    );
                }
            }
        }
        assert!(seen.len() > 60);
    }
}

#[test]
fn long_text_is_whole_and_level_and_keeps_off_the_children_of_the_focus() {
    let figure = Figure::open(hyptree_examples::sample("animals.nwk")).unwrap().size(canvas());
    for figure in [Layout::Wedge, Layout::H3].map(|layout| figure.clone().layout(layout)) {
        let (usual, long) =
            (figure.draw().unwrap(), figure.clone().long_text(true).draw().unwrap());
        let (tree, labels) = (figure.tree(), long.scene().labels());
        assert!(2 * labels.len() >= usual.scene().labels().len());
        for label in labels {
            assert!(
                label.text() == tree.label(label.node())
                    && label.corners()[0].y == label.corners()[1].y
            );
        }
        for child in tree.children(NodeId::ROOT) {
            let own = labels.iter().find(|label| label.node() == child).unwrap();
            assert!(labels.iter().all(|other| other.node() == child || are_apart(own, other)));
        }
        let overlaps =
            |(place, label)| labels[..place].iter().any(|other| !are_apart(label, other));
        assert!(labels.iter().enumerate().any(overlaps));
    }
}
