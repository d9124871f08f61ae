//! Whole processes, from a file to their result.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use hyperbolic_core::generate::Shape;
use hyperbolic_io::Format;
use hyptree_benches::{SEED, tree, writers};

use crate::Outcome;
use crate::duel::{Duel, HEADER, SHORT_HEADER, Threads};
use crate::programs::Program;

/// Edges in the order in which the tree grew, so that each leaves a node anywhere before it.
fn dot(nodes: usize, id: impl Fn(usize) -> String) -> Outcome<String> {
    let mut text = "digraph {\n".to_owned();
    for (node, parent) in Shape::RandomRecursive.parents(nodes, SEED)?.into_iter().enumerate() {
        parent
            .into_iter()
            .try_for_each(|parent| writeln!(text, "{} -> {};", id(parent), id(node)))?;
    }
    Ok(text + "}\n")
}

pub(crate) fn graphs(scratch: &Path) -> Outcome {
    let ours = Program::ours(scratch)?;
    let duel = |text: String, peer: &str, arguments: &str| {
        fs::write(scratch.join("input.dot"), text)?;
        let peer = Program::new(scratch, peer);
        let render = |threads: Threads| ours.time("render input.dot -o ours.svg", threads);
        // After seconds of another program, whichever of our two runs came first would be the slower.
        let theirs_and_warm_up = || {
            let seconds = peer.time(arguments, Threads::All)?;
            render(Threads::All).map(|_| seconds)
        };
        Duel::new(theirs_and_warm_up, render)
    };
    let short = |node: usize| format!("n{node}");
    let long = |node: usize| format!("\"package.module_{node}\"");
    println!("{HEADER}");
    duel(dot(100_000, short)?, "twopi", "-Tsvg input.dot -o theirs.svg")?
        .print_speed("DOT to SVG, 100,000 nodes: speed against twopi");
    duel(dot(1_000_000, short)?, "wc", "-w input.dot")?
        .print_time("DOT to SVG, a million nodes: time against `wc -w`");
    duel(dot(1_000_000, long)?, "wc", "-w input.dot")?.print_time("The same with long, quoted ids");
    Ok(())
}

/// Takes `compara.nhx` from the directory that `HYPTREE_DATA` names, or else the sample of animals.
pub(crate) fn pixels(scratch: &Path) -> Outcome {
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/data/animals.nwk");
    let input =
        std::env::var_os("HYPTREE_DATA").map_or(sample, |it| Path::new(&it).join("compara.nhx"));
    fs::copy(&input, scratch.join("input.nwk"))?;
    let (ours, resvg) = (Program::ours(scratch)?, Program::resvg(scratch)?);
    ours.time("render input.nwk -o ours.svg", Threads::All)?;
    let duel = Duel::new(
        || resvg.time("ours.svg theirs.png", Threads::All),
        |it| ours.time("render input.nwk -o ours.png", it),
    )?;
    println!("{HEADER}");
    let name = input.file_name().unwrap_or_default().display();
    duel.print_speed(&format!("`{name}` to PNG: speed against resvg on our SVG"));
    Ok(())
}

pub(crate) fn huge(scratch: &Path) -> Outcome {
    const NODES: usize = 100_000_000;
    for (name, nodes) in [("small", NODES / 10), ("large", NODES)] {
        fs::write(
            scratch.join(name),
            writers::write(Format::Newick, &tree(Shape::RandomRecursive, nodes)),
        )?;
    }
    let ours = Program::ours(scratch)?;
    let duel = Duel::new(
        || ours.time("render small -o ours.svg", Threads::All),
        |it| ours.time("render large -o ours.svg", it),
    )?;
    println!("{HEADER}");
    duel.print_time("Newick to SVG, 100 million nodes: time against 10 million with all threads");
    let bytes = ours.peak("render large -o ours.svg")? / NODES as f64;
    let kilobytes = fs::metadata(scratch.join("ours.svg"))?.len() / 1_000;
    println!("\nThe peak memory is {bytes:.1} bytes a node, and the SVG is {kilobytes} kB.");
    Ok(fs::remove_file(scratch.join("large"))?)
}

pub(crate) fn taxonomy(scratch: &Path) -> Outcome {
    const TAXA: usize = 2_500_000;
    let mut bytes = 0;
    for (name, taxa) in [("few", TAXA / 10), ("many", TAXA)] {
        let [nodes, names] = writers::taxdump(&tree(Shape::RandomRecursive, taxa));
        fs::create_dir_all(scratch.join(name))?;
        fs::write(scratch.join(name).join("nodes.dmp"), &nodes)?;
        fs::write(scratch.join(name).join("names.dmp"), &names)?;
        bytes = nodes.len() + names.len();
    }
    let ours = Program::ours(scratch)?;
    let duel = Duel::new(
        || ours.time("render few -o taxa.svg", Threads::All),
        |it| ours.time("render many -o taxa.svg", it),
    )?;
    println!("{HEADER}");
    duel.print_time("NCBI's dump to SVG, 2.5 million taxa: time against 250,000 with all threads");
    let above = (ours.peak("render many -o taxa.svg")? - bytes as f64) / TAXA as f64;
    println!(
        "\nThe peak memory is {above:.0} bytes a node above the {} MB of files.",
        bytes / 1_000_000
    );
    Ok(())
}

pub(crate) fn readers(scratch: &Path) -> Outcome {
    let (ours, words) = (Program::ours(scratch)?, Program::new(scratch, "wc"));
    let tree = tree(Shape::RandomRecursive, 1_000_000);
    println!("{SHORT_HEADER}");
    for format in writers::formats() {
        fs::write(scratch.join("input"), writers::write(format, &tree))?;
        let name = format!("{format}, {:.0} MB of memory", ours.peak("info input")? / 1e6);
        let round = || {
            Ok(vec![words.time("-w input", Threads::All)?, ours.time("info input", Threads::All)?])
        };
        Duel::of_rounds(round)?.print_time(&name);
    }
    Ok(())
}
