//! Types, totals and pruning, against looking at every node.

use hyperbolic_core::column::{ColumnType, Combine, Declaration, Kind};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{NodeId, Pruning, Tree};
use proptest::prelude::*;

#[test]
fn the_values_and_the_name_give_the_kind() {
    for (name, values, kind) in [
        ("x", "1.5 2 3e4 NA", Kind::Number),
        ("x", "1 2 3 4 5", Kind::Number),
        ("x", "1.5- (2) 3", Kind::Number),
        ("x", "2 2.0 3.5", Kind::Number),
        ("x", "40% 40% 60% 60%", Kind::Number),
        ("x", "1.5 2.5 3.5 4.5 pending", Kind::Number),
        ("x", "1 2 1 2 1", Kind::Category),
        ("x", "1 2 3 4 5 X", Kind::Category),
        ("x", "007 12 13", Kind::Category),
        ("x", "4.1 4.10 4.9", Kind::Category),
        ("x", "1.2.10 1.3.11", Kind::Category),
        ("taxid", "9606 10090 562", Kind::Category),
        ("x", "2016-03-31 2016-04 2017-XX-XX NA", Kind::Date),
        ("x", "2016/03/31 2016/04/01", Kind::Date),
        ("x", "2016-03-31T10:00:00Z", Kind::Date),
        ("x", "31.03.2016 01.04.2016", Kind::Date),
        ("x", "01/02/2016 03/04/2016", Kind::Category),
        ("collection_date", "20201225 20210103", Kind::Date),
        ("x", "20201225 20210103", Kind::Number),
        ("num_date", "2016.25 2017.5", Kind::Date),
        ("x", "2016.25 2017.5", Kind::Number),
    ] {
        let found = ColumnType::infer(name, Declaration::NONE, values.split(' '));
        assert_eq!(found.kind, kind, "{name}: {values}");
    }
}

fn is_leaf(tree: &Tree, node: NodeId) -> bool {
    tree.size(node) == 1
}

fn amount(node: NodeId) -> f64 {
    (node.index() * 37 % 101) as f64
}

/// A tree whose leaves have their [`amount`] as `x`.
fn valued(nodes: usize, seed: u64, combine: Combine) -> Tree {
    let tree = Shape::RandomRecursive.tree(nodes, seed).unwrap();
    let edited = tree.edited(|records| {
        records.declare("x", Declaration { combine: Some(combine), ..Declaration::NUMBER });
        for leaf in tree.nodes().filter(|&node| is_leaf(&tree, node)) {
            records.set_attribute(tree.row(leaf).unwrap(), "x", &amount(leaf).to_string());
        }
    });
    edited.unwrap()
}

proptest! {
    #[test]
    fn a_node_has_what_its_leaves_combine_to(nodes in 1..60_usize, seed: u64) {
        for combine in Combine::ALL {
            let tree = valued(nodes, seed, combine);
            for top in tree.nodes() {
                let leaves = tree.nodes().filter(|&it| is_leaf(&tree, it) && tree.is_within(it, top));
                let values: Vec<f64> = leaves.map(amount).collect();
                let sum: f64 = values.iter().sum();
                let expected = match combine {
                    Combine::Sum => Some(sum),
                    Combine::Min => values.iter().copied().reduce(f64::min),
                    Combine::Max => values.iter().copied().reduce(f64::max),
                    _ => Some(sum / values.len() as f64),
                };
                prop_assert_eq!(tree.column("x").unwrap().combined(top), expected);
            }
        }
    }

    #[test]
    fn pruning_leaves_the_rest_with_its_counts_and_totals(
        nodes in 1..60_usize,
        seed: u64,
        picks: [prop::sample::Index; 2],
        max_depth in prop::option::of(0..5_usize),
    ) {
        let (tree, x) = (valued(nodes, seed, Combine::Sum), vec!["x".to_owned()]);
        let collapsed = picks.map(|pick| NodeId::new(pick.index(nodes) as u32)).to_vec();
        let pruning = Pruning { collapsed, max_depth, columns: x.clone(), totals: x, ..Pruning::default() };
        let pruned = tree.pruned(&pruning);
        let left = Tree::from_bytes(&pruned.tree().to_bytes()).unwrap();
        for node in tree.nodes() {
            let is_gone = max_depth.is_some_and(|depth| tree.depth(node) > depth)
                || pruning.collapsed.iter().any(|&top| top != node && tree.is_within(node, top));
            prop_assert_eq!(pruned.node(node).is_none(), is_gone);
            let Some(new) = pruned.node(node) else { continue };
            prop_assert_eq!(left.label(new), tree.label(node));
            prop_assert_eq!(left.size(new) + left.hidden(new), tree.size(node));
            let total = |tree: &Tree, node| tree.column("x").unwrap().combined(node);
            prop_assert_eq!(total(&left, new), total(&tree, node));
        }
    }
}
