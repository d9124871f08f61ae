//! Users' data as colours, rings and sizes.

use std::collections::BTreeSet;

use hyperbolic_core::kurbo::{Point, Shape};
use hyperbolic_scene::{Item, Paint};
use hyperbolic_tree::{Color, Figure, Layout, Picture};

use crate::{joined, outbreak};

pub(crate) const RED: Color = Color::rgb(255, 0, 0);
pub(crate) const BLUE: Color = Color::rgb(0, 0, 255);
const CLADES: &str = "((a,b)pure,(c,d)mixed,(e,f,g)most,(h,i,j)few,(k,l)blank)top;";

fn with_palette(figure: Figure, palette: &str) -> Picture {
    figure.palette(palette.parse().unwrap()).draw().unwrap()
}

pub(crate) fn dot(picture: &Picture, figure: &Figure, name: &str) -> Option<(Color, f64)> {
    let wanted = figure.tree().find(name).unwrap();
    picture.scene().display_list().items().iter().find_map(|item| match item {
        Item::Dot { node, color, circle, .. } if *node == wanted => Some((*color, circle.radius)),
        _ => None,
    })
}

pub(crate) fn legend(picture: &Picture) -> Vec<&str> {
    picture.scene().display_list().captions().iter().map(|caption| caption.text()).collect()
}

/// The colour that is painted last at a point.
pub(crate) fn fill_at(picture: &Picture, point: Point) -> Option<Color> {
    picture.scene().display_list().items().iter().rev().find_map(|item| match item {
        Item::Fill { path, paint: Paint::Solid(color), .. } if path.contains(point) => Some(*color),
        _ => None,
    })
}

/// The point of the first ring at an angle, so many pixels beyond the fringe.
pub(crate) fn on_ring(picture: &Picture, angle: f64, depth: f64) -> Point {
    let (point, outward) = picture.frame().rim.as_ref().unwrap().at(angle);
    point + outward + outward.normalize() * depth
}

/// A root with so many leaves, and a value for each.
pub(crate) fn star(leaves: usize, value: impl Fn(usize) -> String) -> Figure {
    let names: Vec<String> = (0..leaves).map(|leaf| format!("t{leaf}")).collect();
    let rows: String = (0..leaves).map(|leaf| format!("t{leaf},{}\n", value(leaf))).collect();
    joined(&format!("({})top;", names.join(",")), &format!("name,x\n{rows}"))
}

#[test]
fn a_clade_takes_the_colour_on_which_its_tips_agree() {
    let figure = joined(CLADES, "name,x\na,R\nb,R\nc,R\nd,B\ne,B\nf,B\nh,B\n").color_by("x");
    let picture = with_palette(figure.clone(), "R=red,B=blue");
    let color = |name: &str| dot(&picture, &figure, name).unwrap().0;
    assert_eq!(["a", "pure", "d", "most"].map(color), [RED, RED, BLUE, BLUE]);
    let (neutral, missing) = (color("top"), color("g"));
    assert_eq!(["mixed", "few", "blank"].map(color), [neutral, neutral, missing]);
    assert_eq!(BTreeSet::from([RED, BLUE, neutral, missing]).len(), 4);
    assert_eq!(legend(&picture), ["x", "R", "B", "no value", "mixed"]);
}

#[test]
fn a_clade_has_the_colour_of_the_mean_of_its_tips() {
    let figure = joined(CLADES, "name,x\na,0.1\nb,0.1\nc,0.1\nd,9.9\n").color_by("x");
    let picture = with_palette(figure.clone(), "red,blue");
    let color = |name: &str| dot(&picture, &figure, name).unwrap().0;
    assert_eq!(["a", "pure", "d"].map(color), [RED, RED, BLUE]);
    assert_eq!(color("mixed"), Color::rgb(128, 0, 128));
}

#[test]
fn the_fringe_has_a_colour_only_where_all_that_it_hides_agree() {
    let ticks = |value: fn(usize) -> bool| {
        let figure = star(40_000, |leaf| value(leaf).to_string()).color_by("x").bloom(false);
        let picture = with_palette(figure, "true=red,false=blue");
        let colors = picture.scene().display_list().items().iter().filter_map(|item| match item {
            Item::Stroke { color, width: 1.4..1.6, .. } => Some(*color),
            _ => None,
        });
        colors.collect::<BTreeSet<Color>>()
    };
    let (sorted, alternate) = (ticks(|leaf| leaf < 20_000), ticks(|leaf| leaf % 2 == 0));
    assert!(sorted.contains(&RED) && sorted.contains(&BLUE));
    assert!(alternate.len() == 1 && !alternate.contains(&RED) && !alternate.contains(&BLUE));
}

