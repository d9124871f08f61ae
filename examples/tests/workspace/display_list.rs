//! The display list, as a program with its own painter and its own frames meets it.

use std::cell::Cell;

use hyperbolic_core::frame::{Edge, Fan, Fringe, Guide, Node};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::kurbo::BezPath;
use hyperbolic_core::layout::straight;
use hyperbolic_core::{Frame, NodeId, Tree};
use hyperbolic_scene::{Color, Composer, Item, Paint};

use crate::{canvas, frames, renderer};

fn tree() -> Tree {
    Shape::Uniform(3).tree(121, 0).unwrap()
}

#[test]
fn labels_are_as_wide_as_the_measure_says() {
    let tree = tree();
    for frame in frames(&tree, NodeId::ROOT, canvas()) {
        for ems in [0.3, 1.2] {
            let list = Composer::new(|text: &str| ems * text.len() as f64).compose(&tree, &frame);
            assert!(list.labels().len() > 5);
            for label in list.labels() {
                let [left, right, ..] = label.corners();
                assert!(
                    (left.distance(right) - ems * label.text().len() as f64 * label.size()).abs()
                        < 1e-9
                );
                assert_eq!(list.note(label.node()).unwrap().name, tree.label(label.node()));
            }
        }
        for width in [f64::NAN, -1.0, f64::INFINITY] {
            let list = Composer::new(|_: &str| width).compose(&tree, &frame);
            assert!(
                list.labels()
                    .iter()
                    .flat_map(|label| label.corners())
                    .all(|corner| corner.is_finite())
            );
        }
    }
}

#[test]
fn a_style_may_borrow_the_callers_data() {
    let (tree, red) = (tree(), Color::rgb(200, 0, 0));
    let (failed, calls) = (vec![NodeId::new(2)], Cell::new(0));
    for frame in frames(&tree, NodeId::new(2), canvas()) {
        let scene = renderer().scene_with(&tree, &frame, |_, node, style| {
            calls.set(calls.get() + 1);
            style.color = if failed.contains(&node) { red } else { style.color };
        });
        let is_red = |item: &&Item| matches!(item, Item::Dot { color, .. } | Item::Fill { paint: Paint::Solid(color), .. } if *color == red);
        let painted: Vec<NodeId> =
            scene.display_list().items().iter().filter(is_red).filter_map(Item::node).collect();
        assert_eq!(painted, failed);
    }
    assert!(calls.get() > 121);
}

#[test]
fn parts_of_a_frame_that_refer_to_nothing_are_left_out_with_a_warning() {
    let (tree, unknown) = (tree(), NodeId::new(9_999));
    let line = straight((10.0, 10.0).into(), (90.0, 90.0).into());
    let faults: [&dyn Fn(&mut Frame); 6] = [
        &|frame| frame.edges.push(Edge::new(9_999, line, 1.0)),
        &|frame| frame.nodes.push(Node::new(NodeId::ROOT, (f64::NAN, 0.0).into())),
        &|frame| frame.fans.push(Fan::new(unknown, 3, line)),
        &|frame| frame.fringe.push(Fringe::new(unknown, 3, line.p0)),
        &|frame| frame.guides.push(Guide::new(Some(unknown), BezPath::new(), 1.0)),
        &|frame| {
            frame.nodes.insert(0, Node::new(unknown, line.p3));
            frame.edges.iter_mut().for_each(|edge| edge.child += 1);
            frame.edges.push(Edge::new(0, line, 1.0));
        },
    ];
    for sound in frames(&tree, NodeId::ROOT, canvas()) {
        let expected = renderer().scene(&tree, &sound);
        assert!(expected.warnings().is_empty());
        for fault in faults {
            let mut frame = sound.clone();
            fault(&mut frame);
            let scene = renderer().scene(&tree, &frame);
            assert!(scene.warnings()[0].contains("left out"));
            assert_eq!(scene.to_svg(), expected.to_svg());
            assert_eq!(scene.to_json(&tree, &frame), expected.to_json(&tree, &sound));
        }
        let stranger = Tree::from_paths(["alone"], "/").unwrap();
        let mut frame = sound.clone();
        frame.focus = unknown;
        assert!(renderer().scene(&stranger, &frame).to_png(1.0).is_ok());
    }
}
