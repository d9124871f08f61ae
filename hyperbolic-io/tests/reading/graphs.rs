use hyperbolic_core::{Hierarchy, Spanning};
use hyperbolic_io::Reader;

use crate::{assert_silent, assert_sketches, assert_warned, attribute, read, sketch};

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

/// A comment after an id sends its statement the general way.
#[test]
fn runs_of_simple_dot_statements_are_read_as_single_ones_are() {
    let statement = |node: usize| match node % 9_001 {
        0 => format!("node [kind=k{node}]; subgraph {{ n{node}@ x{node}@ }} -> n1@\n"),
        _ if node.is_multiple_of(5) => format!("\"n{node}\"@ [label=\"{node} &amp; more\"];\n"),
        _ if node.is_multiple_of(7) => format!("/* a */ n{}@ -> n{node} // b\n# c\n", node / 2),
        _ if node.is_multiple_of(11) => format!("n{node}@ -> n0 /* a */ ; n1 /* b */ -> m{node}\n"),
        _ => format!("n{}@:p -> n{node}@ -> {}.5@ [weight={}]\n", node / 3, node % 70, node % 4),
    };
    let text = format!("strict digraph {{ {} }}", (0..20_000).map(statement).collect::<String>());
    let [in_runs, singly] = ["", "/**/"].map(|mark| read("g.dot", text.replace('@', mark)));
    assert_eq!(in_runs.graph().unwrap().edges(), singly.graph().unwrap().edges());
    assert!(in_runs.tree().to_bytes() == singly.tree().to_bytes());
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

fn weights(text: &str) -> Vec<f64> {
    read("input", text).graph().unwrap().edges().iter().map(|edge| edge.weight()).collect()
}

#[test]
fn a_strict_graph_has_each_edge_once_with_its_last_weight() {
    assert_eq!(
        weights("STRICT DIGRAPH { a -> b [weight=2]; c -> b; a -> b; c -> b [weight=5]; b -> a }"),
        [2.0, 5.0, 1.0]
    );
    assert_eq!(weights("strict graph { a -- b; b -- a [weight=3]; a -- a; a -- a }"), [3.0, 1.0]);
    assert_eq!(weights("digraph { a -> b; a -> b }"), [1.0, 1.0]);
}

#[test]
fn dot_labels_are_their_text() {
    assert_silent(&[
        (
            r#"digraph { "&Aring;s &amp; &#x3b2;" -> b; b [label="AT&T &nope;"] }"#,
            "Ås & β(AT&T &nope;)",
        ),
        (
            r#"digraph { a [label="Milk\n2%"]; b [label="Route\l66\l"]; a -> b }"#,
            "Milk 2%(Route 66)",
        ),
        (r#"digraph { a [label="main\n99% (3s)\n1×"]; a -> b }"#, "main(b)"),
        (
            "digraph { a [label=<<TABLE><TR><TD>x</TD><TD>y<BR/>1<B>0</B></TD></TR></TABLE>>] }",
            "x y 10",
        ),
        ("Graph { NODE [label=n]; SubGraph s { a }; a -- b }", "n(n)"),
        ("Graph { \"a\"; \"b\"; \"a\" -- \"b\" }", "a(b)"),
        (
            "digraph { subgraph s { node [label=X] } node [label=Y] subgraph s { a } subgraph t { b } a -> b }",
            "X(Y)",
        ),
    ]);
}

#[test]
fn dot_colours_and_addresses_mean_what_they_do_in_graphviz() {
    let text = r#"digraph G { node [URL="https://x.org/\G/\N?a=1&amp;b=2" target=main]
        a [color="0.333 1 1"]; b [color="0.0,0.5,0.8"]; c [color="/x11/tan2;0.3:blue"]; a -> {b c} }"#;
    let document = read("input", text);
    let colors = ["a", "b", "c"].map(|node| attribute(&document, node, "color"));
    assert_eq!(colors, ["#01ff00", "#cc6666", "tan2"]);
    let tree = document.tree();
    assert_eq!(tree.target(tree.find("b").unwrap()), Some("https://x.org/G/b?a=1&b=2"));
}

#[test]
fn graphml_defaults_stay_in_their_domain_and_groups_hold_their_members() {
    let keys = r#"<key id="w" for="node" attr.name="weight"><default>7</default></key>
        <key id="l" for="edge" attr.name="label"><default>road</default></key>
        <key id="k" attr.name="kind"><default>any</default></key>"#;
    let members = r#"<node id="a"/><node id="h"><graph><node id="b"/></graph></node>"#;
    let text = format!(
        r#"<graphml>{keys}<graph edgedefault="undirected"><edge source="b" target="a"/>
        <node id="g"><graph>{members}</graph></node><edge source="b" target="g"/></graph></graphml>"#
    );
    let document = read("input", &text);
    assert_eq!((sketch(&document).as_str(), document.summary().links), ("g(a,h(b))", 2));
    assert_eq!(["weight", "kind"].map(|name| attribute(&document, "a", name)), ["7", "any"]);
    assert_eq!(weights(&text), [1.0; 5]);
}

#[test]
fn a_flawed_weight_of_an_edge_is_a_warning_that_names_its_ends() {
    let told = "the edge from \"r\" to \"b\"";
    assert_warned(&[
        ("source,target,weight\nr,a,1\nr,b,heavy\n", "r(a,b)", told),
        ("source,target,weight\nr,a,1\nr,b,\n", "r(a,b)", told),
        ("r\ta\t1\nr\tb\t-2\n", "r(a,b)", told),
        ("r a 1\na c 2\nr b NA\n", "r(a(c),b)", told),
        (r#"{"links":[{"source":"r","target":"b","weight":null}]}"#, "r(b)", told),
    ]);
    assert_eq!(weights("source;target;weight\nr;a;1,5\nr;b;2.000\n"), [1.5, 2000.0]);
}

#[test]
fn the_last_lines_of_a_label_may_be_fields() {
    let text = r#"digraph { 0 [label="node #0\nx <= 1\nsamples = 9"] 0 -> {1 2 3}
        1 [label=<samples = 4<br/>value = [1, 2<br/>1]<br/>class = b>] 2 [label="error = 0\nvalue = 7.5"] 3 [label="i = 0"] }"#;
    crate::assert_silent(&[(text, "x <= 1(b,value = 7.5,i = 0)")]);
    crate::assert_attributes(
        &read("input", text),
        &[("0", "samples", "9"), ("b", "value", "[1, 2 1]")],
    );
}

#[test]
fn only_a_decision_tree_of_scikit_learn_gets_answers_by_the_order_of_its_edges() {
    let text = "digraph Tree {\n0 -> 1 [labeldistance=2.5, labelangle=45, headlabel=\"True\"] ;\n\
                0 -> 2 [labeldistance=2.5, labelangle=-45, headlabel=\"False\"] ;\n2 -> 3 ;\n2 -> 4 ;\n}";
    let answers = |text: &str| {
        ["1", "2", "3", "4"].map(|node| attribute(&read("a.dot", text), node, "answer").to_owned())
    };
    assert_eq!(answers(text), ["True", "False", "True", "False"]);
    let chart =
        "digraph {\n0 -> 1 [headlabel=\"False\"]\n0 -> 2 [headlabel=\"True\"]\n2 -> 3\n2 -> 4\n}";
    assert_eq!(answers(chart), [""; 4]);
}

#[test]
fn one_node_from_a_large_graph_is_a_warning() {
    let text = format!("digraph {{ a [tooltip=\"{}\"] }}", "x".repeat(3_000));
    crate::assert_warned(&[(&text, "a", "give only one node, \"a\"")]);
}
