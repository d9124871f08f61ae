//! What the criterion benchmarks, the comparison with peers and the contact sheet share.

mod drag;
mod process;
mod report;

pub mod writers;

pub use drag::Drag;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Canvas, Tree};
pub use process::{Outcome, hyptree, run};
pub use report::{figures_header, figures_row};

/// The seed of every generated tree.
pub const SEED: u64 = 1;

/// The canvas of every frame.
pub fn canvas() -> Canvas {
    Canvas::clamped(600, 600)
}

/// A generated tree whose labels are all 10 characters long.
///
/// # Panics
/// If there are no nodes or too many.
pub fn tree(shape: Shape, nodes: usize) -> Tree {
    let parents = shape.parents(nodes, SEED).expect("the size is in range");
    Tree::from_parents(
        parents.into_iter().enumerate().map(|(row, parent)| (format!("n{row:09}"), parent)),
    )
    .expect("the parents form a tree")
}
