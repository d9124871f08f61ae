//! GEXF and GML, which Gephi, yEd, igraph and NetworkX write.

use hyperbolic_io::Document;

use crate::{assert_attributes, assert_refused, assert_silent, read};

fn weights(document: &Document) -> Vec<f64> {
    document.graph().unwrap().edges().iter().map(|edge| edge.weight()).collect()
}

fn gexf(nodes: &str) -> String {
    format!("<gexf><graph><nodes>\n{nodes}</nodes></graph></gexf>")
}

#[test]
fn gexf_gives_labels_weights_and_colours() {
    let text = r##"<gexf xmlns:viz="http://gexf.net/1.3/viz"><graph defaultedgetype="directed">
        <attributes class="node"><attribute id="0" title="kind"><default>plain</default></attribute></attributes>
        <attributes class="edge"><attribute id="0" title="Weight"/></attributes>
        <nodes><node id="1" label="A &amp; B"><viz:color r="255" g="0" b="16" a="0.5"/><viz:size value="4"/></node>
        <node id="2"><attvalues><attvalue for="0" value="rare"/></attvalues><viz:color hex="#00FF00"/></node><node id="3"/></nodes>
        <edges><edge source="1" target="2" weight="2.5"><viz:color r="1" g="1" b="1"/></edge>
        <edge source="2" target="3"><attvalues><attvalue for="0" value="7"/></attvalues></edge></edges></graph></gexf>"##;
    assert_silent(&[(text, "A & B(2(3))")]);
    let document = read("input", text);
    assert_eq!(weights(&document), [2.5, 7.0]);
    assert_attributes(
        &document,
        &[
            ("1", "color", "#ff0010"),
            ("2", "color", "#00ff00"),
            ("3", "color", ""),
            ("1", "size", "4"),
            ("3", "kind", "plain"),
            ("2", "kind", "rare"),
        ],
    );
}

#[test]
fn each_way_to_nest_in_gexf_gives_the_same_tree() {
    for nodes in [
        r#"<node id="g"><nodes><node id="a"><nodes><node id="x"/></nodes></node><node id="b"/></nodes></node>"#,
        r#"<node id="x" pid="a"/><node id="a" pid="g"/><node id="b" pid="g"/><node id="g"/>"#,
        r#"<node id="g"/><node id="a" pid="g"/><node id="b" pid="g"/><node id="x"><parents><parent for="a"/><parent for="g"/></parents></node>"#,
    ] {
        assert_silent(&[(&gexf(nodes), "g(a(x),b)")]);
    }
    let after_its_members =
        gexf(r#"<node id="g"><nodes><node id="a"/></nodes><size value="3"/></node>"#);
    assert_attributes(&read("input", after_its_members), &[("g", "size", "3"), ("a", "size", "")]);
}

#[test]
fn gml_gives_labels_weights_and_colours() {
    let text = "# made by hand\nCreator \"me\" Version 1\ngraph [ directed 1\n\
        edge [ source 1 target -2 value 2.5 graphics [ Line [ point [ x 1 ] ] ] ]\n\
        node [ id 1 label \"Caf&#233; &quot;[A]&quot;\" graphics [ x 1.0 fill \"#FF0000\" ] ]\n\
        node[id -2 name \"two\nlines\" age 1.5E3 home [ city \"Oslo\" ]]\n\
        node [ id 3 LabelGraphics [ text \"yEd\" ] ] edge [ source 1 target 3 weight 4 ] ]";
    assert_silent(&[(text, "Café \"[A]\"(two lines,yEd)")]);
    let document = read("input", text);
    assert_eq!(weights(&document), [2.5, 4.0]);
    assert_attributes(
        &document,
        &[("1", "color", "#ff0000"), ("-2", "age", "1.5E3"), ("-2", "home.city", "Oslo")],
    );
    assert_silent(&[
        ("graph [ node [ id 1 gid 2 ] node [ id 2 isGroup 1 ] ]", "2(1)"),
        ("graph {\ngraph [ a=b ]\nx -- y }", "x(y)"),
    ]);
}

#[test]
fn a_broken_graph_is_refused_at_its_line() {
    assert_refused(
        "g",
        &[
            (&gexf(r#"<node id="a" pid="z"/>"#), ", line 2: this edge names \"z\""),
            (&gexf(r#"<node label="a"/>"#), ", line 2: this <node> has no id"),
            ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", ", line 3: the id \"1\" belongs"),
            ("graph [\nnode [ id 1 ]\nedge [ source 1 ] ]", ", line 3: this edge has no target"),
            (
                "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]",
                ", line 3: this edge names \"2\"",
            ),
            ("graph [\nnode [ id ] ]", ", line 2, column 11: expected a value"),
            ("graph [ node [ id 1 ] ]\n]", ", line 2: this bracket closes nothing"),
        ],
    );
}
