//! Whole-tree layouts. Building each library's tree is left out of its time.

use std::path::Path;
use std::process::Command;

use h3_layout::H3Layout;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Canvas, Tree};
use hyperbolic_layout::WedgeLayout;
use hyptree_benches::SEED;
use tidy_tree::{NULL_ID, TidyTree};

use crate::duel::{Duel, HEADER, Threads, seconds};
use crate::{Outcome, install};

pub(crate) fn run(scratch: &Path) -> Outcome {
    install(scratch, &["d3-hierarchy@3", "d3-hypertree@1"], ("d3.mjs", include_str!("d3.mjs")))?;
    println!("{HEADER}");
    for nodes in [10_000, 1_000_000] {
        let parents = Shape::RandomRecursive.parents(nodes, SEED)?;
        let build = || Tree::from_parents(parents.iter().map(|&parent| ("", parent)));
        let tree = build()?;
        // Each side is seen at its best, with its tree in the cache.
        let wedge = |threads: Threads| {
            let once = || threads.time(|| WedgeLayout::new(&tree));
            Ok(once().min(once()))
        };
        let name = |measure: &str| format!("{nodes} nodes: {measure}");
        Duel::new(|| Ok(tidy(&parents)), wedge)?
            .print_speed(&name("wedge's speed against tidy-tree"));

        std::fs::write(scratch.join("parents.json"), serde_json::to_string(&parents)?)?;
        let mut node = Command::new("node");
        let [times, _] =
            crate::run(node.args(["--max-old-space-size=8192", "d3.mjs"]).current_dir(scratch))?;
        let times: [f64; 2] = serde_json::from_str(&times)?;
        for (peer, best) in ["d3-hierarchy", "d3-hypertree"].into_iter().zip(times) {
            Duel::new(|| Ok(best), wedge)?
                .print_speed(&name(&format!("against the best run of {peer}")));
        }

        let usual = || wedge(Threads::One);
        Duel::new(usual, |it| Ok(it.time(build)))?
            .print_time(&name("building our `Tree` against wedge on one thread"));
    }
    ball_against_disk()
}

/// The ball places most families only when a frame needs them, so each side is timed to its first frame.
fn ball_against_disk() -> Outcome {
    let canvas = Canvas::default();
    for shape in
        [Shape::RandomRecursive, Shape::Uniform(2), Shape::Uniform(100), Shape::Ladder, Shape::Star]
    {
        let tree = shape.tree(1_000_000, SEED)?;
        let disk = || Ok(Threads::One.time(|| WedgeLayout::new(&tree).view().frame(canvas)));
        Duel::new(disk, |it| Ok(it.time(|| H3Layout::new(&tree).view().frame(canvas))))?
            .print_time(&format!("{shape:?}, a million nodes: H3's time to a frame against wedge"));
    }
    Ok(())
}

/// The better of a first and a repeated layout.
fn tidy(parents: &[Option<usize>]) -> f64 {
    let mut tree = Box::new(TidyTree::with_tidy_layout(10.0, 10.0));
    for (node, parent) in parents.iter().enumerate() {
        tree.add_node(node, 10.0, 10.0, parent.unwrap_or(NULL_ID));
    }
    seconds(|| tree.layout()).min(seconds(|| tree.layout()))
}
