//! Highlights, bars, heat maps and supports, read back from what is painted.

use std::collections::BTreeSet;

use hyperbolic_core::kurbo::{ParamCurve, Shape};
use hyperbolic_scene::{Item, Paint};
use hyperbolic_tree::{Color, Figure, Layout, Model, Picture};
use hyptree_examples::sample;

use crate::data::{BLUE, RED, fill_at, legend, on_ring, star};
use crate::{joined, outbreak};

const CLADES: &str = "(((a:1,b:2)ab:1,(c:1,d:3)cd:2)left:1,((e:2,f:1)ef:1,(g:1,h:1)gh:1)right:2);";
const LEAVES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

fn clades() -> Figure {
    joined(CLADES, "name,x\na,R\nb,R\nc,B\nd,B\ne,B\nf,B\ng,R\nh,B\n")
}

fn clinic() -> Figure {
    let figure = Figure::open(sample("clinic.nwk")).unwrap();
    figure.metadata(sample("clinic.tsv")).unwrap().system_fonts(false)
}

/// The angle in the middle of a leaf's stretch of the rim.
fn angle(picture: &Picture, figure: &Figure, leaf: &str) -> f64 {
    let (leaf, rim) = (figure.tree().find(leaf).unwrap(), picture.frame().rim.as_ref().unwrap());
    let sector = rim.sectors.iter().find(|it| it.ends == [leaf; 2] && !it.is_rest).unwrap();
    sector.angles.start.midpoint(sector.angles.end)
}

/// `R` for each leaf that lies on a red shade, `B` for a blue one, and a hyphen for none.
fn shades(figure: &Figure) -> String {
    let picture = figure.draw().unwrap();
    let shade = |leaf: &str| {
        let at = picture.frame().node(figure.tree().find(leaf).unwrap()).unwrap().position;
        let ray = picture.frame().rim.as_ref().unwrap().ray(at, angle(&picture, figure, leaf));
        let near = ray.segments().next().unwrap().eval(0.1);
        let [red, _, blue, _] = fill_at(&picture, near).unwrap().to_rgba();
        if red.abs_diff(blue) < 20 {
            '-'
        } else if red > blue {
            'R'
        } else {
            'B'
        }
    };
    LEAVES.into_iter().map(shade).collect()
}

fn names_on_rim(picture: &Picture) -> BTreeSet<&str> {
    let captions = picture.scene().display_list().captions().iter();
    captions.filter(|it| it.is_bent()).map(|it| it.text()).collect()
}

#[test]
fn a_highlight_shades_each_part_of_a_group_in_any_view() {
    let figure = clades().highlight("x").palette("R=red,B=blue".parse().unwrap());
    for figure in [figure.clone().lengths("length"), figure.clone().model(Model::Klein), figure] {
        for focus in ["#0", "cd", "g"] {
            assert_eq!(shades(&figure.clone().focus(focus)), "RRBBBBRB", "{focus}");
        }
    }
}

#[test]
fn a_pale_branch_differs_more_from_its_shade_than_that_does_from_the_disk() {
    let figure = clades().highlight("x").palette("R=#ffc8c8,B=#c8c8ff".parse().unwrap());
    let picture = figure.draw().unwrap();
    let [shade, disk] = ["a", "#0"].map(|name| {
        let at = picture.frame().node(figure.tree().find(name).unwrap()).unwrap().position;
        let under = if name == "a" {
            at + (at - picture.frame().canvas.stage().center()) * 0.02
        } else {
            at
        };
        fill_at(&picture, under).unwrap().to_rgba()[1]
    });
    assert!(shade < disk && shade - 0xc8 > 2 * (disk - shade), "{shade} on {disk}");
}

#[test]
fn any_selection_is_shaded_and_named() {
    for (selection, wanted, name) in [
        ("cd", "--BB----", "cd"),
        ("a|d", "BBBB----", "left"),
        ("x=R", "BB----B-", "R"),
        ("h", "-------B", "h"),
    ] {
        let figure = clades().highlight(selection);
        assert_eq!(shades(&figure), wanted);
        assert_eq!(names_on_rim(&figure.draw().unwrap()), [name].into());
    }
    // The second colour is orange, and the smaller lies over the larger whichever is given first.
    assert_eq!(shades(&clades().highlight("left").highlight("ab")), "RRBB----");
    assert_eq!(shades(&clades().highlight("ab").highlight("left")), "BBRR----");
}

#[test]
fn every_large_group_is_named_on_the_rim_and_no_names_meet() {
    let picture = outbreak().highlight("lineage").lengths("length").draw().unwrap();
    assert_eq!(names_on_rim(&picture).len(), 8);

    let crowded = star(240, |leaf| format!("A group with a long name, {}", leaf.min(44) / 4));
    let picture = crowded.highlight("x").draw().unwrap();
    let captions = picture.scene().display_list().captions().iter();
    let letters: Vec<Vec<_>> = captions
        .filter(|it| it.is_bent())
        .map(|it| it.pieces().map(|piece| piece.1.translation()).collect())
        .collect();
    assert!(letters.len() > 1);
    for (place, own) in letters.iter().enumerate() {
        let mut others = letters[..place].iter().flatten();
        assert!(others.all(|other| own.iter().all(|it| (*it - *other).hypot() > 6.0)));
    }
}

