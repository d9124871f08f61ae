//! The web page beside d3-hypertree, in one browser. Each page is one file with its tree inside.

use std::path::Path;
use std::process::Command;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{NodeId, Tree};
use hyperbolic_tree::Figure;
use hyptree_benches::tree;
use serde_json::{Value, json};

use crate::duel::Duel;
use crate::{Outcome, install};

const PEER_FILES: &str = "node_modules/d3-hypertree/dist";

pub(crate) fn run(scratch: &Path) -> Outcome {
    let script = ("browser.mjs", include_str!("browser.mjs"));
    install(scratch, &["d3-hypertree@1", "playwright-core@1"], script)?;
    std::fs::write(scratch.join("launch.mjs"), include_str!("launch.mjs"))?;
    std::fs::write(scratch.join("stalls.mjs"), include_str!("stalls.mjs"))?;
    for nodes in [10_000, 100_000] {
        let page = peer_page(scratch, &tree(Shape::RandomRecursive, nodes))?;
        std::fs::write(scratch.join(format!("peer-{nodes}.html")), page)?;
    }
    for nodes in [100_000, 1_000_000] {
        let path = scratch.join(format!("ours-{nodes}.html"));
        Figure::new(&tree(Shape::RandomRecursive, nodes)).save(&path)?;
        println!("The page of {nodes} nodes has {} bytes.\n", path.metadata()?.len());
    }

    let [rows, _] = crate::run(Command::new("node").arg(script.0).current_dir(scratch))?;
    Duel::print_all(&rows)?;
    print_stalls(scratch)
}

fn print_stalls(scratch: &Path) -> Outcome {
    let [rows, _] = crate::run(Command::new("node").arg("stalls.mjs").current_dir(scratch))?;
    println!("\n| At a million nodes | Longest task | In the worst round |\n|---|--:|--:|");
    for (action, mut seconds) in serde_json::from_str::<Vec<(String, Vec<f64>)>>(&rows)? {
        seconds.sort_by(f64::total_cmp);
        let [median, worst] = [seconds.len() / 2, seconds.len() - 1].map(|at| match seconds[at] {
            0.0 => "under 50 ms".to_owned(),
            seconds => format!("{:.0} ms", seconds * 1e3),
        });
        println!("| {action} | {median} | {worst} |");
    }
    Ok(())
}

/// As its manual sets it up, with each node's name as its label.
fn peer_page(scratch: &Path, tree: &Tree) -> Outcome<String> {
    let read = |name: &str| std::fs::read_to_string(scratch.join(PEER_FILES).join(name));
    let (style, script) = (read("d3-hypertree-light.min.css")?, read("d3-hypertree.min.js")?);
    let data = nested(tree);
    Ok(format!(
        r#"<!DOCTYPE html><meta charset="utf-8">
<style>{style} html, body {{ height: 100%; margin: 0 }}</style>
<body><script type="application/json" id="data">{data}</script>
<script>{script}</script>
<script>
const data = JSON.parse(document.getElementById("data").textContent);
globalThis.peer = new hyt.Hypertree({{ parent: document.body }}, {{
  dataloader: (ok) => ok(data),
  langInitBFS: (_, node) => (node.precalc.label = node.data.name),
}});
</script>"#
    ))
}

/// Children come after their parents, so going backward finds each family finished.
fn nested(tree: &Tree) -> Value {
    let mut values: Vec<Value> =
        tree.nodes().map(|node| json!({"name": tree.label(node)})).collect();
    for node in tree.nodes().rev().filter(|&node| tree.size(node) > 1) {
        let children = tree.children(node).map(|child| values[child.index()].take()).collect();
        values[node.index()]["children"] = children;
    }
    values[NodeId::ROOT.index()].take()
}
