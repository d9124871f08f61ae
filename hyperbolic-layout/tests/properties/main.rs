//! The wedge layout, its frames and its navigation, against brute force and closed forms.

mod bloom;
mod frames;
mod lazy;
mod lengths;
mod mappings;
mod navigation;
mod orientation;
mod proportion;
mod rim;
mod rules;
mod time;
mod wedges;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Canvas, Frame, NodeId, Rule, Tree};
use hyperbolic_layout::WedgeOptions;
use proptest::prelude::*;

fn canvas() -> Canvas {
    Canvas::square(600).unwrap()
}

/// A tree of any shape, and one of its nodes.
fn tree_and_node(most: usize) -> impl Strategy<Value = (Tree, NodeId)> {
    let shapes = vec![
        Shape::Uniform(1),
        Shape::Uniform(3),
        Shape::Poisson(2.0),
        Shape::RandomRecursive,
        Shape::Preferential,
        Shape::Ladder,
        Shape::Star,
    ];
    (prop::sample::select(shapes), 1..most, any::<u32>()).prop_map(|(shape, nodes, seed)| {
        (shape.tree(nodes, seed.into()).unwrap(), NodeId::new(seed % nodes as u32))
    })
}

fn options() -> impl Strategy<Value = WedgeOptions> {
    (prop::sample::select(vec![Rule::Adaptive, Rule::Paper]), 0.05..0.3)
        .prop_map(|(rule, spacing)| WedgeOptions::new().rule(rule).spacing(spacing).unwrap())
}

/// How far the nodes that two frames share have moved, at most.
fn shift(before: &Frame, after: &Frame) -> f64 {
    let moves = before
        .nodes
        .iter()
        .filter_map(|node| Some(after.node(node.id)?.position.distance(node.position)));
    moves.fold(0.0, f64::max)
}
