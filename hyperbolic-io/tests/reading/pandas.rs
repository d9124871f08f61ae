//! JSON as pandas 3.1 and NetworkX 3.6 wrote it, each time of the tree `r(a(c),b)`.

use hyperbolic_io::Reader;

use crate::{assert_silent, assert_warned, read, refusal, sketch};

#[test]
fn a_frame_of_ids_and_parents_is_read_in_every_orient() {
    let texts = [
        r#"{"columns":["id","parent","name"],"index":[0,1,2,3],"data":[[1,null,"r"],[2,1.0,"a"],[3,1.0,"b"],[4,2.0,"c"]]}"#,
        r#"[{"id":1,"parent":null,"name":"r"},{"id":2,"parent":1.0,"name":"a"},{"id":3,"parent":1.0,"name":"b"},{"id":4,"parent":2.0,"name":"c"}]"#,
        r#"{"0":{"id":1,"parent":null,"name":"r"},"1":{"id":2,"parent":1.0,"name":"a"},"2":{"id":3,"parent":1.0,"name":"b"},"3":{"id":4,"parent":2.0,"name":"c"}}"#,
        r#"{"id":{"0":1,"1":2,"2":3,"3":4},"parent":{"0":null,"1":1.0,"2":1.0,"3":2.0},"name":{"0":"r","1":"a","2":"b","3":"c"}}"#,
        r#"[[1,null,"r"],[2,1.0,"a"],[3,1.0,"b"],[4,2.0,"c"]]"#,
        r#"{"schema":{"fields":[{"name":"index","type":"integer"},{"name":"id","type":"integer"},{"name":"parent","type":"number"},{"name":"name","type":"string","extDtype":"str"}],"primaryKey":["index"],"pandas_version":"1.4.0"},"data":[{"index":0,"id":1,"parent":null,"name":"r"},{"index":1,"id":2,"parent":1.0,"name":"a"},{"index":2,"id":3,"parent":1.0,"name":"b"},{"index":3,"id":4,"parent":2.0,"name":"c"}]}"#,
        r#"{"id": [1, 2, 3, 4], "parent": [NaN, 1.0, 1.0, 2.0], "name": ["r", "a", "b", "c"]}"#,
    ];
    assert_silent(&texts.map(|text| (text, "r(a(c),b)")));
}

#[test]
fn the_index_of_a_frame_may_be_its_ids_or_its_levels() {
    let texts = [
        r#"{"parent":{"r":null,"a":"r","b":"r","c":"a"},"size":{"r":1,"a":2,"b":3,"c":4}}"#,
        r#"{"r":{"parent":null,"size":1},"a":{"parent":"r","size":2},"b":{"parent":"r","size":3},"c":{"parent":"a","size":4}}"#,
        r#"{"columns":["parent","size"],"index":["r","a","b","c"],"data":[[null,1],["r",2],["r",3],["a",4]]}"#,
        r#"{"r":null,"a":"r","b":"r","c":"a"}"#,
        r#"{"name":"parent","index":["r","a","b","c"],"data":[null,"r","r","a"]}"#,
        r#"{"level3":{"('r', 'a')":"c","('r', 'b')":""},"n":{"('r', 'a')":1,"('r', 'b')":2}}"#,
        r#"{"('r', 'a')":{"level3":"c","n":1},"('r', 'b')":{"level3":"","n":2}}"#,
        r#"{"columns":["level3","n"],"index":[["r","a"],["r","b"]],"data":[["c",1],["",2]]}"#,
    ];
    assert_silent(&texts.map(|text| (text, "r(a(c),b)")));
}

