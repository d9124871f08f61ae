use hyperbolic_io::Reader;

use crate::{assert_silent, assert_sketches, assert_warned, attribute, read, refusal, sketch};

#[test]
fn nested_objects_are_read_under_the_usual_keys() {
    assert_sketches(&[
        (r#"{"name":"r","children":[{"name":"a","children":null},{"name":"b"}]}"#, "r(a,b)"),
        (r#"[{"title":"a","items":[{"title":"x"}]},{"title":"b"}]"#, "*(a(x),b)"),
        (r#"{"status":"ok","data":{"label":"r","nodes":[{"label":"a"}]}}"#, "r(a)"),
        (r#"{"name":"r","parts":[{"name":"a","parts":[{"name":"x"}]}]}"#, "r(a(x))"),
        (
            r#"{"name":"app","dependencies":{"left":{"version":"1","dependencies":{"pad":{"version":"2"}}}}}"#,
            "app(left(pad))",
        ),
        (
            r#"[{"type":"directory","name":"d","contents":[{"type":"file","name":"f"}]},{"type":"report","files":1}]"#,
            "d(f)",
        ),
        (r#"{"name":"r","children":["a","b"]}"#, "r(a,b)"),
    ]);
}

#[test]
fn a_list_may_both_nest_and_name_its_parents() {
    assert_sketches(&[
        (r#"[{"id":1,"children":[]},{"id":2,"parent":1},{"id":3,"parent":2}]"#, "1(2(3))"),
        (r#"[{"id":1},{"id":2,"parent":1},{"id":3,"parentId":2}]"#, "1(2(3))"),
        (r#"[{"id":1,"children":[2]},{"id":2,"parent":1,"children":["3"]},{"id":3}]"#, "1(2(3))"),
        (r#"[{"id":1,"children":[{"id":4}]},{"id":2,"parent":4}]"#, "1(4(2))"),
        (r#"[{"id":5,"parent":1,"children":["x"]},{"id":6,"parent":1}]"#, "*(5(x),6)"),
    ]);
}

#[test]
fn keys_can_be_the_names() {
    assert_sketches(&[
        (
            r#"{"Europe":{"Norway":["Oslo","Bergen"],"Malta":[]}}"#,
            "Europe(Norway(Oslo,Bergen),Malta)",
        ),
        (r#"{"a":{"x":1},"b":null}"#, "*(a(x),b)"),
        (r#"["a/x","a/y"]"#, "a(x,y)"),
        (
            r#"{"Utah":["Washington"],"Washington":["Seattle"]}"#,
            "*(Utah(Washington),Washington(Seattle))",
        ),
        (r#"{"r":["a","b"],"a":["x"],"b":[]}"#, "r(a(x),b)"),
    ]);
}

#[test]
fn flat_records_are_read_in_their_usual_spellings() {
    assert_sketches(&[
        (r#"[{"id":2,"parentId":1,"name":"a"},{"id":1,"parentId":null,"name":"r"}]"#, "r(a)"),
        (r#"[{"ID":"r","parent_id":""},{"ID":"a","parent_id":"r"}]"#, "r(a)"),
        (r##"[{"id":"1","parent":"#","text":"r"},{"id":"2","parent":"1","text":"a"}]"##, "r(a)"),
        ("{\"id\":1,\"name\":\"r\"}\n\n{\"id\":2,\"pid\":1,\"name\":\"a\"}\n", "r(a)"),
        (r#"[{"path":"a/x","size":1},{"path":"a/y","size":2}]"#, "a(x,y)"),
    ]);
}

#[test]
fn node_link_files_join_by_id_or_by_index() {
    assert_sketches(&[
        (r#"{"nodes":[{"id":"r"},{"id":"a"}],"links":[{"source":"r","target":"a"}]}"#, "r(a)"),
        (r#"{"nodes":[{"name":"a"},{"name":"r"}],"links":[{"source":1,"target":0}]}"#, "r(a)"),
        (
            r#"{"nodes":[{"id":1,"label":"r"},{"id":0,"label":"a"}],"edges":[{"from":1,"to":0}]}"#,
            "r(a)",
        ),
        (
            r#"{"data":[],"directed":true,"elements":{"nodes":[{"data":{"id":"r"}},{"data":{"id":"a"}}],"edges":[{"data":{"source":"r","target":"a"}}]}}"#,
            "r(a)",
        ),
    ]);
}

#[test]
fn other_members_become_attributes_and_unread_lists_are_reported() {
    let text = r#"{"name":"r","size":3,"children":[{"name":"a"}],"towns":[{"name":"t"}]}"#;
    let document = read("input", text);
    assert_eq!(attribute(&document, "r", "size"), "3");
    assert!(
        document.warnings()[0].contains("\"towns\"")
            && document.warnings()[0].contains("`children`")
    );
    assert_eq!(
        sketch(
            &Reader::new().children(["children", "towns"]).read("input", text.as_bytes()).unwrap()
        ),
        "r(a,t)"
    );
}

#[test]
fn keys_that_are_drawn_as_names_are_a_warning() {
    let warning = "its keys are drawn as names";
    assert_warned(&[
        (r#"{"Norway":["Oslo","Bergen"]}"#, "Norway(Oslo,Bergen)", warning),
        (r#"{"name":"app","dependencies":{"a":"^1"}}"#, "app(a)", warning),
        (
            r#"{"name":"Firm","size":3,"Sales":{"North":{},"South":{}}}"#,
            "Firm(Sales(North,South))",
            warning,
        ),
        (
            r#"{"name":"r","left":{"name":"a","left":{"name":"x"}},"right":{"name":"b"}}"#,
            "r(a(x),b)",
            warning,
        ),
    ]);
}

#[test]
fn the_advice_on_unread_children_keeps_those_that_were_read() {
    let text = r#"{"name":"r","children":[{"name":"a"}],"towns":{"t":{"size":1}}}"#;
    assert!(read("input", text).warnings()[0].ends_with("pass `children` \"children,towns\""));
    let reader = Reader::new().children(["children", "towns"]);
    assert_eq!(sketch(&reader.read("input", text.as_bytes()).unwrap()), "r(a,t)");
}

#[test]
fn mostly_nameless_nodes_are_an_error_whose_advice_names_them() {
    let text = r#"{"who":"r","children":[{"who":"a"},{"who":"b"}]}"#;
    let told = refusal("input", text);
    assert!(
        told.contains("3 of the 3 have no name; `label` takes their names from one of \"who\""),
        "{told}"
    );
    assert_eq!(
        sketch(&Reader::new().label(["who"]).read("input", text.as_bytes()).unwrap()),
        "r(a,b)"
    );
    assert_silent(&[(
        r#"{"children":[{"name":"a"},{"children":[{"name":"b"},{"name":"c"}]}]}"#,
        "(a,(b,c))",
    )]);
}
