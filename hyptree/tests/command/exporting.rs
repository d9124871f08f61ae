//! `hyptree export`. The round trips are in the tests of the readers.

use crate::Desk;

const DISK_USE: &str = "4\t./src/a\n2000\t./src/b\n2008\t./src\n40\t./c\n2052\t.\n";

#[test]
fn a_text_gives_the_largest_first_with_their_totals() {
    let desk = Desk::new();
    desk.write("du.txt", DISK_USE);
    let words = |flags: &str| {
        desk.text(&format!("export {flags}")).split_whitespace().collect::<Vec<&str>>().join(" ")
    };
    assert_eq!(words("du.txt --subtree src --sort size"), "src 2.06 MB b 2.05 MB a 4.1 kB");
    assert_eq!(words("du.txt --subtree src --drop b"), "src 8.2 kB a 4.1 kB");
    assert_eq!(
        words("t.txt --sort size --max-depth 1"),
        "top 4 leaves vis 2 leaves data 1 leaf util"
    );
    assert_eq!(desk.text("export t.txt --subtree vis"), "vis\n  data\n  operator\n    layout\n");
}

#[test]
fn a_text_calls_an_unnamed_fork_by_a_selection_of_it() {
    let desk = Desk::new();
    desk.write("t.nwk", "((a,(b,c)),d);");
    assert_eq!(desk.text("export t.nwk"), "t\n  a|b\n    a\n    b|c\n      b\n      c\n  d\n");
    assert_eq!(desk.text("export t.nwk --subtree a|b --as nwk"), "(a,(b,c));\n");
}

#[test]
fn what_is_put_away_is_left_out_and_still_counted() {
    let desk = Desk::new();
    desk.write("s.csv", "path,sales\nall/north/a,5\nall/north/b,7\nall/south,1\n");
    let json =
        desk.text("export s.csv --weight sales --collapse north --as json").replace('\n', "");
    assert_eq!(
        json,
        r#"{"name":"all","children":[{"name":"north","sales":12},{"name":"south","id":"all/south","sales":1}]}"#
    );
}

#[test]
fn a_warning_says_what_a_format_has_no_place_for() {
    let desk = Desk::new();
    desk.write("g.dot", r#"digraph { a [note="[1]"]; a -> b [weight=3]; a -> c; b -> c }"#);
    for (ending, lost) in [
        ("csv", "no place for the 1 links outside the tree, or the weights of edges"),
        ("nwk", r#"1 of the values, the first in "note", are left out"#),
        ("txt", r#"no place for "note""#),
    ] {
        let told = desk.told(&format!("export g.dot -o out.{ending}"), 0);
        assert!(told.contains(lost), "{told}");
    }
    assert_eq!(desk.told("export g.dot -o out.dot", 0), "");
}

#[test]
fn an_export_replaces_neither_its_input_nor_a_good_file_with_a_bad_one() {
    let desk = Desk::new();
    desk.write("old.csv", "old");
    assert!(desk.told("export t.txt -o t.txt", 1).contains("it is the input"));
    desk.told("export t.txt --keep nothing -o old.csv", 1);
    assert!(desk.told("export t.txt -o t.svg", 2).contains(".nwk"));
    assert_eq!(desk.read("old.csv"), b"old");
}

#[test]
fn no_name_acts_on_a_terminal() {
    let desk = Desk::new();
    desk.write("e.json", r#"{"name":"a\u001b]0;x\u0007","children":[{"name":"b\u009b2J"}]}"#);
    assert!(!desk.text("export e.json").contains(['\u{1b}', '\u{7}', '\u{9b}']));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs script, to have a terminal"]
fn a_table_keeps_control_characters_in_a_file_and_not_on_a_terminal() {
    let desk = Desk::new();
    desk.write("e.json", r#"{"name":"a\u001b[31m","children":[{"name":"b"}]}"#);
    assert!(desk.text("export e.json --as tsv").contains("a\u{1b}[31m"));
    let shown =
        desk.shell(r#"script -qc '"$HYPTREE" export e.json --as tsv' /dev/null </dev/null"#).stdout;
    assert!(String::from_utf8_lossy(&shown).contains("1\t\ta\u{fffd}[31m"));
}
