//! The files of iTOL draw themselves.

use serde_json::json;

use crate::{Desk, list, texts};

fn desk(files: &[(&str, &str)]) -> (Desk, String) {
    let (desk, mut arguments) = (Desk::new(), "t.nwk".to_owned());
    desk.write("t.nwk", "((a,b),((c,d),(e,f)));");
    for (place, (kind, lines)) in files.iter().enumerate() {
        let lines = lines.replace(';', "\n");
        desk.write(&format!("{place}.txt"), &format!("{kind}\nSEPARATOR COMMA\n{lines}\n"));
        arguments += &format!(" --metadata {place}.txt");
    }
    (desk, arguments)
}

#[test]
fn a_strip_is_a_named_ring_in_the_colours_of_its_file() {
    let picture = Desk::with_cases("values").picture("isolates.nwk --metadata itol-strip.txt");
    let rows =
        [("cattle", "#8b4513"), ("human", "#ff0000"), ("swine", "#ff69b4"), ("water", "#0000ff")];
    let rows = rows.map(|(text, color)| json!({"text": text, "color": color}));
    assert_eq!(
        picture["legends"],
        json!([{"columns": ["host"], "kind": "category", "values": rows}])
    );
    assert!(["host", "Host"].iter().all(|it| texts(&picture, "captions").contains(it)));
}

#[test]
fn a_legend_that_gives_some_steps_of_a_ramp_stands_as_it_is() {
    let legend = "LEGEND_COLORS,#000,#888;LEGEND_LABELS,low,high";
    for rows in ["a,#000,1;b,#222,2;c,#444,3;d,#666,4;e,#888,5", "a,#111;b,#222;c,#444"] {
        let (desk, arguments) = desk(&[("DATASET_COLORSTRIP", &format!("{legend};DATA;{rows}"))]);
        let picture = desk.picture(&arguments);
        let [legend] = list(&picture, "legends") else { panic!("{}", picture["legends"]) };
        assert_eq!(texts(legend, "values"), ["low", "high"]);
    }
}

#[test]
fn labels_collapse_and_prune_shape_the_tree_together() {
    let (desk, arguments) = desk(&[
        ("LABELS", "DATA;a,Ann;c|d,Pair"),
        ("COLLAPSE", "DATA;c|d"),
        ("PRUNE", "DATA;a;c;d;e"),
        ("DATASET_SIMPLEBAR", "DATA;a,3;e,5"),
    ]);
    let picture = desk.picture(&arguments);
    let mut labels = texts(&picture, "labels");
    labels.sort_unstable();
    assert_eq!(labels, ["Ann", "Pair", "e"]);
    assert_eq!(list(&picture, "legends")[0]["high"], 5.0);
}

#[test]
fn two_files_with_one_label_are_two_rings_and_a_flag_goes_before_a_file() {
    let ring = ("DATASET_GRADIENT", "DATASET_LABEL,x;DATA;a,1;b,3");
    let (desk, arguments) = desk(&[ring, ring]);
    let picture = desk.picture(&format!("{arguments} --range x=0,9"));
    let highs: Vec<_> = list(&picture, "legends").iter().map(|it| &it["high"]).collect();
    assert_eq!(highs, [9.0, 3.0]);
}

#[test]
fn their_text_stays_text() {
    const TEXT: &str = "</script><b>&\"x";
    let rows = ["DATA;a,@", "DATA;b,@,-1", "DATA;c|f,range,red,@", "DATASET_LABEL,@;DATA;a,red,@"];
    let rows = rows.map(|it| it.replace('@', TEXT));
    let kinds = ["LABELS", "DATASET_TEXT", "TREE_COLORS", "DATASET_COLORSTRIP"];
    let (desk, arguments) = desk(&[0, 1, 2, 3].map(|it| (kinds[it], rows[it].as_str())));
    for ending in ["svg", "html"] {
        desk.text(&format!("render {arguments} -o out.{ending}"));
        assert!(!String::from_utf8(desk.read(&format!("out.{ending}"))).unwrap().contains("<b>&"));
    }
    let svg = String::from_utf8(desk.read("out.svg")).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document.descendants().filter(|it| it.is_text() && it.text() == Some(TEXT));
    assert!(texts.count() >= 6);
}

#[test]
fn the_ball_names_the_bands_that_it_lacks() {
    let (desk, arguments) = desk(&[("DATASET_SIMPLEBAR", "DATASET_LABEL,mass;DATA;a,3")]);
    let told = desk.told(&format!("render {arguments} --layout h3 -o out.svg"), 0);
    assert!(told.contains(r#"not drawn in the h3 layout: "mass""#), "{told}");
}
