//! What is exported reads back as the same tree.

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Hierarchy, Tree, TreeBuilder};
use hyperbolic_io::{Export, ExportFormat, Reader};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::read;

const DATA: [&str; 5] = ["nwk", "csv", "tsv", "json", "dot"];
const AWKWARD: [&str; 48] = [
    "",
    "a",
    "a b",
    "a_b",
    "it's",
    "'",
    "''",
    "'a'",
    "\"",
    "say \"hi\"",
    "\\",
    "a\\",
    "\\n",
    "\\N",
    "a,b",
    "a;b",
    "a|b",
    "(a)",
    "[a]",
    "{a",
    "a:b",
    "a=b",
    "=1+1",
    "'=1+1",
    "+1",
    "-x",
    "@sum(A1)",
    "- a",
    "95",
    "007",
    "1e5",
    "4.10",
    "95/100",
    "NA",
    "null",
    "Total",
    "id",
    "#",
    "# a",
    "//",
    "<b>",
    "&amp;",
    "a -> b",
    "g__Alphus",
    "é",
    "漢字",
    "שלום",
    "🦉",
];

fn export(tree: &Tree, ending: &str) -> (String, Vec<String>) {
    let format = ExportFormat::ENDINGS.iter().find(|it| it.0 == ending).unwrap().1;
    let mut file = Vec::new();
    let warnings = Export::new(tree).write(format, &mut file).unwrap();
    (String::from_utf8(file).unwrap(), warnings)
}

fn read_back(tree: &Tree, ending: &str) -> Tree {
    read(&format!("t.{ending}"), export(tree, ending).0).into_tree()
}

/// Each node's depth, name and values, depth first.
fn outline<'a>(tree: &'a Tree, columns: &[&str]) -> Vec<(usize, &'a str, Vec<Option<&'a str>>)> {
    let value = |node, name: &str| tree.column(name)?.text(node);
    let line = |node| {
        (tree.depth(node), tree.label(node), columns.iter().map(|it| value(node, it)).collect())
    };
    tree.depth_first().into_iter().filter(|&node| tree.is_original(node)).map(line).collect()
}

fn names() -> impl Strategy<Value = String> {
    prop_oneof![3 => select(&AWKWARD[..]).prop_map(str::to_owned), 1 => "[!-~]{1,6}"]
}

proptest! {
    #[test]
    fn awkward_names_and_values_come_back(
        nodes in prop::collection::vec((any::<Index>(), names(), names(), 0..999_u32), 2..14),
    ) {
        let mut builder = TreeBuilder::new();
        for (row, (parent, name, note, length)) in nodes.iter().enumerate() {
            builder.add((row > 0).then(|| parent.index(row)), if row == 0 && name.is_empty() { "top" } else { name });
            builder.records_mut().set_attribute(row, "length", &format!("0.{length}"));
            builder.records_mut().set_attribute(row, "my note", note);
        }
        let tree = builder.build().unwrap();
        for ending in DATA {
            let (text, warnings) = export(&tree, ending);
            let is_lost = |what: &str| warnings.iter().any(|it| it.contains(what));
            prop_assume!(!is_lost("of the names"));
            let columns = if is_lost("of the values") { &["length"][..] } else { &["length", "my note"] };
            let again = Reader::new().read(&format!("t.{ending}"), text.as_bytes());
            let again = again.map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?.into_tree();
            let [found, wanted] = [&again, &tree].map(|it| outline(it, columns));
            // A word for no value is a name, but in a column it may be none.
            let is_same = |(a, b): (&(usize, &str, Vec<_>), &(usize, &str, Vec<_>))| a == b || ((a.0, a.1) == (b.0, b.1) && [&a.2, &b.2].iter().any(|it| it.contains(&Some("NA"))));
            prop_assert!(found.len() == wanted.len() && found.iter().zip(&wanted).all(is_same), "{}\n{:?}\n{:?}", text, found, wanted);
        }
    }

    #[test]
    fn awkward_ids_and_links_come_back(
        ids in prop::collection::btree_set(names(), 3..10), picks: [[Index; 3]; 10],
    ) {
        let (mut builder, count) = (TreeBuilder::new(), ids.len());
        for (row, (id, [parent, from, to])) in ids.iter().zip(picks).enumerate() {
            builder.add((row > 0).then(|| parent.index(row)), &format!("node {row}"));
            builder.records_mut().set_id(row, id);
            builder.add_link(from.index(count), to.index(count));
        }
        let tree = builder.build().unwrap();
        for ending in ["csv", "tsv", "json", "dot"] {
            let ((text, warnings), again) = (export(&tree, ending), read_back(&tree, ending));
            prop_assert_eq!(outline(&again, &[]), outline(&tree, &[]), "{}", text);
            let is_told = |what: &str| warnings.iter().any(|it| it.contains(what));
            prop_assert!(is_told("of the ids") || tree.nodes().all(|it| tree.id(it).is_none() || tree.id(it) == again.id(it)), "{}", text);
            prop_assert_eq!(again.links() == tree.links(), ending == "dot");
            prop_assert_eq!(is_told("links outside the tree"), ending != "dot");
        }
    }
}

