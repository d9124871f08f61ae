use hyperbolic_tree::h3_layout::H3Layout;
use hyperbolic_tree::hyperbolic_core::generate::Shape;
use hyperbolic_tree::hyperbolic_layout::{WedgeLayout, WedgeOptions};
use hyperbolic_tree::{Canvas, Error, Figure, Layout, Model, NodeId, Rule};
use proptest::prelude::*;

#[test]
fn distances_along_a_straight_chain_add_up_at_any_depth() -> Result<(), Error> {
    let tree = Shape::Uniform(1).tree(20_000, 0)?;
    // A bloom would wind the start of the chain.
    let (disk, ball) =
        (WedgeOptions::new().bloom(false).layout(&tree).view(), H3Layout::new(&tree).view());
    let spaces: [Box<dyn FnMut(NodeId, NodeId) -> f64>; 2] =
        [Box::new(disk.distances()), Box::new(ball.distances())];
    for mut distance in spaces {
        let edges = tree.nodes().zip(tree.nodes().skip(1));
        let sum: f64 = edges.map(|(parent, child)| distance(parent, child)).sum();
        let whole = distance(tree.find("n19999")?, NodeId::ROOT);
        assert!(sum > 1_000.0 && (whole / sum - 1.0).abs() < 1e-9, "{whole} is not {sum}");
    }
    Ok(())
}

#[test]
fn what_a_picture_lacks_is_not_measured() -> Result<(), Error> {
    let figure = Figure::new(&crate::zoo());
    let cylinders = figure.clone().layout(Layout::Cct).quality()?;
    assert_eq!((cylinders.crossings, cylinders.distortion, cylinders.alike), (None, None, Some(0)));
    let bare = figure.label_length(0).quality()?;
    assert_eq!((bare.covering, bare.alike, bare.reach), (None, None, None));
    Ok(())
}

proptest! {
    #[test]
    fn distances_agree_with_positions(nodes in 2..40_usize, seed in 0..99_u64, focus in 0..40_usize) {
        let tree = Shape::RandomRecursive.tree(nodes, seed)?;
        let focus = tree.nodes().get(focus % nodes).unwrap();
        let (disk, ball) = (WedgeLayout::new(&tree).view().focus(focus), H3Layout::new(&tree).view().focus(focus));
        let (flat, solid, mut in_disk, mut in_ball) = (disk.positions(), ball.positions(), disk.distances(), ball.distances());
        for (a, b) in tree.nodes().zip(tree.nodes().rev()) {
            prop_assert!((in_disk(a, b) - flat[a.index()].distance(flat[b.index()])).abs() < 1e-6);
            prop_assert!((in_ball(a, b) - solid[a.index()].distance(solid[b.index()])).abs() < 1e-6);
        }
    }

    /// The wedges promise it, so this checks the measure and the layout against each other.
    #[test]
    fn no_edges_of_the_disk_cross(
        nodes in 2..300_usize,
        seed in 0..99_u64,
        rule in prop::sample::select(vec![Rule::Adaptive, Rule::Paper]),
        model in prop::sample::select(vec![Model::Poincare, Model::Klein]),
    ) {
        let tree = Shape::Preferential.tree(nodes, seed)?;
        let figure = Figure::new(&tree).rule(rule).model(model).size(Canvas::square(600)?).label_length(0);
        let picture = figure.focus(tree.nodes().get(seed as usize % nodes).unwrap()).draw()?;
        prop_assert_eq!(picture.drawing().crossings().unwrap().count, 0);
    }
}
