//! Which ids, keys and names are the same.

use crate::{assert_refused, assert_silent, assert_warned, read, sketch};

#[test]
fn a_whole_number_is_one_id_in_any_spelling() {
    let inputs = [
        "id,parent\n1.0,\n1e+05,1\n3,100000.0\n",
        "id\tparent\n1\t\n100,000\t1.00\n3\t1E+05\n",
        "source,target\n1,1e+05\n100000.0,3\n",
        "1 100000\n1.0E+05 3.0\n",
        r#"{"nodes":[{"id":1.0},{"id":100000},{"id":3}],"links":[{"source":1,"target":1e+05},{"source":100000.0,"target":3}]}"#,
    ];
    assert_silent(&inputs.map(|text| (text, "1(100000(3))")));
}

#[test]
fn versions_codes_and_lists_are_not_respelled() {
    assert_silent(&[
        ("id,parent\n1,\n1.0,1\n2,1.0\n", "1(1.0(2))"),
        ("source,target\n1.0,1.1\n1.1,2.0\n", "1.0(1.1(2.0))"),
        ("id,parent\n7,\n007,7\n", "7(007)"),
    ]);
    assert_warned(&[(
        "id,parent\n101,\n102,101\n103,\"101,102\"\n",
        "101(102,103)",
        "several parents",
    )]);
}

#[test]
fn a_parent_with_no_row_is_a_root() {
    assert_warned(&[
        (
            "id,parent\nE1043,E1042\nE1044,E1043\n",
            "E1042(E1043(E1044))",
            "line 2: the parent \"E1042\" has no row",
        ),
        ("name,parent\nTeam B,Team A\n", "Team A(Team B)", "has no row"),
        ("name,manager\nBo,\"Lee, Ann\"\nCy,\"Lee, Ann\"\n", "Lee, Ann(Bo,Cy)", "has no row"),
        ("id,parent\n5,4.0\n6,4\n", "4(5,6)", "has no row"),
        (r#"[{"id":2,"parentId":1},{"id":3,"parentId":2}]"#, "1(2(3))", "has no row"),
    ]);
}

#[test]
fn a_near_miss_is_an_error() {
    let slips = [
        ("sales", "Sales "),
        ("007", "7"),
        ("Engineering", "Enginering"),
        ("North East", "NorthEast"),
    ];
    for (id, slip) in slips {
        let told = format!(
            ", line 3: the parent {:?} is not an id in this file; did you mean {id:?}?",
            slip.trim()
        );
        assert_refused("t", &[(&format!("id,parent\n{id},\nx,{slip}\n"), &told)]);
    }
    assert_refused(
        "t",
        &[(
            "id,parent\n120,\n121,12",
            ", line 3: the parent \"12\" is not an id in this file; the file may be cut",
        )],
    );
}

#[test]
fn the_exact_key_goes_before_one_in_another_case() {
    assert_silent(&[
        ("ID,id,parent,Name,name\n9,1,,x,r\n8,2,1,y,a\n", "r(a)"),
        (r#"<n Name="x" name="r"><n NAME="a"/></n>"#, "r(a)"),
        (
            r#"{"nodes":[{"ID":"x","id":"r"},{"id":"a"}],"links":[{"Source":"a","source":"r","target":"a"}]}"#,
            "r(a)",
        ),
    ]);
    let reader = hyperbolic_io::Reader::new().label(["tag"]);
    assert_eq!(sketch(&reader.read("input", &b"digraph { a [tag=x Tag=y] }"[..]).unwrap()), "x");
}

#[test]
fn a_name_of_several_lines_is_one_line() {
    let inputs = [
        "id,parent,name\n1,,\"Head\n Office\"\n2,1,a\n",
        r#"{"name":"Head\r\nOffice","children":[{"name":"a"}]}"#,
        "<n><name>Head\n  Office</name><n name='a'/></n>",
        "- Head\u{a0}Office\n  -\u{a0}a\n",
        "(a)'Head\nOffice';",
    ];
    assert_silent(&inputs.map(|text| (text, "Head Office(a)")));
}

#[test]
fn an_edge_that_is_listed_from_both_ends_counts_once() {
    for text in [
        r#"{"a":{"b":{}},"b":{"a":{},"c":{}},"c":{"b":{}}}"#,
        r#"{"a":["b"],"b":["a","c"],"c":["b"]}"#,
    ] {
        let summary = read("input", text).summary();
        assert_eq!([summary.nodes, summary.edges, summary.links], [3, 2, 0]);
    }
}

#[test]
fn an_edge_that_has_another_weight_each_way_is_two() {
    let edges = |back: u8| {
        read("a.json", format!(r#"{{"a":{{"b":1,"c":2}},"b":{{"a":{back}}},"c":{{"a":2}}}}"#))
            .summary()
            .edges
    };
    assert_eq!([edges(1), edges(5)], [2, 4]);
}
