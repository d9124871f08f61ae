//! Where other programs have placed the nodes.

use hyperbolic_io::hyperbolic_core::Tree;
use hyperbolic_io::{PositionFile, PositionFormat, Reader};
use proptest::prelude::*;

const CLEAN: &str = "name,x,y\nr,0,0\na b,1.5,-2\nc,0.001,4\n";
const PLAIN: &str = "graph 1 9 9\nnode r 0 0 1 1 r solid ellipse black lightgrey\nnode n1 1.5 2 1 1 \"a \\\nb\" solid ellipse black lightgrey\nnode c 0.001 -4 1 1 c solid ellipse black lightgrey\n";

fn small() -> Tree {
    Tree::from_paths(["r/a b", "r/c"], "/").unwrap()
}

fn read(text: impl AsRef<[u8]>, tree: &Tree) -> PositionFile {
    PositionFile::read("p", text.as_ref(), tree).unwrap()
}

fn xs(file: &PositionFile, tree: &Tree) -> Vec<Option<f64>> {
    tree.nodes().map(|node| Some(file.point(node)?[0])).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_points() {
    let utf16: Vec<u8> =
        format!("\u{feff}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let plain = format!("{PLAIN}stop\n");
    let texts = [
        CLEAN,
        "\u{feff}Name,X,Y\r\nr,0,0\r\n\r\n\"a b\" , 1.5 , -2\r\nc,1e-3,4\r\n,,\r\n",
        "My layout\n\nx;y;colour;label\n0;0;red;r\n1,5;-2;red;a_b\n1,0E-03;4;red;c\n",
        "path\tpos_x\tpos_y\nr\t0\t0\nr/a b\t1.5\t-2\nr.c\t.001\t+4\n",
        "\"\",\"x\",\"y\"\n\"r\",0,0\n\"a b\",1.5,-2\n\"c\",0.001,4\n",
        "\"x\" \"y\"\n\"r\" 0 0\n\"a b\" 1.5 -2\n\"c\" 0.001 4\n",
        ",node,parent,x,y\n0,r,,0,0\n1,a b,r,1.5,-2\n2,c,r,0.001,4\n",
        "# id x y\n#0   0     0\n# a note\n#1   1.5  -2\n#2   0.001 4\n",
        "r,0,0\na b,1.5,-2\nc,0.001,4\nc,0.001,4\n",
        r#"[{"id":"r","x":0,"y":0},{"id":"a b","x":1.5,"y":-2},{"id":"c","x":0.001,"y":4}]"#,
        r#"{"nodes":[{"id":7,"label":"r","x":0,"y":0},{"id":8,"label":"a b","x":1.5,"y":-2},{"id":9,"label":"c","x":0.001,"y":4}]}"#,
        &plain,
    ];
    let tree = small();
    for bytes in texts.map(str::as_bytes).into_iter().chain([&utf16[..]]) {
        let (file, text) = (read(bytes, &tree), String::from_utf8_lossy(bytes));
        let points: Vec<_> = tree.nodes().filter_map(|node| file.point(node)).collect();
        assert_eq!(points, [[0.0; 3], [1.5, -2.0, 0.0], [0.001, 4.0, 0.0]], "{text}");
        assert_eq!(file.warnings(), [""; 0], "{text}");
    }
}

#[test]
fn our_own_output_is_matched_by_index_so_nodes_need_no_names() {
    let tree = Reader::new().read("t.nwk", "((a,a),b);".as_bytes()).unwrap().into_tree();
    let line = |node| {
        format!(
            "{{\"id\":{node},\"parent\":0,\"name\":{:?},\"pos\":[{node},0,1]}}\n",
            tree.label(node)
        )
    };
    let file = read(tree.nodes().map(line).collect::<String>(), &tree);
    assert_eq!(xs(&file, &tree), [0.0, 1.0, 2.0, 3.0, 4.0].map(Some));
    assert!(file.format() == PositionFormat::Hyptree && file.has_z());
}

#[test]
fn numbers_are_ids_if_the_tree_has_such_and_indices_only_as_a_last_resort() {
    let table = "id,x,y\n0,10,0\n1,11,0\n2,12,0\n";
    let with_ids =
        Reader::new().read("t.csv", "id,parent\n2,\n0,2\n1,2\n".as_bytes()).unwrap().into_tree();
    assert_eq!(xs(&read(table, &with_ids), &with_ids), [12.0, 10.0, 11.0].map(Some));
    assert!(read(table, &small()).warnings()[0].contains("read as the index"));
    let own_numbers = "id,name,x,y\n0,r,10,0\n1,c,11,0\n2,a b,12,0\n";
    assert_eq!(xs(&read(own_numbers, &small()), &small()), [10.0, 12.0, 11.0].map(Some));
}

#[test]
fn what_is_missing_unknown_or_ambiguous_is_named() {
    let tree = Tree::from_paths(["r/a/x", "r/b/x"], "/").unwrap();
    let file = read("name,x,y\nr,0,0\na,NA,NA\nb,1,1\nx,2,2\nr/b/x,3,3\nzebra,4,4\n", &tree);
    assert_eq!(
        file.warnings(),
        [
            r#"2 nodes have no position, and are left out: "r/a", "r/a/x""#,
            r#"1 row matches no node, and is left out: "zebra""#,
            r#"1 row matches several nodes, and is left out: "x"; an id or a path tells them apart"#,
        ]
    );
}

#[test]
fn a_made_up_root_is_not_missed() {
    let forest = Tree::from_paths(["a/x", "b/x"], "/").unwrap();
    assert_eq!(read("a,0,0\nb,1,1\na/x,2,2\nb/x,3,3\n", &forest).warnings(), [""; 0]);
}

#[test]
fn only_the_bent_edges_of_graphviz_are_kept_and_run_from_the_parent() {
    let edges = "edge r n1 4 0.3 0.4 0.6 0.8 0.9 1.2 1.2 1.6 solid black\nedge c r 4 0 -3 2 -2 2 -1 0 -0.5 \"x y\" 1 1 solid black\n";
    let file = read(format!("{PLAIN}{edges}stop\n"), &small());
    let routes: Vec<_> = file.routes().map(|(child, curves)| (child, curves[0].p0)).collect();
    assert_eq!(routes, [(small().find("c").unwrap(), (0.0, 0.5).into())]);
}

#[test]
fn a_fault_has_its_place_and_cause() {
    for (text, message) in [
        ("", "p: it is empty"),
        ("name,left,top\nr,0,0\n", "p: it has no columns called x and y"),
        ("x,y\n0,0\n", "p: it has no column of names or ids"),
        ("name,x,y\n", "p: it has no rows"),
        ("name,x,y\nu,0,0\nv,0,0\n", r#"it has "u", "v", and the tree has "r", "a b", "c""#),
        ("name,x,y\nr,0,0\nc,1,inf\n", r#"p, line 3: its y is "inf", which is not a number"#),
        ("name,x,y\nr,0,0\nc,1", "p, line 3: the last row has only 2 of 3 cells"),
        ("name,x,y\nr,0,0\nc,1,5,2,5\n", "p, line 3: this row has 5 cells and the header 3"),
        (
            "name,x,y\nr,0,0\nc,1,1\nr,0,1\n",
            r#"line 4: "r" already has another position, from line 2"#,
        ),
        (
            "{\"name\":\"r\",\"pos\":[0,0]}\n{\"name\":\"c\",\"pos\":[0,0,0]}",
            "p, line 2: this point has 3",
        ),
        ("{\"name\":\"r\",\"pos\":[1]}\n{\"name\":\"c\"}", "p, line 1: this record needs"),
        (PLAIN, "there is no `stop` line"),
        ("graph 1 9 9\nnode r 0 o 1 1 r\nstop\n", r#"p, line 2, column 10: "o" is not a number"#),
        ("graph 1 9 9\nnode r 0 0 1 1 r\nedge r r 999999999999 0 0\nstop\n", "p, line 3"),
    ] {
        let told = PositionFile::read("p", text.as_bytes(), &small()).unwrap_err().to_string();
        assert!(told.contains(message), "{told}");
    }
}

proptest! {
    #[test]
    fn damage_gives_finite_points_or_an_error(
        text in prop::sample::select(vec![CLEAN.to_owned(), format!("{PLAIN}edge r c 4 0 0 1 1 1 2 0 4\nstop\n")]),
        edits in prop::collection::vec((0..400_usize, "[\"\\\\<>{,; \n#é0e-]?"), 1..4),
    ) {
        let mut text: Vec<String> = text.chars().map(String::from).collect();
        for (place, new) in edits {
            let place = place % text.len();
            text[place] = new;
        }
        match PositionFile::read("p", text.concat().as_bytes(), &small()) {
            Ok(file) => prop_assert!(small().nodes().filter_map(|node| file.point(node)).flatten().all(f64::is_finite)),
            Err(error) => prop_assert_eq!(error.input(), "p"),
        }
    }
}
