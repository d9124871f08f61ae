//! The centres of all drawn nodes, however small, to keep labels off them.

use hyperbolic_core::NodeId;
use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::{Point, Rect};

use super::grid::{Cells, Slab};

/// Sorted by cell, so that the nodes of a row of cells lie together.
pub(super) struct NodeGrid {
    cells: Cells,
    starts: Vec<u32>,
    nodes: Vec<(Point, NodeId)>,
}

impl NodeGrid {
    const CELL: f64 = 16.0;

    pub(super) fn new<'a>(area: Rect, all: impl Iterator<Item = &'a Node> + Clone) -> Self {
        let cells = Cells::new(area, Self::CELL);
        let mut starts = vec![0_u32; cells.count() + 1];
        all.clone().for_each(|node| starts[cells.at(node.position)] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut nodes = vec![(Point::ZERO, NodeId::ROOT); total as usize];
        for node in all {
            let start = &mut starts[cells.at(node.position)];
            *start -= 1;
            nodes[*start as usize] = (node.position, node.id);
        }
        Self { cells, starts, nodes }
    }

    pub(super) fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes whose centres lie in a slab.
    #[inline]
    pub(super) fn under(&self, slab: Slab) -> impl Iterator<Item = NodeId> {
        let rows = self.cells.rows_of(slab.bounds());
        let near = rows.flat_map(|row| {
            &self.nodes[self.starts[row.start] as usize..self.starts[row.end] as usize]
        });
        near.filter(move |(centre, _)| slab.holds(*centre)).map(|&(_, node)| node)
    }
}
