//! The `serde` feature. The texts here are samples of what users have stored, and must keep opening.

use std::fmt::Debug;

use cct_layout::{Arrangement, CctOptions};
use h3_layout::H3Options;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Canvas, Graph, Hierarchy, Links, Model, Rule, Spanning, Tree, ball, disk};
use hyperbolic_layout::{Mapping, WedgeOptions};
use hyperbolic_scene::{Color, ColorBy, Theme};
use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_str, json, to_string};

const TREE_1: &str = r#"{"version":1,"labels":["a","Bé","c"],"ids":["","b7",""],
    "attributes":[["size",[[1,"12"]]]],"parents":[null,0,0,1,2],"rows":[null,0,2,1,1],
    "made_up_label":"all","links":[[3,1]],"copies":[[4,3]]}"#;

const TREE_2: &str = r#"{"version":2,"labels":["a","b"],"ids":["",""],
    "attributes":[["size",[[1,"1,5"]]]],"parents":[null,0],"rows":[0,1],"made_up_label":"",
    "links":[],"copies":[],"first_root":0,"hidden":[[1,4]],
    "columns":[{"repeats":[[1,"1"],[1,"0,5"]],"hidden_totals":[[1,"7e0"]],"type":{"kind":"number",
    "unit":"bytes","combine":"sum","is_on_branch":false,"notation":"comma","dates":null,"has_na":false}}]}"#;
const PACKED_TREE_2: &[u8] =
    b"hyptree tree\n\x02\x02\x01\x00\x00\x00\xff\x00\x00a\xffb\xff\xff\xff\
    \x01size\xff\x01\x011,5\xff\x02\x01\x001\xff0,5\xff\x01\x017e0\xff\
    \x02\x01\x01\x00\x02\x00\x00\x01\x01\x04";

const TREE_3: &str = r#"{"version":3,"labels":["a","b"],"ids":["",""],
    "attributes":[["pay",[[0,"5"],[1,"3"]]]],"parents":[null,0],"rows":[0,1],"made_up_label":"",
    "links":[],"copies":[],"first_root":0,"hidden":[],"own_amounts":["pay"],
    "columns":[{"repeats":[],"hidden_totals":[],"type":{"kind":"number","unit":null,"combine":"sum",
    "is_on_branch":false,"notation":"point","dates":null,"has_na":false}}]}"#;
const PACKED_TREE_3: &[u8] =
    b"hyptree tree\n\x03\x02\x01\x00\x00\x00\xff\x00\x00a\xffb\xff\xff\xff\
    \x01pay\xff\x02\x00\x015\xff3\xff\x00\x00\x02\x00\x01\x00\x01\x00\x00\x01\x00";

/// The sample gives the value, the value comes back, and the faulty text is refused for its cause.
fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(
    value: T,
    sample: &str,
    faulty: &str,
    cause: &str,
) {
    assert_eq!(from_str::<T>(sample).unwrap(), value);
    assert_eq!(from_str::<T>(&to_string(&value).unwrap()).unwrap(), value);
    let told = from_str::<T>(faulty).unwrap_err().to_string();
    assert!(told.contains(cause), "{told}");
}

