//! Names and numbers as people write them.

use hyperbolic_core::{Hierarchy, NodeId, Tree, TreeBuilder, Weights};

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
