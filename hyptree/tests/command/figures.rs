//! Tables, lengths and the page, as flags.

use hyperbolic_tree::hyperbolic_core::generate::Shape;
use proptest::prelude::*;
use serde_json::Value;

use crate::{Desk, list, messages};

const AWKWARD: &str = r#"A <b> & "c""#;

fn zoo() -> Desk {
    let desk = Desk::new();
    desk.write("t.nwk", "((owl:1,emu:2)birds:1,(eel:0,cod:-1,ray)fish:2)zoo;");
    desk.write(
        "m.csv",
        "code,Latin name,depth\nowl,Tyto alba,high\neel,Anguilla,low\nyak,Bos,high\n",
    );
    desk
}

fn texts<'a>(picture: &'a Value, key: &str) -> Vec<&'a str> {
    list(picture, key).iter().map(|label| label["text"].as_str().unwrap()).collect()
}

/// Each line's point, and its parent's place.
fn points(lines: &[Value]) -> Vec<([f64; 2], Option<usize>)> {
    let point = |line: &Value| [0, 1].map(|axis| line["pos"][axis].as_f64().unwrap());
    lines.iter().map(|line| (point(line), line["parent"].as_u64().map(|it| it as usize))).collect()
}

fn distance([x, y]: [f64; 2], [u, v]: [f64; 2]) -> f64 {
    2.0 * ((x - u).hypot(y - v) / ((1.0 - x * x - y * y) * (1.0 - u * u - v * v)).sqrt()).asinh()
}

/// Whether two geodesics cross, as their chords do in Klein's model.
fn cross(one: [[f64; 2]; 2], other: [[f64; 2]; 2]) -> bool {
    let klein = |[x, y]: [f64; 2]| [x, y].map(|it| 2.0 * it / (1.0 + x * x + y * y));
    let parts = |[a, b]: [[f64; 2]; 2], ends: [[f64; 2]; 2]| {
        let [first, second] =
            ends.map(|it| (b[0] - a[0]) * (it[1] - a[1]) - (b[1] - a[1]) * (it[0] - a[0]));
        first * second < -1e-26
    };
    parts(one.map(klein), other.map(klein)) && parts(other.map(klein), one.map(klein))
}

proptest! {
    #[test]
    fn lengths_are_in_proportion_and_edges_never_cross(
        shape in prop::sample::select(vec![Shape::Uniform(2), Shape::RandomRecursive, Shape::Preferential, Shape::Ladder]),
        powers in prop::collection::vec(-5.0..0.0, 20..120),
        (seed, unit) in (any::<u64>(), prop::sample::select(vec![1e-4, 1.0, 300.0])),
    ) {
        // A few long branches on every path keep the tips within the digits of the output.
        let length = |row: usize| unit * if row.is_multiple_of(2) { 10_f64.powf(powers[row]) } else { 1.0 + powers[row] / 10.0 };
        let parents = shape.parents(powers.len(), seed).unwrap();
        let row = |(row, parent): (usize, &Option<usize>)| format!("{row},{},{}\n", parent.map_or(String::new(), |it| it.to_string()), length(row));
        let desk = Desk::new();
        desk.write("t.csv", &format!("id,parent,length\n{}", parents.iter().enumerate().map(row).collect::<String>()));

        let lines = desk.lines("layout t.csv --lengths length --no-bloom");
        let points = points(&lines);
        let edges: Vec<[usize; 2]> = (1..points.len()).map(|node| [node, points[node].1.unwrap()]).collect();
        let ends = |edge: [usize; 2]| edge.map(|node| points[node].0);
        let ratio = |edge: [usize; 2]| {
            distance(ends(edge)[0], ends(edge)[1]) / length(lines[edge[0]]["name"].as_str().unwrap().parse().unwrap())
        };
        for (place, &edge) in edges.iter().enumerate() {
            prop_assert!((ratio(edge) / ratio(edges[0]) - 1.0).abs() < 1e-3);
            let apart = edges[..place].iter().filter(|other| !other.iter().any(|end| edge.contains(end)));
            prop_assert!(!apart.into_iter().any(|&other| cross(ends(edge), ends(other))));
        }
    }
}

#[test]
fn flawed_lengths_are_counted_and_a_new_root_keeps_the_others() {
    let desk = zoo();
    let told = messages(&desk.run("layout t.nwk --lengths length"));
    assert!(
        ["zero", "negative", "missing"]
            .iter()
            .all(|it| told.contains(&format!("is {it} for 1 edge,"))),
        "{told}"
    );

    let lines = desk.lines("layout t.nwk --lengths length --root emu");
    let at =
        |name: &str| points(&lines)[lines.iter().position(|line| line["name"] == name).unwrap()].0;
    let steps =
        [("emu", "birds"), ("birds", "zoo"), ("zoo", "fish")].map(|(a, b)| distance(at(a), at(b)));
    assert!((steps[0] / steps[1] - 2.0).abs() < 1e-9 && (steps[2] / steps[1] - 2.0).abs() < 1e-9);
}

