use hyperbolic_io::Reader;

use crate::{assert_silent, assert_sketches, assert_warned, attribute, read, sketch};

#[test]
fn paths_take_any_usual_separator() {
    assert_sketches(&[
        ("./a/x\n./a/y/\n", "a(x,y)"),
        ("C:\\My Files\\x\nC:\\y\n", "C:(My Files(x),y)"),
        ("Home > TV/Radio\nHome > Beds\nHome > Beds > Cots\n", "Home(TV/Radio,Beds(Cots))"),
        ("4\t./a/x\n8\t./a\n", "a(x)"),
        ("./src/main\0./src/lib\0", "src(main,lib)"),
        ("a/x\n\"a/\\303\\251\"\n", "a(x,é)"),
        ("https://Example.org/a/b%20c\nhttp://example.org/d#top\n", "example.org(a(b c),d)"),
    ]);
}

#[test]
fn sizes_and_ids_before_paths_are_not_part_of_them() {
    assert_eq!(attribute(&read("input", "1.5K\ta/x\n2M\ta\n"), "x", "size"), "1536");
    let taxonomy =
        read("input", "# v1\n1 - Animals\n32 - Animals > Pets\n7 - Animals > Pets > Birds\n");
    assert_eq!(taxonomy.tree().path_text(taxonomy.tree().find("7").unwrap()), "Animals/Pets/Birds");
}

#[test]
fn the_counts_of_folded_stacks_add_up() {
    let document = read(
        "input",
        "main;parse;read all 17\nmain;parse 3\nmain;draw 5\nmain;parse 1\nmain;draw;  2\n",
    );
    assert_eq!(sketch(&document), "main(parse(read all),draw( ))");
    assert_eq!(
        ["main", "parse", "draw"].map(|node| attribute(
            &document,
            node,
            document.weight_attribute().unwrap()
        )),
        ["28", "21", "7"]
    );
}

#[test]
fn outlines_are_indented_bulleted_or_drawn() {
    assert_sketches(&[
        ("r\n\ta\n\t\tx\n\tb\n", "r(a(x),b)"),
        ("# r\n- a\n  - [x](https://x.org)\n- b\n", "r(a(x),b)"),
        ("r\n├── a\n│   └── x\n└── b\n\n1 directory, 2 files\n", "r(a(x),b)"),
    ]);
}

#[test]
fn newick_is_read_in_full() {
    assert_sketches(&[
        ("[&R] ((a,b)x,c)r;", "r(x(a,b),c)"),
        ("('p; q (r)','it''s')top;", "top(p; q (r),it's)"),
        ("([one]a[two]:[three]1e-3[four],[five (,;]b_c)[six]r:0;", "r(a,b c)"),
        ("(,(,));", "(,(,))"),
        ("(a,\n b\n)r", "r(a,b)"),
        ("(a,b)x;\n(c,d);", "*(x(a,b),tree 2(c,d))"),
    ]);
}

#[test]
fn support_values_and_annotations_are_attributes_and_not_names() {
    let document =
        read("input", "((a:0.5[&&NHX:S=human:D=N],b[&rate=2,range={1,3}])95/0.9:1,c)'42';");
    assert_eq!(sketch(&document), "42((a,b),c)");
    let found = [("a", "length"), ("a", "S"), ("b", "range"), ("#1", "support")]
        .map(|(node, name)| attribute(&document, node, name));
    assert_eq!(found, ["0.5", "human", "{1,3}", "0.9"]);
}

#[test]
fn nexus_translates_its_tips_and_gives_the_tree_asked_for() {
    let text = "#NEXUS\nBEGIN DATA; MATRIX x ACGT; END;\nBegin Trees;\n Translate 1 Homo_sapiens, 2 'Pan, sp.';\n tree one = [&U] (1,2);\n TREE * two [&lnP=-3] = (2,1);\nEnd;";
    assert_eq!(
        sketch(&read("input", text)),
        "*(one(Homo sapiens,Pan, sp.),two(Pan, sp.,Homo sapiens))"
    );
    for choice in ["two", "2"] {
        assert_eq!(
            sketch(&Reader::new().tree(choice).read("input", text.as_bytes()).unwrap()),
            "(Pan, sp.,Homo sapiens)"
        );
    }
}

