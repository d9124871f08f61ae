use hyperbolic_core::{Graph, NodeId, Spanning, Tree};
use proptest::prelude::*;

fn graph(edges: &[(&str, &str, f64)]) -> Graph {
    let mut graph = Graph::new();
    for &(from, to, weight) in edges {
        let (from, to) = (graph.add_id(from), graph.add_id(to));
        graph.add_edge(from, to, weight);
    }
    graph
}

fn numbered(edges: &[(usize, usize)]) -> Graph {
    let mut graph = Graph::new();
    (0..20).for_each(|node| _ = graph.add_id(&node.to_string()));
    edges.iter().for_each(|&(from, to)| graph.add_edge(from, to, (from * to % 7) as f64));
    graph
}

fn parent_of<'a>(tree: &'a Tree, name: &str) -> &'a str {
    tree.label(tree.parent(tree.find(name).unwrap()).unwrap())
}

proptest! {
    #[test]
    fn no_strategy_loses_a_node_or_an_edge(edges in prop::collection::vec((0..20_usize, 0..20_usize), 0..60), directed: bool, declared in 0..20_usize) {
        let mut graph = numbered(&edges);
        (0..edges.len()).take(declared.saturating_sub(10)).for_each(|edge| graph.declare_tree_edge(edge));
        graph.set_directed(directed);
        let unordered = |(a, b): (usize, usize)| (a.min(b), a.max(b));
        for spanning in [Spanning::Auto, Spanning::BreadthFirst, Spanning::Heaviest, Spanning::Url, Spanning::Copies] {
            let tree = graph.span(spanning).unwrap();
            let mut rows: Vec<_> = tree.nodes().filter(|&node| tree.main_of(node).is_none()).filter_map(|node| tree.row(node)).collect();
            rows.sort();
            prop_assert_eq!(rows, (0..20).collect::<Vec<_>>());
            let pairs = tree.nodes().filter_map(|node| Some((tree.parent(node)?, node))).chain(tree.links().iter().copied());
            let mut kept: Vec<_> = pairs.filter_map(|(a, b)| Some(unordered((tree.row(a)?, tree.row(b)?)))).collect();
            for &edge in &edges {
                let place = kept.iter().position(|&found| found == unordered(edge));
                prop_assert!(place.is_some(), "{:?} lost {:?}", spanning, edge);
                kept.swap_remove(place.unwrap());
            }
            // Only orphans of a web site hang where there is no edge.
            prop_assert!(kept.is_empty() || spanning == Spanning::Url);
        }
    }

    #[test]
    fn ids_of_any_length_get_one_row_each(ids in prop::collection::vec("[a\\x00]{0,9}|[02]{1,8}", 200)) {
        let mut graph = Graph::new();
        let rows: Vec<usize> = ids.iter().map(|id| graph.add_id(id)).collect();
        prop_assert!(ids.iter().zip(rows).all(|(id, row)| graph.records().label(row) == id));
        prop_assert_eq!(graph.records().len(), ids.iter().collect::<std::collections::HashSet<_>>().len());
    }

    #[test]
    fn ids_added_together_get_the_rows_of_a_plain_list(ids in prop::collection::vec("[ab]{0,9}|[02]{1,8}", 0..700)) {
        let mut known: Vec<&String> = Vec::new();
        let mut row_of = |id| known.iter().position(|&other| other == id).unwrap_or_else(|| {
            known.push(id);
            known.len() - 1
        });
        let rows: Vec<usize> = ids.iter().map(&mut row_of).collect();
        prop_assert_eq!(Graph::new().add_ids(&ids), rows);
    }

    /// A self-loop changes no choice, but keeps the graph from being taken as it stands.
    #[test]
    fn a_forest_is_spanned_as_any_other_graph_is(parents in prop::collection::vec(0..24_usize, 20), directed: bool, declared: bool) {
        let edges: Vec<_> = parents.into_iter().zip(0..20).filter(|&(parent, _)| parent < 20).collect();
        let mut plain = numbered(&edges);
        plain.set_directed(directed);
        (0..edges.len()).filter(|_| declared).for_each(|edge| plain.declare_tree_edge(edge));
        let mut looped = plain.clone();
        looped.add_edge(0, 0, 1.0);
        for spanning in [Spanning::Auto, Spanning::BreadthFirst, Spanning::Heaviest] {
            let [plain, looped] = [&plain, &looped].map(|graph| {
                let tree = graph.span(spanning).unwrap();
                tree.nodes().map(|node| (tree.row(node), tree.parent(node))).collect::<Vec<_>>()
            });
            prop_assert_eq!(plain, looped, "{:?}", spanning);
        }
    }

    #[test]
    fn breadth_first_depth_is_the_shortest_distance(edges in prop::collection::vec((0..20_usize, 0..20_usize), 20..60)) {
        let mut distances = [99; 20];
        distances[3] = 0;
        for &(from, to) in edges.iter().cycle().take(20 * edges.len()) {
            distances[to] = distances[to].min(distances[from] + 1);
        }
        let mut graph = numbered(&edges);
        graph.set_root(Some(3));
        let tree = graph.span(Spanning::BreadthFirst).unwrap();
        for node in tree.nodes().filter(|&node| distances[tree.row(node).unwrap()] < 99) {
            prop_assert_eq!(tree.depth(node), distances[tree.row(node).unwrap()]);
        }
    }
}

