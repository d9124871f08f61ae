//! Cuts and sorting, against looking at every node's ancestors.

use std::collections::BTreeSet;

use hyperbolic_core::column::Declaration;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Cut, Graph, Hierarchy, NodeId, Order, Pruning, Spanning, Tree, TreeBuilder};
use proptest::prelude::*;
use proptest::sample::Index;

/// Nodes are called by their rows. `own` is each one's amount, and `total` that of its subtree.
fn budget(parents: &[Index], links: &[[Index; 2]]) -> Tree {
    let mut builder = TreeBuilder::new();
    builder.add(None, "0");
    for (row, parent) in (1..).zip(parents) {
        builder.add(Some(parent.index(row)), &row.to_string());
    }
    let count = parents.len() + 1;
    links.iter().for_each(|[from, to]| builder.add_link(from.index(count), to.index(count)));
    let tree = builder.build().unwrap();
    let edit = |records: &mut hyperbolic_core::Records| {
        records.declare("total", Declaration::AMOUNT);
        for node in tree.nodes() {
            records.set_attribute(tree.row(node).unwrap(), "total", &sum(&tree, node).to_string());
        }
    };
    tree.edited(edit).unwrap()
}

fn sum(tree: &Tree, top: NodeId) -> usize {
    let below = tree.nodes().filter(|&node| tree.path(node).contains(&top));
    below.map(|node| 1 + tree.label(node).parse::<usize>().unwrap()).sum()
}

fn picked(tree: &Tree, picks: &[Index]) -> Vec<NodeId> {
    picks.iter().map(|pick| NodeId::new(pick.index(tree.node_count()) as u32)).collect()
}

fn paths(tree: &Tree, nodes: impl IntoIterator<Item = NodeId>) -> Vec<Vec<&str>> {
    let labels = |node| tree.path(node).into_iter().map(|it| tree.label(it)).collect();
    nodes.into_iter().map(labels).collect()
}

fn named_edges(tree: &Tree) -> Vec<(&str, &str, u32)> {
    let named = |(from, to, weight)| (tree.label(from), tree.label(to), weight as u32);
    let mut edges: Vec<_> = tree.edges().map(named).collect();
    edges.sort_unstable();
    edges
}

fn reached(edges: &[[usize; 2]], start: usize) -> BTreeSet<usize> {
    let mut found = BTreeSet::from([start]);
    for _ in edges {
        found.extend(
            edges.iter().filter(|it| found.contains(&it[0])).map(|it| it[1]).collect::<Vec<_>>(),
        );
    }
    found
}

fn some<T: Arbitrary>(most: usize) -> impl Strategy<Value = Vec<T>> {
    prop::collection::vec(any::<T>(), 0..most)
}

