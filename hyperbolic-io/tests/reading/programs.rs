//! Lock files, CPU profiles and ncdu's export.

use hyperbolic_io::{Format, Reader};

use crate::{
    assert_attributes, assert_refused, assert_silent, assert_warned, read, sketch, weight,
};

/// Packages as a name, a version, whether it is from a registry, and its dependencies.
fn cargo_lock(packages: &[(&str, &str, bool, &str)]) -> String {
    let entry = |&(name, version, is_foreign, needs): &(&str, &str, bool, &str)| {
        let source = if is_foreign { "source = \"registry+https://x.org\"\n" } else { "" };
        let needs: String =
            needs.split_terminator(',').map(|need| format!(" \"{need}\",\n")).collect();
        format!(
            "[[package]]\nname = \"{name}\"\nversion = \"{version}\"\n{source}dependencies = [\n{needs}]\n\n"
        )
    };
    packages.iter().map(entry).collect()
}

#[test]
fn each_package_hangs_from_the_nearest_of_the_workspace() {
    let one_top = cargo_lock(&[
        ("app", "0.1.0", false, "lib,syn 2.0.0"),
        ("lib", "0.1.0", false, "syn 1.0.0 (registry+https://x.org),quote"),
        ("quote", "1.0.0", true, ""),
        ("syn", "1.0.0", true, "quote"),
        ("syn", "2.0.0", true, ""),
    ]);
    let two_tops = format!("{one_top}{}", cargo_lock(&[("tool", "0.1.0", false, "lib")]));
    assert_silent(&[
        (&one_top, "app(lib(quote,syn 1.0.0),syn 2.0.0)"),
        (&two_tops, "*(app(syn 2.0.0),lib(quote,syn 1.0.0),tool)"),
    ]);
    let document = read("input", &two_tops);
    assert_eq!((document.summary().edges, document.summary().links), (6, 3));
    assert_attributes(
        &document,
        &[("syn@2.0.0", "origin", "registry"), ("lib", "origin", "workspace")],
    );

    let users =
        Reader::new().reverse(true).root("quote").read("input", one_top.as_bytes()).unwrap();
    assert!(sketch(&users).starts_with("quote(lib(app"), "{}", sketch(&users));
}

#[test]
fn this_workspaces_lock_has_a_node_for_each_entry() {
    let text = include_str!("../../../Cargo.lock");
    let document = read("Cargo.lock", text);
    assert_eq!(document.summary().nodes, text.matches("[[package]]").count());
    assert_eq!(
        document.summary().edges,
        text.lines().filter(|line| line.starts_with(" \"")).count()
    );
    let tree = document.tree();
    assert!(
        tree.children(tree.made_up_root().unwrap())
            .all(|own| tree.attribute(own, "origin") == Some("workspace"))
    );
}

#[test]
fn a_broken_cargo_lock_is_refused_at_its_line() {
    let whole = cargo_lock(&[("a", "1.0.0", false, "b"), ("b", "1.0.0", true, "")]);
    let cut = |end: &str| &whole[..whole.find(end).unwrap() + end.len()];
    let twice = cargo_lock(&[
        ("a", "1.0.0", false, "b"),
        ("b", "1.0.0", true, ""),
        ("b", "2.0.0", true, ""),
    ]);
    assert_refused(
        "Cargo.lock",
        &[
            (cut("\"b\",\n"), ", line 5, column 6: not valid TOML"),
            (cut("\n]\n"), ", line 5, column 2: the dependency \"b\" is not among"),
            (cut("name = \"b\"\n"), ", line 8: this package lacks"),
            (&twice, ", line 5, column 2: the dependency \"b\" fits several"),
        ],
    );
    let poetry =
        "[[package]]\nname = \"a\"\nversion = \"1\"\ndescription = \"x\"\noptional = false\n";
    assert_refused("poetry.lock", &[(poetry, ": it looks like configuration")]);
}

