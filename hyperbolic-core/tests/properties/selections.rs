//! Each form of a selection, and what its error shows.

use hyperbolic_core::column::Declaration;
use hyperbolic_core::{Hierarchy, Tree, TreeBuilder};

/// `rows` are a parent, a label and the values of `columns`, parted by commas.
fn table(columns: &[(&str, Declaration)], rows: &[&str]) -> Tree {
    let mut builder = TreeBuilder::new();
    columns.iter().for_each(|&(name, declared)| builder.records_mut().declare(name, declared));
    for cells in rows.iter().map(|row| row.split(',').collect::<Vec<&str>>()) {
        let row = builder.add(cells[0].parse().ok(), cells[1]);
        for ((name, _), value) in columns.iter().zip(&cells[2..]) {
            builder.records_mut().set_attribute(row, name, value);
        }
    }
    builder.build().unwrap()
}

fn files() -> Tree {
    let columns =
        [("size", Declaration::BYTES), ("date", Declaration::NONE), ("version", Declaration::NONE)];
    let rows = [
        ",top,3008192",
        "0,src,2004096",
        "1,big.rs,2000000,2016-03-31,4.10",
        "0,a|b,400000,2016-03-01,4.9",
        "0,size=1,600000,2016-04-01,4.1",
        "0,big.rs,,2017-01-01",
    ];
    table(&columns, &rows)
}

fn roses() -> Tree {
    let rows = [
        ",",
        "0,",
        "1,",
        "2,Rosa alba,Roses",
        "2,Rosa canina,Roses",
        "1,Malus pumila,",
        "0,",
        "6,Poa annua,True_grasses",
        "6,Zea mays,True_grasses",
        "0,Rosa rugosa,Roses",
    ];
    table(&[("group", Declaration::NONE)], &rows)
}

#[track_caller]
fn assert_rows(tree: &Tree, cases: &[(&str, &[usize])]) {
    for &(text, wanted) in cases {
        let selected = tree.select(text).unwrap_or_else(|error| panic!("{error}"));
        let mut rows: Vec<usize> = selected.nodes().iter().flat_map(|&it| tree.row(it)).collect();
        rows.sort_unstable();
        assert_eq!(rows, wanted, "{text}");
    }
}

#[test]
fn a_name_goes_before_the_other_forms() {
    assert_rows(
        &files(),
        &[
            ("a|b", &[3]),
            ("size=1", &[4]),
            ("a|b|size=1", &[0]),
            ("src/big.rs | src", &[1]),
            ("big.rs", &[2, 5]),
            ("src/", &[1]),
            ("./big.rs", &[5]),
            ("/home/ann/top/src", &[1]),
            ("src\nsrc/big.rs\n\nnone\n", &[1, 2]),
        ],
    );
    assert!(files().select_one("big.rs").unwrap_err().to_string().contains("matches 2 nodes"));
    assert!(files().select("src\nsrcs\n").unwrap().warnings()[0].starts_with("1 of the 2 listed"));
}

#[test]
fn values_are_compared_by_their_types() {
    assert_rows(
        &files(),
        &[
            ("size>1MB", &[2]),
            ("SIZE >= 0.6m", &[2, 4]),
            ("size<=600kB", &[3, 4]),
            ("size<3MB", &[1, 2, 3, 4]),
            ("size!=400000", &[0, 1, 2, 4, 5]),
            ("size=", &[5]),
            ("date=2016-03", &[2, 3]),
            ("date<=2016-03", &[2, 3]),
            ("date>2016-03", &[4, 5]),
            ("date>2016", &[5]),
            ("date=2016-03-31", &[2]),
            ("version=4.1", &[4]),
            ("version>4.9", &[2]),
            ("version!=4.9", &[2, 4, 5]),
            ("depth=2", &[2]),
            ("name=SRC", &[1]),
        ],
    );
}

#[test]
fn the_names_that_pictures_make_up_are_found() {
    let tree = roses();
    assert_rows(
        &tree,
        &[
            ("True grasses", &[6]),
            ("Roses", &[1, 9]),
            ("Rosa", &[2, 9]),
            ("Rosa (2)", &[2]),
            ("Rosa – Malus", &[1]),
            ("Poa - Zea", &[6]),
            ("Malus|Rosa alba", &[1]),
        ],
    );
    assert_eq!(tree.row(tree.select_one("Roses").unwrap()), Some(1));
    assert_eq!(tree.search("grass", 9), [tree.select_one("True_grasses").unwrap()]);
    assert_eq!(tree.search("depth=3", 9).len(), 2);
}

#[test]
fn an_error_shows_what_comes_near() {
    for (tree, text, told) in [
        (roses(), "Rooses", r#"did you mean "Roses"?"#),
        (roses(), "group=Rose", r#"the nearest values are "Roses""#),
        (roses(), "grup=Roses", r#"the attributes are ["group"]"#),
        (roses(), "Poa annua|Zea maize", r#"did you mean "Zea mays"?"#),
        (files(), "size>1GB", "from 400000 to 3008192"),
        (files(), "size>large", "is no number"),
        (files(), "date<2016", "from 2016-03-01 to 2017-01-01"),
        (
            files(),
            "scr\nlib\n",
            r#"none of the 2 listed is found; no node is called "scr"; did you mean "src"?"#,
        ),
    ] {
        let error = tree.select(text).unwrap_err().to_string();
        assert!(error.contains(told), "{error}");
    }
}

#[cfg(feature = "patterns")]
#[test]
fn a_pattern_that_would_make_a_backtracker_stall_is_quick_or_refused() {
    assert_rows(&files(), &[(r"name~\.rs$|^src", &[1, 2, 5]), ("date~-01$", &[3, 4, 5])]);
    let tree = Tree::from_paths(["a".repeat(60_000) + "!"], "/").unwrap();
    assert!(tree.select("name~^(a+)+$").is_err() && tree.select("name~(a*)*!").is_ok());
    for (pattern, cause) in
        [("(a", "unclosed group"), ("((a{99}){99}){99}", "too large"), (r"(a)\1", "backreferences")]
    {
        let error = tree.select(&format!("name~{pattern}")).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
