//! Distances and best matches, against every split of both trees as a set.

use std::collections::BTreeSet;

use hyperbolic_core::compare::columns::{BEST_MATCH, CHANGE, SIMILARITY};
use hyperbolic_core::compare::{Comparing, Comparison, Matching};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{NodeId, Tree};
use proptest::prelude::*;

type Tips = BTreeSet<String>;

/// Any shape, with forks of one child or many, and tips of which a few are in no other tree.
fn phylogenies(most: usize) -> impl Strategy<Value = Tree> {
    let shapes = [Shape::Ladder, Shape::RandomRecursive, Shape::Uniform(2), Shape::Preferential];
    let names = Just((0..most).collect::<Vec<usize>>());
    let names = prop_oneof![names.clone(), names.prop_shuffle()];
    (prop::sample::select(shapes.to_vec()), most / 2..most, any::<u64>(), names).prop_map(
        |(shape, nodes, seed, names)| {
            let parents = shape.parents(nodes, seed).unwrap();
            let tips: Vec<usize> = (0..nodes).filter(|&it| !parents.contains(&Some(it))).collect();
            let mut names = names.into_iter().filter(|&name| name < tips.len() + 2);
            let label = |row| {
                if tips.contains(&row) {
                    format!("t{}", names.next().unwrap())
                } else {
                    String::new()
                }
            };
            Tree::from_parents((0..nodes).map(label).zip(parents.iter().copied())).unwrap()
        },
    )
}

fn tips(tree: &Tree, top: NodeId) -> Tips {
    let below = tree.nodes().filter(|&it| tree.size(it) == 1 && tree.is_within(it, top));
    below.map(|tip| tree.label(tip).to_owned()).collect()
}

/// Both sides of every edge.
fn sides(tree: &Tree, shared: &Tips) -> BTreeSet<Tips> {
    tree.nodes()
        .map(|node| &tips(tree, node) & shared)
        .flat_map(|clade| [shared - &clade, clade])
        .collect()
}

fn jaccard(a: &Tips, b: &Tips) -> f64 {
    a.intersection(b).count() as f64 / a.union(b).count() as f64
}

fn by_tips(old: &Tree, new: &Tree) -> Comparison {
    let mut how = Comparing::default();
    how.matching = Some(Matching::Tips);
    old.compare(new, &how).unwrap()
}

fn check(old: &Tree, new: &Tree) {
    let shared = &tips(old, NodeId::ROOT) & &tips(new, NodeId::ROOT);
    let [old_sides, new_sides] = [old, new].map(|tree| sides(tree, &shared));
    let Comparison { tree, splits, .. } = by_tips(old, new);
    let is_split = |side: &&Tips| side.len() > 1 && side.len() + 1 < shared.len();
    let distance = old_sides.symmetric_difference(&new_sides).filter(is_split).count() / 2;
    assert_eq!((splits.unwrap().robinson_foulds(), splits.unwrap().tips), (distance, shared.len()));

    let count =
        |change| tree.nodes().filter(|&it| tree.attribute(it, CHANGE) == Some(change)).count();
    let lone = [new, old].map(|it| it.leaf_count(NodeId::ROOT) - shared.len());
    assert_eq!([count("added"), count("removed")], lone);
    assert_eq!(count("changed"), old_sides.difference(&new_sides).filter(is_split).count() / 2);

    for (node, clade) in
        tree.nodes().map(|it| (it, &tips(&tree, it) & &shared)).filter(|it| it.1.len() > 1)
    {
        let best = new_sides.iter().map(|side| jaccard(&clade, side)).fold(0.0, f64::max);
        let given: f64 = tree.attribute(node, SIMILARITY).unwrap().parse().unwrap();
        assert!((given - best).abs() < 1e-6, "{given} for {best}: {clade:?}");
        // Its name selects a clade that is as good.
        let (name, _) = tree.attribute(node, BEST_MATCH).unwrap().split_once(" (").unwrap();
        let named =
            &tips(new, new.select_one(name.trim_start_matches("all but ")).unwrap()) & &shared;
        let named = if name.starts_with("all but ") { &shared - &named } else { named };
        assert!((jaccard(&clade, &named) - best).abs() < 1e-12, "{name} for {clade:?}");
    }
}

proptest! {
    #[test]
    fn distances_and_best_matches_equal_brute_force(old in phylogenies(30), new in phylogenies(30)) {
        check(&old, &new);
    }

    #[test]
    fn another_root_and_order_are_no_difference(tree in phylogenies(60), root: prop::sample::Index) {
        let forks: Vec<NodeId> = tree.nodes().filter(|&it| tree.size(it) > 1).collect();
        prop_assume!(tree.children(NodeId::ROOT).len() > 1);
        let other = tree.rerooted(*root.get(&forks)).sorted(hyperbolic_core::Order::Name).unwrap();
        let Comparison { tree, splits, .. } = by_tips(&tree, &other);
        prop_assert_eq!(splits.unwrap().robinson_foulds(), 0);
        prop_assert!(tree.nodes().all(|it| tree.attribute(it, CHANGE) == Some("same")));
        prop_assert!(tree.nodes().all(|it| tree.attribute(it, SIMILARITY).is_none_or(|it| it == "1")));
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(12))]

    /// Only these have enough candidates for any to be outdone by a neighbour.
    #[test]
    fn larger_trees_equal_brute_force_too(old in phylogenies(400), new in phylogenies(400)) {
        check(&old, &new);
    }
}

#[test]
fn tips_with_one_name_are_in_no_split() {
    let tree = |names: [&str; 6]| {
        let forks = [("", None), ("", Some(0)), ("", Some(0))];
        Tree::from_parents(
            forks.into_iter().chain(names.into_iter().zip([1, 1, 1, 2, 2, 2].map(Some))),
        )
        .unwrap()
    };
    let found =
        by_tips(&tree(["a", "b", "x", "c", "d", "x"]), &tree(["x", "x", "c", "a", "b", "d"]));
    assert_eq!((found.splits.unwrap().tips, found.splits.unwrap().robinson_foulds()), (4, 1));
    assert!(
        found.warnings[0].starts_with("2 of the tips share their name"),
        "{:?}",
        found.warnings
    );
}