#[test]
fn no_cell_is_a_formula_and_numbers_stay_numbers() {
    let tree = read(
        "t.json",
        r#"{"name":"=1+1","id":"@a","+x":"-2+3","y":-2.5e3,"children":[{"name":"'=1","y":-1}]}"#,
    );
    let (table, _) = export(tree.tree(), "csv");
    assert_eq!(table, "id,parent,name,'+x,y\n'@a,,'=1+1,'-2+3,-2.5e3\n2,'@a,''=1,,-1\n");
    assert_eq!(
        outline(&read_back(tree.tree(), "csv"), &["+x", "y"]),
        outline(tree.tree(), &["+x", "y"])
    );
}

#[test]
fn a_phylogeny_is_written_as_it_was_read() {
    for text in [
        "((a:1,'b c':2e-3)95:0.5,('d_e',f)'7':1[&&NHX:support=80:host=cow]);\n",
        "((a,b)[&&NHX:support=3],(c,d)[&&NHX:support=5]);\n",
    ] {
        assert_eq!(export(read("t.nwk", text).tree(), "nwk"), (text.to_owned(), vec![]));
    }
}

#[test]
fn a_forest_a_decimal_comma_and_a_column_called_id_survive() {
    let tree = read("t.csv", "path;id;cost\na/x;7;1.234,5\nb/y;8;2,5\n").into_tree();
    for ending in DATA {
        let again = read_back(&tree, ending);
        assert_eq!(outline(&again, &[]), outline(&tree, &[]), "{ending}");
        assert_eq!(again.attribute(again.find("x").unwrap(), "cost"), Some("1234.5"));
        assert!(
            again.attributes(again.find("y").unwrap()).iter().any(|it| it.1 == "8"),
            "{ending}"
        );
    }
    assert_eq!(export(&tree, "csv").1, [r#"the column "id" is written as "column id""#]);
}

#[test]
fn a_first_root_that_is_a_number_and_a_key_with_a_colon_survive_newick() {
    let tree = read("t.csv", "id,parent,go:id\n283,,x\na,,y\nb,a,z\n").into_tree();
    let again = read_back(&tree, "nwk");
    assert_eq!(outline(&again, &["go_id"]), outline(&tree, &["go:id"]));
}

#[test]
fn a_graph_keeps_the_directions_and_the_weights_of_its_edges() {
    for text in [
        "digraph { a -> b [weight=2.5]; c -> b; b -> d; d -> a }",
        "graph { a -- b; b -- c; c -- a }",
    ] {
        let tree = Reader::new().root("b").read("t.dot", text.as_bytes()).unwrap().into_tree();
        let edges = |tree: &Tree| {
            let named = tree
                .edges()
                .map(|it| format!("{} {} {}", tree.label(it.0), tree.label(it.1), it.2));
            (tree.is_directed(), named.collect::<std::collections::BTreeSet<String>>())
        };
        assert_eq!(edges(&read_back(&tree, "dot")), edges(&tree));
    }
}

#[test]
fn every_format_takes_linear_room_at_depth_100_000() {
    let tree = Shape::Uniform(1).tree(100_001, 0).unwrap();
    DATA.into_iter().for_each(|ending| assert_eq!(read_back(&tree, ending).height(), 100_000));
    let (text, _) = export(&tree, "txt");
    assert!(text.len() < 250 * 100_000 && text.ends_with(" [100000] n100000\n"));
}