#[test]
fn a_bar_is_as_long_as_its_value_from_zero() {
    let figure = star(4, |leaf| ["10.5", "21", "42", ""][leaf].to_owned()).bars("x");
    let lengths = |figure: Figure| {
        let figure = figure.palette_of("x", "red".parse().unwrap());
        let picture = figure.draw().unwrap();
        ["t0", "t1", "t2", "t3"].map(|leaf| {
            let at = |tenths: u32| {
                on_ring(&picture, angle(&picture, &figure, leaf), f64::from(tenths) / 10.0)
            };
            (0..900).filter(|&it| fill_at(&picture, at(it)) == Some(RED)).count() as f64
        })
    };
    let whole = lengths(figure.clone())[2];
    for (figure, wanted) in [
        (figure.clone(), [0.25, 0.5, 1.0, 0.0]),
        (figure.clone().focus("t1"), [0.25, 0.5, 1.0, 0.0]),
        (figure.clone().range("x", "0,84"), [0.125, 0.25, 0.5, 0.0]),
        (figure.clone().range("x", "0,21"), [0.5, 1.0, 1.0, 0.0]),
    ] {
        let found = lengths(figure).map(|length| length / whole);
        assert!(found.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 0.02), "{found:?}");
    }
    let picture = figure.draw().unwrap();
    assert!(["x", "0", "20", "40"].iter().all(|it| legend(&picture).contains(it)));
}

#[test]
fn a_heat_map_has_one_legend_and_each_ring_its_name_and_values() {
    let figure = clinic().ring("res*").palette_of("res*", "1=red,0=blue".parse().unwrap());
    let picture = figure.draw().unwrap();
    let count = |text: &str| legend(&picture).iter().filter(|it| **it == text).count();
    assert_eq!(["resA", "resF", "resA to resF", "0", "1"].map(count), [1; 5]);

    let table = std::fs::read_to_string(sample("clinic.tsv")).unwrap();
    for row in table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let angle = angle(&picture, &figure, row[0]);
        let across =
            (0..260).map(|it| fill_at(&picture, on_ring(&picture, angle, f64::from(it) / 2.0)));
        let mut across: Vec<Option<Color>> = across.collect();
        across.dedup();
        let digit =
            |color: &Option<Color>| [Some(BLUE), Some(RED)].iter().position(|it| it == color);
        let found: Vec<String> = across.iter().filter_map(digit).map(|it| it.to_string()).collect();
        assert_eq!(found, row[4..], "{}", row[0]);
    }
}

#[test]
fn what_is_present_stands_out_from_what_is_absent_beside_any_other_rings() {
    for figure in [clinic(), clinic().ring("ward"), clinic().highlight("strain").ring("ward")] {
        let legends = crate::scales::legends(&figure.ring("res*"));
        let values = &legends.as_array().unwrap().last().unwrap()["values"];
        let is_light =
            |it: usize| Color::parse(values[it]["color"].as_str().unwrap()).unwrap().is_light();
        assert!(is_light(0) && !is_light(1));
    }
}

#[test]
fn a_branch_has_the_mark_of_its_class_of_support() {
    let figure = joined("((a,b)95,((c,d)94,(e,f)70)69,(g,h));", "name,x\na,R\n").color_by("x");
    let marks = |figure: Figure| {
        let picture = figure.draw().unwrap();
        let frame = picture.frame();
        let mark = |fork: &str| {
            let fork = figure.tree().parent(figure.tree().find(fork).unwrap()).unwrap();
            let edge = frame.edges.iter().filter(|it| frame.nodes[it.child].id == fork);
            let points = edge.flat_map(|it| [it.curve.p0, it.curve.eval(0.5)]);
            let items = picture.scene().display_list().items();
            let covers = |item: &Item| match item {
                Item::Fill { path, paint: Paint::Solid(color), .. } if path.area().abs() < 1e3 => {
                    points.clone().any(|it| path.contains(it)).then(|| color.to_rgba()[0] / 86)
                }
                _ => None,
            };
            items.iter().find_map(covers)
        };
        ["a", "c", "e", "g"].map(mark)
    };
    // From dark to white.
    assert_eq!(marks(figure.clone().support(true)), [Some(0), Some(1), Some(1), None]);
    assert_eq!(
        marks(figure.clone().support_limits(vec![90.0]).unwrap()),
        [Some(0), Some(0), Some(2), None]
    );
    for layout in [Layout::Wedge, Layout::H3] {
        let picture = figure.clone().support(true).layout(layout).draw().unwrap();
        assert!(["R", "≥ 95", "70 to 95", "< 70"].iter().all(|it| legend(&picture).contains(it)));
    }
}

#[test]
fn the_ball_warns_of_each_band() {
    let figure = clinic().highlight("strain").ring("ward").bars("stay").layout(Layout::H3);
    let told =
        ["highlight", "rings", "bars"].map(|it| format!("`{it}` does nothing in the h3 layout"));
    assert_eq!(figure.draw().unwrap().warnings(), told);
}
