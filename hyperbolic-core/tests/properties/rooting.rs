//! Phylogenies keep their distances and their splits, whatever is done to them.

use std::collections::{BTreeMap, BTreeSet};

use hyperbolic_core::column::Declaration;
use hyperbolic_core::{Cut, Hierarchy, NodeId, Tree, TreeBuilder};
use proptest::prelude::*;
use proptest::sample::Index;

type Tips = BTreeSet<String>;

/// Grown by giving a node two more children, or a fork one more. Lengths are eighths, and may be 0.
fn phylogenies() -> impl Strategy<Value = Tree> {
    prop::collection::vec((any::<Index>(), 0..20_u32, 0..20_u32), 2..14).prop_map(|steps| {
        let (mut builder, mut is_fork) = (TreeBuilder::new(), vec![false]);
        builder.add(None, "");
        builder.records_mut().declare("length", Declaration::BRANCH);
        builder.records_mut().declare("support", Declaration::BRANCH);
        for (pick, first, second) in steps {
            let parent = pick.index(is_fork.len());
            let count = if std::mem::replace(&mut is_fork[parent], true) { 1 } else { 2 };
            for eighths in [first + 1, second].into_iter().take(count) {
                let row = builder.add(Some(parent), "");
                builder.records_mut().set_attribute(
                    row,
                    "length",
                    &(f64::from(eighths) / 8.0).to_string(),
                );
                is_fork.push(false);
            }
        }
        // The two branches at a root are one split.
        let tops: Vec<usize> =
            (0..is_fork.len()).filter(|&row| builder.parent(row) == Some(0)).collect();
        for row in 1..is_fork.len() {
            let is_halved = tops.len() == 2 && tops.contains(&row);
            if !is_fork[row] {
                builder.records_mut().set_label(row, &format!("t{row}"));
            } else if !is_halved || tops.iter().all(|&top| is_fork[top]) {
                let support = if is_halved { 50 } else { row * 37 % 101 };
                builder.records_mut().set_attribute(row, "support", &support.to_string());
            }
        }
        builder.build().unwrap()
    })
}

fn tips(tree: &Tree, top: NodeId) -> Tips {
    let below =
        tree.nodes().filter(|&node| tree.is_within(node, top) && !tree.label(node).is_empty());
    below.map(|node| tree.label(node).to_owned()).collect()
}

fn depth(tree: &Tree, node: NodeId) -> f64 {
    tree.path(node)
        .iter()
        .skip(1)
        .map(|&it| tree.attribute(it, "length").unwrap().parse::<f64>().unwrap())
        .sum()
}

fn distances(tree: &Tree, among: &Tips) -> Vec<f64> {
    let nodes: Vec<NodeId> = among.iter().map(|name| tree.find(name).unwrap()).collect();
    let apart = |a: NodeId, b: NodeId| {
        let fork = tree.path(a).into_iter().rfind(|&it| tree.is_within(b, it)).unwrap();
        depth(tree, a) + depth(tree, b) - 2.0 * depth(tree, fork)
    };
    nodes.iter().flat_map(|&a| nodes.iter().map(move |&b| apart(a, b))).collect()
}

/// Each split with two tips or more on both sides, by its side without the first tip, and its supports.
fn splits(tree: &Tree) -> BTreeMap<Tips, BTreeSet<Option<String>>> {
    let (all, mut splits) = (tips(tree, NodeId::ROOT), BTreeMap::<_, BTreeSet<_>>::new());
    for node in tree.nodes().skip(1) {
        let side = tips(tree, node);
        let side = if side.first() == all.first() { &all - &side } else { side };
        if (2..all.len() - 1).contains(&side.len()) {
            splits
                .entry(side)
                .or_default()
                .insert(tree.attribute(node, "support").map(str::to_owned));
        }
    }
    splits
}

fn assert_same_unrooted(tree: &Tree, rooted: &Tree) {
    let all = tips(tree, NodeId::ROOT);
    assert_eq!(rooted.leaf_count(NodeId::ROOT), all.len());
    assert_eq!(distances(rooted, &all), distances(tree, &all));
    assert_eq!(splits(rooted), splits(tree));
    assert!(rooted.nodes().all(|node| rooted.children(node).len() != 1));
    assert_eq!(rooted.attributes(NodeId::ROOT), []);
}

