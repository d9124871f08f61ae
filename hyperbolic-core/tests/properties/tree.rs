use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Error, Hierarchy, NodeId, Tree, TreeBuilder};
use proptest::prelude::*;

fn edges(tree: &Tree) -> Vec<[&str; 2]> {
    let mut edges: Vec<_> = tree
        .nodes()
        .filter_map(|node| Some([tree.label(tree.parent(node)?), tree.label(node)]))
        .collect();
    edges.iter_mut().for_each(|edge| edge.sort());
    edges.sort();
    edges
}

proptest! {
    #[test]
    fn a_parent_list_in_any_order_gives_its_tree(order in Just((0..60).collect::<Vec<usize>>()).prop_shuffle(), seed: u64) {
        let parents = Shape::RandomRecursive.parents(60, seed).unwrap();
        let row_of = |node| order.iter().position(|&other| other == node).unwrap();
        let tree = Tree::from_parents(order.iter().map(|&node| (node.to_string(), parents[node].map(row_of)))).unwrap();
        for node in tree.nodes() {
            let given = order[tree.row(node).unwrap()];
            prop_assert_eq!(tree.label(node), given.to_string());
            prop_assert_eq!(tree.parent(node).map(|parent| order[tree.row(parent).unwrap()]), parents[given]);
            prop_assert!(tree.children(node).all(|child| tree.parent(child) == Some(node)));
            prop_assert_eq!(tree.depth(node) + 1, tree.path(node).len());
            let below: Vec<_> = tree.nodes().filter(|&other| tree.path(other).contains(&node)).collect();
            prop_assert_eq!(tree.size(node), below.len());
            prop_assert_eq!(tree.nodes().filter(|&other| tree.is_within(other, node)).collect::<Vec<_>>(), below);
        }
    }

    #[test]
    fn a_depth_first_list_keeps_its_rows_and_depths(rises in prop::collection::vec(0..3_usize, 1..400)) {
        let (mut open, mut parents, mut depths) = (Vec::new(), Vec::new(), Vec::new());
        for (row, rise) in rises.into_iter().enumerate() {
            open.truncate(open.len().saturating_sub(rise));
            parents.push(open.last().copied());
            depths.push(open.len());
            open.push(row);
        }
        let tree = Tree::from_parents(parents.iter().map(|&parent| ("", parent))).unwrap();
        let made_up = usize::from(tree.made_up_root().is_some());
        prop_assert_eq!(tree.row(NodeId::ROOT).is_none(), made_up == 1);
        for node in tree.nodes().skip(made_up) {
            let row = tree.row(node).unwrap();
            prop_assert_eq!(tree.parent(node).and_then(|parent| tree.row(parent)), parents[row]);
            prop_assert_eq!(tree.depth(node), depths[row] + made_up);
        }
    }

    #[test]
    fn paths_in_any_order_give_one_node_for_each_start(paths in prop::collection::vec("[a-l](/[a-l]){0,2}", 1..300)) {
        let mut starts: Vec<&str> = paths.iter().flat_map(|path| (1..=path.len()).step_by(2).map(|end| &path[..end])).collect();
        starts.sort();
        starts.dedup();
        let tree = Tree::from_paths(paths.iter().map(|path| format!("top/{path}")), "/").unwrap();
        let mut found: Vec<String> = tree.nodes().skip(1).map(|node| tree.path_text(node)["top/".len()..].to_owned()).collect();
        found.sort();
        prop_assert_eq!(found, starts);
    }

    #[test]
    fn rerooting_keeps_every_edge(seed: u64, root in 0..80_u32) {
        let tree = Shape::Preferential.tree(80, seed).unwrap();
        let rerooted = tree.rerooted(NodeId::new(root));
        prop_assert_eq!(rerooted.label(NodeId::ROOT), tree.label(NodeId::new(root)));
        prop_assert_eq!(edges(&rerooted), edges(&tree));
    }
}

#[test]
fn a_chain_a_million_deep_is_built_shown_and_dropped_without_recursion() {
    let tree = Tree::from_nested(
        0,
        |level| level.to_string(),
        |level| (level < 1_000_000).then_some(level + 1),
    )
    .unwrap();
    assert_eq!(
        (tree.height(), tree.representative(NodeId::ROOT)),
        (1_000_000, NodeId::new(1_000_000))
    );
    assert!(format!("{tree:?}").len() < 100);
}

#[test]
fn several_roots_get_one_made_up_root() {
    let tree = Tree::from_paths(["a/x", "b", "a/y"], "/").unwrap();
    assert_eq!(
        (tree.made_up_root(), tree.row(NodeId::ROOT), tree.node_count()),
        (Some(NodeId::ROOT), None, 5)
    );
    assert_eq!(Tree::from_paths(["a/x", "a/y"], "/").unwrap().made_up_root(), None);
}

#[test]
fn broken_parent_lists_are_refused() {
    let build = |parents: &[Option<usize>]| {
        Tree::from_parents(parents.iter().map(|&parent| ("n", parent))).unwrap_err()
    };
    assert_eq!(build(&[]), Error::Empty);
    assert_eq!(build(&[None, Some(9)]), Error::UnknownRow(9));
    assert!(matches!(build(&[None, Some(2), Some(3), Some(2)]), Error::Cycle(2 | 3)));
    assert!(matches!(build(&[Some(0)]), Error::Cycle(0)));
}

#[test]
fn a_query_finds_one_node_or_says_what_would() {
    let tree = Tree::from_paths(["top/vis/data", "top/data", "top/sea lion"], "/").unwrap();
    let found = |query| tree.path_text(tree.find(query).unwrap());
    assert_eq!(
        ["vis/data", "top/data", "sea_lion", "#0"].map(found),
        ["top/vis/data", "top/data", "top/sea lion", "top"]
    );
    let message = |query| tree.find(query).unwrap_err().to_string();
    assert!(
        message("data").contains("matches 2 nodes") && message("data").contains("top/vis/data")
    );
    assert!(message("vsi").ends_with("did you mean \"vis\"?"));
}

#[test]
fn totals_are_the_same_whether_or_not_inner_nodes_hold_sums() {
    let totals = |values: [&str; 3]| {
        let mut builder = TreeBuilder::new();
        for (parent, value) in [None, Some(0), Some(0)].into_iter().zip(values) {
            let row = builder.add(parent, "n");
            builder.records_mut().set_attribute(row, "Size", value);
        }
        builder.build().unwrap().totals("size")
    };
    assert_eq!(totals(["", "2", "3"]), Ok(vec![5.0, 2.0, 3.0]));
    assert_eq!(totals(["5", "2", "3"]), Ok(vec![5.0, 2.0, 3.0]));
    assert!(matches!(totals(["", "-2", "3"]), Err(Error::NotAWeight { .. })));
}
