//! Selections and cuts, as flags.

use crate::{Desk, list, texts};

const LIFE: &str = "(((a:1,b:1):1,(c:1,d:1):1):1,(e:1,f:1):1);";
const RANKS: &str = "tip,phylum\na,Reds\nb,Reds\nc,Blues\nd,Blues\ne,Greens\nf,Reds\n";
const NEEDS: &str =
    "digraph { app -> {gui log}; gui -> {bus font}; log -> bus; bus -> io; cli -> log }";

fn life() -> Desk {
    let desk = Desk::new();
    desk.write("life.nwk", LIFE);
    desk.write("ranks.csv", RANKS);
    desk
}

/// The names of an export, depth first.
#[track_caller]
fn names(desk: &Desk, arguments: &str) -> String {
    let table = desk.text(&format!("export {arguments} --as csv"));
    let names = table.lines().skip(1).map(|row| row.split(',').nth(2).unwrap());
    names.filter(|name| !name.is_empty()).collect::<Vec<&str>>().join(" ")
}

#[test]
fn every_flag_that_picks_nodes_finds_a_name_that_the_picture_made_up() {
    let (desk, input) = (life(), "life.nwk --metadata ranks.csv");
    let picture = desk.picture(&format!("{input} --color-by phylum --focus Blues"));
    assert_eq!(texts(&picture, "labels")[0], "Blues");
    for flag in ["--search", "--second-focus", "--links-of", "--root", "--outgroup", "--paths-to"] {
        let told = desk.told(&format!("render {input} {flag} Blues -o x.svg"), 0);
        assert!(!told.contains("warning"), "{told}");
    }
    desk.text(&format!("animate {input} --to Blues --fps 1 -o x.jsonl"));
    for (flags, left) in [
        ("--subtree Blues", "c d"),
        ("--subtree Reds", "a b"),
        ("--subtree phylum=Reds", "a b c d e f"),
        ("--keep Reds", "a b f"),
        ("--drop Reds --drop c|d", "e"),
        ("--collapse phylum=Reds", "c d e f"),
    ] {
        assert_eq!(names(&desk, &format!("{input} {flags}")), left, "{flags}");
    }
    assert!(
        desk.told(&format!("info {input} --subtree Reds"), 0).contains("2 clades have that name")
    );
    assert!(desk.told(&format!("info {input} --outgroup Reds"), 0).contains("is no clade"));
}

#[test]
fn the_trait_of_an_ancestor_brings_no_tip_that_has_another() {
    let desk = Desk::new();
    desk.write(
        "t.nwk",
        "((a[&host=cow],b[&host=pig])[&host=cow],c[&host=cow],d[&host=hen])[&host=cow];",
    );
    assert_eq!(names(&desk, "t.nwk --keep host=cow"), "a c");
    assert_eq!(names(&desk, "t.nwk --drop host=cow"), "b d");
}

#[test]
fn the_shares_of_a_report_are_worked_out_again_with_its_reads() {
    let desk = Desk::new();
    desk.write("k.txt", "100.00\t100\t20\tR\t1\troot\n50.00\t50\t50\tD\t2\t  Bacteria\n30.00\t30\t30\tD\t3\t  Archaea\n");
    let table = desk.text("export k.txt --drop Bacteria --as csv");
    assert!(table.contains("\n1,,root,50,50,20,"), "{table}");
}