#[test]
fn frames_of_edges_levels_and_paths_are_tables_too() {
    let texts = [
        r#"{"source":{"0":"r","1":"r","2":"a"},"target":{"0":"a","1":"b","2":"c"},"weight":{"0":1.5,"1":2.0,"2":3.0}}"#,
        r#"[["r","a",1.5],["r","b",2.0],["a","c",3.0]]"#,
        r#"{"0":{"level1":"r","level2":"a","level3":"c","n":1},"1":{"level1":"r","level2":"b","level3":null,"n":2}}"#,
        r#"{"columns":["level1","level2","level3","n"],"index":[0,1],"data":[["r","a","c",1],["r","b",null,2]]}"#,
        r#"{"path":{"0":"r\/a\/c","1":"r\/b"},"n":{"0":1,"1":2}}"#,
        r#"[["r\/a\/c",1],["r\/b",2]]"#,
        r#"{"columns":["r","a","b","c"],"index":["r","a","b","c"],"data":[[0.0,1.0,1.0,0.0],[0.0,0.0,0.0,1.0],[0.0,0.0,0.0,0.0],[0.0,0.0,0.0,0.0]]}"#,
        r#"[{"r":0.0,"a":1.0,"b":1.0,"c":0.0},{"r":0.0,"a":0.0,"b":0.0,"c":1.0},{"r":0.0,"a":0.0,"b":0.0,"c":0.0},{"r":0.0,"a":0.0,"b":0.0,"c":0.0}]"#,
    ];
    assert_silent(&texts.map(|text| (text, "r(a(c),b)")));
}

