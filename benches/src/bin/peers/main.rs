//! Runs hyptree and its peers on the same random recursive trees, and prints the ratios as Markdown.
//!
//! It needs node, npm, Graphviz and GNU time. Name `layouts`, `frames`, `files`, `taxonomy` or
//! `readers` to run only those parts.

mod files;
mod frames;
mod layouts;

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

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

/// The standard output and standard error of a command that must succeed.
fn run(command: &mut Command) -> Outcome<[String; 2]> {
    let name = command.get_program().display().to_string();
    let output =
        command.output().map_err(|cause| format!("cannot run {name}; is it installed? {cause}"))?;
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    if output.status.success() {
        Ok([out, errors])
    } else {
        Err(format!("{name} failed: {errors}").into())
    }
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

fn main() -> Outcome {
    let (scratch, wanted) =
        (tempfile::tempdir()?, std::env::args().skip(1).collect::<Vec<String>>());
    type Part = fn(&Path) -> Outcome;
    let parts: [(&str, Part); 5] = [
        ("layouts", layouts::run),
        ("frames", frames::run),
        ("files", files::whole_process),
        ("taxonomy", files::taxonomy),
        ("readers", files::readers),
    ];
    if let Some(unknown) = wanted.iter().find(|name| parts.iter().all(|part| part.0 != *name)) {
        return Err(format!(
            "{unknown:?} is not one of layouts, frames, files, taxonomy and readers"
        )
        .into());
    }
    for (name, part) in parts
        .into_iter()
        .filter(|part| wanted.is_empty() || wanted.iter().any(|name| name == part.0))
    {
        println!("\n## {name}\n");
        part(scratch.path())?;
    }
    Ok(())
}

const HEADER: &str = "| Measure | First | Second | Ratio |\n|---|--:|--:|--:|";
