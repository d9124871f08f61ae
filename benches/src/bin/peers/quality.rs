//! The quality of our layouts beside twopi's and d3-hierarchy's radial tree.

use std::fs;
use std::path::Path;
use std::process::Command;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{NodeId, Tree};
use hyptree_benches::{SEED, figures_header, figures_row, hyptree, tree};
use serde_json::Value;

use crate::{Outcome, install};

const ANIMALS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/data/animals.nwk");

pub(crate) fn run(scratch: &Path) -> Outcome {
    let hyptree = hyptree()?;
    install(scratch, &["d3-hierarchy@3"], ("radial.mjs", include_str!("radial.mjs")))?;
    let output = |program: &Path, arguments: &str| -> Outcome<String> {
        let [out, _] =
            crate::run(Command::new(program).args(arguments.split(' ')).current_dir(scratch))?;
        Ok(out)
    };
    println!("{}", figures_header("Tree"));
    for (name, tree) in [
        ("Ternary, 40", Shape::Uniform(3).tree(40, SEED)?),
        ("Animals, 352", hyperbolic_io::read(ANIMALS)?),
        ("Random, 10,000", tree(Shape::RandomRecursive, 10_000)),
    ] {
        let parents: Vec<Option<usize>> =
            tree.nodes().map(|node| tree.parent(node).map(NodeId::index)).collect();
        fs::write(scratch.join("parents.json"), serde_json::to_string(&parents)?)?;
        fs::write(scratch.join("tree.dot"), dot(&tree))?;
        fs::write(
            scratch.join("twopi"),
            output(Path::new("twopi"), "-Tplain -Groot=n0 -Nshape=point tree.dot")?,
        )?;
        fs::write(scratch.join("d3"), output(Path::new("node"), "radial.mjs")?)?;

        let report = output(&hyptree, "bench tree.dot --json --positions twopi --positions d3")?;
        let report: Value = serde_json::from_str(&report)?;
        for (place, row) in report["layouts"].as_array().into_iter().flatten().enumerate() {
            println!("{}", figures_row(if place == 0 { name } else { "" }, row));
        }
    }
    Ok(())
}

/// Node i has the id ni. The labels hold no quotes.
fn dot(tree: &Tree) -> String {
    let statements = tree.nodes().map(|node| {
        let edge = tree.parent(node).map(|parent| format!("n{parent} -> n{node};"));
        format!("n{node} [label=\"{}\"]; {}\n", tree.label(node), edge.unwrap_or_default())
    });
    format!("digraph {{\n{}}}\n", statements.collect::<String>())
}