#[test]
fn a_frame_with_names_that_we_do_not_know_takes_flags() {
    for text in [
        r#"{"region":{"0":"r","1":"r"},"land":{"0":"a","1":"b"},"town":{"0":"c","1":null}}"#,
        r#"{"0":{"region":"r","land":"a","town":"c"},"1":{"region":"r","land":"b","town":null}}"#,
    ] {
        assert!(refusal("input", text).contains(r#""region", "land", "town"; name them"#));
        let reader = Reader::new().levels(["Region", "Land", "Town"]);
        assert_eq!(sketch(&reader.read("input", text.as_bytes()).unwrap()), "r(a(c),b)");
    }
}

#[test]
fn a_matrix_by_keys_is_read_the_way_that_gives_a_tree() {
    let by_columns = r#"{"r":{"r":0,"a":0,"b":0},"a":{"r":1,"a":0,"b":0},"b":{"r":1,"a":0,"b":0}}"#;
    let by_rows = r#"{"r":{"r":0,"a":1,"b":1},"a":{"r":0,"a":0,"b":0},"b":{"r":0,"a":0,"b":0}}"#;
    let chain = r#"{"r":{"r":0,"a":0,"b":0},"a":{"r":1,"a":0,"b":0},"b":{"r":0,"a":1,"b":0}}"#;
    assert_warned(&[
        (by_columns, "r(a,b)", ""),
        (by_rows, "r(a,b)", ""),
        (chain, "r(a(b))", "`reverse`"),
    ]);
    let reversed = hyperbolic_io::Reader::new().reverse(true).read("input", by_rows.as_bytes());
    assert_eq!(crate::sketch(&reversed.unwrap()), "r(a,b)");
}

#[test]
fn every_exporter_of_networkx_is_read() {
    let texts = [
        r#"{"directed": true, "multigraph": false, "graph": {"name": "g"}, "nodes": [{"kind": "x", "id": "r"}, {"kind": "x", "id": "a"}, {"kind": "x", "id": "b"}, {"kind": "x", "id": "c"}], "edges": [{"weight": 2.5, "source": "r", "target": "a"}, {"weight": 2.5, "source": "r", "target": "b"}, {"weight": 2.5, "source": "a", "target": "c"}]}"#,
        r#"{"directed": true, "multigraph": false, "graph": [["name", "g"]], "nodes": [{"kind": "x", "id": "r"}, {"kind": "x", "id": "a"}, {"kind": "x", "id": "b"}, {"kind": "x", "id": "c"}], "adjacency": [[{"weight": 2.5, "id": "a"}, {"weight": 2.5, "id": "b"}], [{"weight": 2.5, "id": "c"}], [], []]}"#,
        r#"{"data": [["name", "g"]], "directed": true, "multigraph": false, "elements": {"nodes": [{"data": {"kind": "x", "id": "r", "value": "r", "name": "r"}}, {"data": {"kind": "x", "id": "a", "value": "a", "name": "a"}}, {"data": {"kind": "x", "id": "b", "value": "b", "name": "b"}}, {"data": {"kind": "x", "id": "c", "value": "c", "name": "c"}}], "edges": [{"data": {"weight": 2.5, "source": "r", "target": "a"}}, {"data": {"weight": 2.5, "source": "r", "target": "b"}}, {"data": {"weight": 2.5, "source": "a", "target": "c"}}]}}"#,
        r#"{"kind": "x", "id": "r", "children": [{"kind": "x", "id": "a", "children": [{"kind": "x", "id": "c"}]}, {"kind": "x", "id": "b"}]}"#,
        r#"{"r": {"a": {"weight": 2.5}, "b": {"weight": 2.5}}, "a": {"c": {"weight": 2.5}}, "b": {}, "c": {}}"#,
        r#"{"r": ["a", "b"], "a": ["c"], "b": [], "c": []}"#,
        r#"[["r", "a", {"weight": 2.5}], ["r", "b", {"weight": 2.5}], ["a", "c", {"weight": 2.5}]]"#,
        r#"[["r", "a", {}], ["r", "b", {}], ["a", "c", {}]]"#,
        r#"{"directed": false, "multigraph": true, "graph": [], "nodes": [{"id": "r"}, {"id": "a"}, {"id": "b"}, {"id": "c"}], "adjacency": [[{"id": "a", "key": 0}, {"id": "b", "key": 0}], [{"id": "r", "key": 0}, {"id": "c", "key": 0}], [{"id": "r", "key": 0}], [{"id": "a", "key": 0}]]}"#,
        r#"{"r": {"a": {"0": {}}, "b": {"0": {}}}, "a": {"c": {"0": {}}}, "b": {}, "c": {}}"#,
    ];
    assert_silent(&texts.map(|text| (text, "r(a(c),b)")));
}

#[test]
fn a_node_of_networkx_may_be_a_tuple() {
    let texts = [
        r#"{"directed": true, "multigraph": false, "graph": {}, "nodes": [{"id": [0, "r"]}, {"id": [1, "a"]}, {"id": [2, "b"]}, {"id": [3, "c"]}], "edges": [{"source": [0, "r"], "target": [1, "a"]}, {"source": [0, "r"], "target": [2, "b"]}, {"source": [1, "a"], "target": [3, "c"]}]}"#,
        r#"{"directed": true, "multigraph": false, "graph": [], "nodes": [{"id": [0, "r"]}, {"id": [1, "a"]}, {"id": [2, "b"]}, {"id": [3, "c"]}], "adjacency": [[{"id": [1, "a"]}, {"id": [2, "b"]}], [{"id": [3, "c"]}], [], []]}"#,
        r#"{"id": [0, "r"], "children": [{"id": [1, "a"], "children": [{"id": [3, "c"]}]}, {"id": [2, "b"]}]}"#,
        r#"[[[0, "r"], [1, "a"]], [[0, "r"], [2, "b"]], [[1, "a"], [3, "c"]]]"#,
    ];
    assert_silent(&texts.map(|text| (text, "(0, 'r')((1, 'a')((3, 'c')),(2, 'b'))")));
}

#[test]
fn networkx_gives_its_weights_and_lists_an_edge_without_direction_twice() {
    let weighted = read(
        "input",
        r#"{"directed": true, "multigraph": false, "graph": [["name", "g"]], "nodes": [{"kind": "x", "id": "r"}, {"kind": "x", "id": "a"}, {"kind": "x", "id": "b"}, {"kind": "x", "id": "c"}], "adjacency": [[{"weight": 2.5, "id": "a"}, {"weight": 2.5, "id": "b"}], [{"weight": 2.5, "id": "c"}], [], []]}"#,
    );
    assert!(weighted.graph().unwrap().edges().iter().all(|edge| edge.weight() == 2.5));
    assert_eq!(read("input", r#"{"directed": false, "multigraph": false, "graph": [], "nodes": [{"id": "r"}, {"id": "a"}, {"id": "b"}, {"id": "c"}], "adjacency": [[{"id": "a"}, {"id": "b"}], [{"id": "r"}, {"id": "c"}], [{"id": "r"}], [{"id": "a"}]]}"#).summary().edges, 3);
}

#[test]
fn the_text_formats_of_networkx_are_read() {
    let head = "#gen.py\n# GMT Wed Dec 23 06:31:32 2026\n# \n";
    assert_silent(&[
        (&format!("{head}r a b\na c\nb\nc\n"), "r(a(c),b)"),
        (&format!("{head}r 2\na {{}}\nb {{}}\na 1\nc {{}}\nb 0\nc 0\n"), "r(a(c),b)"),
        ("╙── r\n    ├─╼ a\n    │   └─╼ c\n    └─╼ b\n", "r(a(c),b)"),
    ]);
}
