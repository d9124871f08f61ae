//! Names and numbers as people write them.

use hyperbolic_core::layout::Selection;
use hyperbolic_core::{Hierarchy, NodeId, Tree, TreeBuilder, Weights};
use proptest::prelude::*;

/// The weights of a root `n0` and its children, from their values in that order.
fn weights(values: &[&str]) -> Weights {
    let mut builder = TreeBuilder::new();
    for (row, value) in values.iter().enumerate() {
        builder.add((row > 0).then_some(0), &format!("n{row}"));
        builder.records_mut().set_attribute(row, "Größe", value);
    }
    builder.build().unwrap().weights("GRÖßE").unwrap()
}

#[test]
fn a_column_of_weights_is_read_in_its_own_notation() {
    let columns = [
        (["1,234.5", "2", "1e3"], 2236.5),
        (["1.234,5", "2", "1.000"], 2236.5),
        (["1\u{a0}234,5", "0,125", "1,000"], 1235.625),
        (["$1,200", "$ 30", "1'000"], 2230.0),
        (["12,34,567", "40%", "+3"], 1_234_610.0),
    ];
    for ([a, b, c], sum) in columns {
        let weights = weights(&["", a, b, c]);
        assert_eq!((weights.of(NodeId::ROOT), weights.warnings()), (sum, &[][..]), "{a}");
    }
}

#[test]
fn a_flawed_weight_counts_as_nothing_and_is_named() {
    let weights = weights(&["", "5", "-2", "(3)", "many", "NaN", "1,2,3", ""]);
    assert_eq!(weights.of(NodeId::ROOT), 5.0);
    let expected = [
        r#"the weight "Größe" is negative, and counts as 0, for "n2" ("-2"), "n3" ("(3)")"#,
        r#"the weight "Größe" is not a number, and counts as 0, for "n4" ("many"), "n5" ("NaN"), "n6" ("1,2,3")"#,
        r#"the weight "Größe" is missing, and counts as 0, for "n7""#,
    ];
    assert_eq!(weights.warnings(), expected);
}

#[test]
fn an_inner_value_is_a_sum_unless_it_is_too_small_to_be_one() {
    for (inner, total) in [("10", 10.0), ("9.5", 10.0), ("12", 12.0), ("3", 13.0)] {
        assert_eq!(weights(&[inner, "4", "6"]).of(NodeId::ROOT), total);
    }
}

#[test]
#[cfg(feature = "normalization")]
fn a_name_is_found_however_its_spaces_and_accents_are_typed() {
    let labels = ["GB GCA 1", "snake_case", "Cafe\u{301}", "Sales\u{a0}Team", "g__Alphus b"];
    let tree = Tree::from_paths(labels.map(|label| format!("top/{label}")), "/").unwrap();
    let typed = ["GB_GCA_1", "snake case", "Caf\u{e9}", "Sales Team", "g__Alphus_b"];
    for (node, query) in tree.children(NodeId::ROOT).zip(typed) {
        assert_eq!(tree.find(query), Ok(node));
        assert_eq!(tree.find(&format!("top/{query}")), Ok(node));
        assert_eq!(tree.search(&query.to_uppercase(), 9), [node]);
    }
}

#[test]
fn the_window_of_a_link_is_not_its_address() {
    let cases = [
        (["_blank", "a.html"], Some("a.html")),
        (["main", "a.html"], Some("a.html")),
        (["b.html", "a.html"], Some("b.html")),
        (["about", ""], Some("about")),
        (["_top", ""], None),
    ];
    for ([target, href], expected) in cases {
        let mut builder = TreeBuilder::new();
        builder.add(None, "page");
        builder.records_mut().set_attribute(0, "target", target);
        builder.records_mut().set_attribute(0, "href", href);
        assert_eq!(builder.build().unwrap().target(NodeId::ROOT), expected);
    }
}

proptest! {
    #[test]
    fn a_search_finds_the_paths_that_hold_it_up_to_their_last_label(
        paths in prop::collection::vec("([abé]([ _]{0,2}[aB]){0,2}/){1,4}", 1..12),
        text in "[aBé]([ _]{0,2}[ab]|/[abé]){0,2}",
    ) {
        let plain = |text: &str| text.to_lowercase().replace('_', " ").replace("  ", " ");
        let tree = Tree::from_paths(&paths, "/").unwrap();
        let holds = |&node: &NodeId| {
            let (path, wanted) = (plain(&tree.path_text(node)), plain(&text));
            let label = path.rfind('/').map_or(0, |slash| slash + 1);
            (label + 1..=path.len()).any(|end| path.get(..end).is_some_and(|it| it.ends_with(&wanted)))
        };
        prop_assert_eq!(tree.search(&text, usize::MAX), tree.nodes().filter(holds).collect::<Vec<_>>());
    }
}

#[test]
fn a_run_of_spaces_and_underscores_is_one_space_but_an_exact_name_goes_first() {
    let tree = Tree::from_paths(["m/var__italica", "m/a__b", "m/a_b"], "/").unwrap();
    let found = ["var italica", "m/var _ italica", "a__b", "./m/a_b"]
        .map(|it| tree.label(tree.select_one(it).unwrap()));
    assert_eq!(found, ["var__italica", "var__italica", "a__b", "a_b"]);
}

#[test]
fn every_match_is_marked_however_many_there_are() {
    let tree =
        Tree::from_paths((0..5_000).map(|it| format!("top/{}{it}", ["a", "b"][it % 2])), "/")
            .unwrap();
    let mut selection = Selection::default();
    selection.search(&tree, "b");
    assert_eq!(selection.matches().count(), 2_500);
    assert!(selection.matches().all(|node| tree.label(node).starts_with('b')));
}
