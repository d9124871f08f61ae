//! Public files that are not ours to ship. `HYPTREE_DATA`, `HYPTREE_SOURCES` and `HYPTREE_TASKS` name
//! their directories.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{Desk, list};

fn directory(variable: &str) -> PathBuf {
    let path = std::env::var_os(variable)
        .unwrap_or_else(|| panic!("{variable} must name a directory of real files"));
    Path::new(&path).canonicalize().unwrap()
}

/// A desk with a copy of a file, whose name is also the start of some arguments.
fn desk_with(arguments: &str) -> Desk {
    let (desk, name) = (Desk::new(), arguments.split(' ').next().unwrap());
    std::fs::copy(directory("HYPTREE_DATA").join(name), desk.path(name)).unwrap();
    desk
}

/// A desk with the files of a directory, and the rows of its `expected.tsv`. A row with no counts is
/// that of a file that goes with another, and is left out.
fn desk_and_rows(directory: &Path) -> (Desk, Vec<Vec<String>>) {
    let table = std::fs::read_to_string(directory.join("expected.tsv")).unwrap();
    let mut rows: Vec<Vec<String>> =
        table.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect();
    let desk = Desk::new();
    for row in &rows {
        std::fs::create_dir_all(desk.path(&row[0]).parent().unwrap()).unwrap();
        std::fs::copy(directory.join(&row[0]), desk.path(&row[0])).unwrap();
    }
    rows.retain(|row| row[2..5].iter().any(|count| !count.is_empty()));
    (desk, rows)
}

/// Checks each row of a directory's `expected.tsv`. Only the files of `warned` may give a warning.
fn check_counts_and_pictures(directory: &Path, warned: &[&str]) {
    let (desk, rows) = desk_and_rows(directory);
    for row in &rows {
        let input = format!("{} {}", row[0], row[1]);
        let info = &desk.lines(&format!("info {input} --json"))[0];
        for (key, expected) in ["nodes", "edges", "leaves"].into_iter().zip(&row[2..]) {
            assert!(
                expected.is_empty() || info[key].as_u64() == expected.parse().ok(),
                "{input} has {} {key}",
                info[key]
            );
        }
        assert_eq!(
            list(info, "warnings").len(),
            usize::from(warned.contains(&&*row[0])),
            "{input}"
        );
        for layout in ["wedge", "h3", "cct"] {
            let picture = desk.picture(&format!("{input} --layout {layout}"));
            assert!(!list(&picture, "labels").is_empty(), "{input} {layout}");
        }
    }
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
    check_counts_and_pictures(&directory("HYPTREE_DATA"), &[]);
}

#[test]
#[ignore = "needs the real files in HYPTREE_SOURCES"]
fn the_files_of_each_field_give_their_counts_and_a_picture_in_each_layout() {
    // One has obsolete terms, and the other a node that is encrypted.
    check_counts_and_pictures(&directory("HYPTREE_SOURCES"), &["eco.obo", "freeplane.mm"]);
}

