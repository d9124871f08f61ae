//! The package for Python, from data in memory to a PNG file.

use std::path::Path;
use std::process::Command;

use hyptree_benches::hyptree;

use crate::Outcome;
use crate::duel::Duel;

const PEERS: [&str; 5] = ["matplotlib", "pandas", "polars", "pyarrow", "scipy"];

pub(crate) fn run(scratch: &Path) -> Outcome {
    let (home, package) =
        (scratch.join("python"), concat!(env!("CARGO_MANIFEST_DIR"), "/../hyptree-python"));
    crate::run(Command::new("python3").args(["-m", "venv"]).arg(&home))?;
    crate::run(Command::new(home.join("bin/pip")).args(["install", package]).args(PEERS))?;
    let mut script = Command::new(home.join("bin/python"));
    script.args(["-c", include_str!("python.py")]).arg(hyptree()?).current_dir(scratch);
    let [rows, _] = crate::run(&mut script)?;
    Duel::print_all(&rows)
}
