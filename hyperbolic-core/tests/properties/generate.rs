use hyperbolic_core::NodeId;
use hyperbolic_core::generate::Shape;

#[test]
fn fixed_shapes_have_their_closed_forms() {
    let uniform = Shape::Uniform(3).tree(364, 0).unwrap();
    assert_eq!((uniform.height(), uniform.leaf_count(NodeId::ROOT)), (5, 243));
    assert_eq!(Shape::Ladder.tree(201, 0).unwrap().height(), 100);
    assert_eq!(Shape::Star.tree(50, 0).unwrap().children(NodeId::ROOT).len(), 49);
}

#[test]
fn random_shapes_have_the_share_of_leaves_that_theory_gives() {
    for (shape, share) in [(Shape::RandomRecursive, 0.5), (Shape::Preferential, 2.0 / 3.0)] {
        let leaves = shape.tree(100_000, 1).unwrap().leaf_count(NodeId::ROOT);
        assert!((leaves as f64 / 100_000.0 - share).abs() < 0.01, "{shape:?}: {leaves}");
    }
    let last_parent = Shape::Poisson(3.0).parents(90_000, 1).unwrap().pop().flatten().unwrap();
    assert!(last_parent.abs_diff(30_000) < 500);
}

#[test]
fn the_seed_decides_the_tree() {
    let parents = |seed| Shape::RandomRecursive.parents(100, seed).unwrap();
    assert_eq!(parents(7), parents(7));
    assert_ne!(parents(7), parents(8));
}

#[test]
fn shapes_out_of_range_are_refused() {
    assert!(Shape::Star.tree(0, 0).is_err());
    assert!(Shape::Uniform(0).tree(5, 0).is_err());
    assert!(Shape::Poisson(f64::NAN).tree(5, 0).is_err());
}
