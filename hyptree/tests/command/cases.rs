//! Small inputs that are easy to misread, from `tests/cases`. Its `expected.tsv` has the results.

use serde_json::Value;

use crate::{Desk, list, messages};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");

/// A desk with a copy of a case.
fn desk_with(file: &str) -> Desk {
    let desk = Desk::new();
    std::fs::copy(format!("{CASES}/{file}"), desk.path(file)).unwrap();
    desk
}

fn document(file: &str) -> hyperbolic_tree::Document {
    hyperbolic_tree::Reader::new().read_path(format!("{CASES}/{file}")).unwrap()
}

fn attribute(file: &str, node: &str, name: &str) -> String {
    let tree = document(file).into_tree();
    tree.attribute(tree.find(node).unwrap(), name).unwrap().to_owned()
}

fn name(node: &Value) -> &str {
    node["name"].as_str().unwrap()
}

/// The standard output and the messages of a command whose second word is a case.
fn run(arguments: &str) -> (String, String) {
    let output = desk_with(arguments.split(' ').nth(1).unwrap()).run(arguments);
    assert!(output.status.success(), "{arguments}: {}", messages(&output));
    (String::from_utf8_lossy(&output.stdout).into_owned(), messages(&output))
}

#[test]
fn every_case_gives_its_counts_and_its_pairs() {
    let table = std::fs::read_to_string(format!("{CASES}/expected.tsv")).unwrap();
    for line in table.lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        let [file, nodes, edges, roots, pairs, absent, says, also] = cells[..] else {
            panic!("{line}")
        };
        let desk = desk_with(file);
        let told = desk.told(&format!("info {file}"), i32::from(also == "refused"));
        assert!(
            told.contains(says) && told.lines().count() == usize::from(!says.is_empty()),
            "{file}: {told}"
        );
        if also == "refused" {
            continue;
        }
        let info = &desk.lines(&format!("info {file} --json"))[0];
        for (key, count) in [("nodes", nodes), ("edges", edges), ("roots", roots)] {
            let found = info[key].to_string();
            assert!(count.is_empty() || found == count, "{file} has {found} {key}");
        }

        let nodes = desk.lines(&format!("layout {file}"));
        let pair = |node: &Value| {
            Some(format!("{}>{}", name(&nodes[node["parent"].as_u64()? as usize]), name(node)))
        };
        let found: Vec<String> = nodes.iter().filter_map(pair).collect();
        for expected in pairs.split('|').filter(|pair| !pair.is_empty()) {
            assert!(found.iter().any(|pair| pair == expected), "{file} lacks {expected}");
        }
        assert!(absent.is_empty() || nodes.iter().all(|node| name(node) != absent), "{file}");
    }
}

#[test]
fn amounts_sizes_and_supports_are_attributes() {
    let cases = [
        ("levels-with-na.tsv", "Lactococcus", "Abundance", "0.35"),
        ("repeated-rows.csv", "East/Tea", "amount", "45"),
        ("differential.folded", "parse", "samples", "27"),
        ("differential.folded", "parse", "samples before", "15"),
        ("kraken.txt", "Bacillota", "reads", "500"),
        ("ncdu.json", "old", "size", "106496"),
        ("tree-sizes.txt", "read.c", "size", "5018"),
        ("du-sh.txt", "docs", "size", "28672"),
        ("supports-in-names.tree", "g__Alphus", "support", "100.0"),
        ("pipdeptree.json", "Flask", "version", "3.1.3"),
        ("todo.md", "See the plan first", "url", "https://example.org/plan"),
        ("todo.md", "Water the pots", "done", "yes"),
        ("prof.speedscope.json", "load", "seconds", "0.03"),
        ("decision-tree.dot", "virginica", "samples", "46"),
        ("decision-tree.dot", "virginica", "answer", "False"),
        ("merged-header-levels.xlsx", "W", "Cost 2021", "4"),
        ("dates.xlsx", "n3", "v", "1850-03-04"),
        ("level-unite.csv", "k__Fungi", "all samples", "6"),
        ("level-unite.csv", "Unclassified", "all samples", "30"),
        ("level-unite.csv", "unidentified", "all samples", "10"),
        ("casekey.json", "real", "Name", "Tag value"),
        ("mixed.xml", "a", "text", "Hello world"),
    ];
    for (file, node, name, value) in cases {
        assert_eq!(attribute(file, node, name), value, "{file}");
    }
}

#[test]
fn counts_weigh_the_wedges_unasked() {
    assert_eq!(attribute("count-then-levels.txt", "Secretion", "count"), "0.009");
    let weights = [
        ("count-then-levels.txt", "count"),
        ("differential.folded", "samples"),
        ("kraken.txt", "reads"),
        ("ncdu.json", "size"),
        ("prof.speedscope.json", "seconds"),
    ];
    for (file, weight) in weights {
        assert_eq!(
            run(&format!("layout {file}")),
            run(&format!("layout {file} --weight {weight}"))
        );
    }
}

