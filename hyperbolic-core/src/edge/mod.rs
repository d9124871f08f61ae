//! Edges, as graphs and the trees that span them have them.

mod adjacency;

pub(crate) use adjacency::{Adjacency, Neighbour};

/// An edge of a [`Graph`](crate::Graph), between two rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) weight: f64,
}

impl Edge {
    /// The row that the edge leaves.
    pub fn from(self) -> usize {
        self.from as usize
    }

    /// The row that the edge reaches.
    pub fn to(self) -> usize {
        self.to as usize
    }

    /// The weight.
    pub fn weight(self) -> f64 {
        self.weight
    }
}
