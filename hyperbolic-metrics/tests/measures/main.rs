//! Each measure against a value worked out on paper, and against brute force.

mod crossings;
mod distortion;
mod lengths;
mod page;
mod proportion;
mod reach;

use hyperbolic_metrics::Drawing;
use hyperbolic_metrics::hyperbolic_core::kurbo::{Line, Point};
use hyperbolic_metrics::hyperbolic_core::{Canvas, NodeId, Tree};
use proptest::prelude::*;

fn canvas() -> Canvas {
    Canvas::clamped(600, 600)
}

fn paths(paths: &[&str]) -> Tree {
    Tree::from_paths(paths, "/").unwrap()
}

/// Each edge, as its parent and its child.
fn edges(tree: &Tree) -> Vec<(NodeId, NodeId)> {
    tree.nodes().filter_map(|child| Some((tree.parent(child)?, child))).collect()
}

fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..items.len()).flat_map(move |one| (0..one).map(move |other| (items[one], items[other])))
}

/// Straight edges between points, which are in the order of the nodes.
fn drawn(tree: &Tree, points: &[(f64, f64)]) -> Drawing {
    let at = |node: NodeId| Point::from(points[node.index()]);
    let mut drawing = Drawing::new(tree, canvas());
    tree.nodes().for_each(|node| drawing.add_node(node, at(node)));
    for (parent, child) in edges(tree) {
        drawing.add_edge(child, Line::new(at(parent), at(child)));
    }
    drawing
}

/// Any tree, with a value for each node. Few of its names differ.
fn tree_with<S: Strategy>(most: usize, value: S) -> impl Strategy<Value = (Tree, Vec<S::Value>)> {
    prop::collection::vec((0.0..1.0_f64, "a[bc]d?", value), 2..most).prop_map(|rows| {
        let parents = rows.iter().enumerate().map(|(row, (parent, name, _))| {
            (name, (row > 0).then_some((parent.sqrt() * row as f64) as usize))
        });
        (Tree::from_parents(parents).unwrap(), rows.into_iter().map(|row| row.2).collect())
    })
}

fn pixel() -> impl Strategy<Value = (f64, f64)> {
    (0.0..600.0, 0.0..600.0)
}

#[track_caller]
fn assert_near(measured: Option<f64>, expected: f64) {
    assert!((measured.unwrap() - expected).abs() < 1e-6, "{measured:?} is not {expected}");
}

#[test]
fn what_does_not_apply_is_none() {
    let alone = drawn(&paths(&["a"]), &[(310.0, 310.0)]).quality();
    let mut nothing = hyperbolic_metrics::Quality::default();
    nothing.fill = 1.0 / 88.0;
    assert_eq!(alone, nothing);
}
