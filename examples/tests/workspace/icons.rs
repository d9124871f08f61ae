//! Pictures at the nodes of the disk and the ball.

use hyperbolic_core::generate::Shape;
use hyperbolic_core::kurbo::{Circle, Vec2};
use hyperbolic_core::{Event, NodeId, Tree};
use hyperbolic_scene::Item;
use hyperbolic_tree::{Figure, Layout, Picture};
use hyptree_examples::sample;
use proptest::prelude::*;

/// A figure in which each node has the icon that `name` gives for its row.
fn figure(tree: &Tree, name: impl Fn(usize) -> String) -> Figure {
    let rows = 0..tree.node_count();
    let tree = tree.edited(|it| rows.for_each(|row| it.set_attribute(row, "icon", &name(row))));
    Figure::new(&tree.unwrap()).icon_dir(sample("site")).system_fonts(false)
}

/// Each dot that holds an icon.
fn badges(picture: &Picture) -> Vec<(NodeId, Circle)> {
    let pairs = picture.scene().display_list().items().windows(2);
    pairs
        .filter_map(|pair| match pair {
            [Item::Dot { node, circle, .. }, Item::Image { bounds, .. }] => {
                assert!(bounds.center().distance(circle.center) < 1e-9);
                Some((*node, *circle))
            }
            _ => None,
        })
        .collect()
}

proptest! {
    #[test]
    fn icons_stand_at_their_nodes_and_never_overlap(
        layout in prop::sample::select(vec![Layout::Wedge, Layout::H3]),
        (nodes, seed) in (1..400_usize, any::<u64>()),
    ) {
        let tree = Shape::RandomRecursive.tree(nodes, seed).unwrap();
        let picture = figure(&tree, |_| "leaf.png".to_owned()).layout(layout).draw().unwrap();
        let badges = badges(&picture);
        prop_assert!(!badges.is_empty());
        for (place, &(node, circle)) in badges.iter().enumerate() {
            prop_assert!(picture.frame().node(node).unwrap().position == circle.center && circle.radius >= 5.0);
            for (_, other) in &badges[..place] {
                prop_assert!(circle.center.distance(other.center) >= circle.radius + other.radius);
            }
        }
    }
}

#[test]
fn an_icon_shrinks_with_its_room_until_it_is_a_dot_and_all_of_it_can_be_clicked() {
    let tree = Shape::Uniform(6).tree(1 + 6 + 36 + 216, 0).unwrap();
    for layout in [Layout::Wedge, Layout::H3] {
        let picture = figure(&tree, |_| "leaf.png".to_owned()).layout(layout).draw().unwrap();
        let badges = badges(&picture);
        let total = |depth: usize| {
            let level = badges.iter().filter(|(node, _)| tree.depth(*node) == depth);
            level.map(|(_, circle)| circle.radius).sum::<f64>() / 6.0_f64.powi(depth as i32)
        };
        assert!(total(0) > total(1) && total(1) > total(2) && total(2) > total(3), "{layout:?}");
        assert!(badges.len() < 200 && picture.frame().nodes.len() == tree.node_count());

        let (_, root) = badges.iter().find(|(node, _)| *node == NodeId::ROOT).unwrap();
        let edge = root.center + Vec2::new(0.6, 0.6) * root.radius;
        assert_eq!(picture.scene().click(edge), Event::Focus(NodeId::ROOT));
    }
}

#[test]
fn icons_that_cannot_be_read_are_dots_with_one_warning_between_them() {
    let tree = Shape::Star.tree(9, 0).unwrap();
    let picture = figure(&tree, |row| format!("../{row}.png")).draw().unwrap();
    assert!(badges(&picture).is_empty() && picture.scene().labels().len() == 9);
    assert!(matches!(picture.warnings(), [only] if only.starts_with("9 icons are left out")));
}
