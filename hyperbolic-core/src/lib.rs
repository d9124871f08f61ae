#![doc = include_str!("../README.md")]

pub mod ball;
pub mod disk;
#[doc(hidden)]
pub mod engine;
pub mod frame;
pub mod generate;
#[doc(hidden)]
pub mod text;

mod canvas;
mod choices;
mod error;
mod graph;
mod hierarchy;
mod navigation;
mod records;
mod tour;
mod tree;

pub use canvas::Canvas;
pub use choices::{Links, Model, Rule};
pub use error::Error;
pub use frame::Frame;
pub use graph::{Edge, Graph, Spanning};
pub use hierarchy::{Hierarchy, NodeId, NodeRange};
pub use navigation::{Event, Navigator, Report};
pub use records::Records;
pub use tour::Tour;
pub use tree::{Tree, TreeBuilder, Weights};

#[cfg(feature = "petgraph")]
pub use petgraph;
pub use {kurbo, nalgebra, num_complex};