#[test]
fn a_ring_shows_each_leaf_where_its_branch_meets_the_rim_under_any_focus() {
    let figure = outbreak().ring("region").color_by("branch");
    let tree = figure.tree();
    let mut checked = 0;
    for focus in ["#0", "#40", "S0001", "S0500"] {
        for figure in
            [figure.clone(), figure.clone().lengths("length"), figure.clone().fill_width(true)]
        {
            let picture = with_palette(figure.focus(focus), "Asia=red,Oceania=blue");
            let sectors = &picture.frame().rim.as_ref().unwrap().sectors;
            let leaves =
                sectors.iter().filter(|it| it.ends[0] == it.ends[1] && tree.size(it.ends[0]) == 1);
            let wide: Vec<_> =
                leaves.filter(|it| it.angles.end - it.angles.start > 0.008).collect();
            checked += wide.len();
            for sector in wide {
                let found = fill_at(
                    &picture,
                    on_ring(&picture, sector.angles.start.midpoint(sector.angles.end), 7.0),
                );
                let region = tree.attribute(sector.ends[0], "region");
                assert_eq!(
                    [RED, BLUE].map(|it| found == Some(it)),
                    ["Asia", "Oceania"].map(|it| region == Some(it))
                );
            }
        }
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn leaves_that_share_a_pixel_show_their_mix_or_their_mean() {
    let quarters = star(60_000, |leaf| (leaf % 4 > 0).to_string()).ring("x");
    let picture = with_palette(quarters, "true=red,false=blue");
    let across =
        |angle| [1.0, 10.0, 14.0].map(|depth| fill_at(&picture, on_ring(&picture, angle, depth)));
    assert!(
        [0.5, 2.0, 4.0]
            .into_iter()
            .all(|angle| across(angle) == [Some(RED), Some(RED), Some(BLUE)])
    );

    let picture =
        with_palette(star(60_000, |leaf| format!("{}.5", 20 * (leaf % 2))).ring("x"), "red,blue");
    let [red, _, blue, _] = fill_at(&picture, on_ring(&picture, 2.0, 7.0)).unwrap().to_rgba();
    assert!(red.abs_diff(128) < 10 && blue.abs_diff(128) < 10, "{red} {blue}");
}

#[test]
fn a_legend_names_a_dozen_values_and_counts_the_rest() {
    let of = |values: usize| {
        star(200, move |leaf| format!("kind {}", leaf.min(150) % values)).color_by("x")
    };
    let (whole, cut) = (of(30).legend_rows(30).unwrap().draw().unwrap(), of(45).draw().unwrap());
    assert_eq!((legend(&whole).len(), legend(&whole)[1]), (32, "kind 0"));
    assert_eq!((legend(&cut)[1], &legend(&cut)[13..]), ("kind 15", &["other (33)", "mixed"][..]));
    assert_eq!(legend(&of(13).draw().unwrap())[13..], ["kind 9", "mixed"]);
    let swatches =
        whole.scene().display_list().items().iter().rev().skip(1).take(30).map(|item| match item {
            Item::Dots { color, .. } => *color,
            _ => panic!("{item:?}"),
        });
    assert_eq!(swatches.collect::<BTreeSet<Color>>().len(), 30);

    let named = with_palette(of(45), "kind 44=red,kind 99=blue");
    assert_eq!(legend(&named)[1], "kind 44");
    assert_eq!(
        named.warnings(),
        [r#"the palette names "kind 99", which is no value that is shown"#]
    );
}

#[test]
fn a_few_whole_numbers_are_classes_unless_they_are_said_to_be_numbers() {
    let figure = star(9, |leaf| (3 - leaf % 3).to_string()).color_by("x");
    let has_ramp = |picture: &Picture| picture.to_svg().contains("<linearGradient");
    let (classes, ramp) = (
        with_palette(figure.clone(), "magma"),
        figure.column_type("x", hyperbolic_tree::Kind::Number).draw().unwrap(),
    );
    assert_eq!(legend(&classes), ["x", "1", "2", "3", "mixed"]);
    assert!(!has_ramp(&classes) && has_ramp(&ramp));
    let decades = star(9, |leaf| if leaf == 0 { "NA".into() } else { format!("1e{leaf}") });
    let decades = decades.color_by("x").draw().unwrap();
    assert_eq!(legend(&decades), ["x", "mean, log scale", "100", "10k", "1M", "100M", "no value"]);
}

/// Each row of the matrices of Machado, Oliveira and Fernandes (2009), on linear light.
#[test]
fn the_first_default_colours_stay_apart_for_colour_blind_readers() {
    let protan = [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]];
    let deutan = [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]];
    let figure = star(12, |leaf| format!("kind {leaf:02}")).color_by("x");
    let picture = figure.draw().unwrap();
    for matrix in [protan, deutan] {
        let seen = |leaf: usize| {
            let color = dot(&picture, &figure, &format!("t{leaf}")).unwrap().0.to_rgba();
            let light = |row: [f64; 3]| {
                (0..3).map(|at| row[at] * (f64::from(color[at]) / 255.0).powf(2.2)).sum::<f64>()
            };
            matrix.map(|row| 255.0 * light(row).max(0.0).powf(1.0 / 2.2))
        };
        for (a, b) in (0..12).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let apart = (0..3).map(|at| (seen(a)[at] - seen(b)[at]).powi(2)).sum::<f64>().sqrt();
            assert!(apart > 25.0, "{a} and {b}: {apart}");
        }
    }
}

