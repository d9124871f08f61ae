use super::Adjacency;

/// More sources than this in one part, and the direction of its edges is not a hierarchy.
const FEW_SOURCES: usize = 24;

/// The roots of every connected part. `chosen` is the only root of its own.
pub(super) fn choose(graph: &Adjacency, chosen: Option<usize>, is_hierarchy: bool) -> Roots {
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
            let few = sources <= FEW_SOURCES || sources * 20 <= part.len();
            (few || is_hierarchy) && queue.len() * 2 > part.len()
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

/// Where a spanning forest starts.
pub(super) struct Roots {
    pub(super) nodes: Vec<u32>,
    /// The root that the others hang from, in place of a made-up one.
    pub(super) top: Option<usize>,
}
