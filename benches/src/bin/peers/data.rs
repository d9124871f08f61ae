//! What a joined table costs as it grows: to join it, and to draw it.

use std::fmt::Write;
use std::path::Path;

use hyperbolic_core::Tree;
use hyperbolic_core::generate::Shape;
use hyperbolic_io::{Format, Metadata};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::Renderer;
use hyperbolic_tree::Figure;
use hyptree_benches::{canvas, tree, writers};

use crate::Outcome;
use crate::duel::{Duel, SHORT_HEADER, Threads, seconds};
use crate::programs::Program;

/// A prime that takes the rows through the nodes in no order.
const SHUFFLED: usize = 611_953;
/// Eight of ten rings say whether a gene is present.
const GENES: usize = 8;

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

pub(crate) fn run(scratch: &Path) -> Outcome {
    let trees = [100_000, 1_000_000].map(|nodes| tree(Shape::RandomRecursive, nodes));
    println!("{SHORT_HEADER}");
    commands(scratch, &trees)?;
    for (order, stride) in [("in order", 1), ("shuffled", SHUFFLED)] {
        let tables = [table(&trees[0], stride)?, table(&trees[1], stride)?];
        let time = |size: usize| seconds(|| join(&trees[size], &tables[size]));
        Duel::of_rounds(|| Ok(vec![time(0), time(1)]))?
            .print_time(&format!("Reading and joining rows {order}, a million against 100,000"));
    }
    frames(&trees)?;
    whole_figures()
}

fn commands(scratch: &Path, trees: &[Tree; 2]) -> Outcome {
    for (size, tree) in trees.iter().enumerate() {
        std::fs::write(scratch.join(format!("{size}.nwk")), writers::write(Format::Newick, tree))?;
        std::fs::write(scratch.join(format!("{size}.csv")), table(tree, SHUFFLED)?)?;
    }
    let ours = Program::ours(scratch)?;
    let time = |size: usize| {
        let line = format!("render {size}.nwk --metadata {size}.csv --color-by kind -o out.svg");
        ours.time(&line, Threads::One)
    };
    Duel::of_rounds(|| Ok(vec![time(0)?, time(1)?]))?.print_time(
        "The whole of `render --metadata` on Newick, shuffled: a million against 100,000",
    );
    Ok(())
}

fn frames([small, large]: &[Tree; 2]) -> Outcome {
    let ringed =
        || Renderer::new().settings(|it| it.encodings.rings = vec!["kind".into(), "mass".into()]);
    let mut ours = frame_timer(large, ringed())?;
    for (name, mut other) in [
        ("one of 100,000", frame_timer(small, ringed())?),
        ("one with no ring", frame_timer(large, Renderer::new())?),
    ] {
        Duel::of_rounds(|| Ok(vec![other(), ours()]))?
            .print_time(&format!("A frame of a million nodes with two rings, against {name}"));
    }
    Ok(())
}

/// Each call gives the seconds of a frame of the tree with its table.
fn frame_timer(tree: &Tree, mut renderer: Renderer) -> Outcome<impl FnMut() -> f64> {
    let joined = join(tree, &table(tree, SHUFFLED)?)?;
    let view = WedgeLayout::new(&joined).view();
    let canvas = renderer.enlarge(&joined, &view.frame(canvas()));
    Ok(move || seconds(|| renderer.scene(&joined, &view.frame(canvas))))
}

/// A random tree with about so many leaves, and a figure of it with a highlight, ten rings and bars.
fn whole_figure(leaves: usize) -> Outcome<Figure> {
    let tree = tree(Shape::RandomRecursive, 2 * leaves);
    let genes: String = (0..GENES).map(|gene| format!(",gene{gene}")).collect();
    let mut text = format!("sample,clade,kind,mass{genes}\n");
    for node in tree.nodes().filter(|&node| tree.size(node) == 1) {
        let (row, clade) = (node.index(), 12 * tree.preorder(node) / tree.node_count());
        write!(text, "{},clade {clade},kind {},{}.5", tree.label(node), row % 12, row % 977)?;
        (0..GENES).try_for_each(|gene| write!(text, ",{}", (row >> gene) & 1))?;
        text.push('\n');
    }
    let figure = Figure::new(&join(&tree, &text)?).highlight("clade");
    Ok(figure.ring("kind").ring("mass").ring("gene*").bars("mass"))
}

fn whole_figures() -> Outcome {
    let timer = |leaves: usize| -> Outcome<_> {
        let view = whole_figure(leaves)?.view()?;
        let mut renderer = view.figure().renderer()?;
        Ok(move || seconds(|| renderer.scene(view.figure().tree(), &view.frame())))
    };
    let (mut small, mut large) = (timer(100_000)?, timer(1_000_000)?);
    Duel::of_rounds(|| Ok(vec![small(), large()]))?.print_time(
        "A frame with a highlight, bars and ten rings: a million leaves against 100,000",
    );
    Ok(())
}
