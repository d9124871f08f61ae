//! `hyptree bench`: its measures, outside layouts, its table and its sheet.

use serde_json::{Value, json};

use crate::{Desk, list, messages};

/// `t.txt` in levels, with `layout` swung across to cross the edge to `set`.
const CROSSED: &str = "path,x,y\ntop,2,0\ntop/vis,0,1\ntop/data,3,1\nutil,5,1\ntop/vis/data,0,2\noperator,1,2\nset,3,3\nlayout,5,3\n";

fn rows(desk: &Desk, flags: &str) -> Vec<Value> {
    list(&desk.lines(&format!("bench t.txt --json {flags}"))[0], "layouts").to_vec()
}

#[test]
fn the_figures_are_of_the_picture_that_render_gives_with_the_same_flags() {
    let desk = Desk::new();
    let flags = "--layout h3 --rule paper --focus operator --collapse top/data --label-length 0";
    let [row] = &rows(&desk, flags)[..] else { panic!("there is one row") };
    let picture = desk.picture(&format!("t.txt --size 600 {flags}"));
    let cell =
        |node: &Value| ["x", "y"].map(|axis| (node[axis].as_f64().unwrap() / 50.0).floor() as i32);
    let cells: std::collections::BTreeSet<_> = list(&picture, "nodes").iter().map(cell).collect();
    let round =
        cells.iter().filter(|[x, y]| (f64::from(*x) - 5.5).hypot(f64::from(*y) - 5.5) <= 5.5);
    assert_eq!(
        json!([row["drawn"], row["quality"]["fill"]]),
        json!([7, round.count() as f64 / 88.0])
    );
}

#[test]
fn an_outside_layout_gets_a_row_with_null_for_what_it_lacks() {
    let desk = Desk::new();
    desk.write("mine.csv", CROSSED);
    let rows = rows(&desk, "--size 200 --positions ./mine.csv");
    let (ours, theirs) = (&rows[0]["quality"], &rows[5]);
    assert_eq!(
        json!([theirs["layout"], theirs["drawn"], theirs["labels"], theirs["svg_ms"]]),
        json!(["mine.csv", 8, null, null])
    );
    assert_eq!(json!([ours["crossings"], theirs["quality"]["crossings"]]), json!([0, 1]));
    for key in ["covering", "alike", "clicks", "dead_ends"] {
        assert!(ours[key].is_number() && theirs["quality"].get(key) == Some(&Value::Null), "{key}");
    }
}

#[test]
fn our_own_positions_measure_as_our_layouts_do() {
    let desk = Desk::new();
    for (flags, geometry) in [
        ("--layout wedge", ""),
        ("--layout h3", ""),
        ("--layout wedge --model klein", "--geometry klein"),
        ("--layout h3 --model poincare", "--geometry poincare"),
    ] {
        desk.write("ours.jsonl", &desk.text(&format!("layout t.txt {flags}")));
        let rows =
            rows(&desk, &format!("{flags} --rule adaptive --positions ours.jsonl {geometry}"));
        let [ours, theirs] = [&rows[0]["quality"], &rows[1]["quality"]];
        assert_eq!(
            json!([ours["geometry"], ours["crossings"]]),
            json!([theirs["geometry"], theirs["crossings"]])
        );
        for key in ["distortion", "angular_resolution", "edge_spread"] {
            assert!(
                (ours[key].as_f64().unwrap() - theirs[key].as_f64().unwrap()).abs() < 1e-3,
                "{key} of {flags}"
            );
        }
    }
}

#[test]
fn faults_of_positions_name_their_file_and_nodes() {
    let desk = Desk::new();
    desk.write("mine.csv", &CROSSED.replace("util", "utility"));
    let told = messages(&desk.run("bench t.txt --layout cct --positions mine.csv"));
    assert!(
        told.contains("mine.csv: 1 node has no position, and is left out: \"top/util\"")
            && told.contains("\"utility\""),
        "{told}"
    );
    for (flags, status, cause) in [
        ("--positions mine.csv --geometry klein", 1, "mine.csv: \"top\": a point must lie inside"),
        ("--positions t.txt", 1, "t.txt: it is no table"),
        ("--positions mine.csv -o mine.csv", 1, "it is the input"),
        ("-o sheet.gif", 2, "must end in one of .svg, .png"),
        ("-o -", 2, "the sheet needs a file"),
    ] {
        let output = desk.run(&format!("bench t.txt {flags}"));
        assert!(
            output.status.code() == Some(status) && messages(&output).contains(cause),
            "{}",
            messages(&output)
        );
    }
}

#[test]
fn the_table_marks_the_best_of_a_column_and_fits_a_terminal() {
    let desk = Desk::new();
    desk.write("mine.csv", CROSSED);
    let text = desk.text("bench t.txt --layout wedge --positions mine.csv");
    let last_table = text.lines().skip_while(|line| !line.contains("crossings")).skip(1).take(3);
    let crossings: Vec<&str> =
        last_table.map(|line| line.split_whitespace().nth_back(5).unwrap()).collect();
    assert_eq!(crossings, ["0*", "0*", "1"]);
    assert!(text.lines().all(|line| line.chars().count() <= 80), "{text}");
}

#[test]
fn a_sheet_has_each_picture_with_its_name_and_figures() {
    let desk = Desk::new();
    desk.write("a&b.csv", CROSSED);
    for sheet in ["sheet.svg", "again.svg", "sheet.png --scale 2"] {
        desk.text(&format!("bench t.txt --size 400 --positions a&b.csv -o {sheet}"));
    }
    let svg = String::from_utf8(desk.read("sheet.svg")).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<&str> = document
        .descendants()
        .filter(|it| it.has_tag_name("text"))
        .filter_map(|it| it.text())
        .collect();
    assert!(
        ["h3 paper", "a&b.csv", "crossings 1", "crossings 0*", "covering -", "operator"]
            .iter()
            .all(|it| texts.contains(it)),
        "{texts:?}"
    );
    assert_eq!(document.descendants().filter(|it| it.has_tag_name("svg")).count(), 1 + 6);
    assert_eq!(desk.read("again.svg"), svg.as_bytes());

    let png = png::Decoder::new(std::io::Cursor::new(desk.read("sheet.png"))).read_info().unwrap();
    assert_eq!(
        (png.info().width / 2).to_string(),
        document.root_element().attribute("width").unwrap()
    );
}
