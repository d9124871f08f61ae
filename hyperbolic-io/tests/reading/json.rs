use hyperbolic_io::Reader;

use crate::{assert_sketches, attribute, read, sketch};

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
