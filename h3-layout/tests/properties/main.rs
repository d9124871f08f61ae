//! The H3 layout, its frames and its navigation, against brute force and closed forms.

mod caps;
mod frames;
mod laziness;
mod navigation;
mod paper;
mod regions;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Canvas, NodeId, Tree};
use proptest::prelude::*;

fn canvas() -> Canvas {
    Canvas::square(600).unwrap()
}

/// A tree whose families are tiny, mixed or huge, and one of its nodes.
fn tree_and_node(most: u32) -> impl Strategy<Value = (Tree, NodeId)> {
    let shape = prop_oneof![
        (1..60_u32).prop_map(Shape::Uniform),
        (1.0..6.0).prop_map(Shape::Poisson),
        prop::sample::select(vec![
            Shape::RandomRecursive,
            Shape::Preferential,
            Shape::Ladder,
            Shape::Star
        ]),
    ];
    (shape, 1..most, any::<u32>()).prop_map(|(shape, nodes, seed)| {
        (shape.tree(nodes as usize, seed.into()).unwrap(), NodeId::new(seed % nodes))
    })
}
