//! SciPy's linkage matrix.

use proptest::prelude::*;

use crate::{assert_attributes, assert_refused, assert_silent, read};

const PLAIN: &str = "0 1 0.5 2\n2 3 1 2\n4 5 2.5 4\n";

#[test]
fn a_linkage_is_the_same_however_it_is_saved() {
    let saved = [
        PLAIN,
        "# a b d n\n0.0e+00 1.0e+00 5.0e-01 2.0e+00\n2.0e+00 3.0e+00 1.0e+00 2.0e+00\n4.0e+00 5.0e+00 2.5e+00 4.0e+00\n",
        "  0.0   1.0   0.5   2.0\n  2.0   3.0   1.0   2.0\n  4.0   5.0   2.5   4.0\n",
        "0,1,0.5,2\n2,3,1,2\n4,5,2.5,4\n",
        "a;b;d;n;\n0,0;1,0;0,5;2,0;\n2,0;3,0;1,0;2,0;\n4,0;5,0;2,5;4,0;\n;;;;\n",
        "0;1;0,5;2\n2;3;1;2\n4;5;2,5;4\n",
        "0,1,2,3\n0,1,0.5,2\n2,3,1,2\n4,5,2.5,4\n",
        ",0,1,2,3\n0,0.0,1.0,0.5,2.0\n1,2.0,3.0,1.0,2.0\n2,4.0,5.0,2.5,4.0\n",
        "node1\tnode2\tdistance\tcount\n0\t1\t0.5\t2\n2\t3\t1\t2\n4\t5\t2.5\t4\n",
        "[[0.0, 1.0, 0.5, 2.0], [2.0, 3.0, 1.0, 2.0], [4.0, 5.0, 2.5, 4.0]]",
        r#"{"0":{"0":0,"1":2,"2":4},"1":{"0":1,"1":3,"2":5},"2":{"0":0.5,"1":1,"2":2.5},"3":{"0":2,"1":2,"2":4}}"#,
        r#"[{"a":0,"b":1,"d":0.5,"n":2},{"a":2,"b":3,"d":1,"n":2},{"a":4,"b":5,"d":2.5,"n":4}]"#,
    ];
    assert_silent(&saved.map(|text| (text, "((0,1),(2,3))")));
    for text in saved {
        assert_attributes(
            &read("input", text),
            &[("0", "length", "0.5"), ("4", "length", "2"), ("6", "height", "2.5")],
        );
    }
}

#[test]
fn a_cluster_can_be_labelled_by_its_number() {
    let document = hyperbolic_io::Reader::new().label(["id"]).read("z", PLAIN.as_bytes()).unwrap();
    assert_eq!(crate::sketch(&document), "6(4(0,1),5(2,3))");
}

#[test]
fn a_linkage_that_does_not_add_up_is_refused_at_its_row() {
    assert_refused(
        "z",
        &[
            (
                "0 1 nan 2\n2 3 1 2\n4 5 2.5 4\n",
                ", line 1: a row of a linkage matrix is four numbers",
            ),
            ("0 1 0.5 2\n2 3 1 2\n", ", line 2: after 2 rows of a linkage matrix"),
            ("0 1 0.5 2\n2 3 1 2\n4 5 2.", ", line 3: the last row has only 3 of 4 cells"),
            (
                "0 1 0.5 2\n2 3 1 2\n4 1 2.5 4\n",
                ", line 3: the cluster 1 is not yet formed, or is merged twice",
            ),
            ("0 1 0.5 2\n2 3 1 3\n4 5 2.5 4\n", ", line 2: this row counts 3 observations"),
        ],
    );
}

proptest! {
    #[test]
    fn every_tip_is_as_far_from_the_root_as_the_last_merge_is_high(picks in prop::collection::vec(any::<[usize; 2]>(), 2..80)) {
        let mut clusters: Vec<(usize, usize)> = (0..=picks.len()).map(|tip| (tip, 1)).collect();
        let mut text = String::new();
        for (row, pick) in picks.iter().enumerate() {
            let [left, right] = pick.map(|it| clusters.swap_remove(it % clusters.len()));
            text += &format!("{} {} {} {}\n", left.0, right.0, row + 1, left.1 + right.1);
            clusters.push((picks.len() + 1 + row, left.1 + right.1));
        }
        let tree = read("input", text).into_tree();
        let tips: Vec<_> = tree.nodes().filter(|&node| tree.size(node) == 1).collect();
        prop_assert_eq!(tips.len(), picks.len() + 1);
        for tip in tips {
            let way = std::iter::successors(Some(tip), |&node| tree.parent(node));
            let lengths = way.filter_map(|node| tree.attribute(node, "length")?.parse::<usize>().ok());
            prop_assert_eq!(lengths.sum::<usize>(), picks.len());
        }
    }
}

#[test]
fn a_table_of_parents_is_no_linkage_whatever_its_numbers() {
    assert_silent(&[("id,parent,x,y,level\n1,,0,0,1\n2,1,5,7,2\n3,2,6,8,3\n", "1(2(3))")]);
}