#[test]
fn xml_is_told_apart_by_its_root_element() {
    assert_sketches(&[
        (r#"<NODE label="r"><NODE label="a &amp; b" target="a.html"/></NODE>"#, "r(a & b)"),
        (
            r#"<?xml version="1.0"?><opml><head><title>t</title></head><body><outline text="a"><outline title="x"/></outline></body></opml>"#,
            "a(x)",
        ),
        (
            r#"<urlset xmlns="s"><url><loc>https://x.org/a/b</loc><i:image><i:loc>https://y.org/p</i:loc></i:image></url></urlset>"#,
            "x.org(a(b))",
        ),
    ]);
}

#[test]
fn only_entities_of_plain_text_in_the_file_are_expanded() {
    let with = |declarations: &str| {
        format!(r#"<!DOCTYPE n [{declarations}]><n label="&e;"><n><name>&e;!</name></n></n>"#)
    };
    crate::assert_warned(&[
        (
            &with(r#"<!ENTITY a "x &amp;"><!-- <!ENTITY e "no"> --><!ENTITY e '&a; y'>"#),
            "x & y(x & y!)",
            "",
        ),
        (&with(r#"<!ENTITY e SYSTEM "secret.txt">"#), "&e;(&e;!)", "kept as it is written"),
        (&with(r#"<!ENTITY e "&e;">"#), "&e;(&e;!)", "kept as it is written"),
    ]);
    let doubled: String =
        (0..40).map(|it| format!(r#"<!ENTITY a{} "&a{it};&a{it};">"#, it + 1)).collect();
    let told = crate::refusal("input", &with(&format!(r#"<!ENTITY a0 "ha">{doubled}"#)));
    assert!(told.contains("longer than the limit"), "{told}");
}

#[test]
fn folded_stacks_may_have_comments_two_counts_and_flaws() {
    assert_silent(&[
        (
            "# started on Monday\n#samples: 3\n#<main>;Foo#bar 2\n#<main> 1\n# a;b 4\n",
            "#<main>(Foo#bar)",
        ),
        ("main;worker 1 20\nmain;worker 2 30\n", "main(worker 1,worker 2)"),
        ("[unknown];(anon) 1\n[unknown];f 2\n", "[unknown]((anon),f)"),
    ]);
    let document = read("input", "m;a 10 20\nm;b 5 0\n");
    assert_eq!(
        ["samples before", "samples"].map(|name| attribute(&document, "m", name)),
        ["15", "20"]
    );
    assert_warned(&[
        ("m;a 1\nm;b 2\n7\n", "m(a,b)", "line 3: this count has no stack"),
        ("m;a 1\nm;b 2\nm;c\nm;d 4\n", "m(a,b,c,d)", "line 3: the count of \"c\" is missing"),
        ("m;a 1\nm;b 2\nm;c NaN\nm;d 4\n", "m(a,b,c,d)", "line 3: the count of \"c\" is missing"),
        ("m;a 1\nm;b -2\n", "m(a,b)", "line 2: the count of \"b\" is negative"),
    ]);
}

#[test]
fn only_the_headings_and_lists_of_markdown_are_nodes() {
    let long = "one that goes on for so long that its author had to wrap it at the";
    assert_silent(&[
        ("+++\ntitle = 'x'\n+++\n# r\n- a\n", "r(a)"),
        (
            "# r\n## a ##\n````md\n```\n# no\n```\n````\n<!-- no\n- no -->\n## b\n~~~\n- no\n~~~\n",
            "r(a,b)",
        ),
        ("r\n===\n\na\n---\n\n- x\n\n***\n\n- y\n", "r(a(x,y))"),
        ("- a\n  ```\n  - no\n  ```\n  - x\n- b\n", "*(a(x),b)"),
        (&format!("# r\n- {long}\n  margin\n- b\n"), &format!("r({long} margin,b)")),
    ]);
    assert_warned(&[(
        "# r\n\nThis page says what the parts are, and\nhow they fit.\n\n## a\n\n    code()\n\n| x | y |\n|---|---|\n\n## b\n",
        "r(a,b)",
        "line 3: running text is left out",
    )]);
    assert_eq!(sketch(&read("a.md", "<p align=\"center\">logo</p>\n\n# r\n## a\n")), "r(a)");
}

#[test]
fn phylogenies_are_read_as_their_programs_write_them() {
    assert_silent(&[
        ("  3  1\n\n((a #1,b:0.1 #2)$1,c);\n\n// end of file\n", "((a,b),c)"),
        ("2\n(a,b)x;\n(c,d)y;\n", "*(x(a,b),y(c,d))"),
        ("((a,b)'95/0.9:g__X',c)d__Top;", "d__Top(g__X(a,b),c)"),
        (
            "#nexus\nbegin trees; TrAnSlAtE a One, A Two, B Three; tree t = (a,A,b); end;",
            "(One,Two,Three)",
        ),
        (
            "#NEXUS\nbegin taxa; taxlabels Homo Pan; end; begin trees; tree t = (HOMO,2); end;",
            "(Homo,Pan)",
        ),
    ]);
}

#[test]
fn an_option_acts_or_is_told_to_do_nothing() {
    let with = |reader: Reader, text: &str| reader.read("input", text.as_bytes());
    let tree = "((a,b)95,c)top;";
    assert_eq!(sketch(&with(Reader::new().label(["SUPPORT"]), tree).unwrap()), "top(95(a,b),c)");
    let texts = [
        "(a[&Größe=x],b)r;",
        r#"{"name":"r","children":[{"name":"a","Größe":"x"},{"name":"b"}]}"#,
        r#"{"nodes":[{"id":"r"},{"id":"a","Größe":"x"},{"id":"b"}],"links":[["r","a"],["r","b"]]}"#,
        "id,parent,Größe\nr,,\na,r,x\nb,r,\n",
        "digraph { r -> {a b}; a [Größe=x] }",
        r#"<n name="r"><n name="a" Größe="x"/><n name="b"/></n>"#,
    ];
    for text in texts {
        assert_eq!(
            sketch(&with(Reader::new().label(["GRÖßE"]), text).unwrap()),
            "r(x,b)",
            "{text}"
        );
        let error = with(Reader::new().label(["colour"]), text).unwrap_err();
        assert!(
            error.reason().contains("\"colour\"") && error.reason().contains("\"Größe\""),
            "{error}"
        );
    }
    let idle = Reader::new().parent("p").children(["c"]).separator("/").ignore_files(true);
    let told = with(idle, tree).unwrap().warnings().join("\n");
    for flag in ["`parent`", "`children`", "`separator`", "`ignore_files`"] {
        assert!(told.contains(&format!("{flag} does nothing")), "{told}");
    }
}
