use std::io::{Read, Write};
use std::process::Stdio;

use serde_json::json;

use crate::{Desk, list};

#[test]
fn info_prints_the_counts() {
    let info = &Desk::new().lines("info t.txt --json")[0];
    let found = ["format", "nodes", "edges", "roots", "leaves", "depth", "max_children"]
        .map(|key| info[key].clone());
    assert_eq!(json!(found), json!(["paths", 8, 7, 1, 4, 3, 3]));
}

#[test]
fn layout_prints_every_node_with_the_focus_at_the_origin() {
    let desk = Desk::new();
    for (layout, axes) in [("wedge", 2), ("h3", 3)] {
        let radii = ["poincare", "klein"].map(|model| {
            let lines =
                desk.lines(&format!("layout t.txt --layout {layout} --model {model} --focus vis"));
            assert_eq!(
                (lines.len(), &lines[1]),
                (8, &json!({"id": 1, "parent": 0, "name": "vis", "pos": vec![0.0; axes]}))
            );
            list(&lines[0], "pos")
                .iter()
                .map(|axis| axis.as_f64().unwrap().powi(2))
                .sum::<f64>()
                .sqrt()
        });
        assert!((radii[1] - 2.0 * radii[0] / (1.0 + radii[0] * radii[0])).abs() < 1e-12);
    }
}

#[test]
fn render_writes_the_kind_of_file_that_the_name_asks_for() {
    let desk = Desk::new();
    for layout in ["wedge", "h3", "cct"] {
        let flags = format!("t.txt --layout {layout} --size 800x400 --focus vis/data");
        desk.text(&format!("render {flags} --scale 2 -o a.PNG"));
        let png = png::Decoder::new(std::io::Cursor::new(desk.read("a.PNG"))).read_info().unwrap();
        assert_eq!(png.info().size(), (1_600, 800));

        desk.text(&format!("render {flags} -o a.svg"));
        assert_eq!(desk.read("a.svg"), desk.text(&format!("render {flags} -o -")).into_bytes());

        let picture = desk.picture(&flags);
        assert_eq!(
            json!([picture["width"], picture["height"], picture["focus"]]),
            json!([800, 400, 4])
        );
        assert!(list(&picture, "labels").iter().any(|label| label["id"] == 4
            && label["text"] == "data"
            && list(label, "box").len() == 4));
    }
}

#[test]
fn links_follow_the_flag() {
    let desk = Desk::new();
    desk.write("g.dot", "digraph { r -> {a b c}; a -> b -> c -> a }");
    for layout in ["wedge", "h3"] {
        let links = |which| {
            desk.picture(&format!("g.dot --layout {layout} --focus a --links {which}"))["links"]
                .clone()
        };
        assert_eq!(
            [links("none"), links("in"), links("out")],
            [json!([]), json!([{"from": 3, "to": 1}]), json!([{"from": 1, "to": 2}])]
        );
        assert_eq!(["both", "all"].map(|which| links(which).as_array().unwrap().len()), [2, 3]);
    }
}

#[test]
fn an_attribute_drives_the_weights() {
    let desk = Desk::new();
    desk.write("w.csv", "path,bytes\nr/a,1\nr/b,98\nr/c,1\n");
    let gap = |flags| {
        let lines = desk.lines(&format!("layout w.csv --rule paper {flags}"));
        let angle = |line: usize| {
            lines[line]["pos"][1].as_f64().unwrap().atan2(lines[line]["pos"][0].as_f64().unwrap())
        };
        (angle(2) - angle(1)).to_degrees()
    };
    assert!((gap("") - 120.0).abs() < 0.01 && (gap("--weight bytes") - 178.2).abs() < 0.01);
}

#[test]
fn standard_input_is_read_and_a_closed_pipe_is_no_error() {
    let mut child = Desk::new()
        .command("layout -")
        .current_dir(".")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(format!("({}a)r;", "a,".repeat(50_000)).as_bytes())
        .unwrap();
    let mut start = [0; 32];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (&start, output.status.code(), output.stderr.len()),
        (br#"{"id":0,"parent":null,"name":"r""#, Some(0), 0)
    );
}

#[test]
fn bench_reports_each_layout_and_rule() {
    let report = &Desk::new().lines("bench t.txt --json --size 100")[0];
    let layouts: Vec<_> = list(report, "layouts").iter().map(|row| row["layout"].clone()).collect();
    assert_eq!(
        json!([layouts, report["layouts"][0]["drawn"]]),
        json!([["wedge", "wedge", "h3", "h3", "cct"], 8])
    );
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    let desk = Desk::new();
    assert!(desk.text("--help").contains("Examples:"));
    assert!(
        ["bash", "zsh", "fish"]
            .iter()
            .all(|shell| desk.text(&format!("completions {shell}")).contains("color-by"))
    );
}

#[test]
fn the_manual_names_every_flag() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/command-line.md"))
            .unwrap();
    let help = ["render", "info", "animate", "bench"]
        .map(|command| Desk::new().text(&format!("{command} --help")))
        .concat();
    let flags = help
        .split(|mark: char| !mark.is_ascii_lowercase() && mark != '-')
        .filter(|word| word.starts_with("--"));
    assert_eq!(flags.filter(|flag| !manual.contains(flag)).collect::<Vec<_>>(), [""; 0]);
}
