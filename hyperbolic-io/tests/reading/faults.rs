use hyperbolic_io::{Reader, limits};

#[test]
fn an_error_names_the_file_the_place_and_the_cause() {
    let long = format!("a/b\na/{}", "x".repeat(limits::LABEL_BYTES + 1));
    let cases = [
        (
            "a.csv",
            "id,parent\nSales,\nx,Sale\n",
            "a.csv, line 3: the parent \"Sale\" is not an id in this file; did you mean \"Sales\"?",
        ),
        (
            "a.csv",
            "id,parent\nr,\na,b\nb,a\n",
            "a.csv, line 3: the parents form a cycle: \"a\" → \"b\" → \"a\"",
        ),
        (
            "a.csv",
            "id,parent,name\nr,,\na,r,Al\nb,r,Bo\na,b,Cy\n",
            "a.csv, line 5: the id \"a\" is \"Cy\" under \"b\" here, but \"Al\" under \"r\" on line 3",
        ),
        ("a.csv", "id,parent\nr,\n\"a,r\nb,r\n", "a.csv, line 3: this quote is never closed"),
        ("a.csv", "id,parent\nr,\na,r,x\n", "a.csv, line 3: this row has 3 cells and the header 2"),
        ("a.csv", "id,parent\n", "a.csv, line 1: there are no rows"),
        (
            "a.csv",
            "fruit,colour\nfig,red\n",
            "a.csv: cannot tell how these columns or keys form a hierarchy: \"fruit\", \"colour\"; name them with `id`",
        ),
        (
            "a.json",
            "{\"name\":\"r\",\n\"children\":[}",
            "a.json, line 2, column 13: not valid JSON",
        ),
        (
            "a.json",
            "{\"nodes\":[{\"id\":\"a\"}],\n\"links\":[{\"source\":\"a\",\"target\":\"z\"}]}",
            "a.json, line 2, column 10: this link names \"z\"",
        ),
        ("a.nwk", "(a,\n(b,c);", "a.nwk, line 2, column 6: the tree ends here"),
        ("a.nwk", "(a:x,b);", "a.nwk, line 1, column 4: the branch length \"x\" is not a number"),
        (
            "a.dot",
            "digraph {\na -- b }",
            "a.dot, line 2, column 3: a digraph's edges are written ->",
        ),
        ("a.xml", "<a>\n<b></a>", "a.xml, line 2, column 4: not valid XML"),
        (
            "a.folded",
            "a;b\na;c\n",
            "a.folded: no line is a stack that ends with a space and a count",
        ),
        ("a.txt", &long, "a.txt, line 2: the label \"xxx"),
        ("a.txt", " \n", "a.txt: it is empty"),
        ("a.gxl", "<gxl><graph/></gxl>", "a.gxl, line 1: GXL cannot be read"),
        ("a.xlsx", "PK\x03\x04", "a.xlsx: cannot unpack it; the file may be cut off"),
    ];
    let message = |name, text: &str| {
        Reader::new()
            .read(name, text.as_bytes())
            .map_or_else(|error| error.to_string(), |document| crate::sketch(&document))
    };
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(name, text, start)| (start, message(name, text)))
        .filter(|(start, found)| !found.starts_with(start))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(limits::BYTES + 1).unwrap();
    assert_eq!(
        hyperbolic_io::read(file.path()).unwrap_err().reason(),
        "it is larger than the limit of 4000000000 bytes"
    );
}

#[test]
fn a_small_file_cannot_give_every_node_endless_attributes() {
    let many = |part: fn(usize) -> String| (0..=limits::DEFAULTS).map(part).collect::<String>();
    let dot = format!("digraph {{ node [{}] a }}", many(|key| format!("k{key}=1 ")));
    let graphml = format!(
        "<graphml>{}</graphml>",
        many(|key| format!("<key id=\"k{key}\"><default>1</default></key>"))
    );
    for text in [dot, graphml] {
        assert!(
            Reader::new()
                .read("input", text.as_bytes())
                .unwrap_err()
                .reason()
                .contains("more default attributes")
        );
    }
}

#[test]
fn a_small_file_cannot_expand_without_bound() {
    let each = |count: usize, part: fn(usize) -> String| (0..count).map(part).collect::<String>();
    let (nodes, long) = (each(14_000, |node| format!("n{node} ")), "x".repeat(60_000));
    let cases = [
        ("edges", format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}")),
        (
            "edges",
            format!("digraph {{ subgraph s {{{nodes}}} {} }}", "{} -> subgraph s; ".repeat(9_000)),
        ),
        ("attributes", format!("digraph {{ node [label={long}] {nodes} }}")),
        ("text", format!("digraph {long} {{ node [URL=\"\\G\"] {nodes} }}")),
        (
            "text",
            format!(
                "#NEXUS begin trees; translate 1 {long}; tree t = ({}1); end;",
                "1,".repeat(9_000)
            ),
        ),
        (
            "attributes",
            format!(
                "<graphml><key id='k'><default>{long}</default></key>{}</graphml>",
                each(9_000, |node| format!("<node id='{node}'/>"))
            ),
        ),
        (
            "text",
            format!(
                r#"{{"name":"r","children":[],"{long}":{{{}"k":1}}}}"#,
                each(9_000, |key| format!("\"{key}\":1,"))
            ),
        ),
    ];
    for (what, text) in cases {
        let refusal = crate::refusal("input", &text);
        assert!(refusal.contains(&format!("more {what} than the limit")), "{}", &text[..40]);
    }
}