#[test]
fn geometry_is_checked_as_it_comes_back() -> Result<(), hyperbolic_core::Error> {
    let point = disk::Point::new(0.5, -0.25)?;
    check(point, "[0.5,-0.25]", "[0.8,0.6]", "inside the unit disk");
    check(disk::KleinPoint::new(0.5, 0.0)?, "[0.5,0]", "[2,0]", "inside the unit disk");
    check(disk::Circle::new(point, 2.0)?, "[[0.5,-0.25],2]", "[[0,0],-1]", "radius");
    check(
        disk::Geodesic::new(point, disk::Point::ORIGIN),
        "[[0.5,-0.25],[0,0]]",
        "[[0,0],[1,0]]",
        "inside",
    );
    check(disk::Isometry::step(0.0, 4.0), "[[1.25,0],[0.75,0]]", "[[1,0],[1,0]]", "rigid motion");
    let slide = ball::Isometry::step(0.0, 0.0, 2.0);
    check(slide.origin(), "[0.75,0,0,1.25]", "[0.75,0,0,1]", "hyperboloid");
    let turn =
        [[0.0, -1.0, 0.0, 0.0], [1.0, 0.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]];
    let turn: ball::Isometry = from_str(&to_string(&turn).unwrap()).unwrap();
    assert_eq!((turn * slide.origin()).coordinates().y, 0.75);
    let mirror = "[[-1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]";
    check(slide, "[[1.25,0,0,0.75],[0,1,0,0],[0,0,1,0],[0.75,0,0,1.25]]", mirror, "rigid motion");
    check(Canvas::new(800, 600)?, "[800,600]", "[800,0]", "the height");
    Ok(())
}