#[test]
fn a_join_is_told_and_its_columns_label_and_colour() {
    let desk = zoo();
    let told = messages(&desk.run("info t.nwk --metadata m.csv"));
    assert!(told.starts_with(r#"note: m.csv: 2 of 3 rows matched 2 nodes by "code""#), "{told}");
    let attributes = &desk.lines("info t.nwk --metadata m.csv --json")[0]["attributes"];
    assert_eq!(*attributes, serde_json::json!(["length", "code", "Latin name", "depth"]));

    let arguments = "render t.nwk --metadata m.csv --color-by depth --focus owl -o p.json --label";
    assert!(desk.command(arguments).arg("latin name").output().unwrap().status.success());
    let picture = serde_json::from_slice(&desk.read("p.json")).unwrap();
    assert!(
        texts(&picture, "labels")[0] == "Tyto alba" && texts(&picture, "labels").contains(&"emu")
    );
    assert_eq!(texts(&picture, "captions"), ["depth", "high", "low", "no value", "mixed"]);
}

#[test]
fn what_cannot_be_joined_or_shown_is_refused_and_leaves_the_files_alone() {
    let desk = zoo();
    for (flags, status, told) in [
        (
            "--metadata m.csv --key depth",
            1,
            r#"m.csv: no key is an id, a label or a path of the tree; the column "depth" has "high""#,
        ),
        ("--metadata none.csv", 1, "none.csv: "),
        ("--metadata m.csv --ring diet", 1, r#"t.nwk: --ring: no node has the attribute "diet""#),
        ("--size-by diet", 1, "--size-by: no node has"),
        ("--lengths diet", 1, "no node has the attribute"),
        ("--key code", 2, "--metadata"),
        ("--palette viridian", 2, "the palettes are okabe-ito"),
        ("--background blurple", 2, "is not a colour"),
        ("--font-size 0", 2, "from 3 to 200"),
    ] {
        desk.write("old.pdf", "old");
        let output = desk.run(&format!("render t.nwk -o old.pdf {flags}"));
        assert!(
            output.status.code() == Some(status) && messages(&output).contains(told),
            "{flags}: {}",
            messages(&output)
        );
        assert_eq!(desk.read("old.pdf"), b"old");
    }
    assert!(
        messages(&desk.run("render t.nwk --layout h3 --ring length"))
            .contains("--ring does nothing in the h3 layout")
    );
}

#[test]
fn titles_and_values_stay_text_in_every_output() {
    let desk = zoo();
    desk.write("m.tsv", &format!("code\t{AWKWARD}\nowl\t{AWKWARD}\n\u{1b}[2J\tx\n"));
    let flags =
        ["--title", AWKWARD, "--caption", AWKWARD, "--ring", AWKWARD, "--metadata", "m.tsv"];
    for command in [
        "render -o a.svg",
        "render -o a.json",
        "render -o a.pdf",
        "animate --to owl --fps 2 -o b.svg",
        "animate --to owl --fps 2 -o b.jsonl",
    ] {
        let output = desk.command(&format!("{command} t.nwk")).args(flags).output().unwrap();
        assert!(
            output.status.success() && !messages(&output).contains('\u{1b}'),
            "{}",
            messages(&output)
        );
    }
    let text = |name: &str| String::from_utf8(desk.read(name)).unwrap();
    for svg in ["a.svg", "b.svg"].map(text) {
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert_eq!(document.root_element().attribute("aria-label"), Some(AWKWARD));
        assert!(
            document
                .descendants()
                .filter(|it| it.has_tag_name("text") && it.text() == Some(AWKWARD))
                .count()
                >= 4
        );
        assert!(!document.descendants().any(|node| node.has_tag_name("b")));
    }
    for line in ["a.json", "b.jsonl"].map(text).concat().lines() {
        let picture = serde_json::from_str(line).unwrap();
        assert_eq!(texts(&picture, "captions").iter().filter(|it| **it == AWKWARD).count(), 5);
    }
    let pdf = String::from_utf8_lossy(&desk.read("a.pdf")).into_owned();
    assert!(
        pdf.starts_with("%PDF-")
            && pdf.contains("A &lt;b&gt; &amp; &quot;c&quot;")
            && !pdf.contains("/Subtype/Image")
    );
}

#[test]
fn sizes_for_print_are_those_of_the_page_and_its_text() {
    let desk = Desk::new();
    for size in ["127x254mm", "12.7cmx25.4cm", "5x10in", "360x720pt"] {
        let picture =
            desk.picture(&format!("t.txt --color-by depth --size {size} --font-size 9pt"));
        assert_eq!([&picture["width"], &picture["height"]], [480, 960]);
        assert!(crate::list(&picture, "captions").iter().any(|it| it["size"] == 12.0));
    }
    for (scale, width) in [("", 1_500_u32), ("--scale 1", 480)] {
        desk.text(&format!("render t.txt --size 5x10in {scale} -o out.png"));
        assert_eq!(desk.read("out.png")[16..20], width.to_be_bytes());
    }
    assert!(desk.told("render t.txt --size 9x9ft -o out.png", 2).contains("180x150mm"));
}
