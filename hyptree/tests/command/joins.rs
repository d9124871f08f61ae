//! Which column of a table is its key, and which of its rows is its header.

use crate::{Desk, list, messages};

fn desk() -> Desk {
    Desk::with_cases("values")
}

/// The label of each node, in their order.
fn names(desk: &Desk, arguments: &str) -> String {
    let nodes = desk.lines(&format!("layout {arguments}"));
    nodes.iter().map(|node| node["name"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_numbers_of_rows_never_go_before_an_id() {
    let desk = desk();
    let sites = |table: &str| names(&desk, &format!("staff.csv --metadata {table} --label site"));
    assert_eq!(sites("r-rownames.csv"), "Ann Bo Cy Oslo Lima Rome");
    desk.write("pandas.csv", ",person,site\n0,Di,Oslo\n1,Zed,Rome\n2,Ed,Lima\n3,Yo,Bonn\n");
    assert_eq!(sites("pandas.csv"), "Ann Bo Cy Oslo Lima Flo");
    desk.write("counted.csv", "line,staff_id,site\n1,4,Oslo\n2,60,Rome\n3,70,Lima\n");
    assert_eq!(sites("counted.csv"), "Ann Bo Cy Oslo Ed Flo");
}

#[test]
fn a_tie_is_an_error_only_if_it_gives_different_joins() {
    let desk = desk();
    desk.write("tie.csv", "mentor,pupil,site\nBo,Di,Oslo\nCy,Ed,Rome\n");
    assert!(desk.told("info staff.csv --metadata tie.csv", 1).contains("--key"));
    let asked = names(&desk, "staff.csv --metadata tie.csv --key pupil --label site");
    assert_eq!(asked, "Ann Bo Cy Oslo Rome Flo");
    desk.write("same.csv", "badge,person,site\n4,Di,Oslo\n6,Flo,Rome\n");
    assert_eq!(
        names(&desk, "staff.csv --metadata same.csv --label site"),
        "Ann Bo Cy Oslo Ed Rome"
    );
}

#[test]
fn forks_that_count_the_nodes_are_named_by_their_numbers() {
    let desk = desk();
    let told = desk.told("render numbered.nwk --metadata numbered.csv --color-by change", 0);
    assert!(told.contains("11 of 11 rows matched 11 nodes"), "{told}");
    desk.write("supports.nwk", "((1,2)98,((3,4)99,(5,6)100)97);");
    assert!(desk.text("info supports.nwk").contains("support (number"));
}

#[test]
fn the_note_shows_what_is_unmatched_on_both_sides() {
    let told = desk().told("info renamed.nwk --metadata renamed.csv", 0);
    let (rows, leaves) = told.split_once("; no row for").unwrap();
    assert!(
        rows.contains(r#"no node for "AB1001|bat|2021""#) && leaves.contains(" bat 2021"),
        "{told}"
    );
}

#[test]
fn every_table_is_joined_each_by_its_own_key() {
    let desk = desk();
    let picture = desk
        .picture("isolates.nwk --metadata dates.csv --metadata mlst5.csv --ring date --ring ST");
    let kinds: Vec<_> = list(&picture, "legends").iter().map(|it| &it["kind"]).collect();
    assert_eq!(kinds, ["date", "category"]);

    desk.write("a.csv", "mentor,pupil,site\nBo,Di,Oslo\nCy,Ed,Rome\n");
    desk.write("b.csv", "person,role\nAnn,chief\n");
    for keys in ["--key pupil", "--key pupil --key person"] {
        let labels = names(
            &desk,
            &format!("staff.csv --metadata a.csv --metadata b.csv {keys} --label site,role"),
        );
        assert_eq!(labels, "chief Bo Cy Oslo Rome Flo");
    }
}

#[test]
fn no_repeated_flag_drops_its_earlier_value() {
    let desk = desk();
    for flags in [
        "--color-by depth --color-by type",
        "--focus Bo --focus Cy",
        "--title a --title b",
        "--metadata r-rownames.csv --key id --key site",
        "--metadata r-rownames.csv --type site=date --type site=category",
    ] {
        desk.told(&format!("render staff.csv {flags}"), 2);
    }
}

#[test]
fn a_table_with_no_header_keeps_its_first_row() {
    let desk = desk();
    for (table, matched) in [
        ("a,x\nb,y\n", "2 of 2"),
        ("a,x\n", "1 of 1"),
        ("a,,\nb,y,1\nc,z,2\n", "3 of 3"),
        ("gone,cow\nb,cow\nc,hen\n", "2 of 3"),
        ("gone,0.25\nb,0.5\nc,0.75\n", "2 of 3"),
        ("place,2019,2020\nb,5,6\nc,7,8\n", "2 of 2"),
    ] {
        desk.write("h.csv", table);
        let told = desk.told("info abc.nwk --metadata h.csv", 0);
        assert!(told.contains(&format!("{matched} rows")), "{table}: {told}");
    }
    desk.write("h.csv", "99,Oslo\n6,Rome\n5,Lima\n");
    let output = desk.command("layout staff.csv --metadata h.csv --label").arg("column 2").output();
    let output = output.unwrap();
    assert!(
        messages(&output).contains("2 of 3 rows")
            && String::from_utf8_lossy(&output.stdout).contains("Rome")
    );

    desk.write("h.csv", "a,x\nb,y\n");
    let output = desk.command("info abc.nwk --metadata h.csv --key").arg("column 1").output();
    assert!(messages(&output.unwrap()).contains("2 of 2 rows"));
}
