//! How a tree under Munzner's own rule is shown.

use h3_layout::{H3Layout, H3Options};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::kurbo::Rect;
use hyperbolic_core::{NodeId, Rule, Tree};

use crate::canvas;

fn layout(tree: &Tree) -> H3Layout {
    H3Options::new().rule(Rule::Paper).layout(tree)
}

#[test]
fn the_leaf_radius_keeps_trees_of_any_size_equally_far_from_the_root() {
    for nodes in [300, 5_000, 100_000] {
        let tree = Shape::Uniform(7).tree(nodes, 0).unwrap();
        let layout = layout(&tree);
        let way = |node| {
            let above = std::iter::successors(Some(node), |&node| tree.parent(node));
            above.map(|node| layout.cap(node).distance).sum::<f64>()
        };
        let mean = tree.nodes().map(way).sum::<f64>() / nodes as f64;
        assert!((1.6..2.3).contains(&mean), "{nodes}: {mean}");
    }
}

#[test]
fn the_children_of_the_focus_are_drawn_before_anything_deeper() {
    let twigs = (0..300).map(|twig| format!("top/twig {twig}"));
    let boughs = (0..30_000).map(|leaf| format!("top/{}/{}/{leaf}", leaf % 5, leaf % 997));
    let tree = Tree::from_paths(twigs.chain(boughs), "/").unwrap();
    let frame = layout(&tree).view().budget(700).frame(canvas());
    assert_eq!(frame.nodes.len(), 700);
    assert!(tree.children(NodeId::ROOT).all(|child| frame.node(child).is_some()));
}

#[test]
fn the_spacing_of_a_leaf_is_about_half_the_way_to_its_neighbour() {
    let view = layout(&Shape::Star.tree(400, 0).unwrap()).view();
    let (frame, points) = (view.frame(canvas()), view.positions());
    let radius = 0.482 * 600.0;
    for leaf in frame.nodes.iter().skip(1) {
        let own = points[leaf.id.index()].to_klein();
        let gaps = points.iter().map(|other| (other.to_klein() - own).norm() * radius);
        let nearest = gaps.filter(|&gap| gap > 0.0).fold(f64::MAX, f64::min);
        assert!((1.5..5.0).contains(&(nearest / leaf.spacing)), "{nearest} {}", leaf.spacing);
    }
}

#[test]
fn the_crown_of_a_trunk_fills_the_ball_and_its_root_stays_in_the_middle() {
    let leaves = (0..2_000).map(|leaf| format!("a/b/c/d/e/f/{}/{}/{leaf}", leaf % 9, leaf % 101));
    let view = layout(&Tree::from_paths(leaves, "/").unwrap()).view();
    let frame = view.frame(canvas());
    let root = frame.node(NodeId::ROOT).unwrap().position;
    assert!(root.distance(canvas().rect().center()) < 1e-6);
    let start = Rect::from_points(root, root);
    let bounds = frame.nodes.iter().fold(start, |bounds, node| bounds.union_pt(node.position));
    assert!(bounds.size().min_side() > canvas().rect().width() / 2.0, "{bounds:?}");
    assert!(view.positions()[0].to_klein().norm() < 1e-9);
}

#[test]
fn a_crown_is_drawn_though_the_chain_before_it_is_too_small_to_see() {
    let chain = vec!["link"; 150].join("/");
    let leaves = (0..1_000).map(|leaf| format!("{chain}/{}/{leaf}", leaf % 9));
    let tree = Tree::from_paths(leaves, "/").unwrap();
    let frame = H3Options::new()
        .rule(Rule::Paper)
        .leaf_radius(0.003)
        .unwrap()
        .layout(&tree)
        .view()
        .frame(canvas());
    assert!(frame.nodes.iter().any(|node| tree.depth(node.id) == 150));
}

#[test]
fn the_steps_of_a_ladder_stay_long_enough_to_see() {
    let step = layout(&Shape::Ladder.tree(20_001, 0).unwrap()).cap(NodeId::new(900)).distance;
    assert!((0.03..0.04).contains(&step), "{step}");
}