#[test]
fn the_leaves_and_links_are_those_of_the_file() {
    let leaves = |file: &str| {
        let tree = document(file).into_tree();
        let leaves = tree.nodes().filter(|&node| tree.size(node) == 1);
        let mut names: Vec<String> = leaves.map(|node| tree.label(node).to_owned()).collect();
        names.sort();
        names.join(" ")
    };
    assert_eq!(leaves("matrix.csv"), "Bank Pond Shop");
    assert_eq!(leaves("paml.tree"), "Gorilla Homo Macaca Pan Pongo");
    assert_eq!(leaves("translate-case.nex"), "Gorilla Homo Pan");
    assert_eq!(
        ["two-parents.csv", "strict.dot"].map(|file| document(file).summary().links),
        [1, 0]
    );
}

#[test]
fn a_flaw_gives_a_picture_and_a_warning() {
    let cases = [
        ("render two-parents.csv", "--spanning"),
        ("render negative-weight.json --weight value", "\"Refund\""),
        ("render empty-stack.folded", "line 3"),
        ("render paml.tree --search Felis", "no label holds \"Felis\""),
    ];
    for (arguments, warning) in cases {
        let (svg, told) = run(arguments);
        assert!(
            svg.contains("</svg>") && told.starts_with("warning") && told.contains(warning),
            "{told}"
        );
    }
}

#[test]
fn a_dot_node_links_to_its_address_and_not_to_its_window() {
    let (svg, _) = run("render urls.dot");
    assert!(svg.contains("href=\"https://example.org/b\"") && !svg.contains("_blank"));
}

#[test]
fn a_tip_is_found_by_its_name_with_underscores() {
    let with_spaces = desk_with("supports-in-names.tree")
        .command("render supports-in-names.tree --search")
        .arg("GB GCA 000000001.1")
        .output()
        .unwrap();
    let (marked, told) = run("render supports-in-names.tree --search GB_GCA_000000001.1");
    assert_eq!((marked.as_bytes(), told.as_str()), (&with_spaces.stdout[..], ""));
    assert_ne!(marked, run("render supports-in-names.tree").0);
}

#[test]
fn named_colours_are_drawn_as_themselves() {
    let desk = desk_with("fillcolor.dot");
    let picture = desk.picture("fillcolor.dot --color-by FillColor");
    desk.text("render fillcolor.dot --color-by FillColor -o picture.png");
    let png = std::io::Cursor::new(desk.read("picture.png"));
    let mut reader = png::Decoder::new(png).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    let color = |wanted: &str| {
        let node = list(&picture, "nodes").iter().find(|node| name(node) == wanted).unwrap();
        let [x, y] = ["x", "y"].map(|axis| node[axis].as_f64().unwrap() as usize);
        pixels[y * frame.line_size + x * frame.color_type.samples()..][..3].to_vec()
    };
    assert_eq!([color("A"), color("B")], [[255, 0, 0], [0, 128, 0]]);
}

#[test]
fn a_trait_of_auspice_colours_the_picture_and_its_legend() {
    let (svg, told) = run("render auspice.json --color-by country");
    assert!(svg.contains(">Peru<") && svg.contains(">Chile<") && told.is_empty(), "{told}");
}

#[test]
fn a_nested_workspace_uses_the_packages_of_the_one_around_it() {
    let tree = document("package-lock.json").into_tree();
    let [user, used] = ["pk/a/sub", "ms 2.0.0"].map(|name| tree.find(name).unwrap());
    assert_eq!(
        tree.links().iter().map(|link| (link.0, link.1)).collect::<Vec<_>>(),
        [(user, used)]
    );
}

#[test]
fn a_table_of_lineages_is_labelled_by_scientific_names() {
    let reader = hyperbolic_tree::Reader::new().label(["scientific name"]);
    let tree = reader.read_path(format!("{CASES}/gtdb.tsv")).unwrap().into_tree();
    assert!(["Bacteria", "E f"].iter().all(|name| tree.nodes().any(|it| tree.label(it) == *name)));
}

#[test]
fn a_link_in_a_pdf_is_percent_encoded() {
    let desk = desk_with("link.json");
    desk.text("render link.json -o link.pdf");
    let pdf = desk.read("link.pdf");
    assert!(String::from_utf8_lossy(&pdf).contains("(https://example.org/Z%C3%BCrich)"));
}

#[test]
fn a_bill_of_materials_is_read_as_one_whatever_keys_are_named() {
    let (tree, told) = run("layout bom.cdx.json --children components");
    assert_eq!(tree, run("layout bom.cdx.json").0);
    assert!(told.contains("--children does nothing"), "{told}");
}
