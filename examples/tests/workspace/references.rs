//! Pictures against stored references. `UPDATE_PICTURES=1` stores the present ones.

use cct_layout::CctLayout;
use h3_layout::{H3Layout, H3Options};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Canvas, Frame, NodeId, Rule, Tree};
use hyperbolic_layout::{WedgeLayout, WedgeOptions};
use hyperbolic_render_svg::{Renderer, Theme};

use crate::renderer;

fn decode(file: &[u8]) -> Vec<u8> {
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut samples = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut samples).unwrap();
    samples
}

#[track_caller]
fn check(name: &str, mut renderer: Renderer, tree: &Tree, frame: Frame) {
    let path = format!("{}/tests/workspace/references/{name}", env!("CARGO_MANIFEST_DIR"));
    let file = renderer.scene(tree, &frame).to_png(1.0).unwrap();
    if std::env::var_os("UPDATE_PICTURES").is_some() {
        std::fs::write(format!("{path}.png"), &file).unwrap();
    }
    let (found, expected) = (decode(&file), decode(&std::fs::read(format!("{path}.png")).unwrap()));
    // Processors round a little differently, and overlapping strokes add that up.
    let wrong = found.iter().zip(&expected).filter(|(a, b)| a.abs_diff(**b) > 8).count();
    if wrong > 30 || found.len() != expected.len() {
        std::fs::write(format!("{path}.new.png"), file).unwrap();
        panic!("{wrong} samples differ; compare {path}.png with {path}.new.png");
    }
}

fn small() -> Canvas {
    Canvas::square(400).unwrap()
}

#[test]
fn the_two_trees_of_lamping_and_rao() {
    for (name, tree) in [
        ("uniform", Shape::Uniform(3).tree(364, 0).unwrap()),
        ("poisson", Shape::Poisson(3.0).tree(1_004, 1).unwrap()),
    ] {
        check(
            &format!("{name}-paper"),
            renderer(),
            &tree,
            WedgeOptions::new().rule(Rule::Paper).layout(&tree).view().frame(small()),
        );
        check(
            &format!("{name}-bloom"),
            renderer(),
            &tree,
            WedgeLayout::new(&tree).view().focus(NodeId::new(5)).frame(small()),
        );
    }
}

#[test]
fn extreme_shapes_in_the_disk() {
    let cases = [
        ("single", Shape::Star, 1, 0),
        ("pair", Shape::Star, 2, 0),
        ("star", Shape::Star, 1_000_001, 0),
        ("ladder", Shape::Ladder, 200_001, 180_000),
    ];
    for (name, shape, nodes, focus) in cases {
        let tree = shape.tree(nodes, 0).unwrap();
        check(
            name,
            renderer(),
            &tree,
            WedgeLayout::new(&tree).view().focus(NodeId::new(focus)).frame(small()),
        );
    }
}

#[test]
fn the_ball_and_the_fan_of_munzner() {
    let tree = Shape::Poisson(3.0).tree(1_004, 1).unwrap();
    check(
        "ball-dark",
        renderer().theme(Theme::Dark),
        &tree,
        H3Layout::new(&tree).view().frame(small()),
    );
    let fan = Shape::Star.tree(55, 0).unwrap();
    check(
        "fan",
        renderer(),
        &fan,
        H3Options::new().rule(Rule::Paper).layout(&fan).view().hemispheres(true).frame(small()),
    );
}

#[test]
fn cylinders_of_every_depth() {
    for (name, shape, nodes) in [
        ("single", Shape::Star, 1),
        ("leaves", Shape::Star, 5),
        ("path", Shape::Uniform(1), 51),
        ("mixed", Shape::RandomRecursive, 60),
    ] {
        let tree = shape.tree(nodes, 2).unwrap();
        let view = CctLayout::new(&tree).view().focus(tree.nodes().next_back().unwrap());
        check(
            &format!("cylinders-{name}"),
            renderer(),
            &tree,
            view.frame(Canvas::new(800, 260).unwrap()),
        );
    }
}
