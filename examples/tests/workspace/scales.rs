//! Scales that two figures share, and the rows of legends.

use std::collections::BTreeMap;

use hyperbolic_tree::{Color, Figure, Theme};
use serde_json::{Value, json};

use crate::data::{BLUE, RED, dot, star};
use crate::outbreak;

pub(crate) fn legends(figure: &Figure) -> Value {
    let picture = figure.draw().unwrap();
    let json = picture.scene().to_json(figure.tree(), picture.frame());
    serde_json::from_str::<Value>(&json).unwrap()["legends"].take()
}

fn rows(figure: &Figure, legend: usize) -> Vec<(String, String)> {
    let row = |it: &Value| ["text", "color"].map(|key| it[key].as_str().unwrap().to_owned()).into();
    legends(figure)[legend]["values"].as_array().unwrap().iter().map(row).collect()
}

fn color(figure: &Figure, leaf: &str) -> Color {
    dot(&figure.draw().unwrap(), figure, leaf).unwrap().0
}

#[test]
fn a_category_keeps_its_colour_when_the_tree_is_cut() {
    let whole = outbreak().highlight("lineage").ring("region");
    for cut in [whole.clone().keep("lineage=Hazel"), whole.clone().drop("region=Asia")] {
        for legend in 0..2 {
            let (before, after) = (BTreeMap::from_iter(rows(&whole, legend)), rows(&cut, legend));
            assert!(!after.is_empty() && after.iter().all(|(text, color)| before[text] == *color));
        }
    }
}

#[test]
fn a_category_that_was_among_the_others_takes_no_colour_that_another_had() {
    let whole =
        star(210, |leaf| format!("kind {}", (2.0 * leaf as f64).sqrt() as u32)).color_by("x");
    let cut = rows(&whole.clone().keep("x=kind 2"), 0);
    assert!(cut.len() == 1 && rows(&whole, 0).iter().all(|row| row.1 != cut[0].1));
}

#[test]
fn with_a_range_a_value_has_one_colour_in_any_figure() {
    let of = |values: [&str; 4], range: &str| {
        let figure = star(4, |leaf| values[leaf].to_owned()).color_by("x").range("x", range);
        figure.palette("red,blue".parse().unwrap())
    };
    for range in ["0,10", "-10,5,6", "1,25,log"] {
        let one = of(["5", "-70", "900.5", "6"], range);
        assert_eq!(color(&one, "t0"), color(&of(["5", "5.1", "5.2", "4"], range), "t0"));
        let [red, _, blue, _] = color(&one, "t0").to_rgba();
        assert!(red.abs_diff(blue) < 10, "{range}");
        assert_eq!(color(&one, "t2"), BLUE);
        assert!(range.ends_with("log") || color(&one, "t1") == RED);
    }
    let dated = legends(&outbreak().ring("date").range("date", "2020-01-01,2024-06-30"));
    assert_eq!([&dated[0]["low"], &dated[0]["high"]], [&json!("2020-01-01"), &json!("2024-06-30")]);
    for range in ["3", "5,1", "0,9,log", "a,b", "1,1", "0,inf"] {
        let error = of(["1", "2", "3", "4.5"], range).draw().unwrap_err().to_string();
        assert!(error.contains("`ranges`"), "{error}");
    }
}

#[test]
fn a_palette_can_be_for_one_ring() {
    let figure = outbreak().color_by("lineage").ring("region");
    let given = figure.clone().palette_of("region", "red,blue".parse().unwrap());
    assert_eq!(rows(&given, 0), rows(&figure, 0));
    assert_eq!([0, 1].map(|it| rows(&given, 1)[it].1.clone()), ["#ff0000", "#0000ff"]);
}

#[test]
fn the_rows_of_a_legend_have_the_number_and_the_order_asked_for() {
    let figure = star(6, |leaf| ["b10", "b9", "b9", "c", "c", "c"][leaf].to_owned()).color_by("x");
    let texts = |figure: Figure| Vec::from_iter(rows(&figure, 0).into_iter().map(|row| row.0));
    assert_eq!(texts(figure.clone()), ["c", "b9", "b10"]);
    assert_eq!(texts(figure.clone().legend_order(["name"])), ["b9", "b10", "c"]);
    assert_eq!(texts(figure.clone().legend_order(["b10"])), ["b10", "c", "b9"]);
    assert_eq!(texts(figure.legend_rows(1).unwrap()), ["c"]);
}

#[test]
fn a_dark_colour_is_lightened_only_on_a_dark_page() {
    let figure = star(2, |leaf| ["A", "B"][leaf].to_owned()).color_by("x");
    let figure = figure.palette("A=navy,B=gold".parse().unwrap());
    assert_eq!(color(&figure, "t0"), Color::rgb(0, 0, 128));
    let dark = figure.theme(Theme::Dark);
    let [red, green, blue, _] = color(&dark, "t0").to_rgba();
    assert!(red > 70 && red == green && blue > red + 50, "{red} {blue}");
    assert_eq!(color(&dark, "t1"), Color::rgb(255, 215, 0));
}