fn pick(tree: &Tree, pick: Index) -> NodeId {
    NodeId::new(1 + pick.index(tree.node_count() - 1) as u32)
}

proptest! {
    #[test]
    fn the_midpoint_keeps_distances_and_supports_and_halves_the_longest_path(tree in phylogenies()) {
        let rooted = tree.rooted_at_midpoint("length").unwrap();
        assert_same_unrooted(&tree, &rooted);
        let longest = distances(&tree, &tips(&tree, NodeId::ROOT)).into_iter().fold(0.0, f64::max);
        prop_assert_eq!(rooted.nodes().map(|it| depth(&rooted, it)).fold(0.0, f64::max), longest / 2.0);
    }

    #[test]
    fn either_side_of_a_split_can_be_the_outgroup(tree in phylogenies(), clade: Index, is_rest: bool) {
        let clade = tips(&tree, pick(&tree, clade));
        let outgroup = if is_rest { &tips(&tree, NodeId::ROOT) - &clade } else { clade };
        let nodes: Vec<NodeId> = outgroup.iter().map(|name| tree.find(name).unwrap()).collect();
        let rooted = tree.rooted_above(&nodes, "length").unwrap();
        assert_same_unrooted(&tree, &rooted.tree);
        let sides: Vec<Tips> = rooted.tree.children(NodeId::ROOT).map(|it| tips(&rooted.tree, it)).collect();
        prop_assert!(sides.len() == 2 && sides.contains(&outgroup) && rooted.warnings.is_empty());
    }

    #[test]
    fn a_tree_that_hangs_from_another_fork_has_the_same_midpoint(tree in phylogenies(), root: Index) {
        let hung = tree.rerooted(tree.parent(pick(&tree, root)).unwrap());
        let [rooted, again] = [&tree, &hung].map(|it| it.rooted_at_midpoint("length").unwrap());
        let all = tips(&tree, NodeId::ROOT);
        let depths = |tree: &Tree| all.iter().map(|it| depth(tree, tree.find(it).unwrap())).collect::<Vec<f64>>();
        prop_assert_eq!((depths(&again), splits(&again)), (depths(&rooted), splits(&tree)));
    }

    #[test]
    fn dropping_tips_keeps_the_distances_of_the_others(tree in phylogenies(), picks: [Index; 3]) {
        let drop: Vec<NodeId> = picks.map(|it| pick(&tree, it)).into();
        let left = drop.iter().fold(tips(&tree, NodeId::ROOT), |left, &it| &left - &tips(&tree, it));
        let cut = tree.cut(&Cut { drop, ..Cut::default() });
        prop_assert_eq!(cut.is_err(), left.is_empty());
        let Ok(part) = cut.map(|it| it.tree) else { return Ok(()) };
        prop_assert_eq!((part.leaf_count(NodeId::ROOT), distances(&part, &left)), (left.len(), distances(&tree, &left)));
        prop_assert!(part.nodes().all(|node| part.children(node).len() != 1));
        let in_order = |tree: &Tree| tree.depth_first().into_iter().map(|it| tree.label(it).to_owned()).filter(|it| left.contains(it)).collect::<Vec<String>>();
        prop_assert_eq!(in_order(&part), in_order(&tree));
    }

    #[test]
    fn only_weak_splits_are_dissolved_and_tips_stay_as_deep(tree in phylogenies(), least in 0..100_u8) {
        prop_assume!(tree.column("support").unwrap().values().iter().any(|&it| it > 1.0));
        let firm = tree.without_weak_splits(least.into()).unwrap();
        let mut strong = splits(&tree);
        strong.retain(|_, supports| supports.iter().flatten().all(|it| it.parse::<u8>().unwrap() >= least));
        prop_assert_eq!(splits(&firm), strong);
        for tip in tips(&tree, NodeId::ROOT) {
            prop_assert_eq!(depth(&firm, firm.find(&tip).unwrap()), depth(&tree, tree.find(&tip).unwrap()));
        }
    }
}
