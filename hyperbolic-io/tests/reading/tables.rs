use hyperbolic_io::Reader;

use crate::{assert_sketches, attribute, read, sketch};

#[test]
fn a_path_table_that_lists_only_leaves_gets_its_ancestors() {
    assert_sketches(&[
        ("path,size\na/b/x,1\na/c/y,2\n", "a(b(x),c(y))"),
        ("id,value\na.b.x,1\na.b.y,2\na.c,3\n", "a(b(x,y),c)"),
    ]);
}

#[test]
fn a_table_with_two_roots_gets_a_made_up_one() {
    let document = read("input", "id,parent\na,\nb,\nc,a\n");
    assert_eq!(
        (sketch(&document).as_str(), document.summary().roots, document.summary().nodes),
        ("*(a(c),b)", 2, 3)
    );
}

#[test]
fn id_and_parent_columns_stand_in_any_order() {
    assert_sketches(&[
        ("name,id,parentid\nr,1,\na,2,1\n", "r(a)"),
        ("Parent ID\tName\tID\n1\ta\t2\nNULL\tr\t1\n", "r(a)"),
        ("name,manager\nAl,\nBo,Al\n", "Al(Bo)"),
        ("id,parent\n1,\n2,1.0\n", "1(2)"),
        ("name,title,manager\nAl,CEO,\nBo,CTO,Al\n", "Al(Bo)"),
        (
            "Staff ID,Title,Manager Name,Staff Name,Manager ID\n1,CEO,,Al,\n2,CTO,Al,Bo,1\n",
            "Al(Bo)",
        ),
    ]);
}

#[test]
fn ids_are_text() {
    assert_sketches(&[("id,parent,name\n7,,seven\n007,,bond\nx,007,car\n", "*(seven,bond(car))")]);
}

#[test]
fn levels_are_columns_or_a_staircase() {
    assert_sketches(&[
        ("Level 1,Level 2\na,x\na,y\nb,\n", "*(a(x,y),b)"),
        ("level1,level2,level3\na,,\n,x,\n,,p\n,y,\n", "a(x(p),y)"),
    ]);
    let document = Reader::new()
        .levels(["land", "town"])
        .read("input.csv", &b"town,people,land\nOslo,7,Norway\n"[..])
        .unwrap();
    assert_eq!(
        (sketch(&document).as_str(), attribute(&document, "Oslo", "people")),
        ("Norway(Oslo)", "7")
    );
}

#[test]
fn the_columns_used_are_told() {
    let document = read("input", "Name,Key,Boss\nr,1,\na,2,1\n");
    let details: Vec<_> = document.details().collect();
    assert!(
        [("id", "Key"), ("parent", "Boss"), ("label", "Name")]
            .iter()
            .all(|detail| details.contains(detail)),
        "{details:?}"
    );
}

#[test]
fn no_row_is_left_out_in_silence() {
    assert!(read("input", "id,parent\na,\nb,a\nb,a\n").warnings()[0].starts_with("line 4:"));
    assert!(read("input", "path,size\na/x,1\n,2\n").warnings()[0].starts_with("line 3:"));
}