#[test]
fn the_heaviest_edge_wins_unless_it_closes_a_cycle() {
    let calls = graph(&[
        ("main", "a", 1.0),
        ("main", "c", 2.0),
        ("a", "b", 50.0),
        ("b", "a", 99.0),
        ("b", "c", 9.0),
    ]);
    let tree = calls.span(Spanning::Heaviest).unwrap();
    assert_eq!(["a", "b", "c"].map(|name| parent_of(&tree, name)), ["main", "a", "b"]);
    assert_eq!(parent_of(&calls.span_by(|edge| -edge.weight()).unwrap(), "c"), "main");
}

#[test]
fn urls_choose_among_the_real_links() {
    let [home, index, page, news, orphan] =
        ["x.org/", "x.org/a/index.html", "x.org/a/p.html", "x.org/news.html", "x.org/b/c/old.html"];
    let mut site = graph(&[
        (home, page, 1.0),
        (home, news, 1.0),
        (news, page, 1.0),
        (home, index, 1.0),
        (index, page, 1.0),
    ]);
    site.add_id(orphan);
    let tree = site.span(Spanning::Url).unwrap();
    assert_eq!([page, index, orphan].map(|name| parent_of(&tree, name)), [index, home, home]);
}

#[test]
fn each_further_edge_gets_a_copy_that_knows_its_main_node() {
    let tree = graph(&[
        ("r", "a", 1.0),
        ("r", "b", 1.0),
        ("a", "x", 1.0),
        ("b", "x", 1.0),
        ("x", "y", 1.0),
    ])
    .span(Spanning::Copies)
    .unwrap();
    let copy = tree.children(tree.find("b").unwrap()).next().unwrap();
    assert_eq!(
        (tree.label(copy), tree.size(copy), tree.main_of(copy)),
        ("x", 1, tree.find("x").ok())
    );
    assert_eq!((tree.node_count(), tree.links().len()), (6, 0));
}

#[test]
fn a_list_of_all_ancestors_gives_the_direct_parents() {
    let names = ["a", "b", "c", "d", "e", "f"];
    let closure: Vec<_> =
        (0..6).flat_map(|low| (0..low).map(move |high| (names[high], names[low], 1.0))).collect();
    assert_eq!(graph(&closure).span(Spanning::Auto).unwrap().height(), 5);
    assert_eq!(
        graph(&closure).span(Spanning::BreadthFirst).unwrap().children(NodeId::ROOT).len(),
        5
    );
}

