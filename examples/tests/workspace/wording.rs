//! What labels say, and what they keep off.

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{NodeId, Tree};
use hyperbolic_render_svg::Label;
use hyperbolic_tree::{Figure, Layout, Reader};
use proptest::prelude::*;

use crate::canvas;

fn figure(tree: &Tree) -> Figure {
    Figure::new(tree).size(canvas()).system_fonts(false)
}

fn labels(figure: &Figure) -> Vec<Label> {
    figure.draw().unwrap().scene().labels().to_vec()
}

fn newick(text: &str) -> Tree {
    Reader::new().read("plants.nwk", text.as_bytes()).unwrap().tree().clone()
}

/// The label of the root's first child, when that is the focus.
fn name_of_clade(clade: &str) -> String {
    labels(&figure(&newick(&format!("({clade},Zea_mays);"))).focus(NodeId::new(1)))[0]
        .text()
        .to_owned()
}

#[test]
fn a_long_word_loses_its_middle() {
    let tree = Tree::from_paths(["top/abcdefghijklmnopqrstuvwxyz"], "/").unwrap();
    assert_eq!(labels(&figure(&tree).label_length(25))[1].text(), "abcdefghijklmno…rstuvwxyz");
}

#[test]
fn a_long_phrase_takes_two_lines_unless_a_length_is_given() {
    let tree = Tree::from_paths(["Water supply and sanitation services"], "/").unwrap();
    let label = &labels(&figure(&tree))[0];
    let lines: Vec<_> =
        label.lines().map(|(line, place)| (line.text(), place.translation().y)).collect();
    assert_eq!([lines[0].0, lines[1].0], ["Water supply and", "sanitation services"]);
    assert!(lines[1].1 - lines[0].1 > label.size() && label.text() == tree.label(NodeId::ROOT));
    let svg = figure(&tree).draw().unwrap().to_svg();
    assert!(
        svg.contains(">Water supply and</text>") && svg.contains(">sanitation services</text>")
    );
    assert_eq!(labels(&figure(&tree).label_length(20))[0].text(), "Water supply and sa…");
}

#[test]
fn siblings_keep_what_tells_them_apart() {
    let paths = (0..40)
        .map(|part| format!("root|https://example.org/docs/reference/part-{part}/index.html"));
    let tree = Tree::from_paths(paths, "|").unwrap();
    let labels = labels(&figure(&tree));
    assert_eq!(labels.len(), 41);
    for label in &labels[1..] {
        assert!(
            label.text().contains(&format!("{}/", label.node().index() - 1)),
            "{}",
            label.text()
        );
    }
}

#[test]
fn a_made_up_name_claims_no_more_than_is_true() {
    assert_eq!(name_of_clade("(Rosa_alba,(Rosa_canina,Rosa_gallica))"), "Rosa (3)");
    assert_eq!(name_of_clade("((Rosa_alba,Rosa_canina),Malus_pumila)"), "Rosa – Malus");
    assert_eq!(
        name_of_clade("((Rosa_alba,(Rosa_canina,Malus_pumila)),Rosa_gallica)"),
        "Rosa – Malus"
    );
    assert_eq!(name_of_clade("((t1,t2),t3)"), "t1 – t3");
    assert_eq!(name_of_clade("((Rosa_alba,Rosa_canina),)"), "Rosa alba – …");
    assert_eq!(name_of_clade("((320,7),909)"), "320 +2 more");
}

#[test]
fn each_name_for_a_clade_of_numbers_selects_that_clade() {
    let tree = newick("(((1,2),(3,(4,5))),((6,7),8));");
    for clade in tree.nodes().skip(1).filter(|&node| tree.size(node) > 1) {
        let label = labels(&figure(&tree).focus(clade)).remove(0);
        assert!(label.text().ends_with(&format!(" +{} more", tree.leaf_count(clade) - 1)));
        assert_eq!(tree.select_one(label.text()).unwrap(), clade);
    }
}

#[test]
fn a_made_up_name_leans_and_an_unnamed_root_has_the_name_of_its_file() {
    let tree = newick("((Rosa_alba,Rosa_canina),Zea_mays);");
    let leans = |label: &Label| {
        let [a, b, c, d, ..] = label.lines().next().unwrap().1.as_coeffs();
        (a * c + b * d).abs() > 0.1
    };
    let [root, clade] =
        [0, 1].map(|node| labels(&figure(&tree).focus(NodeId::new(node))).remove(0));
    assert_eq!((root.text(), leans(&root), leans(&clade)), ("plants", false, true));
    assert_eq!(tree.label(NodeId::ROOT), "");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, ..ProptestConfig::default() })]

    #[test]
    fn no_two_names_are_cut_alike_and_few_cover_other_branches(
        shape in prop::sample::select(vec![Shape::Uniform(5), Shape::Poisson(3.0), Shape::Preferential, Shape::Star]),
        names in prop::collection::vec("(org/example/|Report on the )(long|longer) ?[ab]{12,30}(\\.txt)?", 50),
        (nodes, seed) in (20..1_500_u32, any::<u32>()),
    ) {
        let parents = shape.parents(nodes as usize, seed.into()).unwrap();
        let figure = figure(&Tree::from_parents(names.iter().cycle().zip(parents)).unwrap()).focus(NodeId::new(seed % nodes));
        let [disk, ball] = [Layout::Wedge, Layout::H3].map(|layout| figure.clone().layout(layout).draw().unwrap());
        prop_assert_eq!([disk.drawing().alike(), ball.drawing().alike()], [Some(0); 2]);
        prop_assert!(10 * disk.drawing().covering().unwrap() <= disk.scene().labels().len());
    }

    #[test]
    fn every_node_of_a_small_tree_has_a_label(
        shape in prop::sample::select(vec![Shape::Uniform(2), Shape::Poisson(1.5), Shape::Poisson(4.0), Shape::RandomRecursive, Shape::Preferential, Shape::Star]),
        names in prop::collection::vec("[A-Z][a-z]{2,13}", 60),
        (nodes, seed) in (1..=60_usize, any::<u64>()),
    ) {
        let tree = Tree::from_parents(names.iter().zip(shape.parents(nodes, seed).unwrap())).unwrap();
        prop_assert_eq!(labels(&figure(&tree)).len(), nodes);
    }
}
