//! What a joined table costs as it grows: to join it, and to draw it.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use hyperbolic_core::Tree;
use hyperbolic_core::generate::Shape;
use hyperbolic_io::Metadata;
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::Renderer;
use hyptree_benches::{SEED, canvas, hyptree, tree};

use crate::{HEADER, Outcome, best, compare};

/// A prime that takes the rows through the nodes in no order.
const STRIDE: usize = 611_953;

/// A row for each node, with a category and a number.
fn table(nodes: usize) -> Outcome<String> {
    let mut text = "sample,kind,mass\n".to_owned();
    for node in (0..nodes).map(|row| row * STRIDE % nodes) {
        writeln!(text, "n{node:09},kind {},{}.5", node % 12, node % 977)?;
    }
    Ok(text)
}

fn join(tree: &Tree, table: &str) -> Result<Tree, hyperbolic_io::Error> {
    Ok(Metadata::read("table.csv", table.as_bytes())?.join(tree, None)?.tree().clone())
}

/// The seconds of the join, of the whole command, and of a frame with rings and without.
fn measure(scratch: &Path, nodes: usize) -> Outcome<[f64; 4]> {
    let (tree, table) = (tree(Shape::RandomRecursive, nodes), table(nodes)?);
    let joined = join(&tree, &table)?;

    let mut edges = "id,parent\n".to_owned();
    for (row, parent) in Shape::RandomRecursive.parents(nodes, SEED)?.into_iter().enumerate() {
        writeln!(edges, "n{row:09},{}", parent.map_or(String::new(), |it| format!("n{it:09}")))?;
    }
    std::fs::write(scratch.join("tree.csv"), edges)?;
    std::fs::write(scratch.join("table.csv"), &table)?;
    let mut command = Command::new(hyptree()?);
    command.args("render tree.csv --metadata table.csv --color-by kind -o out.svg".split(' '));
    hyptree_benches::run(command.current_dir(scratch))?;

    let view = WedgeLayout::new(&joined).view();
    let frame = |mut renderer: Renderer| {
        let canvas = renderer.enlarge(&joined, &view.frame(canvas()));
        best(|| renderer.scene(&joined, &view.frame(canvas)))
    };
    Ok([
        best(|| join(&tree, &table)),
        best(|| command.output()),
        frame(Renderer::new().ring("kind").ring("mass")),
        frame(Renderer::new()),
    ])
}

pub(crate) fn run(scratch: &Path) -> Outcome {
    let (small, large) = (measure(scratch, 100_000)?, measure(scratch, 1_000_000)?);
    println!("{HEADER}");
    compare("Reading and joining a table, a million rows against 100,000", large[0], small[0]);
    compare("The whole of `render --metadata`, the same", large[1], small[1]);
    compare("A frame with two rings, a million nodes against 100,000", large[2], small[2]);
    compare("A frame with two rings against one with none, a million nodes", large[2], large[3]);
    Ok(())
}
