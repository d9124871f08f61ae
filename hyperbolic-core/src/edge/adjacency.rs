use super::Edge;

/// How many nodes of a queue have their neighbours fetched together.
const FETCHED: usize = 64;

/// An edge as seen from one of its ends.
#[derive(Clone, Copy, Default)]
pub(crate) struct Neighbour {
    pub(crate) node: u32,
    pub(crate) edge: u32,
}

/// Each node's neighbours in one direction, packed one node after another.
struct Packed {
    starts: Vec<u32>,
    neighbours: Vec<Neighbour>,
}

impl Packed {
    fn new(nodes: usize, edges: &[Edge], ends: impl Fn(&Edge) -> (u32, u32)) -> Self {
        let proper =
            || edges.iter().map(&ends).enumerate().filter(|(_, (here, there))| here != there);
        let mut starts = vec![0_u32; nodes + 1];
        for (_, (here, _)) in proper() {
            starts[here as usize] += 1;
        }
        for node in 1..=nodes {
            starts[node] += starts[node - 1];
        }
        let mut neighbours = vec![Neighbour::default(); starts[nodes] as usize];
        for (edge, (here, there)) in proper().rev() {
            starts[here as usize] -= 1;
            neighbours[starts[here as usize] as usize] =
                Neighbour { node: there, edge: edge as u32 };
        }
        Self { starts, neighbours }
    }

    /// Brings the nodes' neighbours into the cache. No branch depends on what is loaded, so the
    /// cache misses overlap.
    fn fetch(&self, nodes: &[u32]) {
        let last = self.neighbours.len().saturating_sub(1);
        let start = |&node: &u32| (self.starts[node as usize] as usize).min(last);
        let firsts = nodes.iter().filter_map(|node| self.neighbours.get(start(node)));
        std::hint::black_box(firsts.map(|first| first.node).fold(0, u32::max));
    }

    fn of(&self, node: usize) -> &[Neighbour] {
        &self.neighbours[self.starts[node] as usize..self.starts[node + 1] as usize]
    }
}

/// The edges by node, in the order of the input, without self-loops.
pub(crate) struct Adjacency {
    outgoing: Packed,
    incoming: Packed,
    pub(crate) undirected: bool,
}

impl Adjacency {
    pub(crate) fn new(nodes: usize, edges: &[Edge], undirected: bool) -> Self {
        Self {
            outgoing: Packed::new(nodes, edges, |edge| (edge.from, edge.to)),
            incoming: Packed::new(nodes, edges, |edge| (edge.to, edge.from)),
            undirected,
        }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.outgoing.starts.len() - 1
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.outgoing.neighbours.len()
    }

    pub(crate) fn outgoing(&self, node: usize) -> &[Neighbour] {
        self.outgoing.of(node)
    }

    pub(crate) fn incoming(&self, node: usize) -> &[Neighbour] {
        self.incoming.of(node)
    }

    /// Prepares for the nodes of a queue from `next` on, if that is the first of a batch.
    #[inline]
    pub(crate) fn fetch(&self, queue: &[u32], next: usize, both_ways: bool) {
        if let (0, Some(batch)) = (next % FETCHED, queue.get(next..next + FETCHED)) {
            self.outgoing.fetch(batch);
            if both_ways {
                self.incoming.fetch(batch);
            }
        }
    }

    /// Extends `queue` with all that it reaches and that is not yet `seen`.
    pub(crate) fn flood(&self, queue: &mut Vec<u32>, seen: &mut [bool], both_ways: bool) {
        queue.iter().for_each(|&node| seen[node as usize] = true);
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            self.fetch(queue, next, both_ways);
            let backward = if both_ways { self.incoming(node as usize) } else { &[] };
            for neighbour in self.outgoing(node as usize).iter().chain(backward) {
                if !std::mem::replace(&mut seen[neighbour.node as usize], true) {
                    queue.push(neighbour.node);
                }
            }
            next += 1;
        }
    }
}
