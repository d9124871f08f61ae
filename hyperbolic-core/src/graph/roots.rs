use super::Adjacency;
use crate::tree::NONE;

/// More sources than this in one part, and the direction of its edges is not a hierarchy.
const FEW_SOURCES: usize = 24;

/// The roots of every connected part. `chosen` is the only root of its own.
pub(super) fn choose(graph: &Adjacency, chosen: Option<usize>) -> Roots {
    let count = graph.node_count();
    let (mut in_a_part, mut reached) = (vec![false; count], vec![false; count]);
    let (mut nodes, mut part, mut queue) = (Vec::new(), Vec::new(), Vec::new());
    for start in chosen.into_iter().chain(0..count) {
        if in_a_part[start] {
            continue;
        }
        part.clear();
        part.push(start as u32);
        graph.flood(&mut part, &mut in_a_part, true);
        if chosen == Some(start) {
            nodes.push(start as u32);
            continue;
        }
        queue.clear();
        queue.extend(part.iter().filter(|&&node| graph.incoming(node as usize).is_empty()));
        let sources = queue.len();
        graph.flood(&mut queue, &mut reached, false);
        let led_by_sources = if graph.undirected {
            sources == 1 && queue.len() == part.len()
        } else {
            (sources <= FEW_SOURCES || sources * 20 <= part.len()) && queue.len() * 2 > part.len()
        };
        if led_by_sources {
            nodes.extend(&queue[..sources]);
        } else {
            let degree = |node: u32| {
                graph.outgoing(node as usize).len() + graph.incoming(node as usize).len()
            };
            nodes.extend(part.iter().max_by_key(|&&node| (degree(node), std::cmp::Reverse(node))));
        }
    }
    Roots { nodes, top: chosen }
}

/// The roots of a graph that declares a tree, and so is a hierarchy however many sources it has.
/// `entries` has the declared edge to each node, or [`NONE`].
pub(super) fn of_declared(graph: &Adjacency, entries: &[u32]) -> Roots {
    let all = || 0..graph.node_count();
    let sources = all().filter(|&node| graph.incoming(node).is_empty());
    let tops = all().filter(|&node| entries[node] == NONE);
    let (mut nodes, mut reached) = (Vec::new(), vec![false; graph.node_count()]);
    // What is still not reached after those lies on a declared cycle.
    for root in sources.chain(tops).chain(all()) {
        if std::mem::replace(&mut reached[root], true) {
            continue;
        }
        nodes.push(root as u32);
        let mut waiting = vec![root];
        while let Some(node) = waiting.pop() {
            for child in graph.outgoing(node) {
                let (child, edge) = (child.node as usize, child.edge);
                if [NONE, edge].contains(&entries[child])
                    && !std::mem::replace(&mut reached[child], true)
                {
                    waiting.push(child);
                }
            }
        }
    }
    Roots { nodes, top: None }
}

/// Where a spanning forest starts.
pub(super) struct Roots {
    pub(super) nodes: Vec<u32>,
    /// The root that the others hang from, in place of a made-up one.
    pub(super) top: Option<usize>,
}
