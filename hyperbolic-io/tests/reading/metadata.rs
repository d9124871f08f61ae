//! Tables that are joined to a tree.

use hyperbolic_core::Tree;
use hyperbolic_io::{Error, Join, Metadata, Reader};

use crate::read;
use crate::sheets::{ods, xlsx};

fn birds() -> Tree {
    read("t.nwk", "((barn_owl,emu)birds,eel)zoo;").into_tree()
}

fn try_join(
    tree: &Tree,
    name: &str,
    table: impl AsRef<[u8]>,
    key: Option<&str>,
) -> Result<Join, Error> {
    Metadata::read(name, table.as_ref())?.join(tree, key)
}

#[track_caller]
fn join(tree: &Tree, table: impl AsRef<[u8]>) -> Join {
    try_join(tree, "m", table, None).unwrap_or_else(|error| panic!("{error}"))
}

fn refusal(table: &str, key: Option<&str>) -> String {
    try_join(&birds(), "m.csv", table, key).unwrap_err().to_string()
}

/// Each node that has an attribute, as `label=value`.
fn values(join: &Join, attribute: &str) -> String {
    let tree = join.tree();
    let pair = |node| Some(format!("{}={}", tree.label(node), tree.attribute(node, attribute)?));
    tree.nodes().filter_map(pair).collect::<Vec<String>>().join(" ")
}

#[test]
fn a_table_gives_the_same_in_every_shape() {
    let tables = [
        "bird,diet\nbarn owl,mice\nemu,seeds\n",
        "\u{feff}diet;bird\r\nmice;barn_owl\r\n\"seeds\";emu\r\n;\r\n",
        "sep=;\nbird;diet\nbarn owl;mice\nemu;seeds",
        "Diets at the zoo\t\n\nbird\tdiet\n barn owl \tmice\nemu\tseeds\n\nSource: the keepers\n",
        "# made by a script, in 2020\n#SampleID\tdiet\n#q2:types\tcategorical\nbarn_owl\tmice\nemu\tseeds\n",
        "bird   diet\nbarn_owl  mice\nemu seeds\n",
        ",diet\nbarn owl,mice\nemu,seeds\n",
        "\"diet\"\t\"legs\"\n\"barn owl\"\t\"mice\"\t2\n\"emu\"\t\"seeds\"\t2\n",
        "diet\nbarn_owl\tmice\nemu\tseeds\n",
        "bird,diet\nbarn owl,mice\nbird,diet\nemu,seeds\nemu,seeds\n",
        r#"[{"bird":"barn owl","diet":"mice"},{"diet":"seeds","bird":"emu","legs":2}]"#,
        "{\"bird\":\"barn owl\",\"diet\":\"mice\"}\n{\"bird\":\"emu\",\"diet\":\"seeds\"}\n",
        r#"{"status":"ok","data":[{"bird":"barn owl","diet":"mice"},{"bird":"emu","diet":"seeds"}]}"#,
        "// exported\n/* today */ {\"barn owl\":{\"diet\":\"mice\"},\"emu\":{\"diet\":\"seeds\"},}",
        r#"[["bird","diet"],["barn owl","mice"],["emu","seeds"]]"#,
        r#"{"barn owl":{"diet":"mice"},"emu":{"diet":"seeds"}}"#,
        r#"{"diet":{"barn owl":"mice","emu":"seeds"}}"#,
        r#"{"bird":{"0":"barn owl","1":"emu"},"diet":{"0":"mice","1":"seeds"}}"#,
        r#"{"bird":["barn owl","emu"],"diet":["mice","seeds"]}"#,
        r#"{"columns":["diet"],"index":["barn owl","emu"],"data":[["mice"],["seeds"]]}"#,
        r#"{"schema":{"fields":[{"name":"bird"},{"name":"diet"},{"name":"x"}]},"data":[{"bird":"barn owl","diet":"mice"},{"bird":"emu","diet":"seeds"}]}"#,
    ];
    let sheets =
        [("Notes", "About|this\nIt is|new"), ("Diets", "bird|diet\nbarn owl|mice\nemu|seeds")];
    let files =
        tables.iter().map(|text| text.as_bytes().to_vec()).chain([xlsx(&sheets), ods(&sheets)]);
    for file in files {
        let joined = try_join(&birds(), "m", &file, None).map(|join| values(&join, "diet"));
        assert_eq!(
            joined.map_err(|it| it.to_string()).as_deref(),
            Ok("barn owl=mice emu=seeds"),
            "{}",
            String::from_utf8_lossy(&file)
        );
    }
    let yaml = try_join(&birds(), "m.yml", "emu:\n  diet: seeds\neel:\n  diet: fish\n", None);
    assert_eq!(values(&yaml.unwrap(), "diet"), "eel=fish emu=seeds");
}

#[test]
fn it_says_how_many_rows_and_nodes_matched() {
    let joined = join(&birds(), "diet,bird\nmice,barn owl\nnuts,yak\nseeds,emu\n");
    assert_eq!((joined.rows(), joined.matched_rows(), joined.matched_nodes()), (3, 2, 2));
    assert_eq!(
        joined.to_string(),
        r#"m: 2 of 3 rows matched 2 nodes by "bird", in a tree of 5 with 3 leaves; no node for "yak"; no row for "eel""#
    );
}

