//! Draws a contact sheet of every file in a folder, with its measures, and prints them as Markdown.
//!
//! `sheet FOLDER OUT [FLAG]...` writes `page-01.png` and onward in the directory `OUT`. The flags are
//! those of `hyptree bench`. A file's own flags come from the second column of an `expected.tsv`.

mod pages;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use hyptree_benches::{Outcome, figures_header, figures_row, hyptree, run};
use serde_json::Value;

use pages::{Image, Pages};

const LIST: &str = "expected.tsv";

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        [folder, out, flags @ ..] if !out.as_encoded_bytes().starts_with(b"-") => {
            draw_all(Path::new(folder), Path::new(out), flags)
        }
        _ => Err("usage: sheet FOLDER OUT_DIRECTORY [flags of `hyptree bench`]".into()),
    };
    if let Err(error) = outcome {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn draw_all(folder: &Path, out: &Path, flags: &[OsString]) -> Outcome {
    let files = files(folder).map_err(|cause| format!("{}: {cause}", folder.display()))?;
    let (own_flags, hyptree, scratch) = (own_flags(folder), hyptree()?, tempfile::tempdir()?);
    let (picture, mut pages) = (scratch.path().join("picture.png"), Pages::new(out)?);
    println!("{}", figures_header("File"));
    for path in files {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let mut command = Command::new(&hyptree);
        // A later flag overrides an earlier one.
        command.args(["bench", "--rule", "adaptive", "--json", "-o"]).arg(&picture);
        command.args(own_flags.get(&*name).into_iter().flatten()).args(flags).arg("--").arg(&path);
        let Ok([report, _]) = run(&mut command)
            .inspect_err(|error| eprintln!("left out: {}", error.to_string().trim_end()))
        else {
            continue;
        };
        let page = pages.add(Image::open(&picture)?)?;
        let report: Value = serde_json::from_str(&report)?;
        let subject = format!("{}, {} nodes, page {page}", name.escape_debug(), report["nodes"])
            .replace('|', "\\|");
        for row in report["layouts"].as_array().into_iter().flatten() {
            println!("{}", figures_row(&subject, row));
        }
    }
    pages.finish()
}

/// In order of name, without hidden ones.
fn files(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let (name, path) = entry.map(|entry| (entry.file_name(), entry.path()))?;
        if path.is_file() && name != LIST && !name.as_encoded_bytes().starts_with(b".") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

fn own_flags(folder: &Path) -> BTreeMap<String, Vec<String>> {
    let list = std::fs::read_to_string(folder.join(LIST)).unwrap_or_default();
    let row = |line: &str| {
        let mut cells = line.split('\t');
        Some((
            cells.next()?.to_owned(),
            cells.next()?.split_whitespace().map(str::to_owned).collect(),
        ))
    };
    list.lines().skip(1).filter_map(row).collect()
}
