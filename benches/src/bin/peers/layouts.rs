//! Whole-tree layouts. Building each library's tree is left out of its time.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use h3_layout::H3Layout;
use hyperbolic_core::Tree;
use hyperbolic_core::generate::Shape;
use hyperbolic_layout::WedgeLayout;
use hyptree_benches::SEED;
use tidy_tree::{NULL_ID, TidyTree};

use crate::{HEADER, Outcome, best, compare, install};

pub(crate) fn run(scratch: &Path) -> Outcome {
    install(scratch, &["d3-hierarchy@3", "d3-hypertree@1"], ("d3.mjs", include_str!("d3.mjs")))?;
    println!("{HEADER}");
    for nodes in [10_000, 1_000_000] {
        let parents = Shape::RandomRecursive.parents(nodes, SEED)?;
        let build = || Tree::from_parents(parents.iter().map(|&parent| ("", parent)));
        let tree = build()?;
        let wedge = best(|| WedgeLayout::new(&tree));

        std::fs::write(scratch.join("parents.json"), serde_json::to_string(&parents)?)?;
        let [times, _] = crate::run(
            Command::new("node").args(["--max-old-space-size=8192", "d3.mjs"]).current_dir(scratch),
        )?;
        let [hierarchy, hypertree]: [f64; 2] = serde_json::from_str(&times)?;

        compare(&format!("{nodes} nodes: tidy-tree against wedge"), tidy(&parents), wedge);
        compare(&format!("{nodes} nodes: d3-hierarchy against wedge"), hierarchy, wedge);
        compare(&format!("{nodes} nodes: d3-hypertree against wedge"), hypertree, wedge);
        compare(&format!("{nodes} nodes: H3 against wedge"), best(|| H3Layout::new(&tree)), wedge);
        compare(&format!("{nodes} nodes: building our `Tree` against wedge"), best(build), wedge);
    }
    Ok(())
}

/// The better of a first and a repeated layout, so that the peer is seen at its best.
fn tidy(parents: &[Option<usize>]) -> f64 {
    let mut tree = Box::new(TidyTree::with_tidy_layout(10.0, 10.0));
    for (node, parent) in parents.iter().enumerate() {
        tree.add_node(node, 10.0, 10.0, parent.unwrap_or(NULL_ID));
    }
    let start = Instant::now();
    tree.layout();
    start.elapsed().as_secs_f64().min(best(|| tree.layout()))
}
