//! Runs hyptree and its peers on the same trees, and prints the results as Markdown.
//!
//! It needs git, node, npm, Chromium, Graphviz and GNU time. Name some of [`PARTS`] to run only those.

mod crossings;
mod data;
mod directories;
mod duel;
mod files;
mod frames;
mod layouts;
mod programs;
mod quality;
mod web;

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use hyptree_benches::{Outcome, run};

/// It is given a directory to work in.
type Part = fn(&Path) -> Outcome;

const PARTS: [(&str, Part); 12] = [
    ("layouts", layouts::run),
    ("frames", frames::run),
    ("data", data::run),
    ("graphs", files::graphs),
    ("pixels", files::pixels),
    ("huge", files::huge),
    ("directories", directories::run),
    ("web", web::run),
    ("taxonomy", files::taxonomy),
    ("readers", files::readers),
    ("quality", quality::run),
    ("crossings", crossings::run),
];

/// The least seconds of at least three runs, and of as many as fit in two seconds.
fn best<T>(mut work: impl FnMut() -> T) -> f64 {
    let (begun, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || begun.elapsed() < Duration::from_secs(2) {
        let start = Instant::now();
        let result = std::hint::black_box(work());
        times.push(start.elapsed().as_secs_f64());
        drop(result);
    }
    times.into_iter().fold(f64::MAX, f64::min)
}

/// Prints how many times as long the first took as the second.
fn compare(measure: &str, first: f64, second: f64) {
    let milliseconds = |seconds: f64| {
        format!("{:.1$} ms", seconds * 1e3, (-1.0 - seconds.log10().floor()).max(0.0) as usize)
    };
    println!(
        "| {measure} | {} | {} | {:.2}× |",
        milliseconds(first),
        milliseconds(second),
        first / second
    );
}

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

const HEADER: &str = "| Measure | First | Second | Ratio |\n|---|--:|--:|--:|";