#[test]
fn the_areas_of_dots_are_in_proportion_and_match_their_legend() {
    let figure = joined(CLADES, "name,x\na,100\nb,25\nc,1\nd,-4\n").size_by("x");
    for layout in [Layout::Wedge, Layout::H3] {
        let picture = figure.clone().layout(layout).draw().unwrap();
        let radius = |name: &str| dot(&picture, &figure, name).map(|(_, radius)| radius);
        let largest = radius("a").unwrap();
        assert!(
            (radius("b").unwrap() / largest - 0.5).abs() < 1e-9
                && (radius("c").unwrap() / largest - 0.1).abs() < 1e-9
        );
        assert_eq!(["d", "e"].map(radius), [None; 2]);
        assert_eq!(legend(&picture), ["x", "dot area", "100", "20", "5"]);
        let key = picture.scene().display_list().items().iter().rev().nth(2);
        assert!(
            matches!(key, Some(Item::Stroke { path, .. }) if (path.bounding_box().width() / 2.0 - largest).abs() < 0.01)
        );
        assert!(picture.warnings()[0].contains("negative or not a number for 1 "));
    }
}

#[test]
fn clades_are_named_for_their_value_in_place_of_their_numbers() {
    let pairs = (0..300).map(|pair| format!("(a{pair},b{pair})N{}", pair + 3));
    let pairs: Vec<String> = pairs.collect();
    let newick = format!("(({})N1,({})N2)N0;", pairs[..150].join(","), pairs[150..].join(","));
    let rows = (0..300)
        .map(|it| format!("a{it},{0}\nb{it},{0}\n", if it < 150 { "Early" } else { "Late" }));
    let figure = joined(&newick, &format!("name,x\n{}", rows.collect::<String>()));
    let names = |figure: Figure| -> BTreeSet<String> {
        let labels = figure.draw().unwrap().scene().labels().to_vec();
        labels
            .iter()
            .map(|it| it.text().to_owned())
            .filter(|it| !it.starts_with(['a', 'b']))
            .collect()
    };
    assert!(!names(figure.clone()).contains("N1"));
    assert_eq!(
        Vec::from_iter(names(figure.color_by("x").search("N170"))),
        ["Early", "Late", "N170", "t"]
    );
}

#[test]
fn a_few_words_among_numbers_are_told_of_and_leave_the_ramp() {
    let draw = |values: &[&str]| {
        let picture = star(values.len(), |leaf| values[leaf].to_owned())
            .ring("x")
            .legend_rows(30)
            .unwrap()
            .draw()
            .unwrap();
        let is_named = values.last().is_some_and(|last| legend(&picture).contains(last));
        (is_named, picture.scene().warnings().concat())
    };
    for odd in ["#DIV/0!", "-Inf", "about 3"] {
        let told = format!(
            "\"x\" is not a number for 1 of the nodes, shown with no value; one has {odd:?}"
        );
        assert_eq!(draw(&["0.5", "1.5", "7.25", "12.5", odd]), (false, told));
    }
    assert_eq!(draw(&["0.5", "1.5", "7.25", "12.5", "－３．３３"]), (false, String::new()));

    let chromosomes: Vec<String> = (1..=22).map(|it| it.to_string()).chain(["X".into()]).collect();
    assert_eq!(draw(&Vec::from_iter(chromosomes.iter().map(|it| &**it))), (true, String::new()));
}
