#![doc = include_str!("../README.md")]

pub mod ball;
pub mod column;
pub mod disk;
pub mod frame;
pub mod generate;
pub mod layout;
pub mod progress;
pub mod sorting;
pub mod style_attributes;
pub mod text;
pub mod threads;

mod canvas;
mod choices;
mod edge;
mod error;
mod graph;
mod navigation;
mod node;
mod records;
#[cfg(feature = "serde")]
mod stored;
mod tour;
mod tree;

pub use canvas::Canvas;
pub use choices::{Links, Model, Rule};
pub use edge::Edge;
pub use error::Error;
pub use frame::Frame;
pub use graph::{Graph, Spanning};
pub use navigation::{Event, Navigator, Report};
pub use node::{NodeId, NodeRange};
pub use records::{Records, Subject};
pub use tour::Tour;
pub use tree::compare;
pub use tree::{
    CladeName, Column, Cut, Found, Hierarchy, Lengths, Match, MatchedBy, NameIndex, NodeName,
    Order, Pruned, Pruning, Renumbering, Reshaped, Selected, TARGET_ATTRIBUTES, Tree, TreeBuilder,
    Weights,
};

#[cfg(feature = "petgraph")]
pub use petgraph;
pub use {kurbo, nalgebra, num_complex};
