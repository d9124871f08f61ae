use hyperbolic_core::Spanning;
use hyperbolic_io::Reader;

use crate::{assert_sketches, attribute, read, sketch};

#[test]
fn dot_ports_are_not_part_of_a_name_unless_quoted() {
    assert_sketches(&[(r#"digraph { a:s -> b:p:n; b -> "x:y" }"#, "a(b(x:y))")]);
}

#[test]
fn dot_is_read_in_its_full_grammar() {
    assert_sketches(&[
        (
            "/* c */ strict DiGraph g { rankdir=LR; node [shape=box] a -> {b c} -> d // e\n# 1 f\n}",
            "a(b(d),c)",
        ),
        (r#"graph { a -- subgraph s { b; c } a [label="two" + " parts"] }"#, "two parts(b,c)"),
        (
            r#"digraph { -1.5 -> "q\"r" -> h; h [label=<<b>bold</b> &amp; plain>] }"#,
            "-1.5(q\"r(bold & plain))",
        ),
        (
            r#"digraph { n [shape=record, label="<f0> left|{<f1> right}"]; m [label="\N!"]; n -> m }"#,
            "left right(m!)",
        ),
        (
            r#"digraph { node [label="\N?"]; a -> b -> c; a [label=plain]; c [label=x, label="y\nz"] }"#,
            "plain(b?(y z))",
        ),
    ]);
}

#[test]
fn edge_lists_have_comments_and_weights() {
    let text = "# calls\nmain log 1\nmain run 9 # hot\n% again\nrun log 8\n";
    assert_eq!(
        (sketch(&read("input", text)).as_str(), read("input", text).summary().links),
        ("main(log,run)", 1)
    );
    let with = |reader: Reader| sketch(&reader.read("input", text.as_bytes()).unwrap());
    assert_eq!(with(Reader::new().spanning(Spanning::Heaviest)), "main(run(log))");
    assert_eq!(with(Reader::new().spanning(Spanning::Copies)), "main(log,run(log))");
    assert_eq!(with(Reader::new().reverse(true)), "log(main,run)");
    assert_eq!(with(Reader::new().root("run")), "run(main,log)");
}

#[test]
fn a_tree_can_be_hung_from_another_root() {
    assert_eq!(
        sketch(&Reader::new().root("x").read("input", &b"((a,b)x,c)r;"[..]).unwrap()),
        "x(r(c),a,b)"
    );
}

#[test]
fn graphml_has_labels_defaults_and_edges_before_their_nodes() {
    let text = r#"<graphml><key id="n" for="node" attr.name="name"/><key id="c" for="node" attr.name="kind"><default>plain</default></key>
        <graph edgedefault="directed"><edge source="1" target="2"/><node id="2"/><node id="1"><data key="n">top</data></node></graph></graphml>"#;
    let document = read("input", text);
    assert_eq!(
        (sketch(&document).as_str(), attribute(&document, "2", "kind")),
        ("top(2)", "plain")
    );
}

#[test]
fn libsea_keeps_its_declared_spanning_tree() {
    let text = r#"Graph { ### metadata ###
        @name="g"; ; @numNodes=3; 3; 0; 0;
        @links=[ { 0; 1; }, { @source=0; @destination=2; }, { 1; 2; } ]; ; ;
        [ { $root; bool; || false ||; [ { 0; T; } ]; ; ; }, { $tree_link; bool; || false ||; ; [ { 0; T; }, { 2; T; } ]; ; } ];
        [ { $spanning_tree; $t; ; [ { 0; $root; }, { 1; $tree_link; } ]; } ]; ; ; ; ; ; ; ; ; }"#;
    assert_sketches(&[(text, "0(1(2))")]);
}
