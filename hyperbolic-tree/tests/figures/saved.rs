//! The files in `views` are samples of what users have stored, and must keep opening.

use hyperbolic_tree::hyperbolic_core::generate::Shape;
use hyperbolic_tree::{Combine, Error, Figure, Kind, Layout, NodeId, Reader, SavedView, Theme};
use serde_json::Value;

use crate::{gap, paths, zoo};

const DISK: &str = include_str!("../views/1-wedge.json");
const BALL: &str = include_str!("../views/1-h3.json");
const CYLINDERS: &str = include_str!("../views/1-cct.json");
const PAGE: &str = include_str!("../views/1-page.json");
const PAPERS: &str = include_str!("../views/1-papers.json");
const COLUMNS: &str = include_str!("../views/2-columns.json");
const CUTS: &str = include_str!("../views/3-cuts.json");
const VALUES: &str = include_str!("../views/4-values.json");
const BANDS: &str = include_str!("../views/5-bands.json");

fn read(name: &str, text: &str) -> Figure {
    Figure::default().with_document(&Reader::new().read(name, text.as_bytes()).unwrap())
}

fn through_json(figure: &Figure) -> SavedView {
    SavedView::from_json(&figure.saved_view().unwrap().to_json()).unwrap()
}

#[test]
fn views_of_every_version_open_whole() -> Result<(), Error> {
    for sample in [DISK, BALL, CYLINDERS, PAGE, PAPERS, COLUMNS, CUTS, VALUES, BANDS] {
        let [stored, rewritten] = [sample, &SavedView::from_json(sample)?.to_json()]
            .map(|json| serde_json::from_str::<Value>(json).unwrap());
        assert_eq!(stored, rewritten);
    }
    Ok(())
}

#[test]
fn the_pose_of_version_1_means_what_it_did() -> Result<(), Error> {
    // Each motion carries the origin 0.6 of the radius to the right, in its layout's own model.
    let tree = zoo();
    for (sample, radius) in [(DISK, 0.476 * 500.0), (BALL, 0.482 * 500.0)] {
        let figure = Figure::new(&tree).restore(&SavedView::from_json(sample)?);
        let view = figure.view()?;
        let owls = view.frame().node(figure.tree().find("owls")?).unwrap().position;
        assert!(owls.distance((250.0 + 0.6 * radius, 250.0).into()) < 1e-6, "{owls}");
        assert_eq!(view.warnings(), [""; 0]);
    }
    Ok(())
}

#[test]
fn a_view_keeps_the_types_of_columns() -> Result<(), Error> {
    let town = read("t.csv", "path,floors\na/x,1\na/x,5\na/y,1\na/z,1\n");
    let told = town.clone().column_type("floors", Kind::Number).combine("floors", Combine::Max);
    let restored = town.clone().restore(&SavedView::from_json(COLUMNS)?);
    let svg = |figure: Figure| figure.color_by("floors").draw().unwrap().scene().to_svg();
    assert_eq!(svg(restored), svg(told.clone()));
    assert_ne!(svg(town.clone()), svg(told.clone()));

    // An older release can read a view that needs nothing newer.
    assert!(town.saved_view()?.to_json().contains("\"version\": 1"));
    assert!(told.saved_view()?.to_json().contains("\"version\": 2"));
    Ok(())
}

#[test]
fn a_view_keeps_highlights_bands_and_scales() -> Result<(), Error> {
    let tree = read("t.nwk", "((owl[&kind=A,mass=2.5],emu[&kind=B,mass=9.5])80,eel);");
    let figure = (tree.clone().highlight("owl|emu").title_of("owl|emu", "Birds"))
        .ring("kind")
        .palette_of("kind", "A=red,B=blue".parse().unwrap())
        .legend_order(["B"])
        .bars("mass")
        .range("mass", "0,20")
        .support_limits(vec![50.0, 90.0])?;
    for view in [SavedView::from_json(BANDS)?, through_json(&figure)] {
        assert_eq!(tree.clone().restore(&view).draw()?.to_svg(), figure.draw()?.to_svg());
    }
    Ok(())
}

#[test]
fn an_id_finds_a_node_that_was_renamed_and_moved() -> Result<(), Error> {
    let old = read("t.csv", "id,parent,name\n1,,Top\n2,1,Sales\n3,1,Labs\n4,2,Ann\n");
    let new = read("t.csv", "id,parent,name\n1,,Top\n5,1,Ann\n3,1,Labs\n4,3,Anne\n");
    let view = new.restore(&through_json(&old.focus("Ann"))).view()?;
    assert_eq!(view.figure().tree().path_text(view.frame().focus), "Top/Labs/Anne");
    assert_eq!(view.warnings(), [""; 0]);
    Ok(())
}