#[test]
fn npm_finds_a_dependency_in_the_nearest_folder_above() {
    let listed = r#"{"name":"app","lockfileVersion":3,"packages":{
        "":{"dependencies":{"a":"1"},"devDependencies":{"@s/b":"1"},"optionalDependencies":{"absent":"1"}},
        "node_modules/@s/b":{"version":"1.0.0","dev":true,"dependencies":{"ms":"2"}},
        "node_modules/a":{"version":"1.0.0","dependencies":{"ms":"1"}},
        "node_modules/a/node_modules/ms":{"version":"1.0.0"},
        "node_modules/ms":{"version":"2.0.0"}}}"#;
    let nested = r#"{"name":"app","lockfileVersion":1,"dependencies":{
        "@s/b":{"version":"1.0.0","dev":true,"requires":{"ms":"2"}},
        "a":{"version":"1.0.0","requires":{"ms":"1"},"dependencies":{"ms":{"version":"1.0.0"}}},
        "ms":{"version":"2.0.0"}}}"#;
    for text in [listed, nested] {
        assert_silent(&[(text, "app(@s/b(ms 2.0.0),a(ms 1.0.0))")]);
        assert_attributes(
            &read("input", text),
            &[
                ("node_modules/@s/b", "kind", "dev"),
                ("node_modules/a/node_modules/ms", "version", "1.0.0"),
            ],
        );
    }
}

#[test]
fn every_entry_of_npms_lock_is_under_the_project() {
    let workspace = r#"{"lockfileVersion":2,"packages":{"":{"name":"app"},
        "node_modules/w":{"resolved":"packages/w","link":true},
        "node_modules/x":{"dependencies":{"y":"1"}},"node_modules/y":{"dependencies":{"x":"1"}},
        "packages/w":{"dependencies":{"z":"1"}},"packages/w/node_modules/z":{}}}"#;
    assert_silent(&[(workspace, "app(w(packages/w(z)),x(y))")]);
    assert_warned(&[(
        r#"{"lockfileVersion":3,"packages":{"":{"name":"app","dependencies":{"a":"1"}}}}"#,
        "app",
        "\"a\" has no entry",
    )]);
}

#[test]
fn a_profile_is_weighed_by_its_samples() {
    let frame = |name: &str| {
        format!(
            r#""callFrame":{{"functionName":"{name}","url":"file:///src/app.js","lineNumber":6}}"#
        )
    };
    let [root, run, unnamed] = ["(root)", "run", ""].map(frame);
    let profiles = [
        format!(
            r#"{{"nodes":[{{"id":3,{unnamed},"hitCount":9}},{{"id":1,{root},"children":[2]}},{{"id":2,{run},"children":[3]}}],"samples":[3,2,3]}}"#
        ),
        format!(
            r#"{{"nodes":[{{"id":1,{root}}},{{"id":2,{run},"parent":1,"hitCount":1}},{{"id":3,{unnamed},"parent":2,"hitCount":2}}]}}"#
        ),
        r#"{"head":{"functionName":"(root)","children":[{"functionName":"run","hitCount":1,
            "children":[{"functionName":"","url":"app.js","lineNumber":7,"hitCount":2}]}]}}"#
            .to_owned(),
    ];
    for text in &profiles {
        assert_silent(&[(text, "(root)(run((app.js:7)))")]);
        let document = read("input", text);
        assert_eq!(
            ["(root)", "run", "(app.js:7)"].map(|node| weight(&document, node)),
            [3.0, 3.0, 2.0]
        );
        assert_attributes(&document, &[("run", "own samples", "1")]);
    }
    assert_refused(
        "p",
        &[
            (
                &format!("{{\"nodes\":[{{\"id\":1,{root}}}],\"samples\":[\n7]}}"),
                ", line 2: no node has the id \"7\"",
            ),
            (
                &format!("{{\"nodes\":[\n{{\"id\":1,{root},\"children\":[1]}}]}}"),
                ", line 2: the parents form a cycle",
            ),
        ],
    );
}

#[test]
fn ncdu_counts_a_file_with_two_names_once() {
    let text = r#"[1,2,{"progname":"ncdu"},[{"name":"/d","dsize":10,"asize":1,"dev":1},
        {"name":"a","dsize":100,"asize":70,"ino":5,"hlnkc":true},{"name":"b","dsize":100,"asize":70,"ino":5,"nlink":2},
        [{"name":"mount","dev":2},{"name":"c","dsize":1000,"ino":5,"hlnkc":true}],
        {"name":"cache","excluded":"pattern"},[{"name":"empty"}]]]"#;
    assert_silent(&[(text, "/d(a,b,mount(c),cache,empty)")]);
    let document = read("input", text);
    assert_eq!((document.format(), weight(&document, "#0")), (Format::Ncdu, 1110.0));
    assert_attributes(
        &document,
        &[
            ("#0", "apparent size", "71"),
            ("cache", "excluded", "pattern"),
            ("empty", "type", "directory"),
        ],
    );
}
