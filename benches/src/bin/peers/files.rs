//! Whole processes, from a file to their result.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use hyperbolic_core::generate::Shape;
use hyperbolic_io::Format;
use hyptree_benches::{hyptree, tree, writers};

use crate::{HEADER, Outcome, compare, run};

/// The least seconds of some runs of a program in `scratch`, and its peak memory in bytes.
fn process(scratch: &Path, program: &Path, arguments: &str, runs: usize) -> Outcome<(f64, f64)> {
    let mut result = (f64::MAX, 0.0);
    for _ in 0..runs {
        let start = Instant::now();
        let [_, report] = run(Command::new("time")
            .args(["-f", "%M"])
            .arg(program)
            .args(arguments.split(' '))
            .current_dir(scratch))?;
        result = (
            start.elapsed().as_secs_f64().min(result.0),
            1024.0 * report.lines().last().unwrap_or("").parse::<f64>()?,
        );
    }
    Ok(result)
}

pub(crate) fn whole_process(scratch: &Path) -> Outcome {
    let hyptree = hyptree()?;
    let render = |format: Format, nodes: usize| {
        std::fs::write(
            scratch.join("input"),
            writers::write(format, &tree(Shape::RandomRecursive, nodes)),
        )?;
        process(scratch, &hyptree, "render input -o ours.svg", 7)
    };
    println!("{HEADER}");
    let ours = render(Format::Dot, 100_000)?;
    let theirs = process(scratch, Path::new("twopi"), "-Tsvg input -o theirs.svg", 7)?;
    compare("DOT to SVG, 100,000 nodes: twopi against hyptree", theirs.0, ours.0);
    let (small, large) = (render(Format::Newick, 1_000_000)?, render(Format::Newick, 10_000_000)?);
    compare("Newick to SVG: 10 million nodes against 1 million", large.0, small.0);
    let kilobytes = std::fs::metadata(scratch.join("ours.svg"))?.len() / 1_000;
    println!(
        "\nAt 10 million nodes the peak memory is {:.0} bytes a node, and the SVG is {kilobytes} kB.",
        large.1 / 1e7
    );
    Ok(())
}

pub(crate) fn taxonomy(scratch: &Path) -> Outcome {
    const TAXA: usize = 2_500_000;
    let hyptree = hyptree()?;
    let render = |taxa: usize| -> Outcome<(f64, (f64, f64))> {
        let [nodes, names] = writers::taxdump(&tree(Shape::RandomRecursive, taxa));
        std::fs::write(scratch.join("nodes.dmp"), &nodes)?;
        std::fs::write(scratch.join("names.dmp"), &names)?;
        Ok((
            (nodes.len() + names.len()) as f64,
            process(scratch, &hyptree, "render nodes.dmp -o taxa.svg", 7)?,
        ))
    };
    let ((_, small), (files, large)) = (render(TAXA / 10)?, render(TAXA)?);
    println!("{HEADER}");
    compare("NCBI's dump to SVG: 2.5 million taxa against 250,000", large.0, small.0);
    println!(
        "\nThe files have {:.0} MB. The peak memory is {:.0} MB, or {:.0} bytes a node above them.",
        files / 1e6,
        large.1 / 1e6,
        (large.1 - files) / TAXA as f64
    );
    Ok(())
}

pub(crate) fn readers(scratch: &Path) -> Outcome {
    let (hyptree, trees) =
        (hyptree()?, [100_000, 1_000_000].map(|nodes| tree(Shape::RandomRecursive, nodes)));
    println!(
        "| Format | Time | Memory | File, against 100,000 nodes | Time | Memory |\n|---|--:|--:|--:|--:|--:|"
    );
    for format in writers::formats() {
        let [small, large] = trees.each_ref().map(|tree| -> Outcome<(f64, (f64, f64))> {
            let text = writers::write(format, tree);
            std::fs::write(scratch.join("input"), &text)?;
            Ok((text.len() as f64, process(scratch, &hyptree, "info input", 5)?))
        });
        let ((small_file, small), (large_file, large)) = (small?, large?);
        let (file, time, memory) = (large_file / small_file, large.0 / small.0, large.1 / small.1);
        println!(
            "| {format} | {:.0} ms | {:.0} MB | {file:.1}× | {time:.1}× | {memory:.1}× |",
            large.0 * 1e3,
            large.1 / 1e6
        );
    }
    Ok(())
}
