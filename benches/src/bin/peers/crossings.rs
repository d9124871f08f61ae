//! How the time to count crossings grows, in layouts that have few.

use std::f64::consts::TAU;
use std::path::Path;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{NodeId, Tree};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_metrics::{Drawing, Geometry, Placement};
use hyptree_benches::{SEED, canvas};

use crate::Outcome;
use crate::duel::{Duel, SHORT_HEADER, seconds};

type Make = fn(usize) -> Outcome<Drawing>;

const LAYOUTS: [(&str, Make); 5] = [
    ("Random tree, in levels", |edges| in_levels(&random(edges)?)),
    ("Random tree, in rings", |edges| in_rings(&random(edges)?)),
    ("Random tree, as arcs in the disk", |edges| in_disk(&random(edges)?)),
    ("Star", |edges| in_rings(&Shape::Star.tree(edges + 1, SEED)?)),
    ("Long legs of two edges, in rings", |edges| in_rings(&spider(edges)?)),
];

pub(crate) fn run(_: &Path) -> Outcome {
    println!("{SHORT_HEADER}");
    for (name, make) in LAYOUTS {
        let drawings = [make(100_000)?, make(1_000_000)?];
        let [few, many] = drawings.each_ref().map(|it| it.crossings().map_or(0, |it| it.count));
        let measure = format!("{name}: a million edges ({many} crossings) against 100,000 ({few})");
        Duel::of_rounds(|| Ok(drawings.iter().map(|it| seconds(|| it.crossings())).collect()))?
            .print_time(&measure);
    }
    Ok(())
}

fn random(edges: usize) -> Outcome<Tree> {
    Ok(Shape::RandomRecursive.tree(edges + 1, SEED)?)
}

/// Half the edges leave the root, so the box of each holds a great many others.
fn spider(edges: usize) -> Outcome<Tree> {
    let parent = |node: usize| (node > 0).then(|| node.saturating_sub(edges / 2));
    Ok(Tree::from_parents((0..=edges).map(|node| ("", parent(node))))?)
}

/// The middle of a node's stretch of the depth-first order, from 0 to 1.
fn middle(tree: &Tree, node: NodeId) -> f64 {
    (tree.preorder(node) as f64 + tree.size(node) as f64 / 2.0) / tree.node_count() as f64
}

fn in_levels(tree: &Tree) -> Outcome<Drawing> {
    let level = |node: NodeId| tree.depth(node) as f64 / tree.height() as f64;
    drawn(tree, Geometry::Euclidean, |node| [middle(tree, node), level(node)])
}

fn in_rings(tree: &Tree) -> Outcome<Drawing> {
    drawn(tree, Geometry::Euclidean, |node| {
        let (sin, cos) = (TAU * middle(tree, node)).sin_cos();
        [cos, sin].map(|part| part * tree.depth(node) as f64)
    })
}

fn in_disk(tree: &Tree) -> Outcome<Drawing> {
    let points = WedgeLayout::new(tree).view().positions();
    drawn(tree, Geometry::Poincare, |node| {
        let z = points[node.index()].to_complex();
        [z.re, z.im]
    })
}

fn drawn(tree: &Tree, geometry: Geometry, place: impl Fn(NodeId) -> [f64; 2]) -> Outcome<Drawing> {
    let mut placement = Placement::new(tree, geometry);
    for node in tree.nodes() {
        let [x, y] = place(node);
        placement.set(node, [x, y, 0.0])?;
    }
    Ok(Drawing::of_frame(tree, &placement.frame(canvas())))
}