#[test]
fn options_are_checked_as_they_come_back() -> Result<(), hyperbolic_core::Error> {
    let wedge = WedgeOptions::new()
        .rule(Rule::Paper)
        .spacing(0.2)?
        .root_wedge(3.0)?
        .bloom(true)
        .fan_out(1.0)?;
    let sample = r#"{"rule":"paper","spacing":0.2,"root_wedge":3,"bloom":true,"fan_out":1}"#;
    check(wedge, sample, r#"{"spacing":2}"#, "the spacing must be");
    check(WedgeOptions::new(), "{}", r#"{"spaceing":0.2}"#, "unknown field `spaceing`");
    let mapping = Mapping::new().model(Model::Klein).stretch(2.0)?.dual_focus(0.5)?;
    check(
        mapping,
        r#"{"model":"klein","stretch":2,"dual_focus":0.5}"#,
        r#"{"stretch":0}"#,
        "the stretch",
    );
    check(
        Mapping::new().fill_width(),
        r#"{"fill_width":true}"#,
        r#"{"dual_focus":1}"#,
        "dual focus",
    );
    let ball = H3Options::new().rule(Rule::Paper).leaf_radius(0.1)?.area_scale(2.0)?;
    check(
        ball,
        r#"{"rule":"paper","leaf_radius":0.1,"area_scale":2}"#,
        r#"{"leaf_radius":0}"#,
        "leaf radius",
    );
    let menu = CctOptions::new().arrangement(Arrangement::Ring).facets(12)?;
    check(menu, r#"{"facets":12,"arrangement":"ring"}"#, r#"{"facets":0}"#, "facets");
    check(Spanning::BreadthFirst, r#""breadth_first""#, r#""x""#, "unknown variant");
    check(Links::Incoming, r#""incoming""#, r#""x""#, "unknown variant");
    check(Theme::Dark, r#""dark""#, r#""x""#, "unknown variant");
    check(
        ColorBy::Attribute("size".into()),
        r#"{"attribute":"size"}"#,
        r#""x""#,
        "unknown variant",
    );
    check(Color::rgb(1, 2, 3), "[1,2,3,255]", "[1,2,3,256]", "from 0 to 255");
    Ok(())
}

#[test]
fn a_tree_of_version_1_opens_whole() {
    let tree: Tree = from_str(TREE_1).unwrap();
    let node = tree.find("b7").unwrap();
    assert_eq!((tree.path_text(node).as_str(), tree.attribute(node, "size")), ("a/Bé", Some("12")));
    assert_eq!(tree.label(tree.made_up_root().unwrap()), "all");
    assert_eq!(tree.links(), [(node, tree.find("a").unwrap())]);
    assert_eq!(tree.main_of(tree.nodes().next_back().unwrap()), Some(node));
    assert_comes_back(&tree);
}

#[test]
fn a_tree_of_version_2_opens_with_its_types_its_repeats_and_what_was_pruned() {
    for tree in [from_str(TREE_2).unwrap(), Tree::from_bytes(PACKED_TREE_2).unwrap()] {
        let ([a, b], size) =
            (["a", "b"].map(|it| tree.find(it).unwrap()), tree.column("size").unwrap());
        assert_eq!((size.value(b), size.combined(a), tree.hidden(a)), (Some(1.5), Some(8.5), 4));
        assert_eq!(size.repeats(b).collect::<Vec<_>>(), ["1", "0,5"]);
        assert_eq!(size.column_type().unit, Some(hyperbolic_core::column::Unit::Bytes));
    }
}

#[test]
fn a_tree_of_version_3_knows_that_its_inner_nodes_hold_their_own_amounts() {
    for tree in [from_str(TREE_3).unwrap(), Tree::from_bytes(PACKED_TREE_3).unwrap()] {
        let stored: Tree = from_str(&to_string(&tree).unwrap()).unwrap();
        let again = Tree::from_bytes(&stored.to_bytes()).unwrap();
        assert_eq!(again.column("pay").unwrap().combined(again.find("a").unwrap()), Some(8.0));
    }
}

#[test]
fn what_is_no_tree_is_refused() {
    let newer = from_str::<Tree>(r#"{"version":4,"nodes":[]}"#).unwrap_err();
    assert!(newer.to_string().contains("version 4"), "{newer}");
    let faults = [
        ("parents", json!([null, 3, 0, 1, 2]), "its own ancestor"),
        ("parents", json!([null, null, 0, 1, 2]), "one root"),
        ("parents", json!([null, u32::MAX, 0, 1, 2]), "one root"),
        ("parents", json!([null, 0, 0, 1, 9]), "row 9"),
        ("parents", json!([null]), "as many rows"),
        ("ids", json!([]), "as many ids"),
        ("rows", json!([null, 0, 9, 1, 1]), "each row"),
        ("rows", json!([null, null, 2, 1, 1]), "no row"),
        ("links", json!([[0, 9]]), "row 9"),
        ("copies", json!([[9, 3]]), "a copy lacks"),
        ("copies", json!([[4, 4]]), "is a copy"),
        ("attributes", json!([["size", [[9, "1"]]]]), "row 9"),
    ];
    for (field, value, cause) in faults {
        let mut faulty: Value = from_str(TREE_1).unwrap();
        faulty[field] = value;
        let told = serde_json::from_value::<Tree>(faulty).unwrap_err().to_string();
        assert!(told.contains(cause), "{field}: {told}");
    }
}

fn assert_comes_back(tree: &Tree) {
    let back: Tree = from_str(&to_string(tree).unwrap()).unwrap();
    assert_eq!((back.node_count(), back.links()), (tree.node_count(), tree.links()));
    for node in tree.nodes() {
        let facts = |it: &Tree| (it.parent(node), it.row(node), it.main_of(node));
        assert_eq!(facts(&back), facts(tree));
        assert_eq!((back.label(node), back.id(node)), (tree.label(node), tree.id(node)));
        assert_eq!(back.attributes(node), tree.attributes(node));
    }
}

#[test]
fn a_tree_of_any_depth_comes_back() {
    assert_comes_back(&Shape::Uniform(1).tree(100_000, 0).unwrap());
}

proptest! {
    #[test]
    fn any_spanning_tree_comes_back(edges in prop::collection::vec(["[a-k]", "[a-k]"], 1..20)) {
        let mut graph = Graph::new();
        for [from, to] in edges {
            let rows = [graph.add_id(&from), graph.add_id(&to)];
            graph.add_edge(rows[0], rows[1], 1.0);
            graph.records_mut().set_attribute(rows[1], "from", &from);
        }
        for spanning in [Spanning::BreadthFirst, Spanning::Copies] {
            let tree = graph.span(spanning).unwrap();
            assert_comes_back(&tree.rerooted(tree.nodes().next_back().unwrap()));
            assert_comes_back(&tree);
        }
    }
}
