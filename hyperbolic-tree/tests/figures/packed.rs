//! Whole figures as bytes and as pages. The samples are what users have stored, and must keep opening.

use std::path::Path;

use hyperbolic_tree::{Figure, Layout, PackedFigure, Tree, TreeBuilder};

use crate::{LAYOUTS, zoo};

const VERSION_1: &[u8] = b"hyptree figure\n\x01\
    \x28\0\0\0hyptree tree\n\x01\x02\x01\0\0\0\xff\0\0a\xffb\xff\xff\xff\x01type\xff\x01\x01owl\xff\
    \x55\0\0\0{\"format\":\"hyptree view\",\"version\":1,\"options\":{\"color_by\":\"type\"},\"focus\":[\"a\",\"b\"]}\
    \x08\0\0\0[\"type\"]\
    \x05\0\0\0b.png\x04\0\0\0\x89PNG";
const VERSION_2: &[u8] = include_bytes!("../views/2-packed-figure.bin");

fn repacked(figure: &Figure) -> PackedFigure {
    PackedFigure::from_bytes(&figure.pack().unwrap().to_bytes().unwrap()).unwrap()
}

fn svg(figure: &Figure) -> String {
    figure.draw().unwrap().to_svg()
}

#[test]
fn version_1_opens_whole_and_what_is_cut_short_or_newer_is_refused() {
    let packed = PackedFigure::from_bytes(VERSION_1).unwrap();
    let picture = packed.figure().draw().unwrap();
    assert_eq!(picture.scene().labels()[0].text(), "b");
    assert!(picture.to_svg().contains(">owl</text>"));
    assert_eq!(packed.icon("b.png"), Some(&b"\x89PNG"[..]));

    let told = |bytes: &[u8]| PackedFigure::from_bytes(bytes).unwrap_err().to_string();
    assert!(told(&VERSION_1[..VERSION_1.len() - 1]).contains("cut short"));
    assert!(told(b"hyptree figure\n\x03").contains("version 3"));
    assert!(told(b"<html>").contains("not a packed figure"));
}

#[test]
fn version_2_opens_with_its_bands_and_their_colours() {
    let svg = svg(PackedFigure::from_bytes(VERSION_2).unwrap().figure());
    for text in ["Fish", "home", "water", "traits", "flies", "absent", "mass", "1 to 30", "salted"]
    {
        assert!(svg.contains(&format!(">{text}</text>")), "{text}");
    }
    assert!(["#ff0000", "#0000ff", "#008000"].iter().all(|color| svg.contains(color)));
}

#[test]
fn a_figure_draws_the_same_without_its_files() {
    let folder = tempfile::tempdir().unwrap();
    let (stacks, table) = (folder.path().join("run.folded"), folder.path().join("kinds.csv"));
    std::fs::write(
        &stacks,
        "main;parse;lex 90\nmain;parse;check 5\nmain;emit;write 2\nmain;exit 1\n",
    )
    .unwrap();
    std::fs::write(&table, "name,type\nlex,hot\ncheck,cold\nwrite,cold\n").unwrap();
    let figure =
        Figure::open(&stacks).unwrap().metadata(&table).unwrap().color_by("type").title("A run");
    let rerooted = figure.clone().reroot(figure.tree().find("parse").unwrap());
    for layout in LAYOUTS {
        for figure in [figure.clone().collapse("emit"), rerooted.clone().focus("emit")] {
            let figure = figure.layout(layout);
            assert_eq!(svg(repacked(&figure).figure()), svg(&figure));
        }
    }
}

#[test]
fn a_figure_does_not_tell_where_its_files_lie() {
    let folder = tempfile::tempdir().unwrap();
    let project = folder.path().join("private-home/project");
    std::fs::create_dir_all(&project).unwrap();
    std::fs::write(project.join("tree.nwk"), "(a,b);").unwrap();
    for path in [project.join("tree.nwk"), project] {
        let bytes = Figure::open(path).unwrap().pack().unwrap().to_bytes().unwrap();
        assert!(!String::from_utf8_lossy(&bytes).contains("private-home"));
    }
}

#[test]
fn icons_travel_only_from_the_folders_that_may_be_read() {
    let site = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/data/site");
    let outside = "../../../docs/pictures/viewer.png";
    let mut builder = TreeBuilder::new();
    for (parent, icon) in [(None, "leaf.png"), (Some(0), outside), (Some(0), "none.png")] {
        let row = builder.add(parent, "page");
        builder.records_mut().set_attribute(row, "icon", icon);
    }
    let figure = Figure::new(&builder.build().unwrap()).icon_dir(site);
    let packed = repacked(&figure);
    assert!(packed.icon("leaf.png").is_some() && packed.icon(outside).is_none());
    let page = figure.style(|_, _, style| style.size = 2.0).web_page().unwrap();
    assert!(
        matches!(page.warnings(), [icons, closure] if icons.starts_with("2 icons") && closure.contains("closure"))
    );
}

#[test]
fn a_page_is_saved_by_its_ending_and_is_the_same_each_time() {
    let folder = tempfile::tempdir().unwrap();
    let pages = ["a.html", "b.HTM"].map(|name| {
        Figure::new(&zoo()).layout(Layout::Cct).save(folder.path().join(name)).unwrap();
        std::fs::read_to_string(folder.path().join(name)).unwrap()
    });
    assert!(pages[0] == pages[1] && pages[0].matches("<hyp-tree").count() == 1);
}

#[test]
fn a_tree_too_large_for_a_page_is_refused_before_it_is_laid_out() {
    let tree = Tree::from_parents((0..10_000_001).map(|row| ("", (row > 0).then_some(0)))).unwrap();
    let told = Figure::new(&tree).name("big.nwk").web_page().unwrap_err().to_string();
    assert_eq!(told, "big.nwk: it has 10,000,001 nodes, and a web page holds at most 10,000,000");
}
