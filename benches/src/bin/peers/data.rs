//! What a joined table costs as it grows: to join it, and to draw it.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use hyperbolic_core::Tree;
use hyperbolic_core::generate::Shape;
use hyperbolic_io::{Format, Metadata};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::Renderer;
use hyptree_benches::{canvas, hyptree, tree, writers};

use crate::{HEADER, Outcome, best, compare};

/// A prime that takes the rows through the nodes in no order.
const SHUFFLED: usize = 611_953;
/// How often the two sizes take turns, so that both meet the same machine.
const TURNS: usize = 3;

/// A row for each node, with a category and a number.
fn table(tree: &Tree, stride: usize) -> Outcome<String> {
    let (records, mut text) = (tree.records(), "sample,kind,mass\n".to_owned());
    for row in (0..records.len()).map(|row| row * stride % records.len()) {
        writeln!(text, "{},kind {},{}.5", records.label(row), row % 12, row % 977)?;
    }
    Ok(text)
}

fn join(tree: &Tree, table: &str) -> Result<Tree, hyperbolic_io::Error> {
    Ok(Metadata::read("table.csv", table.as_bytes())?.join(tree, None)?.tree().clone())
}

/// The seconds of the join in both orders, of the whole command, and of a frame with rings and without.
fn measure(scratch: &Path, tree: &Tree) -> Outcome<[f64; 5]> {
    let (ordered, shuffled) = (table(tree, 1)?, table(tree, SHUFFLED)?);
    let joined = join(tree, &shuffled)?;

    std::fs::write(scratch.join("tree.nwk"), writers::write(Format::Newick, tree))?;
    std::fs::write(scratch.join("table.csv"), &shuffled)?;
    let mut command = Command::new(hyptree()?);
    command.args("render tree.nwk --metadata table.csv --color-by kind -o out.svg".split(' '));
    hyptree_benches::run(command.current_dir(scratch))?;

    let view = WedgeLayout::new(&joined).view();
    let frame = |mut renderer: Renderer| {
        let canvas = renderer.enlarge(&joined, &view.frame(canvas()));
        best(|| renderer.scene(&joined, &view.frame(canvas)))
    };
    Ok([
        best(|| join(tree, &ordered)),
        best(|| join(tree, &shuffled)),
        best(|| command.output()),
        frame(Renderer::new().ring("kind").ring("mass")),
        frame(Renderer::new()),
    ])
}

pub(crate) fn run(scratch: &Path) -> Outcome {
    let trees = [100_000, 1_000_000].map(|nodes| tree(Shape::RandomRecursive, nodes));
    let mut times = [[f64::INFINITY; 5]; 2];
    for size in (0..TURNS).flat_map(|_| [0, 1]) {
        let new = measure(scratch, &trees[size])?;
        times[size] = std::array::from_fn(|place| times[size][place].min(new[place]));
    }
    let [small, large] = times;
    println!("{HEADER}");
    compare("Reading and joining a table, a million rows against 100,000", large[0], small[0]);
    compare("The same with the rows shuffled", large[1], small[1]);
    compare("The whole of `render --metadata` on Newick, shuffled", large[2], small[2]);
    compare("A frame with two rings, a million nodes against 100,000", large[3], small[3]);
    compare("A frame with two rings against one with none, a million nodes", large[3], large[4]);
    Ok(())
}
