//! Figures, as a program that depends only on this crate sees them.
#![cfg(all(feature = "png", feature = "read", feature = "save", feature = "serde"))]

#[cfg(feature = "portable")]
mod addresses;
mod drawing;
#[cfg(feature = "metrics")]
mod measuring;
mod moving;
#[cfg(feature = "html")]
mod packed;
mod saved;
#[cfg(feature = "html")]
mod shaping;
mod unrolled;

use hyperbolic_tree::hyperbolic_core::Frame;
use hyperbolic_tree::{Layout, Tree};

const LAYOUTS: [Layout; 3] = [Layout::Wedge, Layout::H3, Layout::Cct];

fn zoo() -> Tree {
    paths(&["zoo/birds/owls/barn", "zoo/birds/owls/snowy", "zoo/birds/emu", "zoo/fish/eel"])
}

fn paths(paths: &[&str]) -> Tree {
    Tree::from_paths(paths, "/").unwrap()
}

/// The greatest distance between the places of one node in two frames, which must draw the same.
#[track_caller]
fn gap(one: &Frame, other: &Frame) -> f64 {
    assert_eq!((one.nodes.len(), one.focus), (other.nodes.len(), other.focus));
    // A ring that is turning may draw a column at both of its ends.
    let gaps = one.nodes.iter().map(|node| {
        let same = other.nodes.iter().filter(|it| it.id == node.id);
        same.map(|it| it.position.distance(node.position)).fold(f64::INFINITY, f64::min)
    });
    gaps.fold(0.0, f64::max)
}