#[cfg(feature = "petgraph")]
#[test]
fn petgraph_round_trips() {
    let original = graph(&[("a", "b", 2.0), ("b", "c", 3.0), ("c", "a", 4.0)]);
    let back = Graph::from_petgraph(&original.to_petgraph(), String::clone, |&weight| weight);
    assert_eq!((back.edges(), back.records().label(2)), (original.edges(), "c"));
}

/// The greatest weight of a tree of edges from `root` to all nodes, by trying every choice.
fn heaviest_by_brute_force(
    count: usize,
    edges: &[(usize, usize, i32)],
    root: usize,
) -> Option<i32> {
    let mut choices: Vec<(Vec<usize>, i32)> = vec![(Vec::new(), 0)];
    for node in 0..count {
        let incoming: Vec<_> = edges.iter().copied().filter(|edge| edge.1 == node).collect();
        let incoming = if node == root { vec![(root, root, 0)] } else { incoming };
        let extend = |(parents, sum): &(Vec<usize>, i32)| -> Vec<_> {
            incoming.iter().map(|edge| ([parents, &[edge.0][..]].concat(), sum + edge.2)).collect()
        };
        choices = choices.iter().flat_map(extend).collect();
    }
    let reaches_root = |parents: &[usize]| {
        (0..count).all(|node| (0..count).fold(node, |node, _| parents[node]) == root)
    };
    choices.iter().filter(|choice| reaches_root(&choice.0)).map(|choice| choice.1).max()
}

/// The weight of the tree that we find, if it follows no edge backward.
fn heaviest_found(count: usize, edges: &[(usize, usize, i32)], root: Option<usize>) -> Option<i32> {
    let mut graph = Graph::new();
    (0..count).for_each(|_| _ = graph.add(""));
    edges.iter().for_each(|&(from, to, weight)| graph.add_edge(from, to, weight.into()));
    graph.set_root(root);
    let tree = graph.span(Spanning::Heaviest).unwrap();
    let weight = |node| {
        let ends = (tree.row(tree.parent(node)?)?, tree.row(node)?);
        edges.iter().filter(|edge| (edge.0, edge.1) == ends).map(|edge| edge.2).max()
    };
    tree.nodes().skip(1).map(weight).sum()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1_000))]

    #[test]
    fn no_tree_is_heavier_than_the_heaviest(count in 2..7_usize, edges in prop::collection::vec((0..60_usize, 0..60_usize, -9..30), 4..22)) {
        let edges: Vec<_> = edges.iter().map(|edge| (edge.0 % count, edge.1 % count, edge.2)).collect();
        let best: Vec<_> = (0..count).map(|root| heaviest_by_brute_force(count, &edges, root)).collect();
        for (root, &best) in best.iter().enumerate() {
            prop_assert_eq!(heaviest_found(count, &edges, Some(root)), best);
        }
        prop_assert_eq!(heaviest_found(count, &edges, None), best.into_iter().max().flatten());
    }
}

#[test]
fn cycles_nested_100_000_deep_are_contracted() {
    // Each node's best edge is from the next, so every cycle holds the one before it.
    let mut ladder = Graph::new();
    (0..=100_000).for_each(|_| _ = ladder.add(""));
    for node in 0..100_000 {
        ladder.add_edge(node, node + 1, 1.0);
        ladder.add_edge(node + 1, node, 2.0);
    }
    ladder.set_root(Some(0));
    assert_eq!(ladder.span(Spanning::Heaviest).unwrap().height(), 100_000);
}

#[test]
fn of_trees_of_equal_weight_the_heaviest_is_the_shallowest() {
    let edges =
        [("a", "b", 1.0), ("b", "c", 1.0), ("r", "a", 1.0), ("r", "b", 1.0), ("r", "c", 1.0)];
    assert_eq!(graph(&edges).span(Spanning::Heaviest).unwrap().height(), 1);
}