#[test]
fn a_clade_without_a_name_is_found_by_its_tips() -> Result<(), Error> {
    let old = read("t.nwk", "((a,b),(c,d));");
    let clade = old.tree().parent(old.tree().find("c")?).unwrap();
    let new = read("t.nwk", "(x,((c,d),(b,a)));").restore(&through_json(&old.focus(clade)));
    assert_eq!(Some(new.view()?.frame().focus), new.tree().parent(new.tree().find("c")?));
    Ok(())
}

#[test]
fn a_collapsed_node_that_is_gone_puts_nothing_else_away() -> Result<(), Error> {
    let saved = through_json(&Figure::new(&zoo()).collapse("owls").collapse("fish"));
    let view = Figure::new(&paths(&["zoo/birds/emu", "zoo/fish/eel"])).restore(&saved).view()?;
    assert_eq!(view.warnings(), [r#"the collapsed node "zoo/birds/owls" is gone"#]);
    let (tree, frame) = (view.figure().tree(), view.frame());
    assert!(frame.node(tree.find("emu")?).is_some() && frame.node(tree.find("eel")?).is_none());
    Ok(())
}

#[test]
fn another_root_is_part_of_the_view_whenever_the_tree_comes() -> Result<(), Error> {
    let tree = zoo();
    let hung = Figure::new(&tree).focus(tree.find("eel")?).reroot(tree.find("owls")?);
    let again = Figure::default().restore(&through_json(&hung)).with_tree(&zoo());
    assert_eq!(again.tree().label(NodeId::ROOT), "owls");
    assert_eq!(again.draw()?.to_svg(), hung.draw()?.to_svg());
    assert_eq!(hung.tree().label(hung.view()?.frame().focus), "eel");
    Ok(())
}

#[test]
fn a_view_is_exact_at_any_depth() -> Result<(), Error> {
    let tree = Shape::Uniform(1).tree(50_000, 0)?;
    let view = Figure::new(&tree).focus("n49990").view()?;
    let again = Figure::new(&tree).restore(&through_json(&view.navigator().figure()));
    assert!(gap(&again.view()?.frame(), &view.frame()) < 1e-9);
    Ok(())
}

#[test]
fn a_file_is_read_as_people_save_it() -> Result<(), Error> {
    let text = "{\"version\": 1, \"format\": \"hyptree view\",\r\n\"focus\": [\"zoo\", \"é\"]}";
    let marked = format!("\u{feff}{text}");
    let file = tempfile::NamedTempFile::new().unwrap();
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ] {
        std::fs::write(&file, bytes).unwrap();
        assert_eq!(SavedView::open(&file)?, SavedView::from_json(text)?);
    }
    std::fs::write(&file, text.chars().map(|it| it as u8).collect::<Vec<u8>>()).unwrap();
    assert!(SavedView::open(&file).unwrap_err().to_string().contains("line 2 is not UTF-8"));
    Ok(())
}

#[test]
fn a_faulty_view_is_refused_with_its_place_and_cause() {
    for (fields, cause) in [
        (r#""fokus": []"#, r#"unknown field "fokus""#),
        (r#""options": {"font": "a.ttf"}"#, r#"unknown field "font""#),
        (r#""options": {"keep_hidden": true}"#, r#"no "keep_hidden" among"#),
        (r#""options": {"layout": "cone"}"#, r#"unknown variant "cone""#),
        (r#""options": {"stretch": 0}"#, "the stretch must be"),
        (r#""options": {"size": [1, 1]}"#, "must be"),
        (r#""focus": [{"lable": "a"}]"#, "a step must be a label"),
        (r#""pose": {"wedge": {"anchor": [], "motion": [[1, 0], [2, 0]]}}"#, "rigid motion"),
        (r#""pose": {"cct": {"fronts": [[[], 9]], "scroll": 0}}"#, "from -0.5 to 0.5"),
    ] {
        let json = format!("{{\"format\": \"hyptree view\", \"version\": 1,\n{fields}}}");
        let told = SavedView::from_json(&json).unwrap_err().to_string();
        assert!(told.contains(cause) && told.contains("line 2"), "{told}");
    }
    for foreign in ["", "7", "{}", r#"{"format": "hyptree view"}"#, &"[".repeat(100_000)] {
        let told = SavedView::from_json(foreign).unwrap_err().to_string();
        assert!(told.starts_with("it is not a saved view"), "{told}");
    }
}

#[test]
fn a_saved_view_replaces_earlier_options_and_yields_to_later_ones() {
    let saved = through_json(&Figure::new(&zoo()).layout(Layout::H3).hemispheres(true));
    let figure = Figure::default().theme(Theme::Dark).restore(&saved).layout(Layout::Cct);
    let options = figure.options();
    assert_eq!(
        (options.theme(), options.layout(), options.hemispheres()),
        (Theme::Light, Layout::Cct, true)
    );
}
