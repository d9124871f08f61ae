//! Public files that are not ours to ship. `HYPTREE_DATA` names their directory.

use serde_json::Value;

use crate::{Desk, list};

/// A desk with a copy of a file, whose name is also the start of some arguments.
fn desk_with(arguments: &str) -> Desk {
    let (desk, name) = (Desk::new(), arguments.split(' ').next().unwrap());
    let directory =
        std::env::var("HYPTREE_DATA").expect("HYPTREE_DATA must name the directory of real files");
    std::fs::copy(format!("{directory}/{name}"), desk.path(name)).unwrap();
    desk
}

fn picture(arguments: &str) -> Value {
    let picture = desk_with(arguments).picture(&format!("{arguments} --size 600"));
    assert!(list(&picture, "labels").iter().all(|label| label["size"].as_f64().unwrap() >= 9.0));
    picture
}

/// How many children of the focus have labels.
fn named_children(picture: &Value) -> usize {
    let children = list(picture, "nodes").iter().filter(|node| node["parent"] == picture["focus"]);
    children
        .filter(|node| list(picture, "labels").iter().any(|label| label["id"] == node["id"]))
        .count()
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn every_real_file_gives_its_counts_and_a_picture_in_each_layout() {
    let table = String::from_utf8(desk_with("expected.tsv").read("expected.tsv")).unwrap();
    for row in table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let (desk, input) = (desk_with(row[0]), format!("{} {}", row[0], row[1]));
        let info = &desk.lines(&format!("info {input} --json"))[0];
        for (key, expected) in ["nodes", "edges", "leaves"]
            .into_iter()
            .zip(&row[2..])
            .filter(|(_, expected)| !expected.is_empty())
        {
            assert_eq!(info[key].to_string(), *expected, "{key} of {input}");
        }
        assert_eq!(list(info, "warnings").len(), 0, "{input}");
        for layout in ["wedge", "h3", "cct"] {
            assert!(
                !list(&desk.picture(&format!("{input} --layout {layout}")), "labels").is_empty(),
                "{input} {layout}"
            );
        }
    }
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn default_pictures_are_rich_in_labels() {
    let cases = [
        ("flare.json", 125, 0),
        ("papirus-paths.txt", 110, 0),
        ("smith-angiosperms.newick", 110, 0),
        ("papirus-paths.txt --layout h3", 70, 500),
        ("china-pcas-code.json --layout h3", 70, 500),
    ];
    for (arguments, labels, nodes) in cases {
        let picture = picture(arguments);
        let found = (list(&picture, "labels").len(), list(&picture, "nodes").len());
        assert!(found.0 >= labels && found.1 >= nodes, "{arguments}: {found:?}");
    }
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn the_children_of_the_focus_can_be_read() {
    assert_eq!(named_children(&picture("flare.json --focus query")), 29);
    assert!(named_children(&picture("papirus-paths.txt --focus Papirus/48x48/apps")) >= 80);
}
