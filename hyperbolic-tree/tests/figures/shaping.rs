//! Cuts in a figure: their order, what keeps them, and what must not tell of them.

use hyperbolic_tree::{Error, ExportFormat, Figure, NodeId, PackedFigure, Reader, SavedView};

use crate::zoo;

const PHYLOGENY: &str = "((((a:1,b:1)60:1,(c:1,d:1)99:1)90:1,e:9)80:1,f:1,g:1);";

fn phylogeny() -> Figure {
    Figure::default().with_document(&Reader::new().read("t.nwk", PHYLOGENY.as_bytes()).unwrap())
}

#[track_caller]
fn newick(figure: &Figure) -> String {
    let mut file = Vec::new();
    figure.write_export(ExportFormat::Newick, &mut file).unwrap();
    String::from_utf8(file).unwrap().trim().to_owned()
}

#[test]
fn a_tree_is_cut_before_it_is_rooted_unless_that_takes_the_outgroup_away() {
    assert_eq!(
        newick(&phylogeny().outgroup("a").subtree("a|d")),
        "(((c:1,d:1)99:2,b:1):0.5,a:0.5);"
    );
    assert_eq!(newick(&phylogeny().outgroup("a").subtree("e|f").drop("a")), "((f:1,g:1)80:1,e:9);");
    assert_eq!(newick(&phylogeny().outgroup("f|g").keep("a\nf\ng\n")), "((f:1,g:1):2,a:2);");
}

#[test]
fn a_saved_view_keeps_the_cuts_and_the_lines_of_a_list() -> Result<(), Error> {
    let list = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&list, "\u{feff}a\r\n\"b\"\r\nc\r\ne\r\n").unwrap();
    let selection = format!("@{}", list.path().display());
    assert!(phylogeny().keep(&selection).check().is_err(), "a text alone reads no file");

    let figure =
        phylogeny().list(&list).keep(&selection).midpoint(true).min_support(70.0)?.sort("size");
    assert_eq!(newick(&figure), "((a:2,b:2,c:2)90:4,e:6);");
    let json = figure.saved_view()?.to_json();
    assert!(!json.contains('@'), "{json}");
    assert_eq!(newick(&phylogeny().restore(&SavedView::from_json(&json)?)), newick(&figure));

    let sample = SavedView::from_json(include_str!("../views/3-cuts.json"))?;
    assert_eq!(newick(&phylogeny().restore(&sample)), "(a:2,b:2,c:2)90:4;");
    Ok(())
}

#[test]
fn nothing_of_what_was_cut_is_packed() -> Result<(), Error> {
    let figure = Figure::new(&zoo()).drop("owls").subtree("birds");
    let bytes = figure.pack()?.to_bytes()?;
    let text = String::from_utf8_lossy(&bytes);
    assert!(["owls", "barn", "fish", "zoo"].iter().all(|name| !text.contains(name)), "{text}");
    assert_eq!(
        PackedFigure::from_bytes(&bytes)?.figure().draw()?.to_svg(),
        figure.draw()?.to_svg()
    );
    Ok(())
}

#[test]
fn a_packed_figure_finds_the_value_that_a_numbered_fork_is_named_for() -> Result<(), Error> {
    let forks: Vec<String> =
        (0..30).map(|it| format!("(a{it}[&kind=k{it}s],b{it}[&kind=k{it}s])N{it}")).collect();
    let document = Reader::new().read("t.nwk", format!("({})N99;", forks.join(",")).as_bytes())?;
    let packed = PackedFigure::from_bytes(&Figure::new(document.tree()).pack()?.to_bytes()?)?;
    let picture = packed.figure().clone().color_by("kind").focus("k1s").draw()?;
    assert_eq!(picture.scene().labels()[0].text(), "k1s (N1)");
    Ok(())
}

#[test]
fn nodes_are_found_again_after_a_cut() -> Result<(), Error> {
    let tree = zoo();
    let picture =
        Figure::new(&tree).focus(tree.find("snowy")?).subtree("birds").drop("barn").draw()?;
    assert_eq!((picture.scene().labels()[0].text(), picture.warnings()), ("snowy", &[][..]));
    Ok(())
}

#[test]
fn an_address_and_a_saved_view_keep_the_branch_that_is_shown() -> Result<(), Error> {
    let (tree, start) = (zoo(), Figure::new(&zoo()));
    let birds = start.clone().focus("snowy").collapse("fish").only_branch(tree.find("birds")?);
    let address = birds.address(&start)?;
    assert!(
        address.starts_with("only=zoo/birds&only_node=1&only_of=8&focus=birds/owls/snowy&"),
        "{address}"
    );
    let saved = SavedView::from_json(&birds.saved_view()?.to_json())?;
    for again in [start.at_address(&address).0, start.clone().restore(&saved)] {
        assert_eq!(again.draw()?.to_svg(), birds.draw()?.to_svg());
        assert_eq!(
            (again.tree().node_count(), again.in_whole(NodeId::ROOT)),
            (5, tree.find("birds")?)
        );
    }
    assert_eq!(birds.only_branch(None).view()?.frame().focus, tree.find("snowy")?);
    Ok(())
}