#[test]
fn the_name_of_a_package_finds_all_its_versions_under_the_same_roots() {
    let (desk, package) = (Desk::new(), |name: &str, version: u8, rest: &str| {
        format!("[[package]]\nname = \"{name}\"\nversion = \"{version}.0.0\"\n{rest}\n")
    });
    let lock = [
        package("app", 1, r#"dependencies = ["lib", "syn 1.0.0", "log"]"#),
        package("lib", 1, r#"dependencies = ["syn 2.0.0"]"#),
        package("tool", 1, r#"dependencies = ["lib"]"#),
    ];
    let others = [("log", 1), ("syn", 1), ("syn", 2)]
        .map(|it| package(it.0, it.1, "source = \"registry+x\""));
    desk.write("Cargo.lock", &(lock.concat() + &others.concat()));
    assert_eq!(
        desk.text("export Cargo.lock --paths-to syn"),
        "app\n  syn 1.0.0\nlib\n  syn 2.0.0\ntool\n"
    );
}

#[test]
fn a_cut_that_cannot_be_made_is_an_error_that_names_its_flag() {
    let desk = life();
    desk.write("shares.nwk", "((a,b)0.9,(c,d)0.5);");
    desk.write("two.nwk", "(a:1,b:1);(c:1,d:1);");
    for (arguments, cause) in [
        (
            "life.nwk --metadata ranks.csv --keep phylum=Red",
            r#"life.nwk: --keep: "phylum=Red" selects nothing: the nearest values are "Reds""#,
        ),
        ("life.nwk --keep a --keep b", "all that --keep selects has been cut off"),
        ("life.nwk --drop a|f", "--drop leaves nothing"),
        ("life.nwk --drop @none.txt", "--drop: none.txt"),
        ("life.nwk --outgroup depth>0", "--outgroup: an outgroup must have some of the tips"),
        ("life.nwk --sort mass", r#"--sort: no node has the attribute "mass""#),
        ("shares.nwk --min-support 70", "--min-support: no support is above 0.9"),
        ("shares.nwk --midpoint", "--midpoint: no two tips lie apart"),
        ("two.nwk --midpoint", "there are 2 trees"),
        ("t.txt --subtree data", "matches 2 nodes"),
    ] {
        let told = desk.told(&format!("export {arguments} -o out.csv"), 1);
        assert!(told.contains(cause) && !desk.path("out.csv").exists(), "{told}");
    }
    desk.told("info life.nwk --midpoint --outgroup a", 2);
}

#[test]
fn a_list_is_read_for_a_flag_and_never_for_a_view_or_in_place_of_a_name() {
    let desk = life();
    desk.write("tips.txt", "a\nc\nzz\n");
    assert_eq!(names(&desk, "life.nwk --keep @tips.txt"), "a c");
    assert!(
        desk.told("info life.nwk --keep @tips.txt", 0).contains("1 of the 3 listed are not found")
    );
    assert!(
        desk.told("export life.nwk --keep @tips.txt -o tips.txt", 1).contains("it is the input")
    );

    desk.write(
        "v.json",
        r#"{"format":"hyptree view","version":3,"options":{"keep":["@tips.txt"]}}"#,
    );
    assert!(
        desk.told("export life.nwk --view v.json", 1).contains(r#"no node is called "@tips.txt""#)
    );
    desk.write("named.txt", "top/@tips.txt/x\ntop/a\n");
    assert_eq!(names(&desk, "named.txt --drop @tips.txt"), "top a");
}

#[test]
fn a_graph_is_cut_along_its_edges() {
    let desk = Desk::new();
    desk.write("g.dot", NEEDS);
    assert_eq!(names(&desk, "g.dot --subtree log"), "log bus io");
    assert_eq!(names(&desk, "g.dot --paths-to bus"), "app gui bus log cli");
    assert_eq!(list(&desk.picture("g.dot --paths-to bus"), "links").len(), 2);
    assert!(
        desk.told("info g.dot --reverse --root bus", 0)
            .contains("2 of the 7 nodes cannot be reached")
    );
    assert!(desk.told("info g.dot --drop gui", 0).contains(r#"lead to 1 of them, such as "bus""#));
    assert_eq!(desk.lines("info g.dot --paths-to bus --json")[0]["edges"], 5);
}

#[test]
fn a_profile_has_its_own_time_and_can_be_seen_from_the_bottom_up() {
    let desk = Desk::new();
    desk.write("p.folded", "main 1\nmain;parse 2\nmain;parse;read 4\nmain;read 8\n");
    let rows = |flags: &str| {
        let table = desk.text(&format!("export p.folded {flags} --as csv"));
        table
            .lines()
            .map(|row| row.splitn(3, ',').last().unwrap().to_owned())
            .collect::<Vec<String>>()
            .join(" ")
    };
    assert_eq!(rows(""), "name,own samples,samples main,1,15 parse,2,6 read,4,4 read,8,8");
    assert_eq!(rows("--drop parse"), "name,own samples,samples main,1,9 read,8,8");
    assert_eq!(
        rows("--reverse --sort size"),
        "name,own samples,samples read,12,12 main,0,8 parse,0,4 main,0,4 parse,2,2 main,0,2 main,1,1"
    );
}

#[cfg(unix)]
#[test]
fn a_dropped_folder_is_not_walked_and_a_symbolic_link_is_not_followed() {
    let desk = Desk::new();
    let made = desk
        .shell("mkdir -p d/src d/big/big d/lib/big && echo x > d/big/f && ln -s ../big d/src/link");
    assert!(made.status.success());
    desk.write("folders.txt", "big\n");
    // Had `d/big` been walked, there would be three of that name.
    assert!(desk.told("info d --drop big", 0).contains("takes all 2 nodes"));
    assert!(desk.told("info d --drop big --drop f", 1).contains(r#"no node is called "f""#));
    for selection in ["big/", "d/big", "./big", "name=big", "name~^b", "@folders.txt"] {
        desk.told(&format!("info d --drop {selection} --drop f"), 1);
        assert!(!names(&desk, &format!("d --drop {selection}")).contains("d big"), "{selection}");
    }
    assert_eq!(names(&desk, "d --drop lib/big"), "d big big f lib src link");
    assert_eq!(names(&desk, "d --subtree src"), "src link");
}