proptest! {
    #[test]
    fn keeping_and_dropping_agree_with_brute_force(
        parents in some::<Index>(30), links in some::<[Index; 2]>(6), dropped in some::<Index>(3),
        kept in prop::collection::vec(prop::collection::vec(any::<Index>(), 1..6), 0..3),
    ) {
        let tree = budget(&parents, &links);
        let keep: Vec<Vec<NodeId>> = kept.iter().map(|picks| picked(&tree, picks)).collect();
        let cut = Cut { drop: picked(&tree, &dropped), keep, ..Cut::default() };
        let is_under = |node, top| tree.path(node).contains(&top);
        let mut left = tree.depth_first();
        left.retain(|&node| !cut.drop.iter().any(|&top| is_under(node, top)));
        for nodes in &cut.keep {
            let nodes: Vec<NodeId> = nodes.iter().copied().filter(|it| left.contains(it)).collect();
            left.retain(|&node| nodes.iter().any(|&it| is_under(node, it) || is_under(it, node)));
        }
        let Ok(part) = tree.cut(&cut).map(|it| it.tree) else {
            prop_assert!(left.is_empty());
            return Ok(());
        };
        prop_assert_eq!(paths(&part, part.depth_first()), paths(&tree, left.iter().copied()));
        for node in part.nodes() {
            let total = sum(&part, node).to_string();
            prop_assert_eq!(part.attribute(node, "total"), Some(&*total));
        }
        let mut edges = named_edges(&tree);
        edges.retain(|edge| part.has_name(edge.0) && part.has_name(edge.1));
        prop_assert_eq!(named_edges(&part), edges);
        prop_assert_eq!(Tree::from_bytes(&part.to_bytes()).unwrap().records().len(), left.len());
    }

    #[test]
    fn a_subtree_is_the_smallest_that_holds_its_nodes(parents in some::<Index>(30), picks: [Index; 2]) {
        let tree = budget(&parents, &[]);
        let nodes = picked(&tree, &picks);
        let holds = |top: &NodeId| nodes.iter().all(|&node| tree.path(node).contains(top));
        let top = tree.nodes().filter(holds).min_by_key(|&top| tree.size(top)).unwrap();
        let part = tree.cut(&Cut { subtree: nodes.clone(), ..Cut::default() }).unwrap().tree;
        prop_assert_eq!((part.label(NodeId::ROOT), part.node_count()), (tree.label(top), tree.size(top)));
        let branch = tree.pruned(&Pruning { top, ..Pruning::default() });
        prop_assert_eq!(paths(branch.tree(), branch.tree().nodes()), paths(&part, part.nodes()));
    }

    #[test]
    fn the_cuts_of_a_graph_follow_its_edges(ends in some::<[Index; 2]>(25), pick: Index, has_copies: bool) {
        let mut graph = Graph::new();
        graph.add_ids(&["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"]);
        let edges: Vec<[usize; 2]> = ends.iter().map(|it| it.map(|end| end.index(10))).chain([[0, 1]; 2]).collect();
        (0..).zip(&edges).for_each(|(weight, it)| graph.add_edge(it[0], it[1], f64::from(weight)));
        graph.set_root(Some(0));
        let tree = graph.span(if has_copies { Spanning::Copies } else { Spanning::Auto }).unwrap();
        let (row, node) = (pick.index(10), tree.find(&pick.index(10).to_string()).unwrap());
        let check = |cut: Cut, rows: BTreeSet<usize>, edges: &[[usize; 2]]| {
            let Ok(part) = tree.cut(&cut).map(|it| it.tree) else { return rows.is_empty() };
            let row = |node| part.label(node).parse::<usize>().unwrap();
            let mut found: Vec<[usize; 2]> = part.edges().map(|it| [row(it.0), row(it.1)]).collect();
            let mut drawn: Vec<[usize; 2]> = part.nodes().filter_map(|it| Some([row(part.parent(it)?), row(it)])).collect();
            drawn.extend(part.links().iter().map(|it| [row(it.0), row(it.1)]));
            let mut wanted: Vec<[usize; 2]> = edges.iter().copied().filter(|it| it.iter().all(|end| rows.contains(end))).collect();
            [&mut found, &mut drawn, &mut wanted].into_iter().for_each(|it| it.sort_unstable());
            part.nodes().map(row).collect::<BTreeSet<usize>>() == rows && found == wanted && drawn == wanted
        };
        let subtree = Cut { subtree: vec![node], ..Cut::default() };
        prop_assert!(check(subtree, reached(&edges, row), &edges));

        let onward: Vec<[usize; 2]> = edges.iter().copied().filter(|it| it[0] != row && it[1] != 0 && it[0] != it[1]).collect();
        let on_way = reached(&onward, 0).into_iter().filter(|&it| reached(&onward, it).contains(&row));
        let ways = Cut { paths_to: vec![node], ..Cut::default() };
        prop_assert!(check(ways, on_way.collect(), &onward));
    }

    #[test]
    fn sorting_orders_every_family_and_changes_nothing_else(parents in some::<Index>(40), links in some::<[Index; 2]>(4)) {
        let tree = budget(&parents, &links);
        type Key = fn(&Tree, NodeId) -> i64;
        let keys: [(Order<'_>, Key); 3] = [
            (Order::Leaves, |tree, node| -(tree.leaf_count(node) as i64)),
            (Order::Name, |tree, node| tree.label(node).parse().unwrap()),
            (Order::Column("total"), |tree, node| -(sum(tree, node) as i64)),
        ];
        for (order, key) in keys {
            let sorted = tree.sorted(Order::Leaves).unwrap().sorted(order).unwrap();
            prop_assert!(sorted.nodes().all(|it| sorted.children(it).map(|child| key(&sorted, child)).is_sorted()));
            prop_assert_eq!(named_edges(&sorted), named_edges(&tree));
        }
    }
}

fn with_column(paths: &[&str], declaration: Declaration, values: &[&str]) -> Tree {
    let edit = |records: &mut hyperbolic_core::Records| {
        records.declare("x", declaration);
        (0..).zip(values).for_each(|(row, value)| records.set_attribute(row, "x", value));
    };
    Tree::from_paths(paths, "/").unwrap().edited(edit).unwrap()
}

fn without(tree: &Tree, name: &str) -> Tree {
    tree.cut(&Cut { drop: vec![tree.find(name).unwrap()], ..Cut::default() }).unwrap().tree
}

#[test]
fn what_plainly_holds_sums_is_added_up_again_and_nothing_else_is() {
    for (values, top) in
        [(["0.6", "0.1", "0.2", "0.3"], "0.3"), (["900", "110", "120", "130"], "900")]
    {
        let tree = with_column(&["r/a", "r/b", "r/c"], Declaration::NONE, &values);
        assert_eq!(without(&tree, "c").attribute(NodeId::ROOT, "x"), Some(top));
    }
}

#[test]
fn own_amounts_are_still_added_in_a_part_that_looks_like_totals() {
    let pay = with_column(
        &["boss/a", "boss/b", "boss/c"],
        Declaration::AMOUNT,
        &["200", "100", "150", "120"],
    );
    let part = without(&without(&pay, "b"), "c");
    assert_eq!(part.attribute(NodeId::ROOT, "x"), Some("200"));
    assert_eq!(part.weights("x").unwrap().of(NodeId::ROOT), 300.0);
}

#[test]
fn every_step_works_at_depth_100_000() {
    let tree = Shape::Ladder.tree(200_001, 0).unwrap();
    let lengths = |records: &mut hyperbolic_core::Records| {
        records.declare("length", Declaration::BRANCH);
        (1..records.len()).for_each(|row| records.set_attribute(row, "length", "1"));
    };
    let tree = tree.edited(lengths).unwrap();
    let (height, last) = (tree.height(), tree.nodes().next_back().unwrap());
    assert!(height >= 100_000);
    let first_tip = tree.nodes().find(|&node| tree.size(node) == 1).unwrap();
    let pair = tree.cut(&Cut { keep: vec![vec![first_tip, last]], ..Cut::default() }).unwrap().tree;
    let total: f64 = pair.column("length").unwrap().values().iter().skip(1).sum();
    assert_eq!((pair.node_count(), total), (3, (height + 1) as f64));
    assert!(tree.rooted_at_midpoint("length").unwrap().height().abs_diff(height / 2) <= 1);
    let rooted = tree.rooted_above(&[last], "length").unwrap().tree;
    assert_eq!(
        (rooted.height(), rooted.sorted(Order::Name).unwrap().node_count()),
        (height, 200_001)
    );
}
