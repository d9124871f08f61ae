use super::Adjacency;

/// Each node's longest distance from a source, if the graph lists every ancestor of each node, as
/// closure tables and WordNet extracts do. Breadth first would make a star of it.
pub(super) fn levels(graph: &Adjacency) -> Option<Vec<u32>> {
    let count = graph.node_count();
    if graph.undirected || graph.edge_count() < 2 * count {
        return None;
    }
    let mut waiting: Vec<usize> = (0..count).map(|node| graph.incoming(node).len()).collect();
    let mut order: Vec<usize> = (0..count).filter(|&node| waiting[node] == 0).collect();
    let mut levels = vec![0; count];
    let (mut next, mut open) = (0, 0);
    while let Some(&node) = order.get(next) {
        next += 1;
        for child in graph.outgoing(node).iter().map(|child| child.node as usize) {
            levels[child] = levels[child].max(levels[node] + 1);
            waiting[child] -= 1;
            if waiting[child] == 0 {
                order.push(child);
                // In a closure a node has all its parent's ancestors, and the parent too.
                open += usize::from(graph.incoming(child).len() <= graph.incoming(node).len());
            }
        }
    }
    (order.len() == count && open * 20 <= count).then_some(levels)
}