#[test]
fn an_id_goes_before_a_path_and_that_before_a_label() {
    let staff = read("t.csv", "id,parent,name\n1,,Top\n2,1,Ann\n3,1,2\n4,3,Ann\n").into_tree();
    assert_eq!(values(&join(&staff, "who,x\n2.0,a\n4,b\n"), "x"), "Ann=a Ann=b");
    assert_eq!(values(&join(&staff, "who,x\nAnn,a\n"), "x"), "Ann=a Ann=a");

    let files = Tree::from_paths(["app/mod.rs", "app/io/mod.rs", "app/io/x.rs"], "/").unwrap();
    for paths in [
        ["mod.rs", "io/mod.rs"],
        ["./mod.rs", "./io/mod.rs"],
        ["C:\\app\\mod.rs", "C:\\app\\io\\mod.rs"],
    ] {
        let table = format!("name,file,x\nmod.rs,{},a\nmod.rs,{},b\n", paths[0], paths[1]);
        assert_eq!(values(&join(&files, table), "x"), "mod.rs=a mod.rs=b", "{paths:?}");
    }
}

#[test]
fn the_key_is_the_column_that_matches_most_unless_one_is_named() {
    let table = "group,Bird name,x\nbirds,emu,1\nzoo,barn owl,2\n,eel,3\n";
    assert_eq!(join(&birds(), table).key(), "Bird name");
    assert_eq!(
        values(&try_join(&birds(), "m", table, Some("GROUP")).unwrap(), "x"),
        "zoo=2 birds=1"
    );
    assert_eq!(
        refusal(table, Some("beak")),
        r#"m.csv: there is no column "beak" for `key`; there are "group", "Bird name", "x""#
    );

    let mut long: String = (0..20_000).map(|row| format!("{row},bird {row}\n")).collect();
    long.insert_str(0, "x,bird\n7,yak\n8,emu\n");
    assert_eq!(values(&join(&birds(), long), "x"), "emu=8");
}

#[test]
fn no_match_shows_keys_from_each_side() {
    assert_eq!(
        refusal("bird,diet\nEMU,seeds\nyak,grass\n", None),
        r#"m.csv: no column holds an id, a label or a path of the tree; the column "bird" has "EMU", "yak", and the tree has "eel", "barn owl", "emu""#
    );
}

#[test]
fn one_key_with_two_different_rows_is_refused_with_both_lines() {
    assert_eq!(
        refusal("bird,diet\nemu,\"seeds\nand fruit\"\n\neel,fish\nemu,mice\n", None),
        r#"m.csv, line 6: the key "emu" has two different rows: its "diet" is "mice" here, and "seeds\nand fruit" on line 2"#
    );
    assert!(
        refusal("bird,diet\nbarn_owl,mice\nbarn owl,rats\n", None)
            .contains("line 3: the key \"barn owl\"")
    );
    let both = Tree::from_paths(["t/a b", "t/a_b"], "/").unwrap();
    assert_eq!(values(&join(&both, "k,x\na_b,1\na b,2\n"), "x"), "a b=2 a_b=1");
}

#[test]
fn words_for_no_value_are_none_unless_they_are_codes() {
    let joined = join(&birds(), "bird,legs,land,cure\nemu,NA,AU,none\neel,0,NA,#N/A\n");
    assert_eq!(
        ["legs", "land", "cure"].map(|name| values(&joined, name)),
        ["eel=0", "eel=NA emu=AU", "emu=none"]
    );
}

#[test]
fn what_was_assumed_or_replaced_is_told() {
    let headless = join(&birds(), "emu\tseeds\neel\tfish\n");
    assert_eq!(values(&headless, "column 2"), "eel=fish emu=seeds");
    assert!(headless.warnings()[0].contains("no header"));

    let tree = Reader::new().read("t.nwk", &b"(a[&age=1],b[&age=2]);"[..]).unwrap().into_tree();
    let replaced = join(&tree, "name,age\na,9\n");
    assert_eq!(values(&replaced, "age"), "a=9 b=2");
    assert_eq!(
        replaced.warnings(),
        [r#"m: its "age" replaces the tree's own, where it has a value"#]
    );
}

#[test]
fn a_broken_table_is_refused_at_its_place() {
    for (table, told) in [
        ("", "m.csv: it is empty"),
        ("emu\neel\n", "m.csv: it is no table"),
        (
            "bird,diet\n,mice\n,hay\n",
            "m.csv: no column holds an id, a label or a path of the tree; the column \"bird\" has no names",
        ),
        ("bird,diet\n", "m.csv: there are no rows"),
        ("bird,diet\nemu,seeds\neel,fish,crabs\n", "m.csv, line 3: this row has 3 cells"),
        ("bird,diet,legs\nemu,seeds,2\neel,fi", "m.csv, line 3: the last row has only 2 of 3"),
        ("bird,diet\nemu,\"seeds\neel,fish\n", "m.csv, line 2"),
        ("[{\"bird\":\"emu\"},\n7]", "m.csv, line 2: this is not an object"),
    ] {
        assert!(refusal(table, None).starts_with(told), "{}", refusal(table, None));
    }
}

#[test]
fn each_of_thousands_of_shuffled_rows_finds_its_own_node() {
    let tree =
        Tree::from_paths((0..3000).map(|it| format!("top/{}/tip {it}", it % 7)), "/").unwrap();
    let tips = (0..4000).map(|row| row * 1237 % 4000).filter(|tip| tip % 3 != 0);
    let rows: String = tips.map(|tip| format!("tip_{tip},{}\n", 2 * tip)).collect();
    let joined = join(&tree, format!("name,double\n{rows}"));
    assert_eq!((joined.matched_rows(), joined.matched_nodes()), (2000, 2000));
    for node in tree.nodes() {
        let tip = tree.label(node).strip_prefix("tip ").map(|it| it.parse::<usize>().unwrap());
        let double = tip.filter(|tip| tip % 3 != 0).map(|tip| (2 * tip).to_string());
        assert_eq!(joined.tree().attribute(node, "double"), double.as_deref());
    }
}
