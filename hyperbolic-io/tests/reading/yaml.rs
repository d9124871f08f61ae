//! YAML.

use hyperbolic_io::Reader;

use crate::{assert_attributes, assert_refused, assert_silent, read, sketch};

#[test]
fn yaml_has_the_shapes_of_json() {
    let cases = [
        ("name: a\nchildren:\n  - {name: b, size: 3}\n  - c # a leaf\n", "a(b,c)"),
        (
            "Animals:\n  Birds: [Owl, 'Wren: small']\n  Fish:\n---\nPlants:\n- Moss\n---\n",
            "*(Animals(Birds(Owl,Wren: small),Fish),Plants(Moss))",
        ),
        ("- {id: 1, parent: ~, name: No}\n- {id: 007, parent: 1, name: 'null'}\n", "No(null)"),
        ("nodes: [{id: a}, {id: b}]\nlinks: [{source: a, target: b}]\n", "a(b)"),
        (
            "parts:\n- file: one\n  sections:\n  - file: two\n- file: three\n",
            "parts(one(sections(two)),three)",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(sketch(&read("a.yml", text)), expected);
    }
}

#[test]
fn without_an_extension_it_is_known_by_its_marker_or_its_keys() {
    assert_silent(&[
        ("---\na:\n  b: [c]\n", "a(b(c))"),
        ("name: a\nchildren:\n- name: b\n", "a(b)"),
        ("%YAML 1.2\n---\na: [b]\n", "a(b)"),
    ]);
}

#[test]
fn an_alias_is_a_copy_and_a_merge_lends_what_is_lacking() {
    let text = "name: top\nchildren:\n- &first {name: a, size: 1, kind: x, children: [leaf]}\n\
        - &second {<<: *first, name: b, size: 2}\n- {<<: [{kind: y}, *second], name: c}\n- *first\n";
    let document = read("a.yaml", text);
    assert_eq!(sketch(&document), "top(a(leaf),b(leaf),c(leaf),a(leaf))");
    assert_attributes(
        &document,
        &[("b", "size", "2"), ("b", "kind", "x"), ("c", "size", "2"), ("c", "kind", "y")],
    );
}

#[test]
fn aliases_count_against_the_limit() {
    let doubling: String =
        (1..60).map(|level| format!("k{level}: &a{level} [*a{0}, *a{0}]\n", level - 1)).collect();
    let of_text = format!("k: &a {}\nl: [{}]\n", "x".repeat(60_000), "*a,".repeat(9_000));
    for text in [format!("k0: &a0 [x]\n{doubling}"), of_text] {
        let error = Reader::new().read("a.yaml", text.as_bytes()).unwrap_err();
        assert!(error.line().is_some() && error.reason().contains("limit"), "{error}");
    }
}

#[test]
fn broken_yaml_is_refused_at_its_place() {
    assert_refused(
        "a.yaml",
        &[
            ("é: &a [*a]\n", ", line 1, column 8: this alias is inside"),
            ("a:\n  b: \"cut off", ", line 2, column 6: not valid YAML"),
            ("a: [b, c", ", line 1, column 9: not valid YAML"),
            ("a:\n\t- b\n", ", line 2, column 2: not valid YAML"),
            ("a: {{ name }}\n", ", line 1, column 12: this key is a list or a mapping"),
            (
                "- {id: é, parent: ~}\n- {id: b, parent: É}\n",
                ", line 2, column 3: the parent \"É\"",
            ),
            ("# nothing\n", ": it holds no value"),
        ],
    );
}

#[test]
fn a_name_at_the_top_does_not_hide_the_keys_below_it() {
    let text = "name: CI\njobs:\n  test:\n    runs-on: linux\n  lint:\n    runs-on: linux\n";
    let drawn = sketch(&read("ci.yml", text));
    assert!(drawn.contains("jobs(test") && drawn.contains("lint"), "{drawn}");
}

#[test]
fn configuration_that_has_a_name_is_still_a_warning() {
    let text = "name: lint\non: push\njobs:\n  lint:\n    steps:\n      - name: Check\n";
    assert!(crate::read("a.yml", text).warnings()[0].contains("its keys are drawn as names"));
}

#[test]
fn each_of_several_named_documents_keeps_the_keys_below_it() {
    let text = "name: A\nparts:\n  a: 1\n---\nname: B\nparts:\n  c: 1\n";
    assert_eq!(sketch(&read("a.yml", text)), "*(A(parts(a)),B(parts(c)))");
}

#[test]
fn a_name_of_several_lines_is_kept_whole_among_keys() {
    let text = "name: Top\nparts:\n  a:\n    name: |\n      One\n      Two\n";
    assert_eq!(sketch(&read("a.yml", text)), "Top(parts(One Two))");
}
