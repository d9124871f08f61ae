//! Runs hyptree and its peers on the same trees, and prints the results as Markdown.
//!
//! It needs node, npm, Chromium, Graphviz, Python and GNU time. Name some of [`PARTS`] to run only those.

mod crossings;
mod data;
mod diff;
mod directories;
mod duel;
mod files;
mod frames;
mod layouts;
mod programs;
mod python;
mod quality;
mod web;

use std::path::Path;
use std::process::Command;

use hyptree_benches::{Outcome, run};

/// It is given a directory to work in.
type Part = fn(&Path) -> Outcome;

const PARTS: [(&str, Part); 14] = [
    ("layouts", layouts::run),
    ("frames", frames::run),
    ("data", data::run),
    ("diff", diff::run),
    ("graphs", files::graphs),
    ("pixels", files::pixels),
    ("huge", files::huge),
    ("directories", directories::run),
    ("web", web::run),
    ("python", python::run),
    ("taxonomy", files::taxonomy),
    ("readers", files::readers),
    ("quality", quality::run),
    ("crossings", crossings::run),
];

/// Installs packages from npm in a directory, with a script that uses them.
fn install(scratch: &Path, packages: &[&str], (name, script): (&str, &str)) -> Outcome {
    let arguments = ["install", "--ignore-scripts", "--prefix", "."];
    run(Command::new("npm").args(arguments).args(packages).current_dir(scratch))?;
    Ok(std::fs::write(scratch.join(name), script)?)
}

fn main() -> Outcome {
    let (scratch, names) = (tempfile::tempdir()?, PARTS.map(|part| part.0));
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("{unknown:?} is not one of {}", names.join(", ")).into());
    }
    for (name, part) in PARTS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            part(scratch.path())?;
        }
    }
    Ok(())
}
