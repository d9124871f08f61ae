//! Data that a program holds.

use hyperbolic_core::column::{Declaration, Kind};
use hyperbolic_core::{Subject, TreeBuilder};
use hyperbolic_io::{Document, Export, Metadata, Reader, Series};
use proptest::prelude::*;

use crate::{attribute, read, sketch};

/// A table with no quotes, whose columns have no declared types.
fn frame(text: &str) -> Vec<Series> {
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    let series = |(at, name): (usize, &&str)| {
        Series::new(*name, Declaration::NONE, rows[1..].iter().map(|row| row[at]))
    };
    rows[0].iter().enumerate().map(series).collect()
}

fn held(text: &str) -> Document {
    Reader::new().read_frame("data", &frame(text)).unwrap()
}

fn items(document: &Document) -> Vec<&str> {
    let label = |row: &Option<usize>| row.map_or("-", |row| document.tree().records().label(row));
    document.items().iter().map(label).collect()
}

#[test]
fn each_row_knows_its_node_in_every_shape_of_table() {
    for (text, expected) in [
        ("id,parent\nb,a\na,\nc,a\nb,a\n", "b a c b"),
        ("path,size\na/b,1\na,3\na/c,2\n", "b a c"),
        ("level 1,level 2,n\nx,a,1\ny,b,2\nx,a,3\nTotal,,6\n", "a b a -"),
        ("source,target\na,b\nd,\nb,c\n", "b d c"),
        (",a,b,c\nb,0,0,1\na,0,1,0\nc,0,0,0\n", "b a c"),
    ] {
        assert_eq!(items(&held(text)).join(" "), expected, "{text}");
    }
    let namesakes = held("name,parent\ntop,\nx,top\ny,top\nleaf,x\nleaf,y\n");
    assert_ne!(namesakes.items()[3], namesakes.items()[4]);
    assert_eq!(items(&read("a.nwk", "((d,(c,b)),a);")), ["d", "c", "b", "a"]);
}

#[test]
fn a_frame_has_its_own_mark_for_no_value_and_its_own_notation() {
    assert_eq!(sketch(&held("level 1,level 2\nx,None\nx,Some\nx,\n")), "x(None,Some)");
    let years = Series::new("level 1", Declaration::NUMBER, ["2020.0", "2020.5"]);
    let notes = Series::new("level 2", Declaration::CATEGORY, ["N/A", "1.0"]);
    let document = Reader::new().read_frame("data", &[years, notes]).unwrap();
    assert_eq!(sketch(&document), "*(2020(N/A),2020.5(1.0))");
    let columns = [
        Series::new("path", Declaration::CATEGORY, ["a/b", "a/c"]),
        Series::new("price", Declaration::CATEGORY, ["1,5", "2,25"]),
        Series::new("mass", Declaration::NUMBER, ["1.234", "2.345"]),
    ];
    let tree = Reader::new().read_frame("data", &columns).unwrap().into_tree();
    assert_eq!(tree.column("price").unwrap().column_type().kind, Kind::Category);
    assert_eq!(tree.column("mass").unwrap().value(tree.find("b").unwrap()), Some(1.234));
}

#[test]
fn two_columns_of_one_name_are_both_kept() {
    let text = "path,v,v\na/b,1,5\n";
    for document in [held(text), read("a.csv", text)] {
        assert_eq!(["v", "v (3)"].map(|name| attribute(&document, "b", name)), ["1", "5"]);
    }
}

#[test]
fn messages_count_rows_from_zero() {
    let error =
        Reader::new().read_frame("data", &frame("id,parent,name\n1,,a\n1,,b\n")).unwrap_err();
    assert!(error.to_string().starts_with("data, row 1: ") && error.reason().ends_with("on row 0"));
    let table = Metadata::from_frame("more", &frame("name,n\nb,1\nc,1\nb,2\n")).unwrap();
    let error = table.join(held("path\na/b\na/c\n").tree(), None).unwrap_err();
    assert!(error.to_string().starts_with("more, row 2: ") && error.reason().ends_with("on row 0"));
    let error = Reader::new().read_linkage("Z", &[[0.0, 1.0, 0.5, 2.0], [0.0, 2.0, 1.0, 3.0]]);
    assert!(error.unwrap_err().to_string().starts_with("Z, row 1: the cluster 0 "));
}

#[test]
fn a_column_in_order_combines_as_repeated_rows_do() {
    let document = held("path,old\na/b,1.5\na/c,7.5\na/b,2.5\n");
    let counts = Series::new("new", Declaration::AMOUNT, ["1", "10", "100"]);
    let document = document.with_column(&counts).unwrap();
    assert_eq!(["new", "old"].map(|name| attribute(&document, "b", name)), ["101", "2"]);
    let error = document.with_column(&Series::new("n", Declaration::NONE, ["5"; 4])).unwrap_err();
    assert_eq!(error.reason(), "it has 4 values, and the data has 3 rows");
}

#[test]
fn labels_that_are_numbers_are_not_taken_for_clusters() {
    let merges = [[0.0, 1.0, 0.5, 2.0], [3.0, 2.0, 1.0, 3.0]];
    let labels = Series::new("labels", Declaration::NONE, ["4", "0", "3"]);
    let document = Reader::new().read_linkage("Z", &merges).unwrap().with_labels(&labels).unwrap();
    assert_eq!(sketch(&document), "((4,0),3)");
    let tree = document.tree();
    assert_eq!(["4", "0", "3"].map(|it| tree.row(tree.find(it).unwrap())), *document.items());
}

#[test]
fn a_built_phylogeny_means_what_its_newick_does() {
    let mut tree = TreeBuilder::new();
    for (parent, label) in
        [(None, ""), (Some(0), "95"), (Some(1), "a"), (Some(1), "b"), (Some(0), "c")]
    {
        let row = tree.add(parent, label);
        tree.records_mut().set_attribute(row, "length", "2");
    }
    tree.records_mut().set_attribute(2, "comment", "&&NHX:host=bat");
    tree.records_mut().set_subject(Subject::Phylogeny);
    let built = Reader::new().read_tree("data", tree).unwrap();
    let file = read("a.nwk", "((a:2[&&NHX:host=bat],b:2)95:2,c:2):2;");
    assert_eq!(columns(&built), columns(&file));
}

/// The exported columns by name, each with its type.
fn columns(document: &Document) -> Vec<String> {
    let frame = Export::new(document.tree()).to_frame();
    let shown = |it: &Series| {
        format!("{} {:?} {:?}", it.name, it.declaration, it.cells().collect::<Vec<_>>())
    };
    let mut columns: Vec<String> = frame.iter().map(shown).collect();
    columns.sort();
    columns
}

proptest! {
    #[test]
    fn a_frame_is_read_as_its_csv_is(
        rows in prop::collection::vec(("[a-c]", "[d-f]", "[g-i]?", 0..500_u32, "[xy]?"), 1..60),
    ) {
        let lines = rows.iter().map(|(a, b, c, n, kind)| format!("{a},{b},{c},{n}.5,{kind}\n"));
        let text = format!("level 1,level 2,level 3,n,kind\n{}", lines.collect::<String>());
        prop_assert_eq!(columns(&held(&text)), columns(&read("a.csv", &text)));
    }
}