/// What is measured of the default picture.
fn measured(desk: &Desk, arguments: &str) -> (u64, Value) {
    let mut report = desk.lines(&format!("bench {arguments} --rule adaptive --json")).remove(0);
    (report["nodes"].as_u64().unwrap(), report["layouts"][0].take())
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA and HYPTREE_SOURCES"]
fn every_default_picture_is_in_proportion_and_named_and_its_labels_differ() {
    for variable in ["HYPTREE_DATA", "HYPTREE_SOURCES"] {
        let (desk, rows) = desk_and_rows(&directory(variable));
        for (row, layout) in rows.iter().flat_map(|row| [(row, "wedge"), (row, "h3")]) {
            let arguments = format!("{} {} --layout {layout}", row[0], row[1]);
            let (nodes, found) = measured(&desk, &arguments);
            let (quality, labels) = (&found["quality"], found["labels"].as_u64().unwrap());
            let least = match nodes {
                // Its other nodes are numbered forks.
                _ if row[0].starts_with("zika") => 34,
                ..=60 => nodes,
                1_001.. => 50,
                _ => 25,
            };
            assert!(labels >= least && quality["alike"] == 0, "{arguments}: {found}");
            if layout == "wedge" {
                // One file of ncdu's has 30% of the weight, and a leaf owns only half of its wedge.
                let least = if row[0] == "ncdu.json" { 0.45 } else { 0.5 };
                let proportion = quality["proportion"].as_f64().unwrap();
                assert!(nodes <= 1_000 || proportion >= least, "{arguments}: {found}");
                assert!(
                    10 * quality["covering"].as_u64().unwrap() <= labels,
                    "{arguments}: {found}"
                );
                assert_eq!(quality["crossings"].as_u64().unwrap_or(0), 0, "{arguments}");
            }
        }
    }
}

#[test]
#[ignore = "needs the real files in HYPTREE_SOURCES"]
fn a_ring_is_a_true_chart() {
    let (desk, _) = desk_and_rows(&directory("HYPTREE_SOURCES"));
    for input in ["wol-tree.nwk --ring length", "taxdump/nodes.dmp --ring rank"] {
        let (_, found) = measured(&desk, &format!("{input} --layout wedge"));
        assert!(found["quality"]["proportion"].as_f64() >= Some(0.9), "{input}: {found}");
    }
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn the_hottest_functions_and_a_deep_match_are_named_from_the_root() {
    for (arguments, names) in [
        ("vertx.folded.txt", &["hypercall_page_[k] 6.7%", "createSlot", "getSlot"][..]),
        ("iab-content-3.1.tsv --search Cricket", &["Cricket"]),
    ] {
        let picture = desk_with(arguments).picture(arguments);
        let found = crate::texts(&picture, "labels");
        assert!(names.iter().all(|name| found.iter().any(|it| it.contains(name))), "{found:?}");
    }
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn the_children_of_the_focus_can_be_read() {
    assert_eq!(named_children(&picture("flare.json --focus query")), 29);
    assert!(named_children(&picture("papirus-paths.txt --focus Papirus/48x48/apps")) >= 80);
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn no_sibling_passes_for_the_child_of_a_leaf_in_the_ball() {
    let picture = picture("grateful-dead.graphml.xml --layout h3 --focus DARK_STAR");
    let offset = |node: &Value, axis: &str| node[axis].as_f64().unwrap() - 300.0;
    let nodes = list(&picture, "nodes").iter();
    assert_eq!(nodes.filter(|node| offset(node, "x").hypot(offset(node, "y")) < 20.0).count(), 1);
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn the_web_of_life_is_a_figure_with_its_phyla_named() {
    let desk = Desk::new();
    for name in ["wol-tree.nwk", "wol-tree.ranks.tsv"] {
        std::fs::copy(directory("HYPTREE_SOURCES").join(name), desk.path(name)).unwrap();
    }
    let picture =
        desk.picture("wol-tree.nwk --metadata wol-tree.ranks.tsv --color-by phylum --ring kingdom");
    let has = |key: &str, text: &str| list(&picture, key).iter().any(|it| it["text"] == text);
    assert!(
        ["Proteobacteria", "other (134)", "no value", "Archaea"]
            .iter()
            .all(|it| has("captions", it))
    );
    assert!(["Firmicutes", "Cyanobacteria", "Euryarchaeota"].iter().all(|it| has("labels", it)));
    assert!(!has("labels", "N2"));
}

#[test]
#[ignore = "needs the real files in HYPTREE_SOURCES and HYPTREE_TASKS"]
fn the_web_of_life_and_its_archaea_are_figures_for_print_with_the_same_scales() {
    let (desk, _) = desk_and_rows(&directory("HYPTREE_SOURCES"));
    std::fs::copy(directory("HYPTREE_TASKS").join("wol-genomes.tsv"), desk.path("g.tsv")).unwrap();
    let figure = "wol-tree.nwk --metadata wol-tree.ranks.tsv --metadata g.tsv --lengths length \
        --highlight phylum --ring gc --bars total_length --range gc=20,75 --range total_length=0,1e7 \
        --size 180x150mm --font-size 7pt";
    let [whole, part] =
        ["--midpoint", "--subtree Archaea"].map(|it| desk.picture(&format!("{figure} {it}")));
    let count =
        |name: &str| crate::texts(&whole, "captions").iter().filter(|it| **it == name).count();
    let phyla =
        ["Proteobacteria", "Firmicutes", "Actinobacteria", "Bacteroidetes", "Euryarchaeota"];
    assert!(phyla.into_iter().all(|name| count(name) > 1));
    assert_eq!(list(&whole, "legends")[1..], list(&part, "legends")[1..]);

    let [before, after] = [&whole, &part].map(|it| list(&it["legends"][0], "values"));
    assert_eq!(after.iter().filter(|row| before.contains(row)).count(), 2);
    for row in after.iter().filter(|row| !before.contains(row)) {
        assert!(before.iter().all(|it| it["color"] != row["color"] && it["text"] != row["text"]));
    }
}

#[test]
#[ignore = "needs the real files in HYPTREE_TASKS"]
fn the_published_files_of_itol_each_change_the_picture_and_draw_together() {
    let (desk, mut names) = (Desk::new(), Vec::new());
    for file in std::fs::read_dir(directory("HYPTREE_TASKS").join("itol")).unwrap().flatten() {
        std::fs::copy(file.path(), desk.path("").join(file.file_name())).unwrap();
        names.extend(file.file_name().into_string().ok().filter(|it| it.ends_with(".txt")));
    }
    let flags: Vec<String> = names.iter().map(|name| format!("--metadata {name}")).collect();
    let svg = |flags: &String| {
        assert!(
            !desk
                .told(&format!("render pruned_tree.nwk {flags} -o out.svg"), 0)
                .contains("warning")
        );
        desk.read("out.svg")
    };
    let others = [String::new(), flags.join(" ")];
    let pictures: std::collections::HashSet<_> = flags.iter().chain(&others).map(svg).collect();
    assert_eq!(pictures.len(), 10);
}

#[test]
#[ignore = "needs the real files in HYPTREE_SOURCES"]
fn the_tree_of_life_is_cut_and_rooted_as_dendropy_does_it() {
    let (desk, _) = desk_and_rows(&directory("HYPTREE_SOURCES"));
    let input = "wol-tree.nwk --metadata wol-tree.ranks.tsv";
    for (name, counts) in [("Archaea", [669, 1_272]), ("Cyanobacteria", [295, 575])] {
        let info = desk.lines(&format!("info {input} --subtree {name} --json")).remove(0);
        assert_eq!([&info["leaves"], &info["nodes"]], counts);
    }
    // Each row's length, and its distance from the root. Rows are numbered from 1.
    let branches = |flags: &str| {
        let mut branches = vec![(0.0, 0.0)];
        for row in desk.text(&format!("export {input} {flags} --as tsv")).lines().skip(1) {
            let cells: Vec<&str> = row.split('\t').collect();
            let length: f64 = cells[3].parse().unwrap_or(0.0);
            branches.push((length, length + branches[cells[1].parse().unwrap_or(0)].1));
        }
        branches.into_iter()
    };
    assert!(
        (branches("--subtree Cyanobacteria").map(|it| it.0).sum::<f64>() - 19.325).abs() < 1e-3
    );
    assert!((branches("--midpoint").map(|it| it.1).fold(0.0, f64::max) - 1.586_299).abs() < 1e-6);
    let picture = desk.picture(&format!("{input} --color-by phylum --focus Cyanobacteria"));
    assert_eq!(crate::texts(&picture, "labels")[0], "Cyanobacteria (N224)");
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA and HYPTREE_SOURCES"]
fn an_export_of_each_real_file_reads_back_with_its_counts() {
    for (desk, rows) in ["HYPTREE_DATA", "HYPTREE_SOURCES"].map(|it| desk_and_rows(&directory(it)))
    {
        for (row, ending) in
            rows.iter().zip(["nwk", "csv", "json", "dot", "tsv"].into_iter().cycle())
        {
            desk.text(&format!("export {} {} -o out.{ending}", row[0], row[1]));
            let info = desk.lines(&format!("info out.{ending} --json")).remove(0);
            assert_eq!(info["nodes"].to_string(), row[2], "{} as {ending}", row[0]);
        }
    }
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn the_page_of_a_small_tree_is_at_most_a_megabyte() {
    let desk = desk_with("flare.json");
    desk.text("render flare.json -o flare.html");
    let bytes = desk.read("flare.html").len();
    assert!(bytes <= 1_000_000, "{bytes}");
}

/// The drawn children of the focus.
fn children(picture: &Value) -> Vec<&Value> {
    list(picture, "nodes").iter().filter(|node| node["parent"] == picture["focus"]).collect()
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn long_text_on_flare_has_half_the_labels_and_none_on_those_of_the_first_level() {
    let desk = desk_with("flare.json");
    let (usual, long) = (desk.picture("flare.json"), desk.picture("flare.json --long-text"));
    let labels = list(&long, "labels");
    assert!(2 * labels.len() >= list(&usual, "labels").len());
    let span =
        |label: &Value, axis: usize| [0, 2].map(|corner| label["box"][corner][axis].as_f64());
    for child in children(&long) {
        let own = labels.iter().find(|label| label["id"] == child["id"]).unwrap();
        let meets = |other: &&Value| {
            (0..2).all(|axis| {
                span(own, axis)[0] < span(other, axis)[1]
                    && span(other, axis)[0] < span(own, axis)[1]
            })
        };
        assert_eq!(labels.iter().filter(meets).count(), 1, "{own}");
    }
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn all_children_are_drawn_on_the_side_asked_for_and_under_munzners_rule() {
    let flags = "flare.json --fan-out 0 --focus vis/operator";
    let picture = desk_with(flags).picture(flags);
    assert_eq!(children(&picture).iter().filter(|it| it["x"].as_f64() > Some(400.0)).count(), 11);

    let flags = "glottolog-classification.nex --layout h3 --rule paper";
    assert_eq!(children(&desk_with(flags).picture(flags)).len(), 247);
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA, HYPTREE_SOURCES and HYPTREE_TASKS"]
fn two_editions_of_a_taxonomy_and_two_trees_of_life_differ_as_other_programs_find() {
    let desk = Desk::new();
    let report = |files: [(&str, &str); 2]| {
        let [old, new] = files.map(|(folder, name)| directory(folder).join(name));
        let output = desk.command("diff --json").args([old, new]).output().unwrap();
        serde_json::from_slice::<Value>(&output.stdout).unwrap()
    };
    let editions =
        report([("HYPTREE_TASKS", "iab-content-2.2.tsv"), ("HYPTREE_DATA", "iab-content-3.1.tsv")]);
    assert_eq!(["added", "removed", "moved", "renamed"].map(|it| &editions[it]), [20, 512, 38, 28]);
    let trees = report([("HYPTREE_SOURCES", "wol-tree.nwk"), ("HYPTREE_TASKS", "wol-concat.nwk")]);
    assert_eq!(trees["robinson_foulds"], 6_213);
}

#[test]
#[ignore = "needs the real files in HYPTREE_DATA"]
fn eight_edits_anywhere_in_a_taxonomy_are_all_named() {
    let desk = desk_with("iab-content-3.1.tsv");
    let text = String::from_utf8(desk.read("iab-content-3.1.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
    for seed in 0..25 {
        let (mut edited, mut names) = (rows.clone(), Vec::new());
        for edit in 0..8 {
            let place = 2 + (seed * 53 + edit * (61 + seed)) % (rows.len() - 2);
            let (row, is_leaf) = (&rows[place], rows.iter().all(|it| it[1] != rows[place][0]));
            let new_name =
                ["First new name", "Second new name", "Third new name", "Fourth new name"]
                    [edit / 2];
            match edit % 4 {
                0 if is_leaf => edited[place].clear(),
                1 if is_leaf => edited[place][1] = if row[1] == "1" { "483" } else { "1" },
                2 => {
                    edited.push(vec![["x1", "x2"][edit / 4], row[0], new_name, "", "", "", "", ""]);
                }
                _ => {
                    edited[place][2] =
                        ["Alpha", "Beta", "", "Gamma", "Delta", "Epsilon", "", "Zeta"][edit];
                }
            }
            names.push(if edit % 4 == 2 {
                new_name
            } else {
                edited[place].get(2).unwrap_or(&row[2])
            });
        }
        desk.write(
            "edited.tsv",
            &edited.iter().map(|row| row.join("\t") + "\n").collect::<String>(),
        );
        desk.text("diff iab-content-3.1.tsv edited.tsv -o picture.json");
        let picture: Value = serde_json::from_slice(&desk.read("picture.json")).unwrap();
        let labels = crate::texts(&picture, "labels");
        for name in names {
            let is_signed = |label: &&str| {
                label
                    .split_once(' ')
                    .is_some_and(|it| it.0.chars().count() == 1 && it.1.starts_with(name))
            };
            assert!(labels.iter().any(is_signed), "seed {seed}: {name} is not among {labels:?}");
        }
    }
}
