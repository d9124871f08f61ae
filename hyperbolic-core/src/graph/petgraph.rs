use petgraph::EdgeType;
use petgraph::graph::IndexType;
use petgraph::visit::EdgeRef;

use super::Graph;

impl Graph {
    /// Converts a petgraph graph. Rows are its node indices.
    pub fn from_petgraph<N, E, Ty: EdgeType, Ix: IndexType, L: AsRef<str>>(
        source: &petgraph::Graph<N, E, Ty, Ix>,
        mut label: impl FnMut(&N) -> L,
        mut weight: impl FnMut(&E) -> f64,
    ) -> Self {
        let mut graph = Self::new();
        graph.set_directed(source.is_directed());
        for node in source.node_weights() {
            graph.add(label(node).as_ref());
        }
        for edge in source.edge_references() {
            graph.add_edge(edge.source().index(), edge.target().index(), weight(edge.weight()));
        }
        graph
    }

    /// A directed petgraph graph of the labels and weights. Its node indices are the rows.
    ///
    /// # Panics
    /// If an edge refers to a row that has not been added.
    pub fn to_petgraph(&self) -> petgraph::Graph<String, f64> {
        let mut graph = petgraph::Graph::with_capacity(self.records.len(), self.edges.len());
        for row in 0..self.records.len() {
            graph.add_node(self.records.label(row).to_owned());
        }
        for edge in &self.edges {
            graph.add_edge(edge.from.into(), edge.to.into(), edge.weight);
        }
        graph
    }
}
